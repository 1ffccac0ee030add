package rfx.lang.syntax;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.treesitter.TSParser;
import org.treesitter.TSTree;
import org.treesitter.TreeSitterCpp;
import org.treesitter.TreeSitterRust;
import rfx.program.ProgramError;

/** The grammars, whose native libraries are loaded when first needed. */
public enum Grammar {
  /** Also for C, whose front end respells what C++ lacks. */
  CPP,
  RUST;

  /** The most chars in a text, after its macros are expanded. */
  public static final int LONGEST_TEXT = 2_000_000;

  /** The deepest tree. Front ends recurse, on a {@link DeepStack}. */
  public static final int DEEPEST_TREE = 2_000;

  private static final long PATIENCE_MICROS = 20_000_000;
  private static final String LIBRARY_FOLDER = "tree-sitter-lib";

  /** For each that has been tried, why its library did not load; empty if it did. */
  private static final Map<Grammar, String> PROBLEMS = new ConcurrentHashMap<>();

  /** Starts loading its library on another thread, since that takes as long as a small parse. */
  public void loadAhead() {
    if (!PROBLEMS.containsKey(this)) {
      Thread loader = new Thread(() -> load(this), "parser");
      loader.setDaemon(true);
      loader.start();
    }
  }

  /** The tree of a text. Syntax errors stay in it: see {@link Node#requireWellFormed}. */
  public Node parse(Node.Origin origin) {
    return parse(origin, PATIENCE_MICROS);
  }

  Node parse(Node.Origin origin, long micros) {
    if (origin.text().length() > LONGEST_TEXT) {
      throw new ProgramError(
          origin.span(0, 0),
          String.format(
              "this program has over %,d characters; cut it down to the part in question",
              LONGEST_TEXT));
    }
    String problem = load(this);
    if (!problem.isEmpty()) {
      throw new ProgramError(origin.span(0, 0), problem);
    }
    TSParser parser = parser();
    parser.setTimeoutMicros(micros);
    TSTree tree = parser.parseString(null, ascii(origin.parsed()));
    if (isMissing(tree)) {
      throw new ProgramError(
          origin.span(0, 0), "this text takes too long to parse; is it a program?");
    }
    return new TreeCopy(tree, origin).root();
  }

  /** After a time-out the binding wraps a null pointer, any use of which would kill the JVM. */
  private static boolean isMissing(TSTree tree) {
    try {
      Field pointer = TSTree.class.getDeclaredField("ptr");
      pointer.setAccessible(true);
      return pointer.getLong(tree) == 0;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("tree-sitter's binding has changed", e);
    }
  }

  /** Whether the native parsers are built for a system and a processor, as Java names them. */
  static boolean runsOn(String system, String processor) {
    String name = system.toLowerCase(Locale.ROOT);
    boolean isUnix = name.contains("linux") || name.contains("mac");
    return processor.matches("amd64|x86_64")
        ? isUnix || name.contains("windows")
        : isUnix && processor.equals("aarch64");
  }

  private TSParser parser() {
    TSParser parser = new TSParser();
    parser.setLanguage(
        switch (this) {
          case CPP -> new TreeSitterCpp();
          case RUST -> new TreeSitterRust();
        });
    return parser;
  }

  private static synchronized String load(Grammar grammar) {
    return PROBLEMS.computeIfAbsent(grammar, Grammar::tryToLoad);
  }

  private String tryToLoad() {
    String system = System.getProperty("os.name");
    String processor = System.getProperty("os.arch");
    if (!runsOn(system, processor)) {
      return "rfx has no parser for C, C++ and Rust on %s with %s; use a Java for x86-64 on Linux, macOS or Windows, or for ARM64 on Linux or macOS"
          .formatted(system, processor);
    }
    try {
      chooseLibraryFolder();
      parser();
      return "";
    } catch (LinkageError | IOException e) {
      return "the native parser for C, C++ and Rust did not load (%s). On Linux it needs glibc; otherwise name a folder where it may be unpacked and run, as in RFX_JAVA_OPTS=-D%s=FOLDER"
          .formatted(requireNonNullElse(e.getCause(), e).getMessage(), LIBRARY_FOLDER);
    }
  }

  /** The libraries unpack themselves under the home folder, which may be read-only. */
  private static void chooseLibraryFolder() throws IOException {
    if (System.getProperty(LIBRARY_FOLDER) != null) {
      return;
    }
    Path folder = Path.of(System.getProperty("user.home"), ".cache", "rfx");
    try {
      if (!folder.isAbsolute()
          || !Files.isWritable(Files.createDirectories(folder.resolve("lib")))) {
        throw new IOException(folder + " is read-only");
      }
    } catch (IOException e) {
      Path scratch = Files.createTempDirectory("rfx");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(scratch.toFile())));
      folder = scratch;
    }
    System.setProperty(LIBRARY_FOLDER, folder.toString());
  }

  private static void delete(File file) {
    for (File child : requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    file.delete();
  }

  /** A text of the same length that parses the same, so that byte offsets are char offsets. */
  private static String ascii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (Character.isSurrogate(c)) {
        chars[i] = Character.isHighSurrogate(c) ? '\\' : 'n';
      } else if (c == 0 || c > 127) {
        chars[i] = c == 0 || c == '\uFEFF' || Character.isSpaceChar(c) ? ' ' : 'x';
      }
    }
    return new String(chars);
  }
}
