package rfx.check.cat.evidence;

import java.util.List;
import java.util.function.Supplier;
import rfx.check.Refutation;
import rfx.check.cat.search.Search;
import rfx.check.cat.search.Stage;
import rfx.check.cat.syntax.Place;
import rfx.model.Edge;

/** Why a cat model forbids a graph: one failed check, or one for each case of its orders. */
public final class CatRefutation implements Refutation.Custom {
  /** One case. Its failure is worked out on demand. */
  public record Branch(
      List<Search.Supposition> supposed, Supplier<Failure> failure, Snapshot relations) {}

  private final List<Branch> branches;
  private final long count;

  private CatRefutation(List<Branch> branches, long count) {
    this.branches = branches;
    this.count = count;
  }

  public static CatRefutation of(Search.DeadEnds ends, SourceEvents origins) {
    Deriver deriver = new Deriver(origins);
    return new CatRefutation(
        ends.first().stream()
            .map(
                end ->
                    new Branch(
                        end.supposed().stream()
                            .map(
                                each ->
                                    new Search.Supposition(
                                        each.order(), each.pair().map(origins::of), each.number()))
                            .toList(),
                        deriver.lazily(() -> failureAt(end, deriver)),
                        new Snapshot(deriver, end.stage())))
            .toList(),
        ends.count());
  }

  /** Of a graph whose drawn mo edges fit no order. */
  public static CatRefutation ofDrawnCycle(Stage start, Place place, SourceEvents origins) {
    Deriver deriver = new Deriver(origins);
    return new CatRefutation(
        List.of(
            new Branch(
                List.of(),
                deriver.lazily(() -> deriver.drawnCycle(start, place)),
                new Snapshot(deriver, start))),
        1);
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
