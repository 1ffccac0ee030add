package rfx.lesson;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import rfx.answer.Question;
import rfx.export.deck.StepRanges;
import rfx.figure.layout.Legend;
import rfx.figure.panel.Story;
import rfx.graph.Link;
import rfx.play.Playthrough;

/**
 * How a step without a question tells of its exhibit.
 *
 * @param show which steps of the explanation: a list, one of {@link #NAMED}, or empty for the one
 *     that shows the verdict
 * @param edges the relations to draw, if the author has chosen them
 * @param about what is asked of a program, if not its outcome
 * @param lit the edges to light in a bare graph
 * @param run the moves to make on a program's machine
 */
public record Display(
    String show,
    Set<Display.View> views,
    Optional<Legend> edges,
    Optional<Question> about,
    List<Link> lit,
    Optional<Playthrough> run) {
  static final String PICTURE = "picture";
  static final List<String> NAMED = List.of(PICTURE, "key", "all", "last");

  static final Display USUAL = showing("");

  /** The exhibit alone, which gives no verdict away. */
  static final Display BARE = showing(PICTURE);

  /** A way to look at an exhibit. */
  public enum View {
    SEARCH(GraphExhibit.class),
    PLAIN_SEARCH(GraphExhibit.class),
    ONLINE(GraphExhibit.class),
    SC_TO_SRA(GraphExhibit.class),
    HELPERS(GadgetExhibit.class),
    SLICE(GadgetExhibit.class),
    EXECUTIONS(ProgramExhibit.class),
    REPLAY(ProgramExhibit.class),
    NO_SOURCE(ProgramExhibit.class),
    NO_REASONS(Exhibit.class);

    private final Class<? extends Exhibit> subject;

    View(Class<? extends Exhibit> subject) {
      this.subject = subject;
    }

    String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean suits(Exhibit exhibit) {
      return subject.isInstance(exhibit);
    }
  }

  private static Display showing(String show) {
    return new Display(
        show, Set.of(), Optional.empty(), Optional.empty(), List.of(), Optional.empty());
  }

  boolean has(View view) {
    return views.contains(view);
  }

  public boolean isBare() {
    return show.equals(PICTURE);
  }

  /** The steps of an account that it shows; empty if the account lacks one of them. */
  Optional<List<Integer>> stepsOf(Account account) {
    Story story = account.story();
    int size = story.script().size();
    return switch (show) {
      case "", PICTURE -> Optional.of(List.of(account.opening()));
      case "last" -> Optional.of(List.of(size - 1));
      case "key", "all" ->
          Optional.of(story.steps(show.equals("key") && !story.steps(true).isEmpty()));
      default -> StepRanges.parse(show, size);
    };
  }
}
