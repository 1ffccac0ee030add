package rfx.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rfx.model.Model;

class LitmusDialectTest {
  private static Outcomes run(String text) {
    return Outcomes.of(LitmusTest.parse(text), Model.RC11, Limits.DEFAULT, state -> {});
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
          int r = atomic_fetch_sub(x, 2) * 10 + atomic_exchange(x, 0); ` 53
          atomic_fetch_or(x, 2); atomic_fetch_and(x, 6); atomic_fetch_xor(x, 3); int r = atomic_load(x); ` 5
          int e = 1; int r = atomic_compare_exchange_strong(x, &e, 9) + e; ` 5
          int r = atomic_compare_exchange_strong(x, a, 9) + a[0]; ` 5
          int e = 5; x->compare_exchange_strong(e, 6, std::memory_order_acq_rel); auto r = (*x).load(); ` 6
          g += 3; g++; int r = g + g.fetch_add(1, std::memory_order::relaxed) + atomic_load(&g); ` 19
          (* one *) int r = /* two */ (*x) (* three *) + 1; // four ` 6
          """)
  void codeMeansWhatItDoesInC(String body, long expected) {
    assertThat(run(single(body)).states()).containsExactly(List.of(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '`',
      textBlock =
          """
          int r = 1 int s; ` expected ;
          int r = y; ` y is not declared
          smp_mb(); ` Linux kernel
          atomic_store(x, 1, memory_order_relaxed); ` write atomic_store_explicit
          atomic_store_explicit(x, 1); ` a memory order
          atomic_store_explicit(x, 1, memory_order_acquire); ` a store cannot be acquire
          atomic_load_explicit(x, memory_order_relxed); ` no memory order memory_order_relxed
          atomic_compare_exchange_strong(x, 0, 1); ` address of the expected value
          x = 1; ` write *x
          printf(1); ` no function printf
          break; ` inside a loop
          float r = 1; ` no type float
          int r = a[*x]; ` outside a
          int r = 1 / (*x - 5); ` divides by zero
          if (1) { ` to close the {
          """)
  void aMistakeSaysWhatIsWrong(String body, String problem) {
    assertThatThrownBy(() -> run(single(body)))
        .isInstanceOf(LitmusError.class)
        .hasMessageContaining(problem);
  }

  @Test
  void aLoopWithoutAConstantCountStopsAtTheBound() {
    String text =
        """
        C spin
        {}
        P0(atomic_int *x) { atomic_store(x, 1); }
        P1(atomic_int *x) { int n = 0, done = 0; while (!done) { n++; if (atomic_load(x)) done = 1; } }
        locations [1:n]
        """;
    Outcomes three =
        Outcomes.of(LitmusTest.parse(text), Model.SC, new Limits(3, 1000), state -> {});
    assertThat(run(text).states()).containsExactly(List.of(1L), List.of(2L));
    assertThat(three.states()).hasSize(3);
    assertThat(three.hitBound()).isTrue();
  }

  @Test
  void deepNestingIsRefusedBeforeTheStackEnds() {
    for (String body :
        List.of(
            "int r = " + "(".repeat(9000),
            "{".repeat(9000),
            "int r = 1" + "+1".repeat(9000) + ";",
            "int r = " + "!".repeat(9000) + "1;")) {
      assertThatThrownBy(() -> run(single(body)))
          .isInstanceOf(LitmusError.class)
          .hasMessageContaining("levels");
    }
  }
}
