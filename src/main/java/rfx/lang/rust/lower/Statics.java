package rfx.lang.rust.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import rfx.graph.Execution;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Body;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Ty;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Global;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Type;
import rfx.program.build.ConstantRun;
import rfx.program.build.FunctionBuilder;

/** Statics and constants, whose values are worked out before the program starts. */
final class Statics {
  private static final int MOST_OBSERVED_PARTS = 16;

  private final Instances instances;

  private final Map<Fn, Operand.Constant> addresses = new HashMap<>();
  private final Map<Ty, Lazy<List<Operand>>> constants = new HashMap<>();
  private final Map<List<Object>, Operand> promoted = new HashMap<>();

  Statics(Instances instances) {
    this.instances = instances;
  }

  Operand addressOf(Fn item, FunctionBuilder code) {
    Operand.Constant address = addresses.get(item);
    address = address == null ? define(item) : address;
    return item.isMarked("thread_local") ? code.ownCopy(address) : address;
  }

  private Operand.Constant define(Fn item) {
    Ty type = instances.signatureOf(Ty.of(item)).result();
    Layout layout = instances.layouts.of(type);
    Global.Kind kind =
        item.isMarked("thread_local") ? Global.Kind.THREAD_LOCAL : Global.Kind.SHARED;
    if (kind == Global.Kind.SHARED && !item.isMarked("mut") && !instances.layouts.hasCell(type)) {
      kind = Global.Kind.CONSTANT;
    }
    Operand.Constant address = instances.program.global(item.toString(), layout.shape(), kind);
    addresses.put(item, address);
    try {
      initialise(address.value(), layout, evaluate(Ty.of(item)));
    } catch (Unsupported problem) {
      addresses.remove(item);
      throw problem;
    }
    if (kind == Global.Kind.SHARED
        && !item.isLibrary()
        && layout.cells().size() <= MOST_OBSERVED_PARTS) {
      for (Type.Part part : layout.shape().parts().toList()) {
        long at = address.value() + part.offset();
        instances.program.observable(
            new Observable(Execution.NONE, item + part.path(), part.type(), at));
      }
    }
    return address;
  }

  /** The value of a const item or a const parameter. */
  List<Operand> valueOf(Ty item, FunctionBuilder code) {
    if (item.head() instanceof Head.Count count) {
      return List.of(Operand.of(count.value()));
    }
    if (!(item.head() instanceof Fn)) {
      throw new Unsupported("rfx cannot work out this const parameter; write it out");
    }
    return constants.computeIfAbsent(item, key -> new Lazy<>(() -> evaluate(key))).get().stream()
        .map(each -> each instanceof Register ? code.register() : each)
        .toList();
  }

  private List<Operand> evaluate(Ty item) {
    Ty chosen = instances.select(item);
    Body body = instances.bodies.of((Fn) chosen.head());
    return run(
        instances.build(
            "constant",
            0,
            emitter -> {
              emitter.instantiate(chosen);
              for (Typed lasting : new Temporaries(emitter).extendedBy(body.code(), false)) {
                Ty type = emitter.typeOf(lasting);
                Type shape = instances.layouts.of(type).shape();
                Operand address =
                    instances.program.global(chosen.head().toString(), shape, Global.Kind.SHARED);
                emitter.places.extended.put(lasting, Place.at(type, List.of(address)));
              }
              emitter.body(chosen, body);
            }));
  }

  private List<Operand> run(Function function) {
    try {
      return new ConstantRun(instances.program, instances::functionAt, Address::isGlobal)
          .run(function);
    } catch (ConstantRun.NotConstant problem) {
      throw new Unsupported(String.valueOf(problem.getMessage())).at(problem.span());
    }
  }

  private void initialise(long address, Layout layout, List<Operand> value) {
    for (int i = 0; i < value.size(); i++) {
      Layout.Cell cell = layout.cells().get(i);
      OptionalLong number = value.get(i).known();
      if (number.isEmpty()) {
        instances.program.leaveUndefined(address + cell.offset(), cell.type());
      } else if (number.getAsLong() != 0) {
        instances.program.initialise(address + cell.offset(), cell.type(), number.getAsLong());
      }
    }
  }

  /** The address of a constant that has been borrowed. */
  Operand constant(Ty type, List<Operand> value) {
    Layout layout = instances.layouts.of(type);
    if (layout.size() == 0) {
      return Places.NOWHERE;
    }
    return promoted.computeIfAbsent(
        List.of(type, value),
        key -> {
          Operand.Constant address =
              instances.program.global("a constant", layout.shape(), Global.Kind.CONSTANT);
          initialise(address.value(), layout, value);
          return address;
        });
  }
}
