package rfx.figure.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Pseudocode;
import rfx.explain.steps.Script;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Grid;
import rfx.figure.layout.Legend;
import rfx.figure.layout.ShortNames;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.program.Program;

/** Makes a story of an explanation of a program, in which each step has its own picture. */
public final class OutlinePanel {
  private static final int MOST_ON_A_GRID = 24;

  private OutlinePanel() {}

  /** It has no panel if no step has a picture. */
  public static Story story(
      String title, Program program, List<Step> steps, MemoryModel model, Legend legend) {
    Script script = new Script(Pseudocode.NONE);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (steps.size() > 1 && !step.title().isEmpty()) {
        script.heading(step.depth(), step.title());
      }
      script.add(step.frame().kind(), step::frame);
    }
    Optional<Panel> source = Optional.of(SourcePanel.of(program, steps));
    if (steps.stream().allMatch(step -> step.scene().isEmpty())) {
      return new Story(title, script, List.of(), source);
    }
    List<Scene> scenes =
        IntStream.range(0, steps.size()).mapToObj(i -> sceneAt(steps, i).orElseThrow()).toList();
    return new Story(
        title, script, List.of(CasesPanel.of(panelsOf(scenes, model, legend))), source);
  }

  /** A panel for each step. Neighbours share a grid for as long as they fit one. */
  public static List<Panel> panelsOf(List<Scene> byStep, MemoryModel model, Legend legend) {
    ShortNames locations = ShortNames.of(byStep.stream().map(Scene::execution).distinct().toList());
    List<Panel> panels = new ArrayList<>();
    while (panels.size() < byStep.size()) {
      List<Scene> group = new ArrayList<>(List.of(byStep.get(panels.size())));
      Optional<Grid> grid = Optional.empty();
      int end = panels.size() + 1;
      for (; end < byStep.size(); end++) {
        Scene next = byStep.get(end);
        if (indexOf(next, group) < 0) {
          List<Execution> more =
              Stream.concat(group.stream(), Stream.of(next)).map(Scene::execution).toList();
          Optional<Grid> wider = more.size() > MOST_ON_A_GRID ? Optional.empty() : Grid.of(more);
          if (wider.isEmpty()) {
            break;
          }
          group.add(next);
          grid = wider;
        }
      }
      Panel panel;
      if (grid.isEmpty()) {
        panel = GraphPanel.of(GraphLayout.ofProgram(group.get(0), model, locations), legend, model);
      } else {
        Stream<GraphLayout> layouts = grid.get().layouts(group, model, locations).stream();
        panel =
            new GridPanel(
                layouts.map(layout -> GraphPanel.of(layout, legend, model)).toList(),
                step -> indexOf(byStep.get(step), group));
      }
      panels.addAll(Collections.nCopies(end - panels.size(), panel));
    }
    return panels;
  }

  private static int indexOf(Scene scene, List<Scene> group) {
    return group.stream().map(Scene::drawing).toList().indexOf(scene.drawing());
  }

  /** The picture at a step. A remark keeps the one before it, or else borrows the next. */
  public static Optional<Scene> sceneAt(List<Step> steps, int step) {
    return IntStream.concat(
            IntStream.iterate(step, i -> i >= 0, i -> i - 1), IntStream.range(step, steps.size()))
        .mapToObj(i -> steps.get(i).scene())
        .flatMap(Optional::stream)
        .findFirst();
  }
}
