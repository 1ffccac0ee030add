package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import rfx.explore.Finding;
import rfx.explore.Run;
import rfx.explore.random.Recording.Entry;
import rfx.explore.trace.DetailedTrace;
import rfx.explore.trace.Names;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Misuse;
import rfx.program.run.Moment;
import rfx.program.run.Printf;
import rfx.program.run.Taint;

/**
 * The recorded events of a run as a graph. A read whose writer is not among them is left out, and
 * such an RMW only writes, so the model allows the graph if it allows the run.
 */
final class RecordedGraph {
  private final Program program;
  private final Recording recording;
  private final RandomRun run;
  private final Names names;
  private final List<Strand> threads = new ArrayList<>();
  private final List<Entry> events = new ArrayList<>();
  private final Map<Integer, Integer> ids = new HashMap<>();
  private final Execution execution;

  /** The last writes of the given cells are drawn as such. */
  RecordedGraph(Program program, Recording recording, RandomRun run, Collection<Cell> finals) {
    this.program = program;
    this.recording = recording;
    this.run = run;
    names = new Names(program, run::blockAt);
    Map<Strand, List<Entry>> byThread = new TreeMap<>(Comparator.comparingInt(each -> each.number));
    Mishap mishap = run.mishap();
    Stream.concat(
            recording.first.stream(), mishap == null ? Stream.empty() : mishap.threads().stream())
        .forEach(thread -> byThread.put(thread, new ArrayList<>()));
    for (Entry entry : recording.entries.values()) {
      if (recording.isShown(entry.number()) && (entry.op() != Op.R || hasSource(entry))) {
        byThread.computeIfAbsent(entry.thread(), key -> new ArrayList<>()).add(entry);
      }
    }
    ExecutionBuilder builder = new ExecutionBuilder();
    Map<Integer, Integer> onLine = new HashMap<>();
    byThread.forEach(
        (thread, own) -> {
          threads.add(thread);
          builder.thread(recording.nameOf(thread));
          Map<Integer, Integer> reads = new HashMap<>();
          for (Entry entry : own) {
            int id = add(entry, builder);
            builder.name(id, Names.ofEvent(entry.moment().action().span(), onLine));
            addDependencies(entry, id, reads, builder);
            if (builder.op(id).reads()) {
              reads.put(entry.position(), id);
            }
          }
        });
    events.forEach(entry -> link(entry, builder));
    finals.stream().distinct().forEach(cell -> drawLast(cell, builder));
    execution = builder.build();
  }

  Execution execution() {
    return execution;
  }

  private boolean hasSource(Entry entry) {
    int source = recording.sourceOf(entry.number());
    return source == NONE || recording.entries.containsKey(source);
  }

  private int add(Entry entry, ExecutionBuilder builder) {
    Cell cell = entry.cell();
    Op op = entry.op() == Op.RMW && !hasSource(entry) ? Op.W : entry.op();
    int id =
        cell == null
            ? builder.fence(entry.mode())
            : builder.add(op, nameOf(cell), op.fit(entry.mode()));
    ids.put(entry.number(), id);
    events.add(entry);
    if (entry.role().fits(op)) {
      builder.role(id, entry.role());
    }
    if (cell != null && entry.moment().action() instanceof Action.Access access) {
      Scalar type = access.target().type();
      long address = cell.footprint.address();
      String initial =
          cell.object.block.startsUndefined(address)
              ? "?"
              : names.ofBits(
                  cell.object.block,
                  address,
                  cell.object.block.initialBits(address, type.size()),
                  type);
      builder.initialValue(nameOf(cell), initial);
      Entry write = op == Op.R ? recording.entries.get(recording.sourceOf(entry.number())) : entry;
      builder.value(
          id,
          write == null
              ? initial
              : isUndefined(write)
                  ? "?"
                  : names.ofBits(cell.object.block, address, entry.bits(), type));
    }
    return id;
  }

  private static boolean isUndefined(Entry write) {
    return write.role() == Role.FREE
        || (write.moment().action() instanceof Action.Write store && store.undefined());
  }

  private String nameOf(Cell cell) {
    return names.ofLocation(cell.object.block, cell.footprint.address(), cell.footprint.size());
  }

  private static void addDependencies(
      Entry entry, int id, Map<Integer, Integer> reads, ExecutionBuilder builder) {
    if (entry.role() != Role.START && entry.moment().action() instanceof Action.Event action) {
      Action.Origin origin = action.origin();
      for (Relation relation : List.of(Relation.DATA, Relation.ADDR, Relation.CTRL)) {
        Taint taint =
            relation == Relation.ADDR
                ? origin.address()
                : relation == Relation.CTRL
                    ? origin.control()
                    : entry.op().writes() ? origin.data() : Taint.CLEAN;
        taint.without(Taint.CLEAN).stream()
            .map(reads::get)
            .filter(Objects::nonNull)
            .forEach(read -> builder.dependency(relation, read, id));
      }
    }
  }

  private void link(Entry entry, ExecutionBuilder builder) {
    int id = idOf(entry.number());
    int source = recording.sourceOf(entry.number());
    if (builder.op(id).reads()) {
      builder.readsFrom(id, source == NONE ? ExecutionBuilder.INIT : idOf(source));
    } else if (entry.op() == Op.F && idOf(source) != NONE) {
      builder.threadOrder(idOf(source), id);
    }
  }

  private void drawLast(Cell cell, ExecutionBuilder builder) {
    int number = cell.last.number;
    int last =
        idOf(number == NONE || recording.isShown(number) ? number : recording.sourceOf(number));
    for (int id = 0; id < events.size() && last != NONE; id++) {
      if (events.get(id).cell() == cell && builder.op(id).writes() && id != last) {
        builder.mo(id, last);
      }
    }
  }

  private int idOf(int number) {
    return ids.getOrDefault(number, NONE);
  }

  Run toRun(Map<Observable, Long> state) {
    List<Run.Event> facts = new ArrayList<>();
    List<Integer> turns = ids.keySet().stream().sorted().toList();
    for (Entry entry : events) {
      boolean spurious =
          entry.op() == Op.R
              && entry.moment().action() instanceof Action.Exchange exchange
              && exchange.manner() == Action.Exchange.Manner.WEAK
              && exchange.expected() == entry.bits();
      facts.add(
          Run.Event.of(entry.moment(), entry.op(), turns.indexOf(entry.number()), spurious, names));
    }
    List<DetailedTrace.Taken> liberties =
        recording.liberties.stream()
            .filter(each -> threads.contains(each.thread()))
            .map(
                each ->
                    new DetailedTrace.Taken(
                        each.liberty(), threads.indexOf(each.thread()), each.span()))
            .toList();
    return new Run(
        Drawing.of(execution, program.name(), List.of()),
        facts,
        threads.stream().map(this::endingOf).toList(),
        state,
        liberties,
        (long) recording.shownCount() - events.size());
  }

  private Run.Ending endingOf(Strand thread) {
    List<Rounds.Met> watched = thread.watched;
    String target =
        watched != null && thread.wait == null && !watched.isEmpty()
            ? nameOf(watched.get(0).cell())
            : "";
    return Run.Ending.of(
        Moment.of(thread.state),
        nextOf(thread),
        target,
        Printf.decode(recording.printedBy(thread)),
        names);
  }

  private Action nextOf(Strand thread) {
    Mishap mishap = run.mishap();
    if (mishap != null && mishap.fault() != null && mishap.threads().contains(thread)) {
      return mishap.fault();
    }
    if (thread.state.next() instanceof Action.Join join) {
      int other = threads.stream().map(each -> each.number).toList().lastIndexOf(join.thread());
      return other == NONE
          ? new Action.Fence(join.origin(), new Action.Ordering(Mode.RLX, NONE))
          : new Action.Join(join.origin(), other);
    }
    return thread.watched != null && thread.wait != null ? thread.wait : thread.state.next();
  }

  Finding toFinding() {
    Mishap mishap = Objects.requireNonNull(run.mishap());
    List<Integer> named =
        mishap.events().stream().map(this::idOf).filter(id -> id != NONE).toList();
    List<Entry> involved = named.stream().map(events::get).toList();
    List<Strand> who =
        mishap.threads().isEmpty()
            ? involved.stream().map(Entry::thread).toList()
            : mishap.threads();
    Action.Failure fault = mishap.fault();
    List<Span> spans =
        fault != null
            ? Stream.of(fault.span(), fault.related())
                .limit(fault.related().isLibrary() ? 1 : 2)
                .toList()
            : mishap.kind() == Finding.Kind.HANG
                ? who.stream().map(thread -> nextOf(thread).span()).toList()
                : involved.stream().map(entry -> entry.moment().action().span()).toList();
    Cell cell = involved.isEmpty() ? null : involved.get(0).cell();
    String what = fault == null ? "" : fault.what();
    if (cell != null && fault != null && fault.uninitialised()) {
      what = "this reads " + nameOf(cell) + ", which is uninitialised";
    } else if (cell != null && fault == null && mishap.kind() == Finding.Kind.MEMORY) {
      what =
          Misuse.unorderedWithItsEnd(
              involved.get(0).op() == Op.R ? "reads" : "writes", cell.object.block, spans.get(1));
    }
    return new Finding(
        mishap.kind(),
        what,
        spans,
        who.stream().map(threads::indexOf).toList(),
        named,
        toRun(Map.of()));
  }
}
