package rfx.lang.rust.lower;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Ty;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** The functions that drop values: a type's own {@code drop}, and then those of its fields. */
record Drops(Emitter emitter, FunctionBuilder code, Layouts layouts) {

  /**
   * Drops the value that a pointer points to. As any call of a function for (), it gives nothing.
   */
  List<Operand> all(Ty type, List<Operand> pointer) {
    if (!layouts.needsDrop(type)) {
      return List.of();
    }
    Instances instances = emitter.instances;
    Instances.Case dynamic =
        (inner, actual) -> inner.drops.all(actual, List.of(inner.code.parameter(0)));
    Consumer<Emitter> known = inner -> inner.drops.destroy(Place.at(type, inner.code.parameters()));
    Object key = List.of("drop", type);
    Operand function =
        type.head() instanceof Head.Dynamic
            ? instances.dispatcher(key, 2, dynamic)
            : instances.helper(key, "drop", pointer.size(), known);
    return emitter.calls.emit(function, pointer, 0);
  }

  private void all(Place place) {
    all(place.type(), emitter.places.addressOf(place));
  }

  private void destroy(Place place) {
    Ty type = place.type();
    List<Operand> pointer = emitter.places.addressOf(place);
    if (layouts.hasDrop(type)) {
      emitter.calls.call(emitter.crate.method("Drop", "drop", type), pointer);
    }
    if (type.is(Primitive.ARRAY) || type.is(Primitive.SLICE)) {
      code.repeat(emitter.places.lengthOf(place), at -> all(emitter.places.element(place, at)));
    } else {
      eachPart(place, this::all);
    }
  }

  /** Deals with the parts that a value has at run time, and frees a box. */
  private void eachPart(Place place, Consumer<Place> action) {
    Places places = emitter.places;
    if (place.type().is("Box")) {
      Place content = places.target(place);
      action.accept(content);
      code.add(new Instruction.Free(places.addressOf(content).get(0), Instruction.Storage.HEAP));
    } else if (place.type().head() instanceof Adt adt && adt.isEnum()) {
      Operand tag = places.peek(place);
      for (Adt.Variant variant : adt.variants()) {
        int first = Layout.indexOf(variant, 0);
        int count = variant.syntax().fields().size();
        if (count > 0) {
          code.when(
              code.compute(Operator.EQUAL, Layout.TAG, tag, Operand.of(variant.discriminant())),
              () -> fields(place, first, count, action));
        }
      }
    } else {
      fields(place, 0, layouts.of(place.type()).parts().size(), action);
    }
  }

  private void fields(Place place, int first, int count, Consumer<Place> action) {
    for (int i = first; i < first + count; i++) {
      if (layouts.needsDrop(layouts.partOf(place.type(), i).type())) {
        action.accept(emitter.places.field(place, i));
      }
    }
  }

  /**
   * Drops what its flags say is left of a place. The function for it is built later, when all the
   * moves out of the slot are known.
   */
  List<Operand> rest(Place place, Slot slot, List<Operand> pointer, Operand flags) {
    Consumer<Emitter> body =
        inner -> {
          Place.Where where = new Place.Memory(List.of(inner.code.parameter(0)));
          inner.drops.unlessMoved(new Place(place.type(), where, null, place.path()), slot);
        };
    Operand function = emitter.instances.helper(List.of(slot, place.path()), "drop", 2, body);
    return emitter.calls.emit(function, List.of(pointer.get(0), flags), 0);
  }

  private void unlessMoved(Place place, Slot slot) {
    long own = slot.moved.contains(place.path()) ? slot.flagOf(place.path()) : 0;
    Operand gone = code.compute(Operator.AND, Scalar.U64, code.parameter(1), Operand.of(own));
    code.unless(
        gone,
        () -> {
          if (slot.flagsWithin(place.path()) == own) {
            all(place);
          } else if (place.type().is(Primitive.ARRAY)) {
            restOfArray(place, slot);
          } else {
            eachPart(place, part -> unlessMoved(part, slot));
          }
        });
  }

  /** As rustc does: from the back, but in order within each run of elements that never move. */
  private void restOfArray(Place array, Slot slot) {
    IntPredicate stays = index -> slot.flagsWithin(emitter.places.field(array, index).path()) == 0;
    for (int end = (int) Layouts.lengthOf(array.type()); end > 0; ) {
      int start = end - 1;
      while (start > 0 && stays.test(start) && stays.test(start - 1)) {
        start--;
      }
      fields(array, start, end - start, part -> unlessMoved(part, slot));
      end = start;
    }
  }
}
