package rfx.play;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Operational;
import rfx.check.Verdict;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.model.Axiom;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Sync;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Block;
import rfx.program.run.Code;
import rfx.program.run.Rules;

/** A program on the machine of a model, with the outcome to be reached, if there is one. */
public final class Simulator {
  static final int MOST_EVENTS = 80;
  static final int MOST_WAYS = 8;

  private static final int MOST_ROUNDS = 6;
  private static final int MOST_SCOUTED = 400;

  final List<Observable> observed;

  private final Code code;
  private final Rules rules;
  private final MemoryModel model;
  private final Optional<Proposition> outcome;
  private final boolean ordersSeqCst;
  private final Map<Long, String> objectNames = new HashMap<>();
  private final State start;

  /** The longest run that was met in scouting. Pictures leave room for it, and so hold still. */
  private State sample;

  private Simulator(
      Code code,
      Rules rules,
      MemoryModel model,
      List<Observable> observed,
      Optional<Proposition> outcome) {
    this.code = code;
    this.rules = rules;
    this.model = model;
    this.observed = observed;
    this.outcome = outcome;
    ordersSeqCst = Definition.of(model).axioms().contains(Axiom.PSC);
    List<ThreadRun> threads = new ArrayList<>();
    for (Program.Start thread : program().threads()) {
      threads.add(new ThreadRun(thread.name(), code.start(threads.size(), rules)));
    }
    start =
        SilentSteps.after(new State(this, threads, List.of(), emptyMemory(), Map.of(), Map.of()));
    sample = start;
  }

  /** The built-in models that have a machine. */
  public static List<Model> models() {
    return Model.judging(Machine.C11).stream().filter(Simulator::runs).toList();
  }

  /** Whether a model has a machine. */
  public static boolean runs(MemoryModel model) {
    return Definition.of(model).operational().isPresent();
  }

  /** Whether the machines can take a program: they know no kernel or assembly test. */
  public static boolean runs(Program program) {
    return program.style().machine() == Machine.C11;
  }

  /**
   * Both must be ones that it {@link #runs}. Without an outcome, the goal is to make the program
   * fail.
   *
   * @throws ProgramError if a first look meets something that cannot be run, or no run ends
   */
  public static Simulator of(Program program, MemoryModel model, Optional<Proposition> outcome) {
    List<Observable> observed =
        Stream.of(
                program.question().shown().stream(),
                program.question().filter().observables(),
                outcome.stream().flatMap(Proposition::observables))
            .flatMap(each -> each)
            .distinct()
            .sorted()
            .toList();
    Code code = new Code(program, observed);
    Rules rules = Rules.bounded(MOST_ROUNDS).withDependencies(false);
    while (true) {
      Simulator simulator = new Simulator(code, rules, model, observed, outcome);
      Optional<Action.Share> share = simulator.scout();
      if (share.isEmpty()) {
        return simulator;
      }
      rules = rules.sharing(share.get().site());
    }
  }

  /** Tries some runs. The interpreter learns only so that an object is shared between threads. */
  private Optional<Action.Share> scout() {
    List<State> met = new ArrayList<>();
    Search.of(
        start, state -> met.add(state) && state.stop(Action.Share.class).isPresent(), MOST_SCOUTED);
    Optional<Action.Share> share = met.get(met.size() - 1).stop(Action.Share.class);
    if (share.isEmpty()) {
      for (State state : met) {
        Optional<Action.Refusal> refusal = state.stop(Action.Refusal.class);
        if (refusal.isPresent()) {
          throw new ProgramError(refusal.get().span(), refusal.get().problem());
        }
      }
      sample =
          met.stream()
              .max(
                  Comparator.comparing(State::isFinished)
                      .thenComparing(each -> each.events().size()))
              .orElseThrow();
      if (sample.isFull() && !sample.isFinished()) {
        String problem = "this program is too long to run by hand: a machine takes %d events";
        throw new ProgramError(Span.LIBRARY, problem.formatted(MOST_EVENTS));
      }
    }
    return share;
  }

  private Memory emptyMemory() {
    Definition definition = Definition.of(model);
    Operational kind = definition.operational().orElseThrow();
    if (kind == Operational.ONE_MEMORY || kind == Operational.STORE_BUFFERS) {
      return new StoreBuffers(kind == Operational.STORE_BUFFERS);
    }
    Sync sync = definition.sync().orElseThrow();
    return new Timelines(
        new Timelines.Manner(
            sync, kind == Operational.VIEWS_IN_ORDER, sync != Sync.NEVER && !ordersSeqCst));
  }

  public Program program() {
    return code.program();
  }

  public MemoryModel model() {
    return model;
  }

  public Optional<Proposition> outcome() {
    return outcome;
  }

  public State start() {
    return start;
  }

  State sample() {
    return sample;
  }

  /** No view captures the one order of RC11's seq_cst events, so the model's checker is asked. */
  boolean permits(State state) {
    return !ordersSeqCst
        || state.events().stream().noneMatch(event -> event.mode() == Mode.SC)
        || Checkers.check(new RunGraph(state).execution(), model, CheckOptions.DEFAULT)
            instanceof Verdict.Consistent;
  }

  /** Whether the model allows an outcome that no run of its machine has reached. */
  boolean missesGoal() {
    return model.allowsPoRfCycles()
        && outcome
            .flatMap(each -> Outcomes.find(program(), model, Limits.DEFAULT, each).found())
            .isPresent();
  }

  long initialBits(Observable variable) {
    Block block = code.globalAt(variable.address(), rules);
    return block == null ? 0 : block.initialBits(variable.address(), variable.type().size());
  }

  /** Objects of one name are numbered in the order in which any run first met them. */
  synchronized String nameOf(Block block) {
    String known = objectNames.get(block.address());
    if (known == null) {
      String stem = block.name().isEmpty() ? "object" : block.name();
      boolean onHeap = block.kind() == Block.Kind.HEAP;
      known = onHeap ? stem + "#1" : stem;
      for (int count = 2; objectNames.containsValue(known); count++) {
        known = stem + "#" + count;
      }
      objectNames.put(block.address(), known);
    }
    return known;
  }
}
