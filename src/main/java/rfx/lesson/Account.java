package rfx.lesson;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import rfx.explain.outline.Scene;
import rfx.explain.steps.Facts;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Pseudocode;
import rfx.explain.steps.Script;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.figure.panel.Story;
import rfx.graph.Drawing;
import rfx.model.HappensBefore;
import rfx.play.RunStory;
import rfx.program.Span;

/**
 * A story about an exhibit.
 *
 * @param opening the step that shows the verdict best
 * @param eventsAt for each step, what stands in its picture
 */
public record Account(Story story, int opening, IntFunction<Optional<Account.Events>> eventsAt) {
  /**
   * The events of a picture.
   *
   * @param lines the source line of each, if they are a program's
   */
  public record Events(Drawing drawing, Facts facts, List<Integer> lines) {
    static Events of(Scene scene) {
      return new Events(
          scene.drawing(),
          new Facts(scene.words(), null),
          scene.spans().stream().map(Span::line).toList());
    }
  }

  /** A machine's run, opened at its latest state. */
  public static Account of(RunStory played) {
    return new Account(
        played.story(),
        played.run().moves().size(),
        step -> Optional.of(Events.of(played.sceneAt(step))));
  }

  /** A story with the same events throughout. */
  static Account of(Story story, Drawing drawing, Wording words, Optional<HappensBefore> hb) {
    Events events = new Events(drawing, new Facts(words, hb.orElse(null)), List.of());
    return new Account(story, story.script().size() - 1, step -> Optional.of(events));
  }

  Account openedAt(int step) {
    return new Account(story, step, eventsAt);
  }

  /** Without the steps after the opening one, whose reasons would give a mend away. */
  public Account upToOpening() {
    Script script = new Script(Pseudocode.NONE);
    IntStream.rangeClosed(0, opening)
        .mapToObj(story.script()::frame)
        .forEach(frame -> script.add(frame.kind(), () -> frame));
    return new Account(new Story(story.title(), script, story.panels()), opening, eventsAt);
  }

  /** No picture, only words. */
  public static Account saying(String text) {
    return new Account(new Story("", Script.saying(text), List.of()), 0, step -> Optional.empty());
  }

  /** The first picture alone, with some marks and no words. */
  Account bare(Marks marks) {
    Script script = Script.of(Frame.of(Frame.Kind.START, Sentence.EMPTY, marks));
    return new Account(new Story("", script, story.panels()), 0, eventsAt);
  }
}
