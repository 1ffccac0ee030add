package rfx.ui.lesson;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import rfx.explain.steps.Facts;
import rfx.explain.text.Sentence;
import rfx.figure.layout.Legend;
import rfx.graph.Drawing;
import rfx.lesson.Account;
import rfx.play.Playthrough;
import rfx.program.Program;
import rfx.program.Span;
import rfx.ui.core.Job;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;

/** What a lesson and a machine's own tab share: an account, its program, and the run being made. */
abstract class ExhibitWorkspace extends Workspace {
  /** A program, and its text with the changes that are being tried. */
  record Source(Program program, String text) {
    boolean isChanged() {
      return !text.equals(program.source().text());
    }
  }

  final ObjectProperty<Optional<Source>> source = new SimpleObjectProperty<>(Optional.empty());

  /** The run of a machine, if that is what the picture shows. */
  final ObjectProperty<Optional<Playthrough>> run = new SimpleObjectProperty<>(Optional.empty());

  private final Job drawing = newJob();
  private Account account = Account.saying("");

  ExhibitWorkspace(Services services) {
    super(services);
  }

  /** Takes the run after a move, an undo or a choice of thread. */
  abstract void play(Playthrough next);

  /** Whether moves can be made now. */
  abstract boolean isPlaying();

  /** The work of making the account of what is to be shown now. */
  abstract Job.Slow<Account> account(Legend legend);

  @Override
  protected final void redraw() {
    int frame = view().step();
    draw(drawn -> frame);
  }

  /** Makes the account again, and shows the step that a function picks. */
  final void draw(ToIntFunction<Account> frame) {
    drawing.start(
        "Explaining",
        account(services.legend().get()),
        drawn -> showAccount(drawn, frame.applyAsInt(drawn)));
  }

  final void showAccount(Account other, int frame) {
    account = other;
    goTo(frame);
  }

  @Override
  public void goTo(int wanted) {
    int frame = Math.max(0, Math.min(account.story().script().size() - 1, wanted));
    show(account.story(), frame, account.eventsAt().apply(frame).map(Account.Events::facts));
  }

  /** A run has them from its start, lest the first move shift the picture. */
  @Override
  public final boolean hasSteps() {
    return super.hasSteps() || run.get().isPresent();
  }

  final void undo() {
    run.get().filter(now -> isPlaying()).ifPresent(now -> play(now.undone()));
  }

  @Override
  protected Job.Slow<Card> cardOf(Facts facts, int event) {
    return () -> Card.NONE;
  }

  @Override
  public Optional<Drawing> drawing() {
    return account.eventsAt().apply(view().step()).map(Account.Events::drawing);
  }

  /**
   * The program's lines for the events under the mouse; or else those where a machine's threads
   * stand, or that the frame names.
   */
  Set<Integer> litLines() {
    Playthrough played = run.get().orElse(null);
    if (played != null && hovered.get().isEmpty()) {
      return played.stateAfter(Math.min(view().step(), played.moves().size())).positions().stream()
          .filter(span -> span.file().equals(played.simulator().program().source()))
          .map(Span::line)
          .collect(Collectors.toSet());
    }
    List<Integer> lines =
        account.eventsAt().apply(view().step()).map(Account.Events::lines).orElse(List.of());
    Stream<Integer> named =
        view().frame().text().parts().stream()
            .filter(Sentence.EventName.class::isInstance)
            .map(part -> ((Sentence.EventName) part).event());
    return (hovered.get().isEmpty() ? named : hovered.get().stream())
        .filter(event -> event < lines.size())
        .map(lines::get)
        .collect(Collectors.toSet());
  }

  /** Where the picture stands in a run, if it is not at its end. */
  final String whereaboutsInRun() {
    return view().isAtEnd() ? "" : "This is an earlier state. Press End for the latest.";
  }
}
