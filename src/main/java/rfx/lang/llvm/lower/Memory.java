package rfx.lang.llvm.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import rfx.lang.llvm.ir.IrType;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.llvm.ir.Statement;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Instruction;
import rfx.program.Instruction.Storage;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;

/** Addresses, plain accesses, and the operations on blocks. */
record Memory(Body body, FunctionBuilder code) {
  private static final int LONGEST_UNROLLED = 64;
  private static final long EACH_BYTE = 0x0101010101010101L;

  /** The symbols of vector&lt;bool&gt;, which sets single bits of words that have no value yet. */
  private static final Pattern PACKS_BITS =
      Pattern.compile("_Bit_reference|_bvector|__bit_(reference|iterator)");

  private static final Type RAW = new Type.Struct("", 0, List.of());

  Operand address(Statement statement) {
    Operand address = body.value(statement.operand(0));
    IrType type = statement.type();
    for (int i = 1; i < statement.operands().size(); i++) {
      Operand index = body.arithmetic.extended(statement.operand(i), true);
      if (i > 1 && !(type instanceof IrType.Sequence)) {
        Leaves.Member member = Leaves.member(type, index.known().orElse(-1), body);
        address = code.offset(address, member.offset());
        type = member.type();
      } else {
        if (i > 1 && type instanceof IrType.Sequence array) {
          checkBounds(statement, index, array);
          type = array.element();
        }
        address = code.element(address, index, (int) Math.min(type.size(), Integer.MAX_VALUE));
      }
    }
    return address;
  }

  /** An array inside an object has bounds of its own. One of 0 or 1 elements may be open-ended. */
  private void checkBounds(Statement statement, Operand index, IrType.Sequence array) {
    boolean isMember =
        body.definitionOf(statement.operand(0)).filter(base -> !base.is("alloca")).isPresent();
    if (isMember && array.length() > 1 && statement.says("inbounds")) {
      boolean isAccessed =
          body.usesOf(statement).stream()
              .anyMatch(use -> use.is("load", "store") && statement.defines(use.address()));
      Operator beyond = isAccessed ? Operator.AT_LEAST : Operator.GREATER;
      Operand outside = code.calculate(beyond, Scalar.U64, index, Operand.of(array.length()));
      code.failIf(
          outside, "this index is out of the bounds of an array of " + array.length(), true);
    }
  }

  /** A load or a store. The flag says whether the function must return a defined value. */
  List<Operand> lower(Statement statement, boolean resultIsDefined) {
    Typed place = statement.address();
    Halves halves = body.linker.halves;
    if (statement.is("store")) {
      halves.beforeWriteOfWord(body, place, statement.operand(0).type().size(), true);
      store(body.value(place), statement.operand(0));
      return List.of();
    }
    List<Statement> uses = body.usesOf(statement);
    // A store to a bit-field loads its neighbours, which need not have values yet.
    boolean isBitField = statement.result().startsWith("bf.load");
    boolean isUpdated =
        isBitField
            && uses.stream()
                .flatMap(use -> body.usesOf(use).stream())
                .anyMatch(use -> use.result().startsWith("bf.set"));
    isUpdated |= PACKS_BITS.matcher(body.owner.name()).find();
    boolean copying =
        isUpdated
            || isBitField
            || uses.stream().allMatch(use -> onlyCopies(use, statement, resultIsDefined));
    boolean mayHaveHalves = halves.mayLieAt(body, place, statement.type().size());
    List<Operand> values = load(body.value(place), statement.type(), copying, mayHaveHalves);
    return isUpdated ? values.stream().map(body.arithmetic::frozen).toList() : values;
  }

  /** Whether a use passes a value on without a look, as is done with the padding of a struct. */
  private boolean onlyCopies(Statement use, Statement load, boolean resultIsDefined) {
    return use.is("store", "call", "invoke")
        ? use.operands().stream().noneMatch(each -> each.isDefined() && load.defines(each))
        : use.is("ret")
            ? !resultIsDefined
            : use.is(
                "insertvalue", "extractvalue", "phi", "select", "freeze", "cmpxchg", "atomicrmw");
  }

  List<Operand> load(Operand address, IrType type, boolean copying, boolean mayHaveHalves) {
    List<Operand> values = new ArrayList<>();
    for (Leaves.Leaf leaf : Leaves.of(type, body)) {
      Operand from = code.offset(address, leaf.offset());
      Register value = code.register();
      if (leaf.bytes() == leaf.type().size()) {
        code.add(new Instruction.Load(value, from, leaf.type(), Order.PLAIN, copying));
        if (mayHaveHalves && leaf.bytes() == Long.BYTES && !leaf.type().isFloat()) {
          Halves.unpack(body, value, from, Order.PLAIN);
        }
      } else {
        Operand room = room(Long.BYTES);
        copyInWords(room, from, leaf.bytes());
        code.add(new Instruction.Load(value, room, leaf.type(), Order.PLAIN, true));
        code.release(room);
      }
      values.add(value);
    }
    return values;
  }

  void store(Operand address, Typed stored) {
    List<Operand> values = body.values(stored);
    List<Leaves.Leaf> leaves = Leaves.of(stored.type(), body);
    for (int i = 0; i < leaves.size(); i++) {
      Leaves.Leaf leaf = leaves.get(i);
      Operand to = code.offset(address, leaf.offset());
      Operand value = values.get(i);
      if (leaf.bytes() == leaf.type().size()) {
        code.store(to, value, leaf.type());
      } else {
        Operand room = room(Long.BYTES);
        code.store(room, value, leaf.type());
        copyInWords(to, room, leaf.bytes());
        code.release(room);
      }
    }
  }

  /** Some bytes on the stack, which are to be released. */
  Operand room(long bytes) {
    Register room = code.register();
    code.add(new Instruction.Allocate(room, Operand.of(bytes), RAW, "", Storage.STACK, false));
    return room;
  }

  List<Operand> reinterpret(Typed from, IrType to) {
    if (from.type().equals(to)) {
      return body.values(from);
    }
    Operand room = room(to.size());
    store(room, from);
    List<Operand> values = load(room, to, true, false);
    code.release(room);
    return values;
  }

  /** memcpy or memmove. */
  void copy(Typed to, Typed from, Typed size, boolean mayOverlap) {
    Operand bytes = body.arithmetic.extended(size, false);
    body.linker.halves.beforeWriteOfWord(body, to, bytes.known().orElse(0), true);
    if (bytes.equals(Operand.of(2L * Long.BYTES))
        && body.linker.halves.mayLieAt(body, from, Long.BYTES)) {
      List<Operand> halves =
          load(body.value(from), new IrType.Whole(2 * Long.SIZE, Long.BYTES), true, true);
      code.store(body.value(to), halves.get(0), Scalar.I64);
      code.store(code.offset(body.value(to), Long.BYTES), halves.get(1), Scalar.I64);
    } else if (!mayOverlap && isShort(bytes, to)) {
      if (body.definitionOf(to).filter(place -> place.is("alloca")).isEmpty()) {
        body.runtime("__check_apart", body.value(to), body.value(from), bytes);
      }
      copyInWords(body.value(to), body.value(from), bytes.known().orElseThrow());
    } else {
      body.runtime(mayOverlap ? "memmove" : "memcpy", body.value(to), body.value(from), bytes);
    }
  }

  /** memset. */
  void fill(Typed to, Typed value, Typed size) {
    Operand bytes = body.arithmetic.extended(size, false);
    body.linker.halves.beforeWriteOfWord(body, to, bytes.known().orElse(0), true);
    if (!isShort(bytes, to)) {
      body.runtime("memset", body.value(to), body.value(value), bytes);
      return;
    }
    Operand low = body.arithmetic.extended(value, false);
    Operand pattern = body.arithmetic.signed(Operator.MULTIPLY, low, Operand.of(EACH_BYTE));
    inWords(
        bytes.known().orElseThrow(),
        (at, word) -> code.store(code.offset(body.value(to), at), pattern, word));
  }

  /** Whether a block can be handled word by word from its start, without cutting an atomic. */
  private static boolean isShort(Operand bytes, Typed start) {
    long size = bytes.known().orElse(-1);
    return size >= 0 && size <= (start.alignment() >= Long.BYTES ? LONGEST_UNROLLED : Long.BYTES);
  }

  private void copyInWords(Operand to, Operand from, long bytes) {
    inWords(bytes, (at, word) -> code.copy(code.offset(to, at), code.offset(from, at), word));
  }

  private static void inWords(long bytes, BiConsumer<Long, Scalar> action) {
    for (long at = 0; at < bytes; ) {
      int size = (int) Math.min(Long.BYTES, Long.highestOneBit(bytes - at));
      action.accept(at, Scalar.integer(size, true));
      at += size;
    }
  }

  /** After its destructor an object's own members are uninitialised, though its storage stays. */
  void endLife(Operand object, Metadata type) {
    if (type.is("DW_TAG_structure_type", "DW_TAG_class_type")
        && body.linker.shapes.of(type) instanceof Type.Struct struct) {
      for (Type.Field field : struct.fields()) {
        if (field.type() instanceof Scalar scalar) {
          code.store(code.offset(object, field.offset()), code.register(), scalar);
        }
      }
    }
  }
}
