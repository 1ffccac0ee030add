package rfx.explain.outline;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.explain.steps.Frame;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * One entry of an outline. Its frame's kind is VERDICT if it shows an execution or ends a case,
 * CASE if it splits one, and START or ASIDE for a remark.
 *
 * @param depth 0, and one more inside each case
 * @param title a few words, for a list
 * @param scene the picture that the frame's marks and names refer to
 * @param premise the supposition of the proof that it is part of, if any
 * @param places those that its words cite, besides the events that they name
 */
public record Step(
    int depth,
    String title,
    Frame frame,
    Optional<Scene> scene,
    String premise,
    List<Span> places) {
  public Step(int depth, String title, Frame frame, Optional<Scene> scene) {
    this(depth, title, frame, scene, "", List.of());
  }

  /** Words beside an argument, with no picture. */
  public static Step aside(String title, String text) {
    return new Step(
        0, title, Frame.of(Frame.Kind.ASIDE, Sentence.of(text), Marks.NONE), Optional.empty());
  }

  /** Words with no picture. */
  public static Step remark(String title, String text) {
    return new Step(
        0, title, Frame.of(Frame.Kind.START, Sentence.of(text), Marks.NONE), Optional.empty());
  }

  public Step deeper() {
    return at(depth + 1);
  }

  public Step at(int level) {
    return new Step(level, title, frame, scene, premise, places);
  }

  public Step withFrame(Frame other) {
    return new Step(depth, title, other, scene, premise, places);
  }

  public Step withDetails(List<Line> lines) {
    return withFrame(frame.withDetails(lines));
  }

  public Step supposing(String supposition) {
    return new Step(depth, title, frame, scene, supposition, places);
  }

  public Step citing(List<Span> cited) {
    return new Step(depth, title, frame, scene, premise, cited);
  }

  /** For a reader who has not seen the steps before it. */
  public Step standingAlone() {
    return premise.isEmpty()
        ? this
        : withFrame(frame.withText(Sentence.of(premise).then(frame.text()))).supposing("");
  }

  /** Where the events that it names come from. */
  public List<Span> spans() {
    return spansOf(frame.text().events());
  }

  /** Those and the other places that it cites, which a text quotes. */
  public List<Span> quoted() {
    return Stream.concat(spans().stream(), places.stream()).toList();
  }

  /** The lines of the events that it names, in order. */
  public List<Integer> lines() {
    return spans().stream().map(Span::line).distinct().sorted().toList();
  }

  /** The places that it cites, in the order of its sentence; else those of its marked events. */
  public List<Span> cited() {
    return quoted().isEmpty() ? spansOf(frame.marks().events()) : quoted();
  }

  /** The lines of those that lie in a file. */
  public List<Integer> citedIn(SourceFile file) {
    return cited().stream()
        .filter(span -> span.file().name().equals(file.name()))
        .map(Span::line)
        .distinct()
        .toList();
  }

  private List<Span> spansOf(Collection<Integer> events) {
    return scene.map(shown -> shown.spansOf(events)).orElse(List.of());
  }
}
