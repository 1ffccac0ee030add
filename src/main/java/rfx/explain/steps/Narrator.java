package rfx.explain.steps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
    add(Kind.START, marks -> Frame.of(Kind.START, opening(), marks));
    recorder.steps().forEach(this::tell);
    state = List::of;
    if (!recorder.listening()) {
      Sentence text =
          Sentence.of("The run goes on, but only its first steps are kept. Next comes its result.");
      add(Kind.OMITTED, marks -> Frame.of(Kind.OMITTED, text, marks));
    }
    Endings endings = new Endings(words, model);
    if (search == null) {
      endings.add(script, verdict, frame -> frame);
    } else {
      endings.add(script, search.witnessOr(verdict), search::atEnd);
    }
    return script;
  }

  private Sentence opening() {
    return words.say(
        "Does {1} allow this execution? It does if {2}.", model.label(), definition.condition());
  }

  /** Builds a frame on the edges that stand when it is added. */
  private interface Framer {
    Frame frame(Marks standing);
  }

  private void add(Kind kind, Framer framer) {
    int standing = script.derived().size();
    Supplier<List<Table>> stateNow = state;
    script.add(
        kind,
        () -> {
          Frame frame =
              framer.frame(Marks.NONE.withInferred(script.derived().subList(0, standing)));
          return frame.state().isEmpty() ? frame.withState(stateNow.get()) : frame;
        });
  }

  private void tell(Step step) {
    if (step instanceof Step.SearchStart start) {
      search = new SearchNarrator(words, start.graph(), script);
    } else if (step instanceof Step.Assume assume) {
      Link link = new Link(Relation.MO, assume.order().from(), assume.order().to());
      Sentence text =
          words.say(
              "To {1}, the search puts {2} before {3}.",
              model.family() == MemoryModel.Family.PROCESSOR ? "avoid a cycle" : "keep psc acyclic",
              link.from(),
              link.to());
      add(
          Kind.ASSUME,
          marks ->
              Frame.of(
                  Kind.ASSUME,
                  text,
                  marks.withChosen(List.of(link)).lighting(List.of(link), List.of())));
    } else if (search != null) {
      search.tell(step);
    } else if (step instanceof Step.Cyclic found) {
      cyclic = true;
      add(Kind.CYCLIC, marks -> cyclic(found.cycle(), marks));
    } else if (step instanceof Step.Neighbours pair) {
      add(Kind.KEEP, marks -> neighbours(pair, marks));
    } else if (step instanceof Step.Prechecked prechecked) {
      tellPrecheck(prechecked.chains());
    } else if (step instanceof Step.FencesOrdered ordered) {
      add(Kind.FENCES, marks -> fences(ordered.fences(), marks));
    } else if (step instanceof Step.Timestamped timestamped) {
      hb = timestamped.hb();
      add(Kind.TIMESTAMPS, marks -> timestamps(timestamped.hb(), marks));
    } else if (step instanceof Step.Visit visit) {
      HappensBefore clocks = Objects.requireNonNull(hb);
      state = () -> tables.ofVisit(visit, clocks, usesChains() ? chains : null);
      add(Kind.VISIT, marks -> visit(visit, marks));
    } else if (step instanceof Step.Advance advance) {
      tellAdvance(advance);
    } else {
      tellInference(step);
    }
  }

  private void tellInference(Step step) {
    if (step instanceof Step.Harmless harmless) {
      add(Kind.SKIP, marks -> harmless(harmless, marks));
    } else if (step instanceof Step.Infer infer) {
      boolean fresh = script.derive(new Link(Relation.MO, infer.from(), infer.to()), infer.why());
      add(fresh ? Kind.INFER : Kind.SKIP, marks -> inferred(infer, fresh, marks));
    } else if (step instanceof Step.Force force && script.derive(force.link(), force.why())) {
      state = List::of;
      add(Kind.FORCE, marks -> derived(Kind.FORCE, force.why().get(), marks));
    } else if (step instanceof Step.Acyclic) {
      state = List::of;
      Sentence text =
          words.say(
              script.derived().isEmpty()
                  ? "No read forces an {1} edge, and the writes close no cycle."
                  : "Every read has had its turn, and the {1} edges close no cycle.",
              Relation.MO);
      add(Kind.ACYCLIC, marks -> Frame.of(Kind.ACYCLIC, text, marks));
    }
  }

  private boolean usesChains() {
    return definition.hasMo()
        && definition.algorithm() != Algorithm.INTERLEAVING_SEARCH
        && execution.count(Op.RMW) > 0;
  }

  private void tellPrecheck(RfChains found) {
    chains = found;
    Sentence text =
        words.say(
            "{1} and {2} form no cycle{3}.",
            Relation.PO,
            Relation.RF,
            execution.count(Op.RMW) > 1 ? ", and no two RMWs read from the same write" : "");
    Sentence told = cyclic ? Sentence.of("No read happens before the write that it reads.") : text;
    add(Kind.PRECHECK, marks -> Frame.of(Kind.PRECHECK, told, marks));
    if (usesChains()) {
      add(Kind.CHAINS, marks -> chains(found, marks));
    }
  }

  private Frame cyclic(List<Edge> cycle, Marks marks) {
    Sentence text =
        words.say(
            "{1} and {2} form the cycle {3}. Whether {4} allows that depends on what keeps each thread in order.",
            Relation.PO, Relation.RF, words.path(cycle), model.label());
    return Frame.of(
        Kind.CYCLIC, text, marks.lighting(cycle.stream().map(Edge::link).toList(), List.of()));
  }

  private Frame neighbours(Step.Neighbours pair, Marks marks) {
    List<Edge> path = pair.why().get();
    List<Link> links =
        path.isEmpty()
            ? List.of(new Link(Relation.PO, pair.first(), pair.second()))
            : path.stream().map(Edge::link).toList();
    Sentence text =
        path.isEmpty()
            ? words.say(
                definition
                    .processor()
                    .orElseThrow()
                    .whyNotKept(execution, new Pair(pair.first(), pair.second())))
            : Sentence.join(" ", path.stream().map(reasons::why).toList());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("from", execution.name(pair.first()));
    facts.put("to", execution.name(pair.second()));
    facts.put("order", path.isEmpty() ? "free" : "kept");
    return Frame.of(
            Kind.KEEP,
            text,
            marks.lighting(links, List.of()).withEvents(List.of(pair.first(), pair.second())))
        .withFacts(facts);
  }

  private Frame chains(RfChains found, Marks marks) {
    List<Link> links = new ArrayList<>();
    List<Integer> members = new ArrayList<>();
    for (int event = 0; event < execution.size() && links.size() < Table.MOST_ROWS; event++) {
      if (execution.op(event) == Op.RMW) {
        links.add(new Link(Relation.RF, execution.writerOf(event), event));
        members.addAll(List.of(execution.writerOf(event), event));
      }
    }
    Sentence text =
        words.say(
            "An RMW comes right after its writer in {1}, so the RMWs below a write form an rf-chain"
                + " that no other write can enter.",
            Relation.MO);
    return Frame.of(Kind.CHAINS, text, marks.lighting(links, List.of()))
        .withState(List.of(tables.ofChains(members, found)));
  }

  private Frame fences(List<Integer> fences, Marks marks) {
    List<Link> links = new ArrayList<>();
    for (int i = 1; i < fences.size(); i++) {
      links.add(new Link(Relation.SW, fences.get(i - 1), fences.get(i)));
    }
    Sentence text =
        words.say(
            "The sc fences need an order in which each synchronises with the next. This one works: {1}.",
            words.order(fences.stream().mapToInt(Integer::intValue).toArray()));
    return Frame.of(Kind.FENCES, text, marks.lighting(links, List.of()));
  }

  private Frame timestamps(HappensBefore clocks, Marks marks) {
    Map<Integer, String> tags = new HashMap<>();
    if (execution.threadCount() <= MOST_THREADS_TAGGED) {
      for (int event = 0; event < Math.min(execution.size(), 5 * Table.MOST_ROWS); event++) {
        tags.put(event, StateTables.clockText(clocks, event));
      }
    }
    Sentence text =
        Sentence.of(
            "Each event gets a timestamp: for every thread, how many of its events happen before"
                + " this one, or are this one.");
    return Frame.of(Kind.TIMESTAMPS, text, marks.withTags(tags))
        .withState(List.of(tables.ofClocks(clocks)));
  }

  private Frame visit(Step.Visit visit, Marks marks) {
    int read = visit.read();
    int writer = execution.writerOf(read);
    List<Integer> seen =
        Stream.concat(
                visit.lastWrites().stream(),
                visit.lastReads().stream()
                    .filter(earlier -> execution.op(earlier) == Op.R)
                    .map(execution::writerOf))
            .filter(write -> write != writer && !execution.isInit(write))
            .distinct()
            .toList();
    Sentence text =
        seen.isEmpty()
            ? words.say(
                "{1} reads from {2}, and has seen no other write to {1.location} that matters.",
                read, writer)
            : words.say(
                "{1} reads from {2}, but it has also seen {3}.", read, writer, words.names(seen));
    return Frame.of(Kind.VISIT, text, reading(read, seen, marks))
        .withFacts(Map.of("read", execution.name(read)));
  }

  private Marks reading(int read, List<Integer> seen, Marks marks) {
    int writer = execution.writerOf(read);
    Map<Integer, String> roles = new HashMap<>();
    seen.forEach(write -> roles.put(write, "w′"));
    roles.put(writer, "w");
    roles.put(read, "r");
    return marks
        .lighting(List.of(new Link(Relation.RF, writer, read)), List.of())
        .withEvents(roles.keySet())
        .withTags(roles);
  }

  private void tellAdvance(Step.Advance step) {
    int event = step.event();
    state = () -> tables.ofAdvance(step, usesChains() ? chains : null);
    if (!execution.reads(event)) {
      add(
          Kind.WRITE,
          marks ->
              Frame.of(
                  Kind.WRITE,
                  words.say(
                      "{1} is now the latest write to {1.location} that thread {1.thread} knows.",
                      event),
                  marks.lighting(List.of(), List.of()).withEvents(List.of(event))));
      return;
    }
    boolean same = step.before() == execution.writerOf(event);
    add(
        Kind.VISIT,
        marks ->
            Frame.of(
                Kind.VISIT,
                words.say(
                    "{1} reads from {2}, {3} the latest write to {1.location} that its thread knows{4}.",
                    event,
                    execution.writerOf(event),
                    same ? "which is" : "and",
                    same ? Sentence.EMPTY : words.say(" is {1}", step.before())),
                reading(
                    event,
                    same || execution.isInit(step.before()) ? List.of() : List.of(step.before()),
                    marks)));
  }

  private Frame harmless(Step.Harmless step, Marks marks) {
    int writer = execution.writerOf(step.read());
    Sentence text =
        !definition.hasMo()
            ? words.say(
                "{1} does not happen before {2}, so {3} may still read from it.",
                writer, step.seen(), step.read())
            : words.say(
                "{1} is above {2} in its own rf-chain, so it needs no new edge.",
                step.seen(), writer);
    return Frame.of(Kind.SKIP, text, reading(step.read(), List.of(step.seen()), marks));
  }

  private Frame inferred(Step.Infer step, boolean fresh, Marks marks) {
    Frame frame = derived(fresh ? Kind.INFER : Kind.SKIP, step.why().get(), marks);
    Map<String, String> facts = new LinkedHashMap<>(frame.facts());
    facts.put("read", execution.name(step.read()));
    Marks triplet = reading(step.read(), List.of(step.from()), marks);
    frame =
        frame
            .withFacts(facts)
            .withMarks(frame.marks().withEvents(triplet.events()).withTags(triplet.tags()));
    return fresh
        ? frame
        : frame.withText(
            words.say(
                "{1} also forces {2} before {3}, but that edge is there already.",
                step.read(), step.from(), step.to()));
  }

  private Frame derived(Kind kind, Edge edge, Marks marks) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("from", execution.name(edge.from()));
    facts.put("to", execution.name(edge.to()));
    if (kind == Kind.FORCE) {
      facts.put("rel", edge.relation().id());
    }
    return Frame.of(
            kind, reasons.why(edge), marks.lighting(List.of(edge.link()), reasons.groundsOf(edge)))
        .withDetails(reasons.linesBelow(edge))
        .withFacts(facts);
  }
}
