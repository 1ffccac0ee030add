package rfx.ui;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Application;

/** Opens the window, or says why it cannot. */
public final class WindowLauncher {
  private static final int CANNOT_OPEN = 2;
  private static final String WITHOUT_DISPLAY =
      "These commands need no display: rfx check, steps, litmus, why, reduce and export. See rfx --help.";

  /** JavaFX warns that it runs from the class path, which is how a single jar works. */
  private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

  private WindowLauncher() {}

  /** Gives the exit status once the window has closed. */
  public static int open(List<Path> files, PrintWriter err) {
    boolean linux = System.getProperty("os.name").toLowerCase(Locale.ROOT).startsWith("linux");
    if (linux && System.getenv().getOrDefault("DISPLAY", "").isEmpty()) {
      err.println(
          "rfx: there is no display (DISPLAY is not set), so the window cannot open.\n"
              + WITHOUT_DISPLAY);
      return CANNOT_OPEN;
    }
    JAVAFX_LOG.setLevel(Level.SEVERE);
    System.setProperty("prism.lcdtext", "false"); // Coloured fringes look wrong on a projector.
    try {
      Application.launch(RfxApp.class, files.stream().map(Path::toString).toArray(String[]::new));
      return 0;
    } catch (RuntimeException | UnsatisfiedLinkError e) {
      err.println(
          "rfx: the window cannot open: " + (e.getCause() == null ? e : e.getCause()).getMessage());
      err.println((linux ? "It needs a display, GTK 3 and libXtst. " : "") + WITHOUT_DISPLAY);
      return CANNOT_OPEN;
    }
  }
}
