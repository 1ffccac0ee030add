package rfx.ui.graph;

import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import rfx.edit.DraftGraph;
import rfx.format.rfx.RfxReader;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.ui.core.Command;
import rfx.ui.core.Page;

/** The commands that change a graph, for menus and keys. */
record EditingCommands(GraphWorkspace workspace, GraphEditor editor, EventForm form) {
  private static final DataFormat EVENTS = new DataFormat("application/x-rfx-events");

  void addTo(Page page) {
    page.on(Command.ADD_WRITE, () -> editor.add(Op.W));
    page.on(Command.ADD_READ, () -> editor.add(Op.R));
    page.on(Command.ADD_RMW, () -> editor.add(Op.RMW));
    page.on(Command.ADD_FENCE, () -> editor.add(Op.F));
    page.on(Command.EDIT_EVENT, this::enter);
    page.on(Command.NEXT_MODE, editor::nextMode);
    for (Mode mode : Mode.values()) {
      page.on(Command.valueOf("MODE_" + mode.name()), () -> editor.setMode(mode));
    }
    page.on(Command.NEXT_DEPENDENCY, editor::nextDependency);
    page.on(Command.NEXT_WRITER, editor::nextWriter);
    page.on(Command.LINK, editor::link);
    page.on(Command.MOVE_UP, () -> editor.shift(-1, 0));
    page.on(Command.MOVE_DOWN, () -> editor.shift(1, 0));
    page.on(Command.MOVE_LEFT, () -> editor.shift(0, -1));
    page.on(Command.MOVE_RIGHT, () -> editor.shift(0, 1));
    page.on(Command.ADD_THREAD, editor::addThread);
    page.on(Command.RENAME_THREAD, form::editThread);
    page.on(Command.THREAD_LEFT, () -> editor.moveThreadTo(editor.thread() - 1));
    page.on(Command.THREAD_RIGHT, () -> editor.moveThreadTo(editor.thread() + 1));
    page.on(Command.DELETE_THREAD, () -> editor.changeThread(DraftGraph::removeThread));
    page.on(Command.AUTO_LAYOUT, () -> editor.changeThread((draft, thread) -> draft.straighten()));
    page.on(Command.DELETE, editor::delete);
    page.on(
        Command.SELECT_ALL,
        () -> editor.select(IntStream.range(0, workspace.execution().size()).boxed().toList()));
    page.on(Command.COPY, this::copy);
    page.on(Command.CUT, this::cut);
    // Anything else on the clipboard is a whole file, which the window opens.
    page.on(Command.PASTE, () -> Clipboard.getSystemClipboard().hasContent(EVENTS), this::paste);
  }

  /** Edits the selected event, or executes it while the user plays the search. */
  private void enter() {
    if (workspace.game().isPresent()) {
      workspace.selected().ifPresent(workspace::play);
    } else {
      form.editEvent();
    }
  }

  private void copy() {
    Clipboard clipboard = Clipboard.getSystemClipboard();
    editor
        .copy()
        .map(text -> Map.<DataFormat, Object>of(EVENTS, text, DataFormat.PLAIN_TEXT, text))
        .ifPresent(clipboard::setContent);
  }

  private void cut() {
    copy();
    editor.delete();
  }

  private void paste() {
    try {
      String text = Clipboard.getSystemClipboard().getString();
      editor.paste(RfxReader.read(Source.of("clipboard", text)).drawing());
    } catch (InputException e) {
      editor.say("The clipboard cannot be pasted: " + e.problem());
    }
  }
}
