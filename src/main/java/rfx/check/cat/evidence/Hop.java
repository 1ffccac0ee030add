package rfx.check.cat.evidence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.term.Term;
import rfx.graph.Pair;
import rfx.graph.Relation;

/**
 * An edge of one of a model's relations, with how it was derived. Hops are shared, so they compare
 * by identity.
 */
public final class Hop {
  /** Why the edge exists. */
  public enum Basis {
    /** A po, rf or dependency edge of the graph. */
    GIVEN,
    /** A definition gives it, through the parts. */
    DEFINED,
    /** fr: the parts lead back to the writer, and on along co. */
    OVERWRITTEN,
    INIT_FIRST,
    DRAWN,
    /** Of an order: {@link #otherwise} fails if it goes the other way. */
    FORCED,
    /** Of an order: the case in hand, or the witness, has it so. */
    ASSUMED,
    /** Of an order: the parts lead from one end to the other. */
    TRANSITIVE,
    /** It holds of the two events themselves, as {@code loc} or {@code W * R} does. */
    FACT
  }

  private static final int LONGEST_UNFOLDING = 2_000;

  private final String name;
  private final Pair ends;
  private final Basis basis;
  private final @Nullable Relation relation;
  private final Route route;
  private @Nullable Term definition;
  private @Nullable Supplier<Failure> otherwise;
  private boolean backwards;

  Hop(String name, Pair ends, Basis basis, @Nullable Relation relation) {
    this(name, ends, basis, relation, Route.EMPTY);
  }

  Hop(String name, Pair ends, Basis basis, @Nullable Relation relation, Route route) {
    this.name = name;
    this.ends = ends;
    this.basis = basis;
    this.relation = relation;
    this.route = route;
  }

  static Hop forced(
      String name, Pair ends, @Nullable Relation relation, Supplier<Failure> otherwise) {
    Hop hop = new Hop(name, ends, Basis.FORCED, relation);
    hop.otherwise = otherwise;
    return hop;
  }

  private Hop copy(String newName, Pair newEnds, Route newRoute) {
    Hop copy = new Hop(newName, newEnds, basis, relation, newRoute);
    copy.definition = definition;
    copy.otherwise = otherwise;
    copy.backwards = backwards;
    return copy;
  }

  /** The same edge and derivation, with other numbers for the events. */
  Hop between(Pair others, List<Hop> parts) {
    return copy(name, others, route.withHops(parts));
  }

  Hop named(String other) {
    return copy(other, ends, route);
  }

  Hop definedBy(Term named) {
    Hop copy = named(name);
    copy.definition = named;
    return copy;
  }

  Hop reversed() {
    Hop copy = named(name);
    copy.backwards = !backwards;
    return copy;
  }

  /** Whether its definition only gives another name, as {@code sb = po} does. */
  public boolean isAlias() {
    Term.Kind body = definition == null ? null : definition.left().kind();
    return basis == Basis.DEFINED
        && parts().size() == 1
        && (body == Term.Kind.NAMED || body == Term.Kind.GIVEN);
  }

  /** The relation's name in the model. */
  public String name() {
    return name;
  }

  /** The source of the edge, whichever way a path takes it. */
  public int from() {
    return ends.from();
  }

  public int to() {
    return ends.to();
  }

  /** Whether a path takes the edge from its target to its source. */
  public boolean isBackwards() {
    return backwards;
  }

  /** Where a path is before this hop. */
  public int start() {
    return backwards ? to() : from();
  }

  public int end() {
    return backwards ? from() : to();
  }

  public Basis basis() {
    return basis;
  }

  /** The graph's own relation that this is an edge of; empty for one that the model defines. */
  public Optional<Relation> relation() {
    return Optional.ofNullable(relation);
  }

  public Optional<Place> definition() {
    return Optional.ofNullable(definition).map(Term::place);
  }

  /** The alternatives of the definition's unions that the parts take, outermost first. */
  public List<Place> alternatives() {
    return route.alternatives();
  }

  /**
   * What the model's author says of this edge: the sentence of the innermost definition or
   * alternative that gives the whole of it. In that, {1} and {2} stand for its ends.
   */
  public Optional<String> sentence() {
    boolean single = basis == Basis.DEFINED && parts().size() == 1 && !parts().get(0).backwards;
    List<Place> places = new ArrayList<>(alternatives());
    places.removeIf(place -> !single && alternatives().size() > 1);
    Collections.reverse(places);
    definition().ifPresent(places::add);
    return (single ? parts().get(0).sentence() : Optional.<String>empty())
        .or(
            () ->
                places.stream()
                    .filter(place -> !place.file().builtIn())
                    .flatMap(place -> place.sentence().stream())
                    .findFirst());
  }

  /** A path from {@link #from} to {@link #to}. */
  public List<Hop> parts() {
    return route.hops();
  }

  /** What fails if a {@link Basis#FORCED} edge goes the other way. It is worked out on demand. */
  public Optional<Failure> otherwise() {
    return Optional.ofNullable(otherwise).map(Supplier::get);
  }

  /** This edge without the names that stand for just one other edge. */
  public Hop core() {
    if (basis != Basis.DEFINED || parts().size() != 1) {
      return this;
    }
    return backwards ? parts().get(0).core().reversed() : parts().get(0).core();
  }

  /** How hard the edge is to follow: about its number of base edges. */
  double cost() {
    return switch (basis) {
      case DEFINED, OVERWRITTEN, TRANSITIVE -> route.cost() + 0.01;
      case GIVEN, FACT -> 1;
      case INIT_FIRST, DRAWN -> 0.5;
      case FORCED, ASSUMED -> 1.5;
    };
  }

  boolean restsOnFact() {
    return basis == Basis.FACT || route.restsOnFact();
  }

  /** A path with every definition unfolded; empty if that takes thousands of edges. */
  public static List<Hop> unfolded(List<Hop> path) {
    List<Hop> base = new ArrayList<>();
    Deque<Hop> open = new ArrayDeque<>(path);
    while (!open.isEmpty() && base.size() < LONGEST_UNFOLDING) {
      Hop hop = open.pop();
      if (hop.basis == Basis.DEFINED && !hop.parts().isEmpty()) {
        List<Hop> parts = (hop.backwards ? hop.route.reversed() : hop.route).hops();
        for (int i = parts.size() - 1; i >= 0; i--) {
          open.push(parts.get(i));
        }
      } else {
        base.add(hop);
      }
    }
    return open.isEmpty() ? base : List.of();
  }

  /**
   * The path with each edge from an event to itself replaced by its parts, so that it can be drawn.
   */
  static List<Hop> withoutLoops(List<Hop> path) {
    List<Hop> opened = path;
    while (opened.size() == 1
        && opened.get(0).from() == opened.get(0).to()
        && !opened.get(0).parts().isEmpty()) {
      opened = opened.get(0).parts();
    }
    return opened;
  }
}
