package rfx.check.cat.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.syntax.CatError;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Terms;
import rfx.check.cat.term.Valuation;
import rfx.check.core.Budget;
import rfx.graph.LimitException;
import rfx.graph.Pair;

/** Looks inside values, or ends the stage where they are not known yet. */
final class Contents {
  private static final int MOST_ORDERS = 50_000;

  private final Terms terms;
  private final @Nullable Valuation values;

  Contents(Terms terms, @Nullable Valuation values) {
    this.terms = terms;
    this.values = values;
  }

  Valuation values() {
    if (values == null) {
      throw new NeedsGraph();
    }
    return values;
  }

  int size() {
    return values().graph().sizeWithInits();
  }

  boolean knows(Term term) {
    return values != null && !terms.isUnchosen(term) && !term.isOpen();
  }

  Bits of(Term term) {
    if (term.isOpen()) {
      throw CatError.refusal(
          term.place(), "rfx cannot look inside a relation while its let rec is being computed");
    }
    if (!knows(term)) {
      throw new NeedsGraph();
    }
    return values().surely(term);
  }

  Value.Events constant(Bits bits, boolean set, Place place) {
    return new Value.Events(terms.constant(bits, set, place));
  }

  /** The members of a set of things other than events, some perhaps twice. */
  List<Value> items(Value set, Place place) {
    if (set instanceof Value.Many many) {
      return many.items();
    }
    if (set instanceof Value.Orders orders) {
      return listed(orders, place);
    }
    if (set instanceof Value.Tag) {
      return List.of(set);
    }
    if (set == Value.Extreme.NOTHING) {
      return List.of();
    }
    throw new CatError(
        place,
        place.brief(40)
            + " is "
            + set.noun()
            + ", but a set of relations, of sets or of tags is needed here");
  }

  List<Value> distinctItems(Value set, Place place) {
    if (set instanceof Value.Many many && many.distinct()) {
      return many.items();
    }
    Set<Object> seen = new HashSet<>();
    return items(set, place).stream().filter(item -> seen.add(key(item, place))).toList();
  }

  /** An object that is equal for equal values. */
  Object key(Value value, Place place) {
    if (value instanceof Value.Events events) {
      Bits bits = of(events.term());
      return bits.isEmpty() ? Value.Extreme.NOTHING : bits;
    }
    if (value instanceof Value.Many || value instanceof Value.Orders) {
      Set<Object> keys =
          items(value, place).stream().map(item -> key(item, place)).collect(Collectors.toSet());
      return keys.isEmpty() ? Value.Extreme.NOTHING : keys;
    }
    if (value instanceof Value.Tuple tuple) {
      return tuple.parts().stream().map(part -> key(part, place)).toList();
    }
    if (value instanceof Value.EventPair pair) {
      return List.of(new Value.Event(pair.from()), new Value.Event(pair.to()));
    }
    if (value instanceof Value.Closure || value instanceof Value.Procedure) {
      throw new CatError(place, "functions cannot be compared");
    }
    return value;
  }

  /** One member of a set or relation and the set of the others; nothing if it is empty. */
  List<Value> takeOne(Value set, Place place) {
    if (!(set instanceof Value.Events events)) {
      List<Value> items = distinctItems(set, place);
      return items.isEmpty()
          ? List.of()
          : List.of(items.get(0), new Value.Many(items.subList(1, items.size()), true));
    }
    boolean isSet = events.term().isSet();
    Bits rest = of(events.term()).copy();
    for (int from = 0; from < (isSet ? 1 : rest.size()); from++) {
      int to = rest.next(from, 0);
      if (to >= 0) {
        rest.remove(from, to);
        return List.of(
            isSet ? new Value.Event(to) : new Value.EventPair(from, to),
            constant(rest, isSet, place));
      }
    }
    return List.of();
  }

  /** The sets of events that a relation connects. */
  Value classes(Term relation, Place place) {
    Bits connected = of(relation).or(of(relation).inverse()).closure();
    List<Value> classes = new ArrayList<>();
    for (int event = 0; event < connected.size(); event++) {
      if (connected.next(event, 0) == event) {
        Bits members = Bits.emptySet(connected.size());
        members.addRow(0, connected, event);
        classes.add(constant(members, true, place));
      }
    }
    return new Value.Many(classes, true);
  }

  private List<Value> listed(Value.Orders orders, Place place) {
    Bits members = of(orders.members());
    Bits comparable = members.times(members);
    if (orders.byLocation()) {
      comparable = comparable.and(of(terms.given(Given.LOC, place)));
    }
    List<Value> found = new ArrayList<>();
    Deque<Bits> open = new ArrayDeque<>(List.of(of(orders.base()).closure().and(comparable)));
    open.removeIf(start -> !start.isIrreflexive());
    while (!open.isEmpty()) {
      Budget.stopIfCancelled();
      Bits order = open.pop();
      Optional<Pair> undecided =
          comparable.minus(order.reflexive()).minus(order.inverse()).pairs().findFirst();
      if (undecided.isEmpty()) {
        found.add(constant(order, false, place));
      } else {
        for (Pair pair : List.of(undecided.get().reversed(), undecided.get())) {
          Bits longer = order.copy();
          longer.addTransitively(pair.from(), pair.to());
          open.push(longer);
        }
      }
      if (found.size() > MOST_ORDERS) {
        throw new LimitException(
            String.format("%s: this lists more than %,d orders", place, MOST_ORDERS));
      }
    }
    return found;
  }
}
