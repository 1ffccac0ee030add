package rfx.ui;

import java.nio.file.Path;
import java.util.List;
import javafx.application.Application;
import javafx.stage.Stage;
import rfx.ui.doc.AppFolders;

/** The JavaFX application. */
public final class RfxApp extends Application {
  @Override
  public void start(Stage stage) {
    MainWindow window = new MainWindow(stage, new FxDialogs(stage), AppFolders.ofThisMachine());
    Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> window.report(fault));
    List<Path> files = getParameters().getRaw().stream().map(Path::of).toList();
    if (MacDesktop.isHere()) {
      window.keys.useSystemMenuBar();
    }
    window.show(files);
    if (MacDesktop.isHere()) {
      MacDesktop.onOpen(files, window.opener::open);
    }
  }
}
