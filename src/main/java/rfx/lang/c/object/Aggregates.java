package rfx.lang.c.object;

import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.effect.OpenOrder;
import rfx.lang.c.effect.OpenOrder.Piece;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.IllFormed;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Scope;
import rfx.lang.c.value.Literals;
import rfx.lang.c.value.Ranks;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Address;
import rfx.program.Operand;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder.Mark;

/** Initialises arrays and classes from braces, with designators and with inner braces left out. */
public final class Aggregates {
  /** What a list gives an object: one expression, or something for some of its parts. */
  private static final class Plan {
    @Nullable Item whole;
    final TreeMap<Integer, Plan> parts = new TreeMap<>();

    Plan part(int index) {
      return parts.computeIfAbsent(index, key -> new Plan());
    }
  }

  private final Emitter out;
  private final Cleanups cleanups;
  private final Conversions conversions;
  private final Construction construction;
  private final List<Piece> pieces = new ArrayList<>();

  public Aggregates(Construction construction) {
    this.construction = construction;
    out = construction.out();
    cleanups = construction.cleanups();
    conversions = construction.conversions();
  }

  static boolean isAggregate(CType type) {
    return type.withoutConst() instanceof CType.Array
        || (type.withoutConst() instanceof ClassType owner
            && !owner.layout().polymorphic()
            && owner.own(Routine.CONSTRUCTOR).stream().allMatch(Routine::isImplicit));
  }

  void initialise(Operand address, CType type, Item list) {
    List<Item> items = list.items();
    if (type.plain() instanceof ClassType owner && owner.isStandard("initializer_list")) {
      makeList(address, owner, items);
    } else if (items.size() == 1
        && isWhole(items.get(0), type)
        && (isAggregate(type) || !takesList(type, list))) {
      construction.from(address, type, conversions.valueOf(items.get(0)), true);
    } else if (isAggregate(type)) {
      emit(address, type, plan(type, items));
      new OpenOrder(out.code, out.footprints, pieces, out.unit.program()::notice).noteOnly();
    } else if (!items.isEmpty() && takesList(type, list)) {
      construction.construct(
          address,
          (ClassType) type.plain(),
          construction.binding().given(List.of(Value.ofBraces(list))));
    } else {
      List<Value> values = items.stream().map(conversions::valueOf).toList();
      construction.fromArguments(address, type, construction.binding().given(values));
    }
  }

  private boolean takesList(CType type, Item list) {
    Value braces = Value.ofBraces(list);
    return type.plain() instanceof ClassType owner
        && owner.own(Routine.CONSTRUCTOR).stream()
            .filter(
                each ->
                    !each.isTemplate()
                        && each.declaration().whole().text().contains("initializer_list")
                        && !each.isImplicit())
            .map(each -> each.instance())
            .anyMatch(
                instance ->
                    instance.accepts(1)
                        && instance.parameterTypes().get(0).plain() instanceof ClassType first
                        && first.isStandard("initializer_list")
                        && Ranks.converts(braces, first));
  }

  private void makeList(Operand address, ClassType type, List<Item> items) {
    CType.Array array = new CType.Array(type.arguments().get(0), items.size());
    Value elements = cleanups.temporary(array);
    emit(elements.operand(), array, plan(array, items));
    cleanups.tie(elements, address);
    out.code.store(address, elements.operand(), Scalar.POINTER);
    out.code.store(
        out.code.offset(address, Scalar.POINTER.size()), Operand.of(items.size()), Scalar.U64);
  }

  /** The length that a list gives an array without one. */
  public int lengthOf(CType.Array type, Item list) {
    Node initialiser = list.node();
    Node only =
        initialiser.is("initializer_list") && initialiser.children().size() == 1
            ? initialiser.child(0)
            : initialiser;
    if (Literals.isString(only) && isCharacter(type.element())) {
      return Literals.bytes(only).length + 1;
    }
    Plan plan = plan(type, list.items());
    return plan.parts.isEmpty() ? 0 : plan.parts.lastKey() + 1;
  }

  private Plan plan(CType type, List<Item> items) {
    Plan plan = new Plan();
    Deque<Item> rest = new ArrayDeque<>(items);
    fill(plan, type, rest, 0, true);
    if (!rest.isEmpty()) {
      throw new IllFormed(
          rest.element().node().span(), "this is one value more than " + type + " takes");
    }
    return plan;
  }

  /**
   * Takes items for the parts from an index on. Designators belong to the object with the braces.
   */
  private void fill(Plan plan, CType type, Deque<Item> rest, int first, boolean hasBraces) {
    for (int index = first; !rest.isEmpty(); index++) {
      Item item = rest.element();
      if (item.node().is("initializer_pair")) {
        if (!hasBraces) {
          return;
        }
        rest.pop();
        rest.push(new Item(item.node().get("value"), item.scope()));
        index = designate(plan, type, item.node().every("designator"), rest);
      } else if (index < countOf(type) && (index == 0 || !isUnion(type))) {
        take(plan.part(index), partOf(type, index), rest);
      } else {
        return;
      }
    }
  }

  private int designate(Plan plan, CType type, List<Node> path, Deque<Item> rest) {
    Node step = path.get(0);
    Scope scope = rest.element().scope();
    int first =
        step.is("field_designator", "field_identifier")
            ? indexOf(type, step)
            : (int) scope.constant(step.child(0));
    int last = step.is("subscript_range_designator") ? (int) scope.constant(step.child(1)) : first;
    if (first < 0 || last < first || last >= countOf(type)) {
      throw new IllFormed(step.span(), type + " has no such part");
    }
    if (last > first
        && rest.element()
            .node()
            .contains(
                node -> node.is("call_expression", "update_expression", "assignment_expression"))) {
      throw step.error("rfx would compute this value once for each element; put it in a variable");
    }
    if (isUnion(type)) {
      plan.parts.keySet().retainAll(Set.of(first));
    }
    CType inner = partOf(type, first);
    boolean isAnonymous =
        type.plain() instanceof ClassType owner && owner.members().get(first).name().isEmpty();
    List<Node> deeper = isAnonymous ? path : path.subList(1, path.size());
    Item earlier = plan.part(first).whole;
    if (earlier != null && !earlier.node().is("initializer_list", "string_literal")) {
      // gcc drops a whole struct's value once a part of it is given again.
      plan.part(first).whole = null;
    }
    if (deeper.isEmpty()) {
      take(plan.part(first), inner, rest);
    } else {
      fill(
          plan.part(first),
          inner,
          rest,
          designate(plan.part(first), inner, deeper, rest) + 1,
          false);
    }
    for (int index = first + 1; index <= last; index++) {
      plan.parts.put(index, plan.part(first));
    }
    return last;
  }

  private static int indexOf(CType type, Node designator) {
    String name = (designator.is("field_identifier") ? designator : designator.child(0)).text();
    List<Member> members = type.plain() instanceof ClassType owner ? owner.members() : List.of();
    return IntStream.range(0, members.size())
        .filter(
            i ->
                members.get(i).name().equals(name)
                    || (members.get(i).name().isEmpty()
                        && members.get(i).type() instanceof ClassType inner
                        && inner.field(name) != null))
        .findFirst()
        .orElse(NONE);
  }

  private void take(Plan plan, CType type, Deque<Item> rest) {
    if (type.isUnsized()) {
      throw rest.element()
          .node()
          .error("rfx cannot initialise a flexible array member; give it a length");
    }
    if (!isAggregate(type)
        || rest.element().node().is("initializer_list")
        || isWhole(rest.element(), type)
        || countOf(type) == 0) {
      plan.parts.clear();
      plan.whole = rest.pop();
    } else {
      fill(plan, type, rest, 0, false);
    }
  }

  private boolean isWhole(Item item, CType type) {
    if (item.node().is("initializer_list", "initializer_pair", "number_literal")) {
      return false;
    }
    if (type.plain() instanceof CType.Array array) {
      return Literals.isString(item.node()) && isCharacter(array.element());
    }
    return Ranks.isRelated(Value.like(item).type().plain(), type.plain());
  }

  private static boolean isUnion(CType type) {
    return type.plain() instanceof ClassType owner && owner.isUnion();
  }

  private static int countOf(CType type) {
    if (type.plain() instanceof CType.Array array) {
      return array.length() == CType.UNSIZED ? Address.LARGEST_OBJECT : array.length();
    }
    return type.plain() instanceof ClassType owner ? owner.members().size() : 0;
  }

  private static CType partOf(CType type, int index) {
    return type.plain() instanceof CType.Array array
        ? array.element()
        : ((ClassType) type.plain()).members().get(index).type();
  }

  private void emit(Operand address, CType type, Plan plan) {
    Item whole = plan.whole;
    if (whole != null) {
      construction.from(address, type, valueOf(whole, type), false);
      plan.parts.forEach(
          (index, part) -> emit(addressOf(address, type, index), partOf(type, index), part));
    } else if (type.plain() instanceof CType.Array array) {
      int next = 0;
      for (Map.Entry<Integer, Plan> part : plan.parts.entrySet()) {
        clear(address, array, next, part.getKey());
        emitPart(
            address, addressOf(address, type, part.getKey()), array.element(), part.getValue());
        next = part.getKey() + 1;
      }
      clear(address, array, next, array.length());
    } else {
      ClassType owner = (ClassType) type.plain();
      List<Member> members = owner.members();
      if (owner.isUnion()
          && !plan.parts.isEmpty()
          && partOf(type, plan.parts.firstKey()).size() < type.size()) {
        construction.defaults().byDefault(address, type, true);
      }
      construction
          .defaults()
          .initialiseMembers(
              address,
              owner,
              true,
              member -> {
                Plan part = plan.parts.get(members.indexOf(member));
                return part == null ? null : place -> emitPart(address, place, member.type(), part);
              });
    }
  }

  /** C, unlike C++, leaves the order of the items open. */
  private Value valueOf(Item item, CType type) {
    Mark from = out.code.mark();
    Value value = conversions.valueOf(item);
    if (!out.semantics.cpp && type.isScalar() && value.braces() == null) {
      value = conversions.load(value);
      pieces.add(new Piece(pieces.size(), from, out.code.mark()));
    }
    return value;
  }

  private void emitPart(Operand whole, Operand place, CType type, Plan plan) {
    emit(place, type, plan);
    cleanups.passOn(place, whole);
  }

  private Operand addressOf(Operand address, CType type, int index) {
    return out.code.offset(
        address,
        type.plain() instanceof CType.Array array
            ? (long) index * array.element().size()
            : ((ClassType) type.plain()).members().get(index).offset());
  }

  private void clear(Operand address, CType.Array type, int from, int to) {
    construction
        .defaults()
        .forEach(
            from,
            to,
            index ->
                construction
                    .defaults()
                    .byDefault(
                        out.code.element(address, index, type.element().size()),
                        type.element(),
                        true));
  }

  /** C++20 lets an aggregate take its members in round brackets. */
  void fromValues(Operand address, ClassType type, List<Value> values) {
    List<Member> members = type.members();
    if (values.size() > members.size()) {
      throw out.illFormed(type + " has no constructor for " + values.size() + " arguments");
    }
    construction
        .defaults()
        .initialiseMembers(
            address,
            type,
            true,
            member ->
                members.indexOf(member) >= values.size()
                    ? null
                    : place ->
                        construction.from(
                            place, member.type(), values.get(members.indexOf(member)), false));
    cleanups.untie(address);
  }

  private static boolean isCharacter(CType type) {
    return type.isArithmetic() && type.scalar().size() == 1;
  }
}
