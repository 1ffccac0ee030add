package rfx.lang.c.object;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import rfx.lang.c.effect.OpenOrder;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.value.Ranks;
import rfx.lang.c.value.Value;
import rfx.program.Operand;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** Initialises arrays and classes from braces. */
final class Aggregates {
  private final Emitter out;
  private final List<OpenOrder.Piece> pieces = new ArrayList<>();

  Aggregates(Emitter out) {
    this.out = out;
  }

  static boolean isAggregate(CType type) {
    return type.withoutConst() instanceof CType.Array
        || (type.withoutConst() instanceof ClassType owner
            && !owner.layout().polymorphic()
            && owner.own(Routine.CONSTRUCTOR).stream().allMatch(Routine::isImplicit));
  }

  void initialise(Operand address, CType type, Item list) {
    List<Item> items = list.items();
    if (type.isStandard("initializer_list")) {
      makeList(address, (ClassType) type.plain(), items);
    } else if (items.size() == 1 && Plan.isWhole(items.get(0), type) && !takesList(type, list)) {
      out.construction.from(address, type, out.value(items.get(0)), true);
    } else if (isAggregate(type)) {
      emit(address, Plan.of(type, items));
      new OpenOrder(out.code, out.footprints, pieces, out::notice).noteOnly();
    } else if (!items.isEmpty() && takesList(type, list)) {
      out.construction.construct(
          address, (ClassType) type.plain(), out.given(List.of(Value.ofBraces(list))));
    } else {
      out.construction.fromArguments(address, type, out.evaluate(items).sequenced());
    }
  }

  private static boolean takesList(CType type, Item list) {
    return type.plain() instanceof ClassType owner
        && owner.own(Routine.CONSTRUCTOR).stream()
            .filter(each -> !each.isTemplate() && !each.isImplicit())
            .filter(each -> each.node().text().contains("initializer_list"))
            .map(Routine::instance)
            .filter(each -> each.accepts(1))
            .map(each -> each.parameterTypes().get(0).plain())
            .anyMatch(
                first ->
                    first.isStandard("initializer_list")
                        && Ranks.converts(Value.ofBraces(list), first));
  }

  private void makeList(Operand address, ClassType type, List<Item> items) {
    CType.Array array = new CType.Array(type.arguments().get(0), items.size());
    Value elements = out.cleanups.temporary(array);
    emit(elements.operand(), Plan.of(array, items));
    out.cleanups.tie(elements, address);
    out.code.store(address, elements.operand(), Scalar.POINTER);
    out.code.store(out.code.offset(address, Long.BYTES), Operand.of(items.size()), Scalar.U64);
  }

  private void emit(Operand address, Plan plan) {
    CType type = plan.type;
    if (plan.whole != null) {
      out.construction.from(address, type, valueOf(plan.whole, type), false);
      plan.parts.forEach(
          (index, part) -> emit(out.code.offset(address, plan.offsetOf(index)), part));
    } else if (type.plain() instanceof CType.Array array) {
      int next = 0;
      for (Map.Entry<Integer, Plan> part : plan.parts.entrySet()) {
        out.defaults.elements(address, array.element(), next, part.getKey(), true);
        emitPart(address, out.code.offset(address, plan.offsetOf(part.getKey())), part.getValue());
        next = part.getKey() + 1;
      }
      out.defaults.elements(address, array.element(), next, array.length(), true);
    } else {
      ClassType owner = (ClassType) type.plain();
      if (owner.isUnion()
          && !plan.parts.isEmpty()
          && plan.parts.firstEntry().getValue().type.size() < type.size()) {
        out.defaults.byDefault(address, type, true);
      }
      out.defaults.members(
          address,
          owner,
          true,
          member -> {
            Plan part = plan.parts.get(owner.members().indexOf(member));
            return part == null ? null : place -> emitPart(address, place, part);
          });
    }
  }

  private void emitPart(Operand whole, Operand place, Plan plan) {
    emit(place, plan);
    out.cleanups.passOn(place, whole);
  }

  /** C, unlike C++, leaves the order of the items open. */
  private Value valueOf(Item item, CType type) {
    FunctionBuilder.Mark from = out.code.mark();
    Value value = out.value(item);
    if (!out.cpp && type.isScalar() && value.braces() == null) {
      value = out.conversions.load(value);
      pieces.add(new OpenOrder.Piece(pieces.size(), from, out.code.mark()));
    }
    return value;
  }
}
