package rfx.ui;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.input.Clipboard;
import org.jspecify.annotations.Nullable;
import rfx.explain.steps.Frame;
import rfx.graph.Drawing;
import rfx.lesson.MapLink;
import rfx.reduction.ScToSra;
import rfx.ui.canvas.FigureCanvas;
import rfx.ui.core.Command;
import rfx.ui.core.Page;
import rfx.ui.core.Theme;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;
import rfx.ui.doc.TextDocument.Kind;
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

  private final MainWindow window;
  private final ExportDialog.Memory lastExport = new ExportDialog.Memory();

  WindowCommands(MainWindow window) {
    this.window = window;
  }

  boolean isAvailable(Command command, Page page) {
    return onWindow(command) != null
        || onPage(command, page) != null
        || page.actionOf(command).isPresent();
  }

  /** A page's own action comes before the window's. */
  void run(Command command) {
    Optional<Page> page = window.tabs.current();
    Optional<Runnable> own = page.flatMap(shown -> shown.actionOf(command));
    if (own.isPresent() || command == Command.DESELECT) {
      window.panes.panels.first().requestFocus();
    }
    own.or(() -> Optional.ofNullable(onWindow(command)))
        .or(() -> page.map(shown -> onPage(command, shown)))
        .ifPresent(Runnable::run);
  }

  /** The commands that need no page; null for any other. */
  private @Nullable Runnable onWindow(Command command) {
    Panes panes = window.panes;
    return switch (command) {
      case NEW_GRAPH -> () -> window.create(Kind.GRAPH, Samples.blank("graph.rfx"));
      case NEW_LITMUS -> () -> window.create(Kind.LITMUS, newLitmusTest());
      case NEW_MODEL -> () -> window.create(Kind.CAT, Samples.named("cat/sc.cat").text());
      case NEW_PROGRAM -> () -> window.create(Kind.PROGRAM, Samples.blank("program.txt"));
      case NEW_TRIANGLE -> () -> window.create(Kind.EDGES, "1 2\n2 3\n");
      case NEW_LESSON -> () -> window.create(Kind.LESSON, Samples.blank("lesson.lesson"));
      case OPEN -> () -> window.opener.open(window.services.dialogs().chooseFiles());
      case QUIT -> window::quit;
      case PASTE -> this::pasteFile;
      case CANCEL -> window.services::cancelAll;
      case ZOOM_IN -> () -> panes.panels.canvases().forEach(each -> each.zoom(ZOOM_STEP));
      case ZOOM_OUT -> () -> panes.panels.canvases().forEach(each -> each.zoom(1 / ZOOM_STEP));
      case FIT -> () -> panes.panels.canvases().forEach(FigureCanvas::fit);
      case SHOW_SAMPLES -> () -> panes.focus(Page.Side.SAMPLES);
      case SHOW_TEXT -> () -> panes.focus(Page.Side.TEXT);
      case SEARCH_SAMPLES -> panes::searchSamples;
      case TOGGLE_SIDE -> panes::toggleSide;
      case TOGGLE_EXPLANATION -> panes::toggleExplanation;
      case TOGGLE_THEME -> this::toggleTheme;
      case COURSE -> window.course::resume;
      case MODEL_MAP -> () -> window.openSample(Samples.named(MapLink.MAP), false);
      case HELP -> () -> HelpWindow.show(window.stage, window.keys);
      default -> null;
    };
  }

  /** Null if the command is not one that pages share, or if this page lacks what it needs. */
  private @Nullable Runnable onPage(Command command, Page page) {
    Workspace workspace = page.workspace();
    Authoring authoring = window.authoring;
    List<TextDocument> documents = List.copyOf(workspace.documents());
    boolean hasText = !documents.isEmpty();
    boolean isEditor = workspace instanceof EditorWorkspace;
    return switch (command) {
      case SAVE -> hasText ? () -> save(documents) : null;
      case SAVE_AS -> hasText ? () -> saveAs(documents.get(0)) : null;
      case UNDO -> hasText ? () -> TextDocument.undoLast(documents) : null;
      case REDO -> hasText ? () -> TextDocument.redoNext(documents) : null;
      case CLOSE -> () -> window.tabs.close(page);
      case NEXT_TAB -> window.tabs::selectNext;
      case EXPORT -> () -> export(workspace);
      case COPY_IMAGE -> () -> new Exports(workspace).copyImage();
      case COPY_TIKZ -> () -> new Exports(workspace).copyTikz();
      case ADD_TO_TALK -> isEditor ? null : () -> authoring.addToTalk(workspace);
      case EDIT_LESSON -> isEditor ? null : with(workspace.lesson(), authoring::edit);
      case TRY_LESSON -> isEditor ? with(workspace.lesson(), window.course::tryOut) : null;
      case MARK_HAND_INS -> with(workspace.lesson(), authoring::mark);
      case SAVE_HAND_IN ->
          workspace instanceof LessonWorkspace own ? () -> authoring.saveHandIn(own) : null;
      case SC_TO_SRA -> with(workspace.drawing(), this::reduce);
      case OPEN_AS_GRAPH -> with(workspace.drawing(), drawing -> openAsGraph(workspace, drawing));
      case DESELECT -> () -> workspace.selection.set(List.of());
      case PRESENT, PRESENT_ASKING -> () -> present(page, command == Command.PRESENT_ASKING);
      case STEP_BACK -> () -> workspace.step(-1);
      case STEP_FORWARD -> () -> workspace.step(1);
      case FIRST_STEP -> () -> workspace.goTo(0);
      case LAST_STEP -> () -> workspace.goTo(Integer.MAX_VALUE);
      case NEXT_MO_EDGE -> workspace::goToNextMoEdge;
      case SHOW_CYCLE -> () -> showCycle(workspace);
      case PLAY -> window.stepper::togglePlay;
      case UNFOLD -> workspace.unfolder::unfoldNext;
      case FOLD -> workspace.unfolder::foldAll;
      default -> null;
    };
  }

  private static <T> @Nullable Runnable with(Optional<T> subject, Consumer<T> action) {
    return subject.isPresent() ? () -> action.accept(subject.get()) : null;
  }

  private static String newLitmusTest() {
    return Samples.named("litmus/mp.litmus").text().replaceAll("(?m)^\".*\n", "");
  }

  private void toggleTheme() {
    Theme.setDark(!Theme.isDark());
    window.settings.setDark(Theme.isDark());
  }

  private void export(Workspace workspace) {
    new ExportDialog(
            window.stage,
            workspace,
            lastExport,
            (steps, views) -> window.authoring.addToTalk(workspace, steps, views, true))
        .show();
  }

  private void showCycle(Workspace workspace) {
    workspace.goTo(Integer.MAX_VALUE);
    Frame last = workspace.view().frame();
    boolean unlit = last.marks().lit().isEmpty();
    if (unlit && !last.axioms().isEmpty()) {
      workspace.step(-1); // The last case of a split has one.
    }
    boolean none = unlit && last.axioms().isEmpty();
    window.services.say(
        none ? "There is no cycle under " + workspace.model.get().label() + "." : "");
  }

  /** Of a project's files, only those that were changed are written. */
  private void save(List<TextDocument> all) {
    List<TextDocument> changed = all.stream().filter(TextDocument::isDirty).toList();
    List<TextDocument> saved = changed.isEmpty() ? all.subList(0, 1) : changed;
    if (saved.stream().allMatch(window.files::save)) {
      saySaved(saved);
    }
  }

  private void saveAs(TextDocument document) {
    if (window.files.saveAs(document)) {
      saySaved(List.of(document));
    }
  }

  private void saySaved(List<TextDocument> documents) {
    List<String> files =
        documents.stream().map(each -> each.file().orElseThrow().toString()).toList();
    window.services.say("Saved " + String.join(", ", files));
  }

  private void pasteFile() {
    Clipboard clipboard = Clipboard.getSystemClipboard();
    if (clipboard.hasFiles()) {
      window.opener.open(clipboard.getFiles().stream().map(File::toPath).toList());
    } else if (clipboard.hasString() && !clipboard.getString().isBlank()) {
      window.opener.paste(clipboard.getString());
    } else {
      window.services.say("The clipboard holds no text.");
    }
  }

  private void present(Page page, boolean askFirst) {
    window.stepper.stop();
    new Presentation(window.stage, page, askFirst).show();
  }

  private void reduce(Drawing input) {
    Optional<String> objection = ScToSra.objection(input.execution()).map(each -> each.reason());
    if (objection.isPresent()) {
      window.services.tell(
          "SC to SRA does not apply to this graph", "Here " + objection.get() + ".");
    } else {
      window.open(new HardnessPage(window.services, input));
    }
  }

  private void openAsGraph(Workspace from, Drawing drawing) {
    window.open(GraphPage.of(window.services, from.stem() + ".rfx", drawing, from.model.get()));
  }
}
