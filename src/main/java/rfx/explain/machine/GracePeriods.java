package rfx.explain.machine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.cat.evidence.Hop;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.reason.machine.Deadlock;

/**
 * Counts RCU's grace periods and critical sections on a cycle. Each remark starts with a space, or
 * is empty.
 */
final class GracePeriods {
  private GracePeriods() {}

  /** Along the threads' parts of a cycle that is allowed. */
  static String inAllowed(Execution graph, List<Link> links) {
    List<Integer> periods = new ArrayList<>();
    Set<Integer> readers = new HashSet<>();
    for (Link link : links) {
      if (graph.threadOf(link.from()) == graph.threadOf(link.to())) {
        int from = Math.min(link.from(), link.to());
        int to = Math.max(link.from(), link.to());
        IntStream.range(from, to).filter(event -> isPeriod(graph, event)).forEach(periods::add);
        graph.relation("section").stream()
            .filter(section -> section.from() < to && from < section.to())
            .filter(section -> !graph.tags(section.from()).contains("LKW"))
            .forEach(section -> readers.add(section.from()));
      }
    }
    String counted = " The cycle has " + counts(periods.size(), readers.size());
    if (periods.size() < readers.size()) {
      return counted + " RCU forbids it only with at least as many grace periods as sections.";
    }
    for (int reader : readers) {
      if (periods.stream().noneMatch(period -> Deadlock.waitsForReader(graph, period, reader))) {
        return counted
            + " A grace period waits only for the sections of its own kind and srcu_struct.";
      }
    }
    return "";
  }

  /** Those that the rcu-links of a forbidden cycle join. */
  static String inForbidden(Execution graph, List<Hop> path) {
    List<Hop> links = path.stream().flatMap(GracePeriods::rcuLinks).toList();
    Set<Integer> ends = new HashSet<>();
    links.forEach(link -> ends.addAll(List.of(link.from(), link.to())));
    long periods = ends.stream().filter(event -> isPeriod(graph, event)).count();
    // A section of SRCU may end in another thread, and a model may leave out the last link.
    long linked = links.stream().filter(link -> !isPeriod(graph, link.from())).count();
    long touched =
        graph.relation("section").stream()
            .filter(section -> ends.contains(section.from()) || ends.contains(section.to()))
            .count();
    return links.isEmpty() ? "" : " This one has " + counts(periods, Math.max(linked, touched));
  }

  private static Stream<Hop> rcuLinks(Hop hop) {
    if (hop.name().equals("rcu-link")) {
      return Stream.of(hop);
    }
    return hop.basis() == Hop.Basis.DEFINED
        ? hop.parts().stream().flatMap(GracePeriods::rcuLinks)
        : Stream.empty();
  }

  private static String counts(long periods, long sections) {
    return Wording.count(periods, "grace period")
        + " and "
        + Wording.count(sections, "critical section")
        + ".";
  }

  private static boolean isPeriod(Execution graph, int event) {
    return graph.tags(event).contains("Sync-rcu") || graph.tags(event).contains("Sync-srcu");
  }
}
