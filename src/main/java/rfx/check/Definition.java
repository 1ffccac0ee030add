package rfx.check;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import rfx.check.online.Follower;
import rfx.check.online.GrowingGraph;
import rfx.check.online.Pruning;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.model.Axiom;
import rfx.model.HappensBefore;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Precedence;
import rfx.model.Sync;

/**
 * All that rfx knows of a model. Code that needs a fact about one asks here, and never which model
 * it is. The defaults suit a model of which only the check is known.
 */
public interface Definition extends MemoryModel {
  static Definition of(MemoryModel model) {
    if ((model instanceof Model registered ? registered.definition() : model)
        instanceof Definition definition) {
      return definition;
    }
    throw new IllegalArgumentException(model.id() + " has no checker; implement CustomModel");
  }

  /** The definition as it applies to a graph. */
  static Definition of(MemoryModel model, Execution execution) {
    return of(model).forGraphsOf(execution.machine());
  }

  /** Itself, unless what it says of algorithms and words holds only for C11's events. */
  default Definition forGraphsOf(Machine machine) {
    return this;
  }

  /**
   * Decides a graph in which every read has a writer. Call it through {@link Checkers}, which turns
   * a spent budget or a full heap into an undecided verdict.
   */
  Verdict check(Execution execution, CheckOptions options);

  default Algorithm algorithm() {
    return Algorithm.OWN_CHECKS;
  }

  /** Empty for a model that states its own checks. */
  default List<Axiom> axioms() {
    return List.of();
  }

  /** Whether it orders each location's writes, so that drawn mo edges count. */
  default boolean hasMo() {
    return true;
  }

  /** Whether it reads modes, and yet takes a seq_cst access for a release or an acquire. */
  default boolean weakensSeqCst() {
    return false;
  }

  /** How its happens-before arises; empty if it has none, or one of its own making. */
  default Optional<Sync> sync() {
    return Optional.empty();
  }

  /**
   * That happens-before on a graph, without any order of the sc fences; empty if it has a cycle.
   */
  default Optional<HappensBefore> happensBefore(Execution execution) {
    return sync().flatMap(sync -> HappensBefore.of(execution, sync));
  }

  /**
   * Whether its races are C11's: accesses to one location, one plain and one a write, that {@link
   * #raceOrder} leaves unordered.
   */
  default boolean hasRaceOrder() {
    return reportsRaces() && sync().isPresent();
  }

  /** That order, as far as a graph or a part of one shows it; empty if it has a cycle. */
  default Optional<Precedence> raceOrder(Execution execution) {
    return happensBefore(execution).map(Precedence.class::cast);
  }

  /** How far it can judge a part of a graph, with {@link CheckOptions#ofPart}. */
  default Parts parts() {
    return Parts.NOT_JUDGED;
  }

  /**
   * What a part may leave out, so that a refutation still holds for each graph that has the part.
   */
  enum Parts {
    NOT_JUDGED,
    /** Events, dependencies, and the writers of reads. */
    WITH_OPEN_READS,
    /** Events and dependencies; an RMW whose writer is left out counts as a write. */
    WITH_HALF_RMWS
  }

  /** What an explorer may take for granted. */
  default Pruning pruning() {
    return Pruning.NOTHING_KNOWN;
  }

  @Override
  default boolean allowsPoRfCycles() {
    return pruning().cycles() != Pruning.Cycles.NONE;
  }

  /** Its checks on a graph that an explorer grows, for where the pruning is not exact. */
  default Follower follow(GrowingGraph graph, Follower.Dependencies dependencies) {
    return Follower.NONE;
  }

  /** Whether no extension of a prefix, whose reads may still lack writers, can be consistent. */
  default boolean rulesOutExtensions(Execution prefix) {
    return false;
  }

  /** A sentence or two on what sets it apart; empty if its full name must do. */
  default String summary() {
    return "";
  }

  /** A clause that ends "It allows an execution if". */
  default String condition() {
    return "the writes to each location fit an order, mo, that passes the model's checks";
  }

  /** What a reader should know of its verdict on a graph, beyond the evidence. */
  default List<String> notices(Execution execution) {
    return List.of();
  }

  /** Whether a fence can change a verdict. */
  default boolean readsFences() {
    return true;
  }

  /** The machine whose runs are its executions, short of those with a cycle of po and rf. */
  default Optional<Operational> operational() {
    return Optional.empty();
  }

  /** Present if it is a processor's, and can say what that reorders. */
  default Optional<Processor> processor() {
    return Optional.empty();
  }

  /**
   * The instruction for a C11 event with the value to show; empty unless it judges compiled code.
   */
  default Optional<Mnemonic> mnemonic(Execution execution, int event, String value) {
    return Optional.empty();
  }

  /** All the instructions for a C11 event, if the model's sentences speak only of those. */
  default List<String> compiled(Execution execution, int event) {
    return List.of();
  }

  /** Present if a compiler may choose instructions that order less than those it assumes. */
  default Optional<Fallback> fallback() {
    return Optional.empty();
  }

  /**
   * The model under such other instructions.
   *
   * @param modes the two differ only on an RMW with one of these
   * @param lacks what an answer needs if it does not hold under that model, and what to do about it
   */
  record Fallback(Definition model, Set<Mode> modes, String lacks) {}

  /** The model without the checks that only raise flags, for a search that reports none. */
  default Definition withoutFlags() {
    return this;
  }
}
