package rfx.reason.proof;

import java.util.List;
import java.util.stream.IntStream;
import rfx.check.Refutation;
import rfx.graph.Execution;
import rfx.model.Edge;
import rfx.reason.Slice;

/**
 * Why no execution bears out a {@link Claim}. Under a coherent model a proof takes for granted that
 * a thread sees its own writes in order: it reads none that it has overwritten or has yet to make.
 */
public sealed interface Proof {
  /**
   * A choice, with a branch for each way that gives the values needed. With no branch, nothing
   * does.
   *
   * @param known the events that the cases so far and this choice speak of. A read may lack a
   *     writer
   * @param needed the values that the read or the location may have, as text
   * @param narrowed whether some write is passed over for storing another value
   */
  record Split(
      Topic topic, Slice known, List<String> needed, boolean narrowed, List<Branch> branches)
      implements Proof {
    /** The branches that a reader needs: not the obvious ones, unless all are. */
    public List<Branch> worthTelling() {
      List<Branch> rest = branches.stream().filter(branch -> !branch.isObvious()).toList();
      return rest.isEmpty() ? branches : rest;
    }

    /** The branch that is told in place of one, which may be that one itself. */
    public Branch standIn(Branch branch) {
      return branch.like == Execution.NONE || !worthTelling().contains(branches.get(branch.like))
          ? branch
          : branches.get(branch.like);
    }
  }

  /**
   * One case of a split.
   *
   * @param like the earlier branch whose argument this repeats, or NONE
   * @param swapped the two threads that trade places in that argument, if any do
   */
  record Branch(Fact fact, Proof proof, int like, List<Integer> swapped) {
    /** Whether program order, with spawns and joins, rules it out whatever else is read. */
    public boolean isObvious() {
      if (!(fact instanceof Fact.Reads reads
          && proof instanceof Forbidden end
          && !end.reason.edges().isEmpty())) {
        return false;
      }
      Execution graph = end.slice.execution();
      return graph.drawnMo().isEmpty()
          && !graph.threadOrder().isEmpty()
          && IntStream.range(0, graph.size())
              .allMatch(event -> !graph.reads(event) || event == end.slice.find(reads.read()));
    }
  }

  /** The end of a case, with the events that close it. */
  sealed interface End extends Proof {
    Slice slice();
  }

  /** Every execution of this case holds the slice, which the model forbids. */
  record Forbidden(Slice slice, Refutation reason) implements End {}

  /** In every execution of this case, one of the two accesses happens before the other. */
  record Ordered(Slice slice, Edge order) implements End {}

  /**
   * The thread cannot do what the claim needs, whatever it reads; NONE if no one thread is to
   * blame.
   */
  record Unreachable(int thread) implements Proof {}

  /** The ends of all its cases, or only of those that are told. */
  default List<Proof> ends(boolean all) {
    return this instanceof Split split && !split.branches.isEmpty()
        ? (all ? split.branches : split.worthTelling())
            .stream()
                .filter(branch -> all || split.standIn(branch).equals(branch))
                .flatMap(branch -> branch.proof.ends(all).stream())
                .toList()
        : List.of(this);
  }
}
