package rfx.play;

import static rfx.graph.Execution.NONE;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Span;

/**
 * Something that a thread has done, or a location's initial write.
 *
 * @param position how many events its thread made before it
 * @param location null for a fence
 * @param source the write that it reads; for a start its spawn, and for a join the thread's end
 * @param folded whether it is a library's own business
 */
record Event(
    int thread,
    int position,
    Op op,
    Role role,
    Mode mode,
    @Nullable Location location,
    long written,
    boolean undefined,
    @Nullable Event source,
    Span span,
    boolean folded) {

  boolean isInit() {
    return thread == NONE;
  }

  /** The location of an access. */
  Location target() {
    return Objects.requireNonNull(location);
  }

  /** The write that a read takes. */
  Event writer() {
    return Objects.requireNonNull(source);
  }

  /** Tells it from the other events of its run, whatever the order of the turns was. */
  String id() {
    return thread + "." + position;
  }
}
