package rfx.ui.program;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Facts;
import rfx.explain.steps.Walkthrough;
import rfx.figure.layout.Legend;
import rfx.figure.panel.OutlinePanel;
import rfx.figure.panel.Story;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Span;

/** Steps about a program with their pictures, and how they map to its source. */
final class Exhibit {
  private final Program program;
  private final List<Step> steps;
  private final Story story;
  private final IdentityHashMap<Scene, Facts> facts = new IdentityHashMap<>();

  /** Lays the pictures out, which can be slow. There is at least one step. */
  Exhibit(Program program, String title, List<Step> steps, MemoryModel model, Legend legend) {
    this.program = program;
    this.steps = steps;
    story = OutlinePanel.story(title, program, steps, model, legend);
    for (Step step : steps) {
      step.scene()
          .ifPresent(
              scene ->
                  facts.computeIfAbsent(
                      scene,
                      each ->
                          new Facts(
                              each.words(),
                              Walkthrough.hbOf(each.execution(), model).orElse(null))));
    }
  }

  Program program() {
    return program;
  }

  List<Step> steps() {
    return steps;
  }

  Story story() {
    return story;
  }

  Optional<Scene> sceneAt(int step) {
    return OutlinePanel.sceneAt(steps, Math.max(0, Math.min(steps.size() - 1, step)));
  }

  Optional<Facts> factsAt(int step) {
    return sceneAt(step).map(facts::get);
  }

  /** Where some events in a step's picture come from. */
  List<Span> spansOf(int step, Collection<Integer> events) {
    return sceneAt(step).map(scene -> scene.spansOf(events)).orElse(List.of());
  }

  Set<Integer> eventsAt(int step, Predicate<Span> place) {
    List<Span> spans = sceneAt(step).map(Scene::spans).orElse(List.of());
    return IntStream.range(0, spans.size())
        .filter(event -> !spans.get(event).isLibrary() && place.test(spans.get(event)))
        .boxed()
        .collect(Collectors.toSet());
  }

  /** The step, or the last if there are fewer. */
  Step step(int step) {
    return steps.get(Math.min(steps.size() - 1, step));
  }
}
