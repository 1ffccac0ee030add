package rfx.program;

import static rfx.graph.Execution.NONE;

/**
 * A variable whose final value a condition can name. It is 0 if nothing sets it.
 *
 * @param thread the number before the colon in {@code 1:r0}; NONE for a name that needs none
 * @param address that of a global's scalar; 0 for a local, which {@link Instruction.Observe} sets
 */
public record Observable(int thread, String name, Scalar type, long address)
    implements Comparable<Observable> {
  public boolean isMemory() {
    return address != 0;
  }

  /** As in a condition: {@code 1:r0} or {@code x}. */
  public String label() {
    return thread == NONE ? name : thread + ":" + name;
  }

  private String stem() {
    int bracket = name.indexOf('[');
    return bracket < 0 ? name : name.substring(0, bracket);
  }

  /** herd7's order: registers by thread, then locations, each by name. */
  @Override
  public int compareTo(Observable other) {
    int order = Integer.compareUnsigned(thread, other.thread); // NONE comes last.
    order = order != 0 ? order : stem().compareTo(other.stem());
    order = order != 0 ? order : Long.compare(address, other.address);
    return order != 0 ? order : name.compareTo(other.name);
  }
}
