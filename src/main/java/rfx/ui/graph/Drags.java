package rfx.ui.graph;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.edit.Edits;
import rfx.figure.Curve;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Shape;
import rfx.figure.Tone;
import rfx.figure.layout.GraphLayout;
import rfx.graph.Cell;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.ui.canvas.Gestures.Drag;
import rfx.ui.canvas.Pointer;

/** The drags that start on an edge, on a thread's name, or on the paper. */
record Drags(GraphWorkspace workspace, GraphEditor editor, GraphLayout layout) {
  /** Within this share of its length from an end, dragging an edge moves that end. */
  private static final double END_SHARE = 0.22;

  /** The thread at a point; one past the last, right of them all. */
  static int columnAt(GraphLayout layout, Point point) {
    int threads = layout.drawing().execution().threadCount();
    return (int) Math.max(0, Math.min(threads, Math.round(layout.cellAt(point).column())));
  }

  /** How many events of a thread stand above a point. */
  static int indexAt(GraphLayout layout, int column, Point point) {
    Execution graph = layout.drawing().execution();
    return column == graph.threadCount()
        ? 0
        : (int)
            IntStream.range(graph.threadStart(column), graph.threadEnd(column))
                .filter(e -> layout.centreOf(e).y() < point.y())
                .count();
  }

  static Shape arrow(Rect from, Rect to, double bend, Pen pen) {
    return new Shape.Arrow(Route.between(from, to, bend, bend), pen, Tone.LIT, true);
  }

  static Shape arrow(GraphLayout layout, Link link, double bend, Pen pen) {
    return arrow(layout.boxOf(link.from()), layout.boxOf(link.to()), bend, pen);
  }

  Drag ofEdge(Shape.Arrow arrow, Point start) {
    Link link = Objects.requireNonNull(arrow.link());
    Curve curve = arrow.route().curve();
    boolean changeable =
        link.relation() == Relation.RF
            || workspace.execution().dependencies().contains(link)
            || editor.isDrawnMo(link);
    double near = Math.min(45, END_SHARE * curve.roughLength());
    boolean atTail = start.distanceTo(curve.start()) < near;
    return changeable && (atTail || start.distanceTo(curve.end()) < near)
        ? retarget(link, atTail)
        : bend(link);
  }

  private Drag bend(Link link) {
    return new Drag() {
      private double degreesAt(Pointer pointer) {
        return Curve.bendThrough(
            layout.centreOf(link.from()), layout.centreOf(link.to()), pointer.at());
      }

      @Override
      public List<Shape> follow(Pointer pointer) {
        return List.of(arrow(layout, link, degreesAt(pointer), Pen.of(link.relation())));
      }

      @Override
      public void drop(Pointer pointer) {
        editor.change(draft -> Edits.bend(draft, link, degreesAt(pointer)));
      }
    };
  }

  private Drag retarget(Link link, boolean tail) {
    if (tail && link.relation() == Relation.RF) {
      editor.select(List.of(link.to()));
    }
    return new Drag() {
      private Optional<Link> linkAt(Pointer pointer) {
        return pointer
            .node()
            .map(
                end -> new Link(link.relation(), tail ? end : link.from(), tail ? link.to() : end));
      }

      @Override
      public List<Shape> follow(Pointer pointer) {
        Execution graph = workspace.execution();
        workspace.hint.set(
            linkAt(pointer).flatMap(other -> EventDrag.objection(graph, other)).orElse(""));
        Rect loose = pointer.node().map(layout::boxOf).orElse(Rect.around(pointer.at(), 1, 1));
        Rect from = tail ? loose : layout.boxOf(link.from());
        Rect to = tail ? layout.boxOf(link.to()) : loose;
        return List.of(arrow(from, to, 0, Pen.of(link.relation())));
      }

      @Override
      public void drop(Pointer pointer) {
        linkAt(pointer)
            .filter(other -> !other.equals(link))
            .ifPresent(other -> editor.connect(other, link));
      }
    };
  }

  Drag ofThread(int thread) {
    editor.selectThread(thread);
    return new Drag() {
      @Override
      public List<Shape> follow(Pointer pointer) {
        Shape.Label header = layout.header(thread);
        int column =
            Math.min(workspace.execution().threadCount() - 1, columnAt(layout, pointer.at()));
        Point slot = new Point(layout.pointOf(new Cell(column, 0)).x(), header.centre().y());
        return List.of(
            new Shape.Box(Rect.around(slot, 70, 30), 6, null, Ink.SELECTION, Tone.LIT),
            Shape.Label.note(header.text(), pointer.at(), Ink.SELECTION));
      }

      @Override
      public void drop(Pointer pointer) {
        editor.moveThreadTo(columnAt(layout, pointer.at()));
      }
    };
  }

  Drag ofMarquee(Point start) {
    return new Drag() {
      @Override
      public List<Shape> follow(Pointer pointer) {
        return List.of(new Shape.Box(Rect.spanning(start, pointer.at()), 0, null, Ink.SELECTION));
      }

      @Override
      public void drop(Pointer pointer) {
        Rect area = Rect.spanning(start, pointer.at());
        Stream<Shape.Label> inside =
            pointer.figure().nodes().filter(label -> area.overlaps(label.bounds()));
        editor.select(inside.map(Shape.Label::subject).toList());
      }
    };
  }
}
