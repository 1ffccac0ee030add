package rfx.explain.program;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rfx.check.Algorithm;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Refutation;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reordering;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.reason.NearestPath;
import rfx.reason.ReadChains;
import rfx.reason.Slice;
import rfx.reason.WeakLink;

/** Words the link of a cycle or a path that a model does not enforce. */
final class MissingLinks {
  private static final int MOST_NAMED = 3;

  /**
   * A sentence or two, and the edges that they are about.
   *
   * @param point the same in everyday words, naming no event; may be empty
   */
  record Told(String point, Sentence text, List<Link> links) {}

  private final Wording words;
  private final Execution execution;
  private final MemoryModel model;

  MissingLinks(Wording words, MemoryModel model) {
    this.words = words;
    this.model = model;
    execution = words.execution();
  }

  /** Why the model allows an execution although no interleaving can have this cycle. */
  Told in(Slice slice, Refutation.Cycle cycle) {
    if (Definition.of(model, execution).algorithm() == Algorithm.OWN_CHECKS) {
      return new Told(
          "", words.say("No check of {1} fails on this cycle.", model.label()), List.of());
    }
    if (model.family() == MemoryModel.Family.PROCESSOR) {
      return reordered();
    }
    WeakLink link = WeakLink.of(slice, model, cycle.edges());
    return link instanceof WeakLink.Unsynchronised loose
        ? unsynchronised(loose)
        : withoutSingleOrder((WeakLink.NoSingleOrder) link);
  }

  private Told reordered() {
    String point = "The processor can let a thread's accesses take effect out of order.";
    Reordering found =
        Reordering.of(execution, model, Checkers.check(execution, model, Run.OPTIONS)).orElse(null);
    if (found == null) {
      return new Told(
          point, words.say("{1} does not keep these accesses in order.", model.label()), List.of());
    }
    List<Link> links =
        found.pairs().stream().map(pair -> new Link(Relation.PO, pair.from(), pair.to())).toList();
    return new Told(point, words.say("{1}.", found.clause(words)), links);
  }

  private Told unsynchronised(WeakLink.Unsynchronised loose) {
    Sentence reads =
        Sentence.join(" ", loose.reads().stream().limit(MOST_NAMED).map(this::tell).toList());
    List<Link> links = ReadChains.drawn(loose.reads().stream().map(WeakLink.Handover::rf).toList());
    return loose.buffersLoads()
        ? new Told(
            "A store can take effect before an earlier load of the same thread.",
            reads.then(
                "So a store can be seen before an earlier load of its thread has read anything, which is called load buffering."),
            links)
        : new Told(
            "The threads do not synchronise, so one can see another's later write and still miss an earlier one.",
            reads.then("So the reading thread need not see what the other did earlier."),
            links);
  }

  private Told withoutSingleOrder(WeakLink.NoSingleOrder link) {
    Sentence pairs = words.orders(link.order().stream().limit(MOST_NAMED).toList(), ", and ");
    Sentence opening =
        link.order().isEmpty()
            ? Sentence.of(
                "To rule it out, all threads would have to agree on one order of these accesses.")
            : words.say("To rule it out, every thread would have to see {1}.", pairs);
    Sentence reason =
        model.family() != MemoryModel.Family.LANGUAGE
            ? words.say(
                "{1} has no single order of accesses to different locations, so threads may disagree.",
                model.label())
            : words.say(
                "Release and acquire do not promise that: they order only what lies before a store and after a load that reads it. Only seq_cst operations share one order{1}.",
                notSeqCst(link));
    return new Told(
        "Threads need not see one another's accesses in the same order.",
        opening.then(reason),
        link.order().stream().map(Edge::link).toList());
  }

  private Sentence notSeqCst(WeakLink.NoSingleOrder link) {
    List<Integer> weak = link.weak();
    if (weak.isEmpty()) {
      return Sentence.EMPTY;
    }
    boolean none =
        weak.size() > 2
            && link.order().stream()
                .allMatch(edge -> weak.contains(edge.from()) && weak.contains(edge.to()));
    return none
        ? Sentence.of(", and none of these accesses is seq_cst")
        : words.say(
            ", and {1} {2} not seq_cst", words.names(weak), weak.size() == 1 ? "is" : "are");
  }

  /** Why the rf edges of a path do not synchronise. */
  Sentence breaksOf(NearestPath path) {
    Stream<WeakLink.Handover> breaks =
        path.breaks().stream().map(rf -> WeakLink.Handover.of(execution, rf, path.edges()));
    return Sentence.join(" ", breaks.limit(MOST_NAMED).map(this::tell).toList());
  }

  static Marks lighting(Marks marks, NearestPath path) {
    return marks.lighting(ReadChains.drawn(path.breaks()), ReadChains.drawn(path.edges()));
  }

  /** "Line 9 reads flag from line 5, but line 5 is relaxed, so they do not synchronise." */
  private Sentence tell(WeakLink.Handover handover) {
    Edge rf = handover.rf();
    int write = rf.from();
    int read = rf.to();
    if (words.isInside(read)) {
      return words.say("{1} comes after {2}, but does not synchronise with it.", read, write);
    }
    Sentence reading = words.say("{1} reads {1.location} from {2}", read, write);
    if (!rf.support().isEmpty()) {
      List<Integer> updates = rf.support().stream().skip(1).map(Edge::from).toList();
      reading = words.say("{1} by way of {2}", reading, words.names(updates));
    }
    if (!model.readsModes()) {
      return words.say("{1}, but under {2} they do not synchronise.", reading, model.label());
    }
    List<Sentence> weak = new ArrayList<>();
    List<Sentence> misplaced = new ArrayList<>();
    for (WeakLink.End end : List.of(handover.writer(), handover.reader())) {
      if (!end.holds() && end.fence().isPresent()) {
        misplaced.add(misplaced(end, end.access() == write));
      } else if (!end.holds()) {
        weak.add(tooWeak(end.access(), end.access() == write));
      }
    }
    Sentence fences = Sentence.join("; also, ", misplaced);
    if (weak.isEmpty()) {
      return misplaced.isEmpty()
          ? words.say("{1}, but that does not order the accesses around them.", reading)
          : words.say("{1}, but {2}.", reading, fences);
    }
    Sentence lack =
        weak.size() == 2 && execution.mode(write) == execution.mode(read)
            ? words.say("both are {1}", execution.mode(write).longName())
            : Sentence.listing(weak);
    Sentence text = words.say("{1}, but {2}, so they do not synchronise.", reading, lack);
    return misplaced.isEmpty() ? text : text.then(words.say("Also, {1}.", fences));
  }

  private Sentence misplaced(WeakLink.End end, boolean writes) {
    return words.say(
        writes
            ? "{1} releases only what comes before it, and {2} comes after it"
            : "{1} holds back only what comes after it, and {2} comes before it",
        words.described(end.fence().orElseThrow()),
        end.guarded());
  }

  private Sentence tooWeak(int access, boolean writes) {
    Mode mode = execution.mode(access);
    Mode needed = mode.acquires() || mode.releases() ? Mode.ACQ_REL : writes ? Mode.REL : Mode.ACQ;
    Sentence name = words.again(access, writes ? "the writer" : "the reader");
    return words.say("{1} is {2} rather than {3}", name, mode.longName(), needed.longName());
  }
}
