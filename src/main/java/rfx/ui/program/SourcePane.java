package rfx.ui.program;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import rfx.format.source.InputException;
import rfx.program.Span;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.doc.TextDocument;
import rfx.ui.parts.CodeEditor;

/** A program's source: one of its files at a time, under a bar of the others and of its flags. */
final class SourcePane extends VBox {
  private static final int MOST_BUTTONS = 4;

  @FXML private Node fileBar;
  @FXML private Pane recent;
  @FXML private MenuButton allFiles;
  @FXML private Pane holder;
  @FXML private Pane above;

  final FlagBar flags;

  private final Project project;
  private final BiConsumer<TextDocument, CodeEditor> onEditor;
  private final Map<TextDocument, CodeEditor> editors = new HashMap<>();
  private final Map<TextDocument, ToggleButton> buttons = new HashMap<>();

  /** The files with a button, the oldest first. */
  private final Set<TextDocument> visited = new LinkedHashSet<>();

  private TextDocument shown;
  private List<Span> lit = List.of();
  private boolean litAsCells;
  private List<Span> marked = List.of();
  private Consumer<CodeEditor> showError = code -> {};

  /** Tells of each file's editor when that is made. */
  SourcePane(Project project, BiConsumer<TextDocument, CodeEditor> onEditor) {
    this.project = project;
    this.onEditor = onEditor;
    Controls.load("source", this);
    flags = new FlagBar(project.flags);
    above.getChildren().add(flags);
    shown = project.main;
    show(shown);
    new Binder().follow(this::showEdited, project.documents);
  }

  TextDocument document() {
    return shown;
  }

  /** That of the file on show. */
  CodeEditor editor() {
    return editors.computeIfAbsent(shown, this::newEditor);
  }

  private CodeEditor newEditor(TextDocument document) {
    CodeEditor code = new CodeEditor(document);
    onEditor.accept(document, code);
    document.textProperty().addListener((property, old, now) -> marked = List.of());
    return code;
  }

  private void show(TextDocument document) {
    shown = document;
    visit(document);
    if (!holder.getChildren().contains(editor())) {
      holder.getChildren().setAll(editor());
      holder.applyCss();
      holder.layout();
    }
    showError.accept(editor());
    mark(marked);
    light(lit, litAsCells);
  }

  /** Goes on to the next of the files that have a button. */
  void showNext() {
    List<TextDocument> files = new ArrayList<>(visited);
    turnTo(files.get((files.indexOf(shown) + 1) % files.size()));
  }

  private void turnTo(TextDocument document) {
    show(document);
    reveal(lit, false);
  }

  private void visit(TextDocument document) {
    visited.add(document);
    if (visited.size() > MOST_BUTTONS) {
      visited.stream()
          .filter(each -> !List.of(project.main, shown, document).contains(each))
          .findFirst()
          .ifPresent(visited::remove);
    }
  }

  /** A file with unsaved changes never hides in the menu. */
  private void showEdited() {
    project.documents.stream().filter(TextDocument::isDirty).forEach(this::visit);
    listFiles();
  }

  /** Lights the lines of some places, or in a table of instructions just the places. */
  void light(List<Span> spans, boolean cells) {
    lit = spans;
    litAsCells = cells;
    spans.forEach(span -> project.documentOf(span.file()).ifPresent(this::visit));
    editor().light(cells ? List.of() : linesOf(spans));
    editor().lightCells(cells ? rangesOf(spans) : List.of());
    listFiles();
  }

  void mark(List<Span> spans) {
    marked = spans;
    editor().mark(rangesOf(spans));
  }

  /** A document has no carriage returns, though the file that was read may. */
  static CodeEditor.Range rangeOf(Span span) {
    int start = span.file().text().substring(0, span.start()).replace("\r", "").length();
    return new CodeEditor.Range(start, start + span.text().replace("\r", "").length());
  }

  /** Scrolls to some places; if none is in this file, it may go to the file of the first. */
  void reveal(List<Span> spans, boolean mayLeave) {
    if (mayLeave && within(shown, spans).isEmpty()) {
      spans.stream()
          .flatMap(span -> project.documentOf(span.file()).stream())
          .findFirst()
          .ifPresent(this::show);
    }
    editor().reveal(linesOf(spans));
  }

  /** Goes to the file that has the mistake, unless the user is typing. */
  void setError(Optional<InputException> mistake, boolean withMessage) {
    showError = withMessage ? code -> code.setError(mistake) : code -> code.underline(mistake);
    Optional<TextDocument> there = mistake.flatMap(each -> project.include(each.file()));
    there.ifPresent(this::visit);
    if (there.isPresent() && !editor().hasFocus()) {
      show(there.get());
      editor().reveal(List.of(mistake.orElseThrow().line()));
    } else {
      show(shown);
    }
  }

  private List<Span> within(TextDocument document, Collection<Span> spans) {
    return spans.stream()
        .filter(span -> !span.isLibrary() && project.holds(document, span.file()))
        .toList();
  }

  private List<Integer> linesOf(List<Span> spans) {
    return within(shown, spans).stream().map(Span::line).toList();
  }

  private List<CodeEditor.Range> rangesOf(List<Span> spans) {
    return within(shown, spans).stream().map(SourcePane::rangeOf).toList();
  }

  private void listFiles() {
    Controls.setShown(fileBar, project.documents.size() > 1);
    List<Node> row = visited.stream().map(this::buttonOf).toList();
    if (!recent.getChildren().equals(row)) {
      recent.getChildren().setAll(row);
    }
    Controls.setShown(allFiles, project.documents.size() > visited.size());
    allFiles.setText((project.documents.size() - visited.size()) + " more");
  }

  @FXML
  void listOthers() {
    allFiles
        .getItems()
        .setAll(
            project.documents.stream()
                .filter(each -> !visited.contains(each))
                .sorted(Comparator.comparing(this::titleOf))
                .map(each -> Controls.item(titleOf(each), () -> show(each)))
                .toList());
  }

  private String titleOf(TextDocument document) {
    return (document.isDirty() ? "• " : "") + project.labelOf(document);
  }

  private Node buttonOf(TextDocument document) {
    ToggleButton button = buttons.computeIfAbsent(document, this::newButton);
    button.setText(titleOf(document));
    button.setSelected(document == shown);
    Controls.setState(button, "cited", !within(document, lit).isEmpty());
    return button;
  }

  private ToggleButton newButton(TextDocument document) {
    ToggleButton button = Controls.wired(new ToggleButton(), () -> turnTo(document));
    button.setFocusTraversable(false);
    return Controls.styled(button, "small", "file");
  }

  @FXML
  void editFlags() {
    flags.edit();
  }
}
