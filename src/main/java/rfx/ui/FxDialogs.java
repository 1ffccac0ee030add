package rfx.ui;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputDialog;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import rfx.ui.core.Controls;
import rfx.ui.core.Placement;
import rfx.ui.doc.Dialogs;

/** The platform's dialogs. */
final class FxDialogs implements Dialogs {
  private static final double WIDTH = 520;

  private final Stage owner;
  private @Nullable File folder;

  FxDialogs(Stage owner) {
    this.owner = owner;
  }

  private FileChooser chooser(String title) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    chooser.setInitialDirectory(
        folder != null && folder.isDirectory() ? folder : new File("").getAbsoluteFile());
    return chooser;
  }

  @Override
  public List<Path> chooseFiles() {
    List<File> files =
        chooser("Open a graph, a program, a litmus test or another tool's output")
            .showOpenMultipleDialog(owner);
    if (files == null || files.isEmpty()) {
      return List.of();
    }
    folder = files.get(0).getParentFile();
    return files.stream().map(File::toPath).toList();
  }

  @Override
  public Optional<Path> chooseTarget(String suggestedName) {
    FileChooser chooser = chooser("Save as");
    chooser.setInitialFileName(suggestedName);
    File file = chooser.showSaveDialog(owner);
    if (file == null) {
      return Optional.empty();
    }
    folder = file.getParentFile();
    if (file.getName().contains(".")) {
      return Optional.of(file.toPath());
    }
    // The chooser has not asked about the name with its extension.
    Path target = Path.of(file + suggestedName.substring(suggestedName.lastIndexOf('.')));
    return Files.exists(target)
        ? ask("Replace " + target.getFileName() + "?", "A file with that name exists.", "Replace")
            .map(answer -> target)
        : Optional.of(target);
  }

  @Override
  public Optional<String> ask(String question, String detail, String... answers) {
    Alert alert = alert(Alert.AlertType.CONFIRMATION, question, detail);
    alert.getButtonTypes().setAll(ButtonType.CANCEL);
    for (int i = 0; i < answers.length; i++) {
      alert
          .getButtonTypes()
          .add(new ButtonType(answers[i], i == 0 ? ButtonData.OK_DONE : ButtonData.OTHER));
    }
    return alert
        .showAndWait()
        .filter(button -> button != ButtonType.CANCEL)
        .map(ButtonType::getText);
  }

  @Override
  public Optional<String> askText(String question, String suggestion) {
    return owned(new TextInputDialog(suggestion), question).showAndWait();
  }

  @Override
  public void tell(String problem, String detail) {
    alert(Alert.AlertType.ERROR, problem, detail).show();
  }

  private Alert alert(Alert.AlertType type, String header, String detail) {
    Alert alert = owned(new Alert(type), header);
    Label text = Controls.label(detail, detail.contains("\n") ? "excerpt" : "dialog-text");
    text.setPrefWidth(WIDTH);
    alert.getDialogPane().setContent(text);
    return alert;
  }

  private <D extends Dialog<?>> D owned(D dialog, String header) {
    Placement.over(owner, dialog);
    dialog.setTitle("rfx");
    dialog.setHeaderText(header);
    return dialog;
  }
}
