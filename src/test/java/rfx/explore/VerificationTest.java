package rfx.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rfx.explore.Sketchpad.*;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.explore.Finding.Kind;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.model.Model;
import rfx.program.*;
import rfx.program.Instruction.*;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ThreadPrimitive;

/** Whole programs: threads, the heap, waits and output. */
class VerificationTest {
  private final Sketchpad pad = new Sketchpad();
  private final Constant x = pad.global("x", INT);
  private final Constant y = pad.global("y", INT);
  private final Constant data = pad.global("data", INT);
  private final Constant pointer = pad.global("pointer", Scalar.POINTER);

  private static Verification verify(Program program, Model model) {
    return Verification.of(program, model, Limits.DEFAULT, Progress.SILENT);
  }

  private static void assertSafe(Program program, long executions) {
    for (Model model : List.of(Model.RC11, Model.CPP20, Model.TSO, Model.ARMV8, Model.SC)) {
      Verification result = verify(program, model);
      assertThat(result.findings()).as("%s", model).isEmpty();
      assertThat(result.coverage().isComplete()).isTrue();
      assertThat(result.coverage().isBounded()).isFalse();
      assertThat(result.executions()).as("%s", model).isEqualTo(executions);
    }
  }

  private static Finding assertFinds(Program program, Kind kind) {
    assertThat(verify(program, Model.CPP20).findings())
        .extracting(Finding::kind)
        .containsExactly(kind);
    Verification result = verify(program, Model.RC11);
    assertThat(result.findings()).extracting(Finding::kind).containsExactly(kind);
    Finding finding = result.findings().get(0);
    assertThat(Checkers.check(finding.run().execution(), Model.RC11, Run.OPTIONS))
        .isInstanceOf(Verdict.Consistent.class);
    return finding;
  }

  private Program messagePassing(Order store, Order load) {
    return pad.together(
        List.of(
            code -> {
              code.store(data, Operand.of(1), INT, PLAIN);
              code.store(x, Operand.of(1), INT, store);
            },
            code -> {
              await(code, x, 1, load);
              expect(code, code.load(data, INT, PLAIN), 1);
            }));
  }

  @Test
  void releaseAndAcquirePublish() {
    assertSafe(messagePassing(REL, ACQ), 1);
  }

  @Test
  void relaxedPublicationRaces() {
    assertFinds(messagePassing(REL, RLX), Kind.RACE);
  }

  @Test
  void spawnAndJoinOrderPlainAccessesToALocal() {
    Constant child =
        pad.function(
            "child",
            code -> {
              increment(code, code.parameter(0));
              code.add(new Return(List.of(Operand.of(7))));
            });
    assertSafe(
        pad.main(
            code -> {
              Register local = code.local("count", INT);
              code.store(local, Operand.of(1), INT, PLAIN);
              expect(code, join(code, spawn(code, child, local)), 7);
              expect(code, code.load(local, INT, PLAIN), 2);
              code.release(local);
            }),
        1);
  }

  @Test
  void aLocalMustOutliveItsUsers() {
    Constant child =
        pad.function("child", code -> code.store(code.parameter(0), Operand.of(1), INT, RLX));
    assertFinds(
        pad.main(
            code -> {
              Register local = code.local("count", INT);
              spawn(code, child, local);
              pad.next(code).release(local);
            }),
        Kind.MEMORY);
  }

  @Test
  void aMutexGivesEachOrderOnce() {
    Consumer<FunctionBuilder> body =
        code -> {
          code.add(new Lock(x));
          increment(code, data);
          code.add(new Unlock(x));
        };
    assertSafe(
        pad.together(
            Collections.nCopies(5, body), code -> expect(code, code.load(data, INT, PLAIN), 5)),
        120);
  }

  @Test
  void oppositeLockOrdersDeadlock() {
    Finding hang =
        assertFinds(
            pad.together(List.of(code -> lockBoth(code, x, y), code -> lockBoth(code, y, x))),
            Kind.HANG);
    assertThat(hang.threads()).containsExactly(1, 2, 0);
  }

  private static void lockBoth(FunctionBuilder code, Operand first, Operand second) {
    List.of(new Lock(first), new Lock(second), new Unlock(second), new Unlock(first))
        .forEach(code::add);
  }

  @Test
  void aWaitThatMissesItsValueHangs() {
    assertFinds(
        pad.together(
            List.of(
                code -> await(code, x, 1, ACQ),
                code -> {
                  code.store(x, Operand.of(1), INT, REL);
                  code.store(x, Operand.of(2), INT, REL);
                })),
        Kind.HANG);
  }

  @Test
  void aWaitOnTwoLocationsEnds() {
    assertSafe(
        pad.together(
            List.of(
                code -> {
                  int top = code.here();
                  code.when(
                      differs(
                          code,
                          code.compute(
                              Operator.ADD, INT, code.load(x, INT, ACQ), code.load(y, INT, ACQ)),
                          2),
                      () -> code.jump(top));
                },
                code -> code.store(x, Operand.of(1), INT, REL),
                code -> code.store(y, Operand.of(1), INT, REL))),
        1);
  }

  private Program handOver(Consumer<FunctionBuilder> afterPublishing, boolean initialised) {
    return pad.together(
        List.of(
            code -> {
              Register node = allocate(code, INT);
              if (initialised) {
                code.store(node, Operand.of(1), INT, PLAIN);
              }
              code.store(pointer, node, Scalar.POINTER, REL);
              afterPublishing.accept(pad.next(code));
            },
            code -> {
              Register node = code.load(pointer, Scalar.POINTER, ACQ);
              code.when(
                  node,
                  () -> {
                    expect(code, code.load(node, INT, PLAIN), 1);
                    free(code, node);
                  });
            }));
  }

  @Test
  void anObjectCanBeHandedOver() {
    assertSafe(handOver(code -> {}, true), 2);
  }

  @Test
  void anUninitialisedReadIsFound() {
    assertThat(assertFinds(handOver(code -> {}, false), Kind.MEMORY).what())
        .contains("uninitialised");
  }

  @Test
  void aUseAfterFreeIsFound() {
    assertFinds(
        handOver(code -> free(code, code.load(pointer, Scalar.POINTER, RLX)), true), Kind.MEMORY);
  }

  @Test
  void aNullPointerIsFound() {
    Program program =
        pad.together(
            List.of(
                code -> code.store(pointer, data, Scalar.POINTER, REL),
                code -> code.load(code.load(pointer, Scalar.POINTER, ACQ), INT, PLAIN)));
    assertThat(assertFinds(program, Kind.MEMORY).what()).contains("null");
  }

  private Program signalled(boolean checksFirst, boolean loops, boolean all) {
    Consumer<FunctionBuilder> sleeper =
        code -> {
          code.add(new Lock(x));
          int top = code.here();
          code.when(
              checksFirst ? differs(code, code.load(data, INT, PLAIN), 1) : Operand.of(1),
              () -> {
                ThreadPrimitive.named("wait").lower(pad.parts, code, List.of(pointer, x));
                if (loops) {
                  code.jump(top);
                }
              });
          if (checksFirst) {
            expect(code, code.load(data, INT, PLAIN), 1);
          }
          code.add(new Unlock(x));
        };
    Consumer<FunctionBuilder> waker =
        code -> {
          code.add(new Lock(x));
          code.store(data, Operand.of(1), INT, PLAIN);
          code.add(new Unlock(x));
          ThreadPrimitive.named(all ? "notify_all" : "notify_one")
              .lower(pad.parts, code, List.of(pointer));
        };
    return pad.together(List.of(sleeper, sleeper, waker));
  }

  @Test
  void notifyAllWakesEverySleeper() {
    Verification result = verify(signalled(true, true, true), Model.CPP20);
    assertThat(result.verdict()).isEqualTo(Verification.Verdict.SAFE);
    assertThat(result.coverage().isBounded()).isFalse();
  }

  @Test
  void notifyOneLeavesASleeper() {
    assertFinds(signalled(true, true, false), Kind.HANG);
  }

  @Test
  void aWaitNeedsALoop() {
    assertFinds(signalled(true, false, true), Kind.ASSERTION);
  }

  @Test
  void aWakeUpCanBeLost() {
    assertFinds(signalled(false, false, true), Kind.HANG);
  }

  @Test
  void outputsInterleaveByLines() {
    Program program =
        pad.together(
            List.of(
                code -> code.add(new Print("a\n", List.of())),
                code -> code.add(new Print("b%d\n", List.of(Operand.of(2))))),
            code -> code.add(new Print("end\n", List.of())));
    assertThat(verify(program, Model.CPP20).outputs())
        .containsExactly("a\nb2\nend\n", "b2\na\nend\n");
  }

  @Test
  void aLibraryFunctionThatIsLentALocalStillWaits() {
    Constant exchange =
        pad.parts.once(
            "exchange",
            2,
            code -> {
              Register seen = code.register();
              Register replaced = code.register();
              code.add(
                  new CompareExchange(
                      seen,
                      replaced,
                      code.parameter(0),
                      code.load(code.parameter(1), INT, PLAIN),
                      Operand.of(1),
                      INT,
                      ACQ,
                      RLX,
                      true));
              code.store(code.parameter(1), seen, INT, PLAIN);
              code.add(new Return(List.of(replaced)));
            });
    Consumer<FunctionBuilder> body =
        code -> {
          Register expected = code.local("expected", INT);
          int top = code.here();
          code.store(expected, Operand.of(0), INT, PLAIN);
          code.when(
              differs(code, code.call(exchange, List.of(x, expected)), 1), () -> code.jump(top));
          increment(code, data);
          code.store(x, Operand.of(0), INT, REL);
          code.release(expected);
        };
    assertSafe(pad.together(Collections.nCopies(4, body)), 24);
  }

  private Program retrying(int threads, int modulus) {
    Consumer<FunctionBuilder> body =
        code -> {
          int top = code.here();
          Register seen = code.load(x, INT, RLX);
          Register next =
              code.compute(
                  Operator.REMAINDER,
                  INT,
                  code.compute(Operator.ADD, INT, seen, Operand.of(1)),
                  Operand.of(modulus));
          Register replaced = code.register();
          code.add(
              new CompareExchange(code.register(), replaced, x, seen, next, INT, RLX, RLX, true));
          code.when(differs(code, replaced, 1), () -> code.jump(top));
        };
    return pad.together(Collections.nCopies(threads, body));
  }

  @Test
  void retriesCostNoMoreThanTheirSuccesses() {
    Verification result = verify(retrying(7, 100), Model.CPP20);
    assertThat(result.executions()).isEqualTo(5040);
    assertThat(result.coverage().tried()).isLessThan(2 * 5040);
  }

  /**
   * In each of the 720 orders, the third and fourth have two writes to load, and the last two
   * three.
   */
  @Test
  void aRetryMayLoadAValueThatLaterComesBack() {
    assertThat(verify(retrying(6, 2), Model.RC11).executions()).isEqualTo(720 * 2 * 2 * 3 * 3);
  }

  @Test
  void theAnswerDoesNotDependOnTheCores() {
    List<Consumer<FunctionBuilder>> bodies = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      int own = i;
      bodies.add(
          code -> {
            Register turn = code.update(x, Operator.ADD, Operand.of(1), INT, RLX);
            if (own < 3) {
              code.add(new Return(List.of(turn)));
            }
          });
    }
    List<Constant> workers = bodies.stream().map(body -> pad.function("worker", body)).toList();
    Program program =
        pad.main(
            code -> {
              List<Register> turns =
                  workers.stream().map(each -> spawn(code, each, Operand.of(0))).toList().stream()
                      .map(thread -> join(code, thread))
                      .toList();
              code.add(new Print("%d %d", List.of(turns.get(0), turns.get(1))));
              code.when(
                  code.compute(Operator.EQUAL, INT, turns.get(0), Operand.of(7)),
                  () ->
                      code.when(
                          code.compute(Operator.EQUAL, INT, turns.get(1), Operand.of(6)),
                          () -> code.add(new Fail("late", false))));
            });
    Verification alone =
        Verification.of(program, Model.RC11, Limits.DEFAULT.withCores(1), Progress.SILENT);
    assertThat(alone.executions()).isGreaterThan(10_000);
    for (int cores = 2; cores <= 5; cores++) {
      Verification shared =
          Verification.of(program, Model.RC11, Limits.DEFAULT.withCores(cores), Progress.SILENT);
      assertThat(shared.executions()).isEqualTo(alone.executions());
      assertThat(shared.outputs()).isEqualTo(alone.outputs());
      assertThat(shared.findings().get(0).run().events())
          .isEqualTo(alone.findings().get(0).run().events());
    }
  }

  @Test
  void aStressLoopIsRefused() {
    Consumer<FunctionBuilder> body =
        code ->
            code.repeat(
                Operand.of(1000),
                round -> code.update(x, Operator.ADD, Operand.of(1), INT, Order.of(Mode.ACQ_REL)));
    Program program = pad.together(List.of(body, body));
    assertThatThrownBy(() -> verify(program, Model.CPP20))
        .isInstanceOf(ProgramError.class)
        .hasMessageContaining("a round or two");
  }

  @Test
  void anEndlessComputationIsRefused() {
    Program program = pad.main(code -> code.repeat(Operand.of(Long.MAX_VALUE), round -> {}));
    assertThatThrownBy(() -> verify(program, Model.CPP20))
        .isInstanceOf(ProgramError.class)
        .hasMessageContaining("50,000,000 steps");
  }

  @Test
  void theLibrarysRecordOfJoinsMakesNoEvent() {
    Execution execution =
        Outcomes.sample(Snippets.c("", "", "x = 1;", "x = 2;"), Model.CPP20, Limits.DEFAULT, 1)
            .runs()
            .get(0)
            .execution();
    assertThat(execution.locationCount()).isEqualTo(1);
  }
}
