package rfx.reason;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import rfx.explain.program.Phrases;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.graph.Mode;
import rfx.lang.Conditions;
import rfx.lang.Languages;
import rfx.model.Model;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.SourceFile;
import rfx.reason.fix.Aim;
import rfx.reason.fix.Fix;
import rfx.reason.fix.Strengthening;
import rfx.reason.fix.Weakening;

class FixTest {
  private static final Limits LIMITS = Limits.DEFAULT.withCores(1);

  private static Program read(String text) {
    return Languages.read(new SourceFile("test.litmus", text));
  }

  private static Searches searches(Program program, Model model) {
    return new Searches(program, model, LIMITS, Progress.SILENT);
  }

  private static boolean allows(String source, Model model, String outcome) {
    Program program = read(source);
    return Outcomes.find(program, model, LIMITS, Conditions.outcome(program, outcome))
        .found()
        .isPresent();
  }

  /**
   * Whatever only weak memory gives has a fix, whose file forbids it and needs each of its changes.
   */
  @Test
  void everyWeakOutcomeGetsAFixThatWorksAndHasNothingToSpare() {
    int mended = 0;
    for (long seed = 0; seed < 400 && mended < 30; seed++) {
      String text =
          Scripts.of(seed * 977)
                  .text()
                  .replaceAll("order_(acquire|release|seq_cst|acq_rel)", "order_relaxed")
              + "locations [0:r0; 0:r1; 1:r0; 1:r1; x; y]";
      Program program = read(text);
      Model model = List.of(Model.RC11, Model.CPP20, Model.ARMV8).get((int) (seed % 3));
      Set<List<Long>> weak =
          new HashSet<>(Outcomes.of(program, model, LIMITS, Progress.SILENT).states());
      weak.removeAll(Outcomes.of(program, Model.SC, LIMITS, Progress.SILENT).states());
      for (List<Long> state : weak.stream().sorted(Outcomes.STATE_ORDER).limit(1).toList()) {
        Proposition outcome = Proposition.of(Outcomes.stateOf(program, state));
        String typed = new Phrases(program).source(outcome);
        List<Fix> fixes = Strengthening.of(searches(program, model), Aim.forbid(outcome)).fixes();
        assertThat(fixes)
            .as("%s under %s in%n%s", typed, model, text)
            .isNotEmpty()
            .isSortedAccordingTo(Comparator.comparingInt(Fix::cost));
        for (Fix fix : fixes) {
          assertThat(allows(fix.source(), model, typed)).as(fix.source()).isFalse();
          for (int knob : fix.modes().keySet()) {
            Map<Integer, Mode> fewer = new HashMap<>(fix.modes());
            fewer.remove(knob);
            assertThat(allows(new Fix(program, fewer).source(), model, typed))
                .as(fix.source())
                .isTrue();
          }
        }
        mended++;
      }
    }
    assertThat(mended).isGreaterThanOrEqualTo(10);
  }

  private static final String MESSAGE =
      """
      C message
      {}
      P0(int *data, atomic_int *flag) {
        *data = 1;
        atomic_store_explicit(flag, 1, memory_order_STORE);
      }
      P1(int *data, atomic_int *flag) {
        while (!atomic_load_explicit(flag, memory_order_LOAD)) {}
        int seen = *data;
      }
      """;

  private static Program message(String store, String load) {
    return read(MESSAGE.replace("STORE", store).replace("LOAD", load));
  }

  private static List<String> texts(Program program, List<Fix> fixes) {
    return fixes.stream().map(new Phrases(program)::fix).toList();
  }

  @Test
  void aRaceGetsTheOrderingFormAndThenTheFenceForm() {
    Program program = message("relaxed", "acquire");
    assertThat(
            texts(program, Strengthening.of(searches(program, Model.CPP20), Aim.noRace()).fixes()))
        .containsExactly(
            "Make the store to flag on line 5 release", "Put a release fence before line 5");
  }

  @Test
  void whatAnInterleavingGivesHasNoFix() {
    Program program = message("release", "acquire");
    assertThat(
            Strengthening.of(
                    searches(program, Model.CPP20),
                    Aim.forbid(Conditions.outcome(program, "seen == 1")))
                .end())
        .isEqualTo(Strengthening.End.INTERLEAVING);
  }

  @Test
  void ordersThatAreTooStrongAreLoweredNoFurtherThanIsSafe() {
    Program program = message("seq_cst", "seq_cst");
    Weakening weakening = new Weakening(searches(program, Model.CPP20));
    assertThat(weakening.spare(Aim.safe()).source())
        .isEqualTo(message("release", "acquire").source().text());
    assertThat(texts(program, weakening.breaking(Aim.safe())))
        .containsExactly(
            "Make the store to flag on line 5 relaxed", "Make the load of flag on line 8 relaxed");
  }
}
