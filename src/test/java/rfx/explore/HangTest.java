package rfx.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import rfx.explore.RandomPrograms.Statement;
import rfx.model.Model;

/** Holds the hangs that the explorer finds under SC to a search of all interleavings. */
class HangTest {
  @Property(tries = 1500, seed = "12", shrinking = ShrinkingMode.OFF)
  void findsAHangExactlyIfSomeInterleavingEndsInOne(@ForAll long seed) {
    RandomPrograms random = RandomPrograms.waiting(seed);
    int threads = random.threads().size();
    boolean hangs =
        hangs(random.threads(), new int[threads], new int[RandomPrograms.LOCATIONS.size()]);
    assertThat(
            Outcomes.find(
                    random.program(true),
                    Model.SC,
                    Limits.DEFAULT,
                    Finding.Kind.HANG,
                    Progress.SILENT)
                .found()
                .isPresent())
        .as("%s", random)
        .isEqualTo(hangs);
  }

  private static boolean hangs(List<List<Statement>> code, int[] next, int[] memory) {
    boolean stuck = true;
    boolean ended = true;
    for (int thread = 0; thread < next.length; thread++) {
      if (next[thread] == code.get(thread).size()) {
        continue;
      }
      ended = false;
      Statement each = code.get(thread).get(next[thread]);
      int old = memory[each.location()];
      boolean waits =
          switch (each.kind()) {
            case AWAIT -> old == 0;
            case ACQUIRE -> old != 0;
            case AWAIT_EITHER -> (old | memory[each.location() ^ 1]) == 0;
            default -> false;
          };
      if (!waits) {
        stuck = false;
        int[] further = next.clone();
        further[thread]++;
        int[] changed = memory.clone();
        changed[each.location()] =
            switch (each.kind()) {
              case STORE, SWAP, ACQUIRE -> each.value();
              case XOR, RETRY -> old ^ each.value();
              default -> old;
            };
        if (hangs(code, further, changed)) {
          return true;
        }
      }
    }
    return stuck && !ended;
  }
}
