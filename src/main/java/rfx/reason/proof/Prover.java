package rfx.reason.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.check.Refutation;
import rfx.check.core.Budget;
import rfx.graph.Execution;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.program.Proposition;
import rfx.reason.paths.ThreadPaths;
import rfx.reason.paths.TooLarge;
import rfx.reason.paths.Value;

/**
 * Searches for a short proof by cases. It splits on whichever choice leaves the fewest cases open,
 * drops a split when the proof of one of its cases does without it, and tries an earlier case's
 * argument, perhaps with two threads swapped, before it looks for a new one.
 */
public final class Prover {
  /** The most ends of cases that a reader is shown. */
  public static final int MOST_CASES = 24;

  /**
   * In paths looked at. It bounds the time, and unlike a clock gives the same answer everywhere.
   */
  private static final long MOST_WORK = 900_000;

  private static final int WORK_OF_A_CHECK = 400;

  /** A proof before its ends are drawn. One with no topic is a case that closes. */
  private record Plan(Case known, @Nullable Topic topic, List<Way> ways) {
    int size() {
      return 1
          + ways.stream().mapToInt(way -> way.like == Execution.NONE ? way.plan.size() : 0).sum();
    }
  }

  private record Way(Fact fact, Plan plan, int like, Mirror mirror) {
    Way(Fact fact, Plan plan) {
      this(fact, plan, Execution.NONE, Mirror.IDENTITY);
    }
  }

  private final ThreadPaths paths;
  private final Closer closer;
  private final List<Mirror> mirrors;
  private final Map<Set<Fact>, Case> cases = new HashMap<>();
  private final Map<Case, Boolean> closed = new HashMap<>();
  private long work;
  private boolean latestFirst;

  private Prover(ThreadPaths paths, MemoryModel model) {
    this.paths = paths;
    closer = new Closer(model);
    mirrors = Mirror.allOf(paths);
  }

  /** Empty if the claim can come true, or its proof is too long to be of use. */
  public static Optional<Proof> refute(ThreadPaths paths, MemoryModel model, Claim claim) {
    Case all = Case.of(paths, claim);
    if (!all.isPossible()) {
      return Optional.of(new Proof.Unreachable(blame(paths, claim)));
    }
    Prover prover = new Prover(paths, model);
    try {
      Optional<Plan> plan = prover.shortest(all);
      prover.work = Long.MIN_VALUE; // Drawing the plan repeats only work that has been done.
      return plan.map(prover::finish).filter(proof -> proof.ends(false).size() <= MOST_CASES);
    } catch (TooLarge large) {
      return Optional.empty();
    }
  }

  /** A thread that cannot give its own registers the values that an outcome asks for. */
  private static int blame(ThreadPaths paths, Claim claim) {
    for (int thread = 0; thread < paths.threadCount(); thread++) {
      if (claim instanceof Claim.Outcome wanted
          && paths.of(thread).stream()
              .noneMatch(path -> wanted.outcome().canBe(true, path.observed()))) {
        return thread;
      }
    }
    return Execution.NONE;
  }

  /** Some proofs go best from the start of each thread, and some backwards from the outcome. */
  private Optional<Plan> shortest(Case all) {
    Optional<Plan> best = Optional.empty();
    for (boolean backwards : List.of(false, true)) {
      latestFirst = backwards;
      try {
        Plan plan = prove(all);
        best = best.filter(other -> other.size() <= plan.size()).or(() -> Optional.of(plan));
      } catch (TooLarge large) {
        // The other order may do with what is left of the work.
      }
      if (best.filter(plan -> plan.size() <= 6).isPresent()) {
        break;
      }
      work = Math.max(work, MOST_WORK) - MOST_WORK / 3;
    }
    return best;
  }

  private Case after(Case known, Fact fact) {
    Set<Fact> key = new HashSet<>(known.facts);
    key.add(fact);
    Case next = cases.get(key);
    if (next == null) {
      next = known.with(fact);
      spend(next.work() + 10);
      cases.put(key, next);
    }
    return next;
  }

  private boolean closes(Case known) {
    Boolean closes = closed.get(known);
    if (closes == null) {
      spend(WORK_OF_A_CHECK + 4 * known.size());
      closes = closer.closes(known);
      closed.put(known, closes);
    }
    return closes;
  }

  private void spend(int amount) {
    Budget.stopIfCancelled();
    work += amount;
    if (work > MOST_WORK) {
      throw new TooLarge();
    }
  }

  /** The ways that give the values needed. */
  private List<Fact> possibleWays(Case known, Topic topic) {
    List<Fact> ways = new ArrayList<>(Choices.waysOf(known, topic));
    ways.removeIf(fact -> !after(known, fact).isPossible());
    return ways;
  }

  /** The same, with those that close at once first. */
  private List<Fact> waysOf(Case known, Topic topic) {
    List<Fact> ways = possibleWays(known, topic);
    ways.sort(Comparator.comparing(fact -> !closes(after(known, fact))));
    return ways;
  }

  private Plan prove(Case known) {
    if (closes(known)) {
      return new Plan(known, null, List.of());
    }
    Topic topic = choose(known);
    List<Way> ways = new ArrayList<>();
    for (Fact fact : waysOf(known, topic)) {
      Way way =
          repeated(known, ways, fact).orElseGet(() -> new Way(fact, prove(after(known, fact))));
      ways.add(way);
      if (way.like == Execution.NONE
          && way.plan.topic != null
          && !(topic instanceof Topic.Culprit)) {
        Optional<Plan> without =
            replay(way.plan, known, Mirror.IDENTITY, false)
                .filter(plan -> plan.size() <= way.plan.size() + 1);
        if (without.isPresent()) {
          return without.get();
        }
      }
    }
    Plan plan = new Plan(known, topic, ways);
    if (plan.size() > 6 * MOST_CASES) {
      throw new TooLarge();
    }
    return plan;
  }

  private Topic choose(Case known) {

    Topic best = null;
    int bestScore = Integer.MAX_VALUE;
    for (Topic topic : Choices.next(known, latestFirst)) {
      int score = score(known, topic, bestScore);
      if (score < bestScore) {
        best = topic;
        bestScore = score;
      }
    }
    if (best == null) {
      throw new TooLarge(); // Nothing is left to split on, and the model allows what is known.
    }
    return best;
  }

  /**
   * Lower is better: a proof reads best if it starts from the outcome, and says what is plain
   * before what is argued. Once a topic cannot beat the best, its other cases are not checked.
   */
  private int score(Case known, Topic topic, int best) {
    List<Fact> ways = possibleWays(known, topic);
    int score = ways.size();
    for (int i = 0, open = 0; i < ways.size() && score < best; i++) {
      if (!closes(after(known, ways.get(i)))) {
        open++;
        score = topic instanceof Topic.Ending ? 100 : 1000 * open + (open == 1 ? ways.size() : 0);
      }
    }
    return score;
  }

  /** An earlier case's argument, if it fits this one too. */
  private Optional<Way> repeated(Case known, List<Way> earlier, Fact fact) {
    for (int i = 0; i < earlier.size(); i++) {
      Way way = earlier.get(i);
      List<Mirror> fitting =
          new ArrayList<>(mirrors.stream().filter(mirror -> mirror.turns(way.fact, fact)).toList());
      if (way.plan.topic != null && !(fact instanceof Fact.Fails)) {
        fitting.add(Mirror.IDENTITY);
      }
      for (Mirror mirror : way.like == Execution.NONE ? fitting : List.<Mirror>of()) {
        Optional<Plan> plan = replay(way.plan, after(known, fact), mirror, true);
        if (plan.isPresent()) {
          return Optional.of(new Way(fact, plan.get(), i, mirror));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Follows a plan in another case. Unless it is strict, cases may close early or be new, if they
   * close at once.
   */
  private Optional<Plan> replay(Plan plan, Case known, Mirror mirror, boolean strict) {
    if (plan.topic == null || closes(known)) {
      return closes(known) && (!strict || plan.topic == null)
          ? Optional.of(new Plan(known, null, List.of()))
          : Optional.empty();
    }
    Topic topic = mirror.of(plan.topic);
    if (!Choices.isOpen(known, topic)) {
      return Optional.empty();
    }
    List<Way> ways = new ArrayList<>();
    for (Fact fact : waysOf(known, topic)) {
      Optional<Plan> old =
          plan.ways.stream().filter(way -> mirror.turns(way.fact, fact)).map(Way::plan).findFirst();
      Optional<Way> way = strict ? Optional.empty() : repeated(known, ways, fact);
      if (way.isEmpty() && (old.isPresent() || !strict)) {
        way =
            replay(old.orElse(new Plan(known, null, List.of())), after(known, fact), mirror, strict)
                .map(found -> new Way(fact, found));
      }
      if (way.isEmpty()) {
        return Optional.empty();
      }
      ways.add(way.get());
    }
    return Optional.of(new Plan(known, topic, ways));
  }

  private Proof finish(Plan plan) {
    Case known = plan.known;
    Topic topic = plan.topic;
    if (topic == null) {
      return closer.end(known);
    }
    List<Proof.Branch> branches = new ArrayList<>();
    Set<Integer> named =
        new HashSet<>(topic instanceof Topic.Source source ? List.of(source.read()) : List.of());
    for (Way way : plan.ways) {
      Proof proof = finish(way.plan);
      int like = way.like != Execution.NONE ? way.like : sameEnd(branches, way.fact, proof);
      branches.add(new Proof.Branch(way.fact, proof, like, way.mirror.threads()));
      named.addAll(way.fact.events());
    }
    return new Proof.Split(
        topic,
        CaseGraph.sketch(known, named),
        needed(known, topic),
        Choices.waysOf(known, topic).stream()
            .anyMatch(fact -> !after(known, fact).isPossible() && !isUninitialised(fact)),
        branches);
  }

  /** An earlier branch that fails on the same cycle, but for the write that it assumes. */
  private static int sameEnd(List<Proof.Branch> earlier, Fact fact, Proof proof) {
    return IntStream.range(0, earlier.size())
        .filter(i -> earlier.get(i).like() == Execution.NONE && fact instanceof Fact.Reads)
        .filter(i -> !gist(proof).isEmpty() && gist(earlier.get(i).proof()).equals(gist(proof)))
        .findFirst()
        .orElse(Execution.NONE);
  }

  private static List<Object> gist(Proof proof) {
    if (!(proof instanceof Proof.Forbidden end) || end.reason().edges().isEmpty()) {
      return List.of();
    }
    List<Integer> origins = end.slice().origins();
    Set<Object> starts = new HashSet<>();
    for (Edge edge : end.reason().edges()) {
      starts.add(
          List.of(
              edge.relation(),
              edge.from() < origins.size() ? origins.get(edge.from()) : Fact.INIT));
    }
    return List.of(
        end.reason() instanceof Refutation.Custom custom ? custom.check() : end.reason().axiom(),
        starts);
  }

  private List<String> needed(Case known, Topic topic) {
    Set<String> needed = new LinkedHashSet<>();
    if (topic instanceof Topic.Source source) {
      long address = paths.point(source.read()).address();
      known
          .valuesRead(source.read())
          .forEach(value -> needed.add(paths.locations().show(address, value)));
    } else if (topic instanceof Topic.Ending ending
        && known.claim instanceof Claim.Outcome wanted) {
      for (Proposition.Comparison each : wanted.outcome().comparisons().toList()) {
        if (each.subject().address() == ending.address() && isDemanded(each, wanted.outcome())) {
          Value value = new Value(each.subject().type().toBits(each.value()), false);
          needed.add(paths.locations().show(ending.address(), value));
        }
      }
    }
    return List.copyOf(needed);
  }

  /** Only a value that the outcome names can be told without listing all others. */
  private static boolean isDemanded(Proposition.Comparison part, Proposition outcome) {
    return part.sign().equals("=")
        && part.other().isEmpty()
        && outcome.canBe(true, Map.of(part.subject(), part.value()))
        && !outcome.canBe(true, Map.of(part.subject(), part.value() + 0x10001));
  }

  private boolean isUninitialised(Fact fact) {
    return fact instanceof Fact.Reads reads
        && reads.writer() == Fact.INIT
        && paths.locations().initialOf(paths.point(reads.read()).address()).undefined();
  }
}
