package rfx.explore;

import static rfx.check.online.Event.NOTHING;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.check.online.Event;
import rfx.explore.trace.Node;
import rfx.explore.trace.Trace;
import rfx.program.run.Printf;
import rfx.program.run.ThreadState;

/**
 * The standard outputs of a complete execution: its threads' lines, in each order that po and rf
 * allow.
 */
final class Outputs {
  private final Trace trace;
  private final Tally tally;
  private final List<Integer> printers = new ArrayList<>();
  private @Nullable Node lastPrinter;
  private boolean sawSilence;
  private int orders;

  Outputs(Trace trace, Tally tally) {
    this.trace = trace;
    this.tally = tally;
  }

  void collect(boolean isKnownSilent) {
    printers.clear();
    for (int thread = 0; !isKnownSilent && thread < trace.threads(); thread++) {
      if (!trace.at(thread).printed().isEmpty()) {
        printers.add(thread);
      }
    }
    if (printers.isEmpty() && !sawSilence) {
      sawSilence = true;
      tally.addOutput("");
    } else if (printers.size() == 1 && trace.at(printers.get(0)) != lastPrinter) {
      lastPrinter = trace.at(printers.get(0));
      tally.addOutput(lastPrinter.output());
    } else if (printers.size() > 1) {
      orders = 0;
      merge(new int[trace.threads()], new StringBuilder());
    }
  }

  /** Recurses only where two threads could print next. */
  private void merge(int[] done, StringBuilder text) {
    List<Integer> ready = readyOf(done);
    for (; ready.size() == 1; ready = readyOf(done)) {
      text.append(piece(ready.get(0), done[ready.get(0)]++).text());
    }
    if (ready.isEmpty()) {
      orders++;
      tally.addOutput(Printf.decode(text.toString()));
    }
    for (int thread : ready) {
      if (tally.outputs.size() <= Tally.MOST_OUTPUTS && orders <= 100 * Tally.MOST_OUTPUTS) {
        int[] further = done.clone();
        merge(further, new StringBuilder(text).append(piece(thread, further[thread]++).text()));
      }
    }
    tally.outputsCut |= orders > 100 * Tally.MOST_OUTPUTS;
  }

  private List<Integer> readyOf(int[] done) {
    List<Integer> open =
        printers.stream()
            .filter(thread -> done[thread] < trace.at(thread).printed().size())
            .toList();
    return open.stream()
        .filter(
            thread ->
                open.stream()
                    .noneMatch(
                        other ->
                            !other.equals(thread)
                                && precedes(other, done[other], thread, done[thread])))
        .toList();
  }

  private ThreadState.Printed piece(int thread, int index) {
    return trace.at(thread).printed().get(index);
  }

  private boolean precedes(int thread, int index, int laterThread, int laterIndex) {
    Event after = trace.eventAt(thread, piece(thread, index).events());
    Event next = trace.eventAt(laterThread, piece(laterThread, laterIndex).events());
    Event before = next == NOTHING ? trace.graph.lastOf(laterThread) : next.previous();
    return after != NOTHING && before.follows(after);
  }
}
