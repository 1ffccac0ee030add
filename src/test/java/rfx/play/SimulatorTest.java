package rfx.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rfx.graph.Execution.NONE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import rfx.check.Axioms;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.explore.RandomPrograms;
import rfx.explore.RandomPrograms.Kind;
import rfx.explore.RandomPrograms.Statement;
import rfx.explore.Run;
import rfx.explore.Snippets;
import rfx.figure.layout.Legend;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.model.Model;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;

class SimulatorTest {
  private static final List<Model> MODELS = Simulator.models();
  private static final Limits LIMITS = Limits.DEFAULT.withCores(1);

  /** {@code -Dprograms=N} tries N times as many. */
  @Property(tries = 60, seed = "26", shrinking = ShrinkingMode.OFF)
  void aMachineReachesExactlyItsModelsOutcomes(@ForAll long seed) {
    for (int round = 0; round < Integer.getInteger("programs", 1); round++) {
      Program program = RandomPrograms.of(seed * 7919 + round).program();
      MODELS.forEach(model -> compare(program, model));
    }
  }

  /** Few programs of the other kind synchronise through fences or release sequences. */
  @Property(tries = 150, seed = "27", shrinking = ShrinkingMode.OFF)
  void soItDoesWhereThreadsHandDataOn(@ForAll long seed) {
    for (int round = 0; round < Integer.getInteger("programs", 1); round++) {
      Program program = handingOn(new Random(seed * 7919 + round));
      MODELS.forEach(model -> compare(program, model));
    }
  }

  /**
   * Each thread makes an access to one location and then to the other, with some events between.
   */
  private static Program handingOn(Random random) {
    List<Mode> modes = List.of(Mode.RLX, Mode.RLX, Mode.ACQ_REL, Mode.SC);
    List<Kind> kinds = List.of(Kind.STORE, Kind.STORE, Kind.LOAD, Kind.LOAD, Kind.XOR);
    List<List<Statement>> threads = new ArrayList<>();
    for (int thread = 0; thread < 2; thread++) {
      List<Statement> code = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        Kind kind = kinds.get(random.nextInt(kinds.size()));
        Mode mode = modes.get(random.nextInt(modes.size()));
        int step = Math.min(i, 1);
        code.add(new Statement(kind, thread ^ step, mode, step, 1 + (thread + i) % 3, NONE));
        if (i == 0 && random.nextInt(3) > 0) {
          code.add(new Statement(Kind.FENCE, 0, modes.get(2 + random.nextInt(2)), 0, 0, NONE));
        }
        i += i == 1 && random.nextBoolean() ? 1 : 0;
      }
      threads.add(code);
    }
    return new RandomPrograms(threads).program();
  }

  /** These are the programs that tell the models apart. */
  @Test
  void soItDoesOnEveryLitmusTestOfTheGallery() throws Exception {
    try (Stream<Path> files = Files.list(Path.of("samples/litmus"))) {
      for (Path file : files.toList()) {
        Program program = Snippets.read(file.toString(), Files.readString(file));
        MODELS.forEach(model -> compare(program, model));
      }
    }
  }

  /** A thread's own later store, a plain flag behind a fence, and an exchange that fails on x86. */
  @Test
  void soItDoesInTheCornersThatChanceSeldomFinds() {
    List<Statement> reader = List.of(on(Kind.LOAD, 1, Mode.ACQ), on(Kind.LOAD, 0, Mode.RLX));
    Statement data = on(Kind.STORE, 0, Mode.RLX);
    Statement fence = on(Kind.FENCE, 0, Mode.SC);
    Statement later = new Statement(Kind.STORE, 1, Mode.RLX, 0, 2, NONE);
    Stream.of(
            List.of(List.of(data, on(Kind.STORE, 1, Mode.REL), later), reader),
            List.of(List.of(data, fence, on(Kind.STORE, 1, Mode.NA)), reader),
            List.of(
                List.of(data, on(Kind.STRONG_CAS, 0, Mode.RLX), on(Kind.LOAD, 1, Mode.RLX)),
                List.of(later, fence, on(Kind.LOAD, 0, Mode.RLX))))
        .map(threads -> new RandomPrograms(threads).program())
        .forEach(program -> MODELS.forEach(model -> compare(program, model)));
  }

  private static Statement on(Kind kind, int location, Mode mode) {
    return new Statement(kind, location, mode, location, 1, NONE);
  }

  private static void compare(Program program, Model model) {
    String what = model + " on\n" + program.source().text();
    Set<Map<Observable, Long>> reached = new HashSet<>();
    Search.Result search =
        Search.of(
            Simulator.of(program, model, Optional.empty()).start(),
            state -> {
              if (state.isFinished() && reached.add(state.values())) {
                Execution graph = new RunGraph(state).execution();
                assertThat(graph.size() > 10 || new Axioms(graph, model).consistent())
                    .as(what)
                    .isTrue();
              }
              return false;
            },
            1_000_000);
    assertThat(search.complete()).as(what).isTrue();
    assertThat(reached).as(what).isEqualTo(outcomesOf(program, model));
  }

  /** Short of those that need load buffering, which no machine has. */
  private static Set<Map<Observable, Long>> outcomesOf(Program program, Model model) {
    return Outcomes.of(program, model, LIMITS, Progress.SILENT).states().stream()
        .map(values -> Outcomes.stateOf(program, values))
        .filter(
            state ->
                !model.allowsPoRfCycles()
                    || Outcomes.first(
                            program,
                            model,
                            LIMITS,
                            Proposition.of(state),
                            SimulatorTest::runsInOrder,
                            Progress.SILENT)
                        .found()
                        .isPresent())
        .collect(Collectors.toSet());
  }

  private static boolean runsInOrder(Run run) {
    Execution graph = run.execution();
    Set<Integer> done = new HashSet<>();
    for (int round = 0; round < graph.size(); round++) {
      for (int event = 0; event < graph.size(); event++) {
        int writer = graph.writerOf(event);
        if ((graph.indexInThread(event) == 0 || done.contains(event - 1))
            && (writer == Execution.NONE || graph.isInit(writer) || done.contains(writer))) {
          done.add(event);
        }
      }
    }
    return done.size() == graph.size();
  }

  private static boolean canFail(Program program, Model model) {
    Search.Result result = Search.toGoal(Simulator.of(program, model, Optional.empty()).start());
    assertThat(result.moves().isPresent() || result.complete()).isTrue();
    return result.moves().isPresent();
  }

  @Test
  void aWholeProgramRunsWithItsSpawnsLocksAndHeap() {
    Program buffering =
        Snippets.c(
            "",
            "assert(r[0] || r[1]);",
            "STORE(&x, 1, release); r[0] = LOAD(&y, acquire);",
            "STORE(&y, 1, release); r[1] = LOAD(&x, acquire);");
    assertThat(MODELS).filteredOn(model -> !canFail(buffering, model)).containsExactly(Model.SC);
    String locked = "pthread_mutex_lock(&m); data++; pthread_mutex_unlock(&m);";
    Program counter = Snippets.c("", "assert(data == 2);", locked, locked);
    assertThat(MODELS).filteredOn(model -> canFail(counter, model)).containsExactly(Model.RELAXED);
    Program dangling =
        Snippets.c(
            "int *_Atomic p;",
            "",
            "int *q = malloc(4); *q = 1; p = q; free(q);",
            "int *q = p; if (q) r[0] = *q;");
    assertThat(canFail(dangling, Model.SC)).isTrue();
  }

  @Test
  void aThreadThatExitsIsNeverJoined() {
    assertThat(canFail(Snippets.c("", "assert(0);", "x = 1; exit(1);", "x = 2;"), Model.SC))
        .isFalse();
  }

  @Test
  void aRunThatAThreadExitsHasAnOutcome() throws InputException {
    Program program = Snippets.c("", "", "x = 1;", "if (x) exit(1); y = 1;");
    Proposition outcome = ProgramFiles.outcome(program, "outcome", "y == 0");
    assertThat(Search.toGoal(Simulator.of(program, Model.SC, Optional.of(outcome)).start()).moves())
        .isPresent();
  }

  @Test
  void aFreeThatFailsIsFound() {
    Program twice = Snippets.c("int *_Atomic p;", "", "p = malloc(4); free(p);", "free(p);");
    assertThat(MODELS).allMatch(model -> canFail(twice, model));
    Program late =
        Snippets.c("int *_Atomic p;", "", "int *q = malloc(4); p = q; x = 1; *q = 1;", "free(p);");
    assertThat(canFail(late, Model.SC)).isTrue();
  }

  @Test
  void aThreadMayGoRoundItsWaitAndTheHintStillFindsTheWay() {
    Program program =
        Snippets.c(
            "",
            "",
            "STORE(&x, 1, relaxed); STORE(&y, 1, relaxed);",
            "while (!(LOAD(&y, relaxed) & LOAD(&y, relaxed))) {} assert(LOAD(&x, relaxed));");
    Playthrough run = Playthrough.from(Simulator.of(program, Model.RC20, Optional.empty()).start());
    while (run.state().events().stream().filter(event -> event.op().reads()).count() < 5) {
      run = run.plus(run.state().moves().get(run.state().moves().size() - 1));
    }
    assertThat(run.hint()).startsWith("Next, let ");
    assertThat(new RunStory(run, Legend.DEFAULT).story().script().size())
        .isEqualTo(run.moves().size() + 1);
  }

  @Test
  void whatCannotBeRunByHandIsRefused() {
    Program endless = Snippets.c("", "", "for (int i = 0; i < 100; i++) x = i;", "y = x;");
    assertThatThrownBy(() -> Simulator.of(endless, Model.SC, Optional.empty()))
        .isInstanceOf(ProgramError.class)
        .hasMessageContaining("too long to run by hand");
  }

  @Test
  void everyWayThroughTheStateGraphIsALegalAnswer() {
    Program program = RandomPrograms.of(5).program();
    for (Model model : List.of(Model.SC, Model.TSO, Model.RC11)) {
      Simulator simulator = Simulator.of(program, model, Optional.empty());
      List<StateGraph.Node> nodes = StateGraph.of(simulator, 5000).orElseThrow().nodes();
      for (StateGraph.Node node : nodes) {
        for (StateGraph.Arc arc : node.arcs()) {
          assertThat(node.run().plus(arc.move().name()).orElseThrow().state().key())
              .isEqualTo(nodes.get(arc.target()).run().state().key());
        }
      }
      assertThat(StateGraph.of(simulator, nodes.size() - 1)).isEmpty();
    }
  }
}
