package rfx.reason.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.program.Observable;
import rfx.program.Span;
import rfx.reason.paths.ThreadEvent;
import rfx.reason.paths.ThreadPaths;

/** What a case can be split on, and the ways in which each choice can go. */
final class Choices {
  private Choices() {}

  /**
   * The choices that a person would make: final writes, then the writers of reads that are sure to
   * happen. Only if there are none, whether an event happens.
   */
  static List<Topic> next(Case known, boolean latestFirst) {
    List<Topic> topics = new ArrayList<>(natural(known));
    if (latestFirst) {
      Collections.reverse(topics);
    }
    return topics.isEmpty() ? presences(known) : topics;
  }

  private static List<Topic> natural(Case known) {
    ThreadPaths paths = known.paths;
    if (!(known.claim instanceof Claim.Outcome) && known.facts.isEmpty()) {
      return List.of(new Topic.Culprit());
    }
    List<Topic> topics = new ArrayList<>();
    paths.options().observed().stream()
        .filter(Observable::isMemory)
        .map(Observable::address)
        .distinct()
        .forEach(address -> topics.add(new Topic.Ending(address)));
    for (int event : paths.events()) {
      if (paths.point(event).op().reads() && !paths.isLookAtAMutex(event)) {
        topics.add(new Topic.Source(event));
      }
    }
    for (int thread = 0; thread < paths.threadCount(); thread++) {
      Optional.ofNullable(CaseGraph.disorder(known, thread)).ifPresent(topics::add);
    }
    topics.removeIf(topic -> !isOpen(known, topic));
    return topics;
  }

  /** Whether an event happens, for each that may or may not. */
  private static List<Topic> presences(Case known) {
    Stream<Topic> all = known.paths.events().stream().map(Topic.Presence::new);
    return all.filter(topic -> isOpen(known, topic)).toList();
  }

  /** Whether the case can be split on a topic, and has not been. */
  static boolean isOpen(Case known, Topic topic) {
    if (topic instanceof Topic.Source source) {
      return known.isCertain(source.read()) && known.writerOf(source.read()) == Execution.NONE;
    }
    if (topic instanceof Topic.Ending ending) {
      return known.paths.options().observed().stream()
              .anyMatch(each -> each.address() == ending.address())
          && known.lastAt(ending.address()) == Execution.NONE;
    }
    if (topic instanceof Topic.Presence presence) {
      return known.mayHappen(presence.event()) && !known.isCertain(presence.event());
    }
    return topic instanceof Topic.Order order
        ? known.isCertain(order.first()) && known.isCertain(order.second())
        : known.facts.isEmpty();
  }

  /** Every way, whether or not it gives the values that the case needs. */
  static List<Fact> waysOf(Case known, Topic topic) {
    if (topic instanceof Topic.Source source) {
      int read = source.read();
      long address = known.paths.point(read).address();
      List<Fact> ways = new ArrayList<>();
      for (int writer : writersOf(known, address)) {
        if ((writer != read || !known.paths.options().coherent()) && known.maySee(read, writer)) {
          ways.add(new Fact.Reads(read, writer));
        }
      }
      return ways;
    }
    if (topic instanceof Topic.Ending ending) {
      return writersOf(known, ending.address()).stream()
          .filter(writer -> mayBeLast(known, writer, ending.address()))
          .<Fact>map(writer -> new Fact.Last(ending.address(), writer))
          .toList();
    }
    if (topic instanceof Topic.Presence presence) {
      return List.of(new Fact.Runs(presence.event(), true), new Fact.Runs(presence.event(), false));
    }
    if (topic instanceof Topic.Order order) {
      return List.of(
          new Fact.Precedes(order.first(), order.second()),
          new Fact.Precedes(order.second(), order.first()));
    }
    return known.claim instanceof Claim.Race race
        ? conflicts(known, race)
        : IntStream.range(0, known.paths.threadCount()).<Fact>mapToObj(Fact.Fails::new).toList();
  }

  private static boolean mayBeLast(Case known, int writer, long address) {
    IntPredicate ends =
        thread ->
            known.pathsOf(thread).stream()
                .anyMatch(path -> known.lastWrite(path, Execution.NONE, address) == writer);
    return writer == Fact.INIT
        ? IntStream.range(0, known.paths.threadCount()).allMatch(ends)
        : !known.paths.options().coherent() || ends.test(known.threadOf(writer));
  }

  private static List<Integer> writersOf(Case known, long address) {
    List<Integer> writers = new ArrayList<>(known.paths.writesTo(address));
    writers.add(0, Fact.INIT);
    return writers;
  }

  private static List<Fact> conflicts(Case known, Claim.Race race) {
    List<Fact> pairs = new ArrayList<>();
    for (Fact.Races pair : conflicts(known.paths, known.paths.events())) {
      Span one = known.paths.point(pair.first()).span();
      Span other = known.paths.point(pair.second()).span();
      if (race.equals(new Claim.Race(one, other)) || race.equals(new Claim.Race(other, one))) {
        pairs.add(pair);
      }
    }
    return pairs;
  }

  /** The pairs among some events that would race if nothing ordered them. */
  static List<Fact.Races> conflicts(ThreadPaths paths, List<Integer> events) {
    List<Fact.Races> pairs = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      for (int second : events.subList(i + 1, events.size())) {
        ThreadEvent one = paths.point(events.get(i));
        ThreadEvent other = paths.point(second);
        if (one.thread() != other.thread()
            && (one.writes(other.address()) || other.writes(one.address()))
            && (one.mode() == Mode.NA || other.mode() == Mode.NA)) {
          pairs.add(new Fact.Races(events.get(i), second));
        }
      }
    }
    return pairs;
  }
}
