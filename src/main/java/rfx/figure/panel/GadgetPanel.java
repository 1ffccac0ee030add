package rfx.figure.panel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.explain.reduction.GadgetScript;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Script;
import rfx.explain.steps.Walkthrough;
import rfx.explain.text.Marks;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.layout.Composer;
import rfx.figure.layout.GadgetLayout;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Slack;
import rfx.figure.layout.Spacing;
import rfx.graph.Cell;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.reduction.TriangleGadget;
import rfx.reduction.TriangleGadget.Bridge;
import rfx.reduction.TriangleGadget.Triangle;

/** The triangle gadget's execution, with hb edges drawn directly as in Fig. 10. */
public final class GadgetPanel implements Panel {
  /** With more edges than this, a whole gadget is too small to read. */
  public static final int MOST_LEGIBLE_EDGES = 60;

  private final TriangleGadget gadget;
  private final GadgetLayout layout;
  private final boolean helpers;
  private final Optional<Triangle> slice;
  private final Set<Link> standing = new LinkedHashSet<>();
  private final Map<Link, Bridge> bridgeOf = new HashMap<>();
  private final Composer composer;
  private final Rect bounds;

  /**
   * How to show a gadget.
   *
   * @param helpers whether to show the writes and reads that realise each hb edge
   * @param slice whether to show only the triangle that the checker found
   * @param places where vertices were put, by name
   */
  public record Options(boolean helpers, boolean slice, Map<String, Cell> places) {}

  private GadgetPanel(
      TriangleGadget gadget, boolean helpers, Optional<Triangle> slice, Optional<Spacing> spacing) {
    this.gadget = gadget;
    this.helpers = helpers;
    this.slice = slice;
    layout = new GadgetLayout(gadget, helpers, slice, spacing);
    for (Bridge bridge : layout.bridges()) {
      standing.addAll(linksOf(bridge));
      bridgeOf.put(bridge.link(), bridge);
      bridgeOf.put(new Link(Relation.RF, bridge.write(), bridge.read()), bridge);
    }
    Execution execution = gadget.execution();
    layout.events().stream()
        .filter(event -> gadget.partOf(event).isPresent() && execution.reads(event))
        .map(read -> new Link(Relation.RF, execution.writerOf(read), read))
        .filter(link -> layout.events().contains(link.from()))
        .forEach(standing::add);
    List<Rect> boxes = layout.events().stream().map(layout::boxOf).toList();
    composer =
        boxes.size() <= GraphLayout.MOST_SMALL
            ? new Composer(layout, boxes, List.of(), standing, Map.of())
            : new Composer(layout, Map.of());
    bounds = composer.cover(boxes.stream().reduce(Rect::union).orElse(new Rect(0, 0, 1, 1)));
  }

  /** The reduction and a checker's run: the graph on the left, its execution on the right. */
  public static Story story(TriangleGadget gadget, Walkthrough run, Options options) {
    Script script = GadgetScript.of(gadget, run);
    Optional<Triangle> slice =
        options.slice() ? gadget.triangleOf(script.last().marks().lit()) : Optional.empty();
    Panel input = new UndirectedPanel(gadget, options.places());
    Panel output = new GadgetPanel(gadget, options.helpers(), slice, Optional.empty());
    return new Story("Triangle gadget", script, List.of(input, output));
  }

  private List<Link> linksOf(Bridge bridge) {
    return helpers
        ? List.of(
            new Link(Relation.PO, bridge.from(), bridge.write()),
            new Link(Relation.RF, bridge.write(), bridge.read()),
            new Link(Relation.PO, bridge.read(), bridge.to()))
        : List.of(bridge.link());
  }

  @Override
  public Rect bounds() {
    return bounds;
  }

  @Override
  public Optional<Slack> slack() {
    return slice.isPresent() ? Optional.empty() : Optional.of(layout.slack());
  }

  @Override
  public Panel spaced(Spacing spacing) {
    return new GadgetPanel(gadget, helpers, slice, Optional.of(spacing));
  }

  @Override
  public @Nullable Point locate(int event) {
    return layout.events().contains(event) ? layout.centreOf(event) : null;
  }

  @Override
  public Figure figure(int step, Frame frame, Rect window) {
    Marks marks = frame.marks();
    if (gadget.triangleOf(marks.lit()).isPresent()) {
      // The path itself says more here than the checker's one hb edge along it.
      List<Link> cycle = new ArrayList<>(marks.grounds());
      marks.lit().stream().filter(link -> link.relation() != Relation.HB).forEach(cycle::add);
      marks = marks.lighting(shown(cycle), List.of());
    } else if (marks.dimsRest()) {
      marks = marks.lighting(shown(marks.lit()), shown(marks.grounds()));
    }
    Marks now = marks.withTags(frame.kind() == Frame.Kind.TIMESTAMPS ? Map.of() : marks.tags());
    Set<Link> links = new LinkedHashSet<>(standing);
    Stream.of(now.inferred(), now.chosen(), now.lit(), now.grounds())
        .forEach(more -> links.addAll(shown(more)));
    links.removeIf(link -> !now.isPresent(link.from()) || !now.isPresent(link.to()));
    List<Shape> shapes = new ArrayList<>();
    if (slice.isPresent()) {
      shapes.add(new Shape.Box(layout.sliceCore(), 0, Ink.REGION, null));
    }
    Set<Link> chosen = Set.copyOf(now.chosen());
    Set<Integer> events = new LinkedHashSet<>(layout.events());
    events.removeIf(event -> !now.isPresent(event));
    Predicate<Link> inferred = link -> link.relation() == Relation.MO && !chosen.contains(link);
    shapes.addAll(composer.compose(events, links, now, inferred));
    return Figure.of(shapes);
  }

  /** A checker's edges in the terms of this picture. */
  private List<Link> shown(List<Link> links) {
    List<Link> shown = new ArrayList<>();
    for (Link link : links) {
      Bridge bridge = bridgeOf.get(link);
      if (bridge != null) {
        shown.addAll(linksOf(bridge));
      } else if (standing.contains(link)
          || (link.relation() != Relation.PO
              && layout.events().contains(link.from())
              && layout.events().contains(link.to()))) {
        shown.add(link);
      }
    }
    return shown;
  }
}
