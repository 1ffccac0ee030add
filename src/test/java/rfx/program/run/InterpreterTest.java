package rfx.program.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rfx.explore.Snippets;

/** One thread, which is told what each of its reads sees. */
class InterpreterTest {
  private static ThreadState thread(String body) {
    ThreadState main = new Code(Snippets.c("", "", body), List.of()).start(0, Rules.bounded(2));
    while (!(main.next() instanceof Action.Spawn)) {
      main.advance(0, false, false);
    }
    return main.child(1);
  }

  /** Each exchange succeeds. */
  private static Action after(ThreadState thread, long... answers) {
    for (long answer : answers) {
      thread.advance(answer, false, thread.next() instanceof Action.Exchange);
    }
    return thread.next();
  }

  @Test
  void ownMemoryMakesNoEvent() {
    ThreadState thread =
        thread("int a[3] = {1, 2, 3}, sum = 0; for (int i = 0; i < 3; i++) sum += a[i]; x = sum;");
    assertThat(thread.next())
        .isInstanceOfSatisfying(Action.Write.class, write -> assertThat(write.bits()).isEqualTo(6));
    assertThat(thread.events()).isZero();
  }

  @Test
  void aUnionWithABoolHoldsAWholeChar() {
    assertThat(thread("union { _Bool b; char c; } w; w.b = 1; w.c = 5; x = w.c;").next())
        .isInstanceOfSatisfying(Action.Write.class, write -> assertThat(write.bits()).isEqualTo(5));
  }

  @Test
  void aCopyGoesItsOwnWay() {
    ThreadState first = thread("int a[2] = {0, 0}; a[x] = 7; y = a[0];");
    ThreadState second = first.copy();
    assertThat(((Action.Write) after(first, 0)).bits()).isEqualTo(7);
    assertThat(((Action.Write) after(second, 1)).bits()).isZero();
  }

  @Test
  void anEventKnowsTheReadsThatItDependsOn() {
    Action.Origin origin =
        ((Action.Write) after(thread("int a = x, b = y, c = z; if (a) slots[b] = c;"), 1, 1, 1))
            .origin();
    assertThat(origin.control().without(Taint.CLEAN)).containsExactly(0);
    assertThat(origin.address().without(Taint.CLEAN)).containsExactly(1);
    assertThat(origin.data().without(Taint.CLEAN)).containsExactly(2);
  }

  @Test
  void aRoundThatChangesNothingIsAWait() {
    assertThat(after(thread("y = 1; while (!x);"), 0, 0))
        .isInstanceOfSatisfying(Action.Wait.class, wait -> assertThat(wait.since()).isEqualTo(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100}) // The longer array stays in memory.
  void oneThatMakesAVariableUndefinedIsNone(int length) {
    ThreadState thread =
        thread(
            "struct S { int a; } none, s[%d] = {0}; while (!x) { if (s[0].a) y = 1; s[0] = none; }"
                .formatted(length));
    assertThat(after(thread, 0, 0)).isInstanceOf(Action.Failure.class);
  }

  @Test
  void aStoreIsPartOfAWaitOnlyOnceItRepeats() {
    ThreadState thread = thread("while (!x) y = 1;");
    assertThat(after(thread, 0, 0)).isInstanceOf(Action.Read.class);
    assertThat(after(thread, 0, 0))
        .isInstanceOfSatisfying(Action.Wait.class, wait -> assertThat(wait.rewrites()).isTrue());
  }

  @Test
  void aWaitGivesBackTheMutexThatEachRoundDoes() {
    ThreadState thread =
        thread(
            "pthread_mutex_lock(&m); while (!x) { pthread_mutex_unlock(&m); pthread_mutex_lock(&m); }");
    Action last = thread.next();
    while (!(thread.next() instanceof Action.Stop)) {
      last = thread.next();
      after(thread, 0);
    }
    assertThat(thread.next()).isInstanceOf(Action.Wait.class);
    assertThat(((Action.Write) last).unlocks()).isTrue();
  }

  @Test
  void otherRoundsCountAgainstTheBound() {
    ThreadState thread = thread("int n = 0; while (!x) n++; y = n;");
    assertThat(after(thread, 0, 0)).isInstanceOf(Action.Read.class);
    assertThat(after(thread, 0)).isInstanceOf(Action.Cut.class);
  }

  @Test
  void aCounterThatDecidesOnSomethingUndefinedTellsRoundsApart() {
    String loop = "int n = 0, zero = 0, unset; while (!x) if (++n == 2) { int unused = %s; }";
    assertThat(after(thread(loop.formatted("zero / 2")), 0)).isInstanceOf(Action.Wait.class);
    assertThat(after(thread(loop.formatted("2 / zero")), 0, 0)).isInstanceOf(Action.Refusal.class);
    assertThat(after(thread(loop.formatted("unset")), 0, 0)).isInstanceOf(Action.Failure.class);
  }

  @Test
  void aMisuseOfOwnMemoryStopsTheThread() {
    assertThat(thread("int *p = malloc(4); free(p); *p = 1;").next())
        .isInstanceOfSatisfying(
            Action.Failure.class,
            failure -> assertThat(failure.what()).contains("after it was freed"));
  }

  @Test
  void soDoesAWriteToALocalAfterItsScope() {
    assertThat(thread("int *p; { int a = 0; p = &a; } *p = 1;").next())
        .isInstanceOfSatisfying(
            Action.Failure.class,
            failure -> assertThat(failure.what()).contains("a after its scope has ended"));
  }

  @Test
  void soDoesAReadOfTheLocalOfAnEarlierRound() {
    assertThat(
            thread("int *p; for (int i = 0; i < 2; i++) { int v = i; if (!i) p = &v; int r = *p; }")
                .next())
        .isInstanceOfSatisfying(
            Action.Failure.class,
            failure -> assertThat(failure.what()).contains("v after its scope has ended"));
  }

  @Test
  void aPointerNeverStraysIntoAnotherObject() {
    String far = "int a[2], b[2] = {0}; int *p = a + (1 << 18), *q = b; x = *q;";
    assertThat(after(thread(far + "*p = 1;"), 0)).isInstanceOf(Action.Failure.class);
    assertThat(after(thread(far + "p[-(1 << 18)] = 1;"), 0)).isInstanceOf(Action.End.class);
  }
}
