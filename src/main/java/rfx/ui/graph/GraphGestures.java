package rfx.ui.graph;

import static rfx.graph.Execution.NONE;
import static rfx.ui.core.Controls.item;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.stage.Window;
import rfx.edit.DraftGraph;
import rfx.explain.steps.Frame;
import rfx.explain.steps.SearchFrames;
import rfx.explain.steps.SearchView;
import rfx.explain.text.Line;
import rfx.figure.Curve;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Text;
import rfx.figure.Tone;
import rfx.figure.layout.GraphLayout;
import rfx.figure.panel.GraphPanel;
import rfx.figure.panel.Panel;
import rfx.graph.Cell;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.ui.canvas.Pointer;
import rfx.ui.core.EventGestures;

/** The mouse on an execution graph: selecting, drawing, and playing the search. */
final class GraphGestures extends EventGestures {
  private final GraphWorkspace workspace;
  private final GraphEditor editor;
  private final EventForm form;

  GraphGestures(GraphWorkspace workspace, GraphEditor editor, EventForm form) {
    super(workspace);
    this.workspace = workspace;
    this.editor = editor;
    this.form = form;
  }

  @Override
  public void laidOut(Panel panel) {
    if (panel instanceof GraphPanel graph) {
      workspace.setLayout(graph.layout());
    }
  }

  @Override
  public void hover(Pointer pointer) {
    if (workspace.layout().isEmpty()) {
      return;
    }
    Optional<Integer> event = pointer.node();
    boolean sameEvent = event.isPresent() && workspace.hovered.get().contains(event.get());
    if (!sameEvent) {
      super.hover(pointer);
      workspace.preview.set(Optional.empty());
      event.ifPresent(this::previewAt);
    }
  }

  /** The cycle that an illegal writer would close, or what keeps an event out of S. */
  private void previewAt(int event) {
    Frame frame = workspace.view().frame();
    Frame refusal = workspace.card.get().refusals().get(event);
    if (refusal != null) {
      workspace.hint.set(refusal.text().text());
      workspace.preview.set(Optional.of(refusal.marks()));
    } else if (frame.search().isPresent() && !frame.marks().executed().isEmpty()) {
      SearchView search = frame.search().get();
      var set = search.map().nodeOf(search.trail().events());
      if (!set.contains(event)) {
        Line status =
            new SearchFrames(workspace.view().facts().orElseThrow().words())
                .status(set, event, workspace.model.get());
        workspace.hint.set(status.sentence().text());
        if (!status.links().isEmpty()) {
          workspace.light(status.links());
        }
      }
    }
  }

  @Override
  public void click(Pointer pointer) {
    form.close();
    GraphLayout layout = workspace.layout().orElse(null);
    Integer event = pointer.node().orElse(null);
    if (layout == null) {
      return;
    }
    if (workspace.game().isPresent()) {
      pointer.node().ifPresent(workspace::play);
      leave();
    } else if (event != null) {
      clickEvent(event, pointer);
    } else if (pointer.link().isPresent()) {
      if (!workspace.unfolder.unfold(pointer.link().get())
          || pointer.link().get().name().isEmpty()) {
        editor.selectLink(pointer.link().get());
      }
    } else {
      clickPaper(layout, pointer);
    }
  }

  private void clickEvent(int event, Pointer pointer) {
    List<Integer> events = new ArrayList<>(pointer.adds() ? workspace.selection.get() : List.of());
    if (!events.remove(Integer.valueOf(event))) {
      events.add(event);
    }
    editor.select(events);
    if (pointer.isDouble()) {
      form.editEvent();
    }
  }

  private void clickPaper(GraphLayout layout, Pointer pointer) {
    int column = Drags.columnAt(layout, pointer.at());
    if (editor.thread() != NONE && isBeingDrawn() && cursorOf(layout).contains(pointer.at())) {
      popUp(pointer, paperMenu(layout, pointer.at()));
      return;
    }
    if (column == graph().threadCount() && pointer.isDouble()) {
      editor.addThread();
      return;
    }
    editor.selectThread(column);
    if (pointer.isDouble() && headerAt(layout, pointer.at()) != NONE) {
      form.editThread();
    }
  }

  private Execution graph() {
    return workspace.execution();
  }

  private int headerAt(GraphLayout layout, Point point) {
    int column = Drags.columnAt(layout, point);
    return column < graph().threadCount()
            && layout.header(column).bounds().grown(14, 8).contains(point)
        ? column
        : NONE;
  }

  @Override
  public Optional<Drag> drag(Pointer start) {
    GraphLayout layout = workspace.layout().orElse(null);
    if (layout == null || workspace.game().isPresent() || workspace.document().isEmpty()) {
      return Optional.empty();
    }
    form.close();
    workspace.preview.set(Optional.empty());
    Drags drags = new Drags(workspace, editor, layout);
    int header = headerAt(layout, start.at());
    return start
        .node()
        .<Drag>map(event -> new EventDrag(workspace, editor, layout, event))
        .or(() -> start.arrow().map(arrow -> drags.ofEdge(arrow, start.at())))
        .or(() -> header == NONE ? Optional.empty() : Optional.of(drags.ofThread(header)))
        .or(() -> start.adds() ? Optional.of(drags.ofMarquee(start.at())) : Optional.empty());
  }

  @Override
  public List<MenuItem> menu(Pointer pointer) {
    GraphLayout layout = workspace.layout().orElse(null);
    if (layout == null || workspace.document().isEmpty()) {
      return List.of();
    }
    if (pointer.link().isPresent()) {
      editor.selectLink(pointer.link().get());
      return List.of(item("Delete edge", editor::delete));
    }
    Integer event = pointer.node().filter(each -> !graph().isInit(each)).orElse(null);
    if (event != null && !editor.selected().contains(event)) {
      editor.select(List.of(event));
    }
    return event == null ? paperMenu(layout, pointer.at()) : eventMenu(event);
  }

  private List<MenuItem> eventMenu(int event) {
    Menu modes = new Menu("Mode");
    Arrays.stream(Mode.values())
        .filter(graph().op(event)::allows)
        .forEach(mode -> modes.getItems().add(item(mode.longName(), () -> editor.setMode(mode))));
    return List.of(item("Edit…", form::editEvent), modes, item("Delete", editor::delete));
  }

  private List<MenuItem> paperMenu(GraphLayout layout, Point at) {
    int column = Drags.columnAt(layout, at);
    int index = Drags.indexAt(layout, column, at);
    editor.selectThread(column);
    List<MenuItem> items = new ArrayList<>();
    for (Op op : Op.values()) {
      items.add(item("Add " + op.noun(), () -> editor.add(op, column, index)));
    }
    items.addAll(List.of(new SeparatorMenuItem(), item("Add thread", editor::addThread)));
    if (column < graph().threadCount()) {
      String name = graph().threadName(column);
      items.add(item("Rename " + name + "…", form::editThread));
      items.add(item("Delete " + name, () -> editor.changeThread(DraftGraph::removeThread)));
    }
    return items;
  }

  static void popUp(Pointer pointer, List<MenuItem> items) {
    Window window = pointer.canvas().getScene().getWindow();
    new ContextMenu(items.toArray(MenuItem[]::new))
        .show(window, pointer.event().getScreenX(), pointer.event().getScreenY());
  }

  @Override
  public List<Shape> underlay(Figure figure) {
    List<Shape> shapes = new ArrayList<>(super.underlay(figure));
    Link selected = editor.selectedLink().orElse(null);
    if (selected != null) {
      figure
          .all(Shape.Arrow.class)
          .filter(arrow -> selected.equals(arrow.link()))
          .findFirst()
          .ifPresent(arrow -> addHandles(arrow.route().curve(), shapes));
    }
    if (editor.thread() != NONE && isBeingDrawn()) {
      workspace.layout().ifPresent(layout -> addCursor(layout, shapes));
    }
    return shapes;
  }

  private static void addHandles(Curve curve, List<Shape> shapes) {
    for (Point at : List.of(curve.start(), curve.at(0.5), curve.end())) {
      shapes.add(new Shape.Box(Rect.around(at, 11, 11), 5.5, Ink.PAPER, Ink.SELECTION, Tone.LIT));
    }
  }

  /** A sample that is only being stepped through stays free of editing marks. */
  private boolean isBeingDrawn() {
    return workspace.selection.get().isEmpty()
        && workspace.view().step() == 0
        && workspace.game().isEmpty()
        && workspace.document().isPresent()
        && (workspace.document().get().isDirty()
            || graph().size() == 0
            || editor.hasPickedThread());
  }

  /** Where the next event would go. */
  private Rect cursorOf(GraphLayout layout) {
    int thread = editor.thread();
    double row =
        IntStream.range(graph().threadStart(thread), graph().threadEnd(thread))
            .mapToDouble(e -> layout.cellOf(e).row() + 0.5)
            .max()
            .orElse(0);
    return Rect.around(layout.pointOf(new Cell(thread, row)), 48, 20);
  }

  private void addCursor(GraphLayout layout, List<Shape> shapes) {
    Point at = cursorOf(layout).centre();
    shapes.add(new Shape.Box(cursorOf(layout), 6, null, Ink.SELECTION, Tone.DIM));
    shapes.add(Shape.Label.note(Text.of("+", Face.SANS, 16), at, Ink.SELECTION));
  }
}
