package rfx.ui.doc;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps unsaved work on disk. Each running copy has a folder of its own and holds a lock in it, so
 * a folder whose lock is free belongs to a copy that died.
 */
public final class Recovery {
  private static final String LOCK = "lock";
  private static final String SUFFIX = ".properties";

  private record Kept(Path file, String text) {}

  private final Path root;
  private final Path own;
  private final Map<TextDocument, Kept> kept = new HashMap<>();
  private final Map<Path, FileChannel> locks = new HashMap<>();
  private final List<Path> claimed = new ArrayList<>();

  public Recovery(Path root) {
    this.root = root;
    own = root.resolve(UUID.randomUUID().toString());
  }

  /** Brings the files up to date with the open documents. */
  public void keep(Collection<TextDocument> open) throws IOException {
    for (TextDocument document : open) {
      Kept before = kept.get(document);
      if (document.isDirty() && (before == null || !before.text().equals(document.text()))) {
        if (!locks.containsKey(own)) {
          Files.createDirectories(own);
          lock(own);
        }
        Path file = before == null ? own.resolve(UUID.randomUUID() + SUFFIX) : before.file();
        PropertyFiles.write(file, describe(document));
        kept.put(document, new Kept(file, document.text()));
      }
    }
    for (Map.Entry<TextDocument, Kept> entry : new HashMap<>(kept).entrySet()) {
      if (!entry.getKey().isDirty() || !open.contains(entry.getKey())) {
        Files.deleteIfExists(entry.getValue().file());
        kept.remove(entry.getKey());
      }
    }
  }

  private static Properties describe(TextDocument document) {
    Properties entry = new Properties();
    entry.setProperty("kind", document.kind().name());
    entry.setProperty("name", document.name());
    entry.setProperty("text", document.text());
    document.file().ifPresent(file -> entry.setProperty("file", file.toString()));
    if (document.savedText() != null) {
      entry.setProperty("saved", document.savedText());
    }
    return entry;
  }

  /** The work that dead copies left. No other copy offers it while this one runs. */
  public List<TextDocument> claim() throws IOException {
    List<TextDocument> found = new ArrayList<>();
    for (Path folder : list(root)) {
      List<Path> files =
          list(folder).stream().filter(file -> file.toString().endsWith(SUFFIX)).toList();
      if (!files.isEmpty() && !locks.containsKey(folder) && lock(folder)) {
        for (Path file : files) {
          TextDocument document = restore(file);
          if (document != null) {
            found.add(document);
            claimed.add(file);
          }
        }
      }
    }
    return found;
  }

  /** Null for a file that is damaged or from a later release. Such a file is left as it is. */
  private static @Nullable TextDocument restore(Path file) {
    try {
      Properties entry = PropertyFiles.read(file);
      String path = entry.getProperty("file");
      return !"1".equals(entry.getProperty("version")) || !entry.containsKey("text")
          ? null
          : TextDocument.recovered(
              TextDocument.Kind.valueOf(entry.getProperty("kind", "")),
              entry.getProperty("name", "recovered"),
              path == null ? null : Path.of(path),
              entry.getProperty("saved"),
              entry.getProperty("text"));
    } catch (IOException | IllegalArgumentException e) {
      return null;
    }
  }

  /** Deletes what was claimed, once it has been kept anew or the user has let it go. */
  public void dropClaimed() throws IOException {
    for (Path file : claimed) {
      Files.deleteIfExists(file);
    }
    claimed.clear();
  }

  /** Gives up the locks. Whatever is still kept will be offered at the next start. */
  public void release() throws IOException {
    for (Map.Entry<Path, FileChannel> held : locks.entrySet()) {
      held.getValue().close();
      Path lock = held.getKey().resolve(LOCK);
      if (list(held.getKey()).equals(List.of(lock))) {
        Files.delete(lock);
        Files.delete(held.getKey());
      }
    }
    locks.clear();
  }

  private boolean lock(Path folder) throws IOException {
    FileChannel channel = FileChannel.open(folder.resolve(LOCK), CREATE, WRITE);
    boolean taken;
    try {
      taken = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      taken = false;
    }
    if (taken) {
      locks.put(folder, channel);
    } else {
      channel.close();
    }
    return taken;
  }

  private static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
