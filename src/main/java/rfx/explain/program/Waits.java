package rfx.explain.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.explain.text.Sentence;
import rfx.explain.text.SiteNames;
import rfx.explore.Finding;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.run.Action;
import rfx.reason.HeldLocks;
import rfx.reason.Slice;

/** Says what the threads of a hang wait for, and why that never comes. */
final class Waits {

  private final Finding finding;
  private final Run run;
  private final Execution whole;

  Waits(Finding finding) {
    this.finding = finding;
    run = finding.run();
    whole = run.execution();
  }

  Sentence sentence() {
    List<String> waits = new ArrayList<>();
    for (int thread : finding.threads()) {
      waits.add(
          name(thread)
              + " waits "
              + SiteNames.place(finding.spans().get(waits.size()))
              + " "
              + what(thread));
    }
    boolean circular = finding.threads().stream().anyMatch(this::waitsForItself);
    String opening = circular ? "There is a deadlock: " : "The program can wait for ever: ";
    return Sentence.of(opening + Phrases.listing(waits) + ".");
  }

  /** A note at each waiting thread's last event in a slice, since a wait is no event itself. */
  Map<Integer, String> tags(Slice slice) {
    Map<Integer, String> tags = new HashMap<>();
    for (int thread : finding.threads()) {
      eventsOf(thread)
          .map(slice::find)
          .filter(event -> event >= 0)
          .max()
          .ifPresent(last -> tags.put(last, "then waits " + what(thread)));
    }
    return tags;
  }

  /** Empty if there is no more to say than the events show. */
  Optional<Sentence> cause() {
    Set<String> causes = new LinkedHashSet<>();
    for (int thread : finding.threads()) {
      if (locks(thread)) {
        taking(thread).ifPresent(lock -> causes.add(held(lock, thread)));
      } else if (!(next(thread) instanceof Action.Join)) {
        unnotified(thread).or(() -> unwritten(thread)).ifPresent(causes::add);
      }
    }
    return causes.isEmpty() ? Optional.empty() : Optional.of(Sentence.of(String.join(" ", causes)));
  }

  private String what(int thread) {
    if (next(thread) instanceof Action.Join join) {
      return "to join " + name(join.thread());
    }
    if (locks(thread)) {
      return "to lock " + target(thread);
    }
    if (inLibrary(thread)) {
      return "in " + Phrases.quoted(next(thread).span()).orElse("a library call");
    }
    List<String> awaited = awaited(thread);
    return "for " + (awaited.isEmpty() ? "something" : String.join(" or ", awaited)) + " to change";
  }

  private boolean locks(int thread) {
    return next(thread) instanceof Action.Exchange exchange
        && exchange.manner() == Action.Exchange.Manner.LOCK;
  }

  private boolean inLibrary(int thread) {
    return sleeps(thread)
        || (next(thread) instanceof Action.Event event
            ? event.origin().folded()
            : round(thread).anyMatch(event -> run.events().get(event).folded()));
  }

  /** Whether the call that a thread is in has given up a mutex, as a condition variable's does. */
  private boolean sleeps(int thread) {
    return eventsOf(thread)
        .anyMatch(event -> whole.role(event) == Role.UNLOCK && isInWaitingCall(event));
  }

  private boolean isInWaitingCall(int event) {
    return run.events().get(event).span().equals(next(whole.threadOf(event)).span());
  }

  private IntStream round(int thread) {
    return eventsOf(thread).filter(event -> whole.reads(event) && finding.events().contains(event));
  }

  private List<String> awaited(int thread) {
    return Stream.concat(round(thread).mapToObj(this::locationOf), Stream.of(target(thread)))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /** Whether following holders and joins from a thread leads back to it. */
  private boolean waitsForItself(int first) {
    int thread = first;
    for (int hops = 0; hops < whole.threadCount() && finding.threads().contains(thread); hops++) {
      thread =
          next(thread) instanceof Action.Join join
              ? join.thread()
              : taking(thread).map(whole::threadOf).orElse(Execution.NONE);
      if (thread == first) {
        return true;
      }
    }
    return false;
  }

  /** The lock by which some thread still holds the mutex that this one waits for. */
  private Optional<Integer> taking(int waiter) {
    return IntStream.range(0, whole.threadCount())
        .filter(thread -> locks(waiter))
        .boxed()
        .flatMap(thread -> HeldLocks.before(whole, thread, whole.threadEnd(thread)).stream())
        .filter(lock -> locationOf(lock).equals(target(waiter)))
        .max(Comparator.comparingInt(lock -> run.events().get(lock).turn()));
  }

  private String held(int lock, int waiter) {
    int holder = whole.threadOf(lock);
    String took =
        name(holder)
            + " took "
            + target(waiter)
            + " "
            + SiteNames.place(run.events().get(lock).span());
    if (holder == waiter) {
      return took + " and still holds it, so it waits for itself.";
    }
    return finding.threads().contains(holder)
        ? took + " and holds it while it waits " + what(holder) + "."
        : took + " and ended without unlocking it.";
  }

  /**
   * A sleeper's last update enlists it in a queue, which each notification reads. A condition
   * variable is its own queue; a wait on an atomic acquires the queue and then reads the atomic.
   */
  private Optional<String> unnotified(int thread) {
    int enlists =
        eventsOf(thread).filter(event -> whole.op(event) == Op.RMW).max().orElse(Execution.NONE);
    if (enlists == Execution.NONE
        || !sleeps(thread)
        || !isInWaitingCall(enlists)
        || writesTo(locationOf(enlists)).anyMatch(write -> whole.writerOf(write) == enlists)) {
      return Optional.empty();
    }
    String awaited =
        locationOf(whole.mode(enlists) == Mode.ACQ ? whole.threadEnd(thread) - 1 : enlists);
    return Optional.of(
        "Nothing notifies %s after %s starts to wait, and an earlier notification is not remembered."
            .formatted(awaited, name(thread)));
  }

  private Optional<String> unwritten(int thread) {
    List<String> awaited = awaited(thread);
    if (awaited.isEmpty() || awaited.stream().anyMatch(name -> writesTo(name).count() > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        inLibrary(thread) && !sleeps(thread)
            ? "No thread does what would let that call return."
            : "No thread stores to %s atomically in this execution."
                .formatted(String.join(" or ", awaited)));
  }

  private IntStream writesTo(String location) {
    return IntStream.range(0, whole.size())
        .filter(event -> whole.writes(event) && whole.mode(event) != Mode.NA)
        .filter(event -> locationOf(event).equals(location));
  }

  private IntStream eventsOf(int thread) {
    return IntStream.range(whole.threadStart(thread), whole.threadEnd(thread));
  }

  private String locationOf(int event) {
    return whole.locationName(whole.locationOf(event));
  }

  private Action next(int thread) {
    return run.endings().get(thread).next();
  }

  private String target(int thread) {
    return run.endings().get(thread).target();
  }

  private String name(int thread) {
    return whole.threadName(thread);
  }
}
