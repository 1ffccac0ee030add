package rfx.explain.verdict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Processor;
import rfx.check.Verdict;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.model.MemoryModel;
import rfx.model.Usual;

/**
 * What a processor must do out of order to give an execution that it allows.
 *
 * @param pairs accesses of one thread that nothing keeps in order, and that lie on a cycle of po,
 *     rf, mo and fr; empty if an interleaving gives the execution too
 */
public record Reordering(Processor processor, List<Pair> pairs) {
  private static final int LARGEST = 2000;
  private static final int MOST_NAMED = 3;
  private static final CheckOptions QUICKLY = CheckOptions.QUICK.withoutCaseSplits();

  /** Empty unless the model is a processor that allows the graph, and the graph is small. */
  public static Optional<Reordering> of(Execution execution, MemoryModel model, Verdict verdict) {
    Processor processor = Definition.of(model, execution).processor().orElse(null);
    if (processor == null
        || execution.size() > LARGEST
        || !(verdict instanceof Verdict.Consistent allowed)) {
      return Optional.empty();
    }
    if (Checkers.check(execution, Usual.INTERLEAVING, QUICKLY) instanceof Verdict.Consistent) {
      return Optional.of(new Reordering(processor, List.of()));
    }
    return Optional.of(
        new Reordering(processor, processor.reordered(execution, allowed.witness().orElseThrow())));
  }

  /** A clause for after "The processor allows this execution:". */
  public Sentence clause(Wording words) {
    if (pairs.isEmpty()) {
      return Sentence.of("it needs no reordering, since an interleaving of the threads gives it");
    }

    Map<String, List<Sentence>> byReason = new LinkedHashMap<>();
    for (Pair pair : pairs.subList(0, Math.min(MOST_NAMED, pairs.size()))) {
      String gap = processor.gap(words.execution(), pair);
      byReason
          .computeIfAbsent(gap.isEmpty() ? "" : ", since " + gap, reason -> new ArrayList<>())
          .add(words.say(processor.lag(pair)));
    }
    return Sentence.join(
        "; and ",
        byReason.entrySet().stream()
            .map(
                each ->
                    words.say("{1}{2}", Sentence.join(", and ", each.getValue()), each.getKey()))
            .toList());
  }

  /** Notes for the picture, on the accesses that can fall behind. */
  public Map<Integer, String> tags() {
    Map<Integer, String> tags = new HashMap<>();
    pairs.forEach(pair -> tags.put(pair.from(), processor.lateTag()));
    return tags;
  }
}
