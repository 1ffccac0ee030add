package rfx.explain.cat;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.graph.Link;

/** The lines of an explanation as a tree, of which some are open. Immutable. */
public record Folds(List<Line> lines, Set<Integer> open) {
  public static Folds closed(List<Line> lines) {
    return new Folds(lines, Set.of());
  }

  /**
   * As a step starts: a line is open if that only shows more text, and leaves its edge as it is.
   */
  public static Folds of(List<Line> lines) {
    Folds closed = closed(lines);
    return new Folds(
        lines,
        IntStream.range(0, lines.size())
            .filter(line -> lines.get(line).links().size() == 1 && closed.canOpen(line))
            .boxed()
            .collect(Collectors.toSet()));
  }

  /** The line that one stands under, or -1. */
  public int parentOf(int line) {
    int parent = line - 1;
    while (parent >= 0 && lines.get(parent).depth() >= lines.get(line).depth()) {
      parent--;
    }
    return parent;
  }

  public boolean isVisible(int line) {
    int parent = parentOf(line);
    return parent < 0 || (open.contains(parent) && isVisible(parent));
  }

  /** Whether opening a line shows more lines, or other edges. */
  public boolean canOpen(int line) {
    return (line + 1 < lines.size() && parentOf(line + 1) == line)
        || new HashSet<>(lines.get(line).links()).size() > 1;
  }

  /** The first line about an edge, or -1. */
  public int lineOf(Link link) {
    return IntStream.range(0, lines.size())
        .filter(line -> lines.get(line).links().indexOf(link) == 0)
        .findFirst()
        .orElse(-1);
  }

  /** Opens a line and those that it stands under. */
  public Folds opening(int line) {
    Set<Integer> more = new HashSet<>(open);
    for (int each = line; each >= 0; each = parentOf(each)) {
      more.add(each);
    }
    return new Folds(lines, more);
  }

  /** Closes a line and those under it. */
  public Folds closing(int line) {
    Set<Integer> fewer = new HashSet<>(open);
    int each = line;
    do {
      fewer.remove(each++);
    } while (each < lines.size() && lines.get(each).depth() > lines.get(line).depth());
    return new Folds(lines, fewer);
  }

  /** The marks with each open line's edge replaced by what it unfolds to. */
  public Marks applyTo(Marks marks) {
    if (open.isEmpty()) {
      return marks;
    }
    Set<Link> lit = new LinkedHashSet<>(marks.lit());
    for (int line : new TreeSet<>(open)) {
      List<Link> links = lines.get(line).links();
      if (links.size() > 1) {
        lit.remove(links.get(0));
        lit.addAll(links.subList(1, links.size()));
      }
    }
    // A name for an fr or co edge is drawn like it, and would double it.
    Set<Link> drawn = lit.stream().map(Folds::nameless).collect(Collectors.toSet());
    List<Link> grounds =
        marks.grounds().stream().filter(ground -> !drawn.contains(nameless(ground))).toList();
    return marks.lighting(List.copyOf(lit), grounds);
  }

  private static Link nameless(Link link) {
    return new Link(link.relation(), link.from(), link.to());
  }
}
