package rfx.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.litmus.Behaviour.Move;

/** The events of a run so far, with their writers. Searches push and pop them. */
final class Trace {
  /** An event. A read without a writer reads the initial value. */
  static final class Event {
    final Move move;
    final int thread;
    @Nullable Event writer;
    int id;

    Event(Move move, int thread) {
      this.move = move;
      this.thread = thread;
    }
  }

  final LitmusTest test;
  final List<List<Event>> threads = new ArrayList<>();
  final List<List<Event>> writes = new ArrayList<>();
  private final List<Behaviour> starts = new ArrayList<>();

  Trace(LitmusTest test, int unroll) {
    this.test = test;
    for (int thread = 0; thread < test.unit.threads.size(); thread++) {
      threads.add(new ArrayList<>());
      starts.add(Behaviour.start(test, thread, unroll));
    }
    for (int cell = 0; cell < test.memory().cellCount(); cell++) {
      writes.add(new ArrayList<>());
    }
  }

  /** Where a thread is now. */
  Behaviour at(int thread) {
    List<Event> events = threads.get(thread);
    return events.isEmpty() ? starts.get(thread) : events.get(events.size() - 1).move.then();
  }

  Event push(int thread, Move move) {
    Event event = new Event(move, thread);
    threads.get(thread).add(event);
    if (move.op().writes()) {
      writes.get(move.cell()).add(event);
    }
    return event;
  }

  /** Takes back the latest event, which must be this thread's. */
  void pop(int thread) {
    Move move = threads.get(thread).remove(threads.get(thread).size() - 1).move;
    if (move.op().writes()) {
      writes.get(move.cell()).remove(writes.get(move.cell()).size() - 1);
    }
  }

  long valueOf(@Nullable Event write, int cell) {
    return write == null ? test.memory().initialValue(cell) : write.move.written();
  }

  /** The final value of a register of a thread that has ended. */
  long register(Observable register) {
    return register.index() == NONE
        ? 0
        : ((Action.End) at(register.thread()).next()).registers().get(register.index());
  }

  /** The mo edges that make a write the last of its location. Events must have been numbered. */
  List<Pair> endingWith(Event last) {
    return writes.get(last.move.cell()).stream()
        .filter(other -> other != last)
        .map(other -> new Pair(other.id, last.id))
        .toList();
  }

  /** The bare graph. This numbers the events. */
  Execution execution() {
    return builder().build();
  }

  private ExecutionBuilder builder() {
    ExecutionBuilder builder = new ExecutionBuilder();
    for (int thread = 0; thread < threads.size(); thread++) {
      builder.thread("P" + thread);
      for (Event event : threads.get(thread)) {
        Move move = event.move;
        event.id =
            move.op() == Op.F
                ? builder.fence(move.mode())
                : builder.add(move.op(), test.memory().nameOf(move.cell()), move.mode());
      }
    }
    for (List<Event> thread : threads) {
      for (Event event : thread) {
        if (event.move.op().reads()) {
          builder.readsFrom(
              event.id, event.writer == null ? ExecutionBuilder.INIT : event.writer.id);
        }
      }
    }
    return builder;
  }

  /** The graph with values, and with events named after their lines: L9, then L9b and so on. */
  ProgramRun snapshot(List<Pair> finalWrites) {
    ExecutionBuilder builder = builder();
    Memory memory = test.memory();
    List<Integer> lines = new ArrayList<>();
    Map<Integer, Integer> onLine = new HashMap<>();
    for (List<Event> thread : threads) {
      for (Event event : thread) {
        Move move = event.move;
        int line = test.lineAt(move.site().offset());
        int count = onLine.merge(line, 1, Integer::sum);
        lines.add(line);
        builder.name(
            event.id,
            "L"
                + line
                + (count == 1
                    ? ""
                    : count <= 26 ? Character.toString('a' + count - 1) : "_" + count));
        if (move.op() != Op.F) {
          builder.value(event.id, memory.show(move.op().writes() ? move.written() : move.read()));
          builder.initialValue(
              memory.nameOf(move.cell()), memory.show(memory.initialValue(move.cell())));
        }
      }
    }
    return new ProgramRun(
        Drawing.of(builder.build().withDrawnMo(finalWrites), test.name(), List.of()), lines);
  }
}
