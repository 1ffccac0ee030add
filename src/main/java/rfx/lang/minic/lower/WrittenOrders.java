package rfx.lang.minic.lower;

import java.util.List;
import java.util.function.Function;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.lang.minic.lower.Idiom.Access;
import rfx.lang.minic.lower.Term.Place;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Token;
import rfx.program.Knob;
import rfx.program.Knob.Splice;
import rfx.program.Operand.Order;
import rfx.program.Span;
import rfx.program.build.AtomicOperation;
import rfx.program.build.FixEditor;

/** Gives each access its order, with the edits by which a fix would change that. */
record WrittenOrders(TranslationUnit unit, Idiom idiom) {
  private Order knob(Span span, Op op, Mode mode, String what, Function<Mode, List<Splice>> edits) {
    return unit.builder().order(Knob.of(span, op, mode, what, edits));
  }

  /** The order that an argument names. */
  Order written(Expression argument, Op op, String what) {
    if (!(argument.bare() instanceof Name name)) {
      throw argument.error("expected a memory order such as memory_order_relaxed");
    }
    Token word = name.word();
    Mode asked = Spelling.mode(word.text()).orElse(null);
    if (asked == null || (asked == Mode.NA && (unit.dialect == Dialect.LITMUS || op == Op.F))) {
      throw word.error(
          "there is no memory order %s; use memory_order_relaxed, _acquire, _release, _acq_rel or _seq_cst"
              .formatted(word.text()));
    }
    Mode mode = op.fit(asked);
    if (mode != asked) {
      unit.notice(
          word.span(),
          "a %s cannot be %s, so this one counts as %s."
              .formatted(op == Op.W ? "store" : "load", asked.longName(), mode.longName()));
    } else if (word.lowerCase().endsWith("con") || word.lowerCase().endsWith("consume")) {
      unit.notice(word.span(), AtomicOperation.ON_CONSUME);
    }
    Span span = word.span();
    Function<Mode, String> spelled =
        unit.dialect == Dialect.FRAGMENT && !word.isAsWritten()
            ? idiom::order
            : Spelling.of(word.text())::write;
    Function<Mode, List<Splice>> edits =
        other -> idiom.rows().resizing(span, FixEditor.replace(span, spelled.apply(other)));
    return word.expanded() ? Order.of(mode) : knob(span, op, mode, what, edits);
  }

  /** The order of a call that gives none. It may have a twin that ends in {@code _explicit}. */
  Order omitted(Call call, boolean twin, Op op, String what) {
    Token name = call.name();
    if (unit.dialect == Dialect.FRAGMENT
        && !call.method()
        && !name.expanded()
        && !name.text().contains("atomic")) {
      unit.builder().notice("A call that names no memory order is seq_cst, as in C++.");
    }
    if (name.expanded() || call.close().expanded()) {
      return Order.of(Mode.SC);
    }
    Span close = call.close().span();
    boolean compares = name.text().contains("compare") || name.text().startsWith("cas");
    boolean isFirst = call.arguments().size() == (call.method() ? 1 : 0);
    String std = unit.dialect == Dialect.LITMUS ? "std::" : "";
    Function<Mode, List<Splice>> edits =
        twin
            ? mode -> FixEditor.makeExplicit(name.span(), close, compares, mode, idiom::order)
            : mode -> FixEditor.addOrder(close, isFirst, std + idiom.order(mode));
    return knob(
        name.span(),
        op,
        Mode.SC,
        what,
        mode -> idiom.rows().resizing(name.span(), edits.apply(mode)));
  }

  /** The order of a read that is written as the place itself. */
  Order read(Expression written, Place place) {
    Span span = written.span();
    if (unit.kernel.isPresent()) {
      new KernelEditor(unit).mark("READ_ONCE", span);
    } else if (canBeRewritten(written, place)) {
      Access access = new Access("load", span, span, span.end(), place.soleType());
      return knob(
          span,
          Op.R,
          place.plain(),
          "load" + place.naming("of"),
          mode -> idiom.asCall(access, mode));
    }
    return Order.of(place.plain());
  }

  /** The order of a write with {@code =}, whose value nothing uses. */
  Order write(Assign assign, Place place) {
    Span target = assign.target().span();
    int value = assign.value().span().start();
    if (unit.kernel.isPresent()) {
      new KernelEditor(unit)
          .mark("WRITE_ONCE", assign.span(), new Splice(target.end(), value, ", "));
    } else if (canBeRewritten(assign.target(), place) && !assign.sign().expanded()) {
      Access access = new Access("store", assign.span(), target, value, place.soleType());
      return knob(
          target,
          Op.W,
          place.plain(),
          "store" + place.naming("to"),
          mode -> idiom.asCall(access, mode));
    }
    return Order.of(place.plain());
  }

  /** The order of an update of an atomic, such as {@code x += 2}, whose value nothing uses. */
  Order update(Assign assign, Place place, String operation) {
    if (!(assign.target() instanceof Name name && canBeRewritten(name, place))
        || assign.sign().expanded()) {
      return Order.of(Mode.SC);
    }
    Span whole = assign.span();
    int value = assign.sign().is("++", "--") ? whole.end() : assign.value().span().start();
    Access access = new Access(operation, whole, name.span(), value, null);
    return knob(
        whole,
        Op.RMW,
        Mode.SC,
        "implicit " + operation + place.naming("on"),
        mode -> idiom.asCall(access, mode));
  }

  private boolean canBeRewritten(Expression written, Place place) {
    if (written instanceof Unary star) {
      return !star.sign().expanded()
          && (unit.dialect == Dialect.LITMUS || place.plain() != Mode.NA);
    }
    return unit.dialect != Dialect.LITMUS
        && written instanceof Name name
        && !name.word().expanded()
        && place.within() != null
        && (place.plain() != Mode.NA || place.soleType() != null);
  }

  /** The place for a fence before a statement. */
  Order gap(Span next) {
    Function<Mode, List<Splice>> edits =
        mode -> List.of(idiom.rows().insert(next, idiom.fence().replace("%s", idiom.order(mode))));
    boolean onlyFull = !idiom.fence().contains("%s");
    return knob(
        next,
        Op.F,
        Mode.RLX,
        "",
        mode -> onlyFull && mode != Mode.SC ? List.of() : edits.apply(mode));
  }
}
