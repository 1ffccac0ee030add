package rfx.ui.lesson;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import rfx.lesson.Lesson;
import rfx.lesson.Score;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.lesson.LessonWorkspace.Stage;
import rfx.ui.lesson.LessonWorkspace.State;
import rfx.ui.parts.Definitions;

/** A step's text, its question and what came of the answer. */
final class LessonCard {
  @FXML private ScrollPane scroll;
  @FXML private Pane body;
  @FXML private Label heading;
  @FXML private Pane intro;
  @FXML private Pane question;
  @FXML private Pane feedback;
  @FXML private Pane moral;
  @FXML private Pane help;
  @FXML private Hyperlink hintLink;
  @FXML private Hyperlink giveUp;
  @FXML private Hyperlink askAgain;
  @FXML private Hyperlink startAgain;
  @FXML private Label tally;
  @FXML private Button previous;
  @FXML private Pane dots;
  @FXML private Button next;

  private final LessonWorkspace workspace;
  private final Optional<Runnable> nextLesson;
  private final Prose prose;
  private final Parent root;
  private final Binder controls = new Binder();
  private int shown = -1;

  LessonCard(LessonWorkspace workspace, Optional<Runnable> nextLesson, Binder binder) {
    this.workspace = workspace;
    this.nextLesson = nextLesson;
    prose = new Prose(workspace);
    root = Controls.load("lesson", this);
    hintLink.setOnAction(event -> workspace.hint());
    giveUp.setOnAction(event -> workspace.giveUp());
    askAgain.setOnAction(event -> workspace.askAgain());
    startAgain.setOnAction(event -> workspace.startAgain());
    previous.setOnAction(event -> workspace.turnTo(workspace.state.get().index() - 1));
    next.setOnAction(event -> turn());
    // What an answer adds comes last, and must be in view.
    body.heightProperty()
        .addListener((property, old, now) -> Platform.runLater(this::scrollToNews));
    binder.follow(this::update, workspace.state);
    binder.follow(
        () -> Controls.setShown(hintLink, workspace.hasHint()), workspace.state, workspace.run);
    binder.follow(this::showScore, workspace.state, workspace.score);
  }

  Node node() {
    return root;
  }

  void unbind() {
    controls.clear();
  }

  private boolean isLast() {
    return workspace.state.get().index() == workspace.lesson.steps().size() - 1;
  }

  private void turn() {
    if (isLast()) {
      nextLesson.ifPresent(Runnable::run);
    } else {
      workspace.turnTo(workspace.state.get().index() + 1);
    }
  }

  private void scrollToNews() {
    scroll.setVvalue(feedback.isVisible() ? 1 : 0);
  }

  private void update() {
    State state = workspace.state.get();
    Lesson.Step step = workspace.step();
    boolean hadFocus = question.isFocusWithin() || help.isFocusWithin();
    if (state.index() != shown) {
      shown = state.index();
      showQuestion(step);
    }
    switch (state.stage()) {
      case RIGHT -> showFeedback("right", "Right.", state.remark());
      case WRONG -> showFeedback("wrong", "Not yet.", state.remark());
      default -> showFeedback("told", "", state.remark());
    }
    fill(moral, state.isOver() ? step.moral() : List.of());
    Controls.setShown(giveUp, !state.isOver() && !workspace.lesson.isHomework());
    Controls.setShown(askAgain, state.isOver() && step.question().isPresent());
    previous.setDisable(state.index() == 0);
    next.setText(isLast() && nextLesson.isPresent() ? "Read on" : "Next");
    next.setDisable(isLast() && nextLesson.isEmpty());
    next.getStyleClass().removeAll("accent", "flat");
    next.getStyleClass().add(state.isOver() ? "accent" : "flat");
    if (hadFocus && state.stage() != Stage.ASKING && state.isOver()) {
      next.requestFocus();
    }
  }

  private void showScore() {
    int questions = workspace.lesson.questions().size();
    boolean ended =
        isLast()
            && workspace.state.get().isOver()
            && questions > 0
            && !workspace.lesson.isHomework();
    tally.setText(
        "You had %d of %d right at the first try."
            .formatted(workspace.score.get().rightFirstTime(), questions));
    Controls.setShown(tally, ended && !workspace.score.get().solved().isEmpty());
    Controls.setShown(startAgain, ended);
    dots.getChildren()
        .setAll(IntStream.range(0, workspace.lesson.steps().size()).mapToObj(this::dot).toList());
  }

  private void showQuestion(Lesson.Step step) {
    controls.clear();
    heading.setText(step.heading());
    fill(intro, step.intro());
    question.getChildren().clear();
    step.question()
        .ifPresent(
            asked ->
                question
                    .getChildren()
                    .setAll(
                        prose.flow(step.prompt(), "prompt"),
                        new AnswerControls(workspace, controls).of(asked)));
    Controls.setShown(question, step.question().isPresent());
  }

  private void fill(Pane box, List<String> paragraphs) {
    box.getChildren().setAll(prose.paragraphs(paragraphs));
    Controls.setShown(box, !paragraphs.isEmpty());
  }

  private void showFeedback(String style, String lead, String text) {
    TextFlow flow = prose.flow(text, "paragraph");
    if (!lead.isEmpty()) {
      Text first = Definitions.words(lead + " ");
      first.getStyleClass().add("lead");
      flow.getChildren().add(0, first);
      flow.setAccessibleText(lead + " " + flow.getAccessibleText());
    }
    flow.setId("remark");
    feedback.getChildren().setAll(flow);
    feedback.getStyleClass().setAll("feedback", style);
    Controls.setShown(feedback, !text.isEmpty());
  }

  private Node dot(int index) {
    String title = workspace.lesson.steps().get(index).heading();
    Score score = workspace.score.get();
    boolean solved = score.solved().contains(title);
    boolean ticked = score.isRightFirstTime(title);
    boolean noted = workspace.lesson.isHomework() && score.answers().containsKey(title);
    Button dot = new Button(ticked ? "✓" : Integer.toString(index + 1));
    dot.setId("dot-" + (index + 1));
    dot.getStyleClass()
        .setAll(
            "dot",
            ticked ? "solved" : solved ? "retried" : noted ? "noted" : "open",
            index == workspace.state.get().index() ? "current" : "other");
    dot.setAccessibleText(
        title + (ticked ? ": right at the first try" : solved ? ": right at a later try" : ""));
    dot.setTooltip(new Tooltip(dot.getAccessibleText()));
    dot.setFocusTraversable(false);
    dot.setOnAction(event -> workspace.turnTo(index));
    return dot;
  }
}
