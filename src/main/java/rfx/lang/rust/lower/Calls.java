package rfx.lang.rust.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Closure;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Trait;
import rfx.lang.rust.types.Ty;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.build.FunctionBuilder;

/** Lowers calls, to the impl that their types select. */
record Calls(Emitter emitter, FunctionBuilder code, Layouts layouts) {

  Head.Signature signatureOf(Ty callable) {
    return emitter.instances.signatureOf(callable);
  }

  private List<Operand> flat(List<Typed> arguments) {
    return emitter.values.all(arguments).stream().flatMap(List::stream).toList();
  }

  List<Operand> call(Typed.Call call) {
    Ty callee = emitter.concrete(call.callee());
    if (callee.head() instanceof Fn function
        && function.isLibrary()
        && function.isMarked("unsafe")) {
      emitter.noteUnchecked(code.span());
    }
    if (Intrinsics.isOne(callee)) {
      return new Intrinsics(emitter, callee, call.arguments()).lower(flat(call.arguments()));
    }
    return call(callee, flat(call.arguments()));
  }

  List<Operand> invoke(Typed.Invoke call) {
    Ty type = emitter.typeOf(call.callee());
    boolean lent = type.head() instanceof Closure closure && !closure.consumes();
    List<Operand> self =
        lent
            ? emitter.places.addressOf(emitter.places.of(call.callee(), Places.Access.MUTATE))
            : emitter.values.of(call.callee());
    return run(type, self, flat(call.arguments()));
  }

  /** Calls a function value: a pointer, an item, or a closure in the way that its body takes it. */
  private List<Operand> run(Ty type, List<Operand> self, List<Operand> arguments) {
    int results = layouts.cells(signatureOf(type).result());
    if (type.is(Primitive.FUNCTION)) {
      return emit(self.get(0), arguments, results);
    }
    if (type.head() instanceof Closure) {
      List<Operand> all = Stream.concat(self.stream(), arguments.stream()).toList();
      return emit(emitter.instances.addressOf(type, ""), all, results);
    }
    return call(type, arguments);
  }

  /** Calls a function or a constructor, given as a type with no parameter left. */
  List<Operand> call(Ty callee, List<Operand> arguments) {
    Head.Signature signature = signatureOf(callee);
    if (emitter.instances.cellsOf(signature.parameters()) != arguments.size()) {
      throw new Unsupported("rfx cannot work out the types in this call; write them out");
    }
    if (callee.head() instanceof Adt.Variant variant) {
      return emitter.values.assemble(signature.result(), variant, arguments);
    }
    Fn function = (Fn) callee.head();
    int results = layouts.cells(signature.result());
    Trait trait = function.trait();
    if (trait != null && isVirtual(trait, callee.argument(0))) {
      return emit(dispatcher(callee, arguments.size()), arguments, results);
    }
    if (Intrinsics.isOne(callee)) {
      return new Intrinsics(emitter, callee, List.of()).lower(arguments);
    }
    if (trait != null
        && trait.libraryName().startsWith("Fn")
        && function.syntax().body() == null
        && Head.Signature.of(callee.argument(0)) != null) {
      return throughTrait(callee.argument(0), trait.libraryName().equals("FnOnce"), arguments);
    }
    Ty chosen = emitter.instances.select(callee);
    String purpose = ((Fn) chosen.head()).isMarked("names") ? emitter.purpose : "";
    return emit(emitter.instances.addressOf(chosen, purpose), arguments, results);
  }

  private boolean isVirtual(Trait trait, Ty self) {
    return self.head() instanceof Head.Dynamic
        && emitter.instances.solver.facts(self).stream().anyMatch(fact -> fact.trait() == trait);
  }

  private Operand dispatcher(Ty method, int parameters) {
    Fn function = (Fn) method.head();
    return emitter.instances.dispatcher(
        method,
        parameters,
        (inner, actual) -> {
          List<Ty> types = new ArrayList<>(method.arguments());
          types.set(0, actual);
          if (!inner.instances.solver.mayHold(
              function.owner(), types.subList(0, function.inherited()))) {
            return null;
          }
          List<Operand> arguments = new ArrayList<>(inner.code.parameters());
          arguments.remove(1);
          return inner.calls.call(Ty.of(function, types), arguments);
        });
  }

  /** Calls a function value through an {@code Fn} trait, which gives it or lends it. */
  private List<Operand> throughTrait(Ty type, boolean given, List<Operand> arguments) {
    int split = given ? layouts.cells(type) : 1;
    List<Operand> self = arguments.subList(0, split);
    List<Operand> rest = arguments.subList(split, arguments.size());
    if (!(type.head() instanceof Closure closure) || closure.consumes()) {
      return run(type, given ? self : emitter.places.read(Place.at(type, self)), rest);
    }
    if (!given) {
      return run(type, self, rest);
    }
    return emitter.places.lend(
        Place.of(type, self),
        pointer -> {
          List<Operand> result = run(type, pointer, rest);
          emitter.drops.all(type, pointer);
          return result;
        });
  }

  /** Calls a value of any type that is {@code FnOnce()}. */
  List<Operand> callOnce(Ty type, List<Operand> value) {
    return call(emitter.crate.method("FnOnce", "call_once", type, Ty.unit()), value);
  }

  /** The address of a function, a constructor, or a closure that captures nothing. */
  Operand pointerTo(Ty callable) {
    if (layouts.cells(callable) > 0) {
      throw new Unsupported("a closure that captures something is no fn pointer; box it");
    }
    return emitter.instances.helper(
        List.of("pointer", callable),
        callable.head().toString(),
        emitter.instances.cellsOf(signatureOf(callable).parameters()),
        inner -> inner.returns(inner.calls.throughTrait(callable, true, inner.code.parameters())));
  }

  List<Operand> emit(Operand function, List<Operand> arguments, int results) {
    List<Register> registers = Stream.generate(code::register).limit(results).toList();
    code.add(new Instruction.Call(registers, function, List.copyOf(arguments)));
    return List.copyOf(registers);
  }
}
