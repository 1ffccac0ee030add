package rfx.ui.lesson;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import rfx.program.Program;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.lesson.ExhibitWorkspace.Source;

/** A program's text. Threads that blank lines part stand side by side, unless it has a main. */
final class ListingView extends ScrollPane {
  private static final Map<Program.Form, Integer> LINES_PER_SCREEN =
      Map.of(Program.Form.FRAGMENT, 40, Program.Form.LITMUS, 47, Program.Form.PROGRAM, 54);
  private static final int LETTERS_BESIDE = 6;
  private static final double LETTER_WIDTH = 0.602;
  private static final double SMALLEST_TYPE = 11;
  private static final Pattern COLOURED =
      Pattern.compile(
          "(//.*)|\\b(?i:(?:memory_order_)?(?:relaxed|acquire|release|acq_?rel|seq_?cst))\\b");

  @FXML private FlowPane blocks;

  private final ExhibitWorkspace workspace;
  private final Map<Integer, Node> rows = new HashMap<>();

  ListingView(ExhibitWorkspace workspace, Binder binder) {
    this.workspace = workspace;
    Controls.load("listing", this);
    // Later, since a size that changes during a layout is not heeded.
    blocks
        .heightProperty()
        .subscribe((old, now) -> Platform.runLater(() -> setPrefHeight(blocks.getHeight() + 2)));
    vbarPolicyProperty()
        .bind(
            Bindings.when(prefHeightProperty().greaterThan(maxHeightProperty()))
                .then(ScrollPane.ScrollBarPolicy.AS_NEEDED)
                .otherwise(ScrollPane.ScrollBarPolicy.NEVER));
    binder.follow(
        () -> workspace.source.get().ifPresent(this::fitType),
        widthProperty(),
        sceneProperty().flatMap(Scene::heightProperty),
        workspace.source);
    binder.follow(this::fill, workspace.source);
    binder.follow(this::light, workspace.hovered, workspace.viewProperty(), workspace.source);
  }

  /** The numbers of the lines of each block. */
  private static List<List<Integer>> blocksOf(Source source) {
    List<String> lines = source.text().lines().toList();
    List<List<Integer>> all = new ArrayList<>(List.of(new ArrayList<>()));
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isBlank() && source.program().style().form() != Program.Form.PROGRAM) {
        all.add(new ArrayList<>());
      } else {
        all.get(all.size() - 1).add(i + 1);
      }
    }
    return all.stream().filter(block -> !block.isEmpty()).toList();
  }

  private void fill() {
    Controls.setShown(this, workspace.source.get().isPresent());
    rows.clear();
    blocks.getChildren().clear();
    workspace.source.get().ifPresent(this::fill);
  }

  private void fill(Source source) {
    setAccessibleText(source.text());
    List<String> lines = source.text().lines().toList();
    for (List<Integer> numbers : blocksOf(source)) {
      numbers.forEach(number -> rows.put(number, rowOf(number, lines.get(number - 1))));
      blocks.getChildren().add(new VBox(numbers.stream().map(rows::get).toArray(Node[]::new)));
    }
  }

  /** The largest type at which all blocks stand side by side. */
  private void fitType(Source source) {
    List<String> lines = source.text().lines().toList();
    int letters = LETTERS_BESIDE;
    for (List<Integer> block : blocksOf(source)) {
      letters +=
          LETTERS_BESIDE
              + block.stream().mapToInt(each -> lines.get(each - 1).length()).max().orElse(0);
    }
    double wide = getWidth() / (letters * LETTER_WIDTH);
    double screen = getScene() == null ? 0 : getScene().getHeight();
    double high = screen / LINES_PER_SCREEN.getOrDefault(source.program().style().form(), 1);
    blocks.setStyle("-fx-font-size: " + (int) Math.max(SMALLEST_TYPE, Math.min(wide, high)) + "px");
  }

  private static Node rowOf(int number, String line) {
    Label gutter = Controls.styled(new Label(String.format("%2d ", number)), "gutter");
    HBox row = Controls.styled(new HBox(gutter), "listing-row");
    int at = 0;
    for (Matcher token = COLOURED.matcher(line); token.find(); at = token.end()) {
      row.getChildren().add(piece(line.substring(at, token.start()), "plain"));
      row.getChildren().add(piece(token.group(), token.group(1) == null ? "mode" : "comment"));
    }
    row.getChildren().add(piece(line.substring(at), "plain"));
    return row;
  }

  private static Text piece(String code, String style) {
    return Controls.styled(new Text(code.replace("\t", "  ")), style);
  }

  private void light() {
    Set<Integer> lit = workspace.litLines();
    rows.forEach((line, row) -> Controls.setState(row, "lit", lit.contains(line)));
    Controls.setState(this, "alone", workspace.view().story().panels().isEmpty());
    if (workspace.hovered.get().isEmpty()) {
      lit.stream()
          .min(Integer::compare)
          .ifPresent(line -> setVvalue((line - 1.0) / Math.max(1, rows.size() - 1)));
    }
  }
}
