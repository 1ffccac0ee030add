package rfx.explain.program;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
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
final class Unordered {
  private final Program program;
  private final Run run;
  private final Slice slice;
  private final Wording words;

  Unordered(Program program, Run run, Slice slice, Wording words) {
    this.program = program;
    this.run = run;
    this.slice = slice;
    this.words = words;
  }

  /** Of two events of the slice. */
  Sentence why(int first, int second) {
    Sentence cause =
        mutexes(first, second)
            .or(() -> nearMiss(first, second))
            .orElse(
                Sentence.of(
                    "The two threads do not communicate in between: no lock, join or atomic variable passes anything from the one access to the other."));
    return isVolatile(first)
        ? cause.then(
            words.say(
                "Declaring {1.location} volatile makes it neither atomic nor ordered.", first))
        : cause;
  }

  private Optional<Sentence> mutexes(int first, int second) {
    List<String> one = heldAt(first);
    List<String> other = heldAt(second);
    if ((one.isEmpty() && other.isEmpty()) || !Collections.disjoint(one, other)) {
      return Optional.empty();
    }
    return Optional.of(
        words.say(
            "{1.thread} holds {2} at its access, and {3.thread} holds {4}. A mutex keeps two accesses apart only if both threads hold that same mutex.",
            first,
            one.isEmpty() ? "no mutex" : Phrases.listing(one),
            second,
            other.isEmpty() ? "no mutex" : Phrases.listing(other)));
  }

  private List<String> heldAt(int event) {
    Execution whole = run.execution();
    int origin = slice.origins().get(event);
    return HeldLocks.before(whole, whole.threadOf(origin), origin).stream()
        .map(lock -> whole.locationName(whole.locationOf(lock)))
        .toList();
  }

  private Optional<Sentence> nearMiss(int first, int second) {
    Execution execution = slice.execution();
    return NearMiss.between(execution, first, second, read -> true)
        .map(
            miss -> {
              boolean late = miss.isLate(execution);
              return words.say(
                  "{1}, but that can order only what comes {2} {3}, and {4} comes {5} it.",
                  execution.role(miss.read()) == Role.LOCK
                      ? words.say("{1} takes {1.location} after {2}", miss.read(), miss.write())
                      : words.say("{1} reads {1.location} from {2}", miss.read(), miss.write()),
                  late ? "before" : "after",
                  late ? miss.write() : miss.read(),
                  miss.outside(),
                  late ? "after" : "before");
            });
  }

  private boolean isVolatile(int event) {
    Execution execution = slice.execution();
    String location = execution.locationName(execution.locationOf(event));
    return program.globals().stream()
        .anyMatch(global -> global.isVolatile() && global.name().equals(location));
  }
}
