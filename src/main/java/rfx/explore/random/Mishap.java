package rfx.explore.random;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.explore.Finding;
import rfx.explore.Findings;
import rfx.program.run.Action;

/**
 * How a run fails, in its own numbers; see {@link Finding}.
 *
 * @param events the later of a racing pair comes second
 * @param fault what the failing thread has come to, if its own state does not say
 */
record Mishap(
    Finding.Kind kind, List<Strand> threads, List<Integer> events, Action.@Nullable Failure fault) {
  static Mishap of(Strand thread, Action.Failure failure, List<Integer> events) {
    return new Mishap(Findings.kindOf(failure), List.of(thread), events, failure);
  }
}
