package rfx.play;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;

/**
 * One memory. With buffers it is x86 (Owens et al., TPHOLs 2009), and without them SC.
 *
 * @param waiting the stores in all the buffers, oldest first
 */
record StoreBuffers(boolean hasBuffers, Lines lines, List<Event> waiting) implements Memory {
  StoreBuffers(boolean hasBuffers) {
    this(hasBuffers, Lines.EMPTY, List.of());
  }

  @Override
  public List<Event> buffered(int thread) {
    return waiting.stream().filter(store -> store.thread() == thread).toList();
  }

  /** A load looks in its own thread's buffer first. */
  @Override
  public List<Event> readable(int thread, Location location) {
    return List.of(
        buffered(thread).stream()
            .filter(store -> store.target().equals(location))
            .reduce(lines.last(location), (older, newer) -> newer));
  }

  @Override
  public List<Event> places(int thread, Location location) {
    return List.of(lines.last(location));
  }

  @Override
  public boolean holdsBack(Event event) {
    return isLocked(event) && !buffered(event.thread()).isEmpty();
  }

  /** A seq_cst store with the fence after it is as good as a locked instruction. */
  private static boolean isLocked(Event event) {
    return event.op() == Op.RMW
        || event.role() == Role.FAILED_EXCHANGE
        || event.role().ordersThreads()
        || (event.mode() == Mode.SC && event.op() != Op.R);
  }

  @Override
  public Memory after(Event event) {
    return this;
  }

  @Override
  public Memory after(Event write, Event place) {
    return hasBuffers && !isLocked(write)
        ? new StoreBuffers(true, lines, Stream.concat(waiting.stream(), Stream.of(write)).toList())
        : new StoreBuffers(hasBuffers, lines.appending(write), waiting);
  }

  /** After the oldest store in a thread's buffer has gone to memory. */
  StoreBuffers draining(Event oldest) {
    List<Event> rest = new ArrayList<>(waiting);
    rest.remove(oldest);
    return new StoreBuffers(hasBuffers, lines.appending(oldest), rest);
  }
}
