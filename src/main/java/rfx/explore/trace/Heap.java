package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;
import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.check.online.Event;
import rfx.check.online.Location;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Address;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Block;
import rfx.program.run.Misuse;

/** The shared objects of a trace: which locations they have, and which have been freed. */
final class Heap {
  /** A free, with the id of its first event, or NONE if nothing had touched the object. */
  private record Freeing(Cell.Region region, Block block, Span span, int event) {}

  private final Trace trace;
  private final List<Freeing> freed = new ArrayList<>();
  private @Nullable Freeing[] byRegion = {};

  Heap(Trace trace) {
    this.trace = trace;
  }

  int size() {
    return freed.size();
  }

  void truncate(int size) {
    while (freed.size() > size) {
      byRegion[freed.remove(freed.size() - 1).region().number] = null;
    }
  }

  /**
   * Gives the location of a thread's next access its initial write. False if the access is invalid.
   */
  boolean open(int thread, Node node) {
    Location location = trace.locationOf(node);
    if (location.isOpen()) {
      return true;
    }
    Cell cell = node.cell;
    Block block = blockAt(cell.address, ((Action.Access) node.action).target().block());
    String verb = node.kind == Node.Kind.READ ? "reads" : "writes";
    if (block == null || !block.holds(cell.address, cell.size)) {
      trace.fail(
          thread,
          block == null
              ? Misuse.wild(verb, cell.address)
              : Misuse.outside(verb, block, cell.address),
          Span.LIBRARY,
          List.of());
      return false;
    }
    for (Cell other : cell.overlapping) {
      if (trace.graph.location(other.number).isOpen()) {
        throw Footprint.of((Action.Access) node.action, block)
            .against(trace.footprintOf(trace.graph.location(other.number)));
      }
    }
    trace.begin(thread);
    Note note = trace.noted(trace.graph.open(location), node);
    note.block = block;
    note.written = cell.initialBits(block);
    note.undefined = block.startsUndefined(cell.address);
    return true;
  }

  /**
   * The object at an address, if there is one. It must be shared, or the exploration starts again.
   */
  private @Nullable Block blockAt(long address, @Nullable Block known) {
    Block block = known != null ? known : madeByThread(address);
    if (block != null && !block.shared()) {
      throw Restart.sharing(block.site());
    }
    return block;
  }

  @Nullable Block madeByThread(long address) {
    int maker = Address.thread(address);
    return maker == NONE || maker >= trace.threads()
        ? null
        : trace.at(maker).state.blockAt(address);
  }

  boolean isFreed(Cell cell) {
    return freeingOf(cell.region) != null;
  }

  private @Nullable Freeing freeingOf(Cell.Region region) {
    return region.number < byRegion.length ? byRegion[region.number] : null;
  }

  /** Whether an access that was just made is to a live object. If not, its thread stops. */
  boolean isAlive(int thread, Event access, Node node) {
    Freeing freeing = freeingOf(node.cell.region);
    if (freeing != null) {
      Event free = access.location().latestWrite();
      while (free != NOTHING && free.role() != Role.FREE) {
        free = free.latestWriteBefore();
      }
      int shown = free == NOTHING ? freeing.event() : free.id();
      trace.fail(
          thread,
          Misuse.afterItsEnd(
              access.op() == Op.R ? "reads" : "writes", freeing.block(), freeing.span()),
          freeing.span(),
          shown == NONE ? List.of(access.id()) : List.of(access.id(), shown));
      return false;
    }
    if (access.previousHere() != NOTHING || !trace.reportsRaces) {
      return true;
    }

    Block block = trace.note(access.location().init()).block();
    int maker = Address.thread(block.address());
    if (block.kind() == Block.Kind.STATIC
        || maker == thread
        || !trace.graph.isExact()
        || access.hasSeen(trace.eventAt(maker, block.bornAt()))) {
      return true;
    }
    trace.fail(
        thread,
        Misuse.beforeItsStart(access.op() == Op.R ? "reads" : "writes", block),
        block.span(),
        List.of(access.id()));
    return false;
  }

  /** A free is a plain write to each location that the object has so far. */
  void free(int thread, Node node, Action.Free free) {
    Block block = blockAt(free.address(), free.block());
    Cell.Region region = trace.behaviours.regionAt(free.address());
    Freeing earlier = freeingOf(region);
    String wrong = block == null ? null : Misuse.wrongFree(free.how(), block);
    if (block == null || wrong != null) {
      trace.fail(thread, wrong == null ? Misuse.NEVER_ALLOCATED : wrong, Span.LIBRARY, List.of());
      return;
    }
    trace.begin(thread);
    int first = NONE;
    List<Integer> events = new ArrayList<>(0);
    for (Cell cell : region.cells.values()) {
      Location location = trace.graph.location(cell.number);
      if (location.isOpen()) {
        Event event = trace.graph.write(thread, location, Mode.NA, Role.FREE);
        Note note = trace.noted(event, node);
        note.written = 0;
        note.undefined = true;
        trace.accessed(event);
        first = first == NONE ? event.id() : first;
      }
    }
    if (earlier != null) {
      IntStream.of(first, earlier.event()).filter(id -> id != NONE).forEach(events::add);
      trace.fail(
          thread, Misuse.afterItsEnd("frees", block, earlier.span()), earlier.span(), events);
      return;
    }
    trace.stand(
        thread, node, first == NONE ? trace.graph.lastOf(thread) : trace.graph.event(first));
    if (region.number >= byRegion.length) {
      byRegion = Arrays.copyOf(byRegion, 2 * region.number + 8);
    }
    Freeing freeing = new Freeing(region, block, free.span(), first);
    byRegion[region.number] = freeing;
    freed.add(freeing);
    trace.move(thread, trace.behaviours.after(node));
  }
}
