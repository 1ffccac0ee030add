package rfx.litmus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.litmus.Machine.Answer;

/** A point in one thread's run. Its successors are worked out once for each value that is read. */
final class Behaviour {
  private static final int MOST_REMEMBERED = 200_000;

  /** An event that a thread makes, and where the thread is then. */
  record Move(Site site, Op op, int cell, Mode mode, long read, long written, Behaviour then) {}

  private static final class Tree {
    final ThreadCode thread;
    final Memory memory;
    final int unroll;
    int remembered;

    Tree(ThreadCode thread, Memory memory, int unroll) {
      this.thread = thread;
      this.memory = memory;
      this.unroll = unroll;
    }
  }

  private final Tree tree;
  private final @Nullable Behaviour parent;
  private final Answer answer;
  private final Action next;
  private final Map<Long, List<Move>> moves = new HashMap<>(2);

  private Behaviour(Tree tree, @Nullable Behaviour parent, Answer answer) {
    this.tree = tree;
    this.parent = parent;
    this.answer = answer;
    List<Answer> answers = new ArrayList<>();
    for (Behaviour at = this; at.parent != null; at = at.parent) {
      answers.add(at.answer);
    }
    Collections.reverse(answers);
    next = Machine.run(tree.thread, tree.memory, answers, tree.unroll);
  }

  static Behaviour start(LitmusTest test, int thread, int unroll) {
    return new Behaviour(
        new Tree(test.unit.threads.get(thread), test.memory(), unroll), null, new Answer(0, false));
  }

  Action next() {
    return next;
  }

  boolean mayStillWrite(int cell) {
    return next instanceof Action.Access access
        && tree.thread.mayStillWrite(access.site(), tree.memory.ownerOf(cell).number());
  }

  /** The events that the next action can make if it reads a value: two for a weak exchange. */
  List<Move> moves(long value) {
    List<Move> known = moves.get(value);
    if (known == null) {
      known = movesOf((Action.Access) next, value);
      if (tree.remembered++ < MOST_REMEMBERED) {
        moves.put(value, known);
      }
    }
    return known;
  }

  private List<Move> movesOf(Action.Access access, long value) {
    Mode mode = access.site().mode();
    if (access instanceof Action.Emit emit) {
      return List.of(move(access, access.site().op(), mode, 0, emit.value()));
    }
    if (access instanceof Action.Update update) {
      return List.of(move(access, Op.RMW, mode, value, update.change().applyAsLong(value)));
    }
    if (!(access instanceof Action.Exchange exchange)) {
      return List.of(move(access, Op.R, mode, value, 0));
    }
    List<Move> both = new ArrayList<>();
    if (value == exchange.expected()) {
      both.add(move(access, Op.RMW, mode, value, exchange.desired()));
    }
    if (value != exchange.expected() || exchange.weak()) {
      both.add(move(access, Op.R, exchange.onFailure(), value, 0));
    }
    return both;
  }

  private Move move(Action.Access access, Op op, Mode mode, long read, long written) {
    return new Move(
        access.site(),
        op,
        access.cell(),
        mode,
        read,
        written,
        new Behaviour(tree, this, new Answer(read, op.writes())));
  }
}
