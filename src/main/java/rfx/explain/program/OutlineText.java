package rfx.explain.program;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Frame;
import rfx.explain.text.Line;
import rfx.explore.Finding;
import rfx.program.CallSite;
import rfx.program.Program;
import rfx.program.Span;

/** An explanation as plain text. */
public final class OutlineText {
  private static final int MOST_SOURCE_LINES = 24;
  private static final int WIDEST_SOURCE_LINE = 110;

  private OutlineText() {}

  /**
   * The steps. A whole execution is listed event by event; a case of a proof has only its words.
   */
  public static List<String> steps(List<Step> outline) {
    List<String> lines = new ArrayList<>();
    for (Step step : outline) {
      Frame frame = step.frame();
      if (step.depth() == 0) {
        lines.add("");
      }
      String label = frame.kind() == Frame.Kind.ASIDE ? step.title() + ": " : "";
      lines.add("  ".repeat(step.depth()) + label + frame.text().text());
      lines.addAll(indented(frame.details(), step.depth() + 1));
      if (frame.kind() == Frame.Kind.VERDICT && step.scene().flatMap(Scene::run).isPresent()) {
        lines.addAll(new EventListing(step.scene().get()).lines(frame.marks()));
      }
    }
    return lines;
  }

  static List<String> indented(List<Line> lines, int depth) {
    return lines.stream()
        .map(line -> "  ".repeat(depth + line.depth()) + line.sentence().text())
        .toList();
  }

  /** The lines of the source that some spans lie on, with their numbers. */
  public static List<String> source(Program program, Collection<Span> spans) {
    return spans.stream()
        .filter(span -> !span.isLibrary())
        .sorted(
            Comparator.comparing((Span span) -> span.file().name()).thenComparingInt(Span::start))
        .map(span -> numbered(span, span.file() == program.source()))
        .distinct()
        .limit(MOST_SOURCE_LINES)
        .toList();
  }

  private static String numbered(Span span, boolean inMainFile) {
    String file = inMainFile ? "" : span.file().name().replaceFirst(".*[/\\\\]", "") + ":";
    String text = span.file().line(span.line()).strip();
    text = text.length() > WIDEST_SOURCE_LINE ? text.substring(0, WIDEST_SOURCE_LINE) + " …" : text;
    return String.format("  %s%4s | %s", file, span.line(), text);
  }

  /** The calls that led to those places of a finding that are outside the main file. */
  public static List<String> stacks(Finding finding) {
    List<String> text = new ArrayList<>();
    for (Finding.Place place : finding.places()) {
      if (place.stack().size() > 1 && !place.span().file().label().isEmpty()) {
        text.add("");
        String lead = "  In ";
        for (CallSite call : place.stack()) {
          text.add(lead + call.function() + ", " + call.place().where());
          lead = "    called from ";
        }
      }
    }
    return text;
  }

  /** Advice, each with a blank line before it. */
  public static List<String> advice(List<Advice> advice) {
    List<String> text = new ArrayList<>();
    for (Advice each : advice) {
      text.add("");
      text.add(each.heading());
      each.offers().forEach(offer -> text.add("  " + offer.text() + "."));
    }
    return text;
  }
}
