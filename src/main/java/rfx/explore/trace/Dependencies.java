package rfx.explore.trace;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.function.IntUnaryOperator;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.program.run.Action;
import rfx.program.run.Taint;

/** Draws the dependencies of one thread's events, which must be added in their order. */
final class Dependencies {
  private static final List<Relation> KINDS = List.of(Relation.DATA, Relation.ADDR, Relation.CTRL);

  private final ExecutionBuilder builder;
  private final IntUnaryOperator reads;

  /** A ctrl edge holds for all later events, so each is drawn once. */
  private Taint control = Taint.CLEAN;

  /** The function gives the id of the read at a position of the thread, or NONE. */
  Dependencies(ExecutionBuilder builder, IntUnaryOperator reads) {
    this.builder = builder;
    this.reads = reads;
  }

  void add(int event, Role role, Action cause) {
    for (Relation relation : KINDS) {
      Taint sources = sourcesOf(relation, builder.op(event), role, cause);
      for (int position : sources.without(relation == Relation.CTRL ? control : Taint.CLEAN)) {
        if (reads.applyAsInt(position) != NONE) {
          builder.dependency(relation, reads.applyAsInt(position), event);
        }
      }
      control = relation == Relation.CTRL && !sources.isEmpty() ? sources : control;
    }
  }

  /** The reads on which an event depends in one way. */
  static Taint sourcesOf(Relation relation, Op op, Role role, Action cause) {
    if (role == Role.START || !(cause instanceof Action.Event action)) {
      return Taint.CLEAN;
    }
    return switch (relation) {
      case DATA -> op.writes() ? action.origin().data() : Taint.CLEAN;
      case ADDR -> action.origin().address();
      default -> action.origin().control();
    };
  }
}
