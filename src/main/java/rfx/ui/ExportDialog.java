package rfx.ui;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javafx.fxml.FXML;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Spinner;
import javafx.stage.Stage;
import rfx.ui.Exports.Subject;
import rfx.ui.core.Fxml;
import rfx.ui.core.Workspace;

/** Asks what to export, and in which format. */
final class ExportDialog {
  private static final ButtonType EXPORT = new ButtonType("Export…", ButtonBar.ButtonData.OK_DONE);

  @FXML private ChoiceBox<String> subject;
  @FXML private ChoiceBox<String> format;
  @FXML private Spinner<Double> scale;
  @FXML private CheckBox transparent;

  private final Dialog<ButtonType> dialog = new Dialog<>();
  private final Workspace workspace;
  private final Exports exports;
  private final List<Subject> offered;

  ExportDialog(Stage owner, Workspace workspace) {
    this.workspace = workspace;
    exports = new Exports(workspace);
    offered = Arrays.stream(Subject.values()).filter(exports::offers).toList();
    Placement.over(owner, dialog);
    dialog.setTitle("Export");
    dialog.getDialogPane().setContent(Fxml.load("export", this));
    dialog.getDialogPane().getButtonTypes().setAll(ButtonType.CANCEL, EXPORT);
    subject.getItems().setAll(offered.stream().map(Subject::label).toList());
    subject
        .getSelectionModel()
        .selectedIndexProperty()
        .addListener((property, old, now) -> offerFormats());
    format
        .getSelectionModel()
        .selectedIndexProperty()
        .addListener((property, old, now) -> offerOptions());
  }

  void show() {
    if (offered.isEmpty()) {
      workspace.services.status().set("There is nothing to export yet.");
      return;
    }
    subject.getSelectionModel().selectFirst();
    if (dialog.showAndWait().filter(EXPORT::equals).isPresent()) {
      String name = workspace.name.get().replaceFirst("\\.\\w+$", "") + "." + extension();
      workspace.services.dialogs().chooseTarget(name).ifPresent(this::exportTo);
    }
  }

  /** A name that the user ended with another possible extension gets that format. */
  private void exportTo(Path file) {
    String typed =
        String.valueOf(file.getFileName()).replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
    exports.toFile(
        file,
        chosen(),
        chosen().extensions().contains(typed) ? typed : extension(),
        scale.getValue(),
        transparent.isSelected());
  }

  private Subject chosen() {
    return offered.get(subject.getSelectionModel().getSelectedIndex());
  }

  private String extension() {
    return chosen().extensions().get(Math.max(0, format.getSelectionModel().getSelectedIndex()));
  }

  private void offerFormats() {
    format.getSelectionModel().clearSelection();
    format.getItems().setAll(chosen().extensions().stream().map(this::describe).toList());
    format.getSelectionModel().selectFirst();
  }

  private String describe(String extension) {
    boolean steps = chosen() == Subject.KEY_STEPS || chosen() == Subject.ALL_STEPS;
    return switch (extension) {
      case "tex" ->
          chosen() == Subject.TABLE
              ? "LaTeX"
              : steps ? "Beamer, a complete document" : "TikZ, a complete document";
      case "tikz" -> steps ? "Beamer, the frame alone" : "TikZ, a snippet";
      case "html" -> "HTML, one file that works offline";
      case "md" -> "Markdown";
      case "graphml" -> "GraphML";
      case "rfx" -> "rfx";
      default -> extension.toUpperCase(Locale.ROOT);
    };
  }

  private void offerOptions() {
    scale.setDisable(!extension().equals("png"));
    transparent.setDisable(!extension().matches("png|svg"));
  }
}
