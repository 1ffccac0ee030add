package rfx.ui.parts;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.*;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import rfx.check.cat.syntax.Place;
import rfx.explain.cat.Folds;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.ui.core.Controls;
import rfx.ui.core.Unfolder;

/** A cat model's reasons as a tree. A click on a line unfolds its edge and shows its definition. */
record Derivations(Sentences sentences, Unfolder unfolder) {
  private static final double INDENT = 9;
  private static final int MOST_INDENTS = 8;
  private static final int LONGEST_DEFINITION = 900;

  List<Node> nodes() {
    Folds folds = unfolder.folds();
    List<Node> nodes = new ArrayList<>();
    for (int index = 0; index < folds.lines().size(); index++) {
      if (folds.isVisible(index)) {
        Line line = folds.lines().get(index);
        Sentence unquoted = line.sentence().withoutQuotes();
        int first = nodes.size();
        if (!unquoted.parts().isEmpty()) {
          nodes.add(row(folds, index, new Line(unquoted, 0, line.links())));
        }
        if (!line.sources().isEmpty()
            && (unquoted.parts().isEmpty() || index == unfolder.current())) {
          nodes.add(definition(line.sources()));
        }
        Insets indent = new Insets(0, 0, 0, INDENT * Math.min(MOST_INDENTS, line.depth()));
        nodes.subList(first, nodes.size()).forEach(node -> VBox.setMargin(node, indent));
      }
    }
    return nodes;
  }

  private Node row(Folds folds, int index, Line line) {
    Node text = sentences.line(line);
    HBox.setHgrow(text, Priority.ALWAYS);
    boolean opens = folds.canOpen(index);
    if (!opens
        && folds.lines().get(index).sources().isEmpty()
        && line.links().isEmpty()
        && folds.parentOf(index) < 0) {
      return text;
    }
    FontIcon handle =
        new FontIcon(folds.open().contains(index) ? Feather.CHEVRON_DOWN : Feather.CHEVRON_RIGHT);
    handle.setVisible(opens || !folds.lines().get(index).sources().isEmpty());
    HBox.setMargin(handle, new Insets(2, 0, 0, 0));
    HBox row = Controls.named("fold-" + index, Controls.styled(new HBox(handle, text), "fold"));
    row.setOnMouseClicked(click -> unfolder.toggle(index));
    return row;
  }

  /** The text of the first place, with the other places in it lit. */
  private Node definition(List<Place> places) {
    Place whole = places.get(0);
    int end = Math.min(whole.end(), whole.start() + LONGEST_DEFINITION);
    TextFlow code = new TextFlow();
    for (int from = whole.start(), to; from < end; from = to) {
      boolean applies = applies(places, from);
      to = from + 1;
      while (to < end && applies(places, to) == applies) {
        to++;
      }
      String piece = whole.file().text().substring(from, to).replaceAll("\n\\s+", "\n  ");
      Text text = new Text(piece + (to == end && end < whole.end() ? "…" : ""));
      code.getChildren().add(Controls.styled(text, applies ? "applies" : "words"));
    }
    Hyperlink source = new Hyperlink(whole.where());

    source.setFocusTraversable(false);
    source.setDisable(whole.file().builtIn());
    source.setOnAction(event -> sentences.workspace().services.workspaces().showDefinition(places));
    VBox box = Controls.styled(new VBox(code, source), "definition");
    box.setAccessibleText(whole.text());
    return box;
  }

  private static boolean applies(List<Place> places, int offset) {
    return Place.innermost(places.subList(1, places.size())).stream()
        .anyMatch(part -> part.contains(new Place(places.get(0).file(), offset, offset + 1)));
  }
}
