package rfx.lang.minic.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.lang.minic.lower.Term.Place;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.Operation;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Token;
import rfx.program.Knob;
import rfx.program.Knob.Splice;
import rfx.program.Operand.Order;
import rfx.program.ProgramError;
import rfx.program.Span;
import rfx.program.build.AtomicOperation;
import rfx.program.build.AtomicOperation.Orders;
import rfx.program.build.FixEditor;

/** Gives each access its order, with the edits by which a fix would change that. */
final class WrittenOrders {

  private final TranslationUnit unit;

  public WrittenOrders(TranslationUnit unit) {
    this.unit = unit;
  }

  private Order knob(
      Span span, Op op, Mode mode, String what, Function<Mode, List<Splice>> rewrite) {
    Function<Mode, List<Splice>> edits =
        what.isEmpty()
            ? other ->
                other == Mode.SC || unit.idiom.fence().contains("%s")
                    ? rewrite.apply(other)
                    : List.of()
            : other -> unit.idiom.rows().resizing(span, rewrite.apply(other));
    return unit.program.order(Knob.of(span, op, mode, what, edits));
  }

  /** The order that an argument names. */
  Order written(Expression argument, Op op, String what) {
    if (!(argument.bare() instanceof Name name)) {
      throw new ProgramError(
          argument.span(), "expected a memory order such as memory_order_relaxed");
    }
    Token word = name.word();
    Mode asked =
        Spelling.mode(word.text())
            .filter(mode -> mode != Mode.NA || (unit.dialect != Dialect.LITMUS && op != Op.F))
            .orElseThrow(
                () ->
                    word.error(
                        "there is no memory order "
                            + word.text()
                            + "; use memory_order_relaxed, _acquire, _release, _acq_rel or _seq_cst"));
    Mode mode = op.fit(asked);
    if (mode != asked) {
      unit.notice(
          word.span(),
          "a %s cannot be %s, so this one counts as %s."
              .formatted(op == Op.W ? "store" : "load", asked.longName(), mode.longName()));
    } else if (word.text().toLowerCase(Locale.ROOT).matches(".*con(sume)?")) {
      unit.notice(word.span(), AtomicOperation.ON_CONSUME);
    }
    Spelling spelling = Spelling.of(word.text());
    boolean aliased = unit.dialect == Dialect.FRAGMENT && !word.span().text().equals(word.text());
    return word.expanded()
        ? Order.of(mode)
        : knob(
            word.span(),
            op,
            mode,
            what,
            other ->
                FixEditor.replace(
                    word.span(), aliased ? unit.idiom.order(other) : spelling.write(other)));
  }

  /** The order of a call of C11's or C++'s that gives none. */
  Order omitted(Call call, Op op, String what) {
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
    boolean isFirst = call.arguments().size() == (call.method() ? 1 : 0);
    boolean twin = Operation.of(call, unit.dialect).orElseThrow().orders() == Orders.IMPLICIT;
    Idiom idiom = unit.idiom;
    return knob(
        name.span(),
        op,
        Mode.SC,
        what,
        mode ->
            twin
                ? FixEditor.makeExplicit(
                    name.span(),
                    close,
                    name.text().matches(".*compare.*|cas.*"),
                    mode,
                    idiom::order)
                : FixEditor.addOrder(
                    close,
                    isFirst,
                    (unit.dialect == Dialect.LITMUS ? "std::" : "") + idiom.order(mode)));
  }

  /** The order of a read that is written as the place itself. */
  Order read(Expression written, Place place) {
    if (!canBeRewritten(written, place)) {
      return Order.of(place.plain());
    }
    Span span = written.span();
    return knob(
        span,
        Op.R,
        place.plain(),
        "load" + place.naming("of"),
        mode -> asCall(written, place, "load", span.end(), span.end(), mode));
  }

  /** The order of a write with {@code =}, whose value nothing uses. */
  Order write(Assign assign, Place place) {
    if (!canBeRewritten(assign.target(), place) || assign.sign().expanded()) {
      return Order.of(place.plain());
    }
    return knob(
        assign.target().span(),
        Op.W,
        place.plain(),
        "store" + place.naming("to"),
        mode ->
            asCall(
                assign.target(),
                place,
                "store",
                assign.value().span().start(),
                assign.span().end(),
                mode));
  }

  /** The order of an update of an atomic, such as {@code x += 2}, whose value nothing uses. */
  Order update(Assign assign, Place place, String operation) {
    if (!(assign.target() instanceof Name)
        || !canBeRewritten(assign.target(), place)
        || assign.sign().expanded()) {
      return Order.of(Mode.SC);
    }
    Span whole = assign.span();
    String target = assign.target().span().text();
    String call =
        unit.idiom.methods()
            ? target + "." + operation + "("
            : "atomic_" + operation + "_explicit(&" + target + ", ";
    boolean steps = assign.sign().is("++", "--");
    Span value = assign.value().span();
    return knob(
        whole,
        Op.RMW,
        Mode.SC,
        "implicit " + operation + place.naming("on"),
        mode -> {
          String close = ", " + unit.idiom.order(mode) + ")";
          return steps
              ? FixEditor.replace(whole, call + "1" + close)
              : List.of(
                  new Splice(whole.start(), value.start(), call),
                  new Splice(whole.end(), whole.end(), close));
        });
  }

  private boolean canBeRewritten(Expression written, Place place) {
    if (written instanceof Unary star) {
      return !star.sign().expanded()
          && (unit.dialect == Dialect.LITMUS || place.plain() != Mode.NA);
    }
    Location location = place.within();
    return unit.dialect != Dialect.LITMUS
        && written instanceof Name name
        && !name.word().expanded()
        && location != null
        && (location.plain() != Mode.NA || unit.soleTypes.containsKey(location.name()));
  }

  /**
   * The edits that turn a plain access, whose value if any lies between two offsets, into a call.
   */
  private List<Splice> asCall(
      Expression written, Place place, String operation, int value, int end, Mode mode) {
    int start = written.span().start();
    int after = written.span().end();
    boolean loads = value == end;
    List<Splice> splices = new ArrayList<>();
    String close = unit.idiom.order(mode) + ")";
    boolean starred = written instanceof Unary star && star.sign().is("*");
    if (unit.idiom.methods() && !starred) {
      splices.add(new Splice(after, value, "." + operation + "(" + (loads ? close : "")));
    } else {
      splices.add(
          new Splice(
              start,
              start + (starred ? 1 : 0),
              "atomic_" + operation + "_explicit(" + (starred ? "" : "&")));
      splices.add(new Splice(after, value, ", " + (loads ? close : "")));
    }
    if (!loads) {
      splices.add(new Splice(end, end, ", " + close));
    }
    Location location = place.within();
    Span type = location == null ? null : unit.soleTypes.get(location.name());
    if (type != null) {
      splices.add(
          new Splice(
              type.start(),
              type.start(),
              unit.idiom.qualifier().startsWith("std::") ? "std::atomic_" : "atomic_"));
    }
    return splices;
  }

  /** The place for a fence before a statement. */
  public Order gap(Span statement) {

    return knob(
        statement,
        Op.F,
        Mode.RLX,
        "",
        mode -> {
          String fence = unit.idiom.fence().replace("%s", unit.idiom.order(mode));

          return List.of(unit.idiom.rows().insert(statement, fence));
        });
  }
}
