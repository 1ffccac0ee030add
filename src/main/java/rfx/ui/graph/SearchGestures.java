package rfx.ui.graph;

import java.util.Optional;
import rfx.explain.steps.SearchFrames;
import rfx.explain.steps.SearchMap;
import rfx.explain.steps.SearchView;
import rfx.figure.panel.DownwardPanel;
import rfx.ui.canvas.Gestures;
import rfx.ui.canvas.Pointer;
import rfx.ui.core.Workspace;

/** The mouse on a downward graph: a click on a node shows its set S on the execution. */
record SearchGestures(GraphWorkspace workspace) implements Gestures {
  @Override
  public void hover(Pointer pointer) {
    workspace.hint.set(placeAt(pointer).map(SearchGestures::describe).orElse(""));
  }

  private static String describe(SearchMap.Place place) {
    int end = Integer.MAX_VALUE - 1;
    return (place.isDeadEndAt(end)
            ? "A dead end. "
            : place.wasMetAgainAt(end) ? "A node that is met again. " : "")
        + "The numbers count each thread's events in S. Click to see S.";
  }

  @Override
  public void leave() {
    workspace.hint.set("");
  }

  @Override
  public void click(Pointer pointer) {
    Workspace.View view = workspace.view();
    SearchMap.Place place = placeAt(pointer).orElse(null);
    if (place == null || view.facts().isEmpty()) {
      return;
    }
    if (workspace.game().isPresent()) {
      workspace.showAside(workspace.game().get().jumpTo(place));
      return;
    }
    SearchMap map = map();
    int time =
        view.frame()
            .search()
            .filter(search -> search.map() == map)
            .map(SearchView::time)
            .orElse(map.now());
    workspace.showAside(
        new SearchFrames(view.facts().get().words())
            .visiting(new SearchView(map, time, map.trailOf(place.path()))));
  }

  private SearchMap map() {
    return ((DownwardPanel) workspace.view().story().panels().get(1)).map();
  }

  private Optional<SearchMap.Place> placeAt(Pointer pointer) {
    return pointer
        .node()
        .filter(number -> workspace.view().story().panels().size() > 1)
        .map(number -> map().placesAt(Integer.MAX_VALUE).get(number));
  }
}
