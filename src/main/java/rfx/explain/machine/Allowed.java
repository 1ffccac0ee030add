package rfx.explain.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.check.cat.evidence.CatRefutation;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.program.Explanation;
import rfx.explain.program.Phrases;
import rfx.explain.text.Sentence;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.model.Usual;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reason.Searches;
import rfx.reason.machine.Judged;
import rfx.reason.machine.JudgedSearch;
import rfx.reason.machine.LocalOrder;
import rfx.reason.machine.WeakCycle;

/**
 * Says why a model allows an outcome of a test.
 *
 * @param interleaving the simplest one with the outcome, which the model allows too
 * @param searchedAll whether all interleavings were searched for it
 */
public record Allowed(
    Searches searches, Proposition outcome, Optional<Judged> interleaving, boolean searchedAll) {
  private static final int MOST_INTERLEAVINGS = 20;
  private static final int MOST_COMPARED = 40;

  private record Witness(Judged judged, Optional<WeakCycle> cycle) {}

  public static Allowed of(Searches searches, Proposition outcome) {
    var found =
        new JudgedSearch(searches.under(Usual.INTERLEAVING)).allowed(outcome, MOST_INTERLEAVINGS);
    Optional<Judged> simplest =
        found.all().stream()
            .filter(each -> searches.allows(each.graph()))
            .min(
                Comparator.comparingInt(Allowed::failures)
                    .thenComparingInt(each -> each.graph().size()));
    return new Allowed(searches, outcome, simplest, found.complete());
  }

  private static int failures(Judged judged) {
    return judged.candidate().failed().size();
  }

  public boolean interleaves() {
    return interleaving.isPresent();
  }

  public Explanation explanation() {
    if (interleaving.isPresent()) {
      return Explanation.of(
          "It needs no weak memory: an interleaving of the threads gives it.",
          shown(interleaving.get()));
    }
    List<Step> steps = new ArrayList<>();
    Witness best = tightest().orElse(null);
    if (best != null) {
      steps.add(shown(best.judged()));
      best.cycle().ifPresent(cycle -> steps.add(cycle(best.judged(), cycle)));
    }
    String opening =
        searchedAll
            ? "No interleaving of the threads gives it, but weak memory does."
            : "The model allows an execution that gives it.";
    return new Explanation(opening, steps);
  }

  /** Why a line does not prevent the execution that the explanation shows. */
  public Optional<String> despite(Span place) {
    if (interleaving.isPresent()) {
      return Optional.of(LineEffect.of(searches, interleaving.get(), place).onInterleaving());
    }
    return tightest()
        .flatMap(best -> best.cycle().map(LineEffect.of(searches, best.judged(), place)::onCycle));
  }

  /** An execution, with the values that it gives the variables of the outcome. */
  private Step shown(Judged judged) {
    Program program = searches.program();
    Map<Observable, Long> state = new LinkedHashMap<>();
    outcome
        .observables()
        .forEach(each -> state.put(each, judged.candidate().state().getOrDefault(each, 0L)));
    String text =
        state.isEmpty()
            ? "Here is an execution."
            : "This execution ends with "
                + new Phrases(program).outcome(Proposition.of(state))
                + ".";
    for (Span span : judged.candidate().failed()) {
      text += " " + Scenes.place(program, span) + " fails, and writes nothing.";
    }
    return Scenes.step(
        "The execution", Scenes.of(program, judged, true), Sentence.of(text), List.of());
  }

  /** Of the executions that give it, the one in which least is left loose. */
  private Optional<Witness> tightest() {
    return new JudgedSearch(searches)
        .allowed(outcome, MOST_COMPARED).all().stream()
            .map(
                judged ->
                    new Witness(judged, WeakCycle.of(judged).or(() -> roundGracePeriod(judged))))
            .min(
                Comparator.comparingInt((Witness each) -> failures(each.judged()))
                    .thenComparingInt(
                        each -> each.cycle().map(cycle -> cycle.loose().size()).orElse(0))
                    .thenComparingInt(each -> each.judged().graph().size()));
  }

  /** An execution with no cycle of its own is still no interleaving if RCU would have waited. */
  private Optional<WeakCycle> roundGracePeriod(Judged judged) {
    Execution graph = judged.graph();
    if (!(Checkers.check(graph, Usual.INTERLEAVING, Run.OPTIONS) instanceof Verdict.Inconsistent no
        && no.reason() instanceof CatRefutation refutation
        && refutation.branches().size() == 1)) {
      return Optional.empty();
    }
    Links told = new Links(Scenes.of(searches.program(), judged, false).words());
    List<Link> across =
        Links.innermost(told.of(refutation.first().path())).stream()
            .filter(link -> graph.threadOf(link.from()) != graph.threadOf(link.to()))
            .toList();
    return LocalOrder.of(graph, judged.verdict()).map(order -> WeakCycle.through(across, order));
  }

  private Step cycle(Judged judged, WeakCycle cycle) {
    Scene scene = Scenes.of(searches.program(), judged, false);
    int loose = cycle.loose().size();
    String text =
        switch (loose) {
          case 0 ->
              "Each thread keeps its part of this cycle in order, but "
                  + (cycle.weaknesses().isEmpty()
                      ? "no rule forbids the whole."
                      : "a store may reach different threads at different times.");
          case 1 -> "One link of this cycle is not kept.";
          default -> "In this cycle, " + loose + " links are not kept.";
        };
    return Scenes.step(
        loose == 1 ? "The missing link" : loose == 0 ? "The cycle" : "The missing links",
        scene,
        Sentence.of(text + GracePeriods.inAllowed(judged.graph(), cycle.links())),
        new WeakLinks(searches, judged, scene, cycle).lines());
  }
}
