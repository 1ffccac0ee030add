package rfx.ui.lesson;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import rfx.explain.steps.Frame;
import rfx.figure.layout.Legend;
import rfx.graph.Drawing;
import rfx.lesson.MapLink;
import rfx.lesson.MapStory;
import rfx.model.MemoryModel;
import rfx.ui.core.Job;
import rfx.ui.core.ModelCatalog;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;

/** The map of the models. Its steps are the links. */
public final class MapWorkspace extends Workspace {
  final List<MapLink> links = MapLink.all();

  /** What the two checkers say of the example on show. */
  final ObjectProperty<List<Frame>> sides = new SimpleObjectProperty<>(List.of());

  private final Job building = newJob();
  private Optional<MapStory> map = Optional.empty();
  private boolean turning;

  public MapWorkspace(Services services) {
    super(services);
    name.set("The models by strength");
    verdicts.suit(ModelCatalog.Kind.LESSON);
    model.addListener((property, old, now) -> visit(now));
    redraw();
  }

  @Override
  protected void redraw() {
    Legend legend = services.legend().get();
    building.start(
        "Checking the examples",
        () -> MapStory.of(links, legend),
        built -> {
          map = Optional.of(built);
          goTo(view().step());
        });
  }

  /** Goes to the next link at a model. */
  void visit(MemoryModel wanted) {
    if (!turning) {
      IntStream.rangeClosed(1, links.size())
          .map(ahead -> (view().step() + ahead) % links.size())
          .filter(index -> links.get(index).strict() == wanted || links.get(index).lax() == wanted)
          .findFirst()
          .ifPresent(this::goTo);
    }
  }

  @Override
  public void goTo(int wanted) {
    int index = Math.max(0, Math.min(links.size() - 1, wanted));
    MapLink link = links.get(index);
    map.ifPresent(
        built -> {
          turning = true;
          model.set(link.strict());
          turning = false;
          title.set(link.title());
          notes.setAll(link.note());
          selection.set(List.of());
          show(built.story(), index, Optional.of(built.facts().get(index)));
          sides.set(built.verdicts().get(index));
          verdicts.decide(link.example().execution());
        });
  }

  @Override
  public boolean infersMo() {
    return false;
  }

  @Override
  public Optional<Drawing> drawing() {
    return Optional.of(links.get(view().step()).example());
  }
}
