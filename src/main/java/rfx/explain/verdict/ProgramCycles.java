package rfx.explain.verdict;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import rfx.check.Refutation;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.model.Axiom;
import rfx.model.Edge;
import rfx.model.Edge.Basis;
import rfx.model.MemoryModel;
import rfx.reason.Interleaving;

/** Tells a cycle in the terms of the program: its lines, its values and its memory orders. */
public final class ProgramCycles {
  private final Wording words;
  private final Execution execution;
  private final MemoryModel model;
  private final List<Link> told;

  public ProgramCycles(Wording words, MemoryModel model) {
    this(words, model, List.of());
  }

  /** For a reader who has just been told of some rf edges. */
  public ProgramCycles(Wording words, MemoryModel model, List<Link> told) {
    this.told = told;
    this.words = words;
    this.model = model;
    execution = words.execution();
  }

  /** Why one event happens before another. */
  public Sentence happensBefore(Edge hb) {
    return words.say("{1}. So {2} happens before {3}.", synchronisation(hb), hb.from(), hb.to());
  }

  /** Such a cycle is told as a read that comes too late for its value; any other, edge by edge. */
  static boolean isStaleRead(Refutation.Cycle cycle) {
    return cycle.axiom() == Axiom.READ_COHERENCE || cycle.axiom() == Axiom.WEAK_READ_COHERENCE;
  }

  public Sentence tell(Refutation.Cycle cycle) {
    List<Edge> edges = cycle.edges();
    Edge last = edges.get(edges.size() - 1);
    if (last.basis() == Basis.SHARED_WRITER) {
      return rivals(last.to(), last.from());
    }
    if (isStaleRead(cycle)) {
      return staleRead(edges, last);
    }
    List<Sentence> sentences = new ArrayList<>();
    Deque<Edge> rest = new ArrayDeque<>(edges);
    while (!rest.isEmpty()) {
      Edge edge = rest.pop();
      sentences.add(edge.holdsAThread() ? new Reasons(words).why(edge) : sentence(edge, rest));
    }
    return Sentence.join(" ", sentences).then(conclusion(cycle));
  }

  private Sentence rivals(int one, int other) {
    if (execution.role(one) == Role.LOCK) {
      return words.say(
          "{1} and {2} would both get {1.location} at once. But only one thread can hold a mutex.",
          one, other);
    }
    String pattern =
        words.isInside(one)
            ? "{1} and {2} would each have to go first, which the library never allows."
            : "{1} and {2} would both replace {3}. But a read-modify-write is atomic, so only one of them can.";
    return words.say(pattern, one, other, read(other));
  }

  /** Tells an edge, and takes from the rest those that fit into the same sentence. */
  private Sentence sentence(Edge edge, Deque<Edge> rest) {
    Sentence text = clause(edge);
    Edge last = edge;
    Edge next = rest.peek();
    if (edge.relation() == Relation.RF
        && next != null
        && isWithinThread(next)
        && !next.holdsAThread()) {
      // A read and what follows it share their subject.
      last = rest.pop();
      text = words.say("{1}, and comes before {2}", text, fenceOrLine(last.to()));
    }
    Edge fr = rest.peek();
    if (fr != null
        && fr.relation() == Relation.FR
        && !words.isInside(fr.from())
        && (isWithinThread(last) || last.relation() == Relation.HB)) {
      rest.pop();
      return words.say(
          "{1}, which reads {2} before {3} overwrites it.", text, read(fr.from()), fr.to());
    }
    return words.say("{1}.", text);
  }

  private Sentence staleRead(List<Edge> edges, Edge fr) {
    int read = fr.from();
    Edge order = edges.get(edges.size() - 2);
    if (words.isInside(read)) {
      Sentence miss = words.say("{1} cannot miss what {2} has done", read, fr.to());
      return isWithinThread(order)
          ? words.say("{1}.", miss)
          : words.say("{1}. So {2}.", synchronisation(order), miss);
    }
    Sentence seen =
        edges.size() == 2
            ? words.name(fr.to())
            : words.say("{1}, which has already read {2},", order.from(), read(order.from()));
    // Program order needs no argument.
    boolean plain =
        Interleaving.unfolded(fr.support()).stream()
            .allMatch(edge -> edge.relation() == Relation.PO);
    Sentence stale =
        plain && !execution.isInit(fr.via())
            ? words.say("the older {1}", cell(fr.via()))
            : read(read);
    Sentence sentence =
        isWithinThread(order)
            ? words.say("{1} comes before {2}, which therefore cannot read {3}.", seen, read, stale)
            : words.say(
                "{1}. So {2} happens before {3}, which therefore cannot read {4}.",
                synchronisation(order), seen, read, stale);
    if (plain || execution.isInit(fr.via())) {
      return sentence;
    }
    List<Sentence> why = new ArrayList<>();
    for (Edge edge : fr.support()) {
      boolean replaces = edge.relation() == Relation.RF && execution.writes(edge.to());
      why.add(
          replaces
              ? words.say("{1} replaces what {2} wrote", edge.to(), edge.from())
              : clause(edge));
    }
    return sentence.then(
        words.say(
            "That value, from {1}, is the older one: {2}.", fr.via(), Sentence.join("; ", why)));
  }

  private boolean isWithinThread(Edge edge) {
    return edge.relation() == Relation.PO && execution.isPoBefore(edge.from(), edge.to());
  }

  /** The hops of an hb edge from thread to thread. */
  private Sentence synchronisation(Edge hb) {
    List<Edge> path = hb.relation() == Relation.HB ? hb.support() : List.of(hb);
    return Sentence.join(
        "; and ", path.stream().filter(edge -> !isWithinThread(edge)).map(this::clause).toList());
  }

  private Sentence clause(Edge edge) {
    int from = edge.from();
    int to = edge.to();
    return switch (edge.relation()) {
      case PO ->
          execution.isPoBefore(from, to)
              ? words.say("{1} comes before {2}", fenceOrLine(from), fenceOrLine(to))
              : execution.role(to) == Role.JOIN
                  ? words.say("{1} waits for {2.thread} to end", to, from)
                  : words.say("{1} starts {2.thread}", from, to);
      case RF ->
          words.isInside(to)
              ? words.say("{1} sees what {2} has done", to, from)
              : words.say("{1} reads {2} from {3}", to, cell(from), from);
      case SW -> sync(edge);
      case HB -> {
        if (edge.basis() == Basis.INIT_FIRST) {
          yield words.say("{1} comes before everything", from);
        }
        Sentence hops = synchronisation(edge);
        yield hops.parts().isEmpty()
            ? words.say("{1} comes before {2}", fenceOrLine(from), fenceOrLine(to))
            : words.say(
                "{1}; hence {2} happens before {3}", hops, fenceOrLine(from), fenceOrLine(to));
      }
      case FR ->
          words.isInside(from)
              ? words.say("{1} misses what {2} does", from, to)
              : words.say("{1} reads {2} before {3} overwrites it", from, read(from), to);
      case MO ->
          words.isInside(to) ? words.say("{1} takes effect before {2}", from, to) : order(edge);
      case DATA, ADDR, CTRL -> words.say("{1} depends on the value that {2} reads", to, from);
    };
  }

  private Sentence sync(Edge edge) {
    int from = edge.from();
    int to = edge.to();
    Link rf =
        edge.support().stream()
            .filter(hop -> hop.relation() == Relation.RF)
            .reduce((earlier, later) -> later)
            .map(Edge::link)
            .orElse(null);
    boolean direct = edge.support().size() == 1;
    boolean unlocks = execution.role(from) == Role.UNLOCK;
    if (rf != null && words.isInside(rf.to())) {
      return words.say("{1} synchronises with {2}", words.described(from), words.described(to));
    }
    if (rf == null || (told.contains(rf) && !direct)) {
      return words.say(
          "{1} then synchronises with {2}", words.described(from), words.described(to));
    }
    if (told.contains(rf)) {
      return Sentence.of(
          !model.readsModes() || unlocks
              ? "the two synchronise"
              : "an acquire reads from a release, so the two synchronise");
    }
    if (direct) {
      return unlocks
          ? words.say("{1} takes {1.location} after {2}, so they synchronise", to, from)
          : words.say(
              "{1} reads {2} from {3}, so they synchronise",
              withMode(to), cell(from), withMode(from));
    }
    return words.say(
        "{1} reads {2} from {3}, which makes {4} synchronise with {5}",
        rf.to(), cell(rf.from()), rf.from(), words.described(from), words.described(to));
  }

  /** Some models synchronise whatever the modes are. */
  private Sentence withMode(int event) {
    return model.readsModes() ? words.described(event) : words.name(event);
  }

  private Sentence order(Edge edge) {
    int from = edge.from();
    int to = edge.to();
    return switch (edge.basis()) {
      case DRAWN ->
          words.say("{1} is the last write to {1.location}, so it comes after {2}", to, from);
      case SEEN ->
          words.say(
              "{1} writes {2.location} before {2} does, since {3} comes after it and still reads {4}",
              from, to, edge.via(), read(edge.via()));
      case CHAIN ->
          words.say(
              "{1} writes {2.location} before {2} does, since nothing comes between a read-modify-write and its source",
              from, to);
      default -> words.say("{1} writes {2.location} before {2} does", from, to);
    };
  }

  private Sentence conclusion(Refutation.Cycle cycle) {
    int start = cycle.edges().get(0).from();
    String pattern =
        switch (cycle.axiom()) {
          case PO_RF ->
              isLoadBuffering(cycle.edges())
                  ? "So {1} would come before itself. {2} forbids such a cycle of program order and reads-from, although the C++ standard allows load buffering."
                  : "So {1} would come before itself. The C++ standard forbids this cycle too.";
          case SEQUENTIAL_CONSISTENCY -> "So in an interleaving {1} would come before itself.";
          case CAUSALITY -> "So {1} would happen before itself.";
          case NO_THIN_AIR -> "So what {1} reads would be its own cause: a value out of thin air.";
          case PSC -> "So these seq_cst operations cannot be put in a single order.";
          case STRONG_WRITE_COHERENCE ->
              "So the writes to all locations cannot be put in a single order, as {2} demands.";
          case ATOMICITY ->
              "So a write would come between a read-modify-write and the write that it reads.";
          default ->
              words.isInside(start)
                  ? "So {1} would come before itself."
                  : "So the writes to {1.location} cannot be put in any order.";
        };
    boolean ofProcessor = cycle.axiom().isAProcessorsOrder();
    return words.say(
        ofProcessor ? "So on {2}, {1} would take effect before itself." : pattern,
        start,
        model.label());
  }

  /**
   * Whether C++ allows a cycle of po and rf. It does not on one location, nor if all rf edges but
   * at most one synchronise, since then a read happens before its writer.
   */
  private boolean isLoadBuffering(List<Edge> cycle) {
    List<Edge> reads = cycle.stream().filter(edge -> edge.relation() == Relation.RF).toList();
    long loose =
        reads.stream()
            .filter(rf -> !execution.isPoBefore(rf.from(), rf.to()))
            .filter(
                rf -> !execution.mode(rf.from()).releases() || !execution.mode(rf.to()).acquires())
            .count();
    return loose > 1
        && reads.stream().anyMatch(rf -> !execution.sameLocation(rf.to(), reads.get(0).to()))
        && cycle.stream()
            .anyMatch(edge -> execution.threadOf(edge.from()) != execution.threadOf(edge.to()));
  }

  private Sentence fenceOrLine(int event) {
    return execution.op(event) == Op.F ? words.described(event) : words.name(event);
  }

  /** What a read sees: "x = 1", or where that varies, "x from line 4". */
  private Sentence read(int read) {
    int writer = execution.writerOf(read);
    return execution.value(writer).isEmpty()
        ? words.say("the {1.location} of {2}", read, writer)
        : cell(writer);
  }

  /** What a write stores: "x = 1", or where that varies, "x". */
  private Sentence cell(int write) {
    String value = execution.value(write);
    return words.say("{1.location}{2}", write, value.isEmpty() ? "" : " = " + value);
  }
}
