package rfx.explain.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.Definition;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.proof.ProofTeller;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reasons;
import rfx.explain.verdict.Verdicts;
import rfx.explore.Coverage;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.graph.Mode;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reason.OrderedPair;
import rfx.reason.paths.ThreadPaths;
import rfx.reason.proof.Candidates;
import rfx.reason.proof.Claim;
import rfx.reason.proof.Prover;

/** Builds and words the proofs behind a program that an exploration has found safe. */
public final class SafetyProofs {
  private static final int MOST_CLAIMS = 8;
  private static final int MOST_STEPS = 40;
  private static final int MOST_EXAMPLES_TRIED = 20;

  /** A proof that fails takes longest, and the next is likely to fail too. */
  private static final int MOST_FAILURES = 2;

  private final Program program;
  private final MemoryModel model;
  private final Limits limits;
  private final Proofs proofs;
  private int failures;

  public SafetyProofs(Program program, MemoryModel model, Limits limits, Coverage coverage) {
    this.program = program;
    this.model = model;
    this.limits = limits;
    proofs = new Proofs(program, model, coverage);
  }

  /**
   * Other threads may be anywhere, so the model must judge parts, and know what orders accesses.
   */
  private boolean canProve() {
    Definition definition = Definition.of(model);
    return definition.parts() != Definition.Parts.NOT_JUDGED
        && (!model.reportsRaces() || definition.hasRaceOrder());
  }

  private Optional<ThreadPaths> paths() {
    return canProve() ? proofs.paths(List.of(), true, Set.of()) : Optional.empty();
  }

  private Step withoutProof() {
    return Step.remark(
        0,
        "No short proof",
        canProve()
            ? Proofs.TOO_LARGE
            : "This model can judge only whole executions, so the verdict rests on exploring every one.");
  }

  /** The proofs of the assertions; where they leave something unshown, how data is guarded. */
  public List<Step> ofSafety() {
    List<Step> steps = new ArrayList<>(ofAssertions());
    if (steps.isEmpty() && program.style().form() != Program.Form.PROGRAM) {
      // Without an assertion, what is left to prove is that the plain accesses do not race.
      return model.reportsRaces() && !conflicts().isEmpty() ? ofNoRace(pair -> true) : steps;
    }
    if (failures > 0 || steps.stream().allMatch(step -> step.scene().isEmpty())) {
      handOver().ifPresent(steps::add);
    }
    return steps;
  }

  /** A proof for each assertion that could fail on some values. */
  private List<Step> ofAssertions() {
    List<Step> steps = new ArrayList<>();
    program
        .question()
        .assertion()
        .ifPresent(
            place ->
                addClaim(
                    place,
                    holds(place),
                    Optional.of(proofs.ofOutcome(program.question().outcome()))
                        .map(
                            told ->
                                told.steps().isEmpty()
                                    ? List.of(Step.remark(0, "Why", told.summary()))
                                    : told.steps()),
                    steps));
    Set<Span> written = Proofs.assertionsOf(program);
    ThreadPaths paths = paths().orElse(null);
    if (paths == null) {
      if (!written.isEmpty()) {
        steps.add(withoutProof());
      }
      return steps;
    }
    // Nobody asked about a check inside a library.
    Set<Span> own = Proofs.failuresOf(program, fail -> !fail.memory());
    List<Span> doubtful =
        IntStream.range(0, paths.threadCount())
            .mapToObj(paths::of)
            .flatMap(List::stream)
            .flatMap(path -> path.failure().stream())
            .distinct()
            .filter(own::contains)
            .sorted(
                Comparator.comparing((Span span) -> !written.contains(span))
                    .thenComparingInt(Span::start))
            .toList();
    doubtful.stream()
        .limit(MOST_CLAIMS)
        .forEach(
            place -> {
              Optional<List<Step>> proof = prove(paths, new Claim.Failure(place));
              if (written.contains(place)) {
                addClaim(place, holds(place), proof, steps);
              } else if (proof.isPresent()) {
                addClaim(place, Wording.capitalised(place.where()) + " never fails", proof, steps);
              }
            });
    written.removeAll(doubtful);
    if (!written.isEmpty()) {
      steps.add(
          Step.remark(
                  0,
                  "The other assertions",
                  "Whatever the threads read, nothing can make an assertion fail on "
                      + Phrases.places(written)
                      + ".")
              .citing(List.copyOf(written)));
    }
    proofs.leftOut(paths).filter(step -> !steps.isEmpty()).ifPresent(steps::add);
    return steps;
  }

  private static String holds(Span assertion) {
    return "The assertion on " + assertion.where() + " holds";
  }

  private Optional<List<Step>> prove(ThreadPaths paths, Claim claim) {
    if (failures == MOST_FAILURES) {
      return Optional.empty();
    }
    String premise =
        claim instanceof Claim.Race ? "Suppose that both accesses run." : "Suppose that it fails.";
    Optional<List<Step>> steps =
        Prover.refute(paths, model, claim)
            .map(proof -> ProofTeller.tell(program.name(), paths, model, proof))
            .filter(told -> told.size() <= MOST_STEPS)
            .map(told -> told.stream().map(step -> step.supposing(premise)).toList());
    failures += steps.isEmpty() ? 1 : 0;
    return steps;
  }

  private void addClaim(Span place, String claim, Optional<List<Step>> proof, List<Step> steps) {
    steps.add(
        Step.remark(
                0,
                claim,
                claim + ". " + (proof.isPresent() ? "Suppose otherwise." : Proofs.TOO_LARGE))
            .citing(List.of(place)));
    proof.orElse(List.of()).forEach(step -> steps.add(step.deeper()));
  }

  /** The pairs of places whose accesses only synchronisation keeps from racing. */
  public List<Claim.Race> conflicts() {
    return paths().map(Candidates::races).orElse(List.of());
  }

  /** Why some pairs of places do not race. Pairs on the same two lines are told together. */
  public List<Step> ofNoRace(Predicate<Claim.Race> wanted) {
    ThreadPaths paths = paths().orElse(null);
    if (paths == null) {
      return Stream.concat(Stream.of(withoutProof()), example(wanted).stream()).toList();
    }
    Map<String, List<Claim.Race>> byLines = new LinkedHashMap<>();
    Candidates.races(paths).stream()
        .filter(wanted)
        .forEach(
            pair ->
                byLines
                    .computeIfAbsent(
                        Phrases.places(List.of(pair.first(), pair.second())),
                        key -> new ArrayList<>())
                    .add(pair));
    if (byLines.isEmpty()) {
      return List.of(
          Step.remark(
              0,
              "No conflict",
              "A race needs two threads to access one location, one of them to write, and one not to be atomic. No two accesses here do that."));
    }
    List<Step> steps = new ArrayList<>();
    byLines.entrySet().stream()
        .limit(MOST_CLAIMS)
        .forEach(each -> addPairs(paths, each.getKey(), each.getValue(), steps));
    if (byLines.size() > MOST_CLAIMS) {
      steps.add(
          Step.remark(
              0,
              "More pairs",
              "Exploring every execution shows the same for "
                  + Wording.count(byLines.size() - MOST_CLAIMS, "more pair")
                  + " of lines."));
    }
    proofs.leftOut(paths).filter(step -> failures == 0).ifPresent(steps::add);
    return steps;
  }

  private void addPairs(ThreadPaths paths, String lines, List<Claim.Race> pairs, List<Step> steps) {
    String claim = "The accesses on " + lines + " do not race";
    List<List<Step>> told = new ArrayList<>();
    for (Claim.Race pair : pairs) {
      Optional<List<Step>> proof = prove(paths, pair);
      if (proof.isEmpty()) {
        steps.add(Step.remark(0, claim, claim + ". " + Proofs.TOO_LARGE));
        example(pairs::contains).map(Step::deeper).ifPresent(steps::add);
        return;
      }
      told.add(proof.get());
    }
    steps.add(
        Step.remark(0, claim, claim + ", since in every case one happens before the other.")
            .citing(List.of(pairs.get(0).first(), pairs.get(0).second())));
    Set<List<String>> shapes = new HashSet<>();
    for (List<Step> proof : told) {
      if (shapes.add(proof.stream().map(Step::title).toList())) {
        proof.forEach(step -> steps.add(step.deeper()));
      }
    }
    if (shapes.size() < told.size()) {
      steps.add(
          Step.remark(
              1,
              "The other accesses",
              "The same cases order the other accesses on " + lines + "."));
    }
  }

  /**
   * The argument that a person gives for a lock or a flag, which needs no cases: without races,
   * plain data behaves as in one thread. Empty unless atomics or a mutex guard such data.
   */
  private Optional<Step> handOver() {
    if (!Definition.of(model).hasRaceOrder() || !program.mentions(Mode.NA)) {
      return Optional.empty();
    }
    return pairs(pair -> !pair.first().isLibrary() && !pair.second().isLibrary())
        .filter(pair -> OrderedPair.synchronises(pair.order()))
        .findFirst()
        .map(
            pair ->
                pair.slice().execution().mode(pair.order().to()) != Mode.NA
                    ? tell("How data changes hands", "In one execution, for example,", pair)
                    : tell(
                        "How plain data changes hands",
                        "No execution has a data race, so a plain read always sees the last write that happens before it, as it would in one thread. In one execution, for example,",
                        pair));
  }

  /** How one execution orders such a pair, where a proof for all of them is too long. */
  private Optional<Step> example(Predicate<Claim.Race> wanted) {
    return pairs(wanted)
        .findFirst()
        .map(pair -> tell("An example", "In one execution, for example,", pair));
  }

  private Stream<OrderedPair> pairs(Predicate<Claim.Race> wanted) {
    return Outcomes.list(
            program, model, limits, Proposition.always(), MOST_EXAMPLES_TRIED, Progress.SILENT)
        .all()
        .stream()
        .flatMap(
            run ->
                OrderedPair.in(
                    run, model, (first, second) -> wanted.test(new Claim.Race(first, second)))
                    .stream());
  }

  private Step tell(String title, String opening, OrderedPair pair) {
    Scene scene = Scene.of(program.name(), pair.slice(), Optional.empty());
    Edge order = pair.order();
    Sentence text =
        Sentence.of(opening)
            .then(
                new Verdicts(scene.words(), model).happensBefore(order, List.of()).decapitalised());
    Marks marks =
        Marks.NONE.lighting(List.of(order.link()), new Reasons(scene.words()).groundsOf(order));
    return new Step(0, title, Frame.of(Frame.Kind.VERDICT, text, marks), Optional.of(scene));
  }
}
