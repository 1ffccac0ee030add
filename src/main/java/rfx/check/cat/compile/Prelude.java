package rfx.check.cat.compile;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import rfx.check.cat.syntax.CatFile;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Term.Kind;
import rfx.check.cat.term.Terms;
import rfx.graph.Machine;

/**
 * What a model starts from. The graph's own mo is the first order of the first stage: FW and co0
 * follow from it, and a {@code with} whose orders extend co0 is simply that order.
 */
record Prelude(Scope scope, Term mo, Term co0) {
  private static final CatFile FILE =
      new CatFile("built in", "co0 = loc & (IW * (W \\ IW) | (W \\ FW) * FW)", true);

  static Prelude of(Terms terms, Machine machine) {
    Place place = new Place(FILE, 0, FILE.text().length());
    Scope scope = Scope.EMPTY;
    Map<Given, Term> given = new HashMap<>();
    for (Given each : Given.of(machine)) {
      Term term = terms.given(each, place);
      given.put(each, term);
      scope = scope.with(each.id(), new Value.Events(term));
    }
    for (String name : Primitives.NAMES) {
      scope = scope.with(name, new Value.Primitive(name));
    }
    Term writes = requireNonNull(given.get(Given.W));
    Term initial = requireNonNull(given.get(Given.IW));
    Term mo = terms.order("co", writes, true, true, place);
    Term overwritten = terms.of(Kind.DOMAIN, place, mo);
    Term last = terms.of(Kind.DIFFERENCE, place, writes, overwritten);
    Term ends =
        terms.of(
            Kind.UNION,
            place,
            terms.of(
                Kind.PRODUCT, place, initial, terms.of(Kind.DIFFERENCE, place, writes, initial)),
            terms.of(Kind.PRODUCT, place, overwritten, last));
    Term known = terms.of(Kind.UNION, place, ends, requireNonNull(given.get(Given.DRAWN)));
    Term co0 = terms.of(Kind.INTERSECTION, place, mo, known);
    scope =
        scope
            .with("FW", new Value.Events(last))
            .with("co0", new Value.Events(co0))
            .with("pco", new Value.Events(co0));
    return new Prelude(scope, mo, co0);
  }

  /** Whether a set holds only writes, by its very form. */
  static boolean isOfWrites(Term set) {
    return switch (set.kind()) {
      case INTERSECTION -> isOfWrites(set.left()) || set.right().is(Given.W);
      case DIFFERENCE -> isOfWrites(set.left());
      default -> set.is(Given.W);
    };
  }
}
