package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Instruction.Storage;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;

/** The expressions new and delete. */
record FreeStore(Body body) {

  /** Makes room for objects of a type, after which pictures name the block. */
  Operand allocate(CType type, Operand bytes, boolean zeroed) {
    return allocate(type, bytes, zeroed, Storage.HEAP);
  }

  Operand allocate(CType type, Operand bytes, boolean zeroed, Storage storage) {
    body.unit.unchecked().erases(type);
    Operand.Register address = body.code.register();
    body.code.add(
        new Instruction.Allocate(address, bytes, type.shape(), nounFor(type), storage, zeroed));
    return address;
  }

  private static String nounFor(CType type) {
    if (type.plain() instanceof ClassType owner
        && owner.isLibrary()
        && owner.name().startsWith("__")
        && !owner.arguments().isEmpty()) {
      return nounFor(owner.arguments().get(0));
    }
    if (type.plain() instanceof ClassType owner && !owner.name().isEmpty()) {
      return owner.name().replace("__", "");
    }
    return type.isArithmetic() && type.plain() != CType.Basic.UNSIGNED_CHAR
        ? type.plain().toString().replace(' ', '_')
        : "block";
  }

  Value make(Node node) {
    CType base = new Declaration(node, null, null, null, body.scope).type();
    Node initialiser = node.find("arguments");
    Node declarator = node.find("declarator");
    Node placement = node.find("placement");
    if (placement != null && placement.children().size() != 1) {
      throw placement.error("rfx takes one address after new; construct the object in place");
    }
    boolean isPlaced = placement != null && !placement.text().contains("nothrow");
    if (declarator != null) {
      if (isPlaced || declarator.has("new_declarator")) {
        throw node.error("rfx cannot run this form of new[]; use a vector");
      }
      return makeArray(base, declarator.get("length"), initialiser);
    }
    CType type = initialiser == null ? base : new Inference(body).completed(base, initialiser);
    Operand address =
        isPlaced
            ? body.conversions
                .scalar(body.expressions.value(requireNonNull(placement).child(0)))
                .operand()
            : allocate(type, Operand.of(type.size()), false, Storage.NEW);
    body.out.at(node.span());
    body.construction.initialise(address, type, initialiser, body.scope);
    return Value.of(new CType.Pointer(type), address);
  }

  /** Elements that have a destructor are preceded by their count, in a slot of their own size. */
  private Value makeArray(CType type, Node length, @Nullable Node initialiser) {
    Value count = body.conversions.to(body.expressions.value(length), CType.Basic.LONG);
    CType.Pointer pointer = new CType.Pointer(type);
    int header = headerOf(type);
    Operand block =
        allocate(
            type,
            body.code.offset(body.arithmetic.scaled(count, pointer.to()), header),
            false,
            Storage.NEW_ARRAY);
    Operand first = body.code.offset(block, header);
    if (header > 0) {
      body.code.store(block, count.operand(), Scalar.I64);
    }
    if (initialiser != null && !initialiser.children().isEmpty()) {
      int known =
          (int)
              count
                  .number()
                  .orElseThrow(
                      () ->
                          length.error(
                              "rfx needs a constant length here; fill the array in a loop"));
      body.construction.initialise(first, new CType.Array(type, known), initialiser, body.scope);
    } else if (initialiser != null || !Triviality.constructs(type)) {
      body.code.repeat(
          count.operand(),
          index ->
              body.cleanups.statement(
                  () ->
                      body.defaults.byDefault(
                          body.code.element(first, index, type.size()),
                          type,
                          initialiser != null)));
    }
    return Value.of(pointer, first);
  }

  private int headerOf(CType type) {
    int size = type.size();
    return Triviality.destroys(type) ? 0 : (Long.BYTES + size - 1) / size * size;
  }

  Value delete(Node node) {
    Value object = body.operators.dereference(body.expressions.value(node.lastChild()));
    body.out.at(node.span());
    FunctionBuilder code = body.code;
    Operand address = object.operand();
    int header = node.has("[") ? headerOf(object.type()) : 0;
    Storage storage = node.has("[") ? Storage.NEW_ARRAY : Storage.NEW;
    ClassType owner = object.ownClass();
    Type.Struct exactly =
        owner == null || body.destruction.hasVirtualDestructor(owner)
            ? null
            : owner.layout().shape();
    if (Triviality.destroys(object.type())) {
      code.add(new Instruction.Free(address, storage, exactly));
      return Value.VOID;
    }
    code.when(
        address,
        () -> {
          Operand block = code.offset(address, -header);
          if (header == 0) {
            body.destruction.destroyWhatever(object);
          } else {
            Operand count = code.load(block, Scalar.I64);
            Operand last = code.compute(Operator.SUBTRACT, Scalar.I64, count, Operand.of(1));
            code.repeat(
                count,
                index ->
                    body.destruction.destroy(
                        code.element(
                            address,
                            code.compute(Operator.SUBTRACT, Scalar.I64, last, index),
                            object.type().size()),
                        object.type()));
          }
          code.add(new Instruction.Free(block, storage, exactly));
        });
    return Value.VOID;
  }
}
