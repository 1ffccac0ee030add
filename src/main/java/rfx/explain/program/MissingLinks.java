package rfx.explain.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.check.Algorithm;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Refutation;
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
    Optional<Reordering> reordering =
        Reordering.of(execution, model, Checkers.check(execution, model, Run.OPTIONS));
    return new Told(
        "The processor can let a thread's accesses take effect out of order.",
        reordering
            .map(found -> words.say("{1}.", found.clause(words)))
            .orElse(words.say("{1} does not keep these accesses in order.", model.label())),
        reordering.stream()
            .flatMap(found -> found.pairs().stream())
            .map(pair -> new Link(Relation.PO, pair.from(), pair.to()))
            .toList());
  }

  private Told unsynchronised(WeakLink.Unsynchronised loose) {
    List<Sentence> sentences =
        new ArrayList<>(loose.reads().stream().limit(MOST_NAMED).map(this::tell).toList());
    sentences.add(
        Sentence.of(
            loose.buffersLoads()
                ? "So a store can be seen before an earlier load of its thread has read anything, which is called load buffering."
                : "So the reading thread need not see what the other did earlier."));
    return new Told(
        loose.buffersLoads()
            ? "A store can take effect before an earlier load of the same thread."
            : "The threads do not synchronise, so one can see another's later write and still miss an earlier one.",
        Sentence.join(" ", sentences),
        ReadChains.drawn(loose.reads().stream().map(WeakLink.Handover::rf).toList()));
  }

  private Told withoutSingleOrder(WeakLink.NoSingleOrder link) {
    Sentence pairs =
        Sentence.join(
            ", and ",
            link.order().stream()
                .limit(MOST_NAMED)
                .map(edge -> words.say("{1} before {2}", edge.from(), edge.to()))
                .toList());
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

  /** The same for an rf edge of a path. */
  Sentence unsynchronised(Edge rf, List<Edge> path) {
    return tell(WeakLink.Handover.of(execution, rf, path));
  }

  /** "Line 9 reads flag from line 5, but line 5 is relaxed, so they do not synchronise." */
  private Sentence tell(WeakLink.Handover handover) {
    Edge rf = handover.rf();
    int write = rf.from();
    int read = rf.to();
    if (words.isInside(read)) {
      return words.say("{1} comes after {2}, but does not synchronise with it.", read, write);
    }
    Sentence reading =
        rf.support().isEmpty()
            ? words.say("{1} reads {1.location} from {2}", read, write)
            : words.say(
                "{1} reads {1.location} from {2} by way of {3}",
                read, write, words.names(rf.support().stream().skip(1).map(Edge::from).toList()));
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
    return words.say(
        "{1} is {2} rather than {3}",
        words.again(access, writes ? "the writer" : "the reader"),
        mode.longName(),
        needed.longName());
  }
}
