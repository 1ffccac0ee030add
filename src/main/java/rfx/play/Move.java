package rfx.play;

import org.jspecify.annotations.Nullable;

/**
 * One thing that can happen next, and the state that it leads to.
 *
 * @param event the one that it makes, or the store that it drains
 * @param option the place in its line of the write that it reads or comes after; or the way that it
 *     takes
 * @param spurious whether it is a weak compare-exchange that fails for no reason
 */
public record Move(
    Move.Kind kind,
    State before,
    int thread,
    @Nullable Event event,
    int option,
    boolean spurious,
    State after) {
  /** What is moved. */
  enum Kind {
    /** The thread makes an event. */
    TURN,
    /** The oldest store in its buffer goes to memory. */
    DRAIN,
    /** It takes one of the ways that its language or library leaves open. */
    CHOICE,
    FREE
  }

  /** Whether it is something that a thread does itself, as its buffer's draining is not. */
  boolean isTurnOf(int mover) {
    return thread == mover && kind != Kind.DRAIN;
  }

  /**
   * The word for it in an answer: the thread's name, and then {@code :drain}, or where a machine
   * with views has a choice, the place in the line, as in {@code t2:0}.
   */
  public String name() {
    String name =
        before.threadName(thread).replaceAll("\\s", "").replaceAll("[^\\p{L}\\p{N}]", "_");
    if (kind == Kind.DRAIN) {
      return name + ":drain";
    }
    return name + (isOneOfSeveral() ? ":" + option : "") + (spurious ? ":fail" : "");
  }

  boolean isOneOfSeveral() {
    return kind == Kind.CHOICE
        || (event != null
            && event.location() != null
            && before.memory().readable(thread, event.target()).size() > 1);
  }

  /** What it does, for a button: "read y = 0". */
  public String label() {
    return Narrator.label(this);
  }
}
