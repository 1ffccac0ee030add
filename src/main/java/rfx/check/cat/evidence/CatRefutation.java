package rfx.check.cat.evidence;

import java.util.List;
import java.util.function.Supplier;
import rfx.check.Refutation;
import rfx.check.cat.search.Search;
import rfx.check.cat.syntax.Place;
import rfx.model.Edge;

/** Why a cat model forbids a graph: one failed check, or one for each case of its orders. */
public final class CatRefutation implements Refutation.Custom {
  /** One case. Its failure is worked out on demand. */
  public record Branch(
      List<Search.Supposition> supposed, Supplier<Failure> failure, Snapshot relations) {}

  private final List<Branch> branches;
  private final long count;

  public CatRefutation(Search.DeadEnds ends, SourceEvents origins) {
    Deriver deriver = new Deriver(origins);
    branches = ends.first().stream().map(end -> branchAt(end, deriver)).toList();
    count = ends.count();
  }

  private static Branch branchAt(Search.DeadEnd end, Deriver deriver) {
    return new Branch(
        end.supposed().stream().map(deriver.origins::of).toList(),
        deriver.lazily(() -> failureAt(end, deriver)),
        new Snapshot(deriver, end.stage()));
  }

  private static Failure failureAt(Search.DeadEnd end, Deriver deriver) {
    if (end.check().isPresent()) {
      return deriver.failure(end.stage(), end.check().get());
    }
    Place with = end.stage().plan().fork().orElseThrow().place();
    return Failure.without(with.brief(40), with, Failure.Shape.NO_CHOICE);
  }

  /** The first cases; a single one that supposes nothing if the forced edges already fail. */
  public List<Branch> branches() {
    return branches;
  }

  /** The number of cases, those not kept included. */
  public long branchCount() {
    return count;
  }

  /** The failure of the first case. */
  public Failure first() {
    return branches.get(0).failure().get();
  }

  @Override
  public String check() {
    return first().check();
  }

  @Override
  public List<Edge> edges() {
    return count == 1 ? first().edges() : List.of();
  }
}
