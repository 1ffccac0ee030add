package rfx.lang.paste.complete;

import static rfx.graph.Execution.NONE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import rfx.graph.Mode;
import rfx.lang.minic.lower.Idiom;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Knob;
import rfx.program.Knob.Splice;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operands;
import rfx.program.Program;
import rfx.program.SourceFile;
import rfx.program.Span;
import rfx.program.pass.Rewrite;

/** Moves the spans and the fixes of a whole program back to the paste that it was made from. */
final class Relocation {
  private final WholeText whole;
  private final MappedText text;
  private final SourceFile built;
  private final boolean withoutMain;
  private final Idiom.Rows rows;
  private final Map<Knob, Integer> knobs = new LinkedHashMap<>();
  private final int[] newKnobs;

  /** A main that never runs belongs to no line. */
  Relocation(Program program, WholeText whole, boolean withoutMain, Idiom.Rows rows) {
    this.whole = whole;
    this.withoutMain = withoutMain;
    this.rows = rows;
    text = whole.text();
    built = program.source();
    // Code that was written out for two threads has one knob again.
    newKnobs =
        program.knobs().stream()
            .mapToInt(knob -> isInvented(knob.span()) ? NONE : order(relocated(knob)).knob())
            .toArray();
  }

  List<Knob> knobs() {
    return List.copyOf(knobs.keySet());
  }

  /** The order that a knob in the paste changes. */
  Order order(Knob knob) {
    return new Order(knob.mode(), knobs.computeIfAbsent(knob, key -> knobs.size()));
  }

  private boolean isInvented(Span span) {
    return span.file() == built && text.isInvented(span.start());
  }

  private Span relocated(Span span) {
    return span.file() != built
        ? span
        : withoutMain && whole.isInMain(span) ? Span.LIBRARY : text.toPasted(span);
  }

  Function relocated(Function function) {
    Function kept = new Rewrite(function).by(at -> isInventedGap(function.code().get(at)));
    UnaryOperator<Order> renumber =
        order -> order.knob() == NONE ? order : new Order(order.mode(), newKnobs[order.knob()]);
    return new Function(
        whole.pastedName(kept.name()),
        kept.parameters(),
        kept.registers(),
        kept.code().stream().map(each -> withOrders(each, renumber)).toList(),
        kept.spans().stream().map(this::relocated).toList(),
        kept.variables(),
        kept.folded());
  }

  static Instruction withOrders(Instruction instruction, UnaryOperator<Order> change) {
    UnaryOperator<Operand> operands =
        each -> each instanceof Order order ? change.apply(order) : each;
    return Operands.map(
        instruction, operands, UnaryOperator.identity(), IntUnaryOperator.identity());
  }

  private boolean isInventedGap(Instruction instruction) {
    return instruction instanceof Instruction.Fence fence
        && fence.order() instanceof Order order
        && order.knob() != NONE
        && newKnobs[order.knob()] == NONE;
  }

  private Knob relocated(Knob knob) {
    return Knob.of(
        relocated(knob.span()), knob.op(), knob.mode(), knob.what(), mode -> edits(knob, mode));
  }

  private List<Splice> edits(Knob knob, Mode mode) {
    List<Splice> old = knob.rewrites().getOrDefault(mode, List.of());
    List<Splice> edits = old.stream().flatMap(each -> text.toPasted(each).stream()).toList();
    if (edits.isEmpty() || edits.size() < old.size()) {
      return List.of();
    }
    Span span = relocated(knob.span());
    return knob.isGap() && edits.size() == 1
        ? List.of(rows.insert(span, edits.get(0).text().strip()))
        : rows.resizing(span, edits);
  }
}
