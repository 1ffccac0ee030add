package rfx.ui.graph;

import static rfx.graph.Execution.NONE;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  private final EditingCommands editing;
  private int page;

  public GraphPage(GraphWorkspace workspace) {
    super(workspace, "Text", USUAL_TEXT_WIDTH);
    this.workspace = workspace;
    editor = new GraphEditor(workspace);
    form = new EventForm(workspace, editor);
    editing = new EditingCommands(workspace, editor, form);
    tools = new GraphTools(workspace, editor);

    shrinking = workspace.newJob();
    put(Area.CONTROLS, tools.controls());
    put(Area.TOOLS, tools.node());
    put(Area.OVERLAY, form.node());

    side.set(firstSide());
    addViewingCommands();
    if (workspace.document().isPresent()) {
      connect(new CodeEditor(workspace));
      editing.addTo(this);
      on(Command.DRAW, () -> workspace.editing.set(!workspace.editing.get()));
    }
  }

  /** A page for a drawing that has no file of its own. It is editable unless it is very large. */
  public static GraphPage of(Services services, String name, Drawing drawing, MemoryModel model) {
    if (drawing.execution().size() > GraphWorkspace.LONGEST_EDITED / 30) {
      return ofLarge(
          services,
          name,
          new LoadedGraph(Source.of(name, ""), drawing, new IntList(), List.of()),
          model);
    }
    return new GraphPage(
        new GraphWorkspace(
            services,
            new TextDocument(TextDocument.Kind.GRAPH, name, RfxWriter.text(drawing)),
            model));
  }

  /** A page for a graph that is too large to edit. */
  public static GraphPage ofLarge(
      Services services, String name, LoadedGraph graph, MemoryModel model) {
    GraphWorkspace large = new GraphWorkspace(services, graph, model);
    large.name.set(name);
    return new GraphPage(large);
  }

  /** A page for another tool's file, with a pager if it holds many graphs. */
  public static GraphPage ofImport(
      Services services, String name, List<LoadedGraph> graphs, MemoryModel model) {
    GraphPage page = of(services, name, graphs.get(0).drawing(), model);
    if (page.workspace.document().isPresent()) {
      page.turnTo(graphs, 0);
    }
    if (page.workspace.document().isPresent() && graphs.size() > 1) {
      page.on(
          Command.PREVIOUS_GRAPH,
          () -> page.turnTo(graphs, Math.floorMod(page.page - 1, graphs.size())));
      page.on(Command.NEXT_GRAPH, () -> page.turnTo(graphs, (page.page + 1) % graphs.size()));
    }
    return page;
  }

  private void turnTo(List<LoadedGraph> graphs, int index) {
    GraphPage target = this;
    if (workspace
        .document()
        .filter(document -> document.isDirty() || document.file().isPresent())
        .isPresent()) {
      // This graph has become the user's own, so the next one gets another tab.
      target =
          ofImport(
              workspace.services,
              Path.of(graphs.get(0).source().name()).getFileName().toString(),
              graphs,
              workspace.model.get());
      workspace.services.open().accept(target);
    }
    target.page = index;
    target.tools.showPage(index, graphs.size());
    target.workspace.turnTo(
        RfxWriter.text(graphs.get(index).drawing()),
        graphs.get(index).notices().stream().map(notice -> "Import: " + notice).toList());
  }

  private void connect(CodeEditor code) {
    put(Area.EDITOR, code.node());

    binder.follow(
        () ->
            code.light(
                Stream.concat(workspace.hovered.get().stream(), workspace.selection.get().stream())
                    .map(workspace::lineOf)
                    .collect(Collectors.toSet())),
        workspace.hovered,
        workspace.selection);
    code.onHover(
        (line, column) ->
            workspace.hovered.set(
                IntStream.range(0, workspace.execution().size())
                    .filter(event -> workspace.lineOf(event) == line)
                    .boxed()
                    .collect(Collectors.toSet())));
  }

  private void addViewingCommands() {
    on(Command.SELECT_UP, () -> editor.walk(-1, 0));
    on(Command.SELECT_DOWN, () -> editor.walk(1, 0));
    on(Command.SELECT_LEFT, () -> editor.walk(0, -1));
    on(Command.SELECT_RIGHT, () -> editor.walk(0, 1));
    on(Command.DESELECT, this::deselect);
    on(Command.FIND, this::find);
    on(Command.SHRINK, this::shrink);
    on(Command.RUN_CHECKER, () -> workspace.run(RunMode.CHECKER));
    on(Command.RUN_PRUNED, () -> workspace.run(RunMode.PRUNED));
    on(Command.RUN_PLAIN, () -> workspace.run(RunMode.PLAIN));
    on(Command.RUN_GAME, () -> workspace.run(RunMode.GAME));
    on(Command.RUN_ONLINE, () -> workspace.run(RunMode.ONLINE));
    on(
        Command.HINT,
        () ->
            workspace
                .game()
                .ifPresentOrElse(
                    game -> workspace.showAside(game.hint()),
                    () -> editor.say("Hints are for the search that you play yourself.")));
  }

  private void deselect() {
    editing.dropLink();
    editor.select(List.of());
    editor.say("");
  }

  private void find() {
    workspace
        .services
        .dialogs()
        .askText("Find the event named", "")
        .map(String::strip)
        .ifPresent(
            name -> {
              int event = workspace.execution().find(name);
              editor.select(event == NONE ? List.of() : List.of(event));
              editor.say(event == NONE ? "No event is named " + name + "." : "");
            });
  }

  private void shrink() {
    Drawing drawing = workspace.drawing().orElseThrow();
    MemoryModel model = workspace.model.get();
    shrinking.start(
        "Shrinking",
        () ->
            drawing.execution().firstOpenRead() == NONE
                ? Shrinker.shrink(drawing, model)
                : Optional.<Drawing>empty(),
        reason -> {
          if (reason.isPresent()) {
            workspace
                .services
                .open()
                .accept(of(workspace.services, "reason.rfx", reason.get(), model));
          } else {
            editor.say(
                model.label()
                    + " does not forbid this graph, so there is no reason to shrink it to.");
          }
        });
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
