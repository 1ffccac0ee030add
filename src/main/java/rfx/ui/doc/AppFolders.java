package rfx.ui.doc;

import java.nio.file.Path;
import java.util.Locale;

/** Where the platform expects settings and recovery files. RFX_HOME puts both in one folder. */
public record AppFolders(Path settings, Path recovery) {
  public static AppFolders under(Path folder) {
    return new AppFolders(folder.resolve("settings.properties"), folder.resolve("recovery"));
  }

  public static AppFolders ofThisMachine() {
    Path home = Path.of(System.getProperty("user.home"));
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    if (System.getenv("RFX_HOME") != null) {
      return under(folder("RFX_HOME", home));
    }
    if (system.startsWith("windows")) {
      return under(folder("LOCALAPPDATA", home.resolve("AppData/Local")).resolve("rfx"));
    }
    if (system.startsWith("mac")) {
      return under(home.resolve("Library/Application Support/rfx"));
    }
    return new AppFolders(
        folder("XDG_CONFIG_HOME", home.resolve(".config")).resolve("rfx/settings.properties"),
        folder("XDG_STATE_HOME", home.resolve(".local/state")).resolve("rfx/recovery"));
  }

  private static Path folder(String variable, Path otherwise) {
    String value = System.getenv(variable);
    return value == null || value.isBlank() ? otherwise : Path.of(value);
  }
}
