package rfx.explain.program;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Frame;
import rfx.explain.verdict.Notices;
import rfx.graph.Execution;
import rfx.model.MemoryModel;

/**
 * The reasons for an answer about a program.
 *
 * @param summary a sentence or two on what follows; empty if the first step says it all
 */
public record Explanation(String summary, List<Step> steps) {
  private static final int MOST_NOTICED = 8;

  public Explanation {
    steps = List.copyOf(steps);
  }

  public static Explanation of(String summary, Step... steps) {
    return new Explanation(summary, List.of(steps));
  }

  public Explanation withSummary(String other) {
    return new Explanation(other, steps);
  }

  public Explanation then(List<Step> more) {
    return new Explanation(summary, Stream.concat(steps.stream(), more.stream()).toList());
  }

  /** The summary, or else what the first step says. */
  public String gist() {
    return summary.isEmpty() ? steps.get(0).frame().text().text() : summary;
  }

  /** The steps that show an execution or end a case. */
  public List<Step> pictures() {
    return steps.stream()
        .filter(step -> step.scene().isPresent() && step.frame().kind() == Frame.Kind.VERDICT)
        .toList();
  }

  /** What to know about how a model treats the executions in it. */
  public List<String> notices(MemoryModel model) {
    Set<String> notices = new LinkedHashSet<>();
    pictures().stream()
        .flatMap(step -> step.scene().stream())
        .map(Scene::execution)
        .filter(execution -> execution.firstOpenRead() == Execution.NONE)
        .limit(MOST_NOTICED)
        .forEach(execution -> notices.addAll(Notices.onVerdict(execution, model)));

    return List.copyOf(notices);
  }
}
