package rfx.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rfx.lang.Languages;
import rfx.model.Model;
import rfx.program.Program;
import rfx.program.SourceFile;

/** What the explorer leaves out of a C program, and where it must not. */
class ShortcutsTest {
  private static final String HEADERS =
      """
      #include <assert.h>
      #include <pthread.h>
      #include <stdatomic.h>
      #include <stdlib.h>
      #define LOAD(p, order) atomic_load_explicit(p, memory_order_##order)
      #define STORE(p, v, order) atomic_store_explicit(p, v, memory_order_##order)
      #define CAS(p, e, v, yes, no) atomic_compare_exchange_strong_explicit(p, e, v, memory_order_##yes, memory_order_##no)
      atomic_int x, y; int data, size = 4; _Atomic(int *) shared; pthread_mutex_t mutex;
      void leave(int *p) { shared = p; pthread_exit(0); }
      """;

  private static Verification verify(String... bodies) {
    StringBuilder text = new StringBuilder(HEADERS);
    StringBuilder main = new StringBuilder("int main(void) { pthread_t t;");
    for (int i = 0; i < bodies.length; i++) {
      text.append("void *f")
          .append(i)
          .append("(void *unused) { ")
          .append(bodies[i])
          .append(" return 0; }\n");
      main.append("pthread_create(&t, 0, f").append(i).append(", 0);");
    }
    Program program = Languages.read(new SourceFile("test.c", text + main.toString() + "}"));
    return Verification.of(program, Model.CPP20, Limits.DEFAULT, Progress.SILENT);
  }

  private static void assertSafe(long executions, String... bodies) {
    Verification result = verify(bodies);
    assertThat(result.verdict()).isEqualTo(Verification.Verdict.SAFE);
    assertThat(result.executions()).isEqualTo(executions);
  }

  private static void assertFinds(Finding.Kind kind, String... bodies) {
    assertThat(verify(bodies).findings()).extracting(Finding::kind).containsExactly(kind);
  }

  @Test
  void aFailureThatOnlyRefreshesTheExpectedValueIsAWait() {
    String add = "int old = LOAD(&x, relaxed); while (!CAS(&x, &old, old + 1, relaxed, relaxed));";
    assertSafe(24, add, add, add, add);
  }

  @Test
  void failuresThatAreCountedAreRun() {
    String add =
        "int old = x, k = 0; while (!CAS(&x, &old, old + 1, seq_cst, seq_cst)) k++; assert(k < 2);";
    assertSafe(4, add, add);
    assertFinds(Finding.Kind.ASSERTION, add, add, add);
  }

  @Test
  void aFailureThatAcquiresLessThanTheLoadIsRun() {
    assertFinds(
        Finding.Kind.RACE,
        "data = 1; STORE(&x, 1, release);",
        "int old = LOAD(&x, acquire); while (!CAS(&x, &old, 5, relaxed, relaxed)); if (old == 1) data = 2;");
  }

  @Test
  void aFailureThatIsLookedAtIsRun() {
    assertFinds(
        Finding.Kind.ASSERTION,
        "x = 7;",
        "int old = x; while (!CAS(&x, &old, 5, seq_cst, seq_cst)) assert(old != 7);");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "8", "0x40000000"})
  void aFailureIsRunIfItKeepsABitThatTheLoadMasks(String bit) {
    String lock =
        "int old = x & ~BIT; while (!CAS(&x, &old, old | BIT, seq_cst, seq_cst)); data++; x = 0;"
            .replace("BIT", bit);
    assertFinds(Finding.Kind.RACE, lock, lock);
  }

  @Test
  void aRetryMayDifferFromItsFirstTryAtOneValue() {
    assertFinds(
        Finding.Kind.ASSERTION,
        "int e = LOAD(&x, relaxed), n = e + (e == 3); while (!CAS(&x, &e, n, relaxed, relaxed)) n = e; assert(n != 3);",
        "STORE(&x, 3, relaxed);");
  }

  @Test
  void whatARetryReadsAfterItsLoadMayBeWrittenByTheWinner() {
    assertFinds(
        Finding.Kind.ASSERTION,
        "for (;;) { int e = x; if (e) break; assert(!y); if (CAS(&x, &e, 1, seq_cst, seq_cst)) break; }",
        "int e = 0; if (CAS(&x, &e, 2, seq_cst, seq_cst)) y = 1;");
  }

  @Test
  void aRetryThatNeverLoadsAgainCanHang() {
    assertFinds(
        Finding.Kind.HANG,
        "int old = x; for (;;) { int e = old; if (CAS(&x, &e, 1, seq_cst, seq_cst)) break; }",
        "x = 2;");
  }

  @Test
  void whatOnlyTheCodeAfterALoopUsesDoesNotTellItsRoundsApart() {
    assertSafe(
        1,
        "x = 1; x = 2; x = 3;",
        "int seen, done = 0; while (!done) { seen = x; done = seen == 3; } assert(seen == 3);");
  }

  @Test
  void aConstantBesideAnAtomicIsReadInOneOrder() {
    String[] bodies = new String[5];
    Arrays.fill(bodies, "if (atomic_fetch_add(&x, 1) == size) y = 1;");
    Verification result = verify(bodies);
    assertThat(result.executions()).isEqualTo(120);
    assertThat(result.coverage().tried()).isLessThan(2 * 120);
  }

  @ParameterizedTest
  @ValueSource(strings = {"LOAD(&y, acquire) + data", "data + LOAD(&y, acquire)"})
  void aPlainReadMayComeBeforeTheAcquireBesideIt(String sum) {
    assertFinds(
        Finding.Kind.RACE,
        "data = 1; STORE(&x, 1, relaxed); STORE(&y, 1, release);",
        "while (!LOAD(&y, relaxed)); int r = " + sum + ";");
  }

  @ParameterizedTest
  @ValueSource(strings = {"atomic_fetch_add(&x, 1) + data", "data + atomic_fetch_add(&x, 1)"})
  void aPlainReadMayComeAfterTheReleaseBesideIt(String sum) {
    assertFinds(Finding.Kind.RACE, "int r = " + sum + ";", "if (x) data = 1;");
  }

  @ParameterizedTest
  @ValueSource(strings = {"assert(x >= y);", "assert(y <= x);"})
  void twoAtomicsAreReadInBothOrders(String check) {
    assertFinds(Finding.Kind.ASSERTION, "x = 1; y = 1;", check);
  }

  @Test
  void aThreadThatExitsLeavesNoLocals() {
    assertFinds(
        Finding.Kind.MEMORY, "int mine = 0; leave(&mine);", "int *p = shared; if (p) *p = 1;");
  }

  @Test
  void anAllocationMustHappenBeforeItsUse() {
    String use = "int *p = LOAD(&shared, acquire); if (p) *p = 1;";
    assertFinds(Finding.Kind.MEMORY, "STORE(&shared, malloc(4), relaxed);", use);
    assertSafe(2, "STORE(&shared, malloc(4), release);", use);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*p = *q = 1; STORE(&x, 1, release); | false",
        "*p = 1; STORE(&x, 1, release); *q = 1; | true",
        "int seen = *p; STORE(&x, 1, relaxed); | true",
        "STORE(&x, *p + 1, relaxed); | false",
        "*p = 1; STORE(&x, *p, relaxed); | true"
      })
  void aProcessorMayDelayAnAccessPastItsFree(String use, boolean fails) {
    String start = "int *p, *q; void *use(void *unused) { " + use + " return 0; }";
    String main =
        "p = calloc(1, 4); q = calloc(1, 4); pthread_t t; pthread_create(&t, 0, use, 0);"
            + "while (!LOAD(&x, relaxed)); free(p); free(q); pthread_join(t, 0);";
    Verification result =
        Verification.of(Snippets.c(start, main), Model.ARMV8, Limits.DEFAULT, Progress.SILENT);
    assertThat(result.findings())
        .extracting(Finding::kind)
        .isEqualTo(fails ? List.of(Finding.Kind.MEMORY) : List.of());
  }

  @Test
  void onlyItsHolderUnlocksAMutex() {
    assertFinds(
        Finding.Kind.MEMORY, "pthread_mutex_lock(&mutex);", "pthread_mutex_unlock(&mutex);");
  }

  @Test
  void loadBufferingMeetsFewDeadEnds() {
    String[] threads = new String[4];
    Arrays.setAll(
        threads,
        i ->
            "atomic_exchange_explicit(&%s, %d, memory_order_release); atomic_exchange_explicit(&%s, %2$d, memory_order_acquire);"
                .formatted(i % 2 == 0 ? "x" : "y", i + 1, i % 2 == 0 ? "y" : "x"));
    Verification result =
        Verification.of(Snippets.c("", "", threads), Model.CPP20, Limits.DEFAULT, Progress.SILENT);
    assertThat(result.executions()).isEqualTo(24 * 24);
    assertThat(result.coverage().tried()).isLessThan(2 * result.executions());
  }
}
