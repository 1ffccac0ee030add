package rfx.format.foreign;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rfx.format.foreign.Import.Event;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Role;

/** Gives each of herd7's locks the unlock before it, for which herd7 draws no rf edge. */
final class HerdLocks {
  private HerdLocks() {}

  /** Chains the critical sections of each mutex, by program order and the edges given. */
  static void link(Source source, Import graph, List<HerdReader.Order> orders)
      throws InputException {
    Map<Event, Set<Event>> later = new HashMap<>();
    orders.forEach(
        each -> later.computeIfAbsent(each.from(), key -> new HashSet<>()).add(each.to()));
    Map<String, List<Event>> mutexes = new LinkedHashMap<>();
    for (List<Event> thread : graph.threads.values()) {
      for (int i = 0; i < thread.size(); i++) {
        Event event = thread.get(i);
        later
            .computeIfAbsent(event, key -> new HashSet<>())
            .addAll(thread.subList(i + 1, Math.min(i + 2, thread.size())));
        if (event.role == Role.LOCK || event.role == Role.UNLOCK) {
          mutexes.computeIfAbsent(event.location, key -> new ArrayList<>()).add(event);
        }
      }
    }
    for (List<Event> uses : mutexes.values()) {
      Map<Event, Set<Event>> after = new HashMap<>();
      uses.forEach(use -> after.put(use, reachable(use, later)));
      uses.sort(Comparator.comparingInt(use -> -after.getOrDefault(use, Set.of()).size()));
      Event previous = Event.init(uses.get(0).line, uses.get(0).location);
      for (Event use : uses) {
        boolean follows =
            previous.initial
                || (after.getOrDefault(previous, Set.of()).contains(use)
                    && !after.getOrDefault(use, Set.of()).contains(previous));
        if (!follows || (use.role == Role.LOCK) == (previous.role == Role.LOCK)) {
          throw source.error(
              use.line,
              "this graph does not show in which order the threads lock the mutex %s; run herd7 with -doshow lo"
                  .formatted(use.location));
        }
        if (use.role == Role.LOCK) {
          use.writer = previous;
        }
        previous = use;
      }
    }
  }

  private static Set<Event> reachable(Event from, Map<Event, Set<Event>> later) {
    Set<Event> found = new HashSet<>();
    Deque<Event> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty()) {
      later.getOrDefault(open.pop(), Set.of()).stream().filter(found::add).forEach(open::push);
    }
    return found;
  }
}
