package rfx.graph;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Everything in a {@code .rfx} file: an execution, and how its author presents it.
 *
 * @param places where events were put; the others are laid out automatically
 * @param bends how far edges were bent, in degrees to the left of the straight line
 * @param marked events that stand out, such as those that an imported error names
 */
public record Drawing(
    Execution execution,
    String title,
    List<String> notes,
    Map<Integer, Cell> places,
    Map<Link, Double> bends,
    Set<Integer> marked,
    Map<Comment.Anchor, Comment> comments) {

  public static Drawing of(Execution execution) {
    return of(execution, "", List.of());
  }

  public static Drawing of(Execution execution, String title, List<String> notes) {
    return new Drawing(execution, title, notes, Map.of(), Map.of(), Set.of(), Map.of());
  }

  public Drawing withPlaces(Map<Integer, Cell> newPlaces) {
    return new Drawing(execution, title, notes, newPlaces, bends, marked, comments);
  }

  public Drawing withMarked(Set<Integer> newMarked) {
    return new Drawing(execution, title, notes, places, bends, newMarked, comments);
  }
}
