package rfx.explain.steps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.Algorithm;
import rfx.check.Definition;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.explain.steps.Frame.Kind;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reasons;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.HappensBefore;
import rfx.model.MemoryModel;
import rfx.model.RfChains;

/** Turns a checker's steps into frames. */
final class Narrator {
  private static final int MOST_THREADS_TAGGED = 8;

  private final Wording words;
  private final Execution execution;
  private final MemoryModel model;
  private final Definition definition;
  private final Script script;
  private final Reasons reasons;
  private final StateTables tables;

  /** Null until they are known, and if the story has no use for them. */
  private @Nullable RfChains chains;

  private @Nullable HappensBefore hb;
  private @Nullable SearchNarrator search;
  private Supplier<List<Table>> state = List::of;
  private boolean cyclic;

  Narrator(Wording words, MemoryModel model, Pseudocode code) {
    this.words = words;
    this.model = model;
    execution = words.execution();
    definition = Definition.of(model, execution);
    script = new Script(code);
    reasons = new Reasons(words);
    tables = new StateTables(words);
  }

  Script tell(Recorder recorder, Verdict verdict) {
    add(
        Kind.START,
        "Does {1} allow this execution? It does if {2}.",
        model.label(),
        definition.condition());
    recorder.steps().forEach(this::tell);
    state = List::of;
    if (!recorder.listening()) {
      add(
          Kind.OMITTED,
          "The run goes on, but only its first steps are kept. Next comes its result.");
    }
    Endings endings = new Endings(words, model);
    if (search == null) {
      endings.add(script, verdict, frame -> frame);
    } else {
      endings.add(script, search.witnessOr(verdict), search::atEnd);
    }
    return script;
  }

  /** The frame is shown over the edges and the state that stand now. */
  private void add(Kind kind, Supplier<Frame> framer) {
    int standing = script.derived().size();
    Supplier<List<Table>> stateNow = state;
    script.add(
        kind,
        () -> {
          Frame frame = framer.get();
          Marks marks = frame.marks().withInferred(script.derived().subList(0, standing));
          return frame
              .withMarks(marks)
              .withState(frame.state().isEmpty() ? stateNow.get() : frame.state());
        });
  }

  private void add(Kind kind, String pattern, Object... values) {
    add(kind, () -> Frame.of(kind, words.say(pattern, values), Marks.NONE));
  }

  private void tell(Step step) {
    if (step instanceof Step.SearchStart start) {
      search = new SearchNarrator(words, start.graph(), script);
    } else if (step instanceof Step.Assume assume) {
      add(Kind.ASSUME, () -> assumed(assume.order()));
    } else if (search != null) {
      search.tell(step);
    } else if (step instanceof Step.Cyclic found) {
      cyclic = true;
      add(Kind.CYCLIC, () -> cyclic(found.cycle()));
    } else if (step instanceof Step.Neighbours pair) {
      add(Kind.KEEP, () -> neighbours(pair));
    } else if (step instanceof Step.Prechecked prechecked) {
      tellPrecheck(prechecked.chains());
    } else if (step instanceof Step.FencesOrdered ordered) {
      add(Kind.FENCES, () -> fences(ordered.fences()));
    } else if (step instanceof Step.Timestamped timestamped) {
      hb = timestamped.hb();
      add(Kind.TIMESTAMPS, () -> timestamps(timestamped.hb()));
    } else if (step instanceof Step.Visit visit) {
      HappensBefore clocks = Objects.requireNonNull(hb);
      state = () -> tables.ofVisit(visit, clocks, chains);
      add(Kind.VISIT, () -> visit(visit));
    } else if (step instanceof Step.Advance advance) {
      state = () -> tables.ofAdvance(advance, chains);
      add(execution.reads(advance.event()) ? Kind.VISIT : Kind.WRITE, () -> advance(advance));
    } else {
      tellInference(step);
    }
  }

  private void tellInference(Step step) {
    if (step instanceof Step.Harmless harmless) {
      add(Kind.SKIP, () -> harmless(harmless));
    } else if (step instanceof Step.Infer infer) {
      boolean fresh = script.derive(new Link(Relation.MO, infer.from(), infer.to()), infer.why());
      add(fresh ? Kind.INFER : Kind.SKIP, () -> inferred(infer, fresh));
    } else if (step instanceof Step.Force force && script.derive(force.link(), force.why())) {
      state = List::of;
      add(
          Kind.FORCE,
          () -> derived(Kind.FORCE, force.why().get()).with("rel", force.link().relation().id()));
    } else if (step instanceof Step.Acyclic) {
      state = List::of;
      String pattern =
          script.derived().isEmpty()
              ? "No read forces an {1} edge, and the writes close no cycle."
              : "Every read has had its turn, and the {1} edges close no cycle.";
      add(Kind.ACYCLIC, pattern, Relation.MO);
    }
  }

  private void tellPrecheck(RfChains found) {
    String rmws = execution.count(Op.RMW) > 1 ? ", and no two RMWs read from the same write" : "";
    String pattern =
        cyclic
            ? "No read happens before the write that it reads."
            : "{1} and {2} form no cycle{3}.";
    add(Kind.PRECHECK, pattern, Relation.PO, Relation.RF, rmws);
    if (definition.hasMo()
        && definition.algorithm() != Algorithm.INTERLEAVING_SEARCH
        && execution.count(Op.RMW) > 0) {
      chains = found;
      add(Kind.CHAINS, () -> chains(found));
    }
  }

  private Frame assumed(Pair order) {
    String aim =
        model.family() == MemoryModel.Family.PROCESSOR ? "avoid a cycle" : "keep psc acyclic";
    Sentence text =
        words.say("To {1}, the search puts {2} before {3}.", aim, order.from(), order.to());
    List<Link> edge = List.of(new Link(Relation.MO, order.from(), order.to()));
    return Frame.of(Kind.ASSUME, text, Marks.NONE.withChosen(edge).lighting(edge));
  }

  private Frame cyclic(List<Edge> cycle) {
    Sentence text =
        words.say(
            "{1} and {2} form the cycle {3}. Whether {4} allows that depends on what keeps each thread in order.",
            Relation.PO, Relation.RF, words.path(cycle), model.label());
    return Frame.of(
        Kind.CYCLIC, text, Marks.NONE.lighting(cycle.stream().map(Edge::link).toList()));
  }

  private Frame neighbours(Step.Neighbours step) {
    Pair pair = new Pair(step.first(), step.second());
    List<Edge> path = step.why().get();
    List<Link> links =
        path.isEmpty()
            ? List.of(new Link(Relation.PO, pair.from(), pair.to()))
            : path.stream().map(Edge::link).toList();
    Sentence text =
        path.isEmpty()
            ? words.say(definition.processor().orElseThrow().whyNotKept(execution, pair))
            : Sentence.join(" ", path.stream().map(reasons::why).toList());
    Marks marks = Marks.NONE.lighting(links).withEvents(List.of(pair.from(), pair.to()));
    return Frame.of(Kind.KEEP, text, marks)
        .with("from", execution.name(pair.from()))
        .with("to", execution.name(pair.to()))
        .with("order", path.isEmpty() ? "free" : "kept");
  }

  private Frame chains(RfChains found) {
    List<Link> links = new ArrayList<>();
    List<Integer> members = new ArrayList<>();
    for (int event = 0; event < execution.size() && links.size() < Table.MOST_ROWS; event++) {
      if (execution.op(event) == Op.RMW) {
        links.add(new Link(Relation.RF, execution.writerOf(event), event));
        members.addAll(List.of(execution.writerOf(event), event));
      }
    }
    String pattern =
        "An RMW comes right after its writer in {1}, so the RMWs below a write form an rf-chain that no other write can enter.";
    return Frame.of(Kind.CHAINS, words.say(pattern, Relation.MO), Marks.NONE.lighting(links))
        .withState(List.of(tables.ofChains(members, found)));
  }

  private Frame fences(List<Integer> fences) {
    Sentence text =
        words.say(
            "The sc fences need an order in which each synchronises with the next. This one works: {1}.",
            words.order(fences.stream().mapToInt(Integer::intValue).toArray()));
    return Frame.of(Kind.FENCES, text, Marks.NONE.lighting(Endings.linksOf(fences)));
  }

  private Frame timestamps(HappensBefore clocks) {
    Map<Integer, String> tags = new HashMap<>();
    if (execution.threadCount() <= MOST_THREADS_TAGGED) {
      for (int event = 0; event < Math.min(execution.size(), 5 * Table.MOST_ROWS); event++) {
        tags.put(event, StateTables.clockText(clocks, event));
      }
    }
    String text =
        "Each event gets a timestamp: for every thread, how many of its events happen before this one, or are this one.";
    return Frame.of(Kind.TIMESTAMPS, Sentence.of(text), Marks.NONE.withTags(tags))
        .withState(List.of(tables.ofClocks(clocks)));
  }

  private Frame visit(Step.Visit visit) {
    int read = visit.read();
    int writer = execution.writerOf(read);
    Stream<Integer> reads =
        visit.lastReads().stream().filter(earlier -> execution.op(earlier) == Op.R);
    List<Integer> seen =
        Stream.concat(visit.lastWrites().stream(), reads.map(execution::writerOf))
            .filter(write -> write != writer && !execution.isInit(write))
            .distinct()
            .toList();
    String pattern =
        seen.isEmpty()
            ? "{1} reads from {2}, and has seen no other write to {1.location} that matters."
            : "{1} reads from {2}, but it has also seen {3}.";
    Sentence text = words.say(pattern, read, writer, words.names(seen));
    return Frame.of(Kind.VISIT, text, reading(read, seen)).with("read", execution.name(read));
  }

  private Marks reading(int read, List<Integer> seen) {
    int writer = execution.writerOf(read);
    Map<Integer, String> roles = new HashMap<>();
    seen.forEach(write -> roles.put(write, "w′"));
    roles.put(writer, "w");
    roles.put(read, "r");
    return Marks.NONE
        .lighting(List.of(new Link(Relation.RF, writer, read)))
        .withEvents(roles.keySet())
        .withTags(roles);
  }

  private Frame advance(Step.Advance step) {
    int event = step.event();
    if (!execution.reads(event)) {
      String pattern = "{1} is now the latest write to {1.location} that thread {1.thread} knows.";
      return Frame.of(
          Kind.WRITE,
          words.say(pattern, event),
          Marks.NONE.lighting(List.of()).withEvents(List.of(event)));
    }
    int writer = execution.writerOf(event);
    String pattern =
        step.before() == writer
            ? "{1} reads from {2}, which is the latest write to {1.location} that its thread knows."
            : "{1} reads from {2}, and the latest write to {1.location} that its thread knows is {3}.";
    Marks marks =
        reading(event, execution.isInit(step.before()) ? List.of() : List.of(step.before()));
    return Frame.of(Kind.VISIT, words.say(pattern, event, writer, step.before()), marks);
  }

  private Frame harmless(Step.Harmless step) {
    String pattern =
        definition.hasMo()
            ? "{1} is above {2} in its own rf-chain, so it needs no new edge."
            : "{2} does not happen before {1}, so {3} may still read from it.";
    Sentence text = words.say(pattern, step.seen(), execution.writerOf(step.read()), step.read());
    return Frame.of(Kind.SKIP, text, reading(step.read(), List.of(step.seen())));
  }

  private Frame inferred(Step.Infer step, boolean fresh) {
    Frame frame = derived(fresh ? Kind.INFER : Kind.SKIP, step.why().get());
    Marks triplet = reading(step.read(), List.of(step.from()));
    String again = "{1} also forces {2} before {3}, but that edge is there already.";
    return frame
        .with("read", execution.name(step.read()))
        .withMarks(frame.marks().withEvents(triplet.events()).withTags(triplet.tags()))
        .withText(fresh ? frame.text() : words.say(again, step.read(), step.from(), step.to()));
  }

  private Frame derived(Kind kind, Edge edge) {
    return Frame.of(kind, reasons.why(edge), reasons.lighting(List.of(edge)))
        .withDetails(reasons.linesBelow(edge))
        .with("from", execution.name(edge.from()))
        .with("to", execution.name(edge.to()));
  }
}
