package rfx.figure.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import rfx.figure.Face;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Text;
import rfx.figure.Text.Level;
import rfx.reduction.TriangleGadget;
import rfx.reduction.TriangleGadget.Bridge;
import rfx.reduction.TriangleGadget.Part;
import rfx.reduction.TriangleGadget.Role;
import rfx.reduction.TriangleGadget.Triangle;

/** Where the gadget's events stand: in layers by role, or as the slice of Fig. 10. */
public final class GadgetLayout implements Nodes {
  private static final double LAYER = 78;
  private static final double LOWEST_LAYER = 58;
  private static final double SLICE_COLUMN = 125;
  private static final double SLICE_ROW = 52;
  private static final double HELPER_SCALE = 2.1;
  private static final int LABELS_MEASURED = 60;

  private final TriangleGadget gadget;
  private final double scale;
  private final Spacing spacing;
  private final Map<Integer, Point> centres = new TreeMap<>();
  private final Map<Integer, Text> labels = new HashMap<>();
  private final List<Bridge> bridges = new ArrayList<>();

  public GadgetLayout(
      TriangleGadget gadget, boolean helpers, Optional<Triangle> slice, Optional<Spacing> wanted) {
    this.gadget = gadget;
    scale = helpers ? HELPER_SCALE : 1;
    double width = Math.max(widestLayer() * (widestLabel() + 44), 440) * Math.sqrt(scale);
    double down = Math.max(LAYER, Math.min(2.5 * LAYER, width / 12)) * scale;
    spacing = wanted.orElse(new Spacing(width / widestLayer(), down));
    slice.ifPresentOrElse(this::placeSlice, this::placeLayers);
    gadget.bridges().stream()
        .filter(bridge -> centres.containsKey(bridge.from()) && centres.containsKey(bridge.to()))
        .forEach(bridges::add);
    for (Bridge bridge : helpers ? bridges : List.<Bridge>of()) {
      centres.put(bridge.write(), centreOf(bridge.from()).towards(centreOf(bridge.to()), 0.34));
      centres.put(bridge.read(), centreOf(bridge.from()).towards(centreOf(bridge.to()), 0.66));
    }
  }

  private int widestLayer() {
    return Math.max(1, Math.max(gadget.graph().vertices().size(), gadget.graph().edges().size()));
  }

  private double widestLabel() {
    return gadget.parts().stream()
        .skip(Math.max(0, gadget.parts().size() - LABELS_MEASURED))
        .mapToDouble(part -> labelOf(part).width())
        .max()
        .orElse(0);
  }

  /** Of the layers; the slice has a fixed shape. */
  public Slack slack() {
    Spacing tightest = new Spacing((widestLabel() + 16) * Math.sqrt(scale), LOWEST_LAYER * scale);
    return new Slack(
        spacing, tightest, new Rect(0, 0, widestLayer() - 1, Role.values().length - 1));
  }

  private void placeLayers() {
    List<Part> parts = gadget.parts();
    double width = spacing.across() * widestLayer();
    double y = 0;
    for (Role role : Role.values()) {
      // Sorted so that the edges to the layer above cross little.
      Comparator<Part> order =
          role == Role.EDGE
              ? Comparator.comparingInt((Part part) -> part.alpha() + part.beta())
                  .thenComparingInt(Part::beta)
              : Comparator.comparingInt(Part::alpha).thenComparingInt(Part::beta);
      List<Part> row = parts.stream().filter(part -> part.role() == role).sorted(order).toList();
      for (int i = 0; i < row.size(); i++) {
        centres.put(
            gadget.eventOf(row.get(i)), new Point(width * ((i + 0.5) / row.size() - 0.5), y));
      }
      y += spacing.down();
    }
  }

  private void placeSlice(Triangle triangle) {
    int a = triangle.alpha();
    int b = triangle.beta();
    int c = triangle.gamma();
    put(Role.EDGE, a, c, 0, 0);
    put(Role.READ_JUNCTION, a, a, -1.15, 0.55);
    put(Role.WRITE_JUNCTION, c, c, 1.15, 0.55);
    put(Role.VERTEX_WRITE, b, b, 0, 1.55);
    put(Role.EDGE_READ, a, b, -1.15, 2.1);
    put(Role.EDGE_WRITE, b, c, 1.15, 2.1);
    put(Role.EDGE, a, b, -2.3, 0);
    put(Role.EDGE, b, c, 2.3, 0);
    put(Role.EDGE_READ, a, c, -2.3, 2.1);
    put(Role.EDGE_WRITE, a, c, 2.3, 2.1);
  }

  private void put(Role role, int alpha, int beta, double column, double row) {
    centres.put(
        gadget.eventOf(new Part(role, alpha, beta)),
        new Point(column * SLICE_COLUMN * Math.sqrt(scale), row * SLICE_ROW * scale));
  }

  /** The grey area of Fig. 10, round the events of the cycle. */
  public Rect sliceCore() {
    double half = 1.15 * SLICE_COLUMN * Math.sqrt(scale) + 42;
    return new Rect(-half, -26, half, 2.1 * SLICE_ROW * scale + 26);
  }

  public Set<Integer> events() {
    return centres.keySet();
  }

  public List<Bridge> bridges() {
    return bridges;
  }

  @Override
  public Point centreOf(int event) {
    return Objects.requireNonNull(centres.get(event));
  }

  @Override
  public Text labelOf(int event) {
    return labels.computeIfAbsent(
        event, key -> gadget.partOf(key).map(this::labelOf).orElseGet(() -> helperLabel(key)));
  }

  private Text helperLabel(int event) {
    return Text.of(gadget.execution().reads(event) ? "r" : "w", Face.MONO, EventLabels.SMALL);
  }

  private Text labelOf(Part part) {
    String alpha = EventLabels.shortened(gadget.graph().vertices().get(part.alpha()));
    String beta = EventLabels.shortened(gadget.graph().vertices().get(part.beta()));
    boolean read = part.role() == Role.EDGE_READ || part.role() == Role.READ_JUNCTION;
    Text letter = Text.of(read ? "r" : "w", Face.MONO, EventLabels.SIZE);
    return switch (part.role()) {
      case VERTEX_WRITE -> letter.plus(alpha, Face.ROMAN, Level.SUB);
      case WRITE_JUNCTION, READ_JUNCTION ->
          letter.plus("Jxn", Face.SANS).plus(alpha, Face.ROMAN, Level.SUB);
      case EDGE_WRITE ->
          letter.plus(alpha, Face.ROMAN, Level.SUB).plus(beta, Face.ROMAN, Level.ABOVE);
      case EDGE_READ ->
          letter.plus(beta, Face.ROMAN, Level.SUB).plus(alpha, Face.ROMAN, Level.ABOVE);
      case EDGE ->
          Text.of("e", Face.ITALIC, EventLabels.SIZE)
              .plus("(" + alpha + "," + beta + ")", Face.ROMAN, Level.SUB);
    };
  }
}
