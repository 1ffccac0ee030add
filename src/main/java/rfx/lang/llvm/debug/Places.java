package rfx.lang.llvm.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.syntax.Grammar;
import rfx.lang.syntax.Unsaved;
import rfx.program.SourceFile;
import rfx.program.Span;

/** Finds what debug information points to in the user's files. The system's headers are library. */
public final class Places {
  /** A point in a file of the user's. */
  public record Point(Text text, int offset) {
    public Span span() {
      return text.around(offset);
    }

    public Optional<Text.Call> call() {
      return text.callAt(offset);
    }

    public Optional<Span> gap() {
      return text.gapAround(offset);
    }
  }

  private static final Pattern SYSTEM =
      Pattern.compile("^/usr/(include|lib)/|/include/c\\+\\+/|/lib/clang/");
  private static final int DEEPEST_INLINING = 100;

  private final Unsaved unsaved;
  private final Set<Span> misordered = new HashSet<>();
  private final Map<Path, Optional<Text>> byPath = new HashMap<>();
  private final Map<Metadata, Optional<Text>> byNode = new HashMap<>();

  /** The given files are not read again: one may have been edited since it was saved. */
  public Places(List<SourceFile> given, Unsaved unsaved) {
    this.unsaved = unsaved;
    for (SourceFile file : given) {
      pathOf("", file.name()).ifPresent(path -> byPath.put(path, Optional.of(new Text(file))));
    }
  }

  private static Optional<Path> pathOf(String folder, String name) {
    try {
      return Optional.of(Path.of(folder).resolve(name).toAbsolutePath().normalize());
    } catch (InvalidPathException invalid) {
      return Optional.empty();
    }
  }

  private static Optional<Path> pathOf(Metadata file) {
    return pathOf(file.text("directory"), file.text("filename"));
  }

  /** Notes a line on which clang has dropped an operation for its memory order. */
  public void noteMisordered(String name, int line) {
    Text text = pathOf("", name).flatMap(this::textAt).orElse(null);
    if (text != null && line >= 1 && line <= text.file().lineCount()) {
      misordered.add(text.file().spanOf(line));
    }
  }

  public boolean isMisordered(Point point) {
    return misordered.stream().anyMatch(line -> line.holdsStartOf(point.span()));
  }

  /** Whether a function, a type or a variable is declared in a header of the system. */
  public static boolean isSystem(Metadata node) {
    return pathOf(node.get("file"))
        .filter(path -> SYSTEM.matcher(path.toString()).find())
        .isPresent();
  }

  /** Whether the text in which something is declared is at hand, and is the user's. */
  public boolean hasTextOf(Metadata node) {
    return textOf(node).isPresent();
  }

  private Optional<Text> textOf(Metadata node) {
    return byNode.computeIfAbsent(
        node.get("file"),
        file -> isSystem(node) ? Optional.empty() : pathOf(file).flatMap(this::textAt));
  }

  private Optional<Text> textAt(Path path) {
    return byPath.computeIfAbsent(path, this::read);
  }

  private Optional<Text> read(Path path) {
    try {
      if (!Files.isRegularFile(path) || Files.size(path) > Grammar.LONGEST_TEXT) {
        return Optional.empty();
      }
      Path here = Path.of("").toAbsolutePath();
      String name = (path.startsWith(here) ? here.relativize(path) : path).toString();
      String text = unsaved.read(path);
      return Optional.of(new Text(new SourceFile(name, text, path.getFileName().toString())));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** Where a DILocation or a function is. Library code that was inlined counts as its call. */
  public Optional<Point> of(Metadata location) {
    Metadata at = location;
    for (int depth = 0; at.exists() && depth < DEEPEST_INLINING; depth++) {
      Text text = textOf(at.is("DILocation") ? at.get("scope") : at).orElse(null);
      long line = at.number("line");
      if (text != null && line >= 1 && line <= text.file().lineCount()) {
        return Optional.of(new Point(text, offsetOf(text.file(), (int) line, at.number("column"))));
      }
      at = at.get("inlinedAt");
    }
    return Optional.empty();
  }

  /** clang counts a line's columns in bytes, and gives 0 for the whole line. */
  private static int offsetOf(SourceFile file, int line, long column) {
    String text = file.line(line);
    byte[] bytes = text.getBytes(UTF_8);
    int before =
        column == 0
            ? text.length() - text.stripLeading().length()
            : new String(bytes, 0, (int) Math.min(bytes.length, column - 1), UTF_8).length();
    return file.startOf(line) + Math.min(text.length(), before);
  }
}
