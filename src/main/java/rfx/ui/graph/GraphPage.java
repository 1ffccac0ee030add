package rfx.ui.graph;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Optional;
import rfx.edit.Shrinker;
import rfx.format.rfx.RfxWriter;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Drawing;
import rfx.graph.IntList;
import rfx.model.MemoryModel;
import rfx.ui.canvas.Gestures;
import rfx.ui.core.Command;
import rfx.ui.core.EventGestures;
import rfx.ui.core.Job;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.core.Services;
import rfx.ui.doc.TextDocument;
import rfx.ui.parts.CodeEditor;

/** The page of an execution graph, and its commands. */
public final class GraphPage extends Page {
  private final GraphWorkspace workspace;
  private final GraphEditor editor;
  private final EventForm form;
  private final GraphTools tools;
  private final Job shrinking;

  public GraphPage(GraphWorkspace workspace) {
    super(workspace, "Text", USUAL_TEXT_WIDTH);
    this.workspace = workspace;
    editor = new GraphEditor(workspace);
    form = new EventForm(workspace, editor);

    tools = new GraphTools(workspace, editor);

    shrinking = workspace.newJob();
    put(Area.CONTROLS, tools.controls());
    put(Area.TOOLS, tools);
    put(Area.OVERLAY, form);

    side.set(firstSide());
    addViewingCommands();
    if (workspace.document().isPresent()) {
      connect(new CodeEditor(workspace));
      new EditingCommands(workspace, editor, form).addTo(this);
      on(Command.DRAW, () -> workspace.editing.set(!workspace.editing.get()));
    }
  }

  /** A page for a drawing that has no file of its own. It is editable unless it is very large. */
  public static GraphPage of(Services services, String name, Drawing drawing, MemoryModel model) {
    if (drawing.execution().size() > GraphWorkspace.LONGEST_EDITED / 30) {
      LoadedGraph large = new LoadedGraph(Source.of(name, ""), drawing, new IntList(), List.of());
      return new GraphPage(new GraphWorkspace(services, name, large, model));
    }
    TextDocument document =
        new TextDocument(TextDocument.Kind.GRAPH, name, RfxWriter.text(drawing));
    return new GraphPage(new GraphWorkspace(services, document, model));
  }

  /** A page for another tool's file, with a pager if it holds many graphs. */
  public static GraphPage ofImport(
      Services services, String name, List<LoadedGraph> graphs, MemoryModel model) {
    GraphPage page = of(services, name, graphs.get(0).drawing(), model);
    if (page.workspace.document().isPresent()) {
      page.show(graphs, 0);
    }
    return page;
  }

  private void show(List<LoadedGraph> graphs, int index) {
    int count = graphs.size();
    on(Command.PREVIOUS_GRAPH, () -> count > 1, () -> turnTo(graphs, (index + count - 1) % count));
    on(Command.NEXT_GRAPH, () -> count > 1, () -> turnTo(graphs, (index + 1) % count));
    tools.showPage(index, count);
    workspace.turnTo(
        RfxWriter.text(graphs.get(index).drawing()),
        graphs.get(index).notices().stream().map(notice -> "Import: " + notice).toList());
  }

  private void turnTo(List<LoadedGraph> graphs, int index) {
    GraphPage target = this;
    if (workspace.document().orElseThrow().isDirty() || workspace.file().isPresent()) {
      // This graph has become the user's own, so the next one gets another tab.
      String name = graphs.get(0).source().fileName();
      target = ofImport(workspace.services, name, graphs, workspace.model.get());
      workspace.services.open().accept(target);
    }
    target.show(graphs, index);
  }

  private void connect(CodeEditor code) {
    put(Area.EDITOR, code);

    binder.follow(
        () -> code.light(workspace.pointedAt().stream().map(workspace::lineOf).toList()),
        workspace.hovered,
        workspace.selection);
    code.onHover((line, column) -> workspace.hovered.set(workspace.eventsOn(line)));
  }

  private void addViewingCommands() {
    on(Command.SELECT_UP, () -> editor.walk(-1, 0));
    on(Command.SELECT_DOWN, () -> editor.walk(1, 0));
    on(Command.SELECT_LEFT, () -> editor.walk(0, -1));
    on(Command.SELECT_RIGHT, () -> editor.walk(0, 1));
    on(Command.DESELECT, this::deselect);
    on(Command.FIND, this::find);
    on(Command.SHRINK, this::shrink);
    on(Command.HINT, this::hint);
    for (RunMode mode : RunMode.values()) {
      on(mode.command, () -> workspace.run(mode));
    }
  }

  private void hint() {
    workspace
        .game()
        .ifPresentOrElse(
            game -> workspace.showAside(game.hint()),
            () -> editor.say("Hints are for the search that you play yourself."));
  }

  private void deselect() {
    editor.dropLink();
    editor.select(List.of());
    editor.say("");
  }

  private void find() {
    String name = workspace.services.dialogs().askText("Find the event named", "").orElse(null);
    if (name != null) {
      int event = workspace.execution().find(name.strip());
      editor.select(event == NONE ? List.of() : List.of(event));
      editor.say(event == NONE ? "No event is named " + name.strip() + "." : "");
    }
  }

  private void shrink() {
    Drawing drawing = workspace.drawing().orElseThrow();
    MemoryModel model = workspace.model.get();
    boolean finished = drawing.execution().firstOpenRead() == NONE;
    shrinking.start(
        "Shrinking",
        () -> finished ? Shrinker.shrink(drawing, model) : Optional.<Drawing>empty(),
        reason -> openReason(reason, model));
  }

  private void openReason(Optional<Drawing> reason, MemoryModel model) {
    if (reason.isPresent()) {
      workspace.services.open().accept(of(workspace.services, "reason.rfx", reason.get(), model));
    } else {
      editor.say(
          model.label() + " does not forbid this graph, so there is no reason to shrink it to.");
    }
  }

  @Override
  public Gestures gestures(int panel) {
    return panel == 0 ? new GraphGestures(workspace, editor, form) : new SearchGestures(workspace);
  }

  @Override
  public Gestures presentingGestures(int panel) {
    return panel == 0 && workspace.game().isEmpty()
        ? new EventGestures(workspace)
        : gestures(panel);
  }

  private Side firstSide() {
    if (workspace.document().isEmpty()) {
      return Side.HIDDEN;
    }
    return workspace.execution().size() == 0 || workspace.error.get().isPresent()
        ? Side.TEXT
        : Side.SAMPLES;
  }
}
