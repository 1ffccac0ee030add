package rfx.explore.trace;

import java.util.HashSet;
import java.util.Set;

/** What a pass finds out that the next should know from its start. */
public final class Discoveries {
  private final Set<Knowledge.Entry> needed = new HashSet<>();
  private final Set<Knowledge.Entry> helpful = new HashSet<>();
  private boolean urgent;

  Discoveries() {}

  /** Without this, the pass misses executions. */
  void need(Knowledge.Entry entry) {
    needed.add(entry);
    // More values turn up all the time, so they are left to add up until the pass ends.
    urgent |= !(entry instanceof Knowledge.Written || entry instanceof Knowledge.Scouted);
  }

  /** This only makes a pass faster. */
  void suggest(Knowledge.Entry entry) {
    helpful.add(entry);
  }

  /** False if there are none. */
  public boolean adoptSuggestions() {
    return needed.addAll(helpful);
  }

  public Set<Knowledge.Entry> needed() {
    return needed;
  }

  /** Whether the rest of the pass would be wasted. */
  public boolean isUrgent() {
    return urgent;
  }
}
