package rfx.explain.program;

import java.util.List;
import java.util.Map;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * Edits to a program that would change an answer, or that it could afford.
 *
 * @param heading the sentence above the offers, or in their place if there are none
 * @param mends whether the offers are fixes, rather than weakenings
 */
public record Advice(String heading, List<Offer> offers, boolean mends) {
  /** Fixes, the cheapest first, that would have an effect such as "forbid it". */
  public static Advice mending(List<Offer> fixes, String effect) {
    String heading =
        switch (fixes.size()) {
          case 1 -> "This would %s:";
          case 2 -> "Either of these would %s, the cheaper first:";
          default -> "Any one of these would %s, the cheapest first:";
        };
    return new Advice(heading.formatted(effect), fixes, true);
  }

  /** Weakenings, each of which would have an effect such as "allow it". */
  public static Advice breaking(List<Offer> changes, String effect) {
    String subject = changes.size() == 1 ? "This" : "Any one of these";
    return new Advice("What it rests on. " + subject + " would " + effect + ":", changes, false);
  }

  /** Why there is no fix. */
  public static Advice noFix(String reason) {
    return new Advice(reason, List.of(), true);
  }

  /**
   * One edit.
   *
   * @param source the whole main file with the edit made
   * @param files the whole new text of each file that it changes
   * @param spans the orders that it changes, and the statements that it puts fences before
   */
  public record Offer(
      String text, String source, Map<SourceFile, String> files, List<Span> spans) {}
}
