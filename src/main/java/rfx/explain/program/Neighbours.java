package rfx.explain.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.Algorithm;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Processor;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explain.outline.Step;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reordering;
import rfx.explore.Outcomes;
import rfx.explore.Run;
import rfx.graph.Machine;
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.CausalOrder;
import rfx.model.Edge;
import rfx.model.MemoryModel.Family;
import rfx.model.Model;
import rfx.model.Sync;
import rfx.model.Usual;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.reason.Searches;
import rfx.reason.Slice;

/** Says where the models next to one answer otherwise about an outcome, and why. */
public record Neighbours(Searches searches, Proposition outcome) {
  private static final long MOST_EXECUTIONS = 20_000;

  /** For an outcome that the model allows, and no interleaving gives. One step, or none. */
  public List<Step> ofAllowed(Slice witness) {
    List<String> sentences = new ArrayList<>();
    boolean done = searches.model().family() == Family.PROCESSOR;
    for (Model other : Stream.concat(of(Family.PROCESSOR), of(Family.LANGUAGE)).toList()) {
      boolean processor = other.family() == Family.PROCESSOR;
      Outcomes.Search<Run> search = search(other, done);
      if (search != null && search.provesAbsence()) {
        String claim =
            processor ? other.label() + " never does this" : nameOf(other) + " forbids it";
        String bound = search.coverage().isBounded() ? ", " + Extent.bound(search.coverage()) : "";
        sentences.add(claim + bound + obstacle(witness, other) + ".");
      } else if (search != null && search.found().isPresent() && processor) {
        done = true;
        String culprit = Definition.of(other).processor().map(Processor::culprit).orElse("");
        sentences.add(
            other.label()
                + " can do it"
                + (culprit.isEmpty() ? "." : ", through " + culprit + "."));
      }
    }
    return steps(sentences);
  }

  /** For an outcome that the model forbids. */
  public List<Step> ofForbidden() {
    Model standard = Usual.FOR_PROGRAMS;
    Outcomes.Search<Run> first = search(standard, false);
    if (searches.model() == standard || (first != null && first.provesAbsence())) {
      return List.of(); // No processor does what the standard forbids.
    }
    List<String> sentences = new ArrayList<>();
    if (first != null && first.found().isPresent()) {
      sentences.add(nameOf(standard) + " allows it" + licence(first.found().get()) + ".");
    }
    boolean done = false;
    for (Model other : of(Family.PROCESSOR).toList()) {
      Outcomes.Search<Run> search = search(other, done);
      if (search != null && search.found().isPresent()) {
        done = true;
        sentences.add(nameOf(other) + " can do it" + reordering(search.found().get(), other) + ".");
      }
    }
    return steps(sentences);
  }

  private static Stream<Model> of(Family family) {
    return Model.judging(Machine.C11).stream().filter(each -> each.family() == family);
  }

  /** A cat file is slow to load, so it is asked only while no processor is known to do it. */
  private Outcomes.@Nullable Search<Run> search(Model other, boolean someProcessorDoesIt) {
    if (other == searches.model()
        || (someProcessorDoesIt && Definition.of(other).algorithm() == Algorithm.OWN_CHECKS)) {
      return null;
    }
    try {
      return searches.under(other).aside(MOST_EXECUTIONS).find(outcome);
    } catch (ProgramError refused) {
      return null; // Under that model the program reaches something that rfx cannot run.
    }
  }

  private static String nameOf(Model other) {
    return other.label().equalsIgnoreCase(other.id())
        ? other.label()
        : other.label() + " (" + other.id() + ")";
  }

  private static String obstacle(Slice witness, Model other) {
    if (!(Checkers.check(witness.execution(), other, Run.OPTIONS)
        instanceof Verdict.Inconsistent failed)) {
      return "";
    }
    Refutation cycle = failed.reason().cases().get(0).end();
    if (cycle.axiom() == Axiom.PO_RF) {
      return ", since it rules out all load buffering";
    }
    boolean ofCat = cycle instanceof Refutation.Custom;
    List<Edge> kept =
        cycle.edges().stream()
            .filter(edge -> edge.holdsAThread() || (ofCat && edge.relation() == Relation.PO))
            .limit(3)
            .toList();
    if (kept.isEmpty()) {
      return cycle instanceof Refutation.Cycle ? ", by " + cycle.axiom().label() : "";
    }
    return ": it keeps " + Wording.of(witness).orders(kept, ", and ").text();
  }

  private static String reordering(Run run, Model processor) {
    return Reordering.of(
            run.execution(), processor, Checkers.check(run.execution(), processor, Run.OPTIONS))
        .map(found -> ": " + found.clause(Wording.of(run)).text())
        .orElse("");
  }

  /** Why the standard allows a run. */
  private String licence(Run run) {
    if (!new CausalOrder(run.execution(), List.of()).cycle().isEmpty()) {
      return ", since the standard does not rule out load buffering";
    }
    if (Definition.of(searches.model()).sync().equals(Optional.of(Sync.THREAD_SEQUENCES))) {
      return ", since there a release sequence continues only through read-modify-writes";
    }
    return searches.model().family() == Family.PROCESSOR
        ? ", so a compiler or another processor may do it"
        : ", with the memory orders as they are written";
  }

  private static List<Step> steps(List<String> sentences) {
    return sentences.isEmpty()
        ? List.of()
        : List.of(Step.aside("Other models", String.join(" ", sentences)));
  }
}
