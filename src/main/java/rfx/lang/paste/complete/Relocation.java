package rfx.lang.paste.complete;

import static rfx.graph.Execution.NONE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import rfx.lang.minic.lower.Idiom;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Knob;
import rfx.program.Knob.Splice;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operands;
import rfx.program.Program;
import rfx.program.Span;
import rfx.program.pass.Rewrite;

/** Moves the spans and the fixes of a whole program back to the paste that it was made from. */
final class Relocation {
  private final Program whole;
  private final MappedText text;
  private final IntPredicate neverRuns;
  private final Idiom.Rows rows;
  private final Map<Knob, Integer> knobs = new LinkedHashMap<>();
  private final int[] newKnobs;

  /** The predicate tells the offsets of a main that never runs, and so belongs to no line. */
  Relocation(Program whole, MappedText text, IntPredicate neverRuns, Idiom.Rows rows) {
    this.neverRuns = neverRuns;
    this.whole = whole;
    this.text = text;
    this.rows = rows;
    // Code that was written out for two threads has one knob again.
    newKnobs =
        whole.knobs().stream()
            .mapToInt(knob -> isInvented(knob.span()) ? NONE : order(relocated(knob)).knob())
            .toArray();
  }

  List<Knob> knobs() {
    return List.copyOf(knobs.keySet());
  }

  private boolean isInvented(Span span) {
    return span.file() == whole.source() && text.isInvented(span.start());
  }

  private Span relocated(Span span) {
    if (span.file() != whole.source()) {
      return span;
    }
    return neverRuns.test(span.start()) ? Span.LIBRARY : text.toPasted(span);
  }

  Function relocated(Function function, String name) {
    UnaryOperator<Operand> renumber =
        operand ->
            operand instanceof Order order && order.knob() != NONE
                ? new Order(order.mode(), newKnobs[order.knob()])
                : operand;
    Rewrite rewrite = new Rewrite(function);
    Function kept =
        rewrite.by(
            at ->
                function.code().get(at) instanceof Instruction.Fence fence && isInventedGap(fence));
    return new Function(
        name,
        kept.parameters(),
        kept.registers(),
        kept.code().stream()
            .map(
                each ->
                    Operands.map(
                        each, renumber, UnaryOperator.identity(), IntUnaryOperator.identity()))
            .toList(),
        kept.spans().stream().map(this::relocated).toList(),
        kept.variables(),
        kept.folded());
  }

  private boolean isInventedGap(Instruction.Fence fence) {
    return fence.order() instanceof Order order
        && order.knob() != NONE
        && newKnobs[order.knob()] == NONE;
  }

  /** The order that a knob in the paste changes. */
  Order order(Knob knob) {
    return new Order(knob.mode(), knobs.computeIfAbsent(knob, key -> knobs.size()));
  }

  private Knob relocated(Knob knob) {
    Span span = relocated(knob.span());
    return Knob.of(
        span,
        knob.op(),
        knob.mode(),
        knob.what(),
        mode -> edits(knob.rewrites().getOrDefault(mode, List.of()), span, knob.isGap()));
  }

  private List<Splice> edits(List<Splice> old, Span span, boolean gap) {
    List<Splice> edits = old.stream().flatMap(each -> text.toPasted(each).stream()).toList();
    if (edits.isEmpty() || edits.size() < old.size()) {
      return List.of();
    }
    if (gap && edits.size() == 1) {
      String fence = edits.get(0).text().strip();
      return List.of(rows.insert(span, fence));
    }
    return keepingColumns(edits, span);
  }

  /** Edits that change the length of some code, with those that a table needs for that. */
  List<Splice> keepingColumns(List<Splice> edits, Span code) {
    return rows.resizing(code, edits);
  }
}
