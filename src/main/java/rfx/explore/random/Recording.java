package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import rfx.explore.trace.Footprint;
import rfx.explore.trace.Transcript.Entry;
import rfx.explore.trace.Transcript.Taken;
import rfx.graph.IntList;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Liberty;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Moment;

/**
 * Notes of a run. Of every event it keeps two numbers, from which to choose an excerpt; and of the
 * wanted ones, all that a picture needs.
 */
final class Recording {
  /** A wanted event. */
  record Noted(Strand thread, Entry entry) {}

  final NavigableMap<Integer, Noted> noted = new TreeMap<>();

  /** With the numbers that their threads have in the run. */
  final List<Taken> liberties = new ArrayList<>();

  private final IntPredicate wanted;
  private final boolean detailed;
  private final IntList threads = new IntList();
  private final IntList sources = new IntList();
  private final BitSet idle = new BitSet();
  private final Map<Integer, StringBuilder> printed = new HashMap<>();
  private final Map<String, Integer> namesUsed = new HashMap<>();

  /** For each thread, how many of its name there have been with it. */
  private final IntList ordinals = new IntList();

  /** The threads that run from the start. */
  final List<Strand> first = new ArrayList<>();

  /** Without detail it has no locals, stacks or gaps. */
  Recording(IntPredicate wanted, boolean detailed) {
    this.wanted = wanted;
    this.detailed = detailed;
  }

  void start(Strand thread) {
    ordinals.add(namesUsed.merge(thread.name, 1, Integer::sum));
    if (size() == 0) {
      first.add(thread);
    }
  }

  void add(Strand thread, Op op, Mode mode, Role role, @Nullable Cell cell, int source, long bits) {
    int number = size();
    threads.add(thread.number);
    sources.add(source);
    if (wanted.test(number)) {
      Noted spawn = role == Role.START ? noted.get(source) : null;
      Action action = spawn == null ? thread.state.next() : spawn.entry().moment().action();
      Moment moment = detailed && role != Role.START ? Moment.of(thread.state) : Moment.of(action);
      Footprint location = cell == null ? null : cell.footprint;
      int position = thread.state.events();
      Entry entry = new Entry(number, position, op, mode, role, location, bits, source, moment);
      noted.put(number, new Noted(thread, entry));
    }
  }

  /** For an event of a round that only waited, which no execution shows. */
  void leaveOut(int event) {
    idle.set(event);
  }

  /** Takes that back, for an event that a finding names. */
  void show(int event) {
    idle.clear(event);
  }

  void print(Strand thread, String text) {
    printed.computeIfAbsent(thread.number, key -> new StringBuilder()).append(text);
  }

  /** Only one that its call's next event can show is kept. */
  void takeLiberty(Strand thread, Liberty liberty, Span span) {
    if (wanted.test(size()) || wanted.test(Math.max(0, thread.lastEvent()))) {
      liberties.add(new Taken(liberty, thread.number, span));
    }
  }

  int size() {
    return threads.size();
  }

  boolean isShown(int event) {
    return !idle.get(event);
  }

  int shownCount() {
    return size() - idle.cardinality();
  }

  /** The number of an event's thread. */
  int threadOf(int event) {
    return threads.get(event);
  }

  int threadCount() {
    return ordinals.size();
  }

  /**
   * The write that an event reads, or the spawn or end that it follows; else NONE. An RMW that only
   * waited hands on its own.
   */
  int sourceOf(int event) {
    int source = sources.get(event);
    while (source != NONE && idle.get(source)) {
      source = sources.get(source);
    }
    return source;
  }

  String nameOf(Strand thread) {
    return namesUsed.getOrDefault(thread.name, 0) > 1
        ? thread.name + "#" + ordinals.get(thread.number)
        : thread.name;
  }

  String printedBy(Strand thread) {
    return printed.getOrDefault(thread.number, new StringBuilder()).toString();
  }
}
