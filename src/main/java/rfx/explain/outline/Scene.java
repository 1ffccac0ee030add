package rfx.explain.outline;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.SiteNames;
import rfx.explain.text.Wording;
import rfx.explore.Run;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.program.Span;
import rfx.reason.Site;
import rfx.reason.Slice;

/**
 * A picture of some of a program's events.
 *
 * @param spans where each event comes from
 * @param captions the same in words, for the picture
 * @param run the whole execution that it was cut from, unless it is a case of a proof
 * @param origins each event's number in that run
 */
public record Scene(
    Drawing drawing,
    List<Span> spans,
    List<String> captions,
    Wording words,
    Optional<Run> run,
    List<Integer> origins) {

  public static Scene of(String title, Slice slice, Optional<Run> run) {
    return new Scene(
        Drawing.of(slice.execution(), title, List.of()),
        slice.sites().stream().map(Site::span).toList(),
        slice.sites().stream().map(SiteNames::caption).toList(),
        Wording.of(slice),
        run,
        slice.origins());
  }

  public Scene marking(Set<Integer> events) {
    return new Scene(drawing.withMarked(events), spans, captions, words, run, origins);
  }

  /** A step that shows this, or ends a case. */
  public Step picture(String title, Sentence text, Marks marks) {
    return step(title, Frame.of(Frame.Kind.VERDICT, text, marks));
  }

  /** A step that remarks on it. */
  public Step aside(String title, Sentence text, Marks marks) {
    return step(title, Frame.of(Frame.Kind.ASIDE, text, marks));
  }

  public Step step(String title, Frame frame) {
    return new Step(0, title, frame, Optional.of(this));
  }

  public Execution execution() {
    return drawing.execution();
  }

  /** Where in the user's code some of its events come from. */
  public List<Span> spansOf(Collection<Integer> events) {
    return events.stream()
        .filter(event -> event < spans.size())
        .map(spans::get)
        .filter(span -> !span.isLibrary())
        .distinct()
        .toList();
  }
}
