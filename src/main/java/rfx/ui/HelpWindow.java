package rfx.ui;

import java.util.List;
import java.util.Map;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import rfx.check.Definition;
import rfx.explain.text.Glossary;
import rfx.explain.text.Terms;
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.Model;
import rfx.ui.core.Command;
import rfx.ui.core.Controls;
import rfx.ui.core.Placement;
import rfx.ui.core.Theme;
import rfx.ui.parts.LegendBar;

/**
 * Help. Its shortcuts come from the menus and its terms from the models, so neither can go stale.
 */
final class HelpWindow {
  @FXML private GridPane shortcuts;
  @FXML private GridPane relations;
  @FXML private GridPane terms;
  @FXML private GridPane axioms;
  @FXML private GridPane models;

  private HelpWindow() {}

  static void show(Stage owner, Keys keys) {
    HelpWindow help = new HelpWindow();
    Stage stage = new Stage();
    Placement.over(owner, stage);
    stage.setTitle("rfx help");
    stage.setScene(Theme.dress(new Scene(Controls.load("help", help))));
    stage.addEventFilter(
        KeyEvent.KEY_PRESSED,
        key -> {
          if (key.getCode() == KeyCode.ESCAPE) {
            stage.close();
          }
        });
    help.fill(keys);
    stage.show();
  }

  private void fill(Keys keys) {
    for (Map.Entry<Command, MenuItem> item : keys.items().entrySet()) {
      String text = item.getValue().getText().replace("_", "").replace("…", "");
      keys.shortcutOf(item.getKey())
          .ifPresent(key -> add(shortcuts, term(key.getDisplayText()), text));
    }
    for (Relation relation : Relation.values()) {
      Label name = term(relation.id());
      name.setGraphic(LegendBar.sample(relation));
      add(relations, name, Glossary.meaningOf(relation));
    }
    Terms.WORDS.forEach(each -> add(terms, term(each.name()), each.meaning()));
    Terms.SYMBOLS.forEach(each -> add(axioms, term(each.name()), each.meaning()));
    for (Axiom axiom : Axiom.values()) {
      add(axioms, term(axiom.label()), axiom.formula() + "\n" + axiom.meaning());
    }
    for (Model model : Model.values()) {
      List<String> axioms = Definition.of(model).axioms().stream().map(Axiom::label).toList();
      add(
          models,
          term(model.label()),
          Glossary.meaningOf(model)
              + (axioms.isEmpty() ? "" : "\nAxioms: " + String.join(", ", axioms) + "."));
    }
  }

  private static Label term(String text) {
    Label label = Controls.label(text, "term");
    label.setMinWidth(Region.USE_PREF_SIZE);
    return label;
  }

  private static void add(GridPane grid, Node term, String meaning) {
    grid.addRow(grid.getRowCount(), term, Controls.label(meaning, "meaning"));
  }
}
