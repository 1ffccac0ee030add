package rfx.ui.program;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import rfx.answer.OutcomeTable;
import rfx.answer.Question;
import rfx.format.source.InputException;
import rfx.play.Simulator;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.ui.canvas.Gestures;
import rfx.ui.core.Command;
import rfx.ui.core.Controls;
import rfx.ui.core.EventGestures;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;
import rfx.ui.lesson.MachinePage;
import rfx.ui.parts.CodeEditor;

/** The page of a program. Events and source lines light each other. */
public final class ProgramPage extends Page {
  /** Says what is wrong with the program where no picture of it can be shown. */
  @FXML private Label refusal;

  private final ProgramWorkspace workspace;
  private final SourcePane source;
  private final SourceQuestions lineQuestions;
  private boolean pointsAtSource;

  /** Whether the source stays with a fix that was just made, wherever the new answer points. */
  private boolean showsFix;

  private Workspace.@Nullable View revealed;

  public ProgramPage(ProgramWorkspace workspace) {
    super(workspace, "Text", 510);
    this.workspace = workspace;
    lineQuestions = new SourceQuestions(workspace);
    source = new SourcePane(workspace.project, this::attach);
    source.getChildren().add(new ReadingMarks(workspace, source.editor()));
    QuestionsPane questions = new QuestionsPane(workspace);
    Debugger debugger = new Debugger(workspace, this);
    AdviceList advice = new AdviceList(workspace, source, () -> showsFix = true);
    Node holder = Controls.load("refusal", this);
    holder.visibleProperty().bind(workspace.refused);
    put(Area.CONTROLS, questions.lenses());
    put(Area.TOOLS, debugger);
    put(Area.EDITOR, source);
    put(Area.TABLE, questions);
    put(Area.OVERLAY, holder);
    put(Area.ASIDE, new VBox(questions.progress(), debugger.writers(), advice));
    on(Command.EXPLAIN_WHY, () -> workspace.look(Inquiry.Lens.WHY));
    on(Command.STEP_THROUGH, () -> workspace.look(Inquiry.Lens.REPLAY));
    on(Command.ALL_EXECUTIONS, () -> workspace.look(Inquiry.Lens.EXECUTIONS));
    on(Command.TEST_AT_RANDOM, workspace.tests::start);
    on(Command.RUN_MACHINE, () -> workspace.programToRun().ifPresent(this::runMachine));
    on(Command.ASK_OUTCOME, in(Side.TABLE, questions::focusOutcome));
    on(Command.ASK_NO_RACE, in(Side.TABLE, questions::showAccesses));
    on(Command.ASK_LINE, () -> lineQuestions.offerAtCaret(source.document(), source.editor()));
    on(Command.READ_OPTIONS, workspace.project::takesFlags, in(Side.TEXT, source.flags::edit));
    on(Command.NEXT_FILE, () -> workspace.documents().size() > 1, in(Side.TEXT, source::showNext));
    binder.follow(this::showError, workspace.error, workspace.refused);
    binder.follow(
        this::lightLines,
        workspace.hovered,
        workspace.selection,
        workspace.viewProperty(),
        workspace.stale);
  }

  /** An action that needs one side of the left pane on show. */
  private Runnable in(Side needed, Runnable action) {
    return () -> {
      side.set(needed);
      action.run();
    };
  }

  private void attach(TextDocument document, CodeEditor code) {
    lineQuestions.attach(document, code);
    code.onHover((line, column) -> pointAt(document, line, column));
  }

  private void pointAt(TextDocument document, int line, int column) {
    pointsAtSource = line > 0;
    Predicate<Span> there =
        span ->
            span.line() == line
                && (!hasColumns()
                    || (span.column() <= column && column <= span.column() + span.text().length()))
                && workspace.project.holds(document, span.file());
    workspace.hovered.set(
        current().map(shown -> shown.eventsAt(workspace.view().step(), there)).orElse(Set.of()));
  }

  private void showError() {
    Optional<InputException> error = workspace.error.get();
    source.setError(error, !workspace.refused.get());
    refusal.setText(error.map(source.editor()::describe).orElse(""));
    // A file that cannot be read from the start may well lack its flags.
    if (error.isPresent() && workspace.outcomeTable().isEmpty() && workspace.project.takesFlags()) {
      source.flags.offer();
    }
  }

  /** What is on show, unless its line numbers are those of an earlier text. */
  private Optional<Showing> current() {
    return workspace
        .showing()
        .filter(shown -> workspace.current().equals(Optional.of(shown.program)));
  }

  /** Whether the threads are assembly, which stands side by side. */
  private boolean hasColumns() {
    return current().filter(shown -> shown.program.style().machine().isAssembly()).isPresent();
  }

  /** The lines of what the user points at, or else those that the step cites. */
  private void lightLines() {
    Workspace.View view = workspace.view();
    List<Integer> pointed = workspace.pointedAt();
    List<Span> places =
        current().map(shown -> shown.spansOf(view.step(), pointed)).orElse(List.of());
    source.light(places, hasColumns());
    // The text must not move under the mouse, nor under the caret when an edit brings a new answer.
    boolean stepped = revealed != null && revealed.story().equals(view.story());
    boolean wanted =
        pointed.isEmpty()
            ? !view.equals(revealed) && (stepped || !source.editor().hasFocus())
            : !pointsAtSource;
    revealed = view;
    if (wanted) {
      showsFix &= !stepped;
      boolean follows = !showsFix && workspace.hovered.get().isEmpty();
      source.reveal(places, follows || !workspace.selection.get().isEmpty());
    }
  }

  /** Opens the program on a machine, with the outcome that is being explained as its goal. */
  private void runMachine(Program program) {
    Services services = workspace.services;
    if (!Simulator.runs(program)) {
      services.say("The machines run no kernel or assembly test.");
      return;
    }
    Question asked = workspace.row.get().map(OutcomeTable.Row::question).orElse(null);
    Optional<Proposition> goal =
        asked instanceof Question.Outcome outcome
            ? Optional.of(outcome.proposition())
            : Optional.empty();
    services.open().accept(new MachinePage(services, program, goal, workspace.model.get()));
  }

  @Override
  public Gestures gestures(int panel) {
    return new AccessGestures(workspace);
  }

  @Override
  public Gestures presentingGestures(int panel) {
    return new EventGestures(workspace);
  }
}
