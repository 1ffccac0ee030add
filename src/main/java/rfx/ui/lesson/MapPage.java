package rfx.ui.lesson;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Line;
import rfx.explain.text.Glossary;
import rfx.graph.Cell;
import rfx.lesson.MapLink;
import rfx.model.Model;
import rfx.ui.core.Controls;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.parts.Definitions;

/** The models by strength on the left, and beside them the example of the chosen link. */
public final class MapPage extends Page {
  private static final double NODE_WIDTH = 68;
  private static final double NODE_HEIGHT = 26;
  private static final double DOT = 16;
  private static final double WIDTH = 300;

  private final MapWorkspace workspace;
  private final Map<Model, Cell> places = MapLink.places();
  private final Pane diagram = new Pane();
  private final ScrollPane scroll;
  private final HBox footer = new HBox();

  public MapPage(MapWorkspace workspace) {
    super(workspace, "Map", WIDTH);
    this.workspace = workspace;
    diagram.getStyleClass().add("model-map");
    for (MapLink link : workspace.links) {
      List<Integer> between = indicesBetween(link.strict(), link.lax());
      if (workspace.links.get(between.get(0)).equals(link)) {
        addLink(link, between);
      }
    }
    places.keySet().forEach(this::addModel);
    VBox column =
        new VBox(
            diagram,
            Controls.label(
                "A model allows all that those above it on a line do, and more. Click a link for"
                    + " the smallest example. A dashed link has one for each direction.",
                "how"));
    column.getStyleClass().add("map-column");
    scroll = new ScrollPane(column);
    scroll.setId("editor");
    scroll.setFitToWidth(true);
    scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    addCaption(0, "strict-reasons");
    addCaption(1, "lax-reasons");
    put(Area.EDITOR, scroll);
    put(Area.FOOTER, footer);
  }

  private Point2D placeOf(Model model) {
    Cell place = requireNonNull(places.get(model));
    return new Point2D(place.column(), place.row());
  }

  private List<Integer> indicesBetween(Model one, Model other) {
    return IntStream.range(0, workspace.links.size())
        .filter(
            index ->
                Set.of(one, other)
                    .equals(
                        Set.of(
                            workspace.links.get(index).strict(), workspace.links.get(index).lax())))
        .boxed()
        .toList();
  }

  private void addLink(MapLink link, List<Integer> steps) {
    Point2D from = placeOf(link.strict());
    Point2D to = placeOf(link.lax());
    Line line = new Line(from.getX(), from.getY(), to.getX(), to.getY());
    line.getStyleClass().addAll("map-link", link.isInclusion() ? "inclusion" : "rivals");
    Button dot = button("", "map-dot", from.midpoint(to), DOT, DOT);
    dot.setId("link-" + link.strict().id() + "-" + link.lax().id());
    dot.setAccessibleText(link.title());
    dot.setTooltip(Definitions.tooltip(link.title()));
    dot.setOnAction(
        event ->
            workspace.goTo(steps.get((steps.indexOf(workspace.view().step()) + 1) % steps.size())));
    line.setOnMouseClicked(event -> dot.fire());
    binder.follow(
        () ->
            List.of(line, dot)
                .forEach(
                    node ->
                        Controls.setState(
                            node, "current", steps.contains(workspace.view().step()))),
        workspace.viewProperty());
    diagram.getChildren().add(0, line);
    diagram.getChildren().add(dot);
  }

  private void addModel(Model model) {
    Button button = button(model.label(), "map-model", placeOf(model), NODE_WIDTH, NODE_HEIGHT);
    button.setTooltip(Definitions.tooltip(Glossary.meaningOf(model)));
    button.setFocusTraversable(false);
    button.setOnAction(event -> workspace.visit(model));
    binder.follow(
        () -> {
          MapLink link = workspace.links.get(workspace.view().step());
          button
              .getStyleClass()
              .setAll(
                  "map-model",
                  link.strict() == model ? "forbidden" : link.lax() == model ? "allowed" : "aside");
        },
        workspace.viewProperty());
    diagram.getChildren().add(button);
  }

  private static Button button(
      String text, String style, Point2D centre, double width, double height) {
    Button button = new Button(text);
    button.getStyleClass().setAll(style);
    button.setMinSize(width, height);
    button.setPrefSize(width, height);
    button.relocate(centre.getX() - width / 2, centre.getY() - height / 2);
    return button;
  }

  private void addCaption(int index, String id) {
    Caption caption = new Caption(workspace, id);
    caption.node().setPrefWidth(0);
    HBox.setHgrow(caption.node(), Priority.ALWAYS);
    footer.getChildren().add(caption.node());
    footer.getStyleClass().setAll("map-captions");
    binder.follow(
        () ->
            workspace.sides.get().stream()
                .skip(index)
                .findFirst()
                .ifPresent(frame -> caption.show(frame, "")),
        workspace.sides);
  }
}
