package rfx.ui.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextFlow;
import rfx.lesson.Lesson;
import rfx.lesson.Score;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.lesson.Quiz.State;
import rfx.ui.parts.Definitions;

/** A step's text, its question and what came of the answer. */
final class LessonCard extends VBox {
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
  private final Quiz quiz;
  private final Optional<Runnable> nextLesson;
  private final Prose prose;
  private final Binder controls = new Binder();
  private int shown = -1;

  LessonCard(LessonWorkspace workspace, Optional<Runnable> nextLesson, Binder binder) {
    this.workspace = workspace;
    quiz = workspace.quiz;
    this.nextLesson = nextLesson;
    prose = new Prose(workspace);
    Controls.load("lesson", this);
    hintLink.setOnAction(event -> quiz.hint());
    giveUp.setOnAction(event -> quiz.giveUp());
    askAgain.setOnAction(event -> quiz.askAgain());
    startAgain.setOnAction(event -> quiz.startAgain());
    previous.setOnAction(event -> quiz.turn(-1));
    next.setOnAction(event -> turn());
    // What an answer adds comes last, and must be in view.
    body.heightProperty()
        .addListener((property, old, now) -> Platform.runLater(this::scrollToNews));
    binder.follow(this::update, quiz.state);
    binder.onClear(controls::clear);
    binder.follow(this::showScore, quiz.state, quiz.score);
  }

  private boolean isLast() {
    return quiz.state.get().index() == quiz.lesson.steps().size() - 1;
  }

  private void turn() {
    if (isLast()) {
      nextLesson.ifPresent(Runnable::run);
    } else {
      quiz.turn(1);
    }
  }

  private void scrollToNews() {
    scroll.setVvalue(feedback.isVisible() ? 1 : 0);
  }

  private void update() {
    State state = quiz.state.get();
    Lesson.Step step = quiz.step();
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
    Controls.fill(moral, prose.paragraphs(state.isOver() ? step.moral() : List.of()));
    Controls.setShown(hintLink, quiz.hasHint());
    Controls.setShown(giveUp, !state.isOver() && !quiz.lesson.isHomework());
    Controls.setShown(askAgain, state.isOver() && step.question().isPresent());
    previous.setDisable(state.index() == 0);
    next.setText(isLast() && nextLesson.isPresent() ? "Read on" : "Next");
    next.setDisable(isLast() && nextLesson.isEmpty());
    next.getStyleClass().removeAll("accent", "flat");
    next.getStyleClass().add(state.isOver() ? "accent" : "flat");
    if (hadFocus && state.isOver()) {
      next.requestFocus();
    }
  }

  private void showScore() {
    int questions = quiz.lesson.questions().size();
    boolean ended =
        isLast() && quiz.state.get().isOver() && questions > 0 && !quiz.lesson.isHomework();
    tally.setText(
        "You had %d of %d right at the first try."
            .formatted(quiz.score.get().rightFirstTime(), questions));
    Controls.setShown(tally, ended && !quiz.score.get().solved().isEmpty());
    Controls.setShown(startAgain, ended);
    dots.getChildren()
        .setAll(IntStream.range(0, quiz.lesson.steps().size()).mapToObj(this::dot).toList());
  }

  private void showQuestion(Lesson.Step step) {
    controls.clear();
    heading.setText(step.heading());
    Controls.fill(intro, prose.paragraphs(step.intro()));
    List<Node> asking = new ArrayList<>();
    if (step.question().isPresent()) {
      asking.add(prose.flow(step.prompt(), "prompt"));
      asking.add(new AnswerControls(workspace, quiz, controls).of(step.question().get()));
    }
    Controls.fill(question, asking);
  }

  private void showFeedback(String style, String lead, String text) {
    TextFlow flow = prose.flow(text, "paragraph");
    if (!lead.isEmpty()) {
      flow.getChildren().add(0, Controls.styled(Definitions.words(lead + " "), "lead"));
      flow.setAccessibleText(lead + " " + flow.getAccessibleText());
    }
    feedback.getChildren().setAll(Controls.named("remark", flow));
    feedback.getStyleClass().setAll("feedback", style);
    Controls.setShown(feedback, !text.isEmpty());
  }

  private Node dot(int index) {
    String title = quiz.lesson.steps().get(index).heading();
    Score score = quiz.score.get();
    boolean solved = score.solved().contains(title);
    boolean ticked = score.isRightFirstTime(title);
    boolean noted = quiz.lesson.isHomework() && score.answers().containsKey(title);
    Button dot = new Button(ticked ? "✓" : Integer.toString(index + 1));
    dot.setId("dot-" + (index + 1));
    Controls.setState(dot, "current", index == quiz.state.get().index());
    dot.setAccessibleText(
        title + (ticked ? ": right at the first try" : solved ? ": right at a later try" : ""));
    dot.setTooltip(new Tooltip(dot.getAccessibleText()));
    String style = ticked ? "solved" : solved ? "retried" : noted ? "noted" : "open";
    return Controls.chip(dot, () -> quiz.turnTo(index), "dot", style);
  }
}
