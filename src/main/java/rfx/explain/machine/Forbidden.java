package rfx.explain.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rfx.check.Verdict;
import rfx.check.cat.evidence.CatRefutation;
import rfx.check.cat.evidence.Failure;
import rfx.check.cat.evidence.Hop;
import rfx.check.cat.search.Search;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.program.Explanation;
import rfx.explain.program.Phrases;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Principle;
import rfx.graph.Execution;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.reason.machine.Deadlock;
import rfx.reason.machine.Judged;

/** Says why no execution of a test has an outcome. */
public record Forbidden(Judged.Search search) {
  public static final int MOST_CANDIDATES = 400;
  private static final int MOST_SHOWN = 4;

  /** One way in which a candidate fails: under what it supposes, if it needs cases. */
  private record Case(Judged judged, Failure failure, List<Search.Supposition> supposed) {
    /** Equal for two that have the same cycle through the same instructions. */
    Object reason() {
      Set<Integer> places = new TreeSet<>();
      Hop.unfolded(failure.path()).stream()
          .filter(hop -> !judged.graph().isInit(hop.from()))
          .forEach(hop -> places.add(judged.candidate().spans().get(hop.from()).start()));
      return List.of(failure.check(), places);
    }
  }

  private Program program() {
    return search.program();
  }

  public Explanation of(Proposition outcome) {
    if (search.allowed(Proposition.always(), 1).equals(new Judged.Listing(List.of(), true))) {
      return withoutExecutions();
    }
    Judged.Listing coherent = search.coherent(outcome, MOST_CANDIDATES);
    if (!coherent.all().isEmpty()) {
      int count = coherent.all().size();
      boolean others = search.any(outcome, count + 1).all().size() > count;
      return told(
          coherent,
          "",
          "This outcome",
          others ? " Any other with these values breaks coherence or atomicity." : "");
    }
    Judged.Listing circular = search.fromThinAir(outcome, MOST_CANDIDATES);
    if (!circular.all().isEmpty()) {
      String opening = "Its values would have to come out of thin air. ";
      return circular.all().stream().anyMatch(Judged::isAllowed)
          ? new Explanation(
              opening + "The model has no rule against that here, but rfx never invents a value.",
              List.of())
          : told(circular, opening, "That", "");
    }
    Judged.Listing any = search.any(outcome, MOST_CANDIDATES);
    return any.all().isEmpty()
        ? new Explanation(unreachable(outcome), List.of())
        : told(any, "", "This outcome", "");
  }

  /** Every candidate that would give an outcome, with the reason why it fails. */
  public List<Step> all(Proposition outcome) {
    List<Step> steps = new ArrayList<>();
    Set<String> stated = new HashSet<>();
    List<Judged> candidates = search.any(outcome, MOST_CANDIDATES).all();
    for (int i = 0; i < candidates.size(); i++) {
      for (Case each : casesOf(candidates.get(i))) {
        steps.add(step(each, "Candidate " + (i + 1), stated));
      }
    }
    if (candidates.size() == MOST_CANDIDATES) {
      steps.add(Step.remark(0, "More", "There may be more candidates."));
    }
    return steps;
  }

  private String unreachable(Proposition outcome) {
    List<Proposition> parts =
        outcome instanceof Proposition.All all ? all.operands() : List.of(outcome);
    String reason =
        parts.stream()
            .filter(part -> search.any(part, 1).equals(new Judged.Listing(List.of(), true)))
            .findFirst()
            .map(
                part ->
                    part instanceof Proposition.Not not
                        ? "it ends with " + new Phrases(program()).outcome(not.operand())
                        : "nothing gives " + new Phrases(program()).outcome(part))
            .orElse("those values do not come together");
    return "Whichever stores the loads read, " + reason + "." + certainFailures();
  }

  /** The store-conditionals and compare-exchanges that never write. */
  private String certainFailures() {
    Judged.Listing any = search.any(Proposition.always(), MOST_CANDIDATES);
    return any.all().stream()
        .limit(any.complete() ? 1 : 0)
        .flatMap(first -> first.candidate().failed().stream())
        .filter(
            span -> any.all().stream().allMatch(each -> each.candidate().failed().contains(span)))
        .map(span -> " " + Scenes.place(program(), span) + " always fails.")
        .collect(Collectors.joining());
  }

  /** herd7 prints only "States 0" for these. */
  private Explanation withoutExecutions() {
    Judged.Listing any = search.any(Proposition.always(), MOST_CANDIDATES);
    if (any.all().isEmpty()) {
      return new Explanation(
          program().question().filter().equals(Proposition.always())
              ? "No execution runs to its end, so the test has no outcome at all."
              : "No execution passes the test's filter, so it has no outcome at all.",
          List.of());
    }
    if (any.all().stream().allMatch(each -> Deadlock.in(each.graph()).isPresent())) {
      Judged first = any.all().get(0);
      return new Explanation(
          "The test deadlocks, so it has no outcome at all.",
          List.of(deadlock(first, Deadlock.in(first.graph()).orElseThrow())));
    }
    Judged.Listing coherent = search.coherent(Proposition.always(), MOST_CANDIDATES);
    boolean filters = !program().question().filter().equals(Proposition.always());
    return told(
        coherent.all().isEmpty() ? any : coherent,
        filters
            ? "The model allows no execution that passes the filter. "
            : "The model allows no execution that runs to its end, so the test deadlocks. ",
        filters ? "Passing it" : "Ending",
        "");
  }

  private Step deadlock(Judged judged, Deadlock deadlock) {
    Scene scene = Scenes.of(program(), judged, false);
    Sentence text =
        scene
            .words()
            .say(
                switch (deadlock.kind()) {
                  case RELOCK ->
                      "{1.thread} already holds {2.location} from {3}, so {4} waits for ever.";
                  case NEVER_UNLOCKED ->
                      "{1.thread} never unlocks {2.location} after {3}, and neither does the thread of {4}. Whichever comes second waits for ever.";
                  case OWN_GRACE_PERIOD ->
                      "{1.thread} is inside the critical section{2} that {3} begins. So {4} waits for its own thread, for ever.";
                },
                deadlock.holder(),
                deadlock.kind() == Deadlock.Kind.OWN_GRACE_PERIOD ? "" : deadlock.holder(),
                Scenes.instruction(scene, deadlock.holder()),
                Scenes.instruction(scene, deadlock.waiter()));
    return Scenes.step("A deadlock", scene, text, List.of());
  }

  private static List<Case> casesOf(Judged judged) {
    return judged.verdict() instanceof Verdict.Inconsistent forbidden
            && forbidden.reason() instanceof CatRefutation refutation
        ? refutation.branches().stream()
            .map(branch -> new Case(judged, branch.failure().get(), branch.supposed()))
            .toList()
        : List.of();
  }

  /**
   * Candidates that fail in the same way are told once, and the commonest way first. Without an
   * opening, it leads with the point of the rules.
   */
  private Explanation told(Judged.Listing listing, String opening, String subject, String closing) {
    Map<Object, List<Case>> reasons = new LinkedHashMap<>();
    listing.all().stream()
        .flatMap(judged -> casesOf(judged).stream())
        .forEach(
            each -> reasons.computeIfAbsent(each.reason(), key -> new ArrayList<>()).add(each));
    List<Case> ways =
        reasons.values().stream()
            .sorted(Comparator.comparingInt(same -> -same.size()))
            .map(same -> same.get(0))
            .toList();
    if (ways.isEmpty()) {
      return new Explanation("The model allows no execution that gives it.", List.of());
    }
    List<Step> steps = new ArrayList<>();
    Set<String> stated = new HashSet<>();
    for (Case each : ways.subList(0, Math.min(MOST_SHOWN, ways.size()))) {
      steps.add(step(each, ways.size() == 1 ? "" : "Case " + (steps.size() + 1), stated));
    }
    if (ways.size() > MOST_SHOWN || !listing.complete()) {
      steps.add(
          Step.remark(
              0, "The other cases", "The other executions fail too, each on a cycle of its own."));
    }
    List<String> rules = ways.stream().map(each -> each.failure().check()).distinct().toList();
    return new Explanation(
        "%s%s would take an execution that breaks the rule %s.%s"
            .formatted(
                opening.isEmpty() ? pointOf(rules) : opening,
                subject,
                String.join(" or ", rules),
                closing),
        steps);
  }

  /** Empty for a user's model, whose rules may mean anything. */
  private String pointOf(List<String> rules) {
    return rules.stream()
        .filter(rule -> search.model().isBuiltIn())
        .map(
            rule ->
                switch (rule) {
                  case "rcu" -> Principle.GRACE_PERIOD;
                  case "atomicity" -> Principle.ATOMICITY;
                  case "coherence" -> Principle.ONE_LOCATION;
                  default ->
                      search.model().equals(Usual.INTERLEAVING)
                          ? Principle.TURNS
                          : Principle.PROCESSOR;
                })
        .distinct()
        .map(principle -> principle.sentence() + " ")
        .collect(Collectors.joining());
  }

  /** The set has the rules that earlier steps have stated. */
  private Step step(Case each, String label, Set<String> stated) {
    Scene scene = Scenes.of(program(), each.judged(), false);
    Wording words = scene.words();
    Failure failure = each.failure();
    List<Sentence> supposed =
        each.supposed().stream()
            .flatMap(one -> one.pair().stream())
            .map(pair -> words.say("{1} comes before {2}", pair.from(), pair.to()))
            .toList();
    Sentence text =
        Sentence.join(
            " ",
            List.of(
                label.isEmpty() ? Sentence.EMPTY : Sentence.of(label + "."),
                supposed.isEmpty()
                    ? Sentence.EMPTY
                    : words.say("Suppose that {1}.", Sentence.listing(supposed)),
                Sentence.of(
                    ("The rule " + failure.check() + " (" + failure.place().where() + ")")
                        + failure
                            .place()
                            .sentence()
                            .filter(stated::add)
                            .map(says -> " says: " + says)
                            .orElse(" fails.")),
                gracePeriods(words.execution(), failure.path())
                    .map(Sentence::of)
                    .orElse(Sentence.EMPTY),
                failure.path().isEmpty()
                    ? Sentence.EMPTY
                    : Sentence.of(
                        failure.shape() == Failure.Shape.CYCLE
                            ? "Here is the cycle:"
                            : "But here:")));
    List<Line> lines = new Links(words).of(fromFirstEvent(failure));
    return Scenes.step(label.isEmpty() ? "The cycle" : label, scene, text, lines);
  }

  /** A cycle reads best from the top of the first thread. */
  private static List<Hop> fromFirstEvent(Failure failure) {
    List<Hop> path = new ArrayList<>(failure.path());
    if (failure.shape() == Failure.Shape.CYCLE) {
      Hop first = path.stream().min(Comparator.comparingInt(Hop::start)).orElseThrow();
      Collections.rotate(path, -path.indexOf(first));
    }
    return path;
  }

  /** Counts what the rcu-links of a cycle join. */
  private static Optional<String> gracePeriods(Execution graph, List<Hop> path) {
    List<Hop> links = path.stream().flatMap(Forbidden::rcuLinks).toList();
    Set<Integer> ends = new HashSet<>();
    links.forEach(link -> ends.addAll(List.of(link.from(), link.to())));
    long periods = ends.stream().filter(event -> Scenes.isGracePeriod(graph, event)).count();
    // A section of SRCU may end in another thread, and a model may leave out the last link.
    long sections =
        Math.max(
            links.stream().filter(link -> !Scenes.isGracePeriod(graph, link.from())).count(),
            graph.relation("section").stream()
                .filter(section -> ends.contains(section.from()) || ends.contains(section.to()))
                .count());
    return links.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "This one has %s and %s."
                .formatted(
                    Wording.count(periods, "grace period"),
                    Wording.count(sections, "critical section")));
  }

  private static Stream<Hop> rcuLinks(Hop hop) {
    if (hop.name().equals("rcu-link")) {
      return Stream.of(hop);
    }
    return hop.basis() == Hop.Basis.DEFINED
        ? hop.parts().stream().flatMap(Forbidden::rcuLinks)
        : Stream.empty();
  }
}
