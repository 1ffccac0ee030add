package rfx.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.graph.Machine;

/** Which built-in model does a job where the user names none. A new model needs no entry. */
public final class Usual {
  /** Allows just what taking turns can give, so that the rest is due to weak memory. */
  public static final Model INTERLEAVING = Model.SC;

  /** The one whose happens-before is program order. */
  public static final Model WITHOUT_SYNC = Model.RELAXED;

  public static final Model FOR_GRAPHS = Model.RC20;

  /** What a portable program must satisfy. No processor does what it forbids. */
  public static final Model FOR_PROGRAMS = Model.CPP20;

  /** For a test with anything seq_cst, and for the graphs of tools that follow C11. */
  public static final Model FOR_SEQ_CST = Model.RC11;

  /** The model of Algorithm 5. */
  public static final Model FOR_ONLINE_CHECKS = Model.RA;

  /** The models whose verdicts the paper's two reductions are about. */
  public static final Model FOR_TRIANGLES = Model.RA;

  public static final Model FOR_HARDNESS = Model.SRA;

  /** The models that the window compares until the user chooses. */
  public static final List<Model> BESIDE_PROGRAMS =
      List.of(Model.SC, Model.RC11, Model.CPP20, Model.TSO, Model.ARMV8);

  public static final List<Model> BESIDE_CAT_FILES =
      List.of(Model.SC, Model.RA, Model.RC11, Model.CPP20, Model.TSO, Model.ARMV8);

  public static final List<Model> BESIDE_LITMUS_TESTS =
      List.of(Model.SC, Model.RA, Model.RC20, Model.RC11, Model.CPP20, Model.TSO, Model.ARMV8);

  /** One model for each machine that a student can run, and for each way of treating orders. */
  public static final List<Model> BESIDE_MACHINES =
      List.of(Model.SC, Model.RA, Model.RELAXED, Model.CPP20, Model.TSO);

  private Usual() {}

  /** For a machine's graphs and tests. Empty if it has no model. */
  public static Optional<Model> forMachine(Machine machine) {
    return machine == Machine.C11
        ? Optional.of(FOR_GRAPHS)
        : Stream.of(Model.values()).filter(model -> model.machine() == machine).findFirst();
  }
}
