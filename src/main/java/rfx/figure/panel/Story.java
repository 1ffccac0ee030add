package rfx.figure.panel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.core.Budget;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Script;
import rfx.explain.steps.SearchView;
import rfx.explain.steps.Walkthrough;
import rfx.figure.Figure;
import rfx.figure.Rect;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Legend;
import rfx.graph.LimitException;
import rfx.model.MemoryModel;

/**
 * A script with its pictures, from left to right. The window shows one, and exports print it.
 *
 * @param source a program's text, which only slides need, since the window has its editor
 */
public record Story(String title, Script script, List<Panel> panels, Optional<Panel> source) {
  /** The most steps in one export. */
  public static final int MOST_SLIDES = 2000;

  private static final double GAP = 40;
  private static final double LARGEST_ON_A_SLIDE = 1.7;
  private static final int EARLY_STEPS = 8;
  private static final int MOST_MEASURED = 24;

  /**
   * One step, with a figure for each panel that it shows.
   *
   * @param context the cases that it lies inside, from the outermost
   */
  public record Slide(int step, List<Figure> parts, Frame frame, List<String> context) {
    /** The parts side by side. */
    public Figure figure() {
      return parts.isEmpty() ? Figure.EMPTY : Figure.row(parts, GAP);
    }
  }

  public Story(String title, Script script, List<Panel> panels) {
    this(title, script, panels, Optional.empty());
  }

  /** A checker's run on a drawing, with the downward graph beside it if it searches one. */
  public static Story of(GraphLayout layout, Legend legend, Walkthrough run) {
    List<Panel> panels =
        new ArrayList<>(List.of(GraphPanel.of(layout.under(run.model()), legend, run)));
    Optional<SearchView> search =
        run.script().searches() ? run.script().last().search() : Optional.empty();
    search.ifPresent(view -> panels.add(new DownwardPanel(view.map(), true)));
    return new Story(layout.drawing().title(), run.script(), List.copyOf(panels));
  }

  /** A drawing without a run, which may still have open reads. */
  public static Story still(GraphLayout layout, Legend legend, MemoryModel model, String caption) {
    Panel picture = GraphPanel.of(layout.under(model), legend, model);
    return new Story(layout.drawing().title(), Script.saying(caption), List.of(picture));
  }

  public Story withPanels(List<Panel> others) {
    return new Story(title, script, others, source);
  }

  /** What slides show: the pictures, after the source if there is one and it is wanted. */
  public Story forSlides(boolean withSource, Rect room) {
    List<Panel> all =
        Stream.concat(source.filter(listing -> withSource).stream(), panels.stream()).toList();
    List<Double> shares = shares(all);
    double width = room.width() - GAP * (all.size() - 1);
    List<Panel> filled = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      filled.add(all.get(i).filling(shares.get(i) * width, room.height(), LARGEST_ON_A_SLIDE));
    }
    return new Story(title, script, filled);
  }

  /** The share of a width that each of some panels needs, side by side. */
  public static List<Double> shares(List<Panel> panels) {
    List<Double> widths = panels.stream().map(Panel::leastWidth).toList();
    double sum = widths.stream().mapToDouble(Double::doubleValue).sum();
    return widths.stream().map(width -> width / sum).toList();
  }

  /** The steps at which the picture that a panel has at some step is likely to be largest. */
  public List<Integer> fullestSteps(int index, int step) {
    Panel panel = panels.get(index);
    if (panel.at(step).isLarge() || panel.at(step).wanders()) {
      return List.of();
    }
    IntPredicate fullest =
        panel.wanders()
            ? other -> panel.at(other).equals(panel.at(step))
            // Timestamps stand beside the events, and the verdict has the most edges.
            : other ->
                other == script.size() - 1
                    || (other < EARLY_STEPS && script.kind(other) == Frame.Kind.TIMESTAMPS);
    return IntStream.range(0, script.size()).filter(fullest).limit(MOST_MEASURED).boxed().toList();
  }

  /** The area that a view should leave a panel, so that none of some steps needs it to move. */
  public Rect room(Panel panel, List<Integer> steps) {
    return steps.stream()
        .map(step -> panel.figure(step, script.frame(step), Rect.EVERYWHERE).bounds().grown(4))
        .reduce(panel.room(), Rect::union);
  }

  /** One frame, cropped. */
  public Slide slide(int step, Frame frame) {
    List<Figure> parts =
        shownAt(step, frame).stream().map(panel -> whole(panel, step, frame)).toList();
    return new Slide(step, parts, frame, script.casesAround(step));
  }

  /** Every step, or those of a short talk. */
  public List<Integer> steps(boolean keyOnly) {
    return keyOnly ? script.keySteps() : IntStream.range(0, script.size()).boxed().toList();
  }

  /** Some steps. A picture has the same bounds in all of them, so that it never jumps. */
  public List<Slide> slides(List<Integer> steps) {
    if (steps.size() > MOST_SLIDES) {
      throw new LimitException(
          String.format(
              "%,d steps are more than the %,d of one export; pick fewer steps, or a smaller graph",
              steps.size(), MOST_SLIDES));
    }
    List<Frame> frames = steps.stream().map(script::frame).toList();
    IdentityHashMap<Panel, Deque<Figure>> figures = new IdentityHashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      for (Panel panel : shownAt(steps.get(i), frames.get(i))) {
        figures
            .computeIfAbsent(panel, key -> new ArrayDeque<>())
            .add(whole(panel, steps.get(i), frames.get(i)));
      }
    }
    figures.replaceAll(
        (panel, all) ->
            new ArrayDeque<>(
                aligned(panel.wanders() ? all.stream().map(Figure::centred).toList() : all)));
    List<Slide> slides = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      List<Figure> parts = new ArrayList<>();
      shownAt(steps.get(i), frames.get(i))
          .forEach(panel -> parts.add(Objects.requireNonNull(figures.get(panel)).remove()));
      slides.add(new Slide(steps.get(i), parts, frames.get(i), script.casesAround(steps.get(i))));
    }
    return slides;
  }

  private List<Panel> shownAt(int step, Frame frame) {
    return panels.stream()
        .map(panel -> panel.at(step))
        .filter(panel -> panels.size() == 1 || !panel.isIdle(frame))
        .toList();
  }

  private static List<Figure> aligned(Collection<Figure> figures) {
    Rect all = figures.stream().map(Figure::bounds).reduce(Rect::union).orElseThrow();
    return figures.stream().map(figure -> figure.withBounds(all)).toList();
  }

  private static Figure whole(Panel panel, int step, Frame frame) {
    Budget.stopIfCancelled();
    if (panel.eventCount() > GraphPanel.MOST_EVENTS) {
      throw new LimitException(
          String.format(
              "a figure holds at most %,d events; shrink the graph to its reason first",
              GraphPanel.MOST_EVENTS));
    }
    return panel.figure(step, frame, panel.isLarge() ? panel.bounds().grown(100) : Rect.EVERYWHERE);
  }
}
