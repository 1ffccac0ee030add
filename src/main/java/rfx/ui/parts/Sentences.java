package rfx.ui.parts;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import rfx.explain.text.Glossary;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;

/** Sets sentences and tables whose names and lines light the picture under the mouse. */
public record Sentences(Workspace workspace) {
  private static final double INDENT = 14;

  public TextFlow flow(Sentence sentence, String styleClass) {
    TextFlow flow = Controls.styled(new TextFlow(), "sentence", styleClass);
    flow.setAccessibleText(sentence.text());
    for (Sentence.Part part : sentence.parts()) {
      if (part instanceof Sentence.Words || part instanceof Sentence.Tick) {
        Definitions.append(flow, typeset(part.text()));
        continue;
      }
      Text text = Definitions.words(part.text());
      if (part instanceof Sentence.EventName name) {
        text.getStyleClass().add("event-name");
        text.setOnMouseEntered(event -> workspace.hovered.set(Set.of(name.event())));
        text.setOnMouseExited(event -> workspace.hovered.set(Set.of()));
        text.setOnMouseClicked(event -> workspace.selection.set(List.of(name.event())));
        flow.getChildren().add(text);
      } else if (part instanceof Sentence.RelationName name) {
        text.getStyleClass().add("ink-" + name.relation().id());
        Definitions.appendTerm(flow, text, Glossary.meaningOf(name.relation()));
      }
    }
    return flow;
  }

  public Node line(Line line) {
    TextFlow flow = flow(line.sentence(), "detail");
    VBox.setMargin(flow, new Insets(0, 0, 0, INDENT * line.depth()));
    if (!line.links().isEmpty()) {
      flow.getStyleClass().add("lighting");
      flow.setOnMouseEntered(event -> workspace.light(line.links()));
      flow.setOnMouseExited(event -> workspace.preview.set(Optional.empty()));
    }
    return flow;
  }

  Node table(Table table) {
    GridPane grid = new GridPane();
    grid.getStyleClass().add("state-table");
    ColumnConstraints unbroken = new ColumnConstraints();
    unbroken.setMinWidth(GridPane.USE_PREF_SIZE);
    grid.getColumnConstraints().add(unbroken);
    for (int column = 0; column < table.header().size(); column++) {
      if (!table.header().get(column).isEmpty()) {
        grid.add(Definitions.flow(table.header().get(column), "column-title"), column, 0);
      }
      for (int row = 0; row < table.rows().size(); row++) {
        Sentence cell = table.rows().get(row).get(column);
        grid.add(flow(cell, styleOf(cell)), column, row + 1);
      }
    }
    return new VBox(Definitions.flow(table.title(), "section-title"), grid);
  }

  private static String styleOf(Sentence cell) {
    return cell.parts().size() == 1 && cell.parts().get(0) instanceof Sentence.Tick tick
        ? tick.yes() ? "yes" : "no"
        : "entry";
  }

  /** Sentences quote code in backticks, as suits a terminal. */
  public static String typeset(String text) {
    return text.replaceAll("`([^`]*)`", "“$1”");
  }
}
