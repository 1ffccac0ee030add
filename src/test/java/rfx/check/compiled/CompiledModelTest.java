package rfx.check.compiled;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import rfx.Graphs;
import rfx.bench.Schedule;
import rfx.check.Checkers;
import rfx.check.RandomGraphs;
import rfx.check.Verdict;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Verdicts;
import rfx.format.rfx.RfxWriter;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Role;
import rfx.model.Axiom;
import rfx.model.Edge;
import rfx.model.HappensBefore;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Sync;

/** The processors' cat files on C11's events, compiled. */
class CompiledModelTest {
  private static boolean allows(MemoryModel model, Execution graph) {
    Verdict verdict = Checkers.check(graph, model);
    assertThat(verdict).isNotInstanceOf(Verdict.Undecided.class);
    return verdict instanceof Verdict.Consistent;
  }

  private static List<Execution> graphsOf(long seed) {
    return List.of(RandomGraphs.small(seed), RandomGraphs.ofProgram(seed));
  }

  @Property(tries = 700, seed = "21", shrinking = ShrinkingMode.OFF)
  void theyAllowEveryInterleavingAndStayWithinTheStandard(@ForAll long seed) {
    for (int round = 0; round < Integer.getInteger("programs", 1); round++) {
      for (Execution graph : graphsOf(seed * 7919 + round)) {
        boolean interleaved = allows(Model.SC, graph);
        if (interleaved || !allows(Model.CPP20, graph)) {
          for (Model model : List.of(Model.RISCV, Model.POWER)) {
            assertThat(allows(model, graph))
                .as(() -> model + " on " + RfxWriter.text(Drawing.of(graph)))
                .isEqualTo(interleaved);
          }
        }
      }
    }
  }

  @Property(tries = 200, seed = "22", shrinking = ShrinkingMode.OFF)
  void theirEvidenceIsInTheEventsOfTheSource(@ForAll long seed) {
    Execution graph = RandomGraphs.ofProgram(seed);
    for (Model model : List.of(Model.RISCV, Model.POWER)) {
      Verdict verdict = Checkers.check(graph, model);
      if (verdict instanceof Verdict.Consistent allowed) {
        List<Pair> mo = allowed.witness().orElseThrow().neighbours();
        assertThat(mo).hasSize(graph.count(Op.W) + graph.count(Op.RMW));
        assertThat(allows(model, graph.withDrawnMo(mo))).isTrue();
      } else {
        for (Edge edge : ((Verdict.Inconsistent) verdict).reason().edges()) {
          boolean holds =
              switch (edge.relation()) {
                case RF -> graph.writerOf(edge.to()) == edge.from();
                case MO, FR ->
                    graph.writes(edge.to()) && graph.sameLocation(edge.from(), edge.to());
                default ->
                    HappensBefore.of(graph, Sync.NEVER)
                        .map(po -> po.ordered(edge.from(), edge.to()))
                        .orElse(true);
              };
          assertThat(holds).as(() -> edge + " in " + RfxWriter.text(Drawing.of(graph))).isTrue();
        }
      }
      new Verdicts(new Wording(graph), model).evidence(verdict);
    }
  }

  @Test
  void aGraphTooLargeForTheirCatFilesIsDecidedIfItIsNotWeak() {
    for (Model model : List.of(Model.RISCV, Model.POWER)) {
      for (int events : new int[] {1200, 5000}) {
        assertThat(allows(model, Schedule.random(events, 4, 0.2, 1).execution())).isTrue();
        assertThat(allows(model, Schedule.random(events, 4, 0.2, 1).spoiled().execution()))
            .isFalse();
      }
    }
  }

  @Test
  void onlyPowerLetsTwoReadersDisagreeOnTheOrderOfTwoStores() {
    Execution iriw = Graphs.sample("iriw").execution();
    assertThat(
            Model.judging(Machine.C11).stream()
                .filter(
                    model -> model.family() == MemoryModel.Family.PROCESSOR && allows(model, iriw)))
        .containsExactly(Model.POWER);
  }

  /** Each is a tuned checker and a cat file, which must say the same. */
  @Property(tries = 700, seed = "23", shrinking = ShrinkingMode.OFF)
  void theTunedCheckersAgreeWithTheirCatFiles(@ForAll long seed) {
    for (int round = 0; round < Integer.getInteger("programs", 1); round++) {
      for (Execution graph : graphsOf(seed * 7919 + round)) {
        for (CompiledModel compiled : List.of(X86, ARM)) {
          Verdict tuned = Checkers.check(graph, Model.parse(compiled.id()).orElseThrow());
          // The tuned checker follows a dependency through an RMW as a whole, and a notice says so.
          if (!(tuned instanceof Verdict.Inconsistent failed
              && failed.reason().axiom() == Axiom.NO_THIN_AIR)) {
            assertThat(allows(compiled, graph))
                .as(() -> compiled.id() + " on " + RfxWriter.text(Drawing.of(graph)))
                .isEqualTo(tuned instanceof Verdict.Consistent);
          }
        }
      }
    }
  }

  private static final CompiledModel X86 =
      new Mapped(Model.TSO) {
        @Override
        protected List<Opcode> compile(Op op, Mode mode, Role role) {
          Opcode mfence = Opcode.of("", Op.F, "MFENCE");
          return switch (op) {
            case F -> mode == Mode.SC || role.ordersThreads() ? List.of(mfence) : List.of();
            case R -> List.of(compares(role) ? Opcode.of("", op, "A") : Opcode.of("", op));
            case W ->
                mode == Mode.SC ? List.of(Opcode.of("", op), mfence) : List.of(Opcode.of("", op));
            case RMW -> List.of(Opcode.of("", Op.R, "A"), Opcode.of("", Op.W, "A"));
          };
        }
      };

  private static final CompiledModel ARM =
      new Mapped(Model.ARMV8) {
        @Override
        protected List<Opcode> compile(Op op, Mode mode, Role role) {
          boolean strong = op == Op.RMW || compares(role) || mode == Mode.SC;
          Opcode read = Opcode.of("", Op.R, !mode.acquires() ? "" : strong ? "A" : "Q");
          Opcode write = Opcode.of("", Op.W, mode.releases() ? "L" : "");
          return switch (op) {
            case F ->
                List.of(
                    Opcode.of(
                        "",
                        op,
                        mode.releases() || role.ordersThreads()
                            ? "DMB.SY"
                            : mode.acquires() ? "DMB.LD" : ""));
            case R -> List.of(read);
            case W -> List.of(write);
            case RMW -> List.of(read, write);
          };
        }
      };

  private abstract static class Mapped extends CompiledModel {
    Mapped(Model registered) {
      super(registered, registered.label(), "");
    }

    @Override
    protected boolean branchesOnValue(Op op, Mode mode, Role role) {
      return false;
    }
  }
}
