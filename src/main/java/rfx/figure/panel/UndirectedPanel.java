package rfx.figure.panel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Shape;
import rfx.figure.Text;
import rfx.figure.Tone;
import rfx.figure.layout.EventLabels;
import rfx.graph.Cell;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.reduction.SimpleGraph;
import rfx.reduction.TriangleGadget;

/** The gadget's input. Its labels stand for vertices, and each arrow's link for an edge. */
public final class UndirectedPanel implements Panel {
  private static final double SMALLEST_DISC = 32;

  private final TriangleGadget gadget;
  private final SimpleGraph graph;
  private final List<Rect> discs = new ArrayList<>();

  /** Vertices without a place go on a circle. */
  UndirectedPanel(TriangleGadget gadget, Map<String, Cell> places) {
    this.gadget = gadget;
    graph = gadget.graph();
    int count = graph.vertices().size();
    double widest =
        graph.vertices().stream().mapToDouble(name -> textOf(name).width() + 14).max().orElse(0);
    double radius = Math.max(64, count * (Math.max(SMALLEST_DISC, widest) + 36) / (2 * Math.PI));
    for (int vertex = 0; vertex < count; vertex++) {
      String name = graph.vertices().get(vertex);
      double angle = -Math.PI / 2 - Math.PI / count - 2 * Math.PI * vertex / count;
      Cell put = places.get(name);
      Point centre =
          put == null ? new Point(0, 0).along(angle, radius) : new Point(put.column(), put.row());
      discs.add(
          Rect.around(centre, Math.max(SMALLEST_DISC, textOf(name).width() + 14), SMALLEST_DISC));
    }
  }

  public Point centreOf(int vertex) {
    return discs.get(vertex).centre();
  }

  /** Where the line to another vertex leaves this one's disc. */
  private Point rim(int vertex, int other) {
    Rect disc = discs.get(vertex);
    double angle = disc.centre().angleTo(centreOf(other));
    return disc.centre()
        .plus(Math.cos(angle) * disc.width() / 2, Math.sin(angle) * disc.height() / 2);
  }

  private static Text textOf(String name) {
    return Text.of(EventLabels.shortened(name), Face.ROMAN, EventLabels.SIZE);
  }

  @Override
  public Rect bounds() {
    return discs.stream().reduce(new Rect(-80, -80, 80, 80), Rect::union);
  }

  @Override
  public Figure figure(int step, Frame frame, Rect window) {
    Marks marks = frame.marks();
    Set<Pair> lit = litBy(marks);
    List<Shape> shapes = new ArrayList<>();
    for (Pair edge : graph.edges()) {
      Route route = Route.straight(rim(edge.from(), edge.to()), rim(edge.to(), edge.from()));
      if (lit.contains(edge)) {
        shapes.add(0, new Shape.Arrow(route, Pen.HALO, Tone.NORMAL, false));
      }
      boolean built = marks.isPresent(gadget.eventOf(TriangleGadget.partsOf(edge).get(0)));
      Tone tone = lit.contains(edge) ? Tone.LIT : built ? Tone.NORMAL : Tone.DIM;
      boolean recedes = graph.edges().size() > GadgetPanel.MOST_LEGIBLE_EDGES && tone != Tone.LIT;
      Link link = new Link(Relation.HB, edge.from(), edge.to());
      Shape line =
          new Shape.Arrow(link, "", "", route, recedes ? Pen.FAINT : Pen.PLAIN, tone, false);
      shapes.add(recedes ? 0 : shapes.size(), line);
    }
    for (int vertex = 0; vertex < discs.size(); vertex++) {
      boolean built = marks.isPresent(gadget.eventOf(TriangleGadget.partsOf(vertex).get(0)));
      Tone tone = built ? Tone.NORMAL : Tone.DIM;
      Ink fill = lit.contains(new Pair(vertex, vertex)) ? Ink.HIGHLIGHT : Ink.PAPER;
      shapes.add(new Shape.Box(discs.get(vertex), SMALLEST_DISC / 2, fill, Ink.TEXT, tone));
      Text name = textOf(graph.vertices().get(vertex));
      shapes.add(
          new Shape.Label("v" + vertex, vertex, name, centreOf(vertex), Ink.TEXT, tone, false));
    }
    return Figure.of(shapes);
  }

  /** The edges that a step is about, and its vertices as pairs with themselves. */
  private Set<Pair> litBy(Marks marks) {
    Set<Pair> lit = new HashSet<>();
    for (int event : marks.events()) {
      gadget.partOf(event).ifPresent(part -> lit.add(new Pair(part.alpha(), part.beta())));
    }
    List<Integer> corners =
        gadget
            .triangleOf(marks.lit())
            .map(found -> List.of(found.alpha(), found.beta(), found.gamma()))
            .orElse(List.of());
    corners.forEach(a -> corners.forEach(b -> lit.add(new Pair(a, b))));
    return lit;
  }
}
