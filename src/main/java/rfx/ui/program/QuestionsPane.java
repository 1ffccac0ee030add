package rfx.ui.program;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Spinner;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import rfx.answer.OutcomeTable;
import rfx.answer.OutcomeTable.Row;
import rfx.answer.Question;
import rfx.explore.Limits;
import rfx.explore.random.Plan;
import rfx.program.Program;
import rfx.program.Span;
import rfx.reason.proof.Claim;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;

/** A program's table and the other ways to ask, the choice of what to look at, and the progress. */
final class QuestionsPane extends VBox {
  private static final int MOST_PAIRS = 40;
  private static final int LONGEST_EXCERPT = 28;

  @FXML private TableView<Row> table;

  @FXML private TextField typed;
  @FXML private Label typedProblem;
  @FXML private MenuButton noRace;
  @FXML private Node bound;
  @FXML private Spinner<Integer> unroll;
  @FXML private Node searching;
  @FXML private Label searched;
  @FXML private Button stop;
  @FXML private Button test;
  @FXML private Node lenses;
  @FXML private ToggleButton why;
  @FXML private ToggleButton replay;
  @FXML private ToggleButton executions;

  @FXML private Node asGraph;

  private final ProgramWorkspace workspace;
  private final Inquiry inquiry;
  private boolean updating;

  QuestionsPane(ProgramWorkspace workspace) {
    this.workspace = workspace;
    inquiry = workspace.inquiry;
    Controls.load("outcomes", this);
    var unused = new OutcomeGrid(workspace, table);
    unroll.valueProperty().subscribe((old, now) -> setBound(now));
    typed.textProperty().subscribe(text -> Controls.fill(typedProblem, ""));
    Controls.wired(test, workspace.tests::start);
    Binder binder = new Binder();
    binder.follow(this::showQuestion, workspace.survey.state, workspace.row, workspace.stale);
    binder.follow(
        this::showProgress,
        workspace.survey.state,
        workspace.survey.progress,
        workspace.tests.stage,
        workspace.unsettled);
    binder.follow(this::showLens, inquiry.lens, workspace.viewProperty(), workspace.tests.stage);
    binder.follow(this::listAccesses, inquiry.conflicts);
  }

  Node lenses() {
    return lenses;
  }

  Node progress() {
    return searching;
  }

  /** Moves the focus to where an outcome is typed. */
  void focusOutcome() {
    typed.requestFocus();
  }

  void showAccesses() {
    if (noRace.isVisible()) {
      noRace.requestFocus();
      noRace.show();
    } else {
      String model = workspace.model.get().label();
      workspace.services.say(
          "Under " + model + " there is no pair of accesses to offer. Click two in the picture.");
    }
  }

  private void setBound(int rounds) {
    if (!updating) {
      workspace.unroll.set(OptionalInt.of(rounds));
    }
  }

  private void showQuestion() {
    Optional<OutcomeTable> known = workspace.outcomeTable();
    workspace.heading.set(workspace.question());
    setVisible(known.isPresent());
    Controls.setState(this, "stale", workspace.stale.get());
    known.ifPresent(this::showWaysToAsk);
  }

  private void showWaysToAsk(OutcomeTable known) {
    Controls.setShown(typed, !known.program().observables().isEmpty());
    typed.setPromptText("Ask about an outcome, as " + example(known.program()));
    Controls.setShown(bound, known.isBounded() || workspace.unroll.get().isPresent());
    int found =
        known
            .column(workspace.model.get())
            .map(column -> column.coverage().unroll())
            .orElse(Limits.DEFAULT_UNROLL);
    updating = true;
    unroll.getValueFactory().setValue(workspace.unroll.get().orElse(found));
    updating = false;
  }

  private static String example(Program program) {
    boolean litmus = program.style().form() == Program.Form.LITMUS;
    return Stream.concat(
            program.question().shown().stream(),
            program.observables().stream().sorted(Comparator.comparing(each -> !each.isMemory())))
        .distinct()
        .limit(2)
        .map(each -> each.label() + (litmus ? "=0" : " == 0"))
        .collect(Collectors.joining(litmus ? " /\\ " : " && "));
  }

  private void showProgress() {
    RandomTests.Stage stage = workspace.tests.stage.get();
    boolean tested = workspace.tests.areOnShow();
    String progress = tested ? "" : workspace.survey.progress.get();
    boolean stopped =
        !tested
            && progress.isEmpty()
            && workspace.survey.state.get().filter(Survey.State::stopped).isPresent();
    searched.setText(
        switch (stage) {
          case RUNNING -> "Testing for " + Plan.DEFAULT_SECONDS + " seconds, or until a run fails.";
          case PASSED, FAILED -> "";
          case OFF ->
              stopped
                  ? "Stopped. This is the answer so far."
                  : progress.isEmpty() ? "Random runs can still find a failure." : progress;
        });
    stop.setText(stopped ? "Start again" : "Stop");
    Controls.wired(stop, stopped ? workspace::explore : workspace.services::cancelAll);
    test.setText(tested ? "Test again" : "Test with random runs");
    boolean busy = stopped || !progress.isEmpty() || stage == RandomTests.Stage.RUNNING;
    Controls.setShown(stop, busy);
    Controls.setShown(test, stage != RandomTests.Stage.RUNNING);
    Controls.setShown(
        searching, busy || (tested ? !workspace.tests.haveFailed() : workspace.unsettled.get()));
  }

  private void showLens() {
    boolean counting = workspace.tests.areOnShow() && !workspace.tests.haveFailed();
    Inquiry.Lens lens = counting ? null : inquiry.lens.get();
    why.setSelected(lens == Inquiry.Lens.WHY);
    replay.setSelected(lens == Inquiry.Lens.REPLAY);
    executions.setSelected(lens == Inquiry.Lens.EXECUTIONS);
    lenses.setVisible(workspace.showing().isPresent() || counting);

    asGraph.setVisible(workspace.scene().isPresent());
  }

  private void listAccesses() {
    noRace.getItems().clear();
    for (Claim.Race pair : inquiry.conflicts.get().stream().limit(MOST_PAIRS).toList()) {
      String other =
          pair.first().equals(pair.second())
              ? ", in two threads"
              : "   and   " + excerpt(pair.second());
      Question question = new Question.Accesses(pair.first(), pair.second());
      noRace
          .getItems()
          .add(Controls.item(excerpt(pair.first()) + other, () -> workspace.ask(question)));
    }
    Controls.setShown(noRace, !noRace.getItems().isEmpty());
  }

  private static String excerpt(Span access) {
    String text = access.text().replaceAll("\\s+", " ");
    return "line "
        + access.line()
        + ": "
        + (text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "…" : text);
  }

  @FXML
  void addOutcome() {
    workspace
        .addOutcome(typed.getText())
        .ifPresentOrElse(
            problem -> Controls.fill(typedProblem, "That outcome cannot be used: " + problem),
            typed::clear);
  }
}
