package rfx.check.online;

import static rfx.check.online.Event.NOTHING;
import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import rfx.check.order.LayeredOrder;
import rfx.check.order.Walk;
import rfx.graph.Op;

/**
 * Looks for a cycle of a {@link LayeredOrder} under the witness mo, by a depth-first search
 * backwards.
 */
final class Acyclicity implements Walk {
  private static final int LAYER_BITS = 4;

  private final GrowingGraph graph;
  private final LayeredOrder order;
  private final int layers;

  /** A node is on the path if its mark is the stamp, and done if it is one more. */
  private int[] marks = {};

  private int stamp;
  private int[] parents = {};

  /** For the arc from a node to its parent, the write that it takes to precede the parent in mo. */
  private int[] premises = {};

  private int[] stack = new int[256];
  private int height;
  private int current;
  private Event event = NOTHING;
  private int closing = NONE;

  /** After a cycle is found, two writes that it orders only as the witness does; or NOTHING. */
  Event guessedFirst = NOTHING;

  Event guessedSecond = NOTHING;

  Acyclicity(GrowingGraph graph, LayeredOrder order) {
    this.graph = graph;
    this.order = order;
    layers = order.layers();
  }

  /** Whether there is a cycle. It may overlook those that avoid all events from this id on. */
  boolean hasCycle(int from) {
    int nodes = graph.size() << LAYER_BITS;
    if (marks.length < nodes || stamp > Integer.MAX_VALUE - 4) {
      marks = new int[2 * nodes];
      parents = new int[2 * nodes];
      premises = new int[2 * nodes];
      stamp = 0;
    }
    stamp += 2;
    closing = NONE;
    for (int id = graph.size() - 1; id >= from; id--) {
      for (int layer = 0; layer < layers && graph.event(id).thread != NONE; layer++) {
        if (marks[id << LAYER_BITS | layer] < stamp && searchFrom(id << LAYER_BITS | layer)) {
          findGuess();
          return true;
        }
      }
    }
    return false;
  }

  private boolean searchFrom(int root) {
    height = 0;
    push(root);
    while (height > 0 && closing == NONE) {
      int node = stack[--height];
      if (node < 0) {
        marks[~node] = stamp + 1;
      } else if (marks[node] < stamp) {
        marks[node] = stamp;
        push(~node);
        current = node;
        event = graph.event(node >> LAYER_BITS);
        order.arcsInto(node & ((1 << LAYER_BITS) - 1), event.op, event.mode, event.role, this);
      }
    }
    return closing != NONE;
  }

  private void push(int node) {
    if (height == stack.length) {
      stack = Arrays.copyOf(stack, 2 * height);
    }
    stack[height++] = node;
  }

  private void from(int layer, Event source) {
    from(layer, source, NOTHING);
  }

  private void from(int layer, Event source, Event premise) {
    int node = source.id << LAYER_BITS | layer;
    if (source.thread == NONE || closing != NONE || marks[node] > stamp) {
      return;
    }
    parents[node] = current;
    premises[node] = premise.id;
    if (marks[node] == stamp) {
      closing = node;
    } else {
      push(node);
    }
  }

  @Override
  public boolean hasScFences() {
    return graph.hasScFences();
  }

  @Override
  public void fromItself(int layer) {
    from(layer, event);
  }

  @Override
  public void fromPrevious(int layer) {
    from(layer, event.previous);
  }

  @Override
  public void fromPreviousHere(int layer) {
    from(layer, event.previousHere);
  }

  @Override
  public void fromPreviousElsewhere(int layer) {
    Event earlier = event.previous;
    while (event.op != Op.F && earlier.location == event.location) {
      earlier = earlier.previous;
    }
    from(layer, earlier);
  }

  @Override
  public void fromSpawnOrEnd(int layer) {
    from(layer, event.link);
  }

  @Override
  public void fromSeenHere(int layer) {
    for (int user = 0; user < event.location.userCount(); user++) {
      Event seen = event.location.lastAccessOfUser(user);
      while (seen == event || !event.hasSeen(seen)) {
        seen = seen.previousHere;
      }
      from(layer, seen);
    }
  }

  @Override
  public void fromRf(int layer) {
    from(layer, event.source);
  }

  @Override
  public void fromRfe(int layer) {
    if (event.source.thread != event.thread) {
      from(layer, event.source);
    }
  }

  @Override
  public void fromMo(int layer) {
    Event earlier = ChainOrder.predecessorOf(event);
    from(layer, earlier, earlier);
  }

  @Override
  public void fromFr(int layer) {
    Event earlier = ChainOrder.predecessorOf(event);
    for (Event read = earlier.firstReader; read != NOTHING; read = read.nextReader) {
      from(layer, read, earlier);
    }
  }

  @Override
  public void fromHb(int layer) {
    from(layer, event.previous);
    if (event.hb == event.previous.hb) {
      return;
    }
    for (int thread = 0; thread < event.hb.length; thread++) {
      if (thread != event.thread
          && event.hb[thread] > event.previous.clock(event.previous.hb, thread)) {
        from(layer, graph.eventOf(thread, event.hb[thread] - 1));
      }
    }
  }

  /** Takes each run of mo arcs as one, so that writes which merely lie between are not split on. */
  private void findGuess() {
    guessedFirst = NOTHING;
    int node = closing;
    do {
      int premise = premises[node];
      node = parents[node];
      if (premise != NONE) {
        while (node != closing && premises[node] == node >> LAYER_BITS) {
          node = parents[node];
        }
        if (!ChainOrder.isBefore(graph.event(premise), graph.event(node >> LAYER_BITS))) {
          guessedFirst = graph.event(premise);
          guessedSecond = graph.event(node >> LAYER_BITS);
          return;
        }
      }
    } while (node != closing);
  }
}
