package rfx.program;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import rfx.graph.Mode;
import rfx.graph.Op;

/**
 * A memory order that a fix can change in the source, or a gap in which it can put a fence.
 *
 * @param span the order as written, or else its access; for a gap, the statement after it
 * @param what the access in the language's own words, such as "swap on lock"; empty for a gap
 * @param rewrites for each other mode that it can be given, the edits that do so
 */
public record Knob(Span span, Op op, Mode mode, String what, Map<Mode, List<Splice>> rewrites) {
  /** Replaces a stretch of the program's main file. */
  public record Splice(int start, int end, String text) {
    /** The text after edits that do not overlap. One that is given twice is made once. */
    public static String apply(String source, List<Splice> splices) {
      StringBuilder result = new StringBuilder();
      int at = 0;
      for (Splice splice :
          splices.stream()
              .distinct()
              .sorted(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end))
              .toList()) {
        result.append(source, at, splice.start).append(splice.text);
        at = splice.end;
      }
      return result.append(source, at, source.length()).toString();
    }
  }

  /** A knob with each other order that its operation can take, and for which there are edits. */
  public static Knob of(
      Span span, Op op, Mode mode, String what, Function<Mode, List<Splice>> rewrite) {
    Map<Mode, List<Splice>> rewrites = new EnumMap<>(Mode.class);
    for (Mode other : EnumSet.range(Mode.RLX, Mode.SC)) {
      List<Splice> splices = other != mode && op.allows(other) ? rewrite.apply(other) : List.of();
      if (!splices.isEmpty()) {
        rewrites.put(other, splices);
      }
    }
    return new Knob(span, op, mode, what, rewrites);
  }

  public boolean isGap() {
    return what.isEmpty();
  }

  /** Every statement has a gap, and hashing all their edits would be slow. */
  @Override
  public int hashCode() {
    return 31 * span.start() + span.end();
  }
}
