package rfx.reason.paths;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Span;
import rfx.program.run.Code;
import rfx.program.run.Rules;
import rfx.reason.Site;

/**
 * Every way in which each thread of a program can run, on any values that some path writes. Spin
 * rounds are left out. Every execution takes one path of each thread; most such choices are no
 * execution.
 */
public final class ThreadPaths {
  /**
   * What to walk.
   *
   * @param prefixes whether a thread may be anywhere, as it may when another fails
   * @param coherent whether a thread is sure to see its own writes in order, which a cat file need
   *     not promise
   * @param guesses values that reads are offered although nothing may write them
   */
  public record Options(
      List<Observable> observed,
      int unroll,
      boolean prefixes,
      boolean coherent,
      Set<Long> guesses) {}

  /** Outside litmus tests, a loop that runs longer on some path is taken not to end by itself. */
  private static final int PATIENCE = 6;

  private final Walker walker;
  private final Options options;
  private final Map<Long, List<Integer>> writes = new HashMap<>();
  private final Set<Long> mutexes = new HashSet<>();
  private final List<Integer> spawnsAndJoins = new ArrayList<>();
  private final List<Integer> all = new ArrayList<>();
  private final List<List<ThreadPath>> paths = new ArrayList<>();
  private final List<List<Integer>> events = new ArrayList<>();
  private final List<String> threadNames = new ArrayList<>();
  private final Map<Integer, Site> sites = new HashMap<>();
  private final Map<Integer, String> labels = new HashMap<>();

  private ThreadPaths(Program program, Walker walker, Options options) {
    this.walker = walker;
    this.options = options;
    for (int thread = 0; thread < walker.paths.size(); thread++) {
      List<ThreadPath> own = new ArrayList<>(walker.paths.get(thread).values());
      if (thread >= program.threads().size()) {
        own.add(ThreadPath.NOT_STARTED);
      }
      paths.add(own);
      events.add(inProgramOrder(own));
      all.addAll(events.get(thread));
      String name = walker.threadNames.get(thread);
      int nth = Collections.frequency(walker.threadNames.subList(0, thread + 1), name);
      threadNames.add(
          Collections.frequency(walker.threadNames, name) == 1 ? name : name + "#" + nth);
    }
    for (int event : all) {
      if (point(event).op().writes()) {
        writes.computeIfAbsent(point(event).address(), key -> new ArrayList<>()).add(event);
      }
      if (point(event).other() != Execution.NONE) {
        spawnsAndJoins.add(event);
      } else if (point(event).role() == Role.LOCK) {
        mutexes.add(point(event).address());
      }
    }
    nameEvents();
  }

  /** A library checks that a mutex is free before it drops it. No argument is about that. */
  public boolean isLookAtAMutex(int read) {
    return options.coherent()
        && point(read).role() == Role.PLAIN
        && mutexes.contains(point(read).address());
  }

  public List<Integer> spawnsAndJoins() {
    return spawnsAndJoins;
  }

  /** Throws {@link TooLarge} if there are too many. */
  public static ThreadPaths of(Program program, Options options) {
    Code code = new Code(program, options.observed());
    int patience = program.style().form() == Program.Form.LITMUS ? 0 : PATIENCE;
    int unroll = options.unroll();
    Rules rules = Rules.bounded(unroll).withBounds(unroll, Math.max(unroll, patience));
    while (true) {
      Walker walker = new Walker(code, rules, options);
      try {
        walker.run();
      } catch (Restart restart) {
        rules = restart.rules;
        continue;
      }
      if (!walker.locations.areFixed() || walker.cutsEveryPathOfAThread()) {
        throw new TooLarge();
      }
      options.observed().stream()
          .filter(Observable::isMemory)
          .forEach(each -> walker.locations.open(each.address(), each.type()));
      return new ThreadPaths(program, walker, options);
    }
  }

  /** Puts each path's new events after the event that precedes them on it, and before the next. */
  private static List<Integer> inProgramOrder(List<ThreadPath> paths) {
    List<Integer> order = new ArrayList<>();
    for (ThreadPath path : paths) {
      int at = 0;
      for (int event : path.moves().keySet()) {
        int known = order.indexOf(event);
        if (known < 0) {
          order.add(at++, event);
        } else {
          at = Math.max(at, known + 1);
        }
      }
    }
    return order;
  }

  private void nameEvents() {
    List<Site> named = Site.of(all.stream().map(event -> rawOf(point(event))).toList());
    Map<Integer, Integer> onLine = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      int line = named.get(i).line();
      sites.put(all.get(i), named.get(i));
      labels.put(all.get(i), Execution.nameOnLine(line, onLine.merge(line, 1, Integer::sum)));
    }
  }

  private Site.Raw rawOf(ThreadEvent event) {
    String location = event.op() == Op.F ? "" : locations().nameOf(event.address());
    String thread = threadName(event.thread());
    return new Site.Raw(
        event.span(), thread, event.op(), event.role(), event.mode(), location, event.folded());
  }

  public Options options() {
    return options;
  }

  public int threadCount() {
    return paths.size();
  }

  public String threadName(int thread) {
    return threadNames.get(thread);
  }

  public List<ThreadPath> of(int thread) {
    return paths.get(thread);
  }

  public Stream<ThreadPath> all() {
    return paths.stream().flatMap(List::stream);
  }

  /** The events on any of a thread's paths. */
  public List<Integer> eventsOf(int thread) {
    return events.get(thread);
  }

  public List<Integer> events() {
    return Collections.unmodifiableList(all);
  }

  public List<Integer> writesTo(long address) {
    return writes.getOrDefault(address, List.of());
  }

  public ThreadEvent point(int event) {
    return walker.trail.events.get(event);
  }

  public Site site(int event) {
    return Objects.requireNonNull(sites.get(event));
  }

  /** Its name in pictures: L9, then L9b and so on. */
  public String label(int event) {
    return Objects.requireNonNull(labels.get(event));
  }

  public Locations locations() {
    return walker.locations;
  }

  /** The loops that some path goes round more often than the bound, and is left out for it. */
  public List<Span> cutLoops() {
    return List.copyOf(walker.cutLoops);
  }

  /** Whether a location can ever hold a value, given as text. */
  public boolean canHold(long address, String value) {
    return locations().show(address, locations().initialOf(address)).equals(value)
        || canStore(address, value, Execution.NONE);
  }

  /** Whether any thread but one can store it there. */
  public boolean canStore(long address, String value, int excepted) {
    return all()
        .flatMap(path -> path.moves().values().stream())
        .filter(
            move -> point(move.event()).writes(address) && point(move.event()).thread() != excepted)
        .anyMatch(move -> locations().show(address, move.written()).equals(value));
  }

  /** A thread's start or end, or NONE if it has none. */
  public int bracket(int thread, Role role) {
    for (int event : thread < threadCount() ? eventsOf(thread) : List.<Integer>of()) {
      if (point(event).role() == role) {
        return event;
      }
    }
    return Execution.NONE;
  }
}
