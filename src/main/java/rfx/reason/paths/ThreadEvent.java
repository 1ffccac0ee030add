package rfx.reason.paths;

import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Span;

/**
 * An event that a thread may make, which is the same whatever values it reads or writes.
 *
 * @param address of its location; 0 for a fence
 * @param other for a spawn or a join, the other thread; else NONE
 * @param round how many such events its thread has made before it
 * @param folded whether it is a library's own business
 */
public record ThreadEvent(
    int thread,
    Span span,
    Op op,
    Role role,
    Mode mode,
    long address,
    int other,
    int round,
    boolean folded) {
  ThreadEvent inRound(int number) {
    return new ThreadEvent(thread, span, op, role, mode, address, other, number, folded);
  }

  public boolean writes(long location) {
    return op.writes() && address == location;
  }

  /** Whether another thread's event does the same, perhaps elsewhere. */
  public boolean resembles(ThreadEvent point) {
    return op == point.op && role == point.role && mode == point.mode;
  }
}
