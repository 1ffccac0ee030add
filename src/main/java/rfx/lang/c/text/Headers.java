package rfx.lang.c.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rfx.lang.ReadOptions;
import rfx.lang.syntax.Grammar;
import rfx.program.SourceFile;

/** Finds the file that an #include names. */
public final class Headers {
  private static final String OF_C =
      "(assert|ctype|errno|fcntl|float|inttypes|iso646|limits|malloc|math|memory|pthread|sched|semaphore|signal|stdalign|stdarg|stdatomic|stdbool|stddef|stdint|stdio|stdlib|stdnoreturn|string|strings|threads|time|unistd|wchar)\\.h";
  private static final Pattern WRITTEN = Pattern.compile("<.+>|\".+\"");
  private static final Pattern STANDARD =
      Pattern.compile(
          OF_C
              + "|[a-z_]+|bits/stdc\\+\\+\\.h|(sys/\\w+|genmc|genmc_internal|[a-z0-9]*intrin)\\.h");
  private static final String SURELY_THERE =
      OF_C
          + "|atomic|barrier|bit|chrono|concepts|condition_variable|future|latch|memory|mutex|new|optional|semaphore|shared_mutex|stop_token|thread|vector|version";

  private final ReadOptions options;
  private final Set<String> standardMacros = new HashSet<>();
  private final Map<Path, SourceFile> read = new HashMap<>();

  Headers(ReadOptions options) {
    this.options = options;
  }

  /** A file of the built-in library. */
  public static String resource(String file) {
    try (InputStream stream =
        requireNonNull(Headers.class.getResourceAsStream("/rfx/lang/c/" + file), file)) {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Notes that a standard header is included, and says whether it defines assert. */
  boolean includeStandard(String name) {
    standardMacros.add("NULL");
    if (name.equals("stdbool.h")) {
      standardMacros.addAll(List.of("bool", "true", "false", "__bool_true_false_are_defined"));
    }
    boolean hasAssert = List.of("assert.h", "cassert", "bits/stdc++.h").contains(name);
    if (hasAssert) {
      standardMacros.add("assert");
    }
    return hasAssert;
  }

  /** Whether the standard headers so far define a macro whose work the reader does. */
  boolean defines(String macro) {
    return standardMacros.contains(macro);
  }

  /** The file; null for a standard header, since what those declare is always known. */
  @Nullable SourceFile find(String written, Word at) {
    SourceFile file = ofTheUser(written, at);
    String name = nameIn(written, at);
    if (file == null
        && (!STANDARD.matcher(name).matches()
            || (written.startsWith("\"") && !name.contains(".")))) {
      throw at.error(
          "cannot find " + name + "; put it beside this file, or name its folder with -I");
    }
    return file;
  }

  /** The answer to {@code __has_include}. */
  boolean has(String written, Word at) {
    String name = nameIn(written, at);
    if (ofTheUser(written, at) != null || name.matches(SURELY_THERE)) {
      return true;
    }
    if (written.startsWith("<") || STANDARD.matcher(name).matches()) {
      throw at.error(
          "rfx cannot tell whether the system has %s; write 0 or 1 for this __has_include"
              .formatted(name));
    }
    return false;
  }

  private static String nameIn(String written, Word at) {
    if (!WRITTEN.matcher(written).matches()) {
      throw at.error("expected \"file\" or <file> here");
    }
    return written.substring(1, written.length() - 1);
  }

  private @Nullable SourceFile ofTheUser(String written, Word at) {
    String name = nameIn(written, at);
    try {
      List<Path> tries = new ArrayList<>();
      if (written.startsWith("\"")) {
        tries.add(Path.of(at.site().file().name()).resolveSibling(name));
      }
      options.includeFolders().forEach(folder -> tries.add(folder.resolve(name)));
      for (Path path : tries) {
        if (Files.isRegularFile(path)) {
          return read(path, at);
        }
      }
    } catch (IOException | InvalidPathException e) {
      throw at.error("cannot read " + name + ": " + e.getMessage());
    }
    return null;
  }

  private SourceFile read(Path path, Word at) throws IOException {
    Path real = path.toRealPath();
    SourceFile known = read.get(real);
    if (known == null) {
      if (Files.size(real) > Grammar.LONGEST_TEXT) {
        throw at.error(
            String.format("this file has over %,d bytes; include less", Grammar.LONGEST_TEXT));
      }
      String text = options.unsaved().read(real).replaceAll("\r(?!\n)", "\n");
      known = new SourceFile(path.normalize().toString(), text, String.valueOf(path.getFileName()));
      read.put(real, known);
    }
    return known;
  }
}
