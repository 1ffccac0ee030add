package rfx.ui.present;

import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Script;
import rfx.explain.text.Sentence;
import rfx.ui.core.Command;
import rfx.ui.core.Controls;
import rfx.ui.core.Page;
import rfx.ui.core.Workspace;
import rfx.ui.parts.FullScreen;
import rfx.ui.parts.PanelsView;
import rfx.ui.parts.Sentences;
import rfx.ui.parts.VerdictStrip;

/** Full screen: only the picture and its caption, in large type. */
public final class Presentation {
  private static final double LARGEST_FIT = 3;
  private static final double LINES_PER_SCREEN = 30;
  private static final double WIDTH_IN_EMS = 46;

  @FXML private BorderPane frame;
  @FXML private BorderPane top;
  @FXML private Label title;

  @FXML private Pane bottom;
  @FXML private Label position;

  private final FullScreen screen;
  private final Page page;
  private final Workspace workspace;
  private final PanelsView panels = new PanelsView(LARGEST_FIT);
  private final VerdictStrip strip = new VerdictStrip(null);
  private final ProgramSlide program = new ProgramSlide(panels);
  private final CaptionBox caption = new CaptionBox();

  /** Whether R has overturned the default, which is to give reasons in a search alone. */
  private final BooleanProperty reasonsToggled = new SimpleBooleanProperty();

  private final BooleanProperty withSource = new SimpleBooleanProperty(true);

  /** If asking first, the verdicts stay hidden until a key reveals them. */
  public Presentation(Stage owner, Page page, boolean askFirst) {
    this.page = page;
    workspace = page.workspace();
    screen = new FullScreen(owner, Controls.load("presentation", this), this::pressed);
    screen.binder.onClear(strip::unbind, panels::unbind);
    frame.setCenter(program);
    bottom.getChildren().add(0, caption);
    strip.hidden.set(askFirst);
    screen.scaleType(WIDTH_IN_EMS, LINES_PER_SCREEN);
  }

  public void show() {
    workspace.selection.set(List.of());
    strip.bind(workspace);
    panels.bind(workspace, page::presentingGestures);
    screen.binder.follow(
        this::update,
        workspace.viewProperty(),
        strip.hidden,
        reasonsToggled,
        withSource,
        screen.scene().heightProperty(),
        screen.scene().widthProperty());
    screen.show();
  }

  /** Whether a step gives the verdict away. */
  private static boolean tells(Script script, int step) {
    Frame.Kind kind = script.kind(step);
    return kind == Frame.Kind.VERDICT || kind == Frame.Kind.CASE || kind == Frame.Kind.REFUSE;
  }

  private void update() {
    Workspace.View view = workspace.view();
    Script script = view.story().script();
    Optional<Workspace.Problem> problem = workspace.problem();
    // Every step about a program is part of the answer.
    boolean onlyAnswer =
        strip.hidden.get() && (view.story().panels().isEmpty() || problem.isPresent());
    if (strip.hidden.get() && !onlyAnswer && tells(script, view.step())) {
      Platform.runLater(() -> workspace.goTo(0));
      panels.setVisible(false);
      return;
    }
    panels.setVisible(!view.story().panels().isEmpty() && !onlyAnswer);
    Sentence text =
        onlyAnswer
            ? Sentence.of(problem.isPresent() ? "What do you think?" : "Allowed or forbidden?")
            : view.frame().text();
    title.setText(problem.map(Workspace.Problem::question).orElse(workspace.title.get()));
    program.show(problem.filter(shown -> withSource.get()), view.story(), !strip.hidden.get());
    placeStrip();
    boolean reasons = script.searches() != reasonsToggled.get() && !onlyAnswer;
    Controls.setState(caption, "reasons", reasons);
    caption.show(new Sentences(workspace), text, reasons ? view.frame().reasons() : List.of());
    String how = strip.hidden.get() ? "V reveals the verdicts     " : "";
    position.setText(how + (view.step() + 1) + " / " + script.size());
  }

  /** The verdicts stand beside the title if both fit on one line, and else under it. */
  private void placeStrip() {

    top.setBottom(null);
    top.setRight(strip);
    frame.applyCss();
    double needed = title.prefWidth(-1) + strip.prefWidth(-1) + 3 * top.getInsets().getLeft();
    if (needed > screen.scene().getWidth()) {
      top.setRight(null);
      top.setBottom(strip);
    }
  }

  private void pressed(KeyEvent key) {
    key.consume();
    switch (key.getCode()) {
      case RIGHT, DOWN, SPACE, PAGE_DOWN, ENTER -> forward();
      case LEFT, UP, PAGE_UP, BACK_SPACE -> workspace.step(-1);
      case N -> forwardToKeyStep();
      case R -> reasonsToggled.set(!reasonsToggled.get());
      case S -> withSource.set(!withSource.get());
      case HOME -> workspace.goTo(0);
      case END -> workspace.goTo(strip.hidden.get() ? workspace.view().step() : Integer.MAX_VALUE);
      case V, PERIOD, B ->
          strip.hidden.set(!strip.hidden.get()); // A clicker's third button sends . or B.
      case OPEN_BRACKET -> page.actionOf(Command.PREVIOUS_GRAPH).ifPresent(Runnable::run);
      case CLOSE_BRACKET -> page.actionOf(Command.NEXT_GRAPH).ifPresent(Runnable::run);

      default -> pickModel(key);
    }
  }

  private void forward() {
    Workspace.View view = workspace.view();
    if (!view.isAtEnd() && !(strip.hidden.get() && tells(view.story().script(), view.step() + 1))) {
      workspace.step(1);
    }
  }

  private void forwardToKeyStep() {
    Script script = workspace.view().story().script();
    script.keySteps().stream()
        .filter(step -> step > workspace.view().step())
        .findFirst()
        .filter(step -> !(strip.hidden.get() && tells(script, step)))
        .ifPresent(workspace::goTo);
  }

  private void pickModel(KeyEvent key) {
    String name = key.getCode().getName();
    int number = key.getCode().isDigitKey() ? name.charAt(name.length() - 1) - '0' : 0;
    if (number >= 1 && number <= workspace.verdicts.models.size()) {
      workspace.model.set(workspace.verdicts.models.get(number - 1));
    }
  }
}
