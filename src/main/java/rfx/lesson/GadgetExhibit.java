package rfx.lesson;

import rfx.answer.Ruling;
import rfx.check.Checkers;
import rfx.explain.steps.Walkthrough;
import rfx.explain.text.Marks;
import rfx.explain.text.Wording;
import rfx.figure.layout.Legend;
import rfx.figure.panel.GadgetPanel;
import rfx.figure.panel.Story;
import rfx.format.foreign.EdgeList;
import rfx.lesson.Display.View;
import rfx.model.MemoryModel;
import rfx.reduction.TriangleGadget;

/** An undirected graph beside the execution that the triangle reduction makes of it. */
public record GadgetExhibit(String name, EdgeList input, TriangleGadget gadget) implements Exhibit {
  GadgetExhibit(String name, EdgeList input) {
    this(name, input, new TriangleGadget(input.graph()));
  }

  @Override
  public String text() {
    return input.text();
  }

  @Override
  public Ruling ruling(MemoryModel model) {
    return Ruling.of(Checkers.check(gadget.execution(), model));
  }

  @Override
  public Account still(MemoryModel model, Legend legend) {
    return explained(model, legend).bare(Marks.NONE);
  }

  @Override
  public Account explained(MemoryModel model, Legend legend) {
    return account(model, false, false);
  }

  @Override
  public Account told(Display display, MemoryModel model, Legend legend) {
    return display.isBare()
        ? still(model, legend)
        : account(model, display.has(View.HELPERS), display.has(View.SLICE));
  }

  private Account account(MemoryModel model, boolean helpers, boolean slice) {
    Wording words = Wording.of(gadget);
    Walkthrough run = Walkthrough.of(words, model);
    GadgetPanel.Options options = new GadgetPanel.Options(helpers, slice, input.places());
    Story story = GadgetPanel.story(gadget, run, options);
    return Account.of(story, gadget.drawing(), words, run.hb());
  }
}
