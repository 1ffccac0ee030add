package rfx.ui.program;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import rfx.program.Reading;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.doc.TextDocument;
import rfx.ui.parts.CodeEditor;

/** Marks in the source how a paste was read, with a key; or offers callers for code with none. */
final class ReadingMarks extends VBox {
  @FXML private Pane key;
  @FXML private Button offer;

  private final ProgramWorkspace workspace;
  private final CodeEditor editor;

  ReadingMarks(ProgramWorkspace workspace, CodeEditor editor) {
    this.workspace = workspace;
    this.editor = editor;
    Controls.load("reading", this);
    entries().forEach(entry -> entry.getStyleClass().add(styleOf(roleOf(entry))));
    new Binder().follow(this::show, workspace.reader.reading, workspace.reader.harness);
  }

  private List<Node> entries() {
    return key.getChildren().filtered(entry -> entry.getUserData() != null);
  }

  private static Reading.Role roleOf(Node entry) {
    return Reading.Role.valueOf(entry.getUserData().toString());
  }

  private static String styleOf(Reading.Role role) {
    return "read-" + role.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static CodeEditor.Note noteOf(Reading.Part part) {
    return new CodeEditor.Note(SourcePane.rangeOf(part.span()), styleOf(part.role()), part.why());
  }

  private void show() {
    Reading reading = workspace.reader.reading.get();
    editor.annotate(reading.parts().stream().map(ReadingMarks::noteOf).toList());
    entries().forEach(entry -> Controls.setShown(entry, !reading.with(roleOf(entry)).isEmpty()));
    Controls.setShown(key, !reading.parts().isEmpty());
    Controls.setShown(offer, workspace.reader.harness.get().isPresent());
  }

  @FXML
  void addHarness() {
    TextDocument main = workspace.project.main;
    main.edit(main.text().stripTrailing() + "\n" + workspace.reader.harness.get().orElseThrow());
    workspace.reader.harness.set(Optional.empty());
    editor.reveal(List.of((int) main.text().lines().count()));
    workspace.services.say("Two threads were added. Change their calls to those that you mean.");
  }
}
