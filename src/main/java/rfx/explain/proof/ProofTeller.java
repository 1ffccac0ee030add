package rfx.explain.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explain.cat.CatOrder;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Endings;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.ProgramCycles;
import rfx.explain.verdict.Reasons;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.reason.Slice;
import rfx.reason.TrueCycles;
import rfx.reason.paths.ThreadPaths;
import rfx.reason.proof.Fact;
import rfx.reason.proof.Proof;
import rfx.reason.proof.Topic;

/** Turns a proof into an outline. A case that is the last one standing is told as a deduction. */
public final class ProofTeller {
  private final String title;
  private final ThreadPaths paths;
  private final MemoryModel model;
  private final List<Step> steps = new ArrayList<>();

  private boolean skippedCases;

  private ProofTeller(String title, ThreadPaths paths, MemoryModel model) {
    this.title = title;
    this.paths = paths;
    this.model = model;
  }

  /** The title is that of its pictures. */
  public static List<Step> tell(String title, ThreadPaths paths, MemoryModel model, Proof proof) {
    ProofTeller teller = new ProofTeller(title, paths, model);
    teller.tell(proof, 0);
    if (teller.skippedCases) {
      teller.steps.add(
          Step.remark(
              "Inside the library",
              "The library's calls can take their turns in other ways too. Each of those is proved as well, but not shown."));
    }
    return teller.steps;
  }

  private Scene sceneOf(Slice slice) {
    return Scene.of(title, slice, Optional.empty());
  }

  private void tell(Proof proof, int depth) {
    if (proof instanceof Proof.Split split) {
      split(split, depth);
    } else if (proof instanceof Proof.End end) {
      Sentence lead =
          steps.isEmpty()
              ? Sentence.EMPTY
              : Sentence.of(proof instanceof Proof.Ordered ? "Then" : "But then");
      end(end, depth, lead, null, List.of());
    }
  }

  private boolean isInside(Topic topic) {
    return (topic instanceof Topic.Source source && paths.site(source.read()).inside())
        || (topic instanceof Topic.Presence presence && paths.site(presence.event()).inside())
        || (topic instanceof Topic.Order order
            && (paths.site(order.first()).inside() || paths.site(order.second()).inside()));
  }

  /**
   * Of a split about what a library does inside a call, only the case that says most about the
   * user's own code is told.
   */
  private void skip(Proof.Split split, int depth) {
    skippedCases |= split.branches().size() > 1;
    List<Proof> cases = split.branches().stream().map(Proof.Branch::proof).toList();
    if (cases.isEmpty()) {
      steps.add(Step.remark("Contradiction", "But the library never lets that happen.").at(depth));
    } else {
      tell(Collections.max(cases, Comparator.comparingLong(ProofTeller::usersEnds)), depth);
    }
  }

  private static long usersEnds(Proof proof) {
    return proof.ends(false).stream().filter(ProofTeller::isTheUsers).count();
  }

  private static boolean isTheUsers(Proof end) {
    return end instanceof Proof.Ordered
        || (end instanceof Proof.Forbidden forbidden
            && forbidden.reason() instanceof Refutation.Cycle cycle
            && !Wording.of(forbidden.slice())
                .isInside(cycle.edges().get(cycle.edges().size() - 1).from()));
  }

  private void split(Proof.Split split, int depth) {
    if (isInside(split.topic())) {
      skip(split, depth);
      return;
    }
    Scene scene = sceneOf(split.known());
    FactWords facts = new FactWords(paths, split.known(), scene.words());
    List<Proof.Branch> branches = split.worthTelling();
    List<Proof.Branch> told =
        branches.stream().filter(branch -> split.standIn(branch).equals(branch)).toList();
    if (branches.size() == 1 && goesWithoutSaying(split.topic())) {
      tell(told.get(0).proof(), depth);
      return;
    }
    Sentence opening = facts.opening(split);
    boolean single =
        told.size() == 1 && (branches.size() == 1 || told.get(0).proof() instanceof Proof.Split);
    if (single && branches.size() > 1) {
      opening = opening.then(facts.sayOnce(told.get(0), repeats(split, told.get(0))));
    }
    Marks marks = single ? facts.marks(told.get(0).fact()) : facts.marks(split);
    add(depth, facts.title(split), Frame.of(Frame.Kind.CASE, opening, marks), scene);
    if (single) {
      tell(told.get(0).proof(), depth);
      return;
    }
    long open = told.stream().filter(branch -> branch.proof() instanceof Proof.Split).count();
    for (Proof.Branch branch : told) {
      List<Proof.Branch> repeats = repeats(split, branch);
      if (branch.proof() instanceof Proof.End end) {
        end(end, depth + 1, Sentence.EMPTY, branch.fact(), repeats);
      } else {
        boolean last =
            open == 1
                && branch.equals(told.get(told.size() - 1))
                && !(branch.fact() instanceof Fact.Races);
        Sentence text =
            last && repeats.isEmpty()
                ? facts.conclusion(branch.fact())
                : facts.supposition(branch.fact()).then(facts.repeats(repeats));
        add(
            last ? depth : depth + 1,
            last ? facts.title(branch.fact()) : facts.caseTitle(branch.fact()),
            Frame.of(Frame.Kind.CASE, text, facts.marks(branch.fact())),
            scene);
        tell(branch.proof(), last ? depth : depth + 2);
      }
    }
  }

  /** Whether a split with one case only says what anybody sees. */
  private boolean goesWithoutSaying(Topic topic) {
    return topic instanceof Topic.Culprit
        || (topic instanceof Topic.Ending ending && paths.writesTo(ending.address()).size() == 1);
  }

  private static List<Proof.Branch> repeats(Proof.Split split, Proof.Branch told) {
    return split.worthTelling().stream()
        .filter(branch -> !branch.equals(told) && split.standIn(branch).equals(told))
        .toList();
  }

  /** The end of a case, which opens with its own assumption if it has one. */
  private void end(
      Proof.End end, int depth, Sentence lead, @Nullable Fact assumed, List<Proof.Branch> repeats) {
    Slice slice = end.slice();
    Scene scene = sceneOf(slice);
    FactWords facts = new FactWords(paths, slice, scene.words());
    List<Link> told =
        assumed instanceof Fact.Reads reads
            ? List.of(new Link(Relation.RF, slice.find(reads.writer()), slice.find(reads.read())))
            : List.of();
    ProgramCycles cycles = new ProgramCycles(scene.words(), model, told);
    Step step =
        end instanceof Proof.Ordered ordered
            ? ordered(scene, cycles, ordered.order())
            : contradiction(scene, cycles, ((Proof.Forbidden) end).reason());
    Sentence opening = assumed == null ? lead : facts.condition(assumed);
    Sentence body =
        opening.parts().isEmpty() ? step.frame().text() : step.frame().text().decapitalised();
    Frame frame = step.frame().withText(opening.then(body).then(facts.repeats(repeats)));
    add(depth, assumed == null ? step.title() : facts.caseTitle(assumed), frame, scene);
    if (end instanceof Proof.Forbidden forbidden
        && forbidden.reason() instanceof Refutation.Split split) {
      split.cases().forEach(each -> addOrder(each, depth + 1, scene));
    }
  }

  /** One of the orders that the checker tries, where no single cycle ends a case. */
  private void addOrder(Refutation.Case each, int depth, Scene scene) {
    Pair order = each.assumed().get(each.assumed().size() - 1);
    String heading = scene.words().say("If {1} is before {2}", order.from(), order.to()).text();
    var real = new Refutation.Case(each.assumed(), asItIs(scene, each.end()));
    Frame told = new Endings(scene.words(), model).ofCase(real);
    add(
        depth,
        heading,
        Frame.of(Frame.Kind.VERDICT, told.text(), told.marks()).withAxioms(told.axioms()),
        scene);
  }

  private static Refutation asItIs(Scene scene, Refutation reason) {
    return reason instanceof Refutation.Cycle cycle
        ? TrueCycles.withoutInitialWrites(scene.execution(), cycle)
        : reason;
  }

  private Step ordered(Scene scene, ProgramCycles cycles, Edge order) {
    Marks marks = new Reasons(scene.words()).lighting(List.of(order));
    return scene
        .picture("They are ordered", cycles.happensBefore(order), marks)
        .withDetails(
            CatOrder.of(scene.words(), model).map(own -> own.why(order)).orElse(List.of()));
  }

  private Step contradiction(Scene scene, ProgramCycles cycles, Refutation found) {
    Wording words = scene.words();
    if (found instanceof Refutation.Split split) {
      List<Integer> both = List.of(split.order().from(), split.order().to());
      Sentence names = Sentence.listing(both.stream().map(words::described).toList());
      Sentence text = words.say("{1} must come in one order or the other.", names);
      return scene.step(
          "Contradiction", Frame.of(Frame.Kind.CASE, text, Marks.NONE.withEvents(both)));
    }
    Refutation reason = asItIs(scene, found);
    Frame frame = new Endings(words, model).of(new Verdict.Inconsistent(reason), List.of());
    Step step = scene.step("Contradiction", frame.withFacts(Map.of()));
    // A built-in model's cycle is told whole in its sentence.
    return reason instanceof Refutation.Cycle cycle
        ? scene.step(
            "Contradiction: " + cycle.axiom().label(),
            step.frame().withText(cycles.tell(cycle)).withDetails(List.of()))
        : step;
  }

  private void add(int depth, String heading, Frame frame, Scene scene) {
    Optional<Scene> shown = scene.execution().size() > 0 ? Optional.of(scene) : Optional.empty();
    steps.add(new Step(depth, heading, frame, shown));
  }
}
