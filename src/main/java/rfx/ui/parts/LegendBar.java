package rfx.ui.parts;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Line;
import javafx.scene.shape.StrokeLineCap;
import rfx.explain.text.Glossary;
import rfx.explain.text.Marks;
import rfx.figure.Pen;
import rfx.figure.layout.Legend;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.ui.canvas.FigureCanvas;
import rfx.ui.core.Binder;
import rfx.ui.core.Workspace;

/** An entry for each kind of edge in the picture, and a menu of all that could be drawn. */
public final class LegendBar {
  private static final double LINE = 17;
  private static final int MOST_ENTRIES = 8;

  /**
   * A kind of edge.
   *
   * @param asked whether the legend asks for all such edges
   * @param toggled the legend that says the opposite
   */
  private record Entry(
      String id, String name, Relation look, String meaning, boolean asked, Legend toggled) {}

  private final FlowPane row = new FlowPane();
  private final MenuButton chooser = new MenuButton("Edges");
  private final ObjectProperty<Legend> legend;
  private final Menu menu;
  private final FigureCanvas canvas;
  private final Binder binder = new Binder();
  private List<Object> shown = List.of();

  /** It also fills a menu with its choices. */
  public LegendBar(ObjectProperty<Legend> legend, Menu menu, FigureCanvas canvas) {
    this.legend = legend;
    this.menu = menu;
    this.canvas = canvas;
    row.getStyleClass().add("legend");
    chooser.setId("legend-more");
    chooser.getStyleClass().addAll("flat", "small");
    chooser.setFocusTraversable(false);
    chooser.setPopupSide(Side.TOP);
    chooser.setTooltip(Definitions.tooltip("Choose the edges to draw"));
  }

  public Pane node() {
    return row;
  }

  public void bind(Workspace workspace) {
    binder.clear();
    binder.follow(() -> show(workspace.view().frame().marks()), canvas.figureProperty(), legend);
  }

  private void show(Marks marks) {

    Set<String> drawn = canvas.figure().links().map(LegendBar::idOf).collect(Collectors.toSet());
    List<Entry> entries = entries(marks);
    if (shown.equals(List.of(entries, drawn))) {
      return;
    }
    shown = List.of(entries, drawn);
    row.getChildren()
        .setAll(
            entries.stream()
                .filter(entry -> drawn.contains(entry.id()))
                .limit(MOST_ENTRIES)
                .map(this::button)
                .toList());
    row.getChildren().add(chooser);
    chooser.getItems().setAll(items(entries));
    menu.getItems().setAll(items(entries));
  }

  private static String idOf(Link link) {
    return !link.name().isEmpty()
        ? "named-" + link.name()
        : link.relation().isDependency() ? "dep" : link.relation().id();
  }

  private List<Entry> entries(Marks marks) {
    Legend now = legend.get();
    List<String> names = marks.named().map(Marks.Named::names).orElse(List.of());
    List<Entry> entries = new ArrayList<>();
    for (Relation relation : EnumSet.range(Relation.PO, Relation.FR)) {
      // A cat model has its own hb and sw, if any.
      if (names.isEmpty() || (relation != Relation.HB && relation != Relation.SW)) {
        entries.add(
            new Entry(
                relation.id(),
                relation.id(),
                relation,
                Glossary.meaningOf(relation),
                now.shows(relation),
                now.toggling(EnumSet.of(relation))));
      }
    }
    entries.add(
        new Entry(
            "dep",
            "dependencies",
            Relation.DATA,
            "A read's value goes into a later write's value (data), an address (addr) or a branch (ctrl).",
            now.shows(Relation.DATA),
            now.toggling(EnumSet.of(Relation.DATA, Relation.ADDR, Relation.CTRL))));
    // A step may light a relation that the model does not offer to draw.
    Stream<String> lit = canvas.figure().links().map(Link::name).filter(name -> !name.isEmpty());
    for (String name : Stream.concat(names.stream(), lit).distinct().toList()) {
      boolean asked = now.shows(name, marks);
      entries.add(
          new Entry(
              "named-" + name,
              name,
              Relation.like(name),
              "A relation that the model defines.",
              asked,
              now.withNamed(name, !asked)));
    }
    return entries;
  }

  private Node button(Entry entry) {
    Button button = new Button(entry.name(), sample(entry.look()));
    button.setId("legend-" + entry.id());
    button.getStyleClass().setAll("legend-entry");
    button.setMnemonicParsing(false);
    button.setFocusTraversable(false);
    button.setTooltip(
        Definitions.tooltip(
            entry.meaning()
                + (entry.asked() ? "\nClick to hide them." : "\nClick to draw them all.")));
    button.setOnAction(event -> legend.set(entry.toggled()));
    return button;
  }

  private List<MenuItem> items(List<Entry> entries) {
    List<MenuItem> items = new ArrayList<>();
    entries.forEach(entry -> items.add(item(entry.name(), entry.asked(), entry.toggled())));
    Legend now = legend.get();
    items.add(
        item(
            "implied edges, and unused initial writes",
            now.implied(),
            new Legend(now.relations(), !now.implied(), now.named())));
    return items;
  }

  private MenuItem item(String name, boolean on, Legend toggled) {
    CheckMenuItem item = new CheckMenuItem(name);
    item.setMnemonicParsing(false);
    item.setSelected(on);
    item.setOnAction(event -> legend.set(toggled));
    return item;
  }

  /** A stretch of a relation's line. */
  public static Node sample(Relation relation) {
    Pen pen = Pen.of(relation);
    Line line = new Line(0, 0, LINE, 0);
    line.getStyleClass().add("line-" + relation.id());
    line.setStrokeWidth(pen.width());
    line.setStrokeLineCap(StrokeLineCap.BUTT);
    if (pen.dash() > 0) {
      line.getStrokeDashArray().setAll(pen.dash(), pen.gap());
    }
    return line;
  }
}
