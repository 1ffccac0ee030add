package rfx.lang.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rfx.explore.Limits;
import rfx.explore.Verification;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.model.Model;
import rfx.program.Knob;
import rfx.program.Program;

class CEditsTest {
  private static final String C =
      """
      #include <stdatomic.h>
      #define RLX memory_order_relaxed
      #define PEEK(x) atomic_load_explicit(&x, memory_order_acquire)
      atomic_int x; int plain;
      int main() {
        atomic_store_explicit(&x, 1, RLX);
        int seen = PEEK(x) + 0;
        atomic_compare_exchange_strong(&x, &seen, 2);
        if (seen) { __atomic_fetch_add(&plain, 1, __ATOMIC_RELEASE); }
      }
      """;
  private static final String CPP =
      """
      #include <atomic>
      std::atomic<int> x;
      int main() {
        constexpr auto loose = std::memory_order_relaxed;
        x.store(1, loose);
        int seen = x.load();
        x.compare_exchange_weak(seen, 2, std::memory_order::acq_rel, std::memory_order_relaxed);
        std::atomic_thread_fence(std::memory_order_release);
        if (x.load()) seen = 0; else x.store(3);
      }
      """;

  private static List<String> edited(String name, String text, Mode mode) {
    return Sources.read(name, text).knobs().stream()
        .filter(knob -> knob.rewrites().containsKey(mode))
        .map(knob -> Knob.Splice.apply(text, knob.rewrites().get(mode)))
        .toList();
  }

  @Test
  void editsKeepTheAuthorsSpelling() {
    assertThat(
            String.join("", edited("a.c", C, Mode.RLX))
                + String.join("", edited("a.c", C, Mode.SC)))
        .contains(
            "(&x, 1, memory_order_seq_cst);",
            "#define PEEK(x) atomic_load_explicit(&x, memory_order_seq_cst)",
            "__ATOMIC_SEQ_CST",
            "atomic_compare_exchange_strong_explicit(&x, &seen, 2, memory_order_relaxed, memory_order_relaxed)",
            "\n  atomic_thread_fence(memory_order_seq_cst);\n  int seen",
            "  atomic_thread_fence(memory_order_seq_cst);\n}");
    assertThat(String.join("", edited("a.cpp", CPP, Mode.ACQ)))
        .contains(
            "x.load(std::memory_order_acquire)",
            "2, std::memory_order::acquire,",
            "acq_rel, std::memory_order_acquire)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.c", "a.cpp"})
  void eachEditDoesWhatTurningItsKnobDoes(String name) {
    String text = name.equals("a.c") ? C : CPP;
    Program program = Sources.read(name, text);
    assertThat(program.knobs().size()).isGreaterThan(7);
    for (int i = 0; i < program.knobs().size(); i++) {
      for (var rewrite : program.knobs().get(i).rewrites().entrySet()) {
        String edited = Knob.Splice.apply(text, rewrite.getValue());

        assertThat(modes(Sources.read(name, edited)))
            .as(edited)
            .isEqualTo(modes(program.withModes(Map.of(i, rewrite.getKey()))));
      }
    }
  }

  private static List<String> modes(Program program) {
    Execution run =
        Verification.printing(program, Model.CPP20, Limits.DEFAULT, "")
            .found()
            .orElseThrow()
            .execution();
    return IntStream.range(0, run.size())
        .mapToObj(event -> run.op(event) + " " + run.mode(event))
        .toList();
  }
}
