package rfx.lang.llvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rfx.cli.Run;
import rfx.explore.Limits;
import rfx.explore.Progress;
import rfx.explore.Verification;
import rfx.format.ReadFlags;
import rfx.format.source.InputException;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.lang.Languages;
import rfx.lang.ReadOptions;
import rfx.lang.llvm.clang.Clang;
import rfx.lang.syntax.Unsaved;
import rfx.model.Usual;
import rfx.program.Knob;
import rfx.program.Program;
import rfx.program.SourceFile;

/** C and C++ as the installed clang compiles them. */
class ThroughClangTest {
  private static final Path RESOURCES = Path.of("src/test/resources/llvm");
  private static final String HEADERS =
      "#include <assert.h>\n#include <pthread.h>\n#include <stdatomic.h>\n#include <stdlib.h>\n";

  @TempDir Path folder;

  @BeforeEach
  void needsClang() {
    assumeTrue(Clang.find().isPresent(), "clang is not installed, so nothing was read through it");
  }

  private Path write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    return Files.writeString(folder.resolve(file), text);
  }

  private static Run run(Object... words) {
    return Run.of(Stream.concat(Stream.of("verify", "--json"), Stream.of(words)).toArray());
  }

  private static JsonNode answerOf(Run run) throws IOException {
    assertThat(run.out()).as(run.err()).isNotEmpty();
    return new ObjectMapper().readTree(run.out());
  }

  private static List<String> outputsOf(Run run) throws IOException {
    JsonNode answer = answerOf(run);
    assertThat(answer.get("verdict").asText()).as(run.out()).isEqualTo("safe");
    assertThat(answer.get("bounded").asBoolean()).isFalse();
    return answer.get("outputs").valueStream().map(JsonNode::asText).toList();
  }

  /** Each .out file is what the compiled program printed. */
  @ParameterizedTest
  @ValueSource(strings = {"language.c", "halves.c"})
  void printsWhatTheCompiledProgramDoes(String file) throws IOException {
    assertThat(outputsOf(run("--cflag=-mcx16", RESOURCES.resolve(file))))
        .containsExactly(Files.readString(RESOURCES.resolve(file + ".out")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"libstdc++", "libc++"})
  void runsTheStandardLibrary(String library) throws IOException {
    Run run = run("-stdlib=" + library, RESOURCES.resolve("library.cpp"));
    assumeFalse(run.err().contains("'algorithm' file not found"), library + " is not installed");

    assertThat(outputsOf(run).stream().map(String::strip))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(RESOURCES.resolve("library.cpp.out")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      "memory"               ~ int *p = malloc(sizeof *p); free(p); *p = 1;
      uninitialised          ~ int x; return x + 1;
      "memory"               ~ int *p; { int x = 1; p = &x; } return *p;
      out of the bounds      ~ struct { int a[2], b; } s = {0}; int i = 2; s.a[i] = 1;
      overflows              ~ int most = 2147483647; return most + 1;
      overflows              ~ int least = -2147483647 - 1, by = -1; return least / by;
      integer cannot hold    ~ double large = 1e20; return (int) large;
      such as .init_array    ~ static void (*first)(void) __attribute__((section(".init_array"), used)) = abort;
      assertion 1 > 2 fails  ~ assert(1 > 2);
      "hang"                 ~ pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER; pthread_mutex_lock(&m); pthread_mutex_lock(&m);
      no definition of fork  ~ extern int fork(void); fork();
      "safe"                 ~ extern int fork(void); int never = 0; if (never) fork();
      "syscall"              ~ __asm__ volatile("syscall");
      order that it cannot   ~ atomic_int x; atomic_store_explicit(&x, 1, memory_order_acquire);
      undeclared identifier  ~ return nothing;
      a.c:5:21: error        ~ {
      """)
  void findsOrRefuses(String says, String body) throws IOException {
    Run run = run("--clang", write("a.c", HEADERS + "int main(void) { " + body + " }"));

    assertThat(run.out() + run.err()).contains(says);
  }

  @ParameterizedTest
  @CsvSource({
    "libc++, mutex, m->lock(); delete m;, destroys a mutex that is locked",
    "libstdc++, shared_mutex, m->lock_shared(); delete m;, lock that is locked",
    "libstdc++, mutex, std::thread([m] { m->lock(); }).join();, ends while it holds"
  })
  void findsAMutexThatIsNeverUnlocked(String library, String type, String code, String says)
      throws IOException {
    String text = "#include <%s>\n#include <thread>\nint main() { auto* m = new std::%s; %s }";
    Run run = run("-stdlib=" + library, write("a.cpp", text.formatted(type, type, code)));
    assumeFalse(run.err().contains("file not found"), library + " is not installed");

    assertThat(run.out()).contains(says);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      ["7 6"]       ~ pair.low = 7;
      ["2 7"]       ~ pair.high = 7;
      ["0 6"]       ~ __builtin_memset(&pair.low, 0, 8);
      ["7 9"]       ~ pair.low = 7; add();  pair.low = 7; pair.high += 2;
      updates half  ~ __atomic_store_n(&pair.low, 7, __ATOMIC_SEQ_CST);
      updates half  ~ __atomic_store_n(&pair.high, 7, __ATOMIC_SEQ_CST);
      """)
  void writesHalfOfAWideAtomicOrRefuses(String says, String write) throws IOException {
    String text =
        """
        #include <stdio.h>
        union pair { struct { long low, high; }; __int128 whole; } pair = {{1, 5}};
        void add(void) {
          union pair next = {{pair.low + 1, pair.high + 1}};
          __sync_bool_compare_and_swap(&pair.whole, pair.whole, next.whole);
        }
        int main(void) { add(); WRITE printf("%ld %ld", pair.low, pair.high); }
        """;
    Run run = run("--cflag=-mcx16", write("a.c", text.replace("WRITE", write)));

    assertThat(run.out() + run.err()).contains(says);
  }

  /** libc++ hands a thread its function in a tuple. */
  @Test
  void keepsTheMembersOfATupleApart() throws IOException {
    String text =
        "#include <thread>\nvoid work() { __builtin_trap(); }\nint main() { std::thread(work).join(); }";
    Run run = Run.of("verify", "-stdlib=libc++", write("a.cpp", text));
    assumeFalse(run.err().contains("file not found"), "libc++ is not installed");

    assertThat(run.out()).contains("can fail").doesNotContain("no interleaving");
  }

  @Test
  void onlyASafeAnswerSaysWhatClangDecided() throws IOException {
    String text = HEADERS + "int main(void) { assert(%d); }";

    assertThat(run("--clang", write("a.c", text.formatted(1))).err()).contains("clang's order");
    assertThat(run("--clang", write("a.c", text.formatted(0))).err()).isEmpty();
  }

  /** A mailbox of an opaque type, whose flag is only relaxed unless ORDER says otherwise. */
  private Path mailbox() throws IOException {
    write(
        "include/box.h",
        "struct box;\nunsigned long size(void);\nvoid post(struct box *);\nint collect(struct box *);\n");
    write(
        "src/box.c",
        """
        #include <stdatomic.h>
        #include <box.h>
        struct box { atomic_int full; int letter; };
        unsigned long size(void) { return sizeof(struct box); }
        void post(struct box *box) {
          box->letter = 7;
          atomic_store_explicit(&box->full, 1, ORDER);
        }
        int collect(struct box *box) { return atomic_load(&box->full) ? box->letter : 0; }
        """);
    return write(
        "test.c",
        HEADERS
            + """
            #include <box.h>
            void *sender(void *box) { post(box); return 0; }
            int main(void) {
              struct box *box = calloc(1, size());
              pthread_t thread;
              pthread_create(&thread, 0, sender, box);
              collect(box);
            }
            """);
  }

  @Test
  void namesTheMemberAndMendsTheLinkedFile() throws IOException {
    Path test = mailbox();
    Path linked = folder.resolve("src/box.c");
    Object[] words = {
      "--fix",
      "-DORDER=memory_order_relaxed",
      "-I",
      folder.resolve("include"),
      "--link",
      linked,
      test
    };
    JsonNode answer = answerOf(run(words));

    assertThat(answer.get("reader").asText()).isEqualTo("clang");
    assertThat(answer.at("/findings/0/text").asText())
        .contains("sender's write on line 6 of box.c", "box#1.letter");
    assertThat(answer.at("/findings/0/places").findValuesAsText("function"))
        .contains("post", "sender", "collect", "main");
    JsonNode files = answer.at("/fixes/0/files");
    assertThat(files.fieldNames()).toIterable().containsExactly(linked.toString());
    Files.writeString(linked, files.elements().next().asText());
    assertThat(outputsOf(run(words))).containsExactly("");
  }

  @Test
  void aFixKeepsTheLettersAndLineEndsOfAnOldFile() throws IOException {
    Path test = mailbox();
    Path linked = folder.resolve("src/box.c");
    String text =
        ("// © Zoë\n" + Files.readString(linked))
            .replace("ORDER", "memory_order_relaxed")
            .replace("\n", "\r\n");
    Files.writeString(linked, text, StandardCharsets.ISO_8859_1);
    JsonNode fixes =
        answerOf(run("--fix", "-I", folder.resolve("include"), "--link", linked, test))
            .get("fixes");

    assertThat(fixes.findValues("files").stream().map(files -> files.elements().next().asText()))
        .containsExactly(
            text.replace("relaxed", "release"),
            text.replace(
                "  atomic_store",
                "  atomic_thread_fence(memory_order_release);\r\n  atomic_store"));
  }

  @Test
  void takesFromADatabaseOnlyFlagsThatWriteNothing() throws IOException {
    Path test = mailbox();
    Path database =
        write(
            "build/compile_commands.json",
            """
            [{"directory": "..", "file": "test.c", "arguments": ["cc", "-Iinclude", "-DNDEBUG", "-MD", "-MF", "FOLDER/deps", "-c", "test.c"]},
             {"directory": "../src", "file": "box.c",
              "command": "cc -I ../include '-DORDER=memory_order_release' -fplugin=evil.so -ftime-trace=FOLDER/trace -o FOLDER/box.o box.c"}]
            """
                .replace("FOLDER", folder.resolve("build").toString()));
    Run run = run("--compile-commands", database, "--link", folder.resolve("src/box.c"), test);

    assertThat(outputsOf(run)).containsExactly("");
    assertThat(run.err()).contains("-fplugin=evil.so", "-DNDEBUG");
    assertThat(folder.resolve("build").toFile().list()).containsExactly("compile_commands.json");
  }

  @Test
  void seesAHeaderThatIsNotSaved() throws IOException, InputException {
    String store = "static void set(int *at) { __atomic_store_n(at, 1, __ATOMIC_%s); }";
    Path header = write("set.h", store.formatted("RELAXED"));
    Program program =
        Languages.read(
            new SourceFile(
                folder.resolve("a.c").toString(),
                "#include \"set.h\"\nint x; int main(void) { set(&x); }"),
            ReadFlags.parse("--clang", folder)
                .options(new Unsaved(Map.of(header, "\n" + store.formatted("RELEASE")))));

    assertThat(program.knobs())
        .map(Knob::span)
        .singleElement()
        .satisfies(
            span ->
                assertThat(span.where() + " " + span.text())
                    .isEqualTo("line 2 of set.h __ATOMIC_RELEASE"));
  }

  @Test
  void takesVolatileForRelaxedOnRequest() throws IOException {
    Path old =
        write(
            "old.c",
            HEADERS
                + "volatile int stop; void *end(void *p) { stop = 1; return 0; }\n"
                + "int main(void) { pthread_t t; pthread_create(&t, 0, end, 0); while (!stop) {} }");

    assertThat(run("--clang", old).out()).contains("\"race\"");
    assertThat(outputsOf(run("--volatile-is-relaxed", old))).containsExactly("");
  }

  @Test
  void takesOverOnlyWhereTheBuiltInReaderRefuses() throws IOException {
    String text = "int main(void) { int on = %d; if (on) return __builtin_rotateleft32(0, 1); }";
    Path unreached = write("unreached.c", text.formatted(0));
    Path reached = write("reached.c", text.formatted(1));

    assertThat(answerOf(run(unreached)).get("reader").asText()).isEqualTo("builtin");
    assertThat(answerOf(run(reached)).get("reader").asText()).isEqualTo("clang");
    assertThat(run("--no-clang", reached).status()).isEqualTo(2);
  }

  /** A fix's text must be the program that the fix was tried on. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anEditedTextRunsAsTheTurnedProgramDoes(int seed) throws IOException {
    String text = Files.readString(RESOURCES.resolve("statements.cpp"));
    Program program = compiled(text);
    SplittableRandom random = new SplittableRandom(seed);
    Map<Integer, Mode> turned = new HashMap<>();
    List<Knob.Splice> splices = new ArrayList<>();
    for (int i = 0; i < program.knobs().size(); i++) {
      Map<Mode, List<Knob.Splice>> rewrites = program.knobs().get(i).rewrites();
      Mode mode = List.copyOf(rewrites.keySet()).get(random.nextInt(rewrites.size()));
      turned.put(i, mode);
      splices.addAll(rewrites.get(mode));
    }
    String edited = Knob.Splice.apply(text, splices);

    assertThat(turned).hasSizeGreaterThan(50);
    assertThat(eventsOf(compiled(edited)))
        .as(edited)
        .isEqualTo(eventsOf(program.withModes(turned)));
  }

  private static Program compiled(String text) {
    return Languages.read(
        new SourceFile("a.cpp", text), ReadOptions.NONE.withReader(ReadOptions.Reader.CLANG));
  }

  private static List<String> eventsOf(Program program) {
    Execution run =
        Verification.of(program, Usual.FOR_PROGRAMS, Limits.DEFAULT, Progress.SILENT)
            .findings()
            .get(0)
            .run()
            .execution();
    return IntStream.range(0, run.size()).mapToObj(id -> run.op(id) + " " + run.mode(id)).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      false ~ #pragma omp parallel for
      false ~ #pragma acc parallel loop
      false ~ _Pragma("acc parallel loop")
      false ~ #pragma pack(3)
      false ~ struct __attribute__((scalar_storage_order("big-endian"))) s { int i; };
      false ~ extern int unused __attribute__((packed));
      true  ~ #pragma GCC optimize("O2")
      true  ~ _Pragma("GCC unroll 2") _Pragma("warning(disable: 1)")
      true  ~ __attribute__((noipa)) void f(void);
      """)
  void refusesWhatClangIgnoresUnlessItIsIdle(boolean idle, String line) throws IOException {
    String text = "int n;\nint main(void) {\n" + line + "\nfor (int i = 0; i < 2; i++) n++;\n}\n";
    Run run = run("--clang", write("a.c", text));

    assertThat(run.status()).as(run.err()).isEqualTo(idle ? 0 : 2);
    assertThat(run.err().contains("clang ignores this") && run.err().contains("a.c:3"))
        .isEqualTo(!idle);
  }

  @Test
  void whenBothReadersRefuseTheErrorToMendComesFirst() throws IOException {
    Run run = run(write("a.c", "#pragma pack(1)\nint main(void) {\nreturn 0\n}\n"));

    assertThat(run.err()).containsSubsequence("a.c:3:", "expected ';'", "line 1", "#pragma pack");
  }
}
