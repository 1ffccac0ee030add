package rfx.lang.c.object;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Layouts;
import rfx.lang.c.value.Value;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;

/**
 * Accesses to whole atomic objects. A struct is packed into one word; if it is wider, a pointer
 * takes 48 bits, and the counters beside it share the rest for as long as they fit.
 */
public record AtomicObjects(Emitter out) {
  private static final int POINTER_BITS = 48;

  private record Packed(Type.Part part, int shift, int width) {}

  public static Scalar wordOf(CType type) {
    return type.plain().isClass() ? Layouts.wordFor(type.plain().shape()) : type.scalar();
  }

  public Value load(Value place, Operand order) {
    return fromWord(out.code.load(place.operand(), wordOf(place.type()), order), place.type());
  }

  public void store(Value place, Operand word, Operand order) {
    out.code.store(place.operand(), word, wordOf(place.type()), order);
  }

  /** A value, read first if it is an atomic. */
  Value unwrapped(Value value) {
    return value.type().isAtomic() ? out.conversions.load(value) : value;
  }

  /** What an atomic object of a type holds for a value. */
  public Operand toWord(Value value, CType type) {
    if (!(type.plain() instanceof ClassType struct)) {
      return out.conversions.operand(value, type);
    }
    Operand address = out.binding.pass(unwrapped(value), struct.constIf(true).reference(false));
    Operand word = Operand.of(0);
    for (Packed packed : packing(struct)) {
      Type.Part part = packed.part();
      Operand field = out.code.load(out.code.offset(address, part.offset()), part.type());
      Operand bits = compute(Operator.AND, field, -1L >>> (Long.SIZE - packed.width()));
      if (packed.width() < Byte.SIZE * part.type().size()) {
        String problem =
            "rfx packs an atomic %s into 64 bits, and here its member %s needs more than %d; use smaller values"
                .formatted(struct, part.path().substring(1), packed.width());
        Operand lost =
            out.code.compute(Operator.UNEQUAL, Scalar.U64, extended(bits, packed), field);
        out.code.when(lost, () -> out.code.add(new Instruction.Refuse(problem)));
      }
      Operand placed = compute(Operator.SHIFT_LEFT, bits, packed.shift());
      word = out.code.calculate(Operator.OR, Scalar.U64, word, placed);
    }
    return word;
  }

  public Value fromWord(Operand word, CType type) {
    if (!(type.plain() instanceof ClassType struct)) {
      return Value.of(type.plain(), word);
    }
    Value object = out.cleanups.temporary(struct);
    unpack(word, struct, object.operand());
    return object;
  }

  /** Writes a word to an object that is not atomic. */
  public void unpack(Operand word, CType type, Operand address) {
    if (!(type.plain() instanceof ClassType struct)) {
      out.code.store(address, word, type.scalar());
      return;
    }
    for (Packed packed : packing(struct)) {
      Operand place = out.code.offset(address, packed.part().offset());
      Operand bits = compute(Operator.SHIFT_RIGHT, word, packed.shift());
      out.code.store(place, extended(bits, packed), packed.part().type());
    }
  }

  private Operand extended(Operand bits, Packed packed) {
    int unused = Long.SIZE - packed.width();
    Scalar type = Scalar.integer(Long.BYTES, packed.part().type().isSigned());
    Operand atTop = compute(Operator.SHIFT_LEFT, bits, unused);
    return out.code.calculate(Operator.SHIFT_RIGHT, type, atTop, Operand.of(unused));
  }

  private Operand compute(Operator operator, Operand left, long right) {
    return out.code.calculate(operator, Scalar.U64, left, Operand.of(right));
  }

  private List<Packed> packing(ClassType struct) {
    List<Type.Part> parts = new ArrayList<>();
    int end = 0;
    for (Type.Part part : struct.shape().parts().limit(Long.SIZE).toList()) {
      // Of a union's members the widest comes first, and stands for all.
      if (part.offset() >= end) {
        parts.add(part);
        end = part.offset() + part.type().size();
      }
    }
    boolean isWide = struct.size() > Long.BYTES;
    int pointers = (int) parts.stream().filter(part -> part.type() == Scalar.POINTER).count();
    if (parts.stream().anyMatch(part -> part.type().isFloat())
        || (isWide && (pointers > 1 || parts.size() > 8))) {
      throw out.error(
          "rfx cannot make " + struct + " atomic; it takes integers, and at most one pointer");
    }
    int share = (Long.SIZE - pointers * POINTER_BITS) / Math.max(1, parts.size() - pointers);
    List<Packed> packing = new ArrayList<>();
    int used = 0;
    for (Type.Part part : parts) {
      int bits = Byte.SIZE * part.type().size();
      int width =
          !isWide ? bits : Math.min(bits, part.type() == Scalar.POINTER ? POINTER_BITS : share);
      packing.add(new Packed(part, isWide ? used : Byte.SIZE * part.offset(), width));
      used += width;
    }
    return packing;
  }
}
