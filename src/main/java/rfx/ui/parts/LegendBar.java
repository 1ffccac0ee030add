package rfx.ui.parts;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.FlowPane;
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
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;

/** An entry for each kind of edge in the picture, and a menu of all that could be drawn. */
public final class LegendBar extends FlowPane {
  private static final double LINE = 17;
  private static final int MOST_ENTRIES = 8;
  private static final String DEPENDENCIES =
      "A read's value goes into a later write's value (data), an address (addr) or a branch (ctrl).";
  private static final String NAMED = "A relation that the model defines.";

  /**
   * A kind of edge.
   *
   * @param asked whether the legend asks for all such edges
   * @param toggled the legend that says the opposite
   */
  private record Entry(
      String id, String name, Relation look, String meaning, boolean asked, Legend toggled) {}

  @FXML private MenuButton chooser;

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
    Controls.load("legend", this);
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
    Stream<Entry> used = entries.stream().filter(entry -> drawn.contains(entry.id()));
    getChildren().setAll(used.limit(MOST_ENTRIES).map(this::button).toList());
    getChildren().add(chooser);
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
        entries.add(entry(relation.id(), relation.id(), Glossary.meaningOf(relation), relation));
      }
    }
    entries.add(
        entry("dep", "dependencies", DEPENDENCIES, Relation.DATA, Relation.ADDR, Relation.CTRL));
    // A step may light a relation that the model does not offer to draw.
    Stream<String> lit = canvas.figure().links().map(Link::name).filter(name -> !name.isEmpty());
    for (String name : Stream.concat(names.stream(), lit).distinct().toList()) {
      boolean asked = now.shows(name, marks);
      Legend toggled = now.withNamed(name, !asked);
      entries.add(new Entry("named-" + name, name, Relation.like(name), NAMED, asked, toggled));
    }
    return entries;
  }

  /** An entry for some relations that are shown and hidden together. */
  private Entry entry(String id, String name, String meaning, Relation first, Relation... more) {
    Legend now = legend.get();
    return new Entry(
        id, name, first, meaning, now.shows(first), now.toggling(EnumSet.of(first, more)));
  }

  private Node button(Entry entry) {
    Button button = new Button(entry.name(), sample(entry.look()));
    button.setId("legend-" + entry.id());
    String how = entry.asked() ? "\nClick to hide them." : "\nClick to draw them all.";
    button.setTooltip(Definitions.tooltip(entry.meaning() + how));
    return Controls.chip(button, () -> legend.set(entry.toggled()), "legend-entry");
  }

  private List<MenuItem> items(List<Entry> entries) {
    List<MenuItem> items = new ArrayList<>();
    entries.forEach(entry -> items.add(item(entry.name(), entry.asked(), entry.toggled())));
    Legend now = legend.get();
    Legend toggled = new Legend(now.relations(), !now.implied(), now.named());
    items.add(item("implied edges, and unused initial writes", now.implied(), toggled));
    return items;
  }

  private MenuItem item(String name, boolean on, Legend toggled) {
    return Controls.item(name, on, () -> legend.set(toggled));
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
