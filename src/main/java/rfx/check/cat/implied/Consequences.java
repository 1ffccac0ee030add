package rfx.check.cat.implied;

import static rfx.check.cat.term.Kinds.ACCESSES;
import static rfx.check.cat.term.Kinds.ACQUIRING;
import static rfx.check.cat.term.Kinds.ALL;
import static rfx.check.cat.term.Kinds.ANY_WRITES;
import static rfx.check.cat.term.Kinds.ATOMIC;
import static rfx.check.cat.term.Kinds.FENCES;
import static rfx.check.cat.term.Kinds.INITIAL;
import static rfx.check.cat.term.Kinds.READS;
import static rfx.check.cat.term.Kinds.RELEASING;
import static rfx.check.cat.term.Kinds.RMWS;
import static rfx.check.cat.term.Kinds.WRITES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import rfx.check.cat.compile.Check;
import rfx.check.cat.compile.Plan;
import rfx.check.cat.syntax.Statement;
import rfx.check.cat.syntax.Statement.Stake;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;
import rfx.check.online.Pruning;
import rfx.check.order.CausalityOrder;
import rfx.model.Sync;

/**
 * Works out a model's {@link Pruning}. A forbidden shape of a few events is tried as a {@link
 * Motif}. A path of any length is cut into such motifs, each of which must lie in one relation that
 * is transitive, or that a check keeps acyclic.
 */
public final class Consequences {
  private final MotifProver prover;
  private final List<Check> checks;
  private final boolean isWhole;
  private final Optional<Term> raceOrder;
  private final Pruning pruning;

  /** The relations that are transitive by their form, and those known to have no cycle. */
  private final Set<Term> transitive = new LinkedHashSet<>();

  private final List<Term> acyclic = new ArrayList<>();

  /** The stakes are those of the whole model, of which the plan may be only the first stage. */
  public Consequences(Plan plan, Set<Stake> stakes) {
    checks = plan.checks();
    isWhole = plan.fork().isEmpty();
    prover = new MotifProver(checks);

    for (Check check : checks) {
      check
          .subject()
          .parts()
          .filter(part -> !part.isOpen() && part.isTransitive())
          .forEach(transitive::add);
      if (check.stake() == Stake.REQUIRED
          && !check.negated()
          && check.property() == Statement.Property.ACYCLIC) {
        acyclic.add(check.subject());
      }
    }
    // Every cycle that matters here passes a read.
    transitive.stream()
        .filter(each -> prover.forbids(new Motif(READS).assuming(each, 0, 0)))
        .forEach(acyclic::add);
    raceOrder = stakes.contains(Stake.UNDEFINED) ? findRaceOrder() : Optional.empty();
    pruning = pruning(stakes);
  }

  public Pruning pruning() {
    return pruning;
  }

  /** The transitive relation that keeps accesses from racing, if races are otherwise as in C11. */
  public Optional<Term> raceOrder() {
    return raceOrder;
  }

  private Pruning pruning(Set<Stake> stakes) {
    if (!isAtomic() || !isCoherentUnder(motif -> motif.po(0, 1), true)) {
      return Pruning.NOTHING_KNOWN.with(cycles(false));
    }
    Pruning.Cycles cycles = cycles(true);
    boolean hasRaces = stakes.contains(Stake.UNDEFINED);
    Pruning known = Pruning.coherent(Sync.NEVER).with(cycles).with(Pruning.Exactness.NEVER);
    // The explorer looks for races by the same hb that it prunes with.
    Optional<Sync> sync =
        hasRaces ? raceOrder.map(hb -> syncOf(hb, cycles)) : Optional.of(syncWithoutRaces(cycles));
    if (sync.isEmpty()) {
      return known;
    }
    known = known.with(sync.get());
    if (isInOneOrder(po(ACCESSES, ACCESSES), rf(), mo(), fr())) {
      known = known.with(CausalityOrder.WITH_FR);
    }
    boolean onlyDecides = !stakes.contains(Stake.FLAG) && !stakes.contains(Stake.ASSERTED);
    return isWhole && onlyDecides && Forwardness.passOnInterleavings(withStake(Stake.REQUIRED))
        ? known.with(Pruning.Exactness.ON_INTERLEAVINGS)
        : known;
  }

  private List<Check> withStake(Stake stake) {
    return checks.stream().filter(check -> check.stake() == stake).toList();
  }

  /** Each RMW comes right after its writer. */
  private boolean isAtomic() {
    return prover.forbids(
        new Motif(RMWS).rf(0, 0),
        new Motif(WRITES, RMWS).rf(0, 1).mo(1, 0),
        new Motif(ANY_WRITES, WRITES, RMWS).rf(0, 2).mo(0, 1).mo(1, 2));
  }

  /**
   * The five ways for two ordered accesses to go against mo. One is a cycle of po and rf.
   *
   * @param edge orders the first two events of a motif
   */
  private boolean isCoherentUnder(UnaryOperator<Motif> edge, boolean mayCloseACycle) {
    return (!mayCloseACycle || prover.forbids(edge.apply(new Motif(READS, WRITES).rf(1, 0))))
        && prover.forbids(
            edge.apply(new Motif(WRITES, WRITES).mo(1, 0)),
            edge.apply(new Motif(READS, WRITES, WRITES).rf(2, 0).mo(1, 2)),
            edge.apply(new Motif(WRITES, READS, ANY_WRITES).rf(2, 1).mo(2, 0)),
            edge.apply(new Motif(READS, READS, WRITES, ANY_WRITES).rf(2, 0).rf(3, 1).mo(3, 2)));
  }

  private Pruning.Cycles cycles(boolean coherent) {
    // Under coherence an rf edge within a thread is a po edge.
    if (isInOneOrder(po(READS, WRITES), coherent ? rf().inTwoThreads(0, 1) : rf())) {
      return Pruning.Cycles.NONE;
    }
    if (!isInOneOrder(
        rf(),
        new Motif(READS, WRITES).with(Given.DATA, 0, 1).po(0, 1),
        new Motif(READS, ACCESSES).with(Given.ADDR, 0, 1).po(0, 1),
        new Motif(READS, ACCESSES).with(Given.CTRL, 0, 1).po(0, 1))) {
      return Pruning.Cycles.ANY;
    }
    return coherent ? Pruning.Cycles.LOAD_BUFFERING : Pruning.Cycles.WITHOUT_THIN_AIR;
  }

  /** Whether the motifs' paths, from their first events to their last, can form no cycle. */
  private boolean isInOneOrder(Motif... paths) {
    return acyclic.stream().anyMatch(order -> prover.spans(order, paths));
  }

  private Sync syncWithoutRaces(Pruning.Cycles cycles) {
    // As on x86: a path of po and rf that leaves a thread need never go from a write on to a read.
    if (cycles == Pruning.Cycles.NONE
        && isInOneOrder(
            po(WRITES, WRITES), po(READS, ACCESSES), rf().inTwoThreads(0, 1), mo(), fr())) {
      return Sync.EVERY_RF;
    }
    return transitive.stream()
        .map(hb -> syncOf(hb, cycles))
        .filter(sync -> sync != Sync.NEVER)
        .findFirst()
        .orElse(Sync.NEVER);
  }

  private Optional<Term> findRaceOrder() {
    return transitive.stream()
        .filter(
            hb ->
                isWhole
                    && !hb.hangsOnAnOrder()
                    && holdsPo(hb)
                    && withStake(Stake.UNDEFINED).stream().allMatch(race -> isUsualRace(race, hb)))
        .findFirst();
  }

  /** Whether a check blames only accesses that C11 would call a race, given an hb. */
  private boolean isUsualRace(Check check, Term hb) {
    Term race = check.subject();
    if (check.negated() || check.property() != Statement.Property.EMPTY || race.isSet()) {
      return false;
    }
    long proper = ALL & ~INITIAL;
    return prover.always(new Motif(ALL), bounds -> bounds.possibly(race).isEmpty())
        && Stream.of(
                new Motif(proper, proper).assuming(hb, 0, 1),
                new Motif(proper, proper).without(Given.LOC, 0, 1),
                new Motif(INITIAL, proper),
                new Motif(INITIAL, INITIAL).without(Given.LOC, 0, 1),
                new Motif(READS & ~WRITES, READS & ~WRITES),
                new Motif(ATOMIC, ATOMIC))
            .allMatch(
                motif ->
                    prover.always(
                        motif,
                        bounds ->
                            bounds
                                .possibly(race)
                                .pairs()
                                .allMatch(pair -> pair.from() == pair.to())));
  }

  private boolean holdsPo(Term hb) {
    return prover.spans(hb, po(ACCESSES | FENCES, ACCESSES | FENCES));
  }

  /** The most that a transitive relation is known to hold, if coherence goes by it. */
  private Sync syncOf(Term hb, Pruning.Cycles cycles) {
    if (!holdsPo(hb)
        || !isCoherentUnder(motif -> motif.assuming(hb, 0, 1), cycles != Pruning.Cycles.NONE)) {
      return Sync.NEVER;
    }
    if (prover.spans(hb, rf())) {
      return Sync.EVERY_RF;
    }
    boolean hasSequences =
        transitive.stream()
            .filter(
                sequence ->
                    prover.spans(sequence, new Motif(WRITES & ATOMIC, RMWS & ATOMIC).rf(0, 1)))
            .anyMatch(sequence -> holdsSw(hb, Optional.of(sequence)));
    return hasSequences && holdsSw(hb, Optional.empty()) ? Sync.RMW_SEQUENCES : Sync.NEVER;
  }

  /** From a release write or fence to an acquire read or fence, perhaps along a chain of RMWs. */
  private boolean holdsSw(Term hb, Optional<Term> chain) {
    return Stream.of(false, true)
        .allMatch(
            fenceBefore ->
                prover.spans(hb, sw(fenceBefore, chain, false), sw(fenceBefore, chain, true)));
  }

  private static Motif sw(boolean fenceBefore, Optional<Term> chain, boolean fenceAfter) {
    int write = fenceBefore ? 1 : 0;
    int read = write + (chain.isPresent() ? 2 : 1);
    long[] kinds = new long[read + (fenceAfter ? 2 : 1)];
    Arrays.fill(kinds, FENCES);
    Arrays.fill(kinds, write, read, RMWS & ATOMIC);
    kinds[write] = WRITES & ATOMIC;
    kinds[read] = READS & ATOMIC;
    Motif motif =
        new Motif(kinds)
            .rf(read - 1, read)
            .narrowed(0, RELEASING)
            .narrowed(kinds.length - 1, ACQUIRING);
    chain.ifPresent(rmws -> motif.assuming(rmws, write, write + 1).atOneLocation(write, write + 1));
    if (fenceBefore) {
      motif.po(0, write).inOneThread(0, write);
    }
    return fenceAfter ? motif.po(read, read + 1).inOneThread(read, read + 1) : motif;
  }

  private static Motif po(long first, long second) {
    return new Motif(first, second).po(0, 1);
  }

  private static Motif rf() {
    return new Motif(WRITES, READS).rf(0, 1);
  }

  private static Motif mo() {
    return new Motif(WRITES, WRITES).mo(0, 1);
  }

  private static Motif fr() {
    return new Motif(READS, ANY_WRITES, WRITES).rf(1, 0).mo(1, 2);
  }
}
