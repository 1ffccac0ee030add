package rfx.lang.c.value;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.types.Names;
import rfx.lang.syntax.Node;
import rfx.program.Knob;
import rfx.program.Knob.Splice;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Span;
import rfx.program.build.AtomicOperation;
import rfx.program.build.FixEditor;
import rfx.program.build.ProgramBuilder;

/** Finds where orders and gaps for fences stand in the user's text, and spells them as it does. */
public final class WrittenOrders {

  public final ImplicitOrders implicit;

  private final ProgramBuilder program;
  private final Expansion expansion;
  private final OrderStyle style;

  public WrittenOrders(ProgramBuilder program, Expansion expansion, boolean cpp) {
    this.program = program;
    this.expansion = expansion;

    implicit = new ImplicitOrders(program, expansion, cpp);
    Pattern standard = Pattern.compile(cpp ? "\\batomic" : "\\batomic_|\\bmemory_order");
    style =
        !standard.matcher(expansion.text()).find()
            ? OrderStyle.GCC
            : cpp ? OrderStyle.CPP : OrderStyle.C;
  }

  /**
   * The order of a call of an atomic operation, with its knob if it has one.
   *
   * @param argument null if the call leaves it out
   */
  public Operand ofCall(Node call, @Nullable Node argument, Operand given, boolean onFailure) {
    OptionalLong number = given.known();
    Mode mode = number.isPresent() ? Order.modeOf(number.getAsLong()).orElse(null) : null;
    if (mode == null) {
      return given;
    }
    Node callee = call.get("function");
    String name = Names.last(callee.is("field_expression") ? callee.get("field") : callee);
    // What has an order and is no atomic operation is a wait, which loads.
    AtomicOperation.Kind kind =
        AtomicOperation.ofMethod(name)
            .or(() -> AtomicOperation.ofFunction(name))
            .map(AtomicOperation::kind)
            .orElse(AtomicOperation.Kind.LOAD);
    Op op = onFailure ? Op.R : kind.op();
    if (op != Op.F && !op.allows(mode)) {
      if (!onFailure) {
        return Order.of(mode); // It is a finding when it runs.
      }
      program.notice(
          "A compare-exchange that fails is a load, so its second order may not release. rfx drops the release, as compilers do; the standard leaves such a call undefined.");
    }
    Span close = expansion.lastToken(call);
    Span written = argument == null ? null : expansion.replaceable(argument);
    String what = describe(call, name, onFailure);
    if (argument == null
        && close != null
        && expansion.replaceable(call) != null
        && close.file() == call.span().file()
        && close.end() == call.span().end()) {
      return program.order(
          Knob.of(call.span(), op, mode, what, other -> spellOut(call, kind, close, other)));
    }
    boolean inMacro = written == null && argument != null && argument.is("identifier");
    Span span =
        inMacro ? inSameMacro(expansion.lastToken(requireNonNull(argument)), close) : written;
    return span == null
        ? Order.of(mode)
        : program.order(
            Knob.of(
                span,
                op,
                op.fit(mode),
                inMacro ? name + " in a macro" : what,
                other -> style.replace(span, other)));
  }

  private static @Nullable Span inSameMacro(@Nullable Span order, @Nullable Span close) {
    if (order == null
        || close == null
        || order.file() != close.file()
        || order.end() > close.start()) {
      return null;
    }
    String between = close.file().span(/* start= */ order.end(), /* end= */ close.start()).text();
    return between.replace("\\\n", "").matches("[\\w\\t ,]*") ? order : null;
  }

  private static String describe(Node call, String name, boolean onFailure) {
    Node callee = call.get("function");
    List<Node> arguments = call.get("arguments").children();
    String verb = OrderStyle.verbOf(name);
    Node object =
        callee.is("field_expression")
            ? callee.get("argument")
            : arguments.isEmpty() || verb.equals("fence") ? null : arguments.get(0);
    return FixEditor.describe(verb, object == null ? "" : object.text(), onFailure);
  }

  private List<Splice> spellOut(Node call, AtomicOperation.Kind kind, Span close, Mode mode) {
    Span callee = expansion.lastToken(call.get("function"));
    return call.get("function").is("field_expression")
            || callee == null
            || callee.file() != close.file()
        ? FixEditor.addOrder(close, call.get("arguments").children().isEmpty(), style.spell(mode))
        : FixEditor.makeExplicit(callee, close, kind.compares(), mode, style::spell);
  }

  /** The place for a fence before a statement or a closing brace; null if no edit can put one. */
  public @Nullable Operand gap(Node next) {
    return expansion.startsInPlace(next)
        ? program.order(FixEditor.gap(next.span(), style::fence))
        : null;
  }

  /** As {@link #gap}, for a statement that is all of a branch, and so needs braces. */
  public @Nullable Operand gapInNewBraces(Node only) {
    Span span = expansion.replaceable(only);
    return span == null ? null : program.order(FixEditor.gapInNewBraces(span, style::fence));
  }
}
