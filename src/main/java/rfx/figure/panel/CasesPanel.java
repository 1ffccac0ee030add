package rfx.figure.panel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.explain.steps.Frame;
import rfx.figure.Figure;
import rfx.figure.Rect;

/** A picture that changes with the step, as in a proof whose cases each have their own. */
public final class CasesPanel implements Panel {

  private final List<Panel> panels;

  private CasesPanel(List<Panel> panels) {
    this.panels = panels;
  }

  /** One panel for each step; steps that share a picture give the same object. */
  public static Panel of(List<? extends Panel> byStep) {
    return byStep.stream().distinct().count() == 1
        ? byStep.get(0)
        : new CasesPanel(List.copyOf(byStep));
  }

  @Override
  public Rect bounds() {
    return panels.get(0).bounds();
  }

  @Override
  public Figure figure(int step, Frame frame, Rect window) {
    return at(step).figure(step, frame, window);
  }

  @Override
  public Panel filling(double width, double height, double largest) {
    Map<Panel, Panel> filled = new HashMap<>();
    panels.stream()
        .distinct()
        .forEach(each -> filled.put(each, each.filling(width, height, largest)));
    return new CasesPanel(panels.stream().map(filled::get).toList());
  }

  @Override
  public double leastWidth() {
    return panels.stream().distinct().mapToDouble(Panel::leastWidth).max().orElseThrow();
  }

  @Override
  public Panel at(int step) {
    return panels.get(step);
  }

  @Override
  public boolean wanders() {
    return true;
  }
}
