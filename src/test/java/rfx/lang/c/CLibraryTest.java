package rfx.lang.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import rfx.explore.Verification;
import rfx.lang.Languages;
import rfx.lang.ReadOptions;
import rfx.lang.c.text.Headers;
import rfx.lang.llvm.clang.Clang;
import rfx.lang.syntax.Grammar;
import rfx.lang.syntax.Node;
import rfx.program.Function;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.SourceFile;

/** Holds every name of the library to its specification, and to what gcc's library does. */
class CLibraryTest {
  private static final Map<LibraryUse, Program> READ = new ConcurrentHashMap<>();

  static List<LibraryUse> uses() throws IOException {
    return Stream.concat(LibraryUse.in("uses.c").stream(), LibraryUse.in("uses.cpp").stream())
        .toList();
  }

  private static Program read(LibraryUse use) {
    return READ.computeIfAbsent(use, key -> Sources.read(use.file(), use.program()));
  }

  @ParameterizedTest
  @MethodSource("uses")
  void givesTheAnswerOfTheSpecification(LibraryUse use) {
    if (use.answer().equals("refused")) {
      assertThatThrownBy(() -> Sources.verify(read(use))).isInstanceOf(ProgramError.class);
      return;
    }
    Verification result = Sources.verify(read(use));

    assertThat(Sources.answer(result)).as(use.title()).isEqualTo(use.answer());
    assertThat(
            result.findings().stream()
                .flatMap(finding -> finding.run().liberties().stream())
                .map(taken -> taken.liberty().name())
                .distinct())
        .containsExactlyElementsOf(use.liberties());
    assertThat(use.answer().equals("safe") && result.coverage().isBounded()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"gcc, -std=gnu17, uses.c", "g++, -std=c++20, uses.cpp"})
  void agreesWithTheCompiledProgram(
      String compiler, String standard, String file, @TempDir Path folder) throws Exception {
    Compilers.assumeInstalled(compiler);
    List<LibraryUse> uses = LibraryUse.in(file).stream().filter(LibraryUse::runsNatively).toList();
    String binary = folder.resolve("compiled").toString();
    List<String> command =
        new ArrayList<>(
            List.of(compiler, standard, "-w", "-fsanitize=address", "-D_GLIBCXX_ASSERTIONS"));
    List<String> units = unitsOf(uses, file.endsWith("pp"));
    for (int i = 0; i < units.size(); i++) {
      command.add(Files.writeString(folder.resolve(i + file), units.get(i)).toString());
    }
    command.addAll(List.of("-pthread", "-o", binary));
    Compilers.run(command.toArray(String[]::new));

    SoftAssertions softly = new SoftAssertions();
    for (int i = 0; i < uses.size(); i++) {
      ProcessBuilder run = new ProcessBuilder(binary, String.valueOf(i));
      run.environment()
          .put("ASAN_OPTIONS", "detect_leaks=0:allocator_may_return_null=1:symbolize=0");
      Process process = run.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      LibraryUse use = uses.get(i);
      boolean safe = use.answer().equals("safe");
      softly.assertThat(process.waitFor() == 0).as(use.title()).isEqualTo(safe);
      if (safe) {
        softly
            .assertThat(Sources.verify(read(use)).outputs())
            .as(use.title())
            .containsExactly(output);
      }
    }
    softly.assertAll();
  }

  /** One program that runs the use whose number it is given. C has no namespaces, but is quick. */
  private static List<String> unitsOf(List<LibraryUse> uses, boolean cpp) {
    String prelude = uses.get(0).prelude() + "\n";
    List<String> units = new ArrayList<>();
    StringBuilder main = new StringBuilder(prelude);
    for (int i = 0; i < uses.size(); i++) {
      String code = uses.get(i).code().replace("void run(", "void run" + i + "(");
      if (cpp) {
        main.append("namespace use%d {\n%s}\nusing use%1$d::run%1$d;\n".formatted(i, code));
      } else {
        units.add(prelude + code);
        main.append("void run%d(void);\n".formatted(i));
      }
    }
    String all =
        IntStream.range(0, uses.size()).mapToObj(i -> "run" + i).collect(Collectors.joining(", "));
    units.add(
        main
            + "void (*all[])(void) = {%s};\nint main(int n, char** words) { all[atoi(words[1])](); }"
                .formatted(all));
    return units;
  }

  @Test
  void everyNameIsUsed() throws IOException {
    Set<String> unused = new TreeSet<>();
    for (String line : Headers.resource("index.txt").lines().toList()) {
      List<String> words = List.of(line.split(" ", -1));
      List<LibraryUse> uses = words.get(0).endsWith(".hpp") ? LibraryUse.in("uses.cpp") : uses();
      words.stream()
          .skip(1)
          .filter(name -> !isInternal(name) && uses.stream().noneMatch(use -> mentions(use, name)))
          .forEach(unused::add);
      Node tree =
          Grammar.CPP.parse(
              Node.Origin.of(new SourceFile(words.get(0), Headers.resource(words.get(0)))));
      collectUncalled(tree, "", uses, unused);
    }

    assertThat(unused).isEmpty();
  }

  /** A method must be called by a use that names its class. */
  private static void collectUncalled(
      Node node, String owner, List<LibraryUse> uses, Set<String> unused) {
    if (node.is("function_definition")) {
      String name = nameOf(node);
      boolean called =
          uses.stream()
              .filter(use -> owner.isEmpty() || isInternal(owner) || mentions(use, owner))
              .flatMap(use -> read(use).functions().stream().map(Function::name))
              .anyMatch(name::equals);
      if (!called && node.find("body") != null && !name.isEmpty()) {
        unused.add(owner + "::" + name);
      }
      return;
    }
    boolean opensClass =
        node.is("struct_specifier") && owner.isEmpty() && node.find("name") != null;
    String inner = opensClass ? node.get("name").text().replaceFirst("<.*", "") : owner;
    node.children().forEach(child -> collectUncalled(child, inner, uses, unused));
  }

  /** Empty for a conversion, which has no name. */
  private static String nameOf(Node function) {
    Node declarator = function.get("declarator");
    while (!declarator.is("function_declarator", "operator_cast")) {
      declarator = declarator.lastChild();
    }
    return declarator.is("operator_cast") ? "" : declarator.get("declarator").text();
  }

  private static boolean isInternal(String name) {
    return name.matches("__(?!builtin|VERIFIER|ATOMIC).*");
  }

  private static boolean mentions(LibraryUse use, String name) {
    return Pattern.compile("\\b" + name + "\\b").matcher(use.code()).find();
  }

  /** The same models then run in the memory that the real headers lay out. */
  @Test
  void givesTheSameAnswersThroughClang() throws IOException {
    assumeTrue(Clang.find().isPresent(), "clang is not installed, so nothing was read through it");
    SoftAssertions softly = new SoftAssertions();
    for (LibraryUse use :
        LibraryUse.in("uses.c").stream().filter(LibraryUse::runsNatively).toList()) {
      Verification result =
          Sources.verify(
              Languages.read(
                  new SourceFile(use.file(), use.program()),
                  ReadOptions.NONE.withReader(ReadOptions.Reader.CLANG)));
      softly.assertThat(Sources.answer(result)).as(use.title()).isEqualTo(use.answer());
      softly
          .assertThat(result.outputs())
          .as(use.title())
          .isEqualTo(Sources.verify(read(use)).outputs());
    }
    softly.assertAll();
  }
}
