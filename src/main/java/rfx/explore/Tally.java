package rfx.explore;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import rfx.explore.trace.Knowledge;
import rfx.program.Span;

/** What a part of an exploration has found. Parts are added up in the order of the search. */
final class Tally {
  static final int MOST_OUTPUTS = 1000;

  final Set<List<Long>> states = new HashSet<>();
  final Set<String> outputs = new LinkedHashSet<>();
  final List<Run> runs = new ArrayList<>();
  final Map<Finding.Kind, Finding> findings = new EnumMap<>(Finding.Kind.class);
  final Set<Span> cutLoops = new LinkedHashSet<>();
  final Cuts cuts = new Cuts();
  final Set<Span> dependencies = new HashSet<>();
  final Set<Span> guesses = new HashSet<>();
  final Set<Integer> statuses = new TreeSet<>();
  final Set<Span> waits = new HashSet<>();
  final Set<Knowledge.Entry> proposals = new HashSet<>();

  /**
   * Executions with unsequenced accesses, by a hash of their rf, and whether the condition holds.
   */
  final Map<Long, Boolean> reordered = new HashMap<>();

  final Set<String> flags = new TreeSet<>();
  long positive;
  long negative;
  boolean anyEnded;
  boolean undecided;
  String doubt = "";
  boolean outputsCut;

  /** Whether the search ends here, so that all later parts are void. */
  boolean done;

  /** What ended it, if that was a restart or an error. */
  @Nullable Throwable thrown;

  /** These are set when the whole search is over. */
  Coverage.End end = Coverage.End.FINISHED;

  int unroll;
  long tried;

  /** Up to the largest long, which the executions of twenty twins can pass. */
  static long sum(long first, long second) {
    return first + second < 0 ? Long.MAX_VALUE : first + second;
  }

  long count(boolean holds) {
    return (holds ? positive : negative)
        + reordered.values().stream().filter(each -> each == holds).count();
  }

  void addOutput(String output) {
    if (outputs.size() <= MOST_OUTPUTS) {
      outputs.add(output);
    }
  }

  /** Notes why the search is over: for a reason from outside, or else FINISHED. */
  Tally conclude(Coverage.End reason, int loopBound, long executions) {
    end = reason;
    unroll = loopBound;
    tried = executions;
    if (end == Coverage.End.FINISHED && !done && undecided) {
      end = Coverage.End.CHECKER_GAVE_UP;
    } else if (end == Coverage.End.FINISHED && !done && !anyEnded && !cutLoops.isEmpty()) {
      end = Coverage.End.ALL_CUT;
    }
    return this;
  }

  boolean hasEveryOutput() {
    return outputs.size() <= MOST_OUTPUTS && !outputsCut;
  }

  boolean isComplete() {
    return end == Coverage.End.FINISHED;
  }

  Coverage coverage() {
    return new Coverage(
        end, unroll, List.copyOf(cutLoops), tried, doubt, inOrder(dependencies), inOrder(guesses));
  }

  private static List<Span> inOrder(Set<Span> spans) {
    return spans.stream().sorted(Comparator.comparingInt(Span::start)).toList();
  }

  void add(Tally later, int keptRuns) {
    states.addAll(later.states);
    flags.addAll(later.flags);
    later.outputs.forEach(this::addOutput);
    runs.addAll(later.runs.subList(0, Math.min(later.runs.size(), keptRuns - runs.size())));
    later.findings.forEach(findings::putIfAbsent);
    cutLoops.addAll(later.cutLoops);
    cuts.addAll(later.cuts);
    dependencies.addAll(later.dependencies);
    guesses.addAll(later.guesses);
    statuses.addAll(later.statuses);
    waits.addAll(later.waits);
    proposals.addAll(later.proposals);
    reordered.putAll(later.reordered);
    positive = sum(positive, later.positive);
    negative += later.negative;
    anyEnded |= later.anyEnded;
    undecided |= later.undecided;
    doubt = doubt.isEmpty() ? later.doubt : doubt;
    outputsCut |= later.outputsCut;
    boolean enough = keptRuns > 0 && runs.size() == keptRuns;
    done = later.done || enough;
    thrown = enough ? null : later.thrown;
  }
}
