package rfx.litmus;

import static rfx.graph.Execution.NONE;

import java.util.Comparator;

/**
 * A register or a location whose final value a condition can name.
 *
 * @param thread NONE for a location
 * @param index the register's slot or the location's cell; NONE for a name that nothing sets
 */
public record Observable(int thread, String name, int index) implements Comparable<Observable> {
  /** herd7's order: registers by thread, then locations, each by name. */
  private static final Comparator<Observable> ORDER =
      Comparator.comparing(Observable::isMemory)
          .thenComparingInt(Observable::thread)
          .thenComparing(each -> each.name().replaceFirst("\\[.*", ""))
          .thenComparingInt(Observable::index);

  public boolean isMemory() {
    return thread == NONE;
  }

  /** As in a condition: {@code 1:r0} or {@code x}. */
  public String label() {
    return isMemory() ? name : thread + ":" + name;
  }

  @Override
  public int compareTo(Observable other) {
    return ORDER.compare(this, other);
  }
}
