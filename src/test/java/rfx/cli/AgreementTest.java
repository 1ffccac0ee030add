package rfx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands agree on models, limits and options. */
class AgreementTest {
  private static final String ARM = "samples/machines/arm-branch.litmus";
  private static final String KERNEL = "samples/machines/kernel-race.litmus";

  private static final String LOOP =
      "// Thread 1\nx.store(1);\n// Thread 2\nwhile (x.load() == 0) a = a + 1;\n";
  private static final String BOUND = "up to 2 rounds of the loop on line 4";

  @TempDir Path folder;

  @Test
  void verifyTakesTheModelOfEachTestsMachine() {
    Run run = Run.of("verify", "--json", ARM, KERNEL, "samples/litmus/mp.litmus");
    assertThat(run.out())
        .containsSubsequence(
            "\"model\":\"armv8\",\"verdict\":\"safe\"",
            "\"model\":\"lkmm\",\"verdict\":\"unsafe\"",
            "\"model\":\"cpp20\",\"verdict\":\"safe\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"litmus", "why", "verify", "test"})
  void aModelThatDoesNotSuitIsRefusedOrRemarkedOn(String command) {
    Run unsuited = Run.of(command, "-m", "rc11", ARM);
    assertThat(unsuited.err()).contains("rc11 does not judge AArch64 code");
    assertThat(unsuited.status()).isEqualTo(2);
    assertThat(Run.of(command, "-m", "rc20", "--seconds", 0.1, "samples/litmus/sb-sc.litmus").err())
        .contains("RC20 counts sc accesses as release/acquire");
  }

  /** Sixteen additions, in 63 million orders. */
  private Path largeTest() throws IOException {
    String body = "(atomic_int *x) { " + "atomic_fetch_add(x, 1); ".repeat(4) + "}\n";
    String threads = "P0" + body + "P1" + body + "P2" + body + "P3" + body;
    return Files.writeString(
        folder.resolve("large.litmus"), "C large\n{ }\n" + threads + "exists (x=0)\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seconds=0.01", "--max-executions=5"})
  void aSearchThatIsCutShortIsUndecidedInEveryCommand(String limit) throws IOException {
    Path test = largeTest();
    assertThat(Run.of("litmus", test, limit).status()).isEqualTo(3);
    assertThat(Run.of("export", test, limit, "-m", "sc", "-o", folder.resolve("table.md")).status())
        .isEqualTo(3);
    assertThat(
            Run.of("export", test, limit, "--outcome", "x=1", "-o", folder.resolve("none.svg"))
                .err())
        .contains("The search");
  }

  @Test
  void anExportSaysWhatItsSearchLeftOut() throws IOException {
    Path graph = folder.resolve("out.rfx");
    Run cut = Run.of("export", "samples/programs/ticket-lock.c", "--max-executions=1", "-o", graph);
    assertThat(cut.err()).contains("undecided");
    assertThat(cut.status()).isEqualTo(3);
    Path loop = Files.writeString(folder.resolve("loop.txt"), LOOP);
    Run bounded = Run.of("export", loop, "--all", "--step=1", "-o", graph);
    assertThat(bounded.err()).contains(BOUND);
    assertThat(bounded.status()).isZero();
  }

  @Test
  void aTableHasARowForTheOutcomeThatIsAskedAbout() throws IOException {
    Path table = folder.resolve("table.csv");
    Run.of("export", "samples/litmus/mp.litmus", "-m", "ra", "--outcome", "x=0", "-o", table);
    assertThat(Files.readString(table)).contains("x=0,forbidden");
  }

  @Test
  void aMachinesGraphKeepsItsModel() {
    Path graph = folder.resolve("kernel.rfx");
    Run.of("export", KERNEL, "-o", graph);
    assertThat(Run.of("check", graph, "-m", "all").out())
        .contains("lkmm     consistent")
        .doesNotContain("undecided");
    assertThat(Run.of("export", graph, "--steps", "-o", folder.resolve("steps.html")).status())
        .isZero();
    assertThat(Run.of("export", graph, "-o", folder.resolve("kernel.dot")).err())
        .contains("its verdicts may change");
  }

  @Test
  void anOptionThatDoesNotApplyGetsANotice() {
    Path graph = folder.resolve("out.rfx");
    assertThat(Run.of("export", "samples/mp.rfx", "--outcome", "x=1", "-o", graph).err())
        .contains("--outcome changes nothing, since this is no program.");
    assertThat(Run.of("verify", ARM, "--link", "other.c", "--entry", "main").err())
        .contains("--link changes nothing", "--entry changes nothing");
    assertThat(Run.of("export", ARM, "--sc-to-sra", "-o", graph).err())
        .contains("--sc-to-sra changes nothing");
    assertThat(Run.of("test", "samples/litmus/mp.litmus", "--runs=1", "--max-executions=5").err())
        .contains("--max-executions changes nothing");
  }

  @Test
  void verifyChecksTheFinalAssertionOfAKernelPaste() throws IOException {
    String paste =
        """
        CPU 0             | CPU 1
        WRITE_ONCE(x, 1); | WRITE_ONCE(y, 1);
        %s                | smp_mb();
        a = READ_ONCE(y); | b = READ_ONCE(x);

        Finally: assert(a == 1 || b == 1);
        """;
    Path file = Files.writeString(folder.resolve("sb.txt"), paste.formatted("smp_wmb();"));
    Run failing = Run.of("verify", "--fix", file);
    assertThat(failing.out())
        .containsSubsequence("can fail under LKMM", "a = 0 and b = 0", "smp_mb()");
    assertThat(failing.status()).isEqualTo(1);
    Files.writeString(file, paste.formatted("smp_mb();"));
    assertThat(Run.of("verify", file).out()).contains("is safe");
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0, 1"})
  void aRaceCountsOnlyInAnExecutionThatPassesTheFilter(int flag, int status) throws IOException {
    String text =
        """
        C filtered
        { }
        P0(atomic_int *x, int *d) { *d = 1; atomic_store(x, 1); }
        P1(atomic_int *x, int *d) { int r = atomic_load(x); int s = *d; }
        filter (1:r=%d)
        exists (1:s=0)
        """;
    Path test = Files.writeString(folder.resolve("filtered.litmus"), text.formatted(flag));
    assertThat(Run.of("verify", test).status()).isEqualTo(status);
    assertThat(Run.of("test", test, "--runs=100", "--seed=1").status()).isEqualTo(status);
    Files.writeString(test, text.formatted(7));
    assertThat(Run.of("why", test, "--race=3,4").out()).contains("but only because");
  }

  @Test
  void aLessonSaysWhenItsAnswerRestsOnTheLoopBound() throws IOException {
    Files.writeString(folder.resolve("loop.txt"), LOOP);
    String steps =
        "lesson 2\ntitle T\nstep Reach\nprogram loop.txt\noutcome a == 3\nreach\nstep Pick\npick outcomes a 2 3\nstep Predict\npredict\n";
    Path lesson = Files.writeString(folder.resolve("loop.lesson"), steps);
    Run checked = Run.of("lesson", lesson);
    assertThat(checked.out()).contains("Thread2").doesNotContain("impossible");
    assertThat(checked.err())
        .containsSubsequence("Pick", BOUND, "Predict", BOUND)
        .doesNotContain("Reach");
    Files.writeString(lesson, steps + "answer allowed\n");
    assertThat(Run.of("lesson", lesson).err()).contains("forbids it. That holds only " + BOUND);
  }

  @Test
  void jsonTellsOfTheRaceThatMakesAForbiddenOutcomeMoot() {
    assertThat(Run.of("why", "--json", "--outcome", "1:b=7", "samples/litmus/race.litmus").out())
        .contains("\"verdict\":\"forbidden\",\"race\":true");
    assertThat(Run.of("why", "--json", "samples/litmus/mp.litmus").out())
        .contains("\"race\":false");
  }

  @Test
  void aCaseOfAProofWithAnOpenReadIsExportedAsItIs() throws IOException {
    String text =
        """
        // Thread 1
        a = x.load(); if (a < 1) x.compare_exchange_strong(a, 1);
        // Thread 2
        while (true) { b = x.load(); if (b >= 2 || x.compare_exchange_strong(b, 2)) break; }
        """;
    Path file = Files.writeString(folder.resolve("max.txt"), text);
    Path slides = folder.resolve("case.tex");
    Run run =
        Run.of(
            "export",
            file,
            "--outcome=x==1",
            "-m",
            "samples/cat/sc.cat",
            "--graph=1",
            "--steps",
            "-o",
            slides);
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void aCatFileMayMakeAnAssemblyTestUndefined() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("own.cat"), "own\nundefined_unless empty rf & ext as talks\n");
    assertThat(Run.of("verify", "-m", model, ARM).status()).isEqualTo(1);
    assertThat(Run.of("litmus", "-m", model, ARM).out()).contains("Undef", "Flag *undef*");
    assertThat(Run.of("litmus", KERNEL).out()).contains("Flag data-race").doesNotContain("Undef");
  }

  @Test
  void sarifSaysThatNothingRanToItsEnd() throws IOException {
    String text = "C dead\n{ }\nP0(spinlock_t *l) { spin_lock(l); spin_lock(l); }\n";
    Path log = folder.resolve("log.sarif");
    Run.of("verify", Files.writeString(folder.resolve("dead.litmus"), text), "--sarif", log);
    assertThat(Files.readString(log)).contains("but only because");
  }

  @Test
  void aTalkThatCannotBeExportedDoesNotPassItsCheck() throws IOException {
    String talk =
        "lesson 2\ntitle T\nstep S\nprogram machines/kernel-race.litmus\nmodel lkmm\nabout hang\n";
    Run checked = Run.of("lesson", Files.writeString(folder.resolve("talk.lesson"), talk));
    assertThat(checked.err()).contains("talk.lesson:3:1: of a kernel or assembly test");
  }
}
