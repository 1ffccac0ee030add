package rfx.explain.program;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.proof.ProofTeller;
import rfx.explain.text.Marks;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Principle;
import rfx.explain.verdict.Verdicts;
import rfx.explore.Coverage;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reason.Slice;
import rfx.reason.paths.ThreadPath;
import rfx.reason.paths.ThreadPaths;
import rfx.reason.paths.TooLarge;
import rfx.reason.proof.Candidates;
import rfx.reason.proof.Claim;
import rfx.reason.proof.Proof;
import rfx.reason.proof.Prover;

/** Builds and words the proof behind an outcome that an exploration has found forbidden. */
public final class Proofs {
  static final String TOO_LARGE =
      "There is no short argument for this, but rfx has checked every execution.";

  private static final int MOST_CANDIDATES = 20_000;

  private final Program program;
  private final MemoryModel model;
  private final Coverage coverage;

  public Proofs(Program program, MemoryModel model, Coverage coverage) {
    this.program = program;
    this.model = model;
    this.coverage = coverage;
  }

  /** The assertions that the user wrote inside threads. */
  public static Set<Span> assertionsOf(Program program) {
    return failuresOf(program, Instruction.Fail::asserted);
  }

  static Set<Span> failuresOf(Program program, Predicate<Instruction.Fail> wanted) {
    Set<Span> written = new LinkedHashSet<>();
    for (Function function : program.functions()) {
      for (int at = 0; at < function.code().size(); at++) {
        if (function.code().get(at) instanceof Instruction.Fail fail && wanted.test(fail)) {
          written.add(function.spans().get(at));
        }
      }
    }
    written.removeIf(Span::isLibrary);
    return written;
  }

  /** Null if there are too many. */
  @Nullable ThreadPaths paths(List<Observable> observed, boolean prefixes, Set<Long> guesses) {
    boolean coherent = Definition.of(model).pruning().isCoherent();
    try {
      return ThreadPaths.of(
          program,
          new ThreadPaths.Options(observed, coverage.unroll(), prefixes, coherent, guesses));
    } catch (TooLarge large) {
      return null;
    }
  }

  private Proposition filtered(Proposition outcome) {
    return outcome.and(program.question().filter());
  }

  private @Nullable ThreadPaths pathsFor(Proposition outcome, Set<Long> guesses) {
    return paths(filtered(outcome).observables().distinct().toList(), false, guesses);
  }

  public Explanation ofOutcome(Proposition outcome) {
    Claim claim = new Claim.Outcome(filtered(outcome));
    ThreadPaths paths = pathsFor(outcome, Set.of());
    Proof proof = paths == null ? null : Prover.refute(paths, model, claim).orElse(null);
    if (paths == null || proof == null) {
      return Explanation.of(TOO_LARGE);
    }
    if (proof.ends(true).stream().noneMatch(Proof.Forbidden.class::isInstance)) {
      Optional<Explanation> circular = outOfThinAir(outcome, claim);
      if (circular.isPresent()) {
        return circular.get();
      }
    }
    if (proof instanceof Proof.Unreachable never) {
      return Explanation.of(unreachable(paths, outcome, never.thread()));
    }
    if (proof instanceof Proof.Split split && split.branches().isEmpty()) {
      return Explanation.of(
          ProofTeller.tell(program.name(), paths, model, proof).get(0).frame().text().text());
    }
    return told(paths, proof, outcome);
  }

  /** A value that nothing writes may still justify itself, which is worth showing. */
  private Optional<Explanation> outOfThinAir(Proposition outcome, Claim claim) {
    Set<Long> guesses = new TreeSet<>();
    outcome.comparisons().forEach(each -> guesses.add(each.subject().type().toBits(each.value())));
    ThreadPaths paths =
        program.style().form() == Program.Form.PROGRAM ? null : pathsFor(outcome, guesses);
    if (paths == null) {
      return Optional.empty();
    }
    return Prover.refute(paths, model, claim)
        .filter(proof -> proof.ends(true).size() <= 4)
        .filter(proof -> proof.ends(true).stream().allMatch(Proof.Forbidden.class::isInstance))
        .map(proof -> told(paths, proof, outcome));
  }

  private String unreachable(ThreadPaths paths, Proposition outcome, int thread) {
    if (thread == Execution.NONE) {
      return "Whatever values the threads read, they cannot end with these.";
    }
    if (paths.of(thread).isEmpty()) {
      return paths.threadName(thread) + " never reaches its end, whatever it reads.";
    }
    return outcome
        .comparisons()
        .filter(each -> each.sign().equals("=") && each.other().isEmpty())
        .flatMap(each -> neverStored(paths, thread, each).stream())
        .findFirst()
        .orElse(
            paths.threadName(thread)
                + " has no path that ends with those values, whatever it reads.");
  }

  /** Blames a location, if a register is a plain copy of it. */
  private Optional<String> neverStored(
      ThreadPaths paths, int thread, Proposition.Comparison wanted) {
    Observable register = wanted.subject();
    String value = program.show(wanted.value(), register.type());
    List<Integer> reads =
        paths.eventsOf(thread).stream()
            .filter(event -> paths.point(event).op().reads())
            .filter(
                event -> paths.of(thread).stream().allMatch(path -> copies(path, event, register)))
            .toList();
    List<Long> sources =
        reads.stream().map(event -> paths.point(event).address()).distinct().toList();
    if (sources.size() != 1) {
      return Optional.empty();
    }
    String location = paths.locations().nameOf(sources.get(0));
    if (!paths.canHold(sources.get(0), value)) {
      return Optional.of("No write to " + location + " ever stores " + value + ".");
    }
    boolean neverRead =
        paths.of(thread).stream()
            .noneMatch(path -> Objects.equals(path.observed().get(register), wanted.value()));
    return neverRead && !paths.canStore(sources.get(0), value, thread)
        ? Optional.of(
            "%s would have to read %s = %s, and no other thread stores that. A thread cannot read a value that it has yet to store, nor one that it has overwritten."
                .formatted(paths.threadName(thread), location, value))
        : Optional.empty();
  }

  private static boolean copies(ThreadPath path, int read, Observable register) {
    return path.has(read)
        && Objects.equals(
            path.observed().get(register), register.type().fromBits(path.move(read).read().bits()));
  }

  private Explanation told(ThreadPaths paths, Proof proof, Proposition outcome) {
    String premise = "Suppose that it ends with " + new Phrases(program).outcome(outcome) + ".";
    List<Step> steps = new ArrayList<>();
    ProofTeller.tell(program.name(), paths, model, proof)
        .forEach(step -> steps.add(step.supposing(premise)));
    leftOut(paths).ifPresent(steps::add);
    int cases = proof.ends(false).size();
    String argument =
        "To see why, suppose that this outcome did happen."
            + (cases == 1 ? "" : " There are " + cases + " cases, and none of them works.");
    return new Explanation(
        principleOf(proof).map(rule -> rule.sentence() + " ").orElse("") + argument, steps);
  }

  private static Optional<Principle> principleOf(Proof proof) {
    List<Principle> used = new ArrayList<>();
    for (Proof end : proof.ends(false)) {
      if (end instanceof Proof.Forbidden forbidden) {
        for (Refutation.Case each : forbidden.reason().cases()) {
          if (each.end() instanceof Refutation.Cycle cycle) {
            used.add(Principle.of(forbidden.slice().execution(), cycle));
          }
        }
      }
    }
    return used.stream().sorted().findFirst();
  }

  Optional<Step> leftOut(ThreadPaths paths) {
    if (paths.cutLoops().isEmpty() || coverage.isBounded()) {
      return Optional.empty();
    }
    String text =
        "These cases go round the loop on %s at most %s. Exploring every execution shows that more rounds change nothing."
            .formatted(
                Phrases.places(paths.cutLoops()), Wording.count(coverage.unroll() + 1, "time"));
    return Optional.of(Step.remark("More retries", text).citing(paths.cutLoops()));
  }

  /** The first graphs that would give an outcome; empty if the threads have too many paths. */
  private Optional<List<Slice>> candidates(Proposition outcome, int most) {
    return Optional.ofNullable(pathsFor(outcome, Set.of()))
        .map(paths -> Candidates.of(paths, filtered(outcome), most));
  }

  /** The graphs that {@link #candidates} lists, in the same order. */
  public List<Slice> candidateGraphs(Proposition outcome) {
    return candidates(outcome, MOST_CANDIDATES).orElse(List.of());
  }

  /** Every graph that would give an outcome, with the reason why it fails. */
  public List<String> candidates(Proposition outcome) {
    List<Slice> all = candidates(outcome, MOST_CANDIDATES + 1).orElse(null);
    if (all == null) {
      return List.of("", "The threads have too many paths to list the candidates.");
    }
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < Math.min(MOST_CANDIDATES, all.size()); i++) {
      Scene scene = Scene.of(program.name(), all.get(i), Optional.empty());
      Verdict verdict = Checkers.check(scene.execution(), model, Run.OPTIONS);
      Verdicts verdicts = new Verdicts(scene.words(), model);
      lines.addAll(List.of("", String.format("Candidate %,d:", i + 1)));
      lines.addAll(new EventListing(scene).lines(Marks.NONE));
      lines.add("  " + verdicts.headline(verdict).text());
      lines.addAll(OutlineText.indented(verdicts.evidence(verdict), 2));
    }
    if (all.size() > MOST_CANDIDATES) {
      lines.addAll(List.of("", "… and more."));
    }
    return lines;
  }
}
