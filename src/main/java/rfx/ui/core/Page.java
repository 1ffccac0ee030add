package rfx.ui.core;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import rfx.ui.canvas.Gestures;

/** A tab: the controls that one kind of document adds to the window round its view model. */
public abstract class Page extends Tab {
  protected static final double USUAL_TEXT_WIDTH = 290;

  /** What the left pane shows. */
  public enum Side {
    SAMPLES,
    TEXT,
    TABLE,
    HIDDEN
  }

  /** A part of the window that a page may fill. */
  public enum Area {
    /** A few controls beside the title. */
    CONTROLS,
    /** A row of controls between the title and the canvas. */
    TOOLS,
    /** The text pane. */
    EDITOR,
    /** The outcomes, which take turns with the text. */
    TABLE,
    /** More for the explanation pane. */
    ASIDE,
    /** An explanation under the canvas, which takes the place of the explanation pane. */
    FOOTER,
    /** Controls that float over the canvas. */
    OVERLAY
  }

  private record Action(BooleanSupplier applies, Runnable run) {}

  public final ObjectProperty<Side> side = new SimpleObjectProperty<>(Side.TEXT);

  /** The name of the text pane. */
  public final String textLabel;

  public final double textWidth;

  /** For listeners that last as long as the page. */
  protected final Binder binder = new Binder();

  private final Workspace workspace;
  private final Map<Area, Node> nodes = new EnumMap<>(Area.class);
  private final Map<Command, Action> actions = new EnumMap<>(Command.class);

  protected Page(Workspace workspace, String textLabel, double textWidth) {
    this.workspace = workspace;
    this.textLabel = textLabel;
    this.textWidth = textWidth;
  }

  public final Workspace workspace() {
    return workspace;
  }

  protected final void put(Area area, Node node) {
    nodes.put(area, node);
  }

  /** What it puts in an area: one node or none. */
  public final List<Node> at(Area area) {
    return Stream.ofNullable(nodes.get(area)).toList();
  }

  /** Says what this page does for a command, in place of what the window does for all. */
  public final void on(Command command, Runnable action) {
    on(command, () -> true, action);
  }

  public final void on(Command command, BooleanSupplier applies, Runnable action) {
    actions.put(command, new Action(applies, action));
  }

  public final Optional<Runnable> actionOf(Command command) {
    return Optional.ofNullable(actions.get(command))
        .filter(action -> action.applies().getAsBoolean())
        .map(Action::run);
  }

  public Gestures gestures(int panel) {
    return new EventGestures(workspace);
  }

  /** The mouse during a presentation, where nothing should be edited by accident. */
  public Gestures presentingGestures(int panel) {
    return gestures(panel);
  }

  /** Whether the legend decides which edges the picture has. */
  public boolean followsLegend() {
    return true;
  }

  /** Whether it has a picture to zoom and verdicts on it, and not something over the canvas. */
  public boolean showsStory() {
    return true;
  }
}
