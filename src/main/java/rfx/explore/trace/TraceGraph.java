package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.check.online.Event;
import rfx.check.online.GrowingGraph;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;

/** A trace as an {@link Execution} for the checkers, with the way between the events of the two. */
final class TraceGraph {
  private final Trace trace;

  private final GrowingGraph graph;
  private final int[] starts;
  private @Nullable Execution bare;

  TraceGraph(Trace trace) {
    this.trace = trace;

    graph = trace.graph;
    starts = new int[trace.threads() + 1];
    for (int thread = 0; thread < trace.threads(); thread++) {
      starts[thread + 1] = starts[thread] + graph.lengthOf(thread);
    }
  }

  int idOf(Event event) {
    return event.isInit() ? ExecutionBuilder.INIT : starts[event.thread()] + event.index();
  }

  /** NOTHING for an initial write. */
  Event eventOf(int id) {
    for (int thread = 0; thread < trace.threads(); thread++) {
      if (id >= starts[thread] && id < starts[thread + 1]) {
        return graph.eventOf(thread, id - starts[thread]);
      }
    }
    return NOTHING;
  }

  /** Events, rf, spawns, joins and dependencies, without labels. */
  Execution bare() {
    bare = bare == null ? build() : bare;
    return bare;
  }

  private Execution build() {
    ExecutionBuilder builder = new ExecutionBuilder();
    for (int thread = 0; thread < trace.threads(); thread++) {
      int own = thread;
      builder.thread(Integer.toString(thread));
      Dependencies dependencies = new Dependencies(builder, at -> idOf(trace.eventAt(own, at)));
      for (int index = 0; index < graph.lengthOf(thread); index++) {
        Event event = graph.eventOf(thread, index);
        int id =
            event.op() == Op.F
                ? builder.fence(event.mode())
                : builder.add(event.op(), trace.cellOf(event).key, event.mode());
        builder.role(id, event.role());
        dependencies.add(id, event.role(), trace.note(event).node().action);
      }
    }
    for (int id = 0; id < graph.size(); id++) {
      Event event = graph.event(id);
      if (event.op().reads() && event.source() != NOTHING) {
        builder.readsFrom(idOf(event), idOf(event.source()));
      } else if (event.link() != NOTHING) {
        builder.threadOrder(idOf(event.link()), idOf(event));
      }
    }
    return builder.build();
  }

  /** The mo edges that put some last writes after the others. */
  List<Pair> finalOrder(List<Event> lastWrites) {
    List<Pair> edges = new ArrayList<>();
    for (Event last : lastWrites) {
      for (Event other = last.location().latestWrite();
          !other.isInit();
          other = other.latestWriteBefore()) {
        if (other != last) {
          edges.add(new Pair(idOf(other), idOf(last)));
        }
      }
    }
    edges.sort(Comparator.comparingInt(Pair::to).thenComparingInt(Pair::from));
    return edges;
  }

  /** Whether some value is computed from itself, along data dependencies and rf. */
  boolean hasValueFromThinAir() {
    Execution execution = bare();
    BitSet grounded = new BitSet();
    grounded.set(execution.size(), execution.sizeWithInits());
    for (int known = -1; known < grounded.cardinality(); ) {
      known = grounded.cardinality();
      BitSet waiting = new BitSet();
      execution.dependencies().stream()
          .filter(link -> link.relation() == Relation.DATA && !grounded.get(link.from()))
          .forEach(link -> waiting.set(link.to()));
      for (int event = 0; event < execution.size(); event++) {
        if (!waiting.get(event)
            && (!execution.reads(event) || grounded.get(execution.writerOf(event)))) {
          grounded.set(event);
        }
      }
    }
    return grounded.cardinality() < execution.sizeWithInits();
  }
}
