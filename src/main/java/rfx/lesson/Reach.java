package rfx.lesson;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.answer.Ruling;
import rfx.model.MemoryModel;
import rfx.play.Playthrough;
import rfx.play.Search;
import rfx.play.Simulator;

/**
 * Run the model's machine until it gives the outcome or, without one, until the program fails; or
 * say that no run does. An answer is {@link #IMPOSSIBLE}, or the names of the moves.
 */
public final class Reach implements Exercise {
  public static final String IMPOSSIBLE = "impossible";

  private final ProgramExhibit exhibit;
  private final MemoryModel model;
  private @Nullable Simulator simulator;

  Reach(ProgramExhibit exhibit, MemoryModel model) {
    this.exhibit = exhibit;
    this.model = model;
  }

  /** Made when it is first needed, since reading a lesson runs nothing. */
  public synchronized Simulator simulator() {
    if (simulator == null) {
      simulator = Simulator.of(exhibit.program(), model, exhibit.outcome());
    }
    return simulator;
  }

  /** The machine before any move. */
  public RunExhibit start() {
    return new RunExhibit(exhibit, Playthrough.from(simulator().start()));
  }

  @Override
  public ProgramExhibit exhibit() {
    return exhibit;
  }

  @Override
  public String prompt() {
    if (exhibit.outcome().isEmpty()) {
      return "Make the program fail under " + model.label() + ", or say that it cannot be done.";
    }
    return "Reach %s under %s, or say that it cannot be done."
        .formatted(exhibit.outcomeInWords(), model.label());
  }

  @Override
  public Form form() {
    return new Form(Form.Style.MOVES, List.of());
  }

  /** The model sees through waits, but the machine may go round a loop more often than it does. */
  private boolean isImpossible() {
    Ruling ruling = exhibit.ruling(model);
    return (ruling == Ruling.FORBIDDEN || ruling == Ruling.SAFE)
        && (exhibit.caveat(model).isEmpty()
            || Search.toGoal(simulator().start()).moves().isEmpty());
  }

  @Override
  public Optional<String> solution() {
    Playthrough start = start().run();
    if (isImpossible()) {
      return Optional.of(IMPOSSIBLE);
    }
    return Search.toGoal(start.state())
        .moves()
        .filter(moves -> !moves.isEmpty() && exhibit.ruling(model) != Ruling.RACE)
        .map(moves -> new Playthrough(start.state(), moves).line());
  }

  @Override
  public Optional<Judgement> judge(String answer) {
    if (answer.strip().equalsIgnoreCase(IMPOSSIBLE)) {
      return Optional.of(
          isImpossible()
              ? new Judgement(
                  true,
                  "No run gets there, and the picture shows why." + exhibit.caveat(model),
                  exhibit,
                  model)
              : new Judgement(false, "Some run does get there. Keep trying.", start(), model));
    }
    List<String> names = List.of(answer.strip().split("[\\s,]+", -1));
    Playthrough run = start().run().following(names);
    int made = run.moves().size();
    if (made < names.size()) {
      return made == 0
          ? Optional.empty()
          : Optional.of(about(run, false, "The machine cannot make move " + (made + 1) + "."));
    }
    return Optional.of(
        about(run, run.state().isGoal(), run.ending().orElse("The run has not ended yet.")));
  }

  private Judgement about(Playthrough run, boolean right, String reason) {
    return new Judgement(right, Markdown.literal(reason), new RunExhibit(exhibit, run), model);
  }

  @Override
  public String caveat(MemoryModel model) {
    return isImpossible() ? exhibit.caveat(model) : "";
  }

  @Override
  public String flaw() {
    Ruling ruling = exhibit.ruling(model);
    return ruling == Ruling.RACE || ruling == Ruling.UNDECIDED
        ? Exercise.moot(ruling, model)
        : "this can happen under "
            + model.label()
            + ", but no run of its machine was found to show it, as none shows load buffering,"
            + " a data race or a hang; ask it with predict";
  }
}
