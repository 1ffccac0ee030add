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
record FactWords(ThreadPaths paths, Slice slice, Wording words) {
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

  private boolean locks(int event) {
    return paths.point(event).role() == Role.LOCK;
  }

  private static Sentence either(List<Sentence> ways) {
    return Sentence.listing(ways, " or ");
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
      Sentence read = name(reads.read());
      return locks(reads.read())
          ? words.say("{1} takes the mutex {2}", read, turn(fact))
          : words.say(
              reads.writer() == Fact.INIT ? "{1} reads {2}" : "{1} reads from {2}",
              read,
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
    if (split.topic() instanceof Topic.Source source) {
      return source(split, source.read(), ways);
    }
    if (split.topic() instanceof Topic.Ending ending) {
      return ending(
          ending.address(), split.needed().size() == 1 ? split.needed().get(0) : "", ways);
    }
    if (split.topic() instanceof Topic.Presence presence) {
      String pattern =
          switch (ways.size()) {
            case 0 -> "This cannot come about, whether {1} happens or not.";
            case 1 -> "This can come about only if {2}.";
            default -> "Either {1} happens, or it does not.";
          };
      return words.say(pattern, name(presence.event()), Sentence.listing(ways));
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
        : Sentence.of("There are " + ways.size() + " pairs of accesses to look at.");
  }

  private Sentence ending(long address, String value, List<Sentence> ways) {
    String pattern;
    if (value.isEmpty()) {
      pattern =
          ways.isEmpty()
              ? "No write that could be the last to {1} stores a value that this outcome needs."
              : "For this outcome the last write to {1} must be {3}.";
    } else if (ways.isEmpty()) {
      pattern =
          paths.canHold(address, value)
              ? "No write that could be the last to {1} stores {2}."
              : "No write to {1} ever stores {2}.";
    } else {
      pattern = "For {1} to end as {2}, its last write must be {3}.";
    }
    return words.say(pattern, location(address), value, either(ways));
  }

  private Stream<Fact> inSourceOrder(Proof.Split split) {
    return split.worthTelling().stream()
        .map(Proof.Branch::fact)
        .sorted(Comparator.comparingInt(fact -> paths.events().indexOf(writerIn(fact))));
  }

  private static int writerIn(Fact fact) {
    return fact instanceof Fact.Reads reads
        ? reads.writer()
        : fact instanceof Fact.Last last ? last.writer() : Fact.INIT;
  }

  private Sentence source(Proof.Split split, int read, List<Sentence> ways) {
    String location = location(paths.point(read).address());
    if (locks(read) && !ways.isEmpty()) {
      return words.say(
          "{1} takes {2} {3}.",
          name(read), location, either(inSourceOrder(split).map(this::turn).toList()));
    }
    List<String> needed = split.needed();
    boolean few = needed.size() == 1 || (needed.size() <= 3 && ways.isEmpty());
    boolean initial = ways.size() == 1 && writerIn(split.worthTelling().get(0).fact()) == Fact.INIT;
    String pattern;
    if (ways.isEmpty()) {
      pattern =
          few
              ? "{1} would have to read {2}, but no write can give it that."
              : "{1} can read no value of {2} that leads there.";
    } else if (!few && !paths.site(read).object().isEmpty()) {
      pattern =
          split.narrowed()
              ? "To get the value that this needs, {1} must see {3}."
              : "{1} sees {3}.";
    } else if (!split.narrowed() && initial) {
      pattern = "{1} reads {2}, the initial value: no other write is there to be seen.";
    } else if (!split.narrowed()) {
      pattern = ways.size() == 1 ? "{1} can read {2} only from {3}." : "{1} reads {2} from {3}.";
    } else if (few) {
      pattern =
          "{1} must read {2}, "
              + (initial ? "so it reads the initial value." : "which it can get only from {3}.");
    } else {
      pattern =
          "To get the value that this needs, {1} must read "
              + (initial ? "the initial {2}." : "{2} from {3}.");
    }
    String wanted = few ? location + " = " + String.join(" or ", needed) : location;
    return words.say(pattern, name(read), wanted, either(ways));
  }

  /** "If line 9 reads from line 4:". */
  Sentence condition(Fact fact) {
    return words.say(fact instanceof Fact.Races ? "For {1}:" : "If {1}:", gist(fact));
  }

  Sentence supposition(Fact fact) {
    return words.say(fact instanceof Fact.Races ? "Take {1}." : "Suppose that {1}.", gist(fact));
  }

  private Sentence gist(Fact fact) {
    return fact instanceof Fact.Races ? way(fact) : clause(fact);
  }

  Sentence conclusion(Fact fact) {
    return words.say("So {1}.", clause(fact));
  }

  /** For a split whose cases all go one way. */
  Sentence sayOnce(Proof.Branch told, List<Proof.Branch> repeats) {
    Fact fact = told.fact();
    boolean namesAWrite =
        fact instanceof Fact.Last || (fact instanceof Fact.Reads reads && !locks(reads.read()));
    Sentence choice =
        namesAWrite
            ? words.say("Say that it is {1}.", way(fact))
            : words.say("Say that {1}.", clause(fact));
    return choice.then(repeats(repeats));
  }

  /** Says that other cases go the same way. */
  Sentence repeats(List<Proof.Branch> branches) {
    List<Sentence> same = new ArrayList<>();
    List<Sentence> mirrored = new ArrayList<>();
    for (Proof.Branch each : branches) {
      String swapped =
          String.join(" and ", each.swapped().stream().map(paths::threadName).toList());
      if (swapped.isEmpty()) {
        same.add(way(each.fact()));
      } else {
        mirrored.add(words.say("{1} ({2} swapped)", way(each.fact()), swapped));
      }
    }
    Sentence text =
        same.isEmpty()
            ? Sentence.EMPTY
            : words.say("The same argument holds for {1}.", Sentence.listing(same));
    String pattern =
        mirrored.size() == 1 ? "The case of {1} is symmetric." : "The cases of {1} are symmetric.";
    return mirrored.isEmpty() ? text : text.then(words.say(pattern, Sentence.listing(mirrored)));
  }

  String title(Proof.Split split) {
    if (split.worthTelling().size() == 1) {
      return title(split.worthTelling().get(0).fact());
    }
    if (split.topic() instanceof Topic.Source source) {
      return locks(source.read())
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
    return words.say("{1}.", gist(fact)).text().replaceFirst("\\.$", "");
  }

  /** For under the split's own title, which names the read. */
  String caseTitle(Fact fact) {
    if (!(fact instanceof Fact.Reads reads)) {
      return title(fact);
    }
    if (locks(reads.read())) {
      return Wording.capitalised(turn(fact).text());
    }
    return reads.writer() == Fact.INIT ? "The initial value" : "From " + way(fact).text();
  }

  /** Lights all the ways of a split. */
  Marks marks(Proof.Split split) {
    Set<Integer> events = new HashSet<>();
    split.worthTelling().forEach(branch -> events.addAll(marks(branch.fact()).events()));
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
          .lighting(List.of(new Link(Relation.RF, writer, read)));
    }
    return Marks.NONE.withEvents(events);
  }

  /** When a lock gets its mutex: "first", or "after line 9". */
  private Sentence turn(Fact fact) {
    int writer = writerIn(fact);
    return writer == Fact.INIT || paths.point(writer).role() != Role.UNLOCK
        ? Sentence.of("first")
        : words.say("after {1}", name(writer));
  }
}
