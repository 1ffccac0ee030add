package rfx.explain.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.reason.KeptOrders;

/** Says what a fence or a memory order does for a cycle or a path, and why that is not enough. */
record OrderEffects(Wording words, KeptOrders orders) {
  private static final int MOST_NAMED = 3;

  /** Accounts for each fence that stands in a link. Empty if none does. */
  Sentence ofFences() {
    List<Pair> fenced =
        orders.links().stream().filter(link -> !orders.fencesIn(link).isEmpty()).toList();
    List<Sentence> effects = fenced.stream().map(link -> in(link, orders.fencesIn(link))).toList();
    return fenced.isEmpty() ? Sentence.EMPTY : Sentence.join(" ", effects).then(missing(fenced));
  }

  /** What some events, those of one line, do for the links that they stand in. */
  Sentence of(List<Integer> events) {
    List<Pair> touched =
        orders.links().stream().filter(link -> !within(link, events).isEmpty()).toList();
    List<Sentence> effects =
        touched.stream().limit(MOST_NAMED).map(link -> in(link, within(link, events))).toList();
    return (touched.isEmpty() ? aside(events.get(0)) : Sentence.join(" ", effects))
        .then(missing(touched));
  }

  private static List<Integer> within(Pair link, List<Integer> events) {
    return events.stream().filter(event -> link.from() <= event && event <= link.to()).toList();
  }

  private Sentence in(Pair link, List<Integer> events) {
    Sentence subject = Sentence.listing(events.stream().map(words::described).toList());
    boolean one = events.size() == 1;
    String does = one ? "does" : "do";
    if (!orders.isKept(link)) {
      String remedy =
          orders
              .modeThatKeeps(link, events.get(events.size() - 1))
              .map(
                  mode ->
                      "; for that, "
                          + (one ? "it" : "the last")
                          + " would have to be "
                          + mode.longName())
              .orElse(one ? ", and no stronger order on it alone would" : "");
      return words.say("{1} {2} not keep {3}{4}.", subject, does, order(link, events), remedy);
    }
    Map<Integer, Mode> relaxed =
        events.stream()
            .filter(event -> words.execution().mode(event) != Mode.NA)
            .collect(Collectors.toMap(event -> event, event -> Mode.RLX));
    return orders.isKept(link, relaxed)
        ? words.say(
            "{1} {2} nothing here, since something else keeps {3}.",
            subject, one ? "adds" : "add", order(link, List.of()))
        : words.say("{1} {2} keep {3}.", subject, does, order(link, events));
  }

  /** "line 2 before line 4", in which an end that is the sentence's subject is "it". */
  private Sentence order(Pair link, List<Integer> subject) {
    if (subject.equals(List.of(link.from()))) {
      return words.say("{1} after it", link.to());
    }
    return subject.equals(List.of(link.to()))
        ? words.say("{1} before it", link.from())
        : words.say("{1} before {2}", link.from(), link.to());
  }

  /** For an event that stands in no link. */
  private Sentence aside(int event) {
    for (Pair link : orders.links()) {
      if (words.execution().threadOf(link.from()) == words.execution().threadOf(event)) {
        return words.say(
            "{1} comes {2} both {3} and {4}, so it cannot keep the one before the other.",
            words.described(event),
            event < link.from() ? "before" : "after",
            link.from(),
            link.to());
      }
    }
    return words.say(
        "{1} stands between no two accesses that would have to stay in order.",
        words.described(event));
  }

  /** The other links that are not kept. */
  private Sentence missing(List<Pair> told) {
    List<Sentence> loose =
        orders.links().stream()
            .filter(link -> !told.contains(link) && !orders.isKept(link))
            .limit(MOST_NAMED)
            .map(link -> order(link, List.of()))
            .toList();
    if (told.isEmpty()) {
      return loose.isEmpty()
          ? Sentence.EMPTY
          : words.say(
              "What is missing is something that keeps {1}.", Sentence.join(", and ", loose));
    }
    Sentence any = Sentence.join(", or ", loose);
    if (!told.stream().allMatch(orders::isKept)) {
      return loose.isEmpty() ? Sentence.EMPTY : words.say("Nor does anything keep {1}.", any);
    }
    return loose.isEmpty()
        ? Sentence.of(
            "But that is not enough, since no order in the other threads pairs up with it.")
        : words.say("But that is not enough, since nothing keeps {1}.", any);
  }

  /** What an event's kind and mode promise in C, C++ and Rust, whatever the program. */
  static Sentence promise(Wording words, int event) {
    Execution execution = words.execution();
    Mode mode = execution.mode(event);
    String promise =
        switch (execution.role(event)) {
          case LOCK -> "lets its thread see what was done before that mutex was last unlocked";
          case UNLOCK -> "publishes what its thread has done, to whoever takes that mutex next";
          case SPAWN, START -> "lets the new thread see what its parent has done so far";
          case JOIN, END -> "lets its thread see all that the joined thread did";
          default -> promise(execution.op(event), mode);
        };
    Sentence text = words.say("{1} {2}.", words.described(event), promise);
    return mode == Mode.SC
        ? text.then(
            "It also has a place in the one order of all seq_cst operations, but that helps only where the other threads use seq_cst too.")
        : text;
  }

  private static String promise(Op op, Mode mode) {
    List<String> halves = new ArrayList<>();
    if (mode.releases() && op != Op.R) {
      halves.add(
          "publishes what its thread did before it, to a thread that acquires "
              + (op == Op.F ? "a store made after the fence" : "the value that it writes"));
    }
    if (mode.acquires() && op != Op.W) {
      halves.add(
          "lets what comes after it see what another thread has released, provided that "
              + (op == Op.F ? "a load before the fence" : "it")
              + " reads from that release");
    }
    return halves.isEmpty()
        ? "orders no access to any other location"
        : String.join("; and it ", halves);
  }
}
