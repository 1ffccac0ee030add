package rfx.explore.trace;

import rfx.check.online.Event;
import rfx.check.online.Location;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;

/** Watches a trace grow, for what {@link EveryExecution} must try besides the obvious. */
final class Learning implements Trace.Listener {
  final Discoveries discoveries = new Discoveries();
  final Contests contests = new Contests();
  final Reorderings reorderings;
  final Retries retries;
  final Rewrites rewrites;
  final TakeBacks takeBacks;
  final Twins twins;
  private final Orders orders;
  private final Trace trace;
  private final boolean reorders;

  Learning(Trace trace) {
    this.trace = trace;
    reorderings = new Reorderings(trace, contests, discoveries);
    retries = new Retries(trace, discoveries);
    rewrites = new Rewrites(trace, discoveries);
    takeBacks = new TakeBacks(trace, discoveries);
    twins = new Twins(trace, discoveries);
    orders = new Orders(trace, discoveries);
    reorders = trace.behaviours.knowledge.buffersLoads;
  }

  @Override
  public void added(Event event, Node node) {
    contests.reset(event.id());
    twins.added(event, node);
    if (node.inOneOrder != null && !event.isInit() && event.role() != Role.START) {
      orders.added(event, node.inOneOrder);
    }
  }

  @Override
  public void accessed(Event event) {
    reorderings.afterAccess(event);
    if (!event.op().writes()) {
      if (event.mode() == Mode.NA) {
        rewrites.afterPlainRead(event);
      }
      return;
    }
    Location location = event.location();
    // In one chain, an RMW can wait only if another takes its write, which Reads looks for.
    boolean oneChain = reorders && location.hasOneChain();
    for (int user = 0; user < location.userCount(); user++) {
      for (Event other = location.lastAccessOfUser(user);
          !event.follows(other);
          other = other.previousHere()) {
        if (!(oneChain && other.op() == Op.RMW)) {
          contests.add(other);
        }
      }
    }
    reorderings.afterWrite(event);
    retries.afterWrite(event);
    takeBacks.afterWrite(event);
    if (trace.cellOf(event).readQuietly) {
      orders.afterWrite(event);
    }
  }

  @Override
  public void revalued(Event write) {
    retries.afterWrite(write);
  }
}
