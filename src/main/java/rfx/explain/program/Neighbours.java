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
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reordering;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.CausalOrder;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Sync;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.reason.Slice;

/** Says where the models next to one answer otherwise, and why. */
public final class Neighbours {

  private static final long MOST_EXECUTIONS = 20_000;

  private final Program program;
  private final MemoryModel model;
  private final Limits limits;

  public Neighbours(Program program, MemoryModel model, Limits limits) {
    this.program = program;
    this.model = model;
    this.limits = limits.withExecutions(Math.min(limits.executions(), MOST_EXECUTIONS));
  }

  /** For an outcome that the model allows, and no interleaving gives. */
  public Optional<Step> ofAllowed(Proposition outcome, Slice witness) {
    List<String> sentences = new ArrayList<>();
    boolean done = model.family() == MemoryModel.Family.PROCESSOR;
    for (Model other :
        Stream.concat(of(MemoryModel.Family.PROCESSOR), of(MemoryModel.Family.LANGUAGE)).toList()) {
      boolean processor = other.family() == MemoryModel.Family.PROCESSOR;
      Outcomes.Search<Run> search = isSpared(other, done) ? null : search(other, outcome);
      if (search != null && search.provesAbsence()) {
        sentences.add(
            (processor ? other.label() + " never does this" : nameOf(other) + " forbids it")
                + obstacle(witness, other)
                + ".");
      } else if (search != null && search.found().isPresent() && processor) {
        done = true;
        String culprit = Definition.of(other).processor().map(Processor::culprit).orElse("");
        sentences.add(
            other.label()
                + " can do it"
                + (culprit.isEmpty() ? "." : ", through " + culprit + "."));
      }
    }
    return step(sentences);
  }

  /** For an outcome that the model forbids. */
  public Optional<Step> ofForbidden(Proposition outcome) {
    List<String> sentences = new ArrayList<>();
    // No processor does what the standard forbids, so there is nothing to look for.
    Model standard = Usual.FOR_PROGRAMS;
    List<Model> others =
        model == standard
            ? List.of()
            : Stream.concat(Stream.of(standard), of(MemoryModel.Family.PROCESSOR)).toList();
    boolean done = false;
    for (Model other : others) {
      Outcomes.Search<Run> search = isSpared(other, done) ? null : search(other, outcome);
      if (search != null && other == standard && search.provesAbsence()) {
        break;
      }
      if (search != null && search.found().isPresent()) {
        done |= other != standard;
        sentences.add(
            nameOf(other)
                + (other == standard ? " allows it" : " can do it")
                + licence(search.found().get(), other)
                + ".");
      }
    }
    return step(sentences);
  }

  /** A cat file is slow to load, so it is asked only while no processor is known to do it. */
  private boolean isSpared(Model other, boolean someProcessorDoesIt) {
    return other == model
        || (someProcessorDoesIt && Definition.of(other).algorithm() == Algorithm.OWN_CHECKS);
  }

  private static Stream<Model> of(MemoryModel.Family family) {
    return Model.judging(Machine.C11).stream().filter(each -> each.family() == family);
  }

  private Outcomes.@Nullable Search<Run> search(Model other, Proposition outcome) {
    try {
      return Outcomes.find(program, other, limits, outcome);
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
            instanceof Verdict.Inconsistent failed)
        || failed.reason().cases().get(0).end().edges().isEmpty()) {
      return "";
    }
    Refutation cycle = failed.reason().cases().get(0).end();
    boolean ofCat = cycle instanceof Refutation.Custom;
    Wording words = Wording.of(witness);
    List<Sentence> kept =
        cycle.edges().stream()
            .filter(edge -> edge.holdsAThread() || (ofCat && edge.relation() == Relation.PO))
            .limit(3)
            .map(edge -> words.say("{1} before {2}", edge.from(), edge.to()))
            .toList();
    if (cycle.axiom() == Axiom.PO_RF) {
      return ", since it rules out all load buffering";
    }
    return kept.isEmpty()
        ? (ofCat ? "" : ", by " + cycle.axiom().label())
        : ": it keeps " + Sentence.join(", and ", kept).text();
  }

  private String licence(Run run, Model other) {
    Execution execution = run.execution();
    if (other.family() == MemoryModel.Family.PROCESSOR) {
      return Reordering.of(execution, other, Checkers.check(execution, other, Run.OPTIONS))
          .map(found -> ": " + found.clause(Wording.of(run)).text())
          .orElse("");
    }
    if (!new CausalOrder(execution, List.of()).cycle().isEmpty()) {
      return ", since the standard does not rule out load buffering";
    }
    return Definition.of(model).sync().equals(Optional.of(Sync.THREAD_SEQUENCES))
        ? ", since there a release sequence continues only through read-modify-writes"
        : model.family() == MemoryModel.Family.PROCESSOR
            ? ", so a compiler or another processor may do it"
            : ", with the memory orders as they are written";
  }

  private static Optional<Step> step(List<String> sentences) {
    return sentences.isEmpty()
        ? Optional.empty()
        : Optional.of(Step.aside("Other models", String.join(" ", sentences)));
  }
}
