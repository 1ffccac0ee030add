package rfx.lang.c.object;

import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.IllFormed;
import rfx.lang.c.types.Item;
import rfx.lang.c.value.Literals;
import rfx.lang.c.value.Ranks;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Address;

/**
 * What a list gives an object: one expression, or something for some of its parts. The list may
 * have designators, and leave out inner braces.
 */
public final class Plan {
  final CType type;
  final TreeMap<Integer, Plan> parts = new TreeMap<>();
  @Nullable Item whole;

  private Plan(CType type) {
    this.type = type;
  }

  static Plan of(CType type, List<Item> items) {
    Plan plan = new Plan(type);
    Deque<Item> rest = new ArrayDeque<>(items);
    plan.fill(rest, 0, true);
    if (!rest.isEmpty()) {
      throw new IllFormed(
          rest.element().node().span(), "this is one value more than " + type + " takes");
    }
    return plan;
  }

  /** The length that a list or a string gives an array without one. */
  public static int lengthOf(CType type, Item list) {
    Item only =
        list.node().is("initializer_list") && list.node().children().size() == 1
            ? list.child(0)
            : list;
    if (isWhole(only, type)) {
      return Literals.bytes(only.node()).length + 1;
    }
    Plan plan = of(type, list.items());
    return plan.parts.isEmpty() ? 0 : plan.parts.lastKey() + 1;
  }

  static boolean isWhole(Item item, CType type) {
    if (type.plain() instanceof CType.Array array) {
      return Literals.isString(item.node())
          && array.element().isArithmetic()
          && array.element().size() == 1;
    }
    return !item.node().is("initializer_list", "initializer_pair", "number_literal")
        && Ranks.isRelated(Value.like(item).type().plain(), type.plain());
  }

  long offsetOf(int index) {
    return type.plain() instanceof CType.Array array
        ? (long) index * array.element().size()
        : type.members().get(index).offset();
  }

  private Plan part(int index) {
    CType inner =
        type.plain() instanceof CType.Array array
            ? array.element()
            : type.members().get(index).type();
    return parts.computeIfAbsent(index, key -> new Plan(inner));
  }

  private int count() {
    return type.isUnsized()
        ? Address.LARGEST_OBJECT
        : type.plain() instanceof CType.Array array ? array.length() : type.members().size();
  }

  private boolean isUnion() {
    return type.plain() instanceof ClassType owner && owner.isUnion();
  }

  /** Takes items for the parts from an index on. Designators belong to the object with braces. */
  private void fill(Deque<Item> rest, int first, boolean hasBraces) {
    for (int index = first; !rest.isEmpty(); index++) {
      Node next = rest.element().node();
      if (next.is("initializer_pair") && hasBraces) {
        rest.push(new Item(next.get("value"), rest.pop().scope()));
        index = designate(next.every("designator"), rest);
      } else if (!next.is("initializer_pair") && index < count() && (index == 0 || !isUnion())) {
        part(index).take(rest);
      } else {
        return;
      }
    }
  }

  private void take(Deque<Item> rest) {
    Item next = rest.element();
    if (type.isUnsized()) {
      throw next.node().error("rfx cannot initialise a flexible array member; give it a length");
    } else if (!Aggregates.isAggregate(type)
        || next.node().is("initializer_list")
        || isWhole(next, type)
        || count() == 0) {
      parts.clear();
      whole = rest.pop();
    } else {
      fill(rest, 0, false);
    }
  }

  /** Gives the index of the last part that a path of designators names. */
  private int designate(List<Node> path, Deque<Item> rest) {
    Node step = path.get(0);
    Item value = rest.element();
    int first =
        step.is("field_designator", "field_identifier")
            ? indexOf(step)
            : (int) value.scope().constant(step.child(0));
    int last =
        step.is("subscript_range_designator") ? (int) value.scope().constant(step.child(1)) : first;
    if (first < 0 || last < first || last >= count()) {
      throw new IllFormed(step.span(), type + " has no such part");
    }
    if (last > first
        && value
            .node()
            .contains(
                node -> node.is("call_expression", "update_expression", "assignment_expression"))) {
      throw step.error("rfx would compute this value once for each element; put it in a variable");
    }
    if (isUnion()) {
      parts.keySet().retainAll(Set.of(first));
    }
    Plan part = part(first);
    if (part.whole != null && !part.whole.node().is("initializer_list", "string_literal")) {
      // gcc drops a whole struct's value once a part of it is given again.
      part.whole = null;
    }
    boolean isAnonymous = !type.members().isEmpty() && type.members().get(first).name().isEmpty();
    List<Node> deeper = isAnonymous ? path : path.subList(1, path.size());
    if (deeper.isEmpty()) {
      part.take(rest);
    } else {
      part.fill(rest, part.designate(deeper, rest) + 1, false);
    }
    for (int index = first + 1; index <= last; index++) {
      parts.put(index, part);
    }
    return last;
  }

  private int indexOf(Node designator) {
    String name = (designator.is("field_identifier") ? designator : designator.child(0)).text();
    for (Member member : type.members()) {
      if (member.name().equals(name)
          || (member.name().isEmpty()
              && member.type() instanceof ClassType inner
              && inner.field(name) != null)) {
        return type.members().indexOf(member);
      }
    }
    return NONE;
  }
}
