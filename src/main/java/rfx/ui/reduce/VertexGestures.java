package rfx.ui.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.scene.control.MenuItem;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Shape;
import rfx.figure.Tone;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.reduction.SimpleGraph.Join;
import rfx.reduction.TriangleGadget;
import rfx.reduction.TriangleGadget.Part;
import rfx.ui.canvas.Gestures;
import rfx.ui.canvas.Pointer;
import rfx.ui.core.Controls;

/** The mouse on the undirected graph: it draws vertices and edges, and lights their events. */
record VertexGestures(TriangleWorkspace workspace) implements Gestures {
  private static final String HOW =
      "Click to add a vertex. Drag between vertices for an edge. Right-click deletes.";

  private TriangleGadget gadget() {
    return workspace.gadget.get().orElseThrow();
  }

  private String nameOf(int vertex) {
    return gadget().graph().vertices().get(vertex);
  }

  @Override
  public void hover(Pointer pointer) {
    Optional<Pair> edge = pointer.link().map(link -> new Pair(link.from(), link.to()));
    List<Part> parts =
        pointer
            .node()
            .map(TriangleGadget::partsOf)
            .or(() -> edge.map(TriangleGadget::partsOf))
            .orElse(List.of());
    workspace.hovered.set(
        parts.stream().map(part -> gadget().eventOf(part)).collect(Collectors.toSet()));
    workspace.hint.set(parts.isEmpty() ? HOW : "");
  }

  @Override
  public void leave() {
    workspace.hovered.set(Set.of());
    workspace.hint.set("");
  }

  @Override
  public void click(Pointer pointer) {
    if (pointer.node().isEmpty() && pointer.link().isEmpty() && !pointer.isDouble()) {
      workspace.edit(draft -> draft.add(pointer.at()));
    }
  }

  @Override
  public Optional<Drag> drag(Pointer start) {
    return start
        .figure()
        .nodeAt(start.at())
        .map(vertex -> new VertexDrag(workspace, nameOf(vertex.subject()), vertex));
  }

  /** Dropped on another vertex it draws an edge; elsewhere it moves the vertex. */
  private record VertexDrag(TriangleWorkspace workspace, String name, Shape.Label vertex)
      implements Drag {
    @Override
    public List<Shape> follow(Pointer pointer) {
      Point end =
          pointer.figure().nodeAt(pointer.at()).map(Shape.Label::centre).orElse(pointer.at());
      Shape ring = new Shape.Box(Rect.around(end, 34, 34), 17, null, Ink.SELECTION, Tone.LIT);
      return end.equals(vertex.centre())
          ? List.of(ring)
          : List.of(
              ring,
              new Shape.Arrow(Route.straight(vertex.centre(), end), Pen.TRAIL, Tone.DIM, false));
    }

    @Override
    public void drop(Pointer pointer) {
      Optional<Integer> other = pointer.node().filter(each -> each != vertex.subject());
      workspace.edit(
          draft ->
              other.ifPresentOrElse(
                  each -> draft.joins().add(new Join(name, draft.vertices().get(each))),
                  () -> draft.place(name, pointer.at())));
    }
  }

  @Override
  public List<MenuItem> menu(Pointer pointer) {
    if (pointer.node().isPresent()) {
      String vertex = nameOf(pointer.node().get());
      return List.of(
          Controls.item("Delete vertex", () -> workspace.edit(draft -> draft.remove(vertex))));
    }
    if (pointer.link().isPresent()) {
      Join edge = new Join(nameOf(pointer.link().get().from()), nameOf(pointer.link().get().to()));
      return List.of(
          Controls.item("Delete edge", () -> workspace.edit(draft -> draft.joins().remove(edge))));
    }
    return List.of();
  }

  /** Rings the vertex, or thickens the edge, that the hovered events belong to. */
  @Override
  public List<Shape> underlay(Figure figure) {
    Set<Pair> owners =
        workspace.hovered.get().stream()
            .flatMap(event -> workspace.gadget.get().flatMap(built -> built.partOf(event)).stream())
            .map(part -> new Pair(part.alpha(), part.beta()))
            .collect(Collectors.toSet());
    List<Shape> shapes = new ArrayList<>();
    for (Shape.Arrow arrow : figure.all(Shape.Arrow.class).toList()) {
      Link link = arrow.link();
      if (link != null && owners.contains(new Pair(link.from(), link.to()))) {
        shapes.add(new Shape.Arrow(arrow.route(), Pen.HALO, Tone.LIT, false));
      }
    }
    for (Shape.Label label : figure.nodes().toList()) {
      if (owners.contains(new Pair(label.subject(), label.subject()))) {
        Rect ring = label.bounds().union(Rect.around(label.centre(), 24, 32)).grown(11, 7);
        shapes.add(new Shape.Box(ring, 23, Ink.HIGHLIGHT, Ink.ROLE));
      }
    }
    return shapes;
  }
}
