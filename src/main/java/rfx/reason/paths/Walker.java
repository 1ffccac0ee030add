package rfx.reason.paths;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import rfx.check.core.Budget;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Observable;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Action.Exchange.Manner;
import rfx.program.run.Code;
import rfx.program.run.Futures;
import rfx.program.run.Rules;
import rfx.program.run.ThreadState;
import rfx.reason.paths.Trail.Datum;

/** Runs each thread on every value that it could be offered, until no new value turns up. */
final class Walker {
  private static final int MOST_STATES_IN_A_PASS = 5000;
  private static final int MOST_STATES = 30_000;
  private static final int LONGEST_PATH = 120;
  private static final int NO_WAIT = -1;
  private static final Datum NOTHING = Datum.constant(Value.ZERO);

  private record Start(int thread, ThreadState state, Span spawn) {}

  final List<String> threadNames = new ArrayList<>();
  final List<Map<Object, ThreadPath>> paths = new ArrayList<>();
  final Set<Span> cutLoops = new LinkedHashSet<>();
  final Locations locations;
  final Trail trail;

  private final Code code;
  private final Rules rules;
  private final boolean prefixes;
  private final Values values = new Values();

  private final Map<List<Integer>, Integer> children = new HashMap<>();
  private final Deque<Start> waiting = new ArrayDeque<>();
  private boolean recording;
  private int thread;
  private Span spawnedAt = Span.LIBRARY;
  private int states;
  private int statesBeforePass;

  Walker(Code code, Rules rules, ThreadPaths.Options options) {
    this.code = code;
    this.rules = rules;
    prefixes = options.prefixes();
    trail = new Trail(values, options);
    locations = new Locations(code, rules);
    code.program().threads().forEach(start -> addThread(start.name()));
  }

  private int addThread(String name) {
    threadNames.add(name);
    paths.add(new LinkedHashMap<>());
    return paths.size() - 1;
  }

  void run() {
    for (int known = -1; values.hasGrown() || known < trail.events.size(); ) {
      known = trail.events.size();
      walkAll();
    }
    recording = true;
    states = 0;
    walkAll();
  }

  /** Then the bound hides all that matters, and a proof would be about nothing. */
  boolean cutsEveryPathOfAThread() {
    Predicate<ThreadPath> ends =
        path -> path.ending().filter(Action.End.class::isInstance).isPresent();
    return !cutLoops.isEmpty()
        && paths.stream().anyMatch(own -> own.values().stream().noneMatch(ends));
  }

  private boolean isSpawned() {
    return thread >= code.program().threads().size();
  }

  private void walkAll() {
    statesBeforePass = states;
    cutLoops.clear();
    for (int root = 0; root < code.program().threads().size(); root++) {
      waiting.add(new Start(root, code.start(root, rules), Span.LIBRARY));
    }
    while (!waiting.isEmpty()) {
      Start start = waiting.remove();
      thread = start.thread;
      spawnedAt = start.spawn;
      bracketed(Role.START, Value.ZERO, () -> walk(start.state));
    }
  }

  /** All of a spawned thread's ends are one event, whichever return it takes. */
  private void bracketed(Role role, Value value, Runnable then) {
    if (isSpawned()) {
      Datum datum = Datum.constant(value);
      trail.push(
          fence(spawnedAt, role, Mode.RLX, Execution.NONE), Execution.NONE, datum, datum, null);
    }
    then.run();
    if (isSpawned()) {
      trail.pop();
    }
  }

  /** Gives the position at which a spin round began, if every path from here only spins. */
  private int walk(ThreadState state) {
    Budget.stopIfCancelled();
    if (++states > MOST_STATES
        || states - statesBeforePass > MOST_STATES_IN_A_PASS
        || trail.length() > LONGEST_PATH) {
      throw new TooLarge();
    }
    if (state.next() instanceof Action.Stop stop) {
      return stop(state, stop);
    }
    List<Integer> waits = new ArrayList<>();
    branch(state, waits);
    int since = waits.isEmpty() || waits.contains(NO_WAIT) ? NO_WAIT : Collections.max(waits);
    if (since != NO_WAIT && state.events() > since) {
      return since;
    }
    if (waits.isEmpty()) {
      locations.remember(thread, state);
    }
    if (prefixes) {
      record(Optional.empty(), Map.of());
    }
    return NO_WAIT;
  }

  private void branch(ThreadState state, List<Integer> waits) {
    Action next = state.next();
    if (next instanceof Action.Access access) {
      access(state, access, waits);
    } else if (next instanceof Action.Choose choose) {
      for (int choice = 0; choice < choose.count(); choice++) {
        waits.add(walk(after(state, new Value(choice, false), false)));
      }
    } else if (next instanceof Action.Spawn spawn) {
      int nth = (int) trail.passed().filter(each -> each.role() == Role.SPAWN).count();
      int child = children.computeIfAbsent(List.of(thread, nth), key -> addThread(spawn.name()));
      waiting.add(new Start(child, state.child(child), spawn.span()));
      locations.remember(thread, state);
      ThreadEvent event = fence(spawn.span(), Role.SPAWN, Mode.RLX, child);
      waits.add(take(state, event, Datum.constant(new Value(child, false)), NOTHING));
    } else if (next instanceof Action.Join join) {
      ThreadEvent event = fence(join.span(), Role.JOIN, Mode.RLX, join.thread());
      for (Value result : values.resultsOf(join.thread())) {
        waits.add(take(state, event, Datum.constant(result), NOTHING));
      }
    } else if (next instanceof Action.Fence fence) {
      ThreadEvent event = fence(fence.span(), Role.PLAIN, fence.ordering().mode(), Execution.NONE);
      waits.add(take(state, event, NOTHING, NOTHING));
    } else {
      waits.add(walk(after(state, Value.ZERO, false))); // No proof is about a free.
    }
  }

  private int stop(ThreadState state, Action stop) {
    locations.remember(thread, state);
    if (stop instanceof Action.Share share) {
      throw new Restart(rules.sharing(share.site()));
    }
    if (stop instanceof Action.Wait wait) {
      return wait.since();
    }
    if (stop instanceof Action.Cut cut) {
      if (!rules.hasBound(cut.loop())) {
        throw new Restart(rules.bounding(cut.loop()));
      }
      cutLoops.add(stop.span());
    }
    if (stop instanceof Action.End end) {
      if (end.wholeProcess() && !prefixes) {
        throw new TooLarge(); // The other threads then end anywhere.
      }
      Value result = Value.of(end.result(), end.undefined());
      values.end(thread, result);
      bracketed(Role.END, result, () -> record(Optional.of(stop), state.observed()));
    } else if (prefixes) {
      record(Optional.of(stop), Map.of());
    }
    return NO_WAIT;
  }

  private void record(Optional<Action> ending, Map<Observable, Long> observed) {
    if (recording) {
      Map<Integer, Move> moves = trail.moves();
      paths
          .get(thread)
          .putIfAbsent(
              List.of(List.copyOf(moves.values()), ending, observed),
              new ThreadPath(moves, ending, observed));
    }
  }

  private void access(ThreadState state, Action.Access access, List<Integer> waits) {
    long address = access.target().address();
    if (access.target().block() != null) {
      locations.remember(thread, state);
    }
    if (!locations.access(address, access.target().type())) {
      return;
    }
    if (access instanceof Action.Write write) {
      ThreadEvent event =
          eventOf(access, Op.W, write.unlocks() ? Role.UNLOCK : Role.PLAIN, access.ordering());
      trail
          .write(thread, access, Value.of(write.bits(), write.undefined()), null)
          .ifPresent(written -> waits.add(take(state, event, NOTHING, written)));
      return;
    }
    Set<Object> followed = new HashSet<>();
    for (Datum seen : trail.offers(thread, address, locations.initialOf(address))) {
      if (access instanceof Action.Update update) {
        update(state, update, seen, followed, waits);
      } else if (access instanceof Action.Exchange exchange) {
        exchange(state, exchange, seen, waits);
      } else {
        waits.add(take(state, eventOf(access, Op.R, Role.PLAIN, access.ordering()), seen, NOTHING));
      }
    }
  }

  /** A library's count is followed once for each way in which the thread can go on. */
  private void update(
      ThreadState state,
      Action.Update update,
      Datum seen,
      Set<Object> followed,
      List<Integer> waits) {
    Role role =
        switch (update.operator()) {
          case REPLACE -> Role.SWAP;
          case ADD, SUBTRACT -> Role.FETCH_ADD;
          default -> Role.PLAIN;
        };
    boolean counts = update.origin().folded() && role == Role.FETCH_ADD;
    if (counts) {
      trail.hide(update.target().address());
    }
    ThreadEvent event = eventOf(update, Op.RMW, role, update.ordering());
    Value result = new Value(update.after(seen.value().bits()), false);
    trail
        .write(thread, update, result, role == Role.SWAP ? null : seen)
        .filter(written -> !counts || followed.add(Futures.of(after(state, seen.value(), true))))
        .ifPresent(written -> waits.add(take(state, event, seen, written)));
  }

  private void exchange(
      ThreadState state, Action.Exchange exchange, Datum seen, List<Integer> waits) {
    Manner manner = exchange.manner();
    boolean equal = seen.value().bits() == exchange.expected();
    if (equal) {
      Role role =
          manner == Manner.LOCK || manner == Manner.TRY_LOCK ? Role.LOCK : Role.COMPARE_EXCHANGE;
      ThreadEvent event = eventOf(exchange, Op.RMW, role, exchange.ordering());
      trail
          .write(thread, exchange, new Value(exchange.desired(), false), null)
          .ifPresent(written -> waits.add(take(state, event, seen, written)));
    }
    if (manner == Manner.WEAK || (!equal && manner != Manner.LOCK)) {
      ThreadEvent event = eventOf(exchange, Op.R, Role.FAILED_EXCHANGE, exchange.onFailure());
      waits.add(take(state, event, seen, NOTHING));
    }
  }

  private ThreadEvent fence(Span span, Role role, Mode mode, int other) {
    return new ThreadEvent(thread, span, Op.F, role, mode, 0, other, 0, false);
  }

  private ThreadEvent eventOf(Action.Access access, Op op, Role role, Action.Ordering ordering) {
    long address = access.target().address();
    boolean folded = access.origin().folded();
    return new ThreadEvent(
        thread, access.span(), op, role, ordering.mode(), address, Execution.NONE, 0, folded);
  }

  private int take(ThreadState state, ThreadEvent event, Datum read, Datum written) {
    Action.Origin origin = recording ? ((Action.Event) state.next()).origin() : null;
    trail.push(event, state.events(), read, written, origin);
    int since = walk(after(state, read.value(), event.op() == Op.RMW));
    trail.pop();
    return since;
  }

  private static ThreadState after(ThreadState state, Value answer, boolean replaced) {
    ThreadState next = state.copy();
    next.advance(answer.bits(), answer.undefined(), replaced);
    return next;
  }
}
