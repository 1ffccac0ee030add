package rfx.lang.rust.lower;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Ty;
import rfx.program.Instruction;
import rfx.program.Liberty;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.AtomicOperation;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;
import rfx.program.build.ThreadPrimitive;

/** The library's functions that have no body, because they are instructions. */
final class Intrinsics {
  private final Emitter emitter;
  private final FunctionBuilder code;
  private final Layouts layouts;
  private final Ty callee;
  private final List<Typed> written;

  /** The arguments as written are given where the call is direct. */
  Intrinsics(Emitter emitter, Ty callee, List<Typed> written) {
    this.emitter = emitter;
    this.callee = callee;
    this.written = written;
    code = emitter.code;
    layouts = emitter.layouts;
  }

  static boolean isOne(Ty callee) {
    return callee.head() instanceof Fn function
        && function.isLibrary()
        && function.trait() == null
        && function.syntax().body() == null;
  }

  List<Operand> lower(List<Operand> given) {
    Fn function = (Fn) callee.head();
    emitter.instances.reach.add(function);
    return switch (function.context().scope().toString()) {
      case "atomic" -> atomic(function.toString(), given);
      case "threads" -> threads(function.toString(), given);
      default -> memory(function.toString(), given);
    };
  }

  private List<Operand> atomic(String name, List<Operand> given) {
    if (name.equals("fence")) {
      code.add(new Instruction.Fence(order(given, 0, Op.F)));
      return List.of();
    }
    Ty atomic = emitter.calls.signatureOf(callee).parameters().get(0).argument(0);
    Scalar type = Layouts.scalarOf(atomic.argument(0));
    Operand address = given.get(0);
    if (name.equals("load")) {
      return List.of(code.load(address, type, order(given, 1, Op.R)));
    } else if (name.equals("store")) {
      code.store(address, given.get(1), type, order(given, 2, Op.W));
      return List.of();
    } else if (name.startsWith("compare_exchange")) {
      Register seen = code.register();
      Register replaced = code.register();
      Operand failure = order(given, 4, Op.R);
      boolean weak = name.endsWith("weak");
      code.add(
          new Instruction.CompareExchange(
              seen,
              replaced,
              address,
              given.get(1),
              given.get(2),
              type,
              given.get(3),
              failure,
              weak));
      // A Result's tag is 0 for Ok, and both of its variants hold the value.
      return List.of(code.compute(Operator.XOR, Layout.TAG, replaced, Operand.of(1)), seen, seen);
    }
    Operator operator = AtomicOperation.ofMethod(name).orElseThrow().operator();
    return List.of(code.update(address, operator, given.get(1), type, given.get(2)));
  }

  /** The operator of a name such as {@code wrapping_add} or {@code overflows_sub}. */
  private static Operator operatorOf(String name) {
    String last = name.substring(name.lastIndexOf('_') + 1).toUpperCase(Locale.ROOT);
    String word = last.equals("SUB") ? "SUBTRACT" : last.equals("MUL") ? "MULTIPLY" : last;
    return Operator.valueOf(name.startsWith("overflows") ? word + "_OVERFLOWS" : word);
  }

  /** An order, after the check by which std panics on one that the access cannot have. */
  private Operand order(List<Operand> given, int at, Op op) {
    Operand order = given.get(at);
    boolean direct = at < written.size() && written.get(at).form() instanceof Typed.Order;
    for (Mode mode : List.of(Mode.RLX, Mode.ACQ, Mode.REL, Mode.ACQ_REL)) {
      boolean wrong = op == Op.F ? mode == Mode.RLX : !op.allows(mode);
      if (wrong && (!direct || (order instanceof Operand.Order known && known.mode() == mode))) {
        Operand number = Operand.of(Operand.Order.of(mode).number());
        emitter.arithmetic.failIf(
            code.compute(Operator.EQUAL, Layout.TAG, order, number),
            "this " + op.noun() + " panics, since it cannot be " + mode.longName());
      }
    }
    return order;
  }

  private List<Operand> threads(String name, List<Operand> given) {
    ProgramBuilder program = emitter.instances.program;
    ThreadPrimitive primitive = ThreadPrimitive.named(name);
    Operand result =
        primitive == null ? ownThreadCall(name, given) : primitive.lower(program, code, given);
    return layouts.cells(emitter.calls.signatureOf(callee).result()) == 0
        ? List.of()
        : List.of(result);
  }

  private Operand ownThreadCall(String name, List<Operand> given) {
    Register result = code.register();
    code.add(
        switch (name) {
          case "start" -> start(result, given);
          case "liberty" -> Instruction.Choose.liberty(result, Liberty.valueOf(text()));
          case "assume" -> new Instruction.Assume(given.get(0));
          case "exit" -> new Instruction.Exit(given.get(0), true);
          default -> throw new IllegalStateException(name);
        });
    return result;
  }

  /** Starts a thread, which is named after its handle, or else after the function it runs. */
  private Instruction start(Register thread, List<Operand> closure) {
    Ty type = callee.argument(1);
    Consumer<Emitter> body =
        inner -> inner.returns(inner.calls.callOnce(type, inner.code.parameters()));
    Operand function = emitter.instances.threadStart(callee, closure.size(), body);
    String name = callee.argument(0).head() instanceof Fn runs ? runs.toString() : emitter.purpose;
    return new Instruction.Spawn(thread, function, closure, name);
  }

  private List<Operand> memory(String name, List<Operand> given) {
    Ty type = callee.arguments().isEmpty() ? Ty.unit() : callee.argument(0);
    switch (name) {
      case "write" ->
          emitter.places.write(Place.at(type, given.subList(0, 1)), given.subList(1, given.size()));
      case "drop_in_place" -> emitter.drops.all(type, given);
      case "release" -> code.add(new Instruction.Free(given.get(0), Instruction.Storage.HEAP));
      case "print_byte" -> code.add(new Instruction.Print("%c", given));
      case "refuse" -> code.add(new Instruction.Refuse(text()));
      case "misuse" -> code.add(new Instruction.Fail(text(), true));
      case "notice" -> emitter.instances.program.notice(text());
      case "forget" -> {}
      default -> {
        return query(name, type, given);
      }
    }
    return List.of();
  }

  private String text() {
    Typed.Form form = written.get(0).form();
    while (form instanceof Typed.Borrow borrow
        && borrow.place().form() instanceof Typed.Target target) {
      form = target.pointer().form();
    }
    return ((Typed.Text) form).value();
  }

  private List<Operand> query(String name, Ty type, List<Operand> given) {
    return switch (name) {
      case "read" -> emitter.places.read(Place.at(type, given));
      case "tag_of" -> List.of(emitter.places.peek(Place.at(type, given)));
      case "uninitialised" ->
          Stream.<Operand>generate(code::register).limit(layouts.cells(type)).toList();
      case "zeroed" -> emitter.values.zeros(type);
      case "reinterpret" -> reinterpret(given);
      case "transmute" -> transmute(type, callee.argument(1), given);
      case "allocate" -> List.of(allocate(type, given.get(0), given.get(1)));
      case "element" -> List.of(code.element(given.get(0), given.get(1), layouts.of(type).size()));
      case "bytes_of" -> number(layouts.of(type).size());
      case "cells_of" -> number(layouts.cells(type));
      case "size_of" -> number(trueSize(type));
      case "alignment_of" -> number(layouts.of(type).alignment());
      case "align_of" -> {
        trueSize(type);
        yield number(layouts.of(type).alignment());
      }

      case "needs_drop" -> number(layouts.needsDrop(type) ? 1 : 0);
      case "is_copy" -> number(emitter.instances.solver.isCopy(type) ? 1 : 0);
      case "is_scalar" -> number(type.isScalar() ? 1 : 0);
      case "is_signed" -> number(Layouts.scalarOf(type).isSigned() ? 1 : 0);
      case "reaches" -> number(emitter.instances.reach.includes(text()) ? 1 : 0);
      default ->
          List.of(
              code.calculate(operatorOf(name), Layouts.scalarOf(type), given.get(0), given.get(1)));
    };
  }

  private static List<Operand> number(long value) {
    return List.of(Operand.of(value));
  }

  private int trueSize(Ty type) {
    int size = layouts.trueSize(type);
    // Memory of that size would be too small for the fields in the order that rfx keeps them.
    boolean allocates = emitter.instances.reach.includes("from_size_align");
    if (size < 0 || (allocates && size != layouts.of(type).size())) {
      throw new Unsupported("rfx lays " + type + " out in its own way, so cannot tell its size");
    }
    return size;
  }

  /** The same registers as another type, with zeros for any more that it has. */
  private List<Operand> reinterpret(List<Operand> given) {
    return Stream.concat(given.stream(), Stream.generate(() -> Operand.of(0)))
        .limit(layouts.cells(callee.argument(1)))
        .toList();
  }

  private List<Operand> transmute(Ty from, Ty to, List<Operand> given) {
    if (scalarsOf(from).equals(scalarsOf(to))) {
      return given;
    }
    if ((from.isInteger() && isPlainEnum(to)) || (isPlainEnum(from) && to.isInteger())) {
      return List.of(
          code.convert(layouts.of(to).cells().get(0).type(), given.get(0), Layouts.scalarOf(from)));
    }
    if (trueSize(from) != layouts.of(from).size() || trueSize(to) != layouts.of(to).size()) {
      throw new Unsupported("rfx cannot transmute " + from + " to " + to + "; convert each field");
    }
    return emitter.places.lend(Place.of(from, given), at -> emitter.places.read(Place.at(to, at)));
  }

  private List<Layout.Cell> scalarsOf(Ty type) {
    return layouts.of(type).cells().stream()
        .map(cell -> new Layout.Cell(cell.offset(), cell.type(), false))
        .toList();
  }

  private boolean isPlainEnum(Ty type) {
    return type.head() instanceof Adt adt && adt.isEnum() && layouts.cells(type) == 1;
  }

  /** An object on the heap, named after the user's type, or else after its variable. */
  private Operand allocate(Ty type, Operand count, Operand zeroed) {
    Layout layout = layouts.of(type);
    String noun = emitter.purpose.isEmpty() ? "block" : emitter.purpose;
    Ty content = type.is("Shared") || type.is("Counted") ? type.argument(0) : type;
    if (content.head() instanceof Adt adt
        && (!adt.context().scope().isLibrary() || emitter.purpose.isEmpty())) {
      noun = adt.toString().replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }
    Operand bytes = code.calculate(Operator.MULTIPLY, Scalar.U64, count, Operand.of(layout.size()));
    Register address = code.register();
    boolean clears = zeroed.equals(Operand.of(1));
    code.add(
        new Instruction.Allocate(
            address, bytes, layout.shape(), noun, Instruction.Storage.HEAP, clears));
    return address;
  }
}
