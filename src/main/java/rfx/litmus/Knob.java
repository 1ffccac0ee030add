package rfx.litmus;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import rfx.graph.Mode;
import rfx.graph.Op;

/**
 * A memory order that can be changed in the text, or a gap in which a fence can go.
 *
 * @param start where the order, or else its access, begins in the text
 * @param what the access in words, such as "store to x"; empty for a gap
 */
public record Knob(
    int start, int end, Op op, Mode mode, String what, Function<Mode, List<Splice>> rewrite) {
  /** Replaces a range of the text. */
  public record Splice(int start, int end, String text) {
    static String apply(String source, List<Splice> splices) {
      StringBuilder result = new StringBuilder();
      int at = 0;
      for (Splice splice :
          splices.stream()
              .sorted(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end))
              .toList()) {
        result.append(source, at, splice.start).append(splice.text);
        at = splice.end;
      }
      return result.append(source, at, source.length()).toString();
    }
  }

  public boolean isGap() {
    return what.isEmpty();
  }
}
