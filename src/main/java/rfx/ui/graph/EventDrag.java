package rfx.ui.graph;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.edit.DraftGraph;
import rfx.edit.Edits;
import rfx.explain.text.Sentence;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Tone;
import rfx.figure.layout.GraphLayout;
import rfx.graph.Cell;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.ui.canvas.Gestures;
import rfx.ui.canvas.Pointer;
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;

/**
 * A drag from an event. Dropped on another event it draws an edge. Dropped on the paper it moves:
 * to another place in program order if it has passed something, else only in the picture.
 */
final class EventDrag implements Gestures.Drag {
  private static final double GRID = 0.05;

  private final GraphWorkspace workspace;
  private final GraphEditor editor;
  private final GraphLayout layout;
  private final Execution graph;
  private final int event;
  private int inspected = NONE;

  EventDrag(GraphWorkspace workspace, GraphEditor editor, GraphLayout layout, int event) {
    this.workspace = workspace;
    this.editor = editor;
    this.layout = layout;
    this.event = event;
    graph = layout.drawing().execution();
    if (!workspace.selection.get().contains(event)) {
      editor.select(graph.op(event) == Op.R ? List.of(event) : List.of());
    }
  }

  /** The edges that a drop could mean. There is at least one, though it may be refused. */
  private List<Link> linksTo(int target) {
    List<Link> links = new ArrayList<>(Edits.dependenciesBetween(graph, event, target));
    boolean dependent = !links.isEmpty();
    linksBetween(graph, event, target).stream()
        .filter(link -> !dependent || objection(graph, link).isEmpty())
        .forEach(links::add);
    return links;
  }

  /** The rf or mo edge that joining two events could mean; both on to an RMW. */
  static List<Link> linksBetween(Execution graph, int from, int to) {
    if (!graph.writes(from) && graph.reads(from) && graph.writes(to)) {
      return List.of(new Link(Relation.RF, to, from));
    }
    Link rf = new Link(Relation.RF, from, to);
    Link mo = new Link(Relation.MO, from, to);
    boolean both = graph.op(to) == Op.RMW && objection(graph, rf).isEmpty();
    return both ? List.of(rf, mo) : List.of(graph.op(to) == Op.W ? mo : rf);
  }

  static Optional<String> objection(Execution graph, Link link) {
    return Edits.objection(graph, link.relation(), link.from(), link.to());
  }

  private Optional<Integer> targetOf(Pointer pointer) {
    return pointer.node().filter(other -> other != event);
  }

  @Override
  public List<Shape> follow(Pointer pointer) {
    Integer target = targetOf(pointer).orElse(null);
    if (target == null) {
      return followMove(pointer);
    }
    List<Link> links = linksTo(target);
    Link link = links.get(0);
    Optional<String> objection = objection(graph, link);
    if (objection.isEmpty() && link.relation() == Relation.RF && inspected != link.to()) {
      inspected = link.to();
      workspace.inspect(inspected);
    }
    workspace.hint.set(
        objection.orElse(
            links.size() > 1 ? "Drop to choose between " + names(links) + "." : describe(link)));
    Pen pen = objection.isPresent() ? Pen.FAINT : Pen.of(link.relation());
    return List.of(Drags.arrow(layout, link, 0, pen));
  }

  private static String names(List<Link> links) {
    return Sentence.listing(links.stream().map(link -> Sentence.of(link.relation().id())).toList())
        .text();
  }

  private String describe(Link link) {
    String pattern =
        switch (link.relation()) {
          case RF -> "rf: %2$s reads from %1$s";
          case DATA -> "data: the value of %2$s depends on %1$s";
          case ADDR -> "addr: the address of %2$s depends on %1$s";
          case CTRL -> "ctrl: whether %2$s runs depends on %1$s";
          default -> "mo: %1$s comes before %2$s";
        };
    return String.format(pattern, graph.name(link.from()), graph.name(link.to()));
  }

  private List<Shape> followMove(Pointer pointer) {
    List<Shape> shapes = new ArrayList<>();
    if (graph.writes(event)) {
      shapes.add(Drags.arrow(layout.boxOf(event), Rect.around(pointer.at(), 1, 1), 0, Pen.FAINT));
    }
    shapes.add(
        Shape.Label.note(
            layout.labelOf(event), pointer.at().plus(0, -14), Ink.SELECTION, Tone.DIM));
    int column = Drags.columnAt(layout, pointer.at());
    String thread = column == graph.threadCount() ? "a new thread" : graph.threadName(column);
    workspace.hint.set(
        (graph.op(event) == Op.F ? "Drop" : "Drop on an event for an edge, or")
            + (reorders(pointer)
                ? " here to move it to place " + (placeAt(pointer) + 1) + " of " + thread + "."
                : " here to shift it in the picture."));
    return shapes;
  }

  /** The index that the event would have in the thread under the mouse. */
  private int placeAt(Pointer pointer) {
    int column = Drags.columnAt(layout, pointer.at());
    boolean passesItself =
        column == graph.threadOf(event) && layout.centreOf(event).y() < pointer.at().y();
    return Drags.indexAt(layout, column, pointer.at()) - (passesItself ? 1 : 0);
  }

  private boolean reorders(Pointer pointer) {
    return !graph.isInit(event)
        && !pointer.event().isShiftDown()
        && (Drags.columnAt(layout, pointer.at()) != graph.threadOf(event)
            || placeAt(pointer) != graph.indexInThread(event));
  }

  @Override
  public void drop(Pointer pointer) {
    if (inspected != NONE) {
      workspace.card.set(Workspace.Card.NONE);
    }
    Integer target = targetOf(pointer).orElse(null);
    List<Link> links = target == null ? List.of() : linksTo(target);
    if (links.size() == 1) {
      editor.connect(links.get(0), null);
    } else if (links.size() > 1) {
      GraphGestures.popUp(
          pointer,
          links.stream()
              .map(link -> Controls.item(describe(link), () -> editor.connect(link, null)))
              .toList());
    } else {
      editor.apply(draft -> move(draft, pointer));
    }
  }

  private List<DraftGraph.Event> move(DraftGraph draft, Pointer pointer) {
    List<Integer> moved = editor.selected().contains(event) ? editor.selected() : List.of(event);
    List<DraftGraph.Event> events = moved.stream().map(draft::event).toList();
    if (reorders(pointer)) {
      int column = Drags.columnAt(layout, pointer.at());
      if (column == graph.threadCount()) {
        Edits.addThread(draft);
      }
      Edits.move(draft, events, column, Drags.indexAt(layout, column, pointer.at()));
      return events;
    }
    double dx = pointer.at().x() - layout.centreOf(event).x();
    double dy = pointer.at().y() - layout.centreOf(event).y();
    for (int each : moved) {
      Cell cell = layout.cellAt(layout.centreOf(each).plus(dx, dy));
      draft.event(each).place = new Cell(snapped(cell.column()), snapped(cell.row()));
    }
    return events;
  }

  /** Whole numbers pull harder than the fine grid, so that rows and columns are easy to keep. */
  private static double snapped(double value) {
    return Math.abs(value - Math.rint(value)) < 2 * GRID
        ? Math.rint(value) + 0.0
        : Math.round(value / GRID) / (1 / GRID);
  }
}
