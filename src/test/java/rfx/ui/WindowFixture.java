package rfx.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.javafx.tk.Toolkit;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.BaseRobot;
import org.testfx.service.query.NodeQuery;
import org.testfx.util.NodeQueryUtils;
import org.testfx.util.WaitForAsyncUtils;
import rfx.figure.Figure;
import rfx.figure.Point;
import rfx.figure.Shape;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.model.Model;
import rfx.ui.canvas.FigureCanvas;
import rfx.ui.core.Workspace;
import rfx.ui.doc.AppFolders;
import rfx.ui.doc.Dialogs;

/**
 * The real window on a headless screen, driven by mouse and keys. Only its dialogs are scripted.
 */
abstract class WindowFixture {
  /** Input, and a layout, may each queue more work for the window's thread. */
  private static final int ROUNDS_TO_SETTLE = 4;

  private static final int STEPS_OF_A_DRAG = 8;

  @TempDir Path folder;

  final FxRobot robot = new FxRobot();
  final ScriptedDialogs dialogs = new ScriptedDialogs();
  MainWindow window;

  /** The same mouse and keys without the robot's pauses, which would be most of a test's time. */
  private final BaseRobot hands = robot.robotContext().getBaseRobot();

  static final class ScriptedDialogs implements Dialogs {
    final Deque<Path> files = new ArrayDeque<>();
    final Deque<String> answers = new ArrayDeque<>();
    final List<String> said = new CopyOnWriteArrayList<>();

    @Override
    public List<Path> chooseFiles() {
      return List.of(files.pop());
    }

    @Override
    public Optional<Path> chooseTarget(String suggestedName) {
      return Optional.ofNullable(files.poll());
    }

    @Override
    public Optional<String> ask(String question, String detail, String... offered) {
      said.add(question);
      return Optional.ofNullable(answers.poll()).filter(List.of(offered)::contains);
    }

    @Override
    public Optional<String> askText(String question, String suggestion) {
      return Optional.ofNullable(answers.poll());
    }

    @Override
    public void tell(String problem, String detail) {
      said.add(problem + "\n" + detail);
    }
  }

  void start(String... files) throws Exception {
    FxToolkit.registerPrimaryStage();
    onFx(
        () -> {
          Stage stage = new Stage();
          window = new MainWindow(stage, dialogs, AppFolders.under(folder.resolve("home")));
          window.show(List.of(files).stream().map(Path::of).toList());
          stage.requestFocus();
          return stage;
        });
    robot.targetWindow(window.stage);
    settle();
  }

  /** Closes the window as a crash would, without asking about unsaved work. */
  @AfterEach
  void closeWindows() throws Exception {

    onFx(
        () -> {
          List.copyOf(window.services.running()).forEach(job -> job.stop());
          new ArrayList<>(Window.getWindows()).forEach(Window::hide);
          return true;
        });
    assertThat(dialogs.said).noneMatch(text -> text.startsWith("Something went wrong"));
    try {
      WaitForAsyncUtils.checkException();
    } catch (Throwable fault) {
      throw new AssertionError("the window threw", fault);
    }
  }

  <T> T onFx(Callable<T> query) {
    return WaitForAsyncUtils.waitForAsyncFx(60_000, query);
  }

  /** Waits for a condition. The limit only keeps a broken test from hanging. */
  void await(Callable<Boolean> condition) {
    try {
      WaitForAsyncUtils.waitFor(
          Integer.getInteger("patience", 60), TimeUnit.SECONDS, () -> onFx(condition));
    } catch (TimeoutException e) {
      throw new AssertionError("gave up waiting; the window said " + dialogs.said, e);
    }
  }

  /** Waits until background work is done and the window is laid out. */
  void settle() {
    for (int round = 0; round < ROUNDS_TO_SETTLE; round++) {
      await(() -> window.services.running().isEmpty());
      act(WindowFixture::layOut);
    }
  }

  /** A pulse restyles only what has changed, where applyCss would do the whole window. */
  private static void layOut() {
    Toolkit.getToolkit().firePulse();
  }

  void act(Runnable action) {
    onFx(Executors.callable(action));
  }

  /** Holds some keys down together, and does not wait for what they start. */
  void push(KeyCode... keys) {
    for (KeyCode key : keys) {
      act(() -> hands.pressKeyboard(key));
    }
    for (int i = keys.length - 1; i >= 0; i--) {
      KeyCode key = keys[i];
      act(() -> hands.releaseKeyboard(key));
    }
  }

  /** Types a text, and does not wait for what that starts. */
  void write(String text) {
    for (String letter : text.chars().mapToObj(Character::toString).toList()) {
      KeyCode key = letter.equals("\n") ? KeyCode.ENTER : KeyCode.UNDEFINED;
      act(() -> hands.typeKeyboard(window.stage.getScene(), key, letter));
    }
  }

  void type(KeyCode... keys) {
    for (KeyCode key : keys) {
      push(key);
      settle();
    }
  }

  void shortcut(KeyCode... keys) {
    push(Stream.concat(Stream.of(KeyCode.CONTROL), Stream.of(keys)).toArray(KeyCode[]::new));
    settle();
  }

  /** Moves the mouse there in one go. */
  void pointAt(Point2D point) {
    act(() -> hands.moveMouse(point));
    act(WindowFixture::layOut);
  }

  /**
   * Does not wait for what it starts. No pause comes between the clicks, however busy the machine.
   */
  void tap(Point2D point, MouseButton button, int times) {
    pointAt(point);
    act(
        () -> {
          for (int i = 0; i < times; i++) {
            hands.pressMouse(button);
            hands.releaseMouse(button);
          }
        });
  }

  private Point2D centreOf(Supplier<NodeQuery> query) {
    Node found = onFx(() -> query.get().match(NodeQueryUtils.isVisible()).query());
    return robot.point(found).query();
  }

  void click(String query) {
    click(centreOf(() -> robot.lookup(query)));
  }

  /** Clicks an item of the open menu, even if a tab has the same text. */
  void clickItem(String text) {
    click(centreOf(() -> robot.lookup(".menu-item").lookup(text)));
  }

  void click(Point2D point) {
    tap(point, MouseButton.PRIMARY, 1);
    settle();
  }

  void rightClick(Point2D point) {
    tap(point, MouseButton.SECONDARY, 1);
    settle();
  }

  void drag(Point2D from, Point2D to) {
    pointAt(from);
    act(() -> hands.pressMouse(MouseButton.PRIMARY));
    for (int step = 1; step <= STEPS_OF_A_DRAG; step++) {
      pointAt(from.interpolate(to, (double) step / STEPS_OF_A_DRAG));
    }
    act(() -> hands.releaseMouse(MouseButton.PRIMARY));
    settle();
  }

  Workspace workspace() {
    return window.tabs.current().orElseThrow().workspace();
  }

  String text() {
    return onFx(() -> workspace().document().orElseThrow().text());
  }

  Node node(String query) {
    return robot.lookup(query).query();
  }

  /** Whether a control is in the window, and neither it nor anything round it is hidden. */
  boolean isShown(String query) {
    return onFx(
        () ->
            robot.lookup(query).queryAll().stream()
                .anyMatch(
                    found ->
                        Stream.iterate(found, Objects::nonNull, Node::getParent)
                            .allMatch(Node::isVisible)));
  }

  /** Resizes the window's content, since the headless screen cannot repaint a stage that grows. */
  void resize(double width, double height) {
    onFx(
        () -> {
          Region frame = (Region) node("#frame");
          if (frame.getParent() == null) {
            Pane holder = new Pane();
            window.stage.getScene().setRoot(holder);
            holder.getChildren().add(frame);
          }
          frame.setMinSize(width, height);
          frame.setMaxSize(width, height);
          return true;
        });
    settle();
  }

  String label(String query) {
    return onFx(() -> ((Labeled) node(query)).getText());
  }

  String sentence() {
    return onFx(() -> node("#sentence").getAccessibleText());
  }

  /** The strip as it is shown, from SC to RC11. */
  String strip() {
    return onFx(
        () ->
            Model.FIRST_SEVEN.stream()
                .map(model -> node("#model-" + model.id()).getStyleClass())
                .map(
                    styles ->
                        styles.contains("allowed") ? "+" : styles.contains("forbidden") ? "-" : "?")
                .collect(Collectors.joining()));
  }

  FigureCanvas canvas(int index) {
    return window.panes.panels.canvases().get(index);
  }

  Figure figure() {
    return onFx(() -> canvas(0).figure());
  }

  Execution graph() {
    return onFx(() -> workspace().drawing().orElseThrow().execution());
  }

  /** The edges of a relation in the picture, as "a>b". */
  List<String> edges(Relation relation) {
    Execution graph = graph();
    return figure()
        .all(Shape.Arrow.class)
        .map(Shape.Arrow::link)
        .filter(link -> link != null && link.relation() == relation)
        .map((Link link) -> graph.name(link.from()) + ">" + graph.name(link.to()))
        .toList();
  }

  Point2D onScreen(int canvas, Point point) {
    return onFx(
        () -> {
          Point at = canvas(canvas).viewport().toScreen(point);
          return canvas(canvas).localToScreen(at.x(), at.y());
        });
  }

  Point2D pointOf(int canvas, int subject) {
    return onScreen(
        canvas, onFx(() -> canvas(canvas).figure().nodeOf(subject).orElseThrow().centre()));
  }

  /** Where an event stands; an initial write goes by "init x". */
  Point2D event(String name) {
    Execution graph = graph();
    int event = graph.find(name);
    for (int location = 0; location < graph.locationCount(); location++) {
      event = name.equals("init " + graph.locationName(location)) ? graph.initOf(location) : event;
    }
    return pointOf(0, event);
  }

  static Bounds boundsOf(Node node) {
    return node.localToScene(node.getLayoutBounds());
  }

  /** Finds a sample in the gallery by its title, and clicks it. */
  void openSample(String title) {
    click("#gallery-search");
    write(title);
    settle();
    click(centreOf(() -> robot.lookup("#gallery").lookup(".list-cell").lookup(title)));
  }
}
