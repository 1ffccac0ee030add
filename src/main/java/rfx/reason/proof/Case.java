package rfx.reason.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.graph.Execution;
import rfx.graph.Role;
import rfx.program.Observable;
import rfx.program.Proposition;
import rfx.reason.paths.Move;
import rfx.reason.paths.ThreadEvent;
import rfx.reason.paths.ThreadPath;
import rfx.reason.paths.ThreadPaths;
import rfx.reason.paths.Value;

/** Some facts, and the paths that each thread can still take if they and the claim hold. */
final class Case {
  final ThreadPaths paths;
  final Claim claim;
  final List<Fact> facts;
  private final List<List<ThreadPath>> alive;
  private final Map<Integer, Boolean> certain = new HashMap<>();

  /** The threads that have lost paths, whose links to others must be looked at again. */
  private BitSet changed = new BitSet();

  private int work;

  /** The paths must already fit all facts but the last. */
  private Case(ThreadPaths paths, Claim claim, List<Fact> facts, List<List<ThreadPath>> alive) {
    this.paths = paths;
    this.claim = claim;
    this.facts = facts;
    this.alive = new ArrayList<>(alive);
    if (facts.isEmpty()) {
      changed.set(0, alive.size());
    } else {
      impose(facts.get(facts.size() - 1));
      changed.set(0); // So that the outcome is looked at.
    }
    while (!changed.isEmpty() && isPossible()) {
      BitSet threads = changed;
      changed = new BitSet();
      narrow(threads);
    }
  }

  /** How many paths have been looked at for this case. */
  int work() {
    return work;
  }

  static Case of(ThreadPaths paths, Claim claim) {
    List<List<ThreadPath>> all =
        IntStream.range(0, paths.threadCount()).mapToObj(paths::of).toList();
    return new Case(paths, claim, List.of(), all);
  }

  Case with(Fact fact) {
    return new Case(paths, claim, Stream.concat(facts.stream(), Stream.of(fact)).toList(), alive);
  }

  int size() {
    return alive.stream().mapToInt(List::size).sum();
  }

  List<ThreadPath> pathsOf(int thread) {
    return alive.get(thread);
  }

  /** Whether every thread has a path left. */
  boolean isPossible() {
    return !alive.contains(List.<ThreadPath>of());
  }

  /** Whether the event happens in every execution of this case. */
  boolean isCertain(int event) {
    return certain.computeIfAbsent(event, this::isOnEveryPath);
  }

  private boolean isOnEveryPath(int event) {
    for (ThreadPath path : alive.get(threadOf(event))) {
      if (!path.has(event)) {
        return false;
      }
    }
    return true;
  }

  boolean mayHappen(int event) {
    return alive.get(threadOf(event)).stream().anyMatch(path -> path.has(event));
  }

  int threadOf(int event) {
    return paths.point(event).thread();
  }

  Set<Value> valuesRead(int event) {
    return values(event, Move::read);
  }

  /** What a write may store; for INIT, the initial value at an address. */
  Set<Value> valuesWritten(int event, long address) {
    return event == Fact.INIT
        ? Set.of(paths.locations().initialOf(address))
        : values(event, Move::written);
  }

  private Set<Value> values(int event, Function<Move, Value> which) {
    Set<Value> values = new LinkedHashSet<>();
    work += alive.get(threadOf(event)).size();
    for (ThreadPath path : alive.get(threadOf(event))) {
      if (path.has(event)) {
        values.add(which.apply(path.move(event)));
      }
    }
    return values;
  }

  /** The writer that a read is assumed to have, or NONE. */
  int writerOf(int read) {
    for (Fact fact : facts) {
      if (fact instanceof Fact.Reads reads && reads.read() == read) {
        return reads.writer();
      }
    }
    return Execution.NONE;
  }

  /** The write that is assumed to give a location its final value, or NONE. */
  int lastAt(long address) {
    for (Fact fact : facts) {
      if (fact instanceof Fact.Last last && last.address() == address) {
        return last.writer();
      }
    }
    return Execution.NONE;
  }

  private void keep(int thread, Predicate<ThreadPath> test) {
    List<ThreadPath> kept = new ArrayList<>(alive.get(thread));
    work += kept.size();
    if (kept.removeIf(test.negate())) {
      alive.set(thread, kept);
      changed.set(thread);
    }
  }

  private void require(int event) {
    keep(threadOf(event), path -> path.has(event));
  }

  private void narrow(BitSet threads) {
    for (Fact fact : facts) {
      if (fact instanceof Fact.Reads reads
          && reads.writer() != Fact.INIT
          && (threads.get(threadOf(reads.read())) || threads.get(threadOf(reads.writer())))) {
        equate(reads.read(), reads.writer());
      }
    }
    for (int event : paths.spawnsAndJoins()) {
      if (isPossible()
          && (threads.get(threadOf(event)) || threads.get(paths.point(event).other()))) {
        link(event);
      }
    }
    if (claim instanceof Claim.Outcome outcome) {
      for (int thread = 0; thread < alive.size() && isPossible(); thread++) {
        imposeOutcome(outcome.outcome(), thread);
      }
    }
  }

  private void impose(Fact fact) {
    if (fact instanceof Fact.Runs runs) {
      keep(threadOf(runs.event()), path -> path.has(runs.event()) == runs.happens());
      return;
    }
    fact.events().forEach(this::require);
    if (fact instanceof Fact.Reads reads) {
      long address = paths.point(reads.read()).address();
      equate(reads.read(), reads.writer());
      keep(threadOf(reads.read()), path -> isVisible(path, reads.writer(), reads.read(), address));
    } else if (fact instanceof Fact.Last last) {
      for (int thread = 0; thread < alive.size(); thread++) {
        if (last.writer() == Fact.INIT
            || (thread == threadOf(last.writer()) && paths.options().coherent())) {
          keep(thread, path -> lastWrite(path, Execution.NONE, last.address()) == last.writer());
        }
      }
    } else if (fact instanceof Fact.Precedes order) {
      keep(
          threadOf(order.first()),
          path -> path.events().indexOf(order.first()) < path.events().indexOf(order.second()));
    } else if (fact instanceof Fact.Fails fails && claim instanceof Claim.Failure failure) {
      keep(fails.thread(), path -> path.failure().equals(Optional.of(failure.assertion())));
    }
  }

  boolean maySee(int read, int writer) {
    for (ThreadPath path : alive.get(threadOf(read))) {
      if (isVisible(path, writer, read, paths.point(read).address())) {
        return true;
      }
    }
    return false;
  }

  /** False if the reading thread has overwritten the write by then, or has yet to make it. */
  private boolean isVisible(ThreadPath path, int writer, int read, long address) {
    boolean foreign = writer != Fact.INIT && threadOf(writer) != threadOf(read);
    return foreign || !paths.options().coherent() || lastWrite(path, read, address) == writer;
  }

  /** A path's last write to a location before an event, or at all for NONE; else INIT. */
  int lastWrite(ThreadPath path, int before, long address) {
    int last = Fact.INIT;
    for (int event : path.moves().keySet()) {
      if (event == before) {
        break;
      }
      last = paths.point(event).writes(address) ? event : last;
    }
    return last;
  }

  private void equate(int read, int writer) {
    Set<Value> written = valuesWritten(writer, paths.point(read).address());
    keep(threadOf(read), path -> written.contains(path.move(read).read()));
    if (writer != Fact.INIT) {
      Set<Value> seen = valuesRead(read);
      keep(
          threadOf(writer),
          path ->
              path.has(writer)
                  && (path.has(read)
                      ? path.move(read).read().equals(path.move(writer).written())
                      : seen.contains(path.move(writer).written())));
    }
  }

  /** A thread starts only if it is spawned, and is joined only after it has ended. */
  private void link(int event) {
    ThreadEvent point = paths.point(event);
    if (point.role() == Role.JOIN && isOnEveryPath(event)) {
      int end = paths.bracket(point.other(), Role.END);
      if (end != Execution.NONE) {
        require(end);
        Set<Value> results = values(end, Move::written);
        keep(point.thread(), path -> results.contains(path.move(event).read()));
        Set<Value> seen = valuesRead(event);
        keep(point.other(), path -> seen.contains(path.move(end).written()));
      }
    } else if (point.role() == Role.SPAWN) {
      int child = point.other();
      if (claim instanceof Claim.Outcome && isOnEveryPath(event)) {
        keep(child, path -> !path.moves().isEmpty());
      } else if (alive.get(child).stream().noneMatch(path -> path.moves().isEmpty())) {
        Predicate<Integer> spawns =
            each -> paths.point(each).role() == Role.SPAWN && paths.point(each).other() == child;
        keep(point.thread(), path -> path.moves().keySet().stream().anyMatch(spawns));
      }
    }
  }

  /** Keeps a thread's paths on which the outcome can hold, given what the others are sure to do. */
  private void imposeOutcome(Proposition outcome, int thread) {
    Map<Observable, Long> sure = new HashMap<>();
    List<Observable> own = new ArrayList<>();
    for (Observable each : paths.options().observed()) {
      if (each.isMemory()) {
        int last = lastAt(each.address());
        Set<Value> values = last == Execution.NONE ? Set.of() : valuesWritten(last, each.address());
        if (values.size() == 1) {
          sure.put(each, each.type().fromBits(values.iterator().next().bits()));
        } else if (last != Execution.NONE && threadOf(last) == thread) {
          own.add(each);
        }
      } else {
        List<Integer> setters = settersOf(each);
        Set<Long> values = new HashSet<>(setters.isEmpty() ? Set.of(0L) : Set.of());
        setters.forEach(t -> alive.get(t).forEach(path -> values.add(valueOn(path, each))));
        if (values.size() == 1) {
          sure.put(each, values.iterator().next());
        } else if (setters.equals(List.of(thread))) {
          own.add(each);
        }
      }
    }
    keep(
        thread,
        path -> {
          own.forEach(each -> sure.put(each, valueOn(path, each)));
          return outcome.canBe(true, sure);
        });
  }

  /** The final value of a register, or of a location whose last write is on the path. */
  private long valueOn(ThreadPath path, Observable variable) {
    return variable.isMemory()
        ? variable.type().fromBits(path.move(lastAt(variable.address())).written().bits())
        : path.observed().getOrDefault(variable, 0L);
  }

  private List<Integer> settersOf(Observable local) {
    return IntStream.range(0, alive.size())
        .filter(t -> alive.get(t).stream().anyMatch(path -> path.observed().containsKey(local)))
        .boxed()
        .toList();
  }
}
