package rfx.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.format.HerdLog;
import rfx.format.ProgramFiles;
import rfx.model.Model;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.SourceFile;

class LitmusReaderTest {
  private static Program read(String text) {
    return Languages.read(new SourceFile("t.litmus", text));
  }

  private static Outcomes run(Program test) {
    return Outcomes.of(test, Model.RC11, Limits.DEFAULT.withCores(1), Progress.SILENT);
  }

  private static String log(String text) {
    Program test = read(text);
    return HerdLog.block(test, run(test));
  }

  private static String single(String body) {
    return "C t\n{ x = 5; int a[3] = {7, 8, 9}; int *p = &x; atomic_int g = ATOMIC_VAR_INIT(2); 0:q = 4 }\n"
        + "P0(atomic_int *x, int *a, int **p) {\n"
        + body
        + "\n}\nexists (0:r=0)";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '`',
      textBlock =
          """
          int r = 1 + 2 * 3 - 8 / 4 % 3; ` 5
          int r = (1 << 4 | 3) ^ 1 & ~0; ` 18
          int r = -7 / 2 * 10 + -7 % 2; ` -31
          int r = 0x10 + 010 + 0b11 + 'a'; ` 124
          int r = 2147483647; r++; ` -2147483648
          long r = 1L << 40; ` 1099511627776
          int r = -1 < 1u; ` 0
          unsigned char c = 255; c += 2; int r = c; ` 1
          bool b = 7; int r = b + (_Bool) 2 + (char) 257 + static_cast<short>(65537); ` 4
          int r = 0 && 1 / 0; r += 1 || 1 / 0; ` 1
          int r = q > 3 ? q < 4 ? 1 : 2 : 3; ` 2
          int i = 1; int r = i++ * 10 + ++i; ` 13
          int r = (1, 2), s = 3; r *= s; ` 6
          int r = 1; { int r = 2; r++; } ` 1
          if (*x == 4) r = 1; else if ((*x) == 5) r = 2; else r = 3; ` 2
          int r = 0; for (int i = 0; i < 3; i++) r += *(a + i); ` 24
          int r = 0, n = 9; while (n--) { if (*x == 9) continue; r += a[0]; } ` 63
          int r = 0; for (;;) { r += *x; break; } do ; while (0); ` 5
          int r = 3; if (r) return; r = 4; ` 3
          a[1]++; *a += a[1]; int r = a[0]; ` 16
          int *k = *p; int r = *k + **p; ` 10
          int r = atomic_fetch_sub(x, 2) * 10 + atomic_exchange(x, 0); ` 5 53
          atomic_fetch_or(x, 2); atomic_fetch_and(x, 6); atomic_fetch_xor(x, 3); int r = atomic_load(x); ` 5
          int e = 1; int r = atomic_compare_exchange_strong(x, &e, 9) + e; ` 5
          int r = atomic_compare_exchange_strong(x, a, 9) + a[0]; ` 5 7
          int e = 5; x->compare_exchange_strong(e, 6, std::memory_order_acq_rel); auto r = (*x).load(); ` 6
          g += 3; g++; int r = g + g.fetch_add(1, std::memory_order::relaxed) + atomic_load(&g); ` 18 19 20
          (* one *) int r = /* two */ (*x) (* three *) + 1; // four ` 6
          (* x)++; (*x)++; int r = * x; ` 7
          int r = *(int *) x + *(volatile int *) a; ` 12
          (void) *x; t = 3; int r = t -1; ` 2
          int r = 0; while *x { *x = *x - 1; r = r + 1; } ` 5
          int r = 3; while r r = r - 1; ` 0
          **p = 6; int r = *x; ` 6
          int r = SCAS(x, a, 1) + WCAS(x, a + 1, 1) * 0; ` 0
          int r = __atomic_add_fetch(x, 2, __ATOMIC_RELAXED) + __sync_fetch_and_add(x, 1); ` 13 14
          int r = __sync_val_compare_and_swap(x, 5, 6) + 0; ` 5
          int r; __atomic_load(x, &r, __ATOMIC_ACQUIRE); ` 5
          int r = __atomic_nand_fetch(x, 1, __ATOMIC_SEQ_CST); ` -2
          uint8_t u = 300; int8_t s = 200; int r = u + s; ` -12
          unsigned u = -1; long r = u; ` 4294967295
          int r = 0; again: r++; if (r < 2) goto again; ` 2
          """)
  void codeMeansWhatItDoesInC(String body, String values) {
    assertThat(run(read(single(body))).states())
        .map(state -> state.get(0).toString())
        .containsExactly(values.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '`',
      textBlock =
          """
          int r = 1 int s; ` expected ;
          int r = y; ` y is not declared
          smp_memb(); ` does not define smp_memb
          atomic_store(x, 1, memory_order_relaxed); ` write atomic_store_explicit
          atomic_store_explicit(x, 1); ` a memory order
          atomic_load_explicit(x, memory_order_relxed); ` no memory order memory_order_relxed
          atomic_compare_exchange_strong(x, 0, 1); ` address of the expected value
          x = 1; ` write *x
          printf(1); ` no function printf
          break; ` inside a loop
          float r = 1; ` no type float
          int r = a[*x]; ` a
          int r = 1 / (*x - 5); ` divides by zero
          if (1) { ` to close the {
          #ifdef X ` only #define
          extern int g; int r = g; ` static or extern
          """)
  void aMistakeSaysWhatIsWrong(String body, String problem) {
    assertThatThrownBy(() -> run(read(single(body))))
        .isInstanceOf(ProgramError.class)
        .hasMessageContaining(problem);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int *x",
        "volatile int* x",
        "int volatile *x",
        "const int *x",
        "_Atomic int *x",
        "_Atomic(int) *x",
        "atomic<int> *x",
        "(int) volatile *x",
        "volatile (int) *x",
        "long *x",
        "char *x",
        "uint64_t *x",
        "intptr_t *x",
        "void *x",
        "__int128 *x"
      })
  void eachTypeOfHerdsGrammarDeclaresALocation(String parameter) {
    assertThat(log("C t\n{ x = 3 }\nvoid *P0(" + parameter + ") { int r = *x; }\nexists (0:r=3)"))
        .contains("0:r=3;", "Always");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '`',
      textBlock =
          """
      exists (0:r=0 /\\ 0:r=1 => x=1) ` Never
      exists (0:r=1 \\/ 0:r=0 /\\ x=0) ` Always
      exists (0:r<>1) ` Never
      forall (P0:r==1 /\\ [x]=1 /\\ not (x=2) /\\ ~false) ` Always
      regions: x:global~exists (0:r=1) ` Always
      scopes: (sys (cta P0))~exists (0:r=1) ` Always
      locations [x; 0:r;] filter (x=1) exists (true) ` Always
      final (0:r=1); with default: exists; ` Always
      exists (0:r=1)~<< show 0 >> ` Always
      exists (0:r=1)~(* why *) ` Always
      exists (1=1) ` Always
      """)
  void conditionsBindAsInHerd(String clauses, String observation) {
    assertThat(
            log(
                "C t\n{}\nP0(int *x) { *x = 1; int r = *x; }\n"
                    + clauses.replaceAll("~(?!false)", "\n")))
        .contains("Observation t " + observation);
  }

  @Test
  void theAccessesOfOneExpressionComeInEitherOrder() {
    String writer =
        "C t\n{}\nP0(atomic_int *x, atomic_int *y) { atomic_store(x, 1); atomic_store(y, 2); }\nP1(atomic_int *x, atomic_int *y) { ";
    assertThat(log(writer + "int r = atomic_load(y) + atomic_load(x); }\nexists (1:r=2)"))
        .contains("Sometimes");
    assertThat(log(writer + "int r = atomic_load(y) && !atomic_load(x); }\nexists (1:r=1)"))
        .contains("Never");
  }

  @Test
  void aMacroHoldsWhateverItsNameSuggests() {
    String test =
        """
        C t
        #define ACQ memory_order_%s
        #define PUT(p, o) atomic_store_explicit(p, 1, o)
        {}
        P0(atomic_int *x, atomic_int *y) { PUT(x, memory_order_relaxed); PUT(y, memory_order_release); }
        P1(atomic_int *x, atomic_int *y) { int a = atomic_load_explicit(y, ACQ); int b = atomic_load_explicit(x, ACQ); }
        exists (1:a=1 /\\ 1:b=0)
        """;
    assertThat(log(test.formatted("relaxed"))).contains("Sometimes");
    assertThat(log(test.formatted("acquire"))).contains("Never");
  }

  @ParameterizedTest
  @ValueSource(strings = {"# if 0\n*x = 1;\n# endif", "#pragma omp flush"})
  void aDirectiveThatMattersIsNoComment(String body) {
    assertThatThrownBy(() -> read(single(body))).isInstanceOf(ProgramError.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"C t\nx=1;\nP0(int *x) { int r = *x; }", "X86 t\nx=1;\nP0;\nMOV EAX,[x];"})
  void anInitialStateWithoutBracesIsNoNote(String test) {
    assertThatThrownBy(() -> read(test))
        .isInstanceOfSatisfying(
            ProgramError.class, error -> assertThat(error.span().line()).isEqualTo(2));
  }

  @Test
  void aConditionsNumberIsCutToItsIntAsInHerd() {
    Program test = read("AArch64 t\n{}\nP0;\nMOV W0,#-1;\nexists (0:X0=4294967295)");
    assertThat(HerdLog.block(test, Outcomes.of(test, Model.ARMV8, Limits.DEFAULT, Progress.SILENT)))
        .contains("Observation t Always");
  }

  @Test
  void aMutexExcludesAndSynchronises() {
    String thread = "(mtx_t *m, int *x) { mtx_lock(m); *x = *x + 1; mtx_unlock(m); }\n";
    assertThat(log("C t\n{}\nP0" + thread + "P1" + thread + "exists (x=1)"))
        .contains("States 1\n[x]=2;")
        .doesNotContain("undef");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '`',
      textBlock =
          """
      atomic_store_explicit(x, 1, memory_order_acquire); ` counts as relaxed
      atomic_load_explicit(x, memory_order_release); ` counts as relaxed
      atomic_load_explicit(x, memory_order_consume); ` consume counts as acquire
      (*x)++; ` non-atomic, as in herd7
      int r; { int r = 1; } ` hides the outer
      __int128 r = 1; ` 64 bits
      """)
  void aDoubtfulMeaningHasANotice(String body, String notice) {
    assertThat(read(single(body)).notices()).anyMatch(each -> each.contains(notice));
  }

  @Test
  void seqCstFencesAloneChooseRc11() {
    assertThat(ProgramFiles.usualModel(read(single("atomic_thread_fence(memory_order_seq_cst);"))))
        .isEqualTo(Model.RC11);
    assertThat(ProgramFiles.usualModel(read(single("atomic_thread_fence(memory_order_acq_rel);"))))
        .isEqualTo(Model.RC20);
  }

  @Test
  void aWaitNeedsNoBoundAndALoopThatCountsDoes() {
    String start =
        "C t\n{}\nP0(atomic_int *x) { atomic_store(x, 1); }\nP1(atomic_int *x) { int n = 0; ";
    assertThat(run(read(start + "while (!atomic_load(x)) {} }")).coverage().isBounded()).isFalse();
    assertThat(log(start + "while (!atomic_load(x)) n++; }\nlocations [1:n]")).contains("Loop Ok");
  }

  @Test
  void deepNestingIsRefusedBeforeTheStackEnds() {
    for (String body :
        List.of(
            "int r = " + "(".repeat(9000),
            "{".repeat(9000),
            "int r = 1" + "+1".repeat(9000) + ";",
            "int r = " + "!".repeat(9000) + "1;")) {
      assertThatThrownBy(() -> read(single(body)))
          .isInstanceOf(ProgramError.class)
          .hasMessageContaining("levels");
    }
  }
}
