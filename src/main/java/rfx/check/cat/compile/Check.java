package rfx.check.cat.compile;

import java.util.Optional;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.syntax.Statement.Property;
import rfx.check.cat.syntax.Statement.Stake;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Bounds;
import rfx.check.cat.term.Term;
import rfx.graph.Machine;

/**
 * One check of a model.
 *
 * @param name what follows {@code as}; else the procedure that it is in, or its own text
 * @param extended the order that a {@code with} chooses, if the check is only that it extends its
 *     base
 */
public record Check(
    String name,
    Place place,
    Stake stake,
    boolean negated,
    Property property,
    Term subject,
    Optional<String> extended) {

  /** Whether it forbids the graph however the orders are completed. */
  public boolean forbids(Bounds values) {
    return stake == Stake.REQUIRED && surelyFires(values);
  }

  /** Whether the check surely has its effect: it forbids, leaves undefined, or raises its flag. */
  public boolean surelyFires(Bounds values) {
    return firesOnViolation()
        ? isViolatedBy(values.surely(subject))
        : !values.isOfPrefix() && !isViolatedBy(values.possibly(subject));
  }

  public boolean possiblyFires(Bounds values) {
    return firesOnViolation()
        ? isViolatedBy(values.possibly(subject))
        : !isViolatedBy(values.surely(subject));
  }

  /** Whether it reports data races, as the kernel's model does by a flag. */
  public boolean isOfRaces(Machine machine) {
    return stake == Stake.UNDEFINED
        || (machine == Machine.KERNEL && stake == Stake.FLAG && name.equals("data-race"));
  }

  /** Whether it takes effect through a cycle or an edge, and not through the lack of one. */
  public boolean firesOnViolation() {
    return negated == (stake == Stake.FLAG);
  }

  private boolean isViolatedBy(Bits value) {
    return isViolatedBy(value, subject.isSet() ? 1 : value.size());
  }

  /** Whether the first rows of a value, or of its inverse, lack the property. */
  public boolean isViolatedBy(Bits value, int rows) {
    return switch (property) {
      case EMPTY -> !value.isEmpty(0, rows);
      case IRREFLEXIVE -> !value.isIrreflexive(rows);
      case ACYCLIC -> !value.isAcyclic(rows);
    };
  }
}
