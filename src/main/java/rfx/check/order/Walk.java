package rfx.check.order;

/**
 * One event of a graph, as a {@link LayeredOrder} sees it. Each {@code from} method adds arcs from
 * a layer's copies of the events that lead to this one in one step. Initial writes take no part.
 */
public interface Walk {
  /** Whether the graph has any. */
  boolean hasScFences();

  void fromItself(int layer);

  /** From the event before it in its thread. */
  void fromPrevious(int layer);

  /** From its thread's last access to its location. */
  void fromPreviousHere(int layer);

  /** From its thread's last event that is no access to its location. */
  void fromPreviousElsewhere(int layer);

  /** From the spawn or the end of a thread that it follows. */
  void fromSpawnOrEnd(int layer);

  /** From enough events just before it in hb that repeating the step reaches all. */
  void fromHb(int layer);

  /** From each thread's last access to its location that happens before it. */
  void fromSeenHere(int layer);

  void fromRf(int layer);

  /** From its writer, unless that comes before it in its own thread. */
  void fromRfe(int layer);

  /** From the writes just before this write in mo. */
  void fromMo(int layer);

  /** From the plain reads of those writes. The fr edges of an RMW are mo edges too. */
  void fromFr(int layer);
}
