package rfx.ui.graph;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import rfx.edit.Sketch;
import rfx.format.rfx.RfxReader;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.ui.core.Command;
import rfx.ui.core.Page;

/** The commands that change a graph, for menus and keys. */
final class EditingCommands {
  private static final DataFormat EVENTS = new DataFormat("application/x-rfx-events");

  private final GraphWorkspace workspace;
  private final GraphEditor editor;
  private final EventForm form;
  private int linkSource = NONE;

  EditingCommands(GraphWorkspace workspace, GraphEditor editor, EventForm form) {
    this.workspace = workspace;
    this.editor = editor;
    this.form = form;
  }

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
    page.on(Command.LINK, this::link);
    page.on(Command.MOVE_UP, () -> editor.shift(-1, 0));
    page.on(Command.MOVE_DOWN, () -> editor.shift(1, 0));
    page.on(Command.MOVE_LEFT, () -> editor.shift(0, -1));
    page.on(Command.MOVE_RIGHT, () -> editor.shift(0, 1));
    page.on(Command.ADD_THREAD, editor::addThread);
    page.on(Command.RENAME_THREAD, form::editThread);
    page.on(Command.THREAD_LEFT, () -> editor.moveThreadTo(editor.thread() - 1));
    page.on(Command.THREAD_RIGHT, () -> editor.moveThreadTo(editor.thread() + 1));
    page.on(Command.DELETE_THREAD, () -> editor.changeThread(Sketch::removeThread));
    page.on(
        Command.AUTO_LAYOUT, () -> editor.changeThread((sketch, thread) -> sketch.straighten()));
    page.on(Command.DELETE, editor::delete);
    page.on(
        Command.SELECT_ALL,
        () -> editor.select(IntStream.range(0, workspace.execution().size()).boxed().toList()));
    page.on(Command.COPY, this::copy);
    page.on(
        Command.CUT,
        () -> {
          copy();
          editor.delete();
        });
    // Anything else on the clipboard is a whole file, which the window opens.
    page.on(Command.PASTE, () -> Clipboard.getSystemClipboard().hasContent(EVENTS), this::paste);
  }

  /** Forgets an edge that was begun by keyboard. */
  void dropLink() {
    linkSource = NONE;
  }

  /** Edits the selected event, or executes it while the user plays the search. */
  private void enter() {
    if (workspace.game().isPresent()) {
      workspace
          .selected()
          .ifPresent(event -> workspace.showAside(workspace.game().get().pick(event)));
    } else {
      form.editEvent();
    }
  }

  /** Draws an edge by keyboard: once at its source, and once at its target. Again removes it. */
  private void link() {
    Execution graph = workspace.execution();
    int event = editor.selected().size() == 1 ? editor.selected().get(0) : NONE;
    if (event == NONE || linkSource == NONE || linkSource >= graph.size()) {
      linkSource = event;
      editor.say(
          event == NONE
              ? "Select the edge's source first."
              : "Now select the target of the edge from "
                  + graph.name(event)
                  + ", and press L again.");
      return;
    }
    List<Link> links = EventDrag.linksBetween(graph, linkSource, event);
    Link link = links.get(links.size() - 1);
    linkSource = NONE;
    editor.say("");
    if (graph.drawnMo().contains(new Pair(link.from(), link.to()))
        && link.relation() == Relation.MO) {
      editor.selectLink(link);
      editor.delete();
    } else {
      editor.connect(link, null);
    }
  }

  private void copy() {
    editor
        .copy()
        .ifPresent(
            piece ->
                Clipboard.getSystemClipboard()
                    .setContent(Map.of(EVENTS, piece, DataFormat.PLAIN_TEXT, piece)));
  }

  private void paste() {
    try {
      editor.paste(
          RfxReader.read(Source.of("clipboard", Clipboard.getSystemClipboard().getString()))
              .drawing());
    } catch (InputException e) {
      editor.say("The clipboard cannot be pasted: " + e.problem());
    }
  }
}
