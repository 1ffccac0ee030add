package rfx.lang.llvm.lower;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rfx.lang.llvm.debug.Shapes;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.llvm.ir.Statement;
import rfx.program.Address;
import rfx.program.Instruction;
import rfx.program.Instruction.Storage;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;

/** The heap. A block's parts are named after the type that the program takes it for. */
record Allocations(Body body, Statement call) {
  private static final Pattern OPERATOR =
      Pattern.compile("_Z(n[wa]m|d[la]Pvm?)(St11align_val_t)?(RKSt9nothrow_t)?");

  /** Null unless the call allocates or frees. */
  @Nullable Operand lower() {
    String name = call.callee();
    return switch (OPERATOR.matcher(name).matches() ? name.substring(0, 4) : name) {
      case "_Znw" -> allocate(value(1), Storage.NEW);
      case "_Zna" -> allocate(value(1), Storage.NEW_ARRAY);
      case "_Zdl" -> free(Storage.NEW);
      case "_Zda" -> free(Storage.NEW_ARRAY);
      case "malloc" -> allocate(value(1), Storage.HEAP);
      case "aligned_alloc", "memalign" -> allocate(value(2), Storage.HEAP);
      case "calloc" ->
          allocate(body.arithmetic.signed(Operator.MULTIPLY, value(1), value(2)), Storage.HEAP);
      case "free" -> free(Storage.HEAP);
      default -> null;
    };
  }

  private Operand value(int index) {
    return body.value(call.operand(index));
  }

  private Operand free(Storage storage) {
    body.code.add(new Instruction.Free(value(1), storage));
    return Operand.of(0);
  }

  private Operand allocate(Operand bytes, Storage storage) {
    Metadata type = typeOfBlock();
    Type element = body.linker.shapes.onHeap(type);
    Type shape = storage == Storage.NEW_ARRAY ? withCookie(element) : element;
    Register block = body.code.register();
    boolean zeroed = call.callee().equals("calloc");
    body.code.add(
        new Instruction.Allocate(block, bytes, shape, Shapes.noun(type), storage, zeroed));
    return block;
  }

  /** The length that new[] keeps before elements with a destructor would shift their names. */
  private Type withCookie(Type element) {
    boolean hasCookie = false;
    int cookie = 0;
    for (Statement use : body.usesOf(call)) {
      if (use.is("getelementptr")) {
        hasCookie |= use.type().size() == 1 && use.operands().size() == 2;
        cookie = Math.max(cookie, (int) body.value(use.operand(1)).known().orElse(0));
      }
    }
    if (!hasCookie || element.size() == 0) {
      return element;
    }
    Type all = new Type.Array(element, Address.LARGEST_OBJECT / element.size());
    Type.Field length = new Type.Field("length", cookie - Long.BYTES, Scalar.U64);
    return new Type.Struct(
        "", cookie + all.size(), List.of(length, new Type.Field("", cookie, all)));
  }

  /** The type that a new or a cast names; else that of the pointer which keeps or returns it. */
  private Metadata typeOfBlock() {
    Metadata type = body.metadata(call.attached().getOrDefault("heapallocsite", ""));
    for (Statement use : body.usesOf(call)) {
      if (!type.exists() && use.is("store")) {
        type = Shapes.target(body.variableAt(use.address()).get("type"));
      }
      if (!type.exists() && use.is("store", "ret")) {
        type = Shapes.target(body.owner.debug().get("type").first("types"));
      }
    }
    return type;
  }
}
