package rfx.ui;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TabPane;
import javafx.scene.image.Image;
import javafx.scene.input.DragEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.controlsfx.control.StatusBar;
import rfx.figure.layout.Legend;
import rfx.ui.cat.CatPage;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.core.Job;
import rfx.ui.core.ModelCatalog;
import rfx.ui.core.Page;
import rfx.ui.core.Placement;
import rfx.ui.core.Services;
import rfx.ui.core.Theme;
import rfx.ui.core.Workspace;
import rfx.ui.core.Workspaces;
import rfx.ui.doc.AppFolders;
import rfx.ui.doc.Dialogs;
import rfx.ui.doc.DocumentFiles;
import rfx.ui.doc.Recovery;
import rfx.ui.doc.Settings;
import rfx.ui.doc.TextDocument;
import rfx.ui.parts.ModelMenus;
import rfx.ui.parts.StepperBar;
import rfx.ui.parts.VerdictStrip;
import rfx.ui.talk.EditorPage;

/** Puts the window together, and points its shared controls at the current page. */
public final class MainWindow {

  private static final String FIRST_SAMPLE = "fig-9.rfx";
  private static final long QUIET_NANOS = 5_000_000_000L;

  @FXML private BorderPane frame;
  @FXML private Pane offers;
  @FXML private Label hint;
  @FXML private MenuBar menus;
  @FXML private Menu recent;
  @FXML private Menu relations;
  @FXML private Menu models;
  @FXML private MenuButton chooser;
  @FXML private TabPane tabPane;
  @FXML private Pane topBar;
  @FXML private Pane bottom;
  @FXML private StatusBar statusBar;
  @FXML private Node progress;
  @FXML private Label activity;
  @FXML private ProgressBar busy;

  final Stage stage;
  final Services services;
  final Settings settings;
  final DocumentFiles files;
  final Opener opener;
  final Tabs tabs;
  final Panes panes;
  final Keys keys;
  final StepperBar stepper = new StepperBar();

  final Course course = new Course(this);
  final Authoring authoring;
  final Gallery gallery = new Gallery(this::openSample, course::badgeOf);

  private final VerdictStrip strip;
  private final WindowCommands commands;
  private final DocumentWatcher watcher;
  private final Binder binder = new Binder();
  private final PauseTransition patience = new PauseTransition(Duration.millis(300));
  private long lastFault;

  public MainWindow(Stage stage, Dialogs dialogs, AppFolders folders) {
    this.stage = stage;
    settings = new Settings(folders.settings());
    Theme.loadFonts();
    Theme.setDark(settings.isDark());
    Controls.load("main", this);
    Workspaces workspaces = new Workspaces(this::select, this::openFile);
    services =
        new Services(
            dialogs,
            settings,
            new ModelCatalog(settings),
            workspaces,
            new SimpleObjectProperty<>(Legend.DEFAULT),
            statusBar.textProperty(),
            FXCollections.observableArrayList(),
            this::open,
            this::report);
    files = new DocumentFiles(dialogs, settings);
    opener = new Opener(services, course);
    authoring = new Authoring(this);
    tabs = new Tabs(tabPane, files, workspaces.open, this::showFirstSample);
    panes = new Panes(services, gallery, relations);
    strip = new VerdictStrip(chooser);
    commands = new WindowCommands(this);
    keys = new Keys(menus, commands::run);
    watcher = new DocumentWatcher(tabs, files, new Recovery(folders.recovery()), services.status());
    assemble();
  }

  private void assemble() {
    frame.setCenter(panes);
    tabPane
        .getSelectionModel()
        .selectedItemProperty()
        .subscribe(tab -> tabs.current().ifPresent(this::bind));
    topBar.getChildren().add(0, strip);
    bottom.getChildren().add(0, stepper);
    List.of(topBar, stepper, progress).forEach(keys::tie);

    new Binder().follow(this::showProgress, services.running());
    hint.visibleProperty().bind(hint.textProperty().isNotEmpty());
    patience.setOnFinished(event -> setBusy(true));
    Scene scene = Theme.dress(new Scene(frame));
    keys.install(scene);
    scene.setOnDragOver(this::offerDrop);
    scene.setOnDragDropped(this::drop);
    stage.setScene(scene);
    stage.setTitle("rfx");
    Placement.ofMain(stage);
    stage.getIcons().setAll(new Image(Theme.resource("/rfx/icon.png")));
    stage.setOnCloseRequest(
        request -> {
          request.consume();
          quit();
        });
    stage.setOnHidden(event -> watcher.stop());
  }

  private void offerDrop(DragEvent drag) {
    if (drag.getDragboard().hasFiles()) {
      drag.acceptTransferModes(TransferMode.COPY);
    }
  }

  private void drop(DragEvent drag) {
    opener.open(drag.getDragboard().getFiles().stream().map(File::toPath).toList());
    drag.setDropCompleted(true);
  }

  /** Shows the window with some files, or else with the first sample. */
  public void show(List<Path> toOpen) {
    Banner banner = new Banner(offers, panes.panels.first());
    if (toOpen.isEmpty()) {
      showFirstSample();
      course.offer(banner);
    } else {
      opener.open(toOpen, () -> tabs.current().ifPresentOrElse(page -> {}, this::showFirstSample));
    }
    stage.show();
    panes.panels.first().requestFocus();
    watcher.start(banner, document -> open(opener.pageOf(document)));
  }

  private void showFirstSample() {
    openSample(Samples.named(FIRST_SAMPLE), false);
  }

  void openSample(Samples.Sample sample, boolean browsing) {
    boolean fromGallery = gallery.isFocusWithin();
    // First, or a cat file would find its name taken by its own preview.
    tabs.dropPreview(shown -> sample.equals(shown.getUserData()));
    Page page = course.pageOf(sample).orElseGet(() -> opener.pageOf(sample));
    page.setUserData(sample);
    if (browsing) {
      page.side.set(Page.Side.SAMPLES);
    }
    if ((page instanceof CatPage || page instanceof EditorPage) && !browsing) {
      tabs.add(page); // The next sample is to be tried under it, or added to it.
    } else {
      tabs.addPreview(page);
    }
    if (fromGallery && panes.side() == Page.Side.SAMPLES) {
      gallery.focus();
    }
  }

  /** A sample that has been saved is the user's own file. */
  private void markSample(Page page) {
    boolean own = page.workspace().file().isPresent();
    gallery.mark(Optional.ofNullable(own ? null : (Samples.Sample) page.getUserData()));
  }

  private void select(Workspace workspace) {
    tabs.select(workspace);
  }

  private void openFile(Path file) {
    opener.open(List.of(file));
  }

  void open(Page page) {
    tabs.add(page);
  }

  /** Opens a new document under a name that no other has. */
  Page create(TextDocument.Kind kind, String text) {
    List<String> taken = tabs.documents().stream().map(TextDocument::name).toList();
    String name = "untitled." + kind.extension();
    for (int i = 2; taken.contains(name); i++) {
      name = "untitled-" + i + "." + kind.extension();
    }
    Page page = opener.pageOf(new TextDocument(kind, name, text));
    open(page);
    return page;
  }

  private void bind(Page page) {
    Workspace workspace = page.workspace();
    binder.clear();
    services.say("");
    authoring.noteShown(page);
    strip.bind(workspace);
    strip.setVisible(page.showsStory());
    binder.follow(
        () -> models.getItems().setAll(ModelMenus.picks(workspace)),
        workspace.verdicts.models,
        services.catalog().version());
    stepper.bind(workspace);
    panes.bind(page);
    keys.tie(panes.controls());
    binder.follow(() -> markSample(page), workspace.name, services.status());
    hint.textProperty().bind(workspace.hint);
    binder.follow(
        () -> keys.enable(command -> commands.isAvailable(command, page)),
        workspace.viewProperty());
    stage.titleProperty().bind(workspace.name.concat(" – rfx"));
    panes.panels.first().requestFocus();
  }

  @FXML
  void listRecent() {
    recent.getItems().clear();
    for (Path file : settings.recent()) {
      recent
          .getItems()
          .add(Controls.item(file.getFileName() + "   " + file.getParent(), () -> openFile(file)));
    }
    recent.setDisable(recent.getItems().isEmpty());
  }

  /** Work that ends at once shows no progress, so that nothing flickers. */
  private void showProgress() {
    activity.textProperty().unbind();
    if (services.running().isEmpty()) {
      patience.stop();
      setBusy(false);
    } else {
      activity.textProperty().bind(services.running().get(0).activity);
      patience.play();
    }
  }

  /** An indeterminate bar animates even while it is hidden. */
  private void setBusy(boolean shown) {
    progress.setVisible(shown);
    busy.setProgress(shown ? ProgressBar.INDETERMINATE_PROGRESS : 0);
  }

  void quit() {
    if (tabs.closeAll()) {
      List.copyOf(services.running()).forEach(Job::stop);
      stepper.stop();
      stage.close();
    }
  }

  /** Tells of an unexpected exception, after making sure that the user's work is kept. */
  void report(Throwable fault) {
    watcher.keepNow();
    long now = System.nanoTime();
    // A fault in painting repeats at every pulse, and must not bury the window in dialogs.
    if (lastFault == 0 || now - lastFault > QUIET_NANOS) {
      StackTraceElement[] trace = fault.getStackTrace();
      services.tell(
          "Something went wrong in rfx",
          "Your work is still in the window, and is kept for recovery. Please report this:\n"
              + fault
              + (trace.length == 0 ? "" : "\nat " + trace[0]));
    }
    lastFault = now;
  }
}
