package rfx.explore;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rfx.explore.random.Plan;
import rfx.explore.random.Testing;
import rfx.model.Model;
import rfx.program.Program;

/** Which rounds of a loop are left out, and how far the others are run. */
class WaitsTest {
  private static final String PUBLISH = "data = 1; x = 1;";

  private static Verification verify(Program program) {
    return Verification.of(program, Model.CPP20, Limits.DEFAULT, Progress.SILENT);
  }

  private static Verification verify(String... threads) {
    return verify(Snippets.c("", "", threads));
  }

  private static void assertFinds(Finding.Kind kind, Verification result) {
    assertThat(result.findings()).extracting(Finding::kind).containsExactly(kind);
  }

  private static void assertExactlySafe(long executions, Verification result) {
    assertThat(result.verdict()).isEqualTo(Verification.Verdict.SAFE);
    assertThat(result.coverage().isBounded()).isFalse();
    assertThat(result.executions()).isEqualTo(executions);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for (int n = 0; !x; ) if (++n > 80) break;",
        "int n = 2000; do { if (x) break; } while (--n);",
        "int n = 0; again: if (!x && (n += 3) < 300) goto again;",
        "while (!x && tries++ < 80);",
        "int done = 0, n = 0; while (!done) { done = x; if (++n > 80) done = 1; }",
        "while (!x) if (atomic_fetch_add(&y, 1) == 80) break;"
      })
  void aLoopThatGivesUpRunsInFull(String loop) {
    assertFinds(Finding.Kind.RACE, verify(PUBLISH, loop + " r[0] = data;"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for (unsigned n = 0; !y; ) if (++n % 8 == 0) sched_yield();",
        "unsigned n = 0; while (!y) pause_for(&n);",
        "while (!y) z = 1;",
        "int n = 0; while (!y) n++; r[0] = n;",
        "pthread_mutex_lock(&m); while (!y) { pthread_mutex_unlock(&m); pthread_mutex_lock(&m); } pthread_mutex_unlock(&m);"
      })
  void aLoopThatNothingEndsIsAHang(String loop) {
    String pause = "void pause_for(unsigned *n) { for (unsigned i = 0; i < *n; i++); ++*n; }";
    assertFinds(
        Finding.Kind.HANG, verify(Snippets.c(pause, "", "if (x) y = 1;", "x = 1;" + loop, loop)));
  }

  @Test
  void aCappedBackoffInRustIsAPause() {
    String text =
        """
        use std::sync::atomic::{AtomicBool, Ordering::*};
        static TAKEN: AtomicBool = AtomicBool::new(false);
        struct Pause(u32);
        impl Pause {
            fn take(&mut self) {
                for _ in 0..1u32 << self.0 { std::hint::spin_loop() }
                if self.0 < 5 { self.0 += 1 }
            }
        }
        fn work() {
            let mut pause = Pause(0);
            while TAKEN.swap(true, Acquire) { pause.take() }
            TAKEN.store(false, Release);
        }
        fn main() {
            let (a, b) = (std::thread::spawn(work), std::thread::spawn(work));
            work();
            a.join().unwrap();
            b.join().unwrap();
        }
        """;
    assertExactlySafe(6, verify(Snippets.read("test.rs", text)));
    assertFinds(
        Finding.Kind.ASSERTION,
        verify(
            Snippets.read(
                "test.rs",
                text.replace("< 5", "< 50")
                    .replace("0..1u32 << self.0", "0..(1u32 << self.0) & 1"))));
  }

  @Test
  void pollingUnderAMutexIsAWaitUnlessAnotherThreadTriesIt() {
    String poll =
        "for (int s = 0; !s; ) { pthread_mutex_lock(&m); s = data; pthread_mutex_unlock(&m); }";
    String set = "data = 1; pthread_mutex_unlock(&m);";
    assertExactlySafe(1, verify(poll, "while (pthread_mutex_trylock(&m));" + set));
    String tryOnce = "if (pthread_mutex_trylock(&m)) { r[0] = 1; pthread_mutex_lock(&m); }";
    assertFinds(
        Finding.Kind.ASSERTION, verify(Snippets.c("", "assert(!r[0]);", poll, tryOnce + set)));
  }

  @Test
  void aStoreThatIsRepeatedWithAWeakerOrderIsRun() {
    String publish = "STORE(&y, 1, relaxed); STORE(&x, 1, release); while (!z) STORE(&x, 1, %s);";
    String read = "while (!LOAD(&x, acquire)); r[0] = LOAD(&y, relaxed); z = 1;";
    assertExactlySafe(
        1, verify(Snippets.c("", "assert(r[0]);", publish.formatted("release"), read)));
    assertFinds(
        Finding.Kind.ASSERTION,
        verify(Snippets.c("", "assert(r[0]);", publish.formatted("relaxed"), read)));
  }

  @Test
  void aFailedExchangeRacesWithAPlainRead() {
    String waiter = "while (__atomic_exchange_n(&taken, 1, __ATOMIC_ACQUIRE));";
    String holder = "assert(taken); __atomic_store_n(&taken, 0, __ATOMIC_RELEASE);";
    assertFinds(Finding.Kind.RACE, verify(Snippets.c("int taken = 1;", "", waiter, holder)));
    assertFinds(Finding.Kind.RACE, verify(Snippets.c("int taken = 1;", "", holder, waiter)));
  }

  @Test
  void aRoundThatMissesAStopStillMakesItsAccesses() {
    String stop = "x = 1; if (!z) %s = 1;";
    String poll = "while (!x) { pthread_mutex_lock(&m); assert(!%s); pthread_mutex_unlock(&m); }";
    assertFinds(Finding.Kind.ASSERTION, verify(poll.formatted("y"), stop.formatted("y")));
    assertFinds(Finding.Kind.RACE, verify(poll.formatted("data"), stop.formatted("data")));
  }

  @Test
  void theBoundIsRaisedUntilEachExitIsTaken() {
    assertFinds(
        Finding.Kind.ASSERTION,
        verify(
            Snippets.c(
                "",
                "assert(!data);",
                "while (!x) { y = 1; if (z) { data = 1; break; } }",
                "int n = 0; for (int i = 0; i < 5; i++) n += atomic_exchange(&y, 0); if (n == 5) z = 1; else x = 1;")));
  }

  @Test
  void anExitThatStaysOutOfReachIsUndecided() {
    Verification result =
        Verification.of(
            Snippets.c("", "", "x = 1;", "while (!x) if (++tries > 1000000) break;"),
            Model.RC20,
            Limits.DEFAULT.withExecutions(600),
            Progress.SILENT);
    assertThat(result.coverage().end()).isEqualTo(Coverage.End.EXIT_NOT_TAKEN);
    assertThat(result.verdict()).isEqualTo(Verification.Verdict.UNDECIDED);
  }

  @Test
  void anExactAnswerCannotRestOnTheBound() {
    Program program = Snippets.c("", "", "x = 1;", "int n = 0; while (!x) n++; r[0] = n;");
    assertThat(verify(program).verdict()).isEqualTo(Verification.Verdict.SAFE);
    assertThat(verify(program).coverage().isBounded()).isTrue();
    assertThat(
            Verification.of(program, Model.CPP20, Limits.DEFAULT.exactly(), Progress.SILENT)
                .verdict())
        .isEqualTo(Verification.Verdict.UNDECIDED);
  }

  @Test
  void onlyADetachedThreadMayStayBlockedOnceMainHasReturned() {
    String idle = "void *idle(void *p) { while (!x); return 0; }";
    String start = "pthread_t t; pthread_create(&t, 0, idle, 0);";
    assertExactlySafe(1, verify(Snippets.c(idle, start + "pthread_detach(t);")));
    assertFinds(Finding.Kind.HANG, verify(Snippets.c(idle, start)));
    assertFinds(
        Finding.Kind.HANG, verify(Snippets.c(idle, start + "pthread_detach(t); pthread_exit(0);")));
  }

  @Test
  void exitStatusesAreListed() {
    assertThat(
            verify(
                    Snippets.c(
                        "",
                        "if (x == 1) exit(4); return x == 2 ? 0 : 3;",
                        "x = 1;",
                        "x = 2;",
                        "x = 3;"))
                .statuses())
        .containsExactly(3, 4);
  }

  @Test
  void anAnswerSaysWhenItRestsOnADependency() {
    String first = "if (LOAD(&x, relaxed)) r[0] = 1; STORE(&y, 1, relaxed);";
    assertThat(
            verify(first, "if (LOAD(&y, relaxed)) r[1] = 1; STORE(&x, 1, relaxed);")
                .coverage()
                .dependencies())
        .isNotEmpty();
    assertThat(
            verify("if (x) r[0] = 1; y = 1;", "if (y) r[1] = 1; x = 1;").coverage().dependencies())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "STORE(&slots[i], 5, relaxed);",
        "atomic_exchange_explicit(slots + i, 5, memory_order_relaxed);"
      })
  void aCycleIsFoundWhoseValueAStoreHidesInEveryOtherExecution(String store) {
    assertFinds(
        Finding.Kind.ASSERTION,
        verify(
            Snippets.c(
                "",
                "assert(!r[0]);",
                "int i = LOAD(&x, relaxed);"
                    + store
                    + "STORE(&y, LOAD(&slots[0], relaxed) + 1, relaxed); r[0] = i;",
                "STORE(&x, LOAD(&y, relaxed) == 1, relaxed);")));
  }

  @Test
  void aValueThatGrowsRoundACycleIsNotChasedForEver() {
    assertExactlySafe(
        4,
        verify(
            "int i = LOAD(&x, relaxed); LOAD(&slots[i & 1], relaxed); STORE(&y, 1, relaxed); STORE(&x, i + 1, relaxed);",
            "LOAD(&y, relaxed); STORE(&x, 1, relaxed);"));
  }

  @Test
  void nobodyGetsPastTheJoinOfAThreadThatEndsTheProcess() {
    Program program = Snippets.c("", "assert(x);", "if (!y) exit(3); x = 1;", "y = 1;");
    Verification result = Verification.of(program, Model.CPP20, Limits.DEFAULT, Progress.SILENT);
    assertThat(result.verdict()).isEqualTo(Verification.Verdict.SAFE);
    assertThat(result.executions()).isEqualTo(2);
    assertThat(result.statuses()).containsExactly(3);
    Testing runs = Testing.of(program, Model.CPP20, new Plan(1, 50, 60, 1), soFar -> true);
    assertThat(runs.complete()).isEqualTo(50);
    assertThat(runs.statuses()).containsExactly(3);
  }
}
