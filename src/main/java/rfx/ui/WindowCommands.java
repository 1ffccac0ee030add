package rfx.ui;

import java.io.File;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.scene.input.Clipboard;
import org.jspecify.annotations.Nullable;
import rfx.graph.Drawing;
import rfx.lesson.Lesson;
import rfx.lesson.MapLink;
import rfx.reduction.ScToSra;
import rfx.ui.canvas.FigureCanvas;
import rfx.ui.core.Command;
import rfx.ui.core.Layout;
import rfx.ui.core.Page;
import rfx.ui.core.Theme;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;
import rfx.ui.export.ExportDialog;
import rfx.ui.export.Exports;
import rfx.ui.graph.GraphPage;
import rfx.ui.lesson.LessonWorkspace;
import rfx.ui.present.Presentation;
import rfx.ui.reduce.HardnessPage;
import rfx.ui.talk.EditorWorkspace;

/** The commands that work alike on every page. The rest go to the current page. */
final class WindowCommands {
  private static final double ZOOM_STEP = 1.25;
  private static final String NEW_GRAPH = "rfx 1\n\nthread t1\nthread t2\n";

  private static final String NEW_PROGRAM =
      """
      // Write threads as below, or paste a whole C, C++ or Rust program.

      // Thread 1
      data = 42;
      ready.store(1, memory_order_release);

      // Thread 2
      r1 = ready.load(memory_order_acquire);
      r2 = data;
      """;

  private final MainWindow window;
  private final ExportDialog.Memory lastExport = new ExportDialog.Memory();
  private final Map<Command, Runnable> always = new EnumMap<>(Command.class);
  private final Map<Command, Consumer<Workspace>> onWorkspace = new EnumMap<>(Command.class);
  private final Map<Command, Consumer<List<TextDocument>>> onDocuments =
      new EnumMap<>(Command.class);
  private final Map<Command, Consumer<Drawing>> onDrawing = new EnumMap<>(Command.class);
  private final Map<Command, Consumer<Lesson>> onLesson = new EnumMap<>(Command.class);

  WindowCommands(MainWindow window) {
    this.window = window;
    addFileCommands();
    addViewCommands();
    addStepCommands();
    addLessonCommands();
    onDrawing.put(Command.SC_TO_SRA, this::reduce);
    onDrawing.put(Command.OPEN_AS_GRAPH, this::openAsGraph);
  }

  private void addFileCommands() {
    always.put(Command.NEW_GRAPH, () -> window.create(TextDocument.Kind.GRAPH, NEW_GRAPH));
    always.put(
        Command.NEW_LITMUS,
        () ->
            window.create(
                TextDocument.Kind.LITMUS,
                Samples.named("litmus/mp.litmus").text().replaceAll("(?m)^\".*\n", "")));
    always.put(
        Command.NEW_MODEL,
        () -> window.create(TextDocument.Kind.CAT, Samples.named("cat/sc.cat").text()));
    always.put(Command.NEW_PROGRAM, () -> window.create(TextDocument.Kind.PROGRAM, NEW_PROGRAM));
    always.put(Command.NEW_TRIANGLE, () -> window.create(TextDocument.Kind.EDGES, "1 2\n2 3\n"));
    always.put(
        Command.OPEN, () -> window.opener.open(window.services.dialogs().chooseFiles(), () -> {}));
    always.put(Command.QUIT, window::quit);
    always.put(Command.PASTE, this::pasteFile);
    always.put(Command.CANCEL, window.services::cancelAll);
    onWorkspace.put(Command.CLOSE, workspace -> window.tabs.closeCurrent());
    onWorkspace.put(
        Command.EXPORT,
        workspace ->
            new ExportDialog(
                    window.stage,
                    workspace,
                    lastExport,
                    (steps, views) -> window.authoring.addToTalk(workspace, steps, views, true))
                .show());
    onWorkspace.put(Command.COPY_IMAGE, workspace -> new Exports(workspace).copyImage());
    onWorkspace.put(Command.COPY_TIKZ, workspace -> new Exports(workspace).copyTikz());
    onDocuments.put(Command.SAVE, this::save);
    onDocuments.put(
        Command.SAVE_AS, all -> noteSaved(window.files.saveAs(all.get(0)), all.subList(0, 1)));
    onDocuments.put(Command.UNDO, TextDocument::undoLast);
    onDocuments.put(Command.REDO, TextDocument::redoNext);
  }

  private void addLessonCommands() {
    always.put(
        Command.NEW_LESSON, () -> window.create(TextDocument.Kind.LESSON, Authoring.NEW_LESSON));
    onWorkspace.put(Command.ADD_TO_TALK, window.authoring::addToTalk);
    onWorkspace.put(
        Command.SAVE_HAND_IN,
        workspace -> window.authoring.saveHandIn((LessonWorkspace) workspace));
    onLesson.put(Command.EDIT_LESSON, window.authoring::edit);
    onLesson.put(Command.TRY_LESSON, lesson -> window.open(window.course.trialOf(lesson)));
    onLesson.put(Command.MARK_HAND_INS, window.authoring::mark);
  }

  /** Whether a command that many pages have makes sense on this one. */
  private static boolean suits(Command command, Workspace workspace) {
    return switch (command) {
      case ADD_TO_TALK, EDIT_LESSON -> !(workspace instanceof EditorWorkspace);
      case TRY_LESSON -> workspace instanceof EditorWorkspace;
      case SAVE_HAND_IN -> workspace instanceof LessonWorkspace;
      default -> true;
    };
  }

  private void addViewCommands() {
    always.put(
        Command.ZOOM_IN,
        () -> window.panes.panels.canvases().forEach(canvas -> canvas.zoom(ZOOM_STEP)));
    always.put(
        Command.ZOOM_OUT,
        () -> window.panes.panels.canvases().forEach(canvas -> canvas.zoom(1 / ZOOM_STEP)));
    always.put(Command.FIT, () -> window.panes.panels.canvases().forEach(FigureCanvas::fit));
    always.put(Command.SHOW_SAMPLES, () -> showSide(Layout.Side.SAMPLES));
    always.put(
        Command.SEARCH_SAMPLES,
        () -> {
          window.panes.show(Layout.Side.SAMPLES);
          window.gallery.focusSearch();
        });
    always.put(Command.SHOW_TEXT, () -> showSide(Layout.Side.TEXT));
    always.put(Command.COURSE, () -> window.course.resume());
    always.put(Command.MODEL_MAP, () -> window.openSample(Samples.named(MapLink.MAP), false));
    always.put(Command.TOGGLE_SIDE, () -> window.panes.toggleSide());
    always.put(Command.TOGGLE_EXPLANATION, () -> window.panes.toggleExplanation());
    always.put(Command.HELP, () -> HelpWindow.show(window.stage, window.keys));
    always.put(
        Command.TOGGLE_THEME,
        () -> {
          Theme.setDark(!Theme.isDark());
          window.settings.setDark(Theme.isDark());
        });
    onWorkspace.put(Command.NEXT_TAB, workspace -> window.tabs.selectNext());
    onWorkspace.put(Command.DESELECT, workspace -> workspace.selection.set(List.of()));
    onWorkspace.put(Command.PRESENT, workspace -> present(false));
    onWorkspace.put(Command.PRESENT_ASKING, workspace -> present(true));
  }

  private void addStepCommands() {
    onWorkspace.put(Command.STEP_BACK, workspace -> workspace.step(-1));
    onWorkspace.put(Command.STEP_FORWARD, workspace -> workspace.step(1));
    onWorkspace.put(Command.NEXT_MO_EDGE, Workspace::goToNextMoEdge);
    onWorkspace.put(Command.UNFOLD, workspace -> workspace.unfolder.unfoldNext());
    onWorkspace.put(Command.FOLD, workspace -> workspace.unfolder.foldAll());
    onWorkspace.put(Command.FIRST_STEP, workspace -> workspace.goTo(0));
    onWorkspace.put(Command.LAST_STEP, workspace -> workspace.goTo(Integer.MAX_VALUE));
    onWorkspace.put(Command.PLAY, workspace -> window.stepper.togglePlay());
    onWorkspace.put(
        Command.SHOW_CYCLE,
        workspace -> {
          workspace.goTo(Integer.MAX_VALUE);
          if (workspace.view().frame().marks().lit().isEmpty()
              && !workspace.view().frame().axioms().isEmpty()) {
            workspace.step(-1); // The last case of a split has one.
          }
          window.services.say(
              workspace.view().frame().axioms().isEmpty()
                      && workspace.view().frame().marks().lit().isEmpty()
                  ? "There is no cycle under " + workspace.model.get().label() + "."
                  : "");
        });
  }

  boolean isAvailable(Command command, Page page) {
    Workspace workspace = page.workspace();
    if (!suits(command, workspace)) {
      return false;
    }
    return always.containsKey(command)
        || (onLesson.containsKey(command) && workspace.lesson().isPresent())
        || onWorkspace.containsKey(command)
        || page.commands().containsKey(command)
        || (onDocuments.containsKey(command) && workspace.document().isPresent())
        || (onDrawing.containsKey(command) && workspace.drawing().isPresent());
  }

  void run(Command command) {
    Optional<Page> page = window.tabs.current();
    Optional<Workspace> workspace = page.map(Page::workspace).filter(each -> suits(command, each));
    Optional<Runnable> own =
        page.map(each -> each.commands().get(command))
            .filter(action -> command != Command.PASTE || GraphPage.clipboardHasEvents());
    if (own.isPresent() || command == Command.DESELECT) {
      window.panes.panels.first().requestFocus();
    }
    if (own.isPresent() && (command == Command.ASK_OUTCOME || command == Command.ASK_NO_RACE)) {
      window.panes.show(Layout.Side.TABLE);
    }
    if (own.isPresent() && (command == Command.NEXT_FILE || command == Command.READ_OPTIONS)) {
      window.panes.show(Layout.Side.TEXT);
    }
    own.or(() -> Optional.ofNullable(always.get(command)))
        .or(() -> bound(onWorkspace.get(command), workspace))
        .or(
            () ->
                bound(
                    onDocuments.get(command),
                    workspace
                        .map(each -> List.copyOf(each.documents()))
                        .filter(all -> !all.isEmpty())))
        .or(() -> bound(onDrawing.get(command), workspace.flatMap(Workspace::drawing)))
        .or(() -> bound(onLesson.get(command), workspace.flatMap(Workspace::lesson)))
        .ifPresent(Runnable::run);
  }

  private static <T> Optional<Runnable> bound(@Nullable Consumer<T> action, Optional<T> subject) {
    return action == null ? Optional.empty() : subject.map(each -> () -> action.accept(each));
  }

  /** Of a project's files, only those that were changed are written. */
  private void save(List<TextDocument> all) {
    List<TextDocument> changed = all.stream().filter(TextDocument::isDirty).toList();
    List<TextDocument> saved = changed.isEmpty() ? all.subList(0, 1) : changed;
    noteSaved(saved.stream().allMatch(window.files::save), saved);
  }

  private void noteSaved(boolean saved, List<TextDocument> documents) {
    if (saved) {
      window.services.say(
          documents.stream()
              .map(each -> each.file().orElseThrow().toString())
              .collect(Collectors.joining(", ", "Saved ", "")));
    }
  }

  private void pasteFile() {
    Clipboard clipboard = Clipboard.getSystemClipboard();
    if (clipboard.hasFiles()) {
      window.opener.open(clipboard.getFiles().stream().map(File::toPath).toList(), () -> {});
    } else if (clipboard.hasString() && !clipboard.getString().isBlank()) {
      window.opener.paste(clipboard.getString());
    } else {
      window.services.say("The clipboard holds no text.");
    }
  }

  private void showSide(Layout.Side side) {
    window.panes.show(side);
    window.panes.focusSide();
  }

  private void present(boolean askFirst) {
    window.stepper.stop();
    window.tabs.current().ifPresent(page -> new Presentation(window.stage, page, askFirst).show());
  }

  private void reduce(Drawing input) {
    ScToSra.objection(input.execution())
        .ifPresentOrElse(
            objection ->
                window.services.tell(
                    "SC to SRA does not apply to this graph", "Here " + objection.reason() + "."),
            () -> window.open(new HardnessPage(window.services, input)));
  }

  private void openAsGraph(Drawing drawing) {
    Workspace from = window.tabs.current().orElseThrow().workspace();
    window.open(
        GraphPage.of(
            window.services,
            from.name.get().replaceFirst("\\.\\w+$", "") + ".rfx",
            drawing,
            from.model.get()));
  }
}
