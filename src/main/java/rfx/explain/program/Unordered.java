package rfx.explain.program;

import java.util.Collections;
import java.util.List;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Role;
import rfx.program.Program;
import rfx.reason.HeldLocks;
import rfx.reason.NearMiss;
import rfx.reason.Slice;

/** Says why two accesses are unordered, where no stronger memory order would order them. */
record Unordered(Program program, Run run, Slice slice, Wording words) {
  /** Of two events of the slice. */
  Sentence why(int first, int second) {
    Sentence cause = cause(first, second);
    boolean isVolatile =
        program.globals().stream()
            .anyMatch(global -> global.isVolatile() && global.name().equals(words.location(first)));
    return isVolatile
        ? cause.then(
            words.say(
                "Declaring {1.location} volatile makes it neither atomic nor ordered.", first))
        : cause;
  }

  private Sentence cause(int first, int second) {
    List<String> one = heldAt(first);
    List<String> other = heldAt(second);
    if (one.size() + other.size() > 0 && Collections.disjoint(one, other)) {
      return words.say(
          "{1.thread} holds {2} at its access, and {3.thread} holds {4}. A mutex keeps two accesses apart only if both threads hold that same mutex.",
          first, mutexes(one), second, mutexes(other));
    }
    NearMiss miss = NearMiss.between(slice.execution(), first, second, read -> true).orElse(null);
    if (miss == null) {
      return Sentence.of(
          "The two threads do not communicate in between: no lock, join or atomic variable passes anything from the one access to the other.");
    }
    String link =
        slice.execution().role(miss.read()) == Role.LOCK
            ? "{1} takes {1.location} after {2}"
            : "{1} reads {1.location} from {2}";
    String side =
        miss.isLate(slice.execution())
            ? "before {2}, and {3} comes after it."
            : "after {1}, and {3} comes before it.";
    return words.say(
        link + ", but that can order only what comes " + side,
        miss.read(),
        miss.write(),
        miss.outside());
  }

  private static String mutexes(List<String> held) {
    return held.isEmpty() ? "no mutex" : Phrases.listing(held);
  }

  private List<String> heldAt(int event) {
    Execution whole = run.execution();
    int origin = slice.origins().get(event);
    return HeldLocks.before(whole, whole.threadOf(origin), origin).stream()
        .map(lock -> whole.locationName(whole.locationOf(lock)))
        .toList();
  }
}
