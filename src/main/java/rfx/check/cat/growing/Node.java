package rfx.check.cat.growing;

import java.util.List;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;

/** A term without its names, with its value as far as that is up to date. A set is its identity. */
final class Node {
  /** What new events do to the pairs of the old ones, from the least change to the most. */
  enum Change {
    /** Nothing, and no pair leads from a new event to an old one. */
    NEW_ROWS,
    /** They only add pairs that have a new event in them. */
    NEW_PAIRS,
    ANY;

    Change atLeast(Change other) {
      return compareTo(other) < 0 ? other : this;
    }
  }

  final Term.Kind kind;
  final List<Node> operands;

  /** One of the terms that it stands for. */
  final Term term;

  final Change change;
  final boolean isWithinIdentity;

  /** How many operators it takes at most, so that the cheaper operand can be tried first. */
  final int depth;

  Bits value = Bits.emptyRelation(0);
  int rowsDone;

  Node(Term.Kind kind, Term term, List<Node> operands) {
    this.kind = kind;
    this.term = term;
    this.operands = operands;
    depth = 1 + operands.stream().mapToInt(each -> each.depth).max().orElse(0);
    isWithinIdentity =
        switch (kind) {
          case GIVEN -> term.isSet() || term.is(Given.ID);
          case RANGE -> true;
          case UNION, SEQUENCE -> left().isWithinIdentity && right().isWithinIdentity;
          case INTERSECTION, DIFFERENCE -> left().isWithinIdentity;
          default -> false;
        };
    change = change();
  }

  Node left() {
    return operands.get(0);
  }

  Node right() {
    return operands.get(1);
  }

  private Change change() {
    Change most =
        operands.stream().map(each -> each.change).reduce(Change.NEW_ROWS, Change::atLeast);
    if (most == Change.ANY) {
      return most;
    }
    return switch (kind) {
      case GIVEN -> BaseRelations.isSymmetric(term.given()) ? Change.NEW_PAIRS : Change.NEW_ROWS;
      case UNION -> most;
      case INTERSECTION -> left().change == Change.NEW_ROWS ? left().change : right().change;
      case DIFFERENCE -> left().change;
      case PRODUCT, INVERSE -> Change.NEW_PAIRS;
      case SEQUENCE, CLOSURE, RANGE ->
          most == Change.NEW_ROWS
                  || (kind == Term.Kind.SEQUENCE
                      && (left().isWithinIdentity || right().isWithinIdentity))
              ? most
              : Change.ANY;
      default -> Change.ANY;
    };
  }
}
