package rfx.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rfx.check.cat.CatModel;
import rfx.explain.program.Advice;
import rfx.explain.program.Advisor;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Progress;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lang.Conditions;
import rfx.model.Model;
import rfx.program.Program;
import rfx.reason.Searches;

/** The questions that people ask besides an outcome, and the answers that must not mislead. */
class OwnQuestionsTest {
  private static final String RELAY =
      """
      #include <atomic>
      #include <cassert>
      #include <mutex>
      #include <thread>
      std::atomic<int> go{0}; std::mutex m; int early, late, count;
      int main() {
        std::thread t([] {
          early = 1;
          go.store(1, std::memory_order_release);
          late = 1;
          m.lock(); count++; m.unlock();
        });
        while (go.load(std::memory_order_acquire) == 0) {}
        assert(early == 1);
        m.lock(); count++; m.unlock();
        t.join();
        assert(late == 1);
      }
      """;

  private static Program read(String name, String text) throws InputException {
    return ProgramFiles.read(Source.of(name, text));
  }

  private static Answerer on(Program program) {
    return new Answerer(program, Model.CPP20, Limits.DEFAULT.withCores(1), Progress.SILENT);
  }

  private static String textOf(Answer answer) {
    return answer.explanation().summary()
        + answer.explanation().steps().stream()
            .map(step -> "\n" + step.frame().text().text())
            .collect(Collectors.joining());
  }

  @Test
  void adviceToWeakenWarnsThatTheOutputMayChange() throws InputException {
    String prints =
        RELAY
            .replace("int early, late, count;", "std::atomic<int> early; int late, count;")
            .replace("<cassert>", "<cstdio>")
            .replace("assert(early == 1);", "printf(\"%d\", early.load());")
            .replace("assert(late == 1);", "");
    assertThat(
            new Advisor(
                    new Searches(
                        read("relay.cpp", prints), Model.CPP20, Limits.DEFAULT, Progress.SILENT))
                .onSafety())
        .anyMatch(advice -> advice.heading().contains("may then print something else"));
  }

  @Test
  void aSearchThatIsCutShortDoesNotClaimToKnowEveryEnding() throws InputException {
    Program program = read("commas.txt", "T1: x = 1, r1 = y;\nT2: y = 1, r2 = x;\n");
    Limits one = Limits.DEFAULT.withCores(1).withExecutions(1);
    Answer answer =
        new Answerer(program, Model.CPP20, one, Progress.SILENT).ask(new Question.Endings());
    assertThat(answer.ruling()).isEqualTo(Ruling.UNDECIDED);
    assertThat(answer.explanation().summary()).contains("there may be more");
  }

  @Test
  void aSearchForOneKindOfFailureStopsWhenItIsAskedTo() throws InputException {
    String threads =
        IntStream.rangeClosed(1, 9)
            .mapToObj("T%1$d: x = %1$d; r%1$d = x; x = 1%1$d;\n"::formatted)
            .collect(Collectors.joining());
    Limits limits = Limits.DEFAULT.withCores(1).withExecutions(3_000_000);
    Searches stopped = new Searches(read("many.txt", threads), Model.CPP20, limits, tried -> false);
    assertThat(stopped.find(Finding.Kind.HANG).coverage().end()).isEqualTo(Coverage.End.STOPPED);
  }

  @Test
  void anOrderThatCannotBeChangedIsNotCalledNeedless() throws InputException {
    String hidden =
        RELAY
            .replace(
                "go.store(1, std::memory_order_release);", "publish(std::memory_order_release);")
            .replace("go.load(std::memory_order_acquire)", "poll(std::memory_order_acquire)")
            .replace(
                "int main() {",
                "std::atomic<int> idle; void publish(std::memory_order o) { go.store(1, o); }\nint poll(std::memory_order o) { return go.load(o); }\nint main() { idle.store(1);");
    assertThat(on(read("relay.cpp", hidden)).ask(new Question.Safety()).advice().get(0).heading())
        .startsWith("It may rest on the orders on lines 6 and 7");
  }

  @Test
  void underACatFileAnOrderCanMendARaceOfAnInterleaving() throws InputException, IOException {
    String writes = RELAY.replace("assert(early == 1);", "early = 2;");
    Program program = read("relay.cpp", writes.replace("order_acquire", "order_relaxed"));
    CatModel model = CatModel.of("cpp20.cat", Files.readString(Path.of("samples/cat/cpp20.cat")));
    Answerer answerer = new Answerer(program, model, Limits.DEFAULT.withCores(1), Progress.SILENT);
    Question effect = new Question.Effect(program.source().spanOf(13), new Question.Safety());
    assertThat(answerer.ask(effect).explanation().summary()).contains("would have to be acquire");
  }

  @Test
  void aFixIsNotCalledImpossibleWhileAnOrderCannotBeChanged() throws InputException {
    String hidden =
        RELAY
            .replace(
                "int main() {",
                "int poll(std::memory_order o) { return go.load(o) ? early : 1; }\nint main() {")
            .replace("while (go.load(std::memory_order_acquire) == 0) {}", "")
            .replace("assert(early == 1);", "assert(poll(std::memory_order_relaxed) == 1);");
    assertThat(on(read("relay.cpp", hidden)).ask(new Question.Safety()).advice().get(0).heading())
        .contains("A stronger order on line 6 might");
  }

  @Test
  void endingsThatRestOnTheLoopBoundSaySo() throws InputException {
    String text =
        "// Thread 1\nx.store(1, relaxed);\n// Thread 2\nwhile (x.load(relaxed) == 0) { a = a + 1; }\n";
    assertThat(on(read("count.txt", text)).ask(new Question.Endings()).headline())
        .contains("up to");
  }

  @Test
  void weakMemoryIsNotCalledNecessaryBeyondTheLoopBound() throws InputException {
    Program program =
        read(
            "late.litmus",
            """
      C late
      {}
      P0(atomic_int *x, atomic_int *y) {
        atomic_store_explicit(x, 1, memory_order_relaxed);
        atomic_store_explicit(y, 1, memory_order_relaxed);
      }
      P1(atomic_int *x, atomic_int *y) {
        int n = 0;
        while (atomic_load_explicit(y, memory_order_relaxed) == 0) { n = n + 1; }
        int r = atomic_load_explicit(x, memory_order_relaxed) == 0 || n > 40;
      }
      exists (1:r=1)
      """);
    Answerer answerer = on(program);
    assertThat(textOf(answerer.ask(answerer.usualQuestion())))
        .contains("The execution that shows it is no interleaving", "never does this, up to");
  }

  @Test
  void aFailingFinalAssertionIsNotDeniedInAnAnswerAboutMemory() throws InputException {
    Program program =
        read("final.txt", "Thread 1:\nx = 1;\nThread 2:\nr1 = x;\n\nFinally: assert(r1 == 5);\n");
    assertThat(textOf(on(program).ask(new Question.Failure(Finding.Kind.MEMORY))))
        .isEqualTo("No execution fails in this way.");
  }

  @Test
  void storesBetweenCommasCanBeStrengthened() throws InputException {
    Program program = read("commas.txt", "T1: x = 1, r1 = y;\nT2: y = 1, r2 = x;\n");
    assertThat(
            new Advisor(new Searches(program, Model.CPP20, Limits.DEFAULT, Progress.SILENT))
                .onOutcome(Conditions.outcome(program, "r1=0 && r2=0"), true))
        .anyMatch(advice -> !advice.offers().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "8, 14, ALWAYS, release store on line 9",
    "10, 17, ALWAYS, waits for t to end",
    "10, 15, SOMETIMES, does not happen before",
    "10, 14, NEVER, does not happen before",
    "14, 8, NEVER, So line 8 happens before line 14",
    "2, 14, UNDECIDED, anything that another thread could see"
  })
  void oneLineHappensBeforeAnother(int first, int second, Ruling ruling, String reason)
      throws InputException {
    Program program = read("relay.cpp", RELAY);
    Answer answer =
        on(program)
            .ask(
                new Question.Before(
                    program.source().spanOf(first), program.source().spanOf(second)));
    assertThat(answer.ruling()).isEqualTo(ruling);
    assertThat(textOf(answer)).contains(reason);
  }

  @Test
  void eachWaitOfASafeProgramHasWhatEndsIt() throws InputException {
    Answer answer = on(read("relay.cpp", RELAY)).ask(new Question.Failure(Finding.Kind.HANG));
    assertThat(answer.ruling()).isEqualTo(Ruling.SAFE);
    assertThat(textOf(answer))
        .contains("Here line 13 reads 1 from line 9, and that ends it", "gets m once", "line 16");
  }

  @ParameterizedTest
  @CsvSource({
    "seq_cst, seq_cst, 3, 'The answer rests on line 3. Drop the fence on line 3, and the execution'",
    "seq_cst, acq_rel, 3, 'does keep line 2 before line 4. But that is not enough, since nothing keeps line 6 before line 8'",
    "seq_cst, acq_rel, 7, 'does not keep line 6 before line 8; for that, it would have to be seq_cst'",
    "seq_cst, seq_cst, 2, 'as weak as it can be'"
  })
  void aLineSaysWhatItDoes(String first, String second, int line, String said)
      throws InputException {
    Program program =
        read(
            "fences.txt",
            """
            // Thread 1
            up.store(1, relaxed);
            fence(%s);
            a = down.load(relaxed);
            // Thread 2
            down.store(1, relaxed);
            fence(%s);
            b = up.load(relaxed);
            """
                .formatted(first, second));
    Question bothMiss = new Question.Outcome(ProgramFiles.outcome(program, "", "a == 0 && b == 0"));
    Answer answer = on(program).ask(new Question.Effect(program.source().spanOf(line), bothMiss));
    assertThat(answer.explanation().summary()).contains(said);
  }

  @ParameterizedTest
  @CsvSource({
    "a.cpp, go = 1;, go == 0",
    "a.cpp, ++go;, !*at",
    "a.cpp, if (++go == 1) {}, go.load() == 0",
    "a.cpp, *at |= 1 + 2;, int(go) == 0",
    "a.c, go++;, !go",
    "a.c, *at -= 2;, *at == 0"
  })
  void anAnswerRestsOnImplicitOrdersToo(String name, String signal, String waiting)
      throws InputException {
    String text =
        """
        #include <assert.h>
        #include <pthread.h>
        %s go, *const at = &go; int data;
        void *send(void *unused) { data = 1;
          %s
          return 0; }
        int main() { pthread_t t; pthread_create(&t, 0, send, 0);
          while (%s) {}
          assert(data == 1); }
        """
            .formatted(
                name.endsWith(".c")
                    ? "#include <stdatomic.h>\natomic_int"
                    : "#include <atomic>\nstd::atomic<int>",
                signal,
                waiting);
    List<Advice> advice = on(read(name, text)).ask(new Question.Safety()).advice();
    assertThat(advice.get(0).offers()).hasSize(2);
    for (Advice.Offer weakening : advice.get(0).offers()) {
      assertThat(on(read(name, weakening.source())).ask(new Question.Safety()).ruling())
          .isEqualTo(Ruling.FAILS);
    }
    String spared = advice.get(1).offers().get(0).source();
    assertThat(on(read(name, spared)).ask(new Question.Safety()).ruling()).isEqualTo(Ruling.SAFE);
  }

  @Test
  void anOutcomeThatIsMissingOnlyBecauseEveryExecutionCrashesSaysSoFirst() throws InputException {
    Program program =
        read("a.c", "int *nowhere, seen;\nint main() { seen = *nowhere; return 0; }\n");
    Answer answer =
        on(program).ask(new Question.Outcome(ProgramFiles.outcome(program, "", "seen == 0")));
    assertThat(answer.headline()).endsWith("but only because no execution runs to its end");
    assertThat(textOf(answer)).contains("null");
  }

  @Test
  void aBoundedAnswerSaysSoFirst() throws InputException {
    Program program =
        read(
            "a.txt",
            """
            // Thread 1
            while (stop.load(relaxed) == 0) { spins.fetch_add(1, relaxed); }
            // Thread 2
            stop.store(1, relaxed);
            """);
    assertThat(on(program).ask(new Question.Safety()).headline())
        .matches("Safe up to \\d+ rounds of the loop on line 2, under C\\+\\+20");
  }

  @Test
  void registersBelongToTheThreadsThatTheHeadingsNumber() throws InputException {
    Program program =
        read(
            "a.txt",
            "// Thread 1\nint r = x.load();\n// Thread 2\nx.store(3);\nint r = x.load();\n");
    assertThat(new Question.Outcome(ProgramFiles.outcome(program, "", "2:r=3")).text(program, "it"))
        .isEqualTo("Can it end with Thread 2's r = 3?");
  }

  @Test
  void aReasonNamesALibrarysCallsAndNotItsInsides() throws InputException {
    Program program =
        read(
            "a.rs",
            """
            use std::sync::atomic::{AtomicU8, Ordering::*};
            use std::sync::LazyLock;
            static MARK: LazyLock<AtomicU8> = LazyLock::new(|| AtomicU8::new(0));
            fn main() {
                let t = std::thread::spawn(|| MARK.store(1, Relaxed));
                let first = MARK.load(Relaxed);
                assert!(first <= MARK.load(Relaxed));
                t.join().unwrap();
            }
            """);
    assertThat(textOf(on(program).ask(new Question.Safety())))
        .contains("Suppose otherwise", "cannot read MARK = 0")
        .doesNotContainPattern("MARK\\.\\w|compare-exchange");
  }
}
