package rfx.check;

import java.util.List;
import java.util.Optional;
import rfx.model.Axiom;
import rfx.model.Edge;

/** A checker's answer, with its evidence. */
public sealed interface Verdict {
  /** The word on the command line and in JSON. */
  String id();

  /**
   * The model allows the execution.
   *
   * @param witness an mo under which every axiom holds; empty under WRA, which has no mo
   * @param races empty if there is no race; else at least one, and at most a hundred
   * @param fenceOrder the order of the sc fences, where the model needs one
   * @param remarks present under a model of the user's
   */
  record Consistent(
      Optional<ModificationOrder> witness,
      List<Race> races,
      List<Integer> fenceOrder,
      Optional<CustomModel.Remarks> remarks)
      implements Verdict {
    public Consistent(
        Optional<ModificationOrder> witness, List<Race> races, List<Integer> fenceOrder) {
      this(witness, races, fenceOrder, Optional.empty());
    }

    /** The flags that a user's model raises. */
    public List<String> flags() {
      return remarks.map(CustomModel.Remarks::flags).orElse(List.of());
    }

    public static Consistent by(ModificationOrder witness) {
      return new Consistent(Optional.of(witness), List.of(), List.of());
    }

    @Override
    public String id() {
      return "consistent";
    }
  }

  /** The model forbids the execution. */
  record Inconsistent(Refutation reason) implements Verdict {
    public static Inconsistent by(Axiom axiom, List<Edge> cycle) {
      return new Inconsistent(new Refutation.Cycle(axiom, List.copyOf(cycle)));
    }

    @Override
    public String id() {
      return "inconsistent";
    }
  }

  /** The budget or another limit ran out first. */
  record Undecided(long statesVisited, String reason) implements Verdict {
    @Override
    public String id() {
      return "undecided";
    }
  }
}
