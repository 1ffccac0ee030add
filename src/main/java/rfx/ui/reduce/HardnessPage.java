package rfx.ui.reduce;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import rfx.answer.Ruling;
import rfx.check.Checkers;
import rfx.explain.steps.Facts;
import rfx.explain.text.Wording;
import rfx.figure.layout.Legend;
import rfx.figure.panel.ReducedPanel;
import rfx.graph.Drawing;
import rfx.lesson.Clip;
import rfx.lesson.Display;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.reduction.ScToSra;
import rfx.ui.core.Controls;
import rfx.ui.core.Job;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;

/** The page of the SC to SRA reduction, side by side. */
public final class HardnessPage extends Page {

  /** The reduction must apply to the input. */
  public HardnessPage(Services services, Drawing input) {
    super(new Reduction(services, input), "Text", USUAL_TEXT_WIDTH);
    side.set(Side.HIDDEN);
    put(Area.CONTROLS, Controls.load("hardness-tools", this));
  }

  private static final class Reduction extends Workspace {
    private final Drawing input;
    private final Drawing output;
    private final Job building = newJob();

    Reduction(Services services, Drawing input) {
      super(services);
      this.input = input;
      output = ScToSra.reduce(input);
      name.set("SC to SRA");
      title.set("SC on the left, SRA on the right");
      notes.setAll(
          "In the strip, SC judges the graph on the left, and the other models the finished one on the right.");
      model.set(Usual.FOR_HARDNESS);
      Function<MemoryModel, Drawing> judged = each -> each == Usual.INTERLEAVING ? input : output;
      verdicts.decide(each -> Ruling.of(Checkers.check(judged.apply(each).execution(), each)));
      redraw();
    }

    @Override
    protected void redraw() {
      Legend legend = services.legend().get();
      int step = view().step();
      building.start(
          "Reducing",
          () -> ReducedPanel.story(input, legend),
          story -> show(story, step, Optional.of(new Facts(new Wording(input.execution()), null))));
    }

    @Override
    public Optional<Drawing> drawing() {
      return Optional.of(output);
    }

    @Override
    protected Optional<Clip> clip() {
      return Optional.of(Clip.of(input).viewed(List.of(Display.View.SC_TO_SRA)));
    }
  }
}
