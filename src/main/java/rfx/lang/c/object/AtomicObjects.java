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
public record AtomicObjects(Emitter out, Cleanups cleanups) {
  private static final int POINTER_BITS = 48;

  private record Packed(Type.Part part, int shift, int width) {}

  public static Scalar wordOf(CType type) {
    return type.plain() instanceof ClassType
        ? Layouts.wordFor(type.plain().shape())
        : type.scalar();
  }

  public Value load(Value place, Operand order) {
    return fromWord(out.code.load(place.operand(), wordOf(place.type()), order), place.type());
  }

  public void store(Value place, Operand word, Operand order) {
    out.code.store(place.operand(), word, wordOf(place.type()), order);
  }

  Operand pack(Operand address, ClassType struct) {
    Operand word = Operand.of(0);
    for (Packed packed : packing(struct)) {
      Scalar scalar = packed.part().type();
      Operand field = out.code.load(out.code.offset(address, packed.part().offset()), scalar);
      Operand bits = compute(Operator.AND, field, -1L >>> (Long.SIZE - packed.width()));
      if (packed.width() < 8 * scalar.size()) {
        out.code.when(
            out.code.compute(Operator.UNEQUAL, Scalar.U64, extended(bits, packed), field),
            () ->
                out.code.add(
                    new Instruction.Refuse(
                        "rfx packs an atomic "
                            + struct
                            + " into 64 bits, and here its member "
                            + packed.part().path().substring(1)
                            + " needs more than "
                            + packed.width()
                            + "; use smaller values")));
      }
      word =
          out.code.calculate(
              Operator.OR, Scalar.U64, word, compute(Operator.SHIFT_LEFT, bits, packed.shift()));
    }
    return word;
  }

  public Value fromWord(Operand word, CType type) {
    if (!(type.plain() instanceof ClassType struct)) {
      return Value.of(type.plain(), word);
    }
    Value object = cleanups.temporary(struct);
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
      out.code.store(
          out.code.offset(address, packed.part().offset()),
          extended(compute(Operator.SHIFT_RIGHT, word, packed.shift()), packed),
          packed.part().type());
    }
  }

  private Operand extended(Operand bits, Packed packed) {
    int unused = Long.SIZE - packed.width();
    return out.code.calculate(
        Operator.SHIFT_RIGHT,
        packed.part().type().isSigned() ? Scalar.I64 : Scalar.U64,
        compute(Operator.SHIFT_LEFT, bits, unused),
        Operand.of(unused));
  }

  private Operand compute(Operator operator, Operand left, long right) {
    return out.code.calculate(operator, Scalar.U64, left, Operand.of(right));
  }

  private List<Packed> packing(ClassType struct) {
    Type shape = struct.shape();
    List<Type.Part> parts = new ArrayList<>();
    shape
        .parts()
        .limit(Long.SIZE)
        .forEach(
            part -> {
              // Of a union's members the widest comes first, and stands for all.
              if (parts.isEmpty()
                  || part.offset()
                      >= parts.get(parts.size() - 1).offset()
                          + parts.get(parts.size() - 1).type().size()) {
                parts.add(part);
              }
            });
    long pointers = parts.stream().filter(part -> part.type() == Scalar.POINTER).count();
    if (parts.stream().anyMatch(part -> part.type().isFloat())
        || (shape.size() > Long.BYTES && (pointers > 1 || parts.size() > 8))) {
      throw out.error(
          "rfx cannot make " + struct + " atomic; it takes integers, and at most one pointer");
    }
    List<Packed> packing = new ArrayList<>();
    int used = 0;
    for (Type.Part part : parts) {
      int width =
          shape.size() <= Long.BYTES
              ? 8 * part.type().size()
              : part.type() == Scalar.POINTER
                  ? POINTER_BITS
                  : Math.min(
                      8 * part.type().size(),
                      (int) ((Long.SIZE - pointers * POINTER_BITS) / (parts.size() - pointers)));
      packing.add(new Packed(part, shape.size() <= Long.BYTES ? 8 * part.offset() : used, width));
      used += width;
    }
    return packing;
  }
}
