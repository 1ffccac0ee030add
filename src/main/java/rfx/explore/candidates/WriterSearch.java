package rfx.explore.candidates;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.program.Observable;
import rfx.program.ProgramError;
import rfx.program.Span;

/**
 * Gives the reads of one path of each thread their writers, in every way that fits the paths'
 * conditions. A read that a condition or an address waits for goes first, so that a wrong choice
 * fails at once.
 */
final class WriterSearch {
  private final Candidates test;
  private final List<Path> paths;
  private final Candidates.Request request;
  private final Candidates.Visitor visitor;
  private final Pruner pruner;
  private final List<Path.Step> steps;
  private final List<Span> spans;
  private final List<Formula> conditions;
  private final Map<Observable, Formula> registers = new HashMap<>();
  private final List<Span> failed;
  private final Optional<Span> cut;
  private final int[] threads;
  private final int[] reads;
  private final int[] writes;
  private final Solver solver;
  private long[] addresses = {};
  private @Nullable Execution events;
  private Optional<Candidate.Fault> fault = Optional.empty();

  WriterSearch(
      Candidates test,
      List<Path> paths,
      Candidates.Request request,
      Candidates.Visitor visitor,
      Pruner pruner) {
    this.test = test;
    this.paths = paths;
    this.request = request;
    this.visitor = visitor;
    this.pruner = pruner;
    steps = paths.stream().flatMap(path -> path.steps().stream()).toList();
    spans = steps.stream().map(Path.Step::span).toList();
    conditions = paths.stream().flatMap(path -> path.conditions().stream()).toList();
    failed = paths.stream().flatMap(path -> path.failed().stream()).toList();
    cut = paths.stream().flatMap(path -> path.cut().stream()).findFirst();
    paths.forEach(path -> registers.putAll(path.observed()));
    threads =
        IntStream.range(0, paths.size())
            .flatMap(thread -> paths.get(thread).steps().stream().mapToInt(step -> thread))
            .toArray();
    reads = IntStream.range(0, steps.size()).filter(event -> op(event).reads()).toArray();
    writes = IntStream.range(0, steps.size()).filter(event -> op(event).writes()).toArray();
    int[] starts = new int[paths.size()];
    Arrays.setAll(
        starts,
        thread -> thread == 0 ? 0 : starts[thread - 1] + paths.get(thread - 1).steps().size());
    solver = new Solver(steps, starts, test.cells, test.formulas.count());
  }

  private Op op(int event) {
    return steps.get(event).instruction().op();
  }

  /** False if the visitor has had enough. */
  boolean run() {
    try {
      return search(reads.length);
    } catch (ArithmeticException undefined) {
      throw new ProgramError(
          spans.get(0), "for some values that are read, this test " + undefined.getMessage());
    }
  }

  private boolean search(int open) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (!isPossible()) {
      return true;
    }
    if (open == 0) {
      return settle();
    }
    int read = nextRead();
    if (open < reads.length && locateAll() && pruner.rulesOut(open, this::graph)) {
      return true;
    }
    boolean located = solver.solve(steps.get(read).address());
    long address = solver.value;
    int latest = located ? latestOwnWrite(read, address) : NONE;
    int[] options =
        Arrays.stream(writes)
            .filter(
                write ->
                    write != read
                        && !(isOwn(write, read) && (write > read || write < latest))
                        && (!located
                            || !solver.solve(steps.get(write).address())
                            || solver.value == address))
            .toArray();
    boolean goesOn = true;
    List<Long> initials = located ? List.of(address) : test.cells.addresses();
    for (long initial : latest == NONE ? initials : List.<Long>of()) {
      solver.choose(read, Solver.INITIAL, initial);
      goesOn = goesOn && search(open - 1);
    }
    for (int write : options) {
      solver.choose(read, write, 0);
      goesOn = goesOn && search(open - 1);
    }
    solver.choose(read, NONE, 0);
    return goesOn;
  }

  /** Whether coherence counts, and ties a read to the order of a write of its own thread. */
  private boolean isOwn(int write, int read) {
    return visitor.needsCoherence() && threads[write] == threads[read];
  }

  /** The last write before a read in its thread that is known to be at its address, or NONE. */
  private int latestOwnWrite(int read, long address) {
    int latest = NONE;
    for (int write : writes) {
      if (write < read
          && isOwn(write, read)
          && solver.solve(steps.get(write).address())
          && solver.value == address) {
        latest = write;
      }
    }
    return latest;
  }

  /** False if the writers so far break a condition, are at other addresses, or miss the goal. */
  private boolean isPossible() {
    for (int read : reads) {
      int writer = solver.writers[read];
      if (writer != NONE && solver.solve(steps.get(read).address())) {
        long address = solver.value;
        if (writer == Solver.INITIAL
            ? solver.initialAt[read] != address
            : solver.solve(steps.get(writer).address()) && solver.value != address) {
          return false;
        }
      }
    }
    for (Formula condition : conditions) {
      if (solver.solve(condition) && solver.value == 0) {
        return false;
      }
    }
    steps.forEach(step -> solver.solve(step.address()));
    return cut.isPresent()
        || request.wanted().isAlways()
        || request.wanted().canBe(true, knownRegisters());
  }

  /** One that something waits for, unless its own address waits for an earlier one. */
  private int nextRead() {
    int first = NONE;
    for (int read : reads) {
      if (solver.writers[read] == NONE) {
        boolean located = solver.solve(steps.get(read).address());
        if (located && read == solver.awaited) {
          return read;
        }
        first =
            first == NONE || (located && !solver.solve(steps.get(first).address())) ? read : first;
      }
    }
    return first;
  }

  private Map<Observable, Long> knownRegisters() {
    Map<Observable, Long> state = new LinkedHashMap<>();
    for (Observable each : request.observed()) {
      Formula formula = registers.get(each);
      if (!each.isMemory() && (formula == null || solver.solve(formula))) {
        state.put(each, formula == null ? 0 : Formula.narrow(each.type(), solver.value));
      }
    }
    return state;
  }

  /** Whether every address is known. If so, {@link #graph} has the events at them. */
  private boolean locateAll() {
    long[] found = new long[steps.size()];
    for (int event = 0; event < found.length; event++) {
      if (!solver.solve(steps.get(event).address())) {
        return false;
      }
      found[event] = solver.value;
    }
    if (!Arrays.equals(found, addresses)) {
      addresses = found;
      events = null;
    }
    return true;
  }

  private Execution graph() {
    Execution graph = events;
    if (graph == null) {
      graph = events = Graphs.of(test.program, test.cells, paths, addresses);
      Map<Long, Integer> widths = new HashMap<>();
      fault = Optional.empty();
      for (int event = 0; event < steps.size() && fault.isEmpty(); event++) {
        int at = event;
        fault =
            test.flawOf(steps.get(at).instruction(), addresses[at], widths)
                .map(flaw -> new Candidate.Fault(flaw, at));
      }
    }
    int[] writers = solver.writers.clone();
    for (int read : reads) {
      writers[read] =
          writers[read] == Solver.INITIAL ? graph.initOf(graph.locationOf(read)) : writers[read];
    }
    return graph.withWriters(writers);
  }

  /** Every read has a writer. A value that is still unknown rests on itself. */
  private boolean settle() {
    long[] values = new long[steps.size()];
    for (int read : reads) {
      if (!solver.solveRead(read)) {
        return guess(solver.circular == NONE ? read : solver.circular);
      }
      values[read] = solver.value;
    }
    for (int read : reads) {
      if (solver.isGuessed(read) && (!solver.solveSource(read) || solver.value != values[read])) {
        return true;
      }
    }
    for (int write : writes) {
      solver.solve(steps.get(write).written());
      values[write] = solver.value;
    }
    locateAll();
    Execution graph =
        graph()
            .withValues(
                event ->
                    op(event) == Op.F
                        ? ""
                        : test.program.show(values[event], steps.get(event).instruction().type()));
    if (cut.isPresent() || fault.isPresent()) {
      return visitor.visit(new Candidate(graph, spans, Map.of(), failed, cut, fault));
    }
    return chooseLastWrites(graph, values, knownRegisters(), 0);
  }

  /** As in herd7, stores may copy a value round a cycle if no branch asks what it is. It is 0. */
  private boolean guess(int read) {
    boolean goesOn = true;
    boolean unasked = request.guesses().isEmpty() && conditions.stream().allMatch(solver::solve);
    for (long value : unasked ? List.of(0L) : request.guesses()) {
      solver.guess(read, value);
      goesOn = goesOn && search(0);
    }
    solver.choose(read, solver.writers[read], solver.initialAt[read]);
    return goesOn;
  }

  /** Chooses the final write of each observed location from the one with this index on. */
  private boolean chooseLastWrites(
      Execution graph, long[] values, Map<Observable, Long> state, int index) {
    if (index == request.observed().size()) {
      return !request.wanted().holds(state)
          || visitor.visit(
              new Candidate(graph, spans, new LinkedHashMap<>(state), failed, cut, fault));
    }
    Observable observed = request.observed().get(index);
    if (!observed.isMemory()) {
      return chooseLastWrites(graph, values, state, index + 1);
    }
    // To herd7 the events of a spinlock store nothing.
    int[] rivals =
        Arrays.stream(writes)
            .filter(write -> addresses[write] == observed.address())
            .filter(
                write -> !graph.tags(write).contains("LKW") && !graph.tags(write).contains("UL"))
            .toArray();
    if (rivals.length == 0) {
      state.put(
          observed, Formula.narrow(observed.type(), test.cells.at(observed.address()).initial()));
      return chooseLastWrites(graph, values, state, index + 1);
    }
    for (int last : rivals) {
      List<Pair> edges = new ArrayList<>(graph.drawnMo());
      Arrays.stream(rivals)
          .filter(other -> other != last)
          .forEach(other -> edges.add(new Pair(other, last)));
      state.put(observed, Formula.narrow(observed.type(), values[last]));
      if (!chooseLastWrites(graph.withDrawnMo(edges), values, state, index + 1)) {
        return false;
      }
    }
    return true;
  }
}
