package rfx.ui.lesson;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javafx.fxml.FXML;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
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

  @FXML private Pane diagram;
  @FXML private Pane footer;

  private final MapWorkspace workspace;
  private final Map<Model, Cell> places = MapLink.places();

  public MapPage(MapWorkspace workspace) {
    super(workspace, "Map", 300);
    this.workspace = workspace;
    put(Area.EDITOR, Controls.load("map", this));
    put(Area.FOOTER, footer);
    Map<Set<Model>, List<Integer>> stepsByPair = new LinkedHashMap<>();
    for (MapLink link : workspace.links) {
      stepsByPair
          .computeIfAbsent(Set.of(link.strict(), link.lax()), pair -> new ArrayList<>())
          .add(workspace.links.indexOf(link));
    }
    stepsByPair.values().forEach(this::addLink);
    places.keySet().forEach(this::addModel);
    addCaption(0, "strict-reasons");
    addCaption(1, "lax-reasons");
  }

  private Point2D placeOf(Model model) {
    Cell place = requireNonNull(places.get(model));
    return new Point2D(place.column(), place.row());
  }

  /** Models of which neither includes the other have a step for each direction, and one line. */
  private void addLink(List<Integer> steps) {
    MapLink link = workspace.links.get(steps.get(0));
    Point2D from = placeOf(link.strict());
    Point2D to = placeOf(link.lax());
    Runnable next =
        () ->
            workspace.goTo(steps.get((steps.indexOf(workspace.view().step()) + 1) % steps.size()));
    Button dot = add(Controls.chip(new Button(), next, "map-dot"), from.midpoint(to), DOT, DOT);
    dot.setId("link-" + link.strict().id() + "-" + link.lax().id());
    dot.setFocusTraversable(true);
    dot.setAccessibleText(link.title());
    dot.setTooltip(Definitions.tooltip(link.title()));
    Line line = new Line(from.getX(), from.getY(), to.getX(), to.getY());
    line.getStyleClass().addAll("map-link", link.isInclusion() ? "inclusion" : "rivals");
    line.setOnMouseClicked(event -> next.run());
    diagram.getChildren().add(0, line);
    for (Node node : List.of(line, dot)) {
      binder.follow(
          () -> Controls.setState(node, "current", steps.contains(workspace.view().step())),
          workspace.viewProperty());
    }
  }

  private void addModel(Model model) {
    Button button =
        Controls.chip(new Button(model.label()), () -> workspace.visit(model), "map-model");
    add(button, placeOf(model), NODE_WIDTH, NODE_HEIGHT)
        .setTooltip(Definitions.tooltip(Glossary.meaningOf(model)));
    binder.follow(
        () -> {
          MapLink link = workspace.links.get(workspace.view().step());
          Controls.setState(button, "forbids", link.strict() == model);
          Controls.setState(button, "allows", link.lax() == model);
        },
        workspace.viewProperty());
  }

  private Button add(Button button, Point2D centre, double width, double height) {
    button.setMinSize(width, height);
    button.setPrefSize(width, height);
    button.relocate(centre.getX() - width / 2, centre.getY() - height / 2);
    diagram.getChildren().add(button);
    return button;
  }

  private void addCaption(int index, String id) {
    Caption caption = new Caption(workspace, id);
    caption.setPrefWidth(0);
    HBox.setHgrow(caption, Priority.ALWAYS);
    footer.getChildren().add(caption);
    workspace.sides.subscribe((old, frames) -> caption.show(frames.get(index), ""));
  }
}
