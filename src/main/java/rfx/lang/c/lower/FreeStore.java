package rfx.lang.c.lower;

import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Destruction;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.types.Layouts;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Instruction.Storage;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;

/** The expressions new and delete. */
record FreeStore(Body body) {
  /** Makes room for objects of a type, after which pictures name the block. */
  Operand allocate(CType type, Operand bytes, boolean zeroed, Storage storage) {
    body.unit.unchecked().erases(type);
    Register address = body.code.register();
    body.code.add(
        new Instruction.Allocate(address, bytes, type.shape(), nounFor(type), storage, zeroed));
    return address;
  }

  private static String nounFor(CType type) {
    if (type.plain() instanceof ClassType owner && !owner.name().isEmpty()) {
      boolean wraps =
          owner.isLibrary() && owner.name().startsWith("__") && !owner.arguments().isEmpty();
      return wraps ? nounFor(owner.arguments().get(0)) : owner.name().replace("__", "");
    }
    return type.isArithmetic() && type.plain() != Basic.UNSIGNED_CHAR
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
    Node place =
        placement == null || placement.text().contains("nothrow") ? null : placement.child(0);
    if (declarator != null) {
      if (place != null || declarator.has("new_declarator")) {
        throw node.error("rfx cannot run this form of new[]; use a vector");
      }
      return makeArray(base, declarator.get("length"), initialiser);
    }
    CType type = new Inference(body).completed(base, initialiser);
    Operand address =
        place != null
            ? body.conversions.scalar(body.value(place)).operand()
            : allocate(type, Operand.of(type.size()), false, Storage.NEW);
    body.out.at(node.span());
    body.construction.initialise(address, type, initialiser, body.scope);
    return Value.at(type, address).address();
  }

  /** Elements that have a destructor are preceded by their count, in a slot of their own size. */
  private Value makeArray(CType type, Node length, @Nullable Node initialiser) {
    FunctionBuilder code = body.code;
    Value count = body.conversions.to(body.value(length), Basic.LONG);
    int header = headerOf(type);
    Operand bytes = code.offset(body.out.arithmetic.scaled(count, type), header);
    Operand block = allocate(type, bytes, false, Storage.NEW_ARRAY);
    Operand first = code.offset(block, header);
    if (header > 0) {
      code.store(block, count.operand(), Scalar.I64);
    }
    boolean zeroed = initialiser != null;
    if (initialiser != null && !initialiser.children().isEmpty()) {
      if (count.number().isEmpty()) {
        throw length.error("rfx needs a constant length here; fill the array in a loop");
      }
      CType array = new CType.Array(type, (int) count.number().getAsLong());
      body.construction.initialise(first, array, initialiser, body.scope);
    } else if (zeroed || !Triviality.constructs(type)) {
      code.repeat(
          count.operand(),
          index -> makeElement(code.element(first, index, type.size()), type, zeroed));
    }
    return Value.at(type, first).address();
  }

  private void makeElement(Operand address, CType type, boolean zeroed) {
    body.cleanups.statement(() -> body.out.defaults.byDefault(address, type, zeroed));
  }

  private static int headerOf(CType type) {
    int size = type.size();
    return Triviality.destroys(type) ? 0 : (int) Layouts.roundedUp(Long.BYTES, size);
  }

  Value delete(Node node) {
    Value object = body.operators.dereference(body.value(node.lastChild()));
    body.out.at(node.span());
    int header = node.has("[") ? headerOf(object.type()) : 0;
    Storage storage = node.has("[") ? Storage.NEW_ARRAY : Storage.NEW;
    ClassType owner = object.ownClass();
    Type.Struct exactly =
        owner == null || body.out.destruction.hasVirtualDestructor(owner)
            ? null
            : owner.layout().shape();
    Runnable ends =
        () -> body.code.add(new Instruction.Free(destroy(object, header), storage, exactly));
    if (Triviality.destroys(object.type())) {
      ends.run();
    } else {
      body.code.when(object.operand(), ends);
    }
    return Value.VOID;
  }

  /** Destroys an object, or the elements behind a header, and gives the start of their block. */
  private Operand destroy(Value object, int header) {
    Destruction destruction = body.out.destruction;
    Operand block = body.code.offset(object.operand(), -header);
    if (header == 0) {
      destruction.destroyWhatever(object);
    } else {
      Operand count = body.code.load(block, Scalar.I64);
      Operand last = body.code.compute(Operator.SUBTRACT, Scalar.I64, count, Operand.of(1));
      body.code.repeat(
          count, done -> destruction.destroyElement(object.operand(), object.type(), last, done));
    }
    return block;
  }
}
