package rfx.ui.program;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.run.Stepping;
import rfx.explain.steps.Facts;
import rfx.explain.steps.Walkthrough;
import rfx.figure.layout.Legend;
import rfx.figure.panel.OutlinePanel;
import rfx.figure.panel.Story;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Span;
import rfx.ui.core.Workspace.Lead;

/** Steps about a program with their pictures, and how they map to its source. */
final class Showing {
  /**
   * What one way of looking at an answer has to show.
   *
   * @param stepping present if the steps go through one execution
   * @param foldable whether there are events of a library to hide or show
   */
  record Content(
      String title, Lead lead, List<Step> steps, Optional<Stepping> stepping, boolean foldable) {
    /** Without steps, the summary takes their place. */
    Content {
      if (steps.isEmpty()) {
        steps = List.of(Step.remark("", lead.summary()));
        lead = new Lead(lead.headline(), "", lead.verdict());
      }
    }
  }

  final Program program;
  final Content content;
  final Story story;
  private final List<Step> steps;
  private final IdentityHashMap<Scene, Facts> facts = new IdentityHashMap<>();

  /** Lays the pictures out, which can be slow. */
  Showing(Program program, MemoryModel model, Legend legend, Content content) {
    this.program = program;
    this.content = content;
    steps = content.steps();
    story = OutlinePanel.story(content.title(), program, steps, model, legend);
    for (Step step : steps) {
      step.scene().ifPresent(scene -> facts.computeIfAbsent(scene, each -> factsOf(each, model)));
    }
  }

  private static Facts factsOf(Scene scene, MemoryModel model) {
    return new Facts(scene.words(), Walkthrough.hbOf(scene.execution(), model).orElse(null));
  }

  Optional<Scene> sceneAt(int step) {
    return OutlinePanel.sceneAt(steps, Math.max(0, Math.min(steps.size() - 1, step)));
  }

  Optional<Facts> factsAt(int step) {
    return sceneAt(step).map(facts::get);
  }

  /** Where some events in a step's picture come from; without any, the places that it cites. */
  List<Span> spansOf(int step, List<Integer> events) {
    return events.isEmpty()
        ? steps.get(Math.min(steps.size() - 1, step)).cited()
        : sceneAt(step).map(scene -> scene.spansOf(events)).orElse(List.of());
  }

  Set<Integer> eventsAt(int step, Predicate<Span> place) {
    List<Span> spans = sceneAt(step).map(Scene::spans).orElse(List.of());
    return IntStream.range(0, spans.size())
        .filter(event -> !spans.get(event).isLibrary() && place.test(spans.get(event)))
        .boxed()
        .collect(Collectors.toSet());
  }
}
