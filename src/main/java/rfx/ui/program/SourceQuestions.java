package rfx.ui.program;

import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import org.jspecify.annotations.Nullable;
import rfx.answer.OutcomeTable;
import rfx.answer.Question;
import rfx.explore.Finding;
import rfx.program.Program;
import rfx.program.Span;
import rfx.ui.core.Controls;
import rfx.ui.doc.TextDocument;
import rfx.ui.parts.CodeEditor;

/** The questions that a click on a line's number, or a right click on the line, offers. */
final class SourceQuestions {
  private final ProgramWorkspace workspace;

  private final ContextMenu menu = new ContextMenu();

  /** The first line of "Does this happen before that?", until the second is picked. */
  private @Nullable Span earlier;

  SourceQuestions(ProgramWorkspace workspace) {
    this.workspace = workspace;
    workspace.project.revision.addListener((property, old, now) -> earlier = null);
  }

  void attach(TextDocument document, CodeEditor code) {
    code.onLine(line -> click(document, line), (line, at) -> offer(document, code, line, at));
  }

  /** Empty while the text is not that of the program which was explored. */
  private Optional<Span> placeOf(TextDocument document, int line) {
    Optional<Program> explored = workspace.outcomeTable().map(OutcomeTable::program);
    return workspace.current().filter(program -> explored.equals(Optional.of(program))).stream()
        .flatMap(program -> program.files().stream())
        .filter(file -> workspace.project.holds(document, file))
        .findFirst()
        .filter(source -> line <= source.lineCount())
        .map(source -> source.spanOf(line));
  }

  /** Offers the questions about the line that has the caret. */
  void offerAtCaret(TextDocument document, CodeEditor code) {
    offer(document, code, code.caretLine(), code.localToScreen(0, 0));
  }

  private void offer(TextDocument document, CodeEditor code, int line, Point2D onScreen) {
    menu.hide();
    Span place = placeOf(document, line).orElse(null);
    if (place == null) {
      workspace.services.say("A line can be asked about once the program has been read.");
      return;
    }
    if (complete(place)) {
      return;
    }
    Question about =
        workspace
            .row
            .get()
            .map(row -> row.question().about())
            .filter(
                shown -> !(shown instanceof Question.Before || shown instanceof Question.Output))
            .orElseGet(() -> workspace.outcomeTable().orElseThrow().ownQuestion());
    menu.getItems()
        .setAll(
            item(
                "ask-line",
                "What difference does line " + line + " make?",
                () -> workspace.ask(new Question.Effect(place, about))),
            item("ask-before", "Does line " + line + " happen before…", () -> start(place)),
            item(
                "ask-hang",
                "Can the program hang?",
                () -> workspace.ask(new Question.Failure(Finding.Kind.HANG))));
    menu.show(code, onScreen.getX(), onScreen.getY());
  }

  private static MenuItem item(String id, String text, Runnable action) {
    MenuItem item = Controls.item(text, action);
    item.setId(id);
    return item;
  }

  private void start(Span place) {
    earlier = place;
    workspace.services.say("Does " + place.where() + " happen before… Click the other line.");
  }

  private void click(TextDocument document, int line) {
    menu.hide();
    placeOf(document, line).ifPresent(this::complete);
  }

  /** Asks about two lines, if the first has been picked in this same text. */
  private boolean complete(Span later) {
    Span first = earlier;
    earlier = null;
    if (first == null) {
      return false;
    }
    workspace.services.say("");
    workspace.ask(new Question.Before(first, later));
    return true;
  }
}
