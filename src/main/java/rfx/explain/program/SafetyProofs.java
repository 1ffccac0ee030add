package rfx.explain.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.Definition;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.proof.ProofTeller;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.ProgramCycles;
import rfx.explain.verdict.Reasons;
import rfx.explore.Coverage;
import rfx.graph.Mode;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Span;
import rfx.reason.OrderedPair;
import rfx.reason.Searches;
import rfx.reason.paths.ThreadPaths;
import rfx.reason.proof.Candidates;
import rfx.reason.proof.Claim;
import rfx.reason.proof.Prover;

/** Builds and words the proofs behind a program that an exploration has found safe. */
public final class SafetyProofs {
  private static final int MOST_CLAIMS = 8;
  private static final int MOST_STEPS = 40;
  private static final int MOST_EXAMPLES_TRIED = 20;
  private static final String EXAMPLE = "In one execution, for example,";

  /** A proof that fails takes longest, and the next is likely to fail too. */
  private static final int MOST_FAILURES = 2;

  private final Searches searches;
  private final Program program;
  private final MemoryModel model;
  private final Proofs proofs;
  private final boolean canProve;

  /** Null if nothing can be proved, or there are too many. */
  private final @Nullable ThreadPaths paths;

  private final List<Step> steps = new ArrayList<>();
  private int failures;

  /** Walks the threads' paths, for one explanation. */
  public SafetyProofs(Searches searches, Coverage coverage) {
    this.searches = searches;
    program = searches.program();
    model = searches.model();
    proofs = new Proofs(program, model, coverage);
    // Other threads may be anywhere, so the model must judge parts, and know what orders accesses.
    Definition definition = Definition.of(model);
    canProve =
        definition.parts() != Definition.Parts.NOT_JUDGED
            && (!model.reportsRaces() || definition.hasRaceOrder());
    paths = canProve ? proofs.paths(List.of(), true, Set.of()) : null;
  }

  private void addNoProof() {
    String whole =
        "This model can judge only whole executions, so the verdict rests on exploring every one.";
    steps.add(Step.remark("No short proof", canProve ? Proofs.TOO_LARGE : whole));
  }

  /** The proofs of the assertions; where they leave something unshown, how data is guarded. */
  public List<Step> ofSafety() {
    program.question().assertion().ifPresent(this::addFinalAssertion);
    Set<Span> written = Proofs.assertionsOf(program);
    if (paths != null) {
      addAssertions(paths, written);
    } else if (!written.isEmpty()) {
      addNoProof();
    }
    if (steps.isEmpty() && program.style().form() != Program.Form.PROGRAM) {
      // Without an assertion, what is left to prove is that the plain accesses do not race.
      return model.reportsRaces() && !conflicts().isEmpty() ? ofNoRace(pair -> true) : steps;
    }
    if (failures > 0 || steps.stream().allMatch(step -> step.scene().isEmpty())) {
      addHandOver();
    }
    return steps;
  }

  private void addFinalAssertion(Span place) {
    Explanation told = proofs.ofOutcome(program.question().outcome());
    addClaim(
        place,
        holds(place),
        told.steps().isEmpty() ? List.of(Step.remark("Why", told.summary())) : told.steps());
  }

  /** A proof for each assertion that could fail on some values. */
  private void addAssertions(ThreadPaths paths, Set<Span> written) {
    // Nobody asked about a check inside a library.
    Set<Span> own = Proofs.failuresOf(program, fail -> !fail.memory());
    List<Span> doubtful =
        paths
            .all()
            .flatMap(path -> path.failure().stream())
            .distinct()
            .filter(own::contains)
            .sorted(
                Comparator.comparing((Span span) -> !written.contains(span))
                    .thenComparingInt(Span::start))
            .toList();
    for (Span place : doubtful.subList(0, Math.min(MOST_CLAIMS, doubtful.size()))) {
      List<Step> proof = prove(paths, new Claim.Failure(place));
      if (written.contains(place)) {
        addClaim(place, holds(place), proof);
      } else if (proof != null) {
        addClaim(place, Wording.capitalised(place.where()) + " never fails", proof);
      }
    }
    List<Span> others = written.stream().filter(place -> !doubtful.contains(place)).toList();
    if (!others.isEmpty()) {
      String text = "Whatever the threads read, nothing can make an assertion fail on ";
      steps.add(
          Step.remark("The other assertions", text + Phrases.places(others) + ".").citing(others));
    }
    if (!steps.isEmpty()) {
      proofs.leftOut(paths).ifPresent(steps::add);
    }
  }

  private static String holds(Span assertion) {
    return "The assertion on " + assertion.where() + " holds";
  }

  /** Null if there is no short proof. */
  private @Nullable List<Step> prove(ThreadPaths paths, Claim claim) {
    if (failures == MOST_FAILURES) {
      return null;
    }
    List<Step> told =
        Prover.refute(paths, model, claim)
            .map(proof -> ProofTeller.tell(program.name(), paths, model, proof))
            .orElse(null);
    if (told == null || told.size() > MOST_STEPS) {
      failures++;
      return null;
    }
    String premise =
        claim instanceof Claim.Race ? "Suppose that both accesses run." : "Suppose that it fails.";
    return told.stream().map(step -> step.supposing(premise)).toList();
  }

  private void addClaim(Span place, String claim, @Nullable List<Step> proof) {
    String text = claim + ". " + (proof == null ? Proofs.TOO_LARGE : "Suppose otherwise.");
    steps.add(Step.remark(claim, text).citing(List.of(place)));
    if (proof != null) {
      proof.forEach(step -> steps.add(step.deeper()));
    }
  }

  /** The pairs of places whose accesses only synchronisation keeps from racing. */
  public List<Claim.Race> conflicts() {
    return paths == null ? List.of() : Candidates.races(paths);
  }

  /** Why some pairs of places do not race. Pairs on the same two lines are told together. */
  public List<Step> ofNoRace(Predicate<Claim.Race> wanted) {
    if (paths == null) {
      addNoProof();
      example(wanted).ifPresent(steps::add);
      return steps;
    }
    Map<String, List<Claim.Race>> byLines = new LinkedHashMap<>();
    for (Claim.Race pair : conflicts().stream().filter(wanted).toList()) {
      String lines = Phrases.places(List.of(pair.first(), pair.second()));
      byLines.computeIfAbsent(lines, key -> new ArrayList<>()).add(pair);
    }
    if (byLines.isEmpty()) {
      String text =
          "A race needs two threads to access one location, one of them to write, and one not to be atomic. No two accesses here do that.";
      return List.of(Step.remark("No conflict", text));
    }
    byLines.entrySet().stream()
        .limit(MOST_CLAIMS)
        .forEach(each -> addPairs(paths, each.getKey(), each.getValue()));
    if (byLines.size() > MOST_CLAIMS) {
      String more = Wording.count(byLines.size() - MOST_CLAIMS, "more pair") + " of lines.";
      steps.add(Step.remark("More pairs", "Exploring every execution shows the same for " + more));
    }
    proofs.leftOut(paths).filter(step -> failures == 0).ifPresent(steps::add);
    return steps;
  }

  private void addPairs(ThreadPaths paths, String lines, List<Claim.Race> pairs) {
    String claim = "The accesses on " + lines + " do not race";
    Map<List<String>, List<Step>> byShape = new LinkedHashMap<>();
    for (Claim.Race pair : pairs) {
      List<Step> proof = prove(paths, pair);
      if (proof == null) {
        steps.add(Step.remark(claim, claim + ". " + Proofs.TOO_LARGE));
        example(pairs::contains).map(Step::deeper).ifPresent(steps::add);
        return;
      }
      byShape.putIfAbsent(proof.stream().map(Step::title).toList(), proof);
    }
    steps.add(
        Step.remark(claim, claim + ", since in every case one happens before the other.")
            .citing(List.of(pairs.get(0).first(), pairs.get(0).second())));
    byShape.values().forEach(proof -> proof.forEach(step -> steps.add(step.deeper())));
    if (byShape.size() < pairs.size()) {
      String text = "The same cases order the other accesses on " + lines + ".";
      steps.add(Step.remark("The other accesses", text).deeper());
    }
  }

  /**
   * The argument that a person gives for a lock or a flag, which needs no cases: without races,
   * plain data behaves as in one thread. There is none unless atomics or a mutex guard such data.
   */
  private void addHandOver() {
    if (!Definition.of(model).hasRaceOrder() || !program.mentions(Mode.NA)) {
      return;
    }
    OrderedPair pair =
        pairs(each -> !each.first().isLibrary() && !each.second().isLibrary())
            .filter(each -> OrderedPair.synchronises(each.order()))
            .findFirst()
            .orElse(null);
    if (pair != null && pair.slice().execution().mode(pair.order().to()) == Mode.NA) {
      String rule =
          "No execution has a data race, so a plain read always sees the last write that happens before it, as it would in one thread. ";
      steps.add(tell("How plain data changes hands", rule + EXAMPLE, pair));
    } else if (pair != null) {
      steps.add(tell("How data changes hands", EXAMPLE, pair));
    }
  }

  /** How one execution orders such a pair, where a proof for all of them is too long. */
  private Optional<Step> example(Predicate<Claim.Race> wanted) {
    return pairs(wanted).findFirst().map(pair -> tell("An example", EXAMPLE, pair));
  }

  private Stream<OrderedPair> pairs(Predicate<Claim.Race> wanted) {
    return searches.sample(MOST_EXAMPLES_TRIED).runs().stream()
        .flatMap(
            run ->
                OrderedPair.in(run, model, (one, other) -> wanted.test(new Claim.Race(one, other)))
                    .stream());
  }

  private Step tell(String title, String opening, OrderedPair pair) {
    Scene scene = Scene.of(program.name(), pair.slice(), Optional.empty());
    Sentence why = new ProgramCycles(scene.words(), model).happensBefore(pair.order());
    Marks marks = new Reasons(scene.words()).lighting(List.of(pair.order()));
    return scene.picture(title, Sentence.of(opening).then(why.decapitalised()), marks);
  }
}
