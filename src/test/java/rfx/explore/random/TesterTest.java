package rfx.explore.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import rfx.check.Axioms;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.explore.RandomPrograms;
import rfx.explore.Run;
import rfx.explore.Snippets;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.model.HappensBefore;
import rfx.model.Model;
import rfx.model.Sync;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Proposition;

/** {@code -Dprograms=N} tries N times as many. */
class TesterTest {
  private static final int FEWEST_RUNS = 20;
  private static final int MOST_RUNS = 200_000;
  private static final int MOST_EXECUTIONS = 40;

  @Property(tries = 20, seed = "3", shrinking = ShrinkingMode.OFF)
  void reachesJustTheExplorersExecutionsWithoutCycles(@ForAll long seed) {
    for (int round = 0; round < Integer.getInteger("programs", 1); round++) {
      RandomPrograms random = RandomPrograms.of(seed * 7919 + round);
      Axioms.MODELS.forEach(model -> compare(random, model));
    }
  }

  private static void compare(RandomPrograms random, Model model) {
    Program program = random.program();
    Outcomes outcomes = Outcomes.of(program, model, Limits.DEFAULT, Progress.SILENT);
    Observable x = program.question().shown().get(program.question().shown().size() - 1);
    List<Run> all =
        Outcomes.list(
                program,
                model,
                Limits.DEFAULT,
                new Proposition.Comparison(x, ">=", 0, Optional.empty()),
                Integer.MAX_VALUE,
                Progress.SILENT)
            .all();
    Set<String> allowed =
        all.stream().map(run -> RandomPrograms.keyOf(run.execution())).collect(Collectors.toSet());
    Set<String> missing =
        all.stream()
            .map(Run::execution)
            .filter(graph -> HappensBefore.of(graph, Sync.EVERY_RF).isPresent())
            .map(RandomPrograms::keyOf)
            .collect(Collectors.toCollection(HashSet::new));
    if (outcomes.isRacy() || missing.size() > MOST_EXECUTIONS) {
      missing.clear(); // A race ends a run.
    }
    Tester tester = new Tester(program, model);
    for (int seed = 0; seed < FEWEST_RUNS || (!missing.isEmpty() && seed < MOST_RUNS); seed++) {
      RandomRun result = tester.run(seed, events -> true);
      if (result.end() == RandomRun.End.COMPLETE) {
        String key = RandomPrograms.keyOf(tester.replay(result).transcript.execution);
        assertThat(allowed).as("%s, seed %d, on%n%s", model, seed, random).contains(key);
        missing.remove(key);
      } else {
        Mishap mishap = result.mishap();
        // In a litmus test the explorer reports no race of an execution that hangs.
        assertThat(
                Optional.ofNullable(mishap)
                    .flatMap(
                        each ->
                            outcomes
                                .finding(each.kind())
                                .or(() -> outcomes.finding(Finding.Kind.HANG))))
            .as("%s, seed %d: %s on%n%s", model, seed, mishap, random)
            .isPresent();
      }
    }
    assertThat(missing).as("never reached under %s in%n%s", model, random).isEmpty();
  }

  /** Long runs rely on the strict rules alone. */
  @Property(tries = 6, seed = "4", shrinking = ShrinkingMode.OFF)
  void theModelAllowsEveryRunOfALongerProgram(@ForAll long seed) {
    for (int round = 0; round < Integer.getInteger("programs", 1); round++) {
      Random random = new Random(seed * 7919 + round);
      Program program = Snippets.c("", "", thread(random), thread(random), thread(random));
      for (Model model : Model.judging(Machine.C11)) {
        Tester tester = new Tester(program, model);
        for (int each = 0; each < 15; each++) {
          RandomRun result = tester.runStrictly(each, events -> true);
          Execution graph = tester.replay(result).transcript.execution;
          assertThat(Checkers.check(graph, model, Run.OPTIONS.withoutCaseSplits()))
              .as("%s, seed %d, on%n%s", model, each, program.source().text())
              .isInstanceOf(Verdict.Consistent.class);
        }
      }
    }
  }

  private static String thread(Random random) {
    StringBuilder code = new StringBuilder("int own = 0; ");
    for (int count = 0; count < 9; count++) {
      String at = oneOf(random, "&x", "&y", "&x", "&y", "&slots[own & 1]");
      String load = oneOf(random, "relaxed", "relaxed", "acquire", "seq_cst");
      String store = oneOf(random, "relaxed", "relaxed", "release", "seq_cst");
      String both =
          "memory_order_" + oneOf(random, "relaxed", "acquire", "release", "acq_rel", "seq_cst");
      code.append(
          switch (random.nextInt(9)) {
            case 0, 1, 2 -> "own = LOAD(%s, %s); ".formatted(at, load);
            case 3, 4, 5 ->
                "STORE(%s, %s, %s); ".formatted(at, oneOf(random, "1", "2", "own + 1"), store);
            case 6 ->
                "own = atomic_%s_explicit(%s, 1, %s); "
                    .formatted(oneOf(random, "exchange", "fetch_add"), at, both);
            case 7 ->
                "atomic_compare_exchange_strong_explicit(%s, &own, 2, %s, memory_order_%s); "
                    .formatted(at, both, load);
            default ->
                "atomic_thread_fence(%s); ".formatted(oneOf(random, both, "memory_order_seq_cst"));
          });
    }
    return code.toString();
  }

  private static String oneOf(Random random, String... options) {
    return options[random.nextInt(options.length)];
  }
}
