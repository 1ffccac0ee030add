package rfx.ui.parts;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.LineNumberFactory;
import org.fxmisc.richtext.event.MouseOverTextEvent;
import org.fxmisc.richtext.model.TwoDimensional;
import org.fxmisc.richtext.util.UndoUtils;
import rfx.format.source.InputException;
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;
import rfx.ui.doc.UndoHistory;

/** A document's text, highlighted, with its error underlined. Undo is the document's. */
public final class CodeEditor extends VBox {
  private static final int LONGEST_HIGHLIGHTED = 100_000;
  private static final int CONTEXT = 2;
  private static final int BELOW_MOUSE = 12;
  private static final Duration NOTE_DELAY = Duration.ofMillis(400);

  /** A stretch of the text. */
  public record Range(int start, int end) {}

  /** A stretch with a style class, and a sentence to show while the mouse rests on it. */
  public record Note(Range range, String style, String text) {}

  private final CodeArea area = new CodeArea();
  private final Label problem = Controls.label("", "editor-problem");
  private final TextDocument document;
  private Optional<InputException> error = Optional.empty();
  private List<Range> marked = List.of();
  private List<Note> notes = List.of();
  private List<Range> litCells = List.of();
  private List<Integer> litLines = List.of();

  /** The editor of a workspace's own document, which shows its mistakes. */
  public CodeEditor(Workspace workspace) {
    this(workspace.document().orElseThrow());
    workspace.error.subscribe(this::setError);
  }

  public CodeEditor(TextDocument document) {
    this.document = document;
    getChildren().setAll(new VirtualizedScrollPane<>(area), problem);
    setVgrow(getChildren().get(0), Priority.ALWAYS);
    area.setId("editor");
    problem.setId("editor-problem");
    area.setUndoManager(UndoUtils.noOpUndoManager());
    area.setParagraphGraphicFactory(LineNumberFactory.get(area));

    area.replaceText(document.text());
    area.moveTo(0);
    area.showParagraphAtTop(0);
    document.textProperty().addListener((property, old, now) -> follow(now));
    area.textProperty().addListener((property, old, now) -> typed(now));
    setError(Optional.empty());
    explainNotes();
  }

  private void typed(String text) {
    marked = List.of();
    notes = List.of();
    document.type(text);
    highlight();
  }

  private void explainNotes() {
    Tooltip tip = new Tooltip();
    tip.setId("note-tip");
    area.setMouseOverTextDelay(NOTE_DELAY);
    area.addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_END, event -> tip.hide());
    area.addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_BEGIN, event -> explain(event, tip));
  }

  private void explain(MouseOverTextEvent event, Tooltip tip) {
    int at = event.getCharacterIndex();
    for (Note note : notes) {
      if (note.range.start() <= at && at < note.range.end()) {
        tip.setText(note.text);
        tip.show(
            area, event.getScreenPosition().getX(), event.getScreenPosition().getY() + BELOW_MOUSE);
        return;
      }
    }
  }

  /** The notes last until the next edit. */
  public void annotate(List<Note> all) {
    notes = all;
    highlight();
  }

  public int caretLine() {
    return area.getCurrentParagraph() + 1;
  }

  public void focus() {
    area.requestFocus();
  }

  /** For prose, which has long lines. */
  public void wrapLines() {
    area.setWrapText(true);
  }

  /** Tells of the line that the user has put the caret on. */
  public void onCaretLine(IntConsumer listener) {
    area.currentParagraphProperty()
        .addListener((property, old, now) -> listener.accept(caretLine()));
  }

  /** Puts the caret at the end of a line, unless it is on that line already. */
  public void goToLine(int line) {
    if (line != caretLine() && line <= area.getParagraphs().size()) {
      area.moveTo(line - 1, area.getParagraphLength(line - 1));
      area.showParagraphAtTop(Math.max(0, line - 1 - CONTEXT));
    }
  }

  public boolean hasFocus() {
    return area.isFocused();
  }

  private void follow(String text) {
    UndoHistory.Change change = UndoHistory.Change.between(area.getText(), text);
    if (!change.removed().isEmpty() || !change.inserted().isEmpty()) {
      int caret = area.getCaretPosition();
      area.replaceText(
          change.start(), change.start() + change.removed().length(), change.inserted());
      if (change.removed().length() == change.inserted().length()) {
        area.moveTo(caret); // As when saving renumbers a lesson's version.
      }
    }
  }

  public void setError(Optional<InputException> other) {
    underline(other);
    Controls.fill(problem, other.map(this::describe).orElse(""));
  }

  /** Marks the place of a mistake whose message stands elsewhere. */
  public void underline(Optional<InputException> other) {
    error = other.filter(this::isHere);
    Controls.fill(problem, "");
    highlight();
  }

  /** A mistake may be in an included file. */
  private boolean isHere(InputException mistake) {
    return mistake.file().equals(document.source().name());
  }

  public String describe(InputException mistake) {
    String where = (isHere(mistake) ? "Line " : mistake.file() + ", line ") + mistake.line();
    return (mistake.line() > 0 ? where + ": " : "") + mistake.problem();
  }

  /** Marks the memory orders that an answer rests on. */
  public void mark(List<Range> ranges) {
    marked = ranges;
    highlight();
  }

  /** Lights lines, numbered from 1. */
  public void light(List<Integer> lines) {
    litLines.forEach(line -> styleLine(line, List.of()));
    litLines = lines;
    lines.forEach(line -> styleLine(line, List.of("lit-line")));
  }

  /** Lights parts of lines, such as the cells of a table. */
  public void lightCells(List<Range> cells) {
    if (!cells.equals(litCells)) {
      litCells = cells;
      highlight();
    }
  }

  /** Scrolls some lines into view; if they are far apart, the first of them. */
  public void reveal(List<Integer> lines) {
    int last = area.getParagraphs().size() - 1;
    for (int i = lines.size() - 1; i >= 0; i--) {
      for (int context : new int[] {CONTEXT, -CONTEXT}) {
        area.showParagraphInViewport(Math.max(0, Math.min(last, lines.get(i) - 1 + context)));
        area.layout();
      }
    }
  }

  private void styleLine(int line, List<String> style) {
    if (line >= 1 && line <= area.getParagraphs().size()) {
      area.setParagraphStyle(line - 1, style);
    }
  }

  /** Tells of the line and the column under the mouse, from 1; 0 when the mouse leaves. */
  public void onHover(BiConsumer<Integer, Integer> listener) {
    area.setOnMouseMoved(
        event -> {
          TwoDimensional.Position place = positionAt(event.getX(), event.getY());
          listener.accept(place.getMajor() + 1, place.getMinor() + 1);
        });
    area.setOnMouseExited(event -> listener.accept(0, 0));
  }

  /**
   * Tells of a click on a line's text, and where on the screen a line's menu is wanted: by its
   * number, a right click or a key.
   */
  public void onLine(IntConsumer click, BiConsumer<Integer, Point2D> menu) {
    area.setOnContextMenuRequested(
        event -> {
          if (event.isKeyboardTrigger()) {
            menu.accept(caretLine(), new Point2D(event.getScreenX(), event.getScreenY()));
          }
        });
    area.addEventHandler(
        MouseEvent.MOUSE_CLICKED,
        event -> {
          int line = positionAt(event.getX(), event.getY()).getMajor() + 1;
          if (event.getButton() == MouseButton.PRIMARY) {
            click.accept(line);
          } else if (event.getButton() == MouseButton.SECONDARY) {
            menu.accept(line, new Point2D(event.getScreenX(), event.getScreenY()));
          }
        });
    IntFunction<? extends Node> numbers = area.getParagraphGraphicFactory();
    area.setParagraphGraphicFactory(index -> clickable(numbers.apply(index), index + 1, menu));
  }

  private static Node clickable(Node number, int line, BiConsumer<Integer, Point2D> menu) {
    number.setCursor(Cursor.HAND);
    number.setOnMouseClicked(
        event -> {
          if (event.getButton() == MouseButton.PRIMARY) {
            event.consume();
            menu.accept(line, new Point2D(event.getScreenX(), event.getScreenY()));
          }
        });
    return Controls.named("line-number-" + line, number);
  }

  private TwoDimensional.Position positionAt(double x, double y) {
    return area.offsetToPosition(area.hit(x, y).getInsertionIndex(), TwoDimensional.Bias.Forward);
  }

  private void highlight() {
    String text = area.getText();
    if (!text.isEmpty() && text.length() <= LONGEST_HIGHLIGHTED) {
      area.setStyleSpans(
          0,
          document.kind() == TextDocument.Kind.CAT
              ? CatSyntax.spansOf(text)
              : Syntax.of(document).spansOf(text));
    }
    notes.forEach(note -> addStyle(note.range, note.style));
    marked.forEach(range -> addStyle(range, "load-bearing"));
    litCells.forEach(range -> addStyle(range, "lit-cell"));
    error
        .filter(each -> each.line() > 0 && each.line() <= area.getParagraphs().size())
        .ifPresent(this::styleMistake);
  }

  private void styleMistake(InputException mistake) {
    String line = area.getText(mistake.line() - 1);
    int start = Math.max(0, Math.min(mistake.column() - 1, line.length() - 1));
    int end = start + 1;
    while (end < line.length() && Character.isJavaIdentifierPart(line.charAt(end))) {
      end++;
    }
    int offset = area.getAbsolutePosition(mistake.line() - 1, 0);
    addStyle(new Range(offset + start, offset + end), "mistake");
  }

  private void addStyle(Range range, String style) {
    if (range.start() < range.end() && range.end() <= area.getLength()) {
      Collection<String> styles = new ArrayList<>(area.getStyleOfChar(range.start()));
      styles.add(style);
      area.setStyle(range.start(), range.end(), styles);
    }
  }
}
