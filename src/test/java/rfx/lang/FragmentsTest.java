package rfx.lang;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.explore.Verification;
import rfx.format.FileKind;
import rfx.format.HerdLog;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.model.Model;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;

class FragmentsTest {
  private static final Limits LIMITS = Limits.DEFAULT.withCores(1);

  @ParameterizedTest
  @MethodSource("rfx.lang.Example#all")
  void eachStyleMeansWhatItSays(Example example) throws InputException {
    assertThat(FileKind.of(Source.of("pasted.txt", example.text()))).isEqualTo(FileKind.PROGRAM);
    for (String claim : example.claims()) {
      if (claim.startsWith("refuses ")) {
        assertThatThrownBy(() -> Example.read(example.text()))
            .isInstanceOf(ProgramError.class)
            .hasMessageContaining(claim.substring("refuses ".length()));
      } else {
        check(Example.read(example.text()), claim);
      }
    }
  }

  private static void check(Program program, String claim) {
    if (claim.equals("asks")) {
      assertThat(program.question().hasCondition()).as("a question was found").isTrue();
      return;
    }
    if (claim.startsWith("notes ")) {
      assertThat(program.notices())
          .anyMatch(notice -> notice.contains(claim.substring("notes ".length())));
      return;
    }
    String[] words = claim.split(" ", 3);
    Model model = Model.parse(words[0]).orElseThrow();
    switch (words[1]) {
      case "allows", "forbids" ->
          assertThat(allows(program, model, Conditions.outcome(program, words[2])))
              .as(claim)
              .isEqualTo(words[1].equals("allows"));
      case "asks" -> {
        check(program, "asks");
        assertThat(allows(program, model, program.question().outcome()))
            .as(claim)
            .isEqualTo(words[2].equals("allowed"));
      }
      case "runs" ->
          assertThat(verify(program, model).executions())
              .as(claim)
              .isEqualTo(Long.parseLong(words[2]));
      case "safe" ->
          assertThat(verify(program, model).verdict())
              .as(claim)
              .isEqualTo(Verification.Verdict.SAFE);
      default ->
          assertThat(verify(program, model).findings())
              .as(claim)
              .extracting(Finding::kind)
              .contains(Finding.Kind.valueOf(words[1].toUpperCase(Locale.ROOT)));
    }
  }

  private static Verification verify(Program program, Model model) {
    return Verification.of(program, model, LIMITS, Progress.SILENT);
  }

  private static boolean allows(Program program, Model model, Proposition outcome) {
    return Outcomes.find(program, model, LIMITS, outcome).found().isPresent();
  }

  @ParameterizedTest
  @MethodSource("rfx.lang.Example#readable")
  void encodingsAndLineEndsChangeNothing(Example example) throws InputException {
    String text = example.text();
    String expected = states(text.getBytes(UTF_8));
    assertThat(states(("\uFEFF" + text.replace("\n", " \r\n")).getBytes(UTF_8)))
        .isEqualTo(expected);
    assertThat(states(text.replace('\n', '\r').stripTrailing().getBytes(StandardCharsets.UTF_16)))
        .isEqualTo(expected);
    assertThat(states(("\n```\n" + text.replace(' ', '\u00A0') + "```\n").getBytes(UTF_8)))
        .isEqualTo(expected);
  }

  private static String states(byte[] bytes) throws InputException {
    Program program = ProgramFiles.read(Source.of("pasted.txt", bytes));
    return HerdLog.block(program, Outcomes.of(program, Model.RC11, LIMITS, Progress.SILENT));
  }

  @ParameterizedTest
  @MethodSource("rfx.lang.Example#readable")
  void theQuestionNeverHidesAFailingAssertion(Example example) {
    Program program = Example.read(example.text());
    if (program.question().hasCondition()
        && Outcomes.find(program, Model.CPP20, LIMITS, Finding.Kind.ASSERTION, Progress.SILENT)
            .found()
            .isPresent()) {
      assertThat(allows(program, Model.CPP20, program.question().outcome())).isTrue();
    }
  }

  @Test
  void theThreadsOfAssemblyHaveTheNumbersOfTheirHeadings() {
    Program program = Example.read("CPU 1:\nldr w0,[x1]\nCPU 2:\nldr w0,[x1]\n");
    assertThat(program.threads()).extracting(Program.Start::number).containsExactly(1, 2);
    assertThat(program.question().shown())
        .extracting(Observable::label)
        .containsExactly("1:w0", "2:w0");
  }

  @Test
  void colourCodesAreRefusedByName() {
    assertThatThrownBy(() -> Example.read("Thread 1:\n\033[31mx = 1\033[0m\nThread 2:\nr = x\n"))
        .hasMessageContaining("colour codes");
  }

  @Test
  void aTerminalsLogGivesWhatCatPrinted() {
    check(
        Example.read(
            """
            ```
            $ cat own.litmus
            C own
            {}
            P0(atomic_int *x) {
              atomic_store(x, 1);
              int r = atomic_load(x);
            }
            exists (0:r=0)
            $ herd7 own.litmus
            0:r=1;
            ```
            """),
        "cpp20 asks forbidden");
  }
}
