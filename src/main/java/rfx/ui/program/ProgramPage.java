package rfx.ui.program;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import rfx.answer.OutcomeTable;
import rfx.answer.Question;
import rfx.explain.program.Advice;
import rfx.graph.Machine;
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
import rfx.ui.parts.Sentences;

/** The page of a program. Events and source lines light each other, and advice edits the source. */
public final class ProgramPage extends Page {
  private final ProgramWorkspace workspace;
  private final SourcePane source;
  private final QuestionsPane questions;
  private final VBox advice = new VBox();
  private final SourceQuestions lineQuestions;
  private final Debugger debugger;
  private final Node aside;
  private boolean pointsAtSource;

  /** Whether the source stays with a fix that was just made, wherever the new answer points. */
  private boolean showsFix;

  private Workspace.@Nullable View revealed;

  public ProgramPage(ProgramWorkspace workspace) {
    super(workspace, "Text", 510);
    this.workspace = workspace;

    questions = new QuestionsPane(workspace);
    lineQuestions = new SourceQuestions(workspace);
    source = new SourcePane(workspace.project, this::attach);
    source.addBelow(new ReadingMarks(workspace, source.editorOf(workspace.project.main)).node());
    debugger = new Debugger(workspace);
    advice.getStyleClass().add("advice");
    aside = new VBox(questions.progress(), debugger.writers(), advice);
    put(Area.CONTROLS, questions.lenses());
    put(Area.TOOLS, debugger.bar());
    put(Area.EDITOR, source.node());
    put(Area.TABLE, questions.node());
    put(Area.ASIDE, aside);
    addCommands();

    binder.follow(this::showError, workspace.error);
    binder.follow(
        this::lightLines,
        workspace.hovered,
        workspace.selection,
        workspace.viewProperty(),
        workspace.stale);
    binder.follow(
        this::showAdvice, workspace.inquiry.counsel, workspace.inquiry.lens, workspace.stale);
  }

  private void attach(TextDocument document, CodeEditor code) {
    lineQuestions.attach(document, code);
    code.onHover(
        (line, column) -> {
          pointsAtSource = line > 0;
          Predicate<Span> there =
              span ->
                  span.line() == line
                      && (!hasColumns()
                          || (span.column() <= column
                              && column <= span.column() + span.text().length()))
                      && workspace.project.documentOf(span.file()).equals(Optional.of(document));
          workspace.hovered.set(
              current()
                  .map(shown -> shown.eventsAt(workspace.view().step(), there))
                  .orElse(Set.of()));
        });
  }

  private void showError() {
    source.setError(workspace.error.get());
    // A file that cannot be read from the start may well lack its flags.
    if (workspace.error.get().isPresent()
        && workspace.outcomeTable().isEmpty()
        && workspace.project.takesFlags()) {
      source.flags.offer();
    }
  }

  /** What is on show, unless its line numbers are those of an earlier text. */
  private Optional<Exhibit> current() {
    return workspace.exhibit().filter(shown -> workspace.isCurrent(shown.program()));
  }

  /** Whether the threads are assembly, which stands side by side. */
  private boolean hasColumns() {
    return current()
        .map(shown -> shown.program().style().machine())
        .filter(Machine::isAssembly)
        .isPresent();
  }

  /** The lines of what the user points at, or else those that the step cites. */
  private void lightLines() {
    int step = workspace.view().step();
    List<Integer> pointed =
        Stream.concat(workspace.hovered.get().stream(), workspace.selection.get().stream())
            .toList();
    List<Span> places =
        current()
            .map(
                shown ->
                    pointed.isEmpty() ? shown.step(step).cited() : shown.spansOf(step, pointed))
            .orElse(List.of());
    source.light(places, hasColumns());
    // The text must not move under the mouse, nor under the caret when an edit brings a new answer.
    Workspace.View view = workspace.view();
    boolean stepped = revealed != null && revealed.story().equals(view.story());
    boolean wanted =
        pointed.isEmpty()
            ? !view.equals(revealed) && (stepped || !source.editor().hasFocus())
            : !pointsAtSource;
    revealed = view;
    if (wanted) {
      showsFix &= !stepped;
      source.reveal(
          places,
          (!showsFix && workspace.hovered.get().isEmpty()) || !workspace.selection.get().isEmpty());
    }
  }

  private void showAdvice() {
    advice.getChildren().clear();
    Inquiry.Counsel counsel =
        workspace
            .inquiry
            .counsel
            .get()
            .filter(
                each ->
                    workspace.isCurrent(each.program())
                        && workspace.inquiry.lens.get() == Inquiry.Lens.WHY)
            .orElse(null);
    List<Advice> all = counsel == null ? List.of() : counsel.advice();
    // The orders that a safe answer rests on stay marked; those of an offer, while it is pointed
    // at.
    List<Span> standing =
        all.stream()
            .limit(1)
            .filter(each -> !each.mends())
            .flatMap(each -> each.offers().stream())
            .flatMap(offer -> offer.spans().stream())
            .toList();
    mark(standing);
    int count = 0;
    for (Advice part : all) {
      advice.getChildren().add(Controls.label(part.heading(), "section-title"));
      for (Advice.Offer offer : part.offers()) {
        Button button = buttonOf(offer, Objects.requireNonNull(counsel).program());
        button.setId("offer-" + count++);
        button.getStyleClass().add(part.mends() ? "mends" : "breaks");
        button.setGraphic(new FontIcon(part.mends() ? Feather.TOOL : Feather.SCISSORS));
        button
            .hoverProperty()
            .addListener((property, old, over) -> mark(over ? offer.spans() : standing));
        advice.getChildren().add(button);
      }
    }
  }

  private void mark(List<Span> spans) {
    source.mark(
        workspace
                .inquiry
                .counsel
                .get()
                .filter(each -> workspace.isCurrent(each.program()))
                .isEmpty()
            ? List.of()
            : spans);
  }

  private Button buttonOf(Advice.Offer offer, Program program) {
    Button button = new Button(Sentences.typeset(offer.text()));
    button.getStyleClass().add("offer");
    button.setMnemonicParsing(false);
    button.setWrapText(true);
    button.setMinHeight(Region.USE_PREF_SIZE);
    button.setMaxWidth(Double.MAX_VALUE);
    button.setOnAction(event -> apply(offer, program));
    return button;
  }

  private void apply(Advice.Offer offer, Program program) {
    List<TextDocument> changed =
        workspace.isCurrent(program) ? workspace.project.rewrite(offer.files()) : List.of();
    if (changed.isEmpty()) {
      workspace.services.say("The text has changed since this advice was worked out.");
      return;
    }
    source.reveal(offer.spans(), true);
    showsFix = true;
    workspace.services.say(
        (workspace.project.documents.size() == 1
                ? "The program was changed."
                : changed.stream()
                    .map(workspace.project::labelOf)
                    .collect(Collectors.joining(" and ", "Changed ", ", and not saved yet.")))
            + " Undo takes that back.");
  }

  /** Opens the program on a machine, with the outcome that is being explained as its goal. */
  private void runMachine() {
    Services services = workspace.services;
    Program program = workspace.outcomeTable().map(OutcomeTable::program).orElse(null);
    if (program == null || !workspace.isCurrent(program)) {
      services.say("The program has a mistake, or is still being read.");
    } else if (!Simulator.runs(program)) {
      services.say("The machines run no kernel or assembly test.");
    } else {
      Optional<Proposition> goal =
          workspace
              .row
              .get()
              .map(
                  row ->
                      row.question() instanceof Question.Outcome asked
                          ? asked.proposition()
                          : null);
      services.open().accept(new MachinePage(services, program, goal, workspace.model.get()));
    }
  }

  private void addCommands() {
    on(Command.CANCEL, workspace::stopWork);
    on(Command.EXPLAIN_WHY, () -> workspace.look(Inquiry.Lens.WHY));
    on(Command.STEP_THROUGH, () -> workspace.look(Inquiry.Lens.REPLAY));
    on(Command.ALL_EXECUTIONS, () -> workspace.look(Inquiry.Lens.EXECUTIONS));
    on(Command.TEST_AT_RANDOM, workspace::test);
    on(Command.RUN_MACHINE, this::runMachine);
    on(Command.ASK_OUTCOME, in(Side.TABLE, questions::focusOutcome));
    on(Command.ASK_NO_RACE, in(Side.TABLE, questions::showAccesses));
    on(Command.ASK_LINE, () -> lineQuestions.offerAtCaret(source.document(), source.editor()));
    on(Command.READ_OPTIONS, workspace.project::takesFlags, in(Side.TEXT, source.flags::edit));
    on(Command.NEXT_FILE, () -> workspace.documents().size() > 1, in(Side.TEXT, source::showNext));
    debugger.addCommands(this);
  }

  /** An action that needs one side of the left pane on show. */
  private Runnable in(Side needed, Runnable action) {
    return () -> {
      side.set(needed);
      action.run();
    };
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
