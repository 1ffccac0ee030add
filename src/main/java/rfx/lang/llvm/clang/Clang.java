package rfx.lang.llvm.clang;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rfx.lang.syntax.Unsaved;
import rfx.program.ProgramError;
import rfx.program.SourceFile;

/** Has clang turn a source into LLVM IR. */
public final class Clang {
  /** What clang says of code that it cannot compile, or would compile with a part left out. */
  public static final class Rejection extends ProgramError {
    private static final long serialVersionUID = 1L;

    Rejection(SourceFile source, String problem, String errors) {
      super(Diagnostics.firstError(source, errors), problem + ":\n" + errors.stripTrailing());
    }
  }

  private static final int MOST_SECONDS = 120;
  private static final int OLDEST = 15;
  private static final int NEWEST = 40;

  /** Nothing is optimised or inlined, and the names of blocks and the ends of scopes are kept. */
  private static final List<String> ALWAYS =
      List.of(
          "-S",
          "-emit-llvm",
          "-o",
          "-",
          "-O0",
          "-g",
          "-fstandalone-debug",
          "-fno-discard-value-names",
          "-fno-crash-diagnostics",
          "-fno-color-diagnostics",
          "-fno-stack-protector",
          "-ferror-limit=5",
          "-Xclang",
          "-disable-llvm-passes",
          "-Xclang",
          "-fsanitize-address-use-after-scope");

  /**
   * With these the standard libraries check preconditions, and libstdc++ keeps all of std::string
   * in its headers and does not read the two counts of a shared_ptr as one.
   */
  private static final List<String> FOR_CPP =
      List.of("-x", "c++", "-std=gnu++20", "-D_GLIBCXX_ASSERTIONS", "-D_GLIBCXX_TSAN");

  /** These give mutexes a destructor, at the price of their constexpr constructor. */
  private static final List<String> MORTAL_MUTEXES =
      List.of("-D_GTHREAD_USE_MUTEX_INIT_FUNC", "-D_GTHREAD_USE_RECURSIVE_MUTEX_INIT_FUNC");

  /** Headers that go before the library's own, to do that for the mutexes that no flag reaches. */
  private static final Map<String, String> MORTAL_HEADERS =
      Map.of(
          "__config",
          """
          #include_next <__config>
          #undef _LIBCPP_HAS_TRIVIAL_MUTEX_DESTRUCTION
          """,
          "shared_mutex",
          """
          #include <pthread.h>
          #pragma push_macro("PTHREAD_RWLOCK_INITIALIZER")
          #undef PTHREAD_RWLOCK_INITIALIZER
          #include_next <shared_mutex>
          #pragma pop_macro("PTHREAD_RWLOCK_INITIALIZER")
          """);

  /** Makes libc++ check preconditions. Its later versions reject the earlier macro. */
  private static final String PROLOGUE =
      """
      #if __clang_major__ < 18
      #define _LIBCPP_ENABLE_ASSERTIONS 1
      #else
      #define _LIBCPP_HARDENING_MODE _LIBCPP_HARDENING_MODE_EXTENSIVE
      #endif
      """;

  /** Brings in the strings that libc++ leaves to its shared library, and shows NDEBUG in the IR. */
  private static final String EPILOGUE =
      """


      #ifdef _LIBCPP_STRING
      template class std::basic_string<char>;
      #endif
      #ifdef NDEBUG
      __attribute__((weak)) int __rfx_without_assertions;
      #endif
      """;

  private final SourceFile source;
  private final boolean cpp;
  private final Consumer<String> notices;

  public Clang(SourceFile source, boolean cpp, Consumer<String> notices) {
    this.source = source;
    this.cpp = cpp;
    this.notices = notices;
  }

  /** The program that RFX_CLANG names, or else clang on the path, or else the newest clang-N. */
  public static Optional<String> find() {
    String named = System.getProperty("rfx.clang", System.getenv("RFX_CLANG"));
    List<String> names = new ArrayList<>(List.of(requireNonNullElse(named, "clang")));
    for (int version = NEWEST; named == null && version >= OLDEST; version--) {
      names.add("clang-" + version);
    }
    for (String name : names) {
      for (String folder :
          requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
        Path path = Path.of(folder).resolve(name);
        if (!folder.isEmpty() && Files.isRegularFile(path) && Files.isExecutable(path)) {
          return Optional.of(path.toString());
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The file as LLVM IR. It tells of each file and line on which clang drops an atomic operation.
   */
  public SourceFile compile(
      Compilation compilation, Unsaved unsaved, BiConsumer<String, Integer> misordered) {
    List<String> command = commandFor(compilation);
    List<Path> copies = new ArrayList<>();
    Piped answer;
    try {
      for (Map.Entry<Path, String> edited : unsaved.texts().entrySet()) {
        Path copy = Files.createTempFile("rfx", ".h");
        copies.add(copy);
        Files.writeString(copy, edited.getValue());
        String remapping = edited.getKey().toAbsolutePath() + ";" + copy;
        command.addAll(List.of("-Xclang", "-remap-file", "-Xclang", remapping));
      }
      answer = run(command, cpp ? mortalMutexes(copies) : List.of(), EPILOGUE);
      if (cpp && answer.status() != 0 && answer.errors().contains("mutex")) {
        answer = run(command, List.of(), EPILOGUE);
        notices.accept(
            "This needs mutexes that are constants, so rfx does not notice if a locked one is destroyed.");
      }
      if (answer.status() != 0) {
        // So that the errors quote only what the user wrote.
        answer = run(command, List.of(), "");
      }
    } catch (IOException e) {
      throw new ProgramError(
          source.span(0, 0), "cannot run " + command.get(0) + " on this file: " + e.getMessage());
    } finally {
      copies.forEach(copy -> copy.toFile().delete());
    }
    if (answer.status() != 0) {
      String errors = answer.errors();
      throw new Rejection(
          source,
          "clang cannot compile this",
          errors.isBlank() ? "it ended with status " + answer.status() : errors);
    }
    if (answer.output().contains("@__rfx_without_assertions")) {
      notices.accept("NDEBUG is defined, so the assertions are off.");
    }
    Diagnostics.check(source, answer.errors(), misordered);
    return new SourceFile(source.name() + " as LLVM IR", answer.output());
  }

  /** The flags that give every mutex a destructor. Adds what has to be deleted, in that order. */
  private static List<String> mortalMutexes(List<Path> temporary) throws IOException {
    Path folder = Files.createTempDirectory("rfx");
    temporary.add(folder);
    for (Map.Entry<String, String> header : MORTAL_HEADERS.entrySet()) {
      temporary.add(0, Files.writeString(folder.resolve(header.getKey()), header.getValue()));
    }
    return Stream.concat(MORTAL_MUTEXES.stream(), Stream.of("-isystem", folder.toString()))
        .toList();
  }

  private List<String> commandFor(Compilation compilation) {
    String missing =
        "this needs clang " + OLDEST + " or later; install it, or name it in RFX_CLANG";
    List<String> command = new ArrayList<>();
    command.add(find().orElseThrow(() -> new ProgramError(source.span(0, 0), missing)));
    command.addAll(ALWAYS);
    command.addAll(Diagnostics.FLAGS);
    command.addAll(cpp ? FOR_CPP : List.of("-x", "c", "-std=gnu17"));
    command.addAll(
        List.of("-iquote", String.valueOf(Path.of(source.name()).toAbsolutePath().getParent())));
    Consumer<String> leftOut =
        flag ->
            notices.accept("clang is not given the flag " + flag + ", which rfx does not know.");
    List<String> flags = new ArrayList<>();
    compilation
        .database()
        .ifPresent(database -> flags.addAll(CompileCommands.flagsFor(source, database, leftOut)));
    if (flags.removeIf(flag -> flag.matches("-DNDEBUG(=.*)?"))) {
      notices.accept(
          "clang is not given the build's -DNDEBUG, which would turn the assertions off.");
    }
    flags.addAll(Flags.known(compilation.flags(), Path.of(""), leftOut));
    // In a program of both languages, each file takes the standard that is one of its own.
    flags.removeIf(flag -> flag.startsWith("-std=") && flag.contains("++") != cpp);
    command.addAll(flags);
    return command;
  }

  /** On the text as rfx has it, which in the window may not have been saved, under its name. */
  private Piped run(List<String> command, List<String> more, String after) throws IOException {
    String name = source.name().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return Piped.of(
        Stream.of(command, more, List.of("-")).flatMap(List::stream).toList(),
        PROLOGUE + "#line 1 \"" + name + "\"\n" + source.text().replaceFirst("^\uFEFF", "") + after,
        MOST_SECONDS);
  }
}
