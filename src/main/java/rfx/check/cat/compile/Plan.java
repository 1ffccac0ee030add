package rfx.check.cat.compile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rfx.check.cat.syntax.CatError;
import rfx.check.cat.syntax.ModelText;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.syntax.Statement;
import rfx.check.cat.term.Order;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Valuation;
import rfx.graph.Machine;

/**
 * One stage of a model: orders to choose, and checks on them.
 *
 * @param checks those of the earlier stages too
 * @param relations the relations that have a name so far, in the order of their definitions
 * @param shown the names that the model asks to see
 * @param co the model's coherence order, once it has chosen one
 * @param mo the graph's own mo, which is the first order of the first stage
 * @param coIsMo whether the model takes that for its order, on all writes or some
 * @param end one past the last id of its terms
 * @param fork how the model goes on once the orders are chosen; empty if it ends here
 * @param unused mistakes in definitions on which, so far, nothing rests
 */
public record Plan(
    List<Order> orders,
    List<Check> checks,
    Map<String, Term> relations,
    Set<String> shown,
    Optional<Term> co,
    Term mo,
    boolean coIsMo,
    int end,
    Optional<Fork> fork,
    List<CatError> unused) {

  /**
   * The ways to go on, of which one must pass: a single one, or one for each choice of a {@code
   * with}.
   */
  public record Fork(Place place, List<Way> ways) {}

  /** The rest of a model. */
  public interface Way {
    /** Its next stage, given a valuation for that stage. */
    Plan resume(Valuation values);
  }

  /**
   * The first stage, which holds for every graph of a machine. Throws a {@link CatError} for a
   * mistake in it.
   */
  public static Plan of(ModelText text, Machine machine) {
    return Compiler.first(text, machine);
  }

  public Plan without(Statement.Stake stake) {
    return new Plan(
        orders,
        checks.stream().filter(check -> check.stake() != stake).toList(),
        relations,
        shown,
        co,
        mo,
        coIsMo,
        end,
        fork,
        unused);
  }

  /** Whether the model has an order of writes, to which the edges that a graph draws apply. */
  public boolean readsDrawnMo() {
    return co.isPresent()
        || fork.isPresent()
        || checks.stream().anyMatch(check -> check.subject().hangsOnMo());
  }

  /** The check that fails if a graph's drawn edges fit no mo. */
  public Check moIsAnOrder() {
    return new Check(
        coName() + " is an order",
        co.orElse(mo).place(),
        Statement.Stake.REQUIRED,
        false,
        Statement.Property.IRREFLEXIVE,
        mo,
        Optional.empty());
  }

  /** What the model calls its coherence order. */
  public String coName() {
    return co.map(Term::name).orElse("co");
  }

  public boolean isCo(Order order) {
    return order.isMo()
        || co.filter(
                term -> term.bare().kind() == Term.Kind.ORDER && term.bare().order().equals(order))
            .isPresent();
  }

  public String nameOf(Order order) {
    return order.isMo() ? coName() : order.name();
  }
}
