package rfx.explain.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.SiteNames;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.reason.Slice;
import rfx.reason.paths.ThreadPaths;
import rfx.reason.proof.Fact;
import rfx.reason.proof.Proof;
import rfx.reason.proof.Topic;

/** Words the splits and assumptions of a proof. An event's name lights it if the picture has it. */
final class FactWords {
  private final ThreadPaths paths;
  private final Slice slice;
  private final Wording words;

  FactWords(ThreadPaths paths, Slice slice, Wording words) {
    this.paths = paths;
    this.slice = slice;
    this.words = words;
  }

  private Sentence name(int event) {
    return slice.find(event) == Execution.NONE
        ? Sentence.of(SiteNames.of(paths.site(event)))
        : words.name(slice.find(event));
  }

  private Sentence writer(int event) {
    return event == Fact.INIT ? Sentence.of("the initial value") : name(event);
  }

  private String location(long address) {
    return paths.locations().nameOf(address);
  }

  private long addressOf(int event) {
    return paths.point(event).address();
  }

  private static Sentence either(List<Sentence> ways) {
    int last = ways.size() - 1;
    return Sentence.join(
        " or ", List.of(Sentence.join(", ", ways.subList(0, last)), ways.get(last)));
  }

  /** What tells a fact from the others of its split. */
  private Sentence way(Fact fact) {
    if (fact instanceof Fact.Reads reads) {
      return writer(reads.writer());
    }
    if (fact instanceof Fact.Last last) {
      return writer(last.writer());
    }
    if (fact instanceof Fact.Races race) {
      return words.say("{1} with {2}", name(race.first()), name(race.second()));
    }
    return fact instanceof Fact.Fails fails
        ? Sentence.of(paths.threadName(fails.thread()))
        : clause(fact);
  }

  private Sentence clause(Fact fact) {
    if (fact instanceof Fact.Reads reads) {
      return paths.point(reads.read()).role() == Role.LOCK
          ? words.say(
              "{1} takes the mutex {2}",
              name(reads.read()), isFirstTurn(fact) ? "first" : words.say("after {1}", way(fact)))
          : words.say(
              reads.writer() == Fact.INIT ? "{1} reads {2}" : "{1} reads from {2}",
              name(reads.read()),
              way(fact));
    }
    if (fact instanceof Fact.Last last) {
      return last.writer() == Fact.INIT
          ? words.say("nothing writes {1}", location(last.address()))
          : words.say("{1} writes {2} last", way(fact), location(last.address()));
    }
    if (fact instanceof Fact.Runs runs) {
      return words.say(runs.happens() ? "{1} happens" : "{1} does not happen", name(runs.event()));
    }
    if (fact instanceof Fact.Precedes order) {
      return words.say("{1} comes before {2}", name(order.first()), name(order.second()));
    }
    return words.say(fact instanceof Fact.Fails ? "it fails in {1}" : "the pair is {1}", way(fact));
  }

  /** The choice, and the ways in which it can go. */
  Sentence opening(Proof.Split split) {
    List<Sentence> ways = inSourceOrder(split).map(this::way).toList();
    String value = split.needed().size() == 1 ? split.needed().get(0) : "";
    if (split.topic() instanceof Topic.Source source) {
      return source(split, source.read(), ways);
    }
    if (split.topic() instanceof Topic.Ending ending) {
      String location = location(ending.address());
      if (ways.isEmpty() && !value.isEmpty() && !paths.valuesAt(ending.address()).contains(value)) {
        return words.say("No write to {1} ever stores {2}.", location, value);
      }
      if (ways.isEmpty()) {
        return value.isEmpty()
            ? words.say(
                "No write that could be the last to {1} stores a value that this outcome needs.",
                location)
            : words.say("No write that could be the last to {1} stores {2}.", location, value);
      }
      return value.isEmpty()
          ? words.say("For this outcome the last write to {1} must be {2}.", location, either(ways))
          : words.say(
              "For {1} to end as {2}, its last write must be {3}.", location, value, either(ways));
    }
    if (split.topic() instanceof Topic.Presence presence) {
      return ways.size() == 2
          ? words.say("Either {1} happens, or it does not.", name(presence.event()))
          : ways.isEmpty()
              ? words.say(
                  "This cannot come about, whether {1} happens or not.", name(presence.event()))
              : words.say("This can come about only if {1}.", ways.get(0));
    }
    if (split.topic() instanceof Topic.Order order) {
      return words.say(
          "The language leaves the order of {1} and {2} open.",
          name(order.first()), name(order.second()));
    }
    if (ways.isEmpty()) {
      return Sentence.of("No values that the threads can read lead there.");
    }
    return split.worthTelling().get(0).fact() instanceof Fact.Fails
        ? words.say("It could fail in {1}.", either(ways))
        : words.say("There are {1} pairs of accesses to look at.", String.valueOf(ways.size()));
  }

  private Stream<Fact> inSourceOrder(Proof.Split split) {
    List<Integer> order = paths.events().toList();
    return split.worthTelling().stream()
        .map(Proof.Branch::fact)
        .sorted(
            Comparator.comparingInt(
                fact ->
                    order.indexOf(
                        fact instanceof Fact.Reads reads
                            ? reads.writer()
                            : fact instanceof Fact.Last last ? last.writer() : Fact.INIT)));
  }

  private Sentence source(Proof.Split split, int read, List<Sentence> ways) {
    String location = location(addressOf(read));
    List<String> needed = split.needed();
    boolean few = needed.size() == 1 || (needed.size() <= 3 && ways.isEmpty());
    String wanted = few ? location + " = " + String.join(" or ", needed) : location;
    if (!few
        && !ways.isEmpty()
        && !paths.site(read).object().isEmpty()
        && paths.point(read).role() != Role.LOCK) {
      return words.say(
          split.narrowed()
              ? "To get the value that this needs, {1} must see {2}."
              : "{1} sees {2}.",
          name(read),
          either(ways));
    }
    if (ways.isEmpty()) {
      return words.say(
          few
              ? "{1} would have to read {2}, but no write can give it that."
              : "{1} can read no value of {2} that leads there.",
          name(read),
          wanted);
    }
    if (paths.point(read).role() == Role.LOCK) {
      List<Sentence> turns =
          inSourceOrder(split)
              .map(
                  fact ->
                      isFirstTurn(fact) ? Sentence.of("first") : words.say("after {1}", way(fact)))
              .toList();
      return words.say("{1} takes {2} {3}.", name(read), location, either(turns));
    }
    if (split.worthTelling().size() == 1
        && split.worthTelling().get(0).fact().events().size() == 1) {
      return words.say(
          !split.narrowed()
              ? "{1} reads {2}, the initial value: no other write is there to be seen."
              : few
                  ? "{1} must read {2}, so it reads the initial value."
                  : "To get the value that this needs, {1} must read the initial {2}.",
          name(read),
          wanted);
    }
    if (few && split.narrowed()) {
      return words.say(
          "{1} must read {2}, which it can get only from {3}.", name(read), wanted, either(ways));
    }
    return words.say(
        split.narrowed()
            ? "To get the value that this needs, {1} must read {2} from {3}."
            : ways.size() == 1 ? "{1} can read {2} only from {3}." : "{1} reads {2} from {3}.",
        name(read),
        wanted,
        either(ways));
  }

  /** "If line 9 reads from line 4:". */
  Sentence condition(Fact fact) {
    return words.say(
        fact instanceof Fact.Races ? "For {1}:" : "If {1}:",
        fact instanceof Fact.Races ? way(fact) : clause(fact));
  }

  Sentence supposition(Fact fact) {
    return fact instanceof Fact.Races
        ? words.say("Take {1}.", way(fact))
        : words.say("Suppose that {1}.", clause(fact));
  }

  Sentence conclusion(Fact fact) {
    return words.say("So {1}.", clause(fact));
  }

  /** For a split whose cases all go one way. */
  Sentence sayOnce(Proof.Branch told, List<Proof.Branch> repeats) {
    Fact fact = told.fact();
    boolean namesAWrite =
        fact instanceof Fact.Last
            || (fact instanceof Fact.Reads reads && paths.point(reads.read()).role() != Role.LOCK);
    Sentence choice =
        namesAWrite
            ? words.say("Say that it is {1}.", way(fact))
            : words.say("Say that {1}.", clause(fact));
    return choice.then(repeats(repeats));
  }

  /** Says that other cases go the same way. */
  Sentence repeats(List<Proof.Branch> branches) {
    List<Sentence> sentences = new ArrayList<>();
    List<Sentence> same =
        branches.stream()
            .filter(each -> each.swapped().isEmpty())
            .map(each -> way(each.fact()))
            .toList();
    if (!same.isEmpty()) {
      sentences.add(words.say("The same argument holds for {1}.", Sentence.listing(same)));
    }
    List<Sentence> mirrored =
        branches.stream()
            .filter(each -> !each.swapped().isEmpty())
            .map(
                each ->
                    words.say(
                        "{1} ({2} and {3} swapped)",
                        way(each.fact()),
                        paths.threadName(each.swapped().get(0)),
                        paths.threadName(each.swapped().get(1))))
            .toList();
    if (!mirrored.isEmpty()) {
      sentences.add(
          words.say(
              mirrored.size() == 1
                  ? "The case of {1} is symmetric."
                  : "The cases of {1} are symmetric.",
              Sentence.listing(mirrored)));
    }
    return Sentence.join(" ", sentences);
  }

  String title(Proof.Split split) {
    if (split.worthTelling().size() == 1) {
      return title(split.worthTelling().get(0).fact());
    }
    if (split.topic() instanceof Topic.Source source) {
      return paths.point(source.read()).role() == Role.LOCK
          ? "When does " + name(source.read()).text() + " get its turn?"
          : "What does " + name(source.read()).text() + " read?";
    }
    if (split.topic() instanceof Topic.Ending ending) {
      return "Which write to " + location(ending.address()) + " is last?";
    }
    if (split.topic() instanceof Topic.Presence presence) {
      return "Does " + name(presence.event()).text() + " happen?";
    }
    return split.topic() instanceof Topic.Order ? "Which comes first?" : "Where?";
  }

  String title(Fact fact) {
    return words
        .say("{1}.", fact instanceof Fact.Races ? way(fact) : clause(fact))
        .text()
        .replaceFirst("\\.$", "");
  }

  /** For under the split's own title, which names the read. */
  String caseTitle(Fact fact) {
    if (fact instanceof Fact.Reads reads) {
      boolean locks = paths.point(reads.read()).role() == Role.LOCK;
      return locks
          ? isFirstTurn(fact) ? "First" : "After " + way(fact).text()
          : reads.writer() == Fact.INIT ? "The initial value" : "From " + way(fact).text();
    }
    return title(fact);
  }

  /** Lights all the ways of a split. */
  Marks marks(Proof.Split split) {
    List<Marks> each = split.worthTelling().stream().map(branch -> marks(branch.fact())).toList();
    Set<Integer> events = new HashSet<>();
    each.forEach(marks -> events.addAll(marks.events()));
    if (split.topic() instanceof Topic.Source source) {
      events.add(slice.find(source.read()));
    }
    return Marks.NONE.withEvents(events);
  }

  Marks marks(Fact fact) {
    List<Integer> events = new ArrayList<>(fact.events().stream().map(slice::find).toList());
    if (fact instanceof Fact.Reads reads) {
      Execution execution = slice.execution();
      int read = events.get(0);
      int writer =
          reads.writer() == Fact.INIT
              ? execution.initOf(execution.locationOf(read))
              : events.get(1);
      return Marks.NONE
          .withEvents(List.of(read, writer))
          .lighting(List.of(new Link(Relation.RF, writer, read)), List.of());
    }
    return Marks.NONE.withEvents(events);
  }

  private boolean isFirstTurn(Fact fact) {
    return fact instanceof Fact.Reads reads
        && (reads.writer() == Fact.INIT || paths.point(reads.writer()).role() != Role.UNLOCK);
  }
}
