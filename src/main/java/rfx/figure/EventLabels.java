package rfx.figure;

import java.util.Locale;
import java.util.stream.IntStream;
import rfx.figure.Text.Level;
import rfx.graph.Execution;
import rfx.graph.Op;

/** Labels as in the paper: w(x), with the mode as a superscript. */
final class EventLabels {
  static final double SIZE = 19;

  private static final int LONGEST_NAME = 40;

  private final Execution execution;
  private final boolean showsModes;

  EventLabels(Execution execution) {
    this.execution = execution;
    // The paper omits modes where all are release and acquire; one other makes them all matter.
    showsModes =
        IntStream.range(0, execution.size())
            .anyMatch(
                e -> execution.op(e) != Op.F && execution.mode(e) != execution.op(e).defaultMode());
  }

  Text of(int event) {
    Op op = execution.op(event);
    String operation = execution.isInit(event) ? "init" : op.name().toLowerCase(Locale.ROOT);
    String name = execution.isNamed(event) ? shortened(execution.name(event)) : "";
    String index = name.startsWith(operation) ? name.substring(operation.length()) : "";
    boolean numbered = !index.isEmpty() && index.chars().allMatch(c -> c >= '0' && c <= '9');
    Text text = Text.empty(SIZE);
    if (!name.isEmpty() && !numbered) {
      text = text.plusName(name).plus(": ", Face.ROMAN);
    }
    text = text.plus(operation, Face.MONO).plus(numbered ? index : "", Face.ROMAN, Level.SUB);
    if (op == Op.F || (showsModes && !execution.isInit(event))) {
      String mode = execution.mode(event).id().replace('_', '-');
      text = text.plus(mode, Face.SANS, numbered ? Level.ABOVE : Level.SUPER);
    }
    if (op != Op.F) {
      String location = shortened(execution.locationName(execution.locationOf(event)));
      text = text.plus("(", Face.ROMAN).plusName(location).plus(")", Face.ROMAN);
    }
    String value = shortened(execution.value(event));
    return value.isEmpty() ? text : text.plus("=", Face.ROMAN).plus(value, Face.ROMAN);
  }

  static String shortened(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
  }
}
