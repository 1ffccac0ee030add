package rfx.ui.doc;

import java.util.ArrayDeque;
import java.util.Deque;

/** Unlimited undo and redo for a text. Only what changed is kept. */
public final class UndoHistory {
  private static final long TYPING_PAUSE_NANOS = 1_000_000_000L;

  /** The one stretch in which two texts differ. */
  public record Change(int start, String removed, String inserted) {
    public static Change between(String before, String after) {
      int most = Math.min(before.length(), after.length());
      int start = 0;
      while (start < most && before.charAt(start) == after.charAt(start)) {
        start++;
      }
      int end = 0;
      while (end < most - start
          && before.charAt(before.length() - 1 - end) == after.charAt(after.length() - 1 - end)) {
        end++;
      }
      return new Change(
          start,
          before.substring(start, before.length() - end),
          after.substring(start, after.length() - end));
    }

    public String applyTo(String text) {
      return text.substring(0, start) + inserted + text.substring(start + removed.length());
    }

    Change inverse() {
      return new Change(start, inserted, removed);
    }
  }

  /** A change, and when it was made. Changes to several texts that share a moment are one step. */
  private record Entry(Change change, long moment) {}

  private final Deque<Entry> done = new ArrayDeque<>();
  private final Deque<Entry> undone = new ArrayDeque<>();
  private boolean typing;
  private long lastKey;

  /** Records a change. Keys typed in one go, on one line, are undone together. */
  void record(String before, String after, boolean typed, long now) {
    Change change = Change.between(before, after);
    if (typed && typing && now - lastKey < TYPING_PAUSE_NANOS) {
      Change joined = Change.between(done.element().change().inverse().applyTo(before), after);
      if (!(joined.inserted() + joined.removed()).contains("\n")) {
        done.pop();
        change = joined;
      }
    }
    done.push(new Entry(change, now));
    undone.clear();
    typing = typed;
    lastKey = now;
  }

  /** When the change that would be undone was made. */
  long lastDone() {
    return done.isEmpty() ? Long.MIN_VALUE : done.element().moment();
  }

  /** When the change that would be redone was made. */
  long lastUndone() {
    return undone.isEmpty() ? Long.MAX_VALUE : undone.element().moment();
  }

  String undo(String text) {
    return move(done, undone, text);
  }

  String redo(String text) {
    return move(undone, done, text);
  }

  private String move(Deque<Entry> from, Deque<Entry> to, String text) {
    typing = false;
    if (from.isEmpty()) {
      return text;
    }
    Entry last = from.pop();
    to.push(new Entry(last.change().inverse(), last.moment()));
    return to.element().change().applyTo(text);
  }
}
