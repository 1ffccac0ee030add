package rfx.play;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Verdict;
import rfx.explain.outline.Scene;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Pseudocode;
import rfx.explain.steps.Script;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.figure.Figure;
import rfx.figure.Rect;
import rfx.figure.layout.Legend;
import rfx.figure.panel.OutlinePanel;
import rfx.figure.panel.Panel;
import rfx.figure.panel.StillPanel;
import rfx.figure.panel.Story;
import rfx.graph.Pair;
import rfx.model.MemoryModel;
import rfx.model.Usual;

/**
 * A playthrough as a story with a step for each state: the machine, and beside it the graph. Only
 * the latest state is drawn at once, so that a move takes no longer as the run grows.
 */
public record RunStory(Playthrough run, Legend legend) {
  /** The two pictures get half the room each, so that no move shifts the machine. */
  private static final double WIDTH = 400;

  public Story story() {
    int last = run.moves().size();
    Script script = new Script(Pseudocode.NONE);
    IntStream.rangeClosed(0, last)
        .forEach(step -> script.add(Frame.Kind.CHOOSE, () -> frameAt(step)));
    return new Story(
        run.simulator().program().name(),
        script,
        List.of(
            new LazyPanels(last, step -> new StillPanel(Diagram.of(run, step).figure(), 6)),
            new LazyPanels(last, this::graphAt)));
  }

  /** The graph after some moves. */
  public Scene sceneAt(int step) {
    return new RunGraph(run.stateAfter(step)).scene();
  }

  private Panel graphAt(int step) {
    List<Scene> scenes = new ArrayList<>(Collections.nCopies(step + 1, sceneAt(step)));
    // A whole run is laid out too, so that the graph has room to grow and can show what is to come.
    scenes.add(new RunGraph(run.simulator().sample()).outline());
    // The graph says "write" and "read" as the machine does, and names no instructions.
    MemoryModel model = run.simulator().model();
    MemoryModel labels = Definition.of(model).processor().isPresent() ? Usual.INTERLEAVING : model;
    return OutlinePanel.panelsOf(scenes, labels, legend).get(step);
  }

  private Frame frameAt(int step) {
    State state = run.stateAfter(step);
    RunGraph graph = new RunGraph(state);
    Move move = step == 0 ? null : run.moves().get(step - 1);
    List<String> sentences = new ArrayList<>();
    if (step == run.moves().size() && run.chosen() != NONE) {
      sentences.add(Narrator.choice(state, run.chosen()));
    } else {
      sentences.add(move == null ? Narrator.rules(state) : Narrator.told(move));
    }
    sentences.addAll(Narrator.remarks(state));
    List<Pair> races = racesOf(graph);
    if (!races.isEmpty()) {
      sentences.add("The graph has a data race, so the language promises nothing about this run.");
    }
    List<Integer> made =
        move == null || move.event() == null ? List.of() : List.of(graph.numberOf(move.event()));
    return Frame.of(
        Frame.Kind.CHOOSE,
        Sentence.of(String.join(" ", sentences)),
        Marks.NONE.withEvents(made).withRaces(races));
  }

  private List<Pair> racesOf(RunGraph graph) {
    MemoryModel model = run.simulator().model();
    return model.reportsRaces()
            && Checkers.check(graph.execution(), model) instanceof Verdict.Consistent consistent
        ? consistent.races().stream().map(race -> new Pair(race.first(), race.second())).toList()
        : List.of();
  }

  /** Hands each step to a panel of its own, which is made when it is first needed. */
  private static final class LazyPanels implements Panel {
    private final Map<Integer, Panel> made = new ConcurrentHashMap<>();
    private final IntFunction<Panel> maker;
    private final Rect bounds;

    LazyPanels(int last, IntFunction<Panel> maker) {
      this.maker = maker;
      bounds = at(last).bounds();
    }

    @Override
    public Panel at(int step) {
      return made.computeIfAbsent(step, maker::apply);
    }

    @Override
    public Rect bounds() {
      return bounds;
    }

    @Override
    public double leastWidth() {
      return WIDTH;
    }

    @Override
    public Figure figure(int step, Frame frame, Rect window) {
      return at(step).figure(step, frame, window);
    }

    @Override
    public boolean wanders() {
      return true;
    }
  }
}
