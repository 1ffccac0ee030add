package rfx.explore.random;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import rfx.model.Usual;
import rfx.program.Program;

/** For the benchmark: runs one seed after another, past failures and without explaining them. */
public final class SeedSweep {
  private SeedSweep() {}

  /** Three cells of a table. */
  public static String of(Program program, int seeds, long nanos) {
    Tester tester = new Tester(program, Usual.FOR_PROGRAMS);
    Set<String> found = new TreeSet<>();
    int runs = 0;
    int failed = 0;
    long start = System.nanoTime();
    for (; runs < seeds && System.nanoTime() - start < nanos; runs++) {
      Mishap mishap = tester.run(runs, events -> System.nanoTime() - start < 2 * nanos).mishap();
      if (mishap != null) {
        failed++;
        found.add(mishap.kind().name().toLowerCase(Locale.ROOT));
      }
    }
    return row(System.nanoTime() - start, failed, runs, found);
  }

  public static String row(long nanos, int failed, int runs, Set<String> found) {
    return String.format(
        "%.1f ms | %d of %d | %s",
        (double) nanos / 1e6 / runs, failed, runs, String.join(", ", found));
  }
}
