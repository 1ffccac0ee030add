package rfx.explain.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Principle;
import rfx.explore.Run;
import rfx.graph.Pair;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reason.Searches;
import rfx.reason.Slice;
import rfx.reason.machine.Deadlock;
import rfx.reason.machine.Judged;
import rfx.reason.machine.JudgedSearch;
import rfx.reason.machine.JudgedSearch.Found;

/** Says why no execution of a test has an outcome. */
public final class Forbidden {
  private static final int MOST_CANDIDATES = 400;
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

  private final Program program;
  private final MemoryModel model;
  private final JudgedSearch search;

  /** The rules that earlier steps have stated. */
  private final Set<String> stated = new HashSet<>();

  public Forbidden(Searches searches) {
    program = searches.program();
    model = searches.model();
    search = new JudgedSearch(searches);
  }

  public Explanation of(Proposition outcome) {
    if (search.allowed(Proposition.always(), 1).provesAbsence()) {
      return withoutExecutions();
    }
    Found coherent = search.coherent(outcome, MOST_CANDIDATES);
    if (!coherent.all().isEmpty()) {
      int count = coherent.all().size();
      boolean others = search.any(outcome, count + 1).all().size() > count;
      String closing = others ? " Any other with these values breaks coherence or atomicity." : "";
      return told(coherent, "", "This outcome", closing);
    }
    Found circular = search.fromThinAir(outcome, MOST_CANDIDATES);
    if (!circular.all().isEmpty()) {
      String opening = "Its values would have to come out of thin air. ";
      return circular.all().stream().anyMatch(Judged::isAllowed)
          ? Explanation.of(
              opening + "The model has no rule against that here, but rfx never invents a value.")
          : told(circular, opening, "That", "");
    }
    Found any = search.any(outcome, MOST_CANDIDATES);
    return any.all().isEmpty()
        ? Explanation.of(
            "Whichever stores the loads read, " + unreachable(outcome) + "." + certainFailures())
        : told(any, "", "This outcome", "");
  }

  /** Every candidate that would give an outcome, with the reason why it fails. */
  public List<Step> all(Proposition outcome) {
    List<Step> steps = new ArrayList<>();
    List<Judged> candidates = search.any(outcome, MOST_CANDIDATES).all();
    for (int i = 0; i < candidates.size(); i++) {
      for (Case each : casesOf(candidates.get(i))) {
        steps.add(step(each, "Candidate " + (i + 1)));
      }
    }
    if (candidates.size() == MOST_CANDIDATES) {
      steps.add(Step.remark("More", "There may be more candidates."));
    }
    return steps;
  }

  /** The graphs of those. */
  public List<Slice> graphs(Proposition outcome) {
    return search.any(outcome, MOST_CANDIDATES).all().stream()
        .map(each -> Slice.of(Run.of(program, each.candidate())))
        .toList();
  }

  private String unreachable(Proposition outcome) {
    Phrases phrases = new Phrases(program);
    for (Proposition part :
        outcome instanceof Proposition.All all ? all.operands() : List.of(outcome)) {
      if (search.any(part, 1).provesAbsence()) {
        return part instanceof Proposition.Not not
            ? "it ends with " + phrases.outcome(not.operand())
            : "nothing gives " + phrases.outcome(part);
      }
    }
    return "those values do not come together";
  }

  /** The store-conditionals and compare-exchanges that never write. */
  private String certainFailures() {
    Found any = search.any(Proposition.always(), MOST_CANDIDATES);
    if (!any.complete() || any.all().isEmpty()) {
      return "";
    }
    List<Span> failed = new ArrayList<>(any.all().get(0).candidate().failed());
    any.all().forEach(each -> failed.retainAll(each.candidate().failed()));
    return failed.stream()
        .map(span -> " " + Scenes.place(program, span) + " always fails.")
        .collect(Collectors.joining());
  }

  /** herd7 prints only "States 0" for these. */
  private Explanation withoutExecutions() {
    Found any = search.any(Proposition.always(), MOST_CANDIDATES);
    boolean filters = !program.question().filter().equals(Proposition.always());
    if (any.all().isEmpty()) {
      return Explanation.of(
          filters
              ? "No execution passes the test's filter, so it has no outcome at all."
              : "No execution runs to its end, so the test has no outcome at all.");
    }
    if (any.all().stream().allMatch(each -> Deadlock.in(each.graph()).isPresent())) {
      return Explanation.of(
          "The test deadlocks, so it has no outcome at all.", deadlock(any.all().get(0)));
    }
    Found coherent = search.coherent(Proposition.always(), MOST_CANDIDATES);
    String opening =
        filters
            ? "The model allows no execution that passes the filter. "
            : "The model allows no execution that runs to its end, so the test deadlocks. ";
    return told(
        coherent.all().isEmpty() ? any : coherent, opening, filters ? "Passing it" : "Ending", "");
  }

  private Step deadlock(Judged judged) {
    Deadlock deadlock = Deadlock.in(judged.graph()).orElseThrow();
    Scene scene = Scenes.of(program, judged, false);
    String pattern =
        switch (deadlock.kind()) {
          case RELOCK -> "{1.thread} already holds {1.location} from {2}, so {3} waits for ever.";
          case NEVER_UNLOCKED ->
              "{1.thread} never unlocks {1.location} after {2}, and neither does the thread of {3}. Whichever comes second waits for ever.";
          case OWN_GRACE_PERIOD ->
              "{1.thread} is inside the critical section that {2} begins. So {3} waits for its own thread, for ever.";
        };
    Sentence holder = Scenes.instruction(scene, deadlock.holder());
    Sentence waiter = Scenes.instruction(scene, deadlock.waiter());
    Sentence text = scene.words().say(pattern, deadlock.holder(), holder, waiter);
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
  private Explanation told(Found found, String opening, String subject, String closing) {
    Map<Object, List<Case>> reasons = new LinkedHashMap<>();
    for (Judged judged : found.all()) {
      for (Case each : casesOf(judged)) {
        reasons.computeIfAbsent(each.reason(), key -> new ArrayList<>()).add(each);
      }
    }
    List<Case> ways =
        reasons.values().stream()
            .sorted(Comparator.comparingInt(same -> -same.size()))
            .map(same -> same.get(0))
            .toList();
    if (ways.isEmpty()) {
      return Explanation.of("The model allows no execution that gives it.");
    }
    List<Step> steps = new ArrayList<>();
    for (Case each : ways.subList(0, Math.min(MOST_SHOWN, ways.size()))) {
      steps.add(step(each, ways.size() == 1 ? "" : "Case " + (steps.size() + 1)));
    }
    if (ways.size() > MOST_SHOWN || !found.complete()) {
      steps.add(
          Step.remark(
              "The other cases", "The other executions fail too, each on a cycle of its own."));
    }
    List<String> rules = ways.stream().map(each -> each.failure().check()).distinct().toList();
    String breach =
        " would take an execution that breaks the rule " + String.join(" or ", rules) + ".";
    return new Explanation(
        (opening.isEmpty() ? pointOf(rules) : opening) + subject + breach + closing, steps);
  }

  /** Empty for a user's model, whose rules may mean anything. */
  private String pointOf(List<String> rules) {
    Stream<String> points = rules.stream().map(rule -> principleOf(rule).sentence() + " ");
    return model.isBuiltIn() ? points.distinct().collect(Collectors.joining()) : "";
  }

  private Principle principleOf(String rule) {
    return switch (rule) {
      case "rcu" -> Principle.GRACE_PERIOD;
      case "atomicity" -> Principle.ATOMICITY;
      case "coherence" -> Principle.ONE_LOCATION;
      default -> model.equals(Usual.INTERLEAVING) ? Principle.TURNS : Principle.PROCESSOR;
    };
  }

  private Step step(Case each, String label) {
    Scene scene = Scenes.of(program, each.judged(), false);
    Wording words = scene.words();
    Failure failure = each.failure();
    Sentence text = label.isEmpty() ? Sentence.EMPTY : Sentence.of(label + ".");
    List<Pair> supposed = each.supposed().stream().flatMap(one -> one.pair().stream()).toList();
    if (!supposed.isEmpty()) {
      text = text.then(words.say("Suppose that {1}.", words.assumed(supposed)));
    }
    String says =
        failure
            .place()
            .sentence()
            .filter(stated::add)
            .map(rule -> "says: " + rule)
            .orElse("fails.");
    String rule = "The rule " + failure.check() + " (" + failure.place().where() + ") " + says;
    text = text.then(rule + GracePeriods.inForbidden(words.execution(), failure.path()));
    List<Hop> path = new ArrayList<>(failure.path());
    if (failure.shape() == Failure.Shape.CYCLE) {
      // A cycle reads best from the top of the first thread.
      Collections.rotate(
          path, -path.indexOf(Collections.min(path, Comparator.comparingInt(Hop::start))));
      text = text.then("Here is the cycle:");
    } else if (!path.isEmpty()) {
      text = text.then("But here:");
    }
    return Scenes.step(
        label.isEmpty() ? "The cycle" : label, scene, text, new Links(words).of(path));
  }
}
