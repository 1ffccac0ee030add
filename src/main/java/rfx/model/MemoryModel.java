package rfx.model;

import rfx.graph.Machine;

/** A built-in {@link Model}, or one that a user wrote. */
public interface MemoryModel {
  /** The groups in which models are listed. */
  enum Family {
    PAPER("Paper"),
    LANGUAGE("Languages"),
    PROCESSOR("Processors"),
    CUSTOM("Yours");

    private final String label;

    Family(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /** The name on the command line and in JSON. */
  String id();

  /** The name in sentences. */
  String label();

  String fullName();

  /** Whether a consistent verdict lists the data races. */
  boolean reportsRaces();

  default Family family() {
    return Family.CUSTOM;
  }

  /** Whether modes count as written, so that changing one can change a verdict. */
  default boolean readsModes() {
    return true;
  }

  /** Whether the model may allow an execution in which po and rf form a cycle. */
  default boolean allowsPoRfCycles() {
    return true;
  }

  /** Whether sc fences act like RMWs on a hidden location, so that they need a total order. */
  default boolean ordersScFences() {
    return false;
  }

  /** Whether it has a verdict on the graphs of a machine. */
  default boolean judges(Machine machine) {
    return true;
  }

  /** Whether rfx comes with it. */
  default boolean isBuiltIn() {
    return family() != Family.CUSTOM;
  }
}
