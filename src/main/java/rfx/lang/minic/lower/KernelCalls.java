package rfx.lang.minic.lower;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import rfx.graph.Op;
import rfx.lang.minic.lower.Term.Place;
import rfx.lang.minic.lower.Term.Value;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.KernelMacros;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/**
 * Lowers the Linux kernel's primitives to tagged events.
 *
 * <p>The def files of kernels before 6.15 have their tags in lower case. There herd7 itself puts
 * the barriers round an RMW, and gives each of its halves only the tag that suits it.
 */
final class KernelCalls {
  private static final Operand ZERO = Operand.of(0);
  private static final Operand ONE = Operand.of(1);

  private final ExpressionLowering thread;
  private final FunctionBuilder code;

  /** An expression may be lowered again in another order, and must then have the same parts. */
  private final IdentityHashMap<Call, Optional<Expression>> expansions = new IdentityHashMap<>();

  KernelCalls(ExpressionLowering thread) {
    this.thread = thread;
    code = thread.code;
  }

  /** Empty if the call is neither a macro nor one of the operations below them. */
  Optional<Value> lower(Call call, KernelMacros macros) {
    Optional<Expression> expansion = expansions.computeIfAbsent(call, macros::expand);
    if (expansion.isPresent()) {
      new KernelEditor(thread.unit).primitive(call);
      return expansion.map(thread::value);
    }
    String[] parts = call.name().text().split("[{}]", -1);
    String tag = parts.length > 1 ? parts[1] : "";
    code.at(call.span());
    return Optional.ofNullable(
        switch (parts[0]) {
          case "__load" -> load(variable(call, 1), tag);
          case "__store" -> store(call, variable(call, 2), tag);
          case "__fence" -> fence(ZERO, tag);
          case "__srcu" -> fence(pointee(call, 1).address(), tag);
          case "__xchg" -> exchange(call, pointee(call, 2), tag);
          case "__cmpxchg" -> compareExchange(call, pointee(call, 3), tag);
          case "__atomic_op" -> update(call, tag.isEmpty() ? "noreturn" : tag, true);
          case "__atomic_fetch_op" -> update(call, tag, true);
          case "__atomic_op_return" -> update(call, tag, false);
          case "__atomic_add_unless" -> addUnless(call, pointee(call, 3), tag);
          case "atomic_add_unless" -> addUnless(call, pointee(call, 3), "mb");
          case "__lock", "__unlock", "__trylock", "__islocked" ->
              spinlock(parts[0], pointee(call, 1).address());
          default -> null;
        });
  }

  private static Expression first(Call call, int count) {
    if (call.arguments().size() != count) {
      throw call.name().error(call.name().text() + " takes " + count + " arguments");
    }
    return call.arguments().get(0);
  }

  /** The location that the first of so many arguments is. */
  private Place variable(Call call, int count) {
    Expression argument = first(call, count);
    if (thread.term(argument) instanceof Place place) {
      code.at(call.span());
      return place;
    }
    throw argument.error(
        "this must be a shared variable, as in READ_ONCE(*x), and not a pointer to one or a local");
  }

  /** The location that the first of so many arguments points to. */
  private Place pointee(Call call, int count) {
    Value pointer = thread.value(first(call, count));
    code.at(call.span());
    return thread.placeAt(pointer, call);
  }

  private Operand argument(Call call, int index, Place place) {
    Value value = thread.value(call.arguments().get(index));
    code.at(call.span());
    return thread.arithmetic.convert(value, place.type()).operand();
  }

  /** A plain one has an empty tag. */
  Value load(Place place, String tag) {
    return thread.accesses.kept(read(place.address(), tag), place);
  }

  Value store(Place place, Operand value, String tag) {
    event(Op.W, place.address(), value, ZERO, tag);
    return Value.ZERO;
  }

  private Value store(Call call, Place place, String tag) {
    return store(place, argument(call, 1, place), tag);
  }

  private Value fence(Operand address, String tag) {
    event(Op.F, address, ZERO, ZERO, tag);
    return Value.ZERO;
  }

  private Value exchange(Call call, Place place, String tag) {
    Operand value = argument(call, 1, place);
    return Value.of(modify(place, tag, old -> value), place.type());
  }

  private Value update(Call call, String tag, boolean givesOld) {
    Place place = pointee(call, 3);
    String sign =
        call.arguments().get(1) instanceof Expression.Name name
            ? name.text().replace("operator", "")
            : "";
    Operator operator =
        Operator.of(sign.replace("~", ""))
            .orElseThrow(() -> call.name().error("the second argument must be an operator"));
    Operand given = argument(call, 2, place);
    Operand operand = sign.equals("&~") ? wide(Operator.XOR, given, Operand.of(-1)) : given;
    Operand old = modify(place, tag, read -> result(operator, read, operand, place));
    return Value.of(givesOld ? old : result(operator, old, operand, place), place.type());
  }

  private Operand result(Operator operator, Operand old, Operand operand, Place place) {
    Value wide = Value.of(wide(operator, old, operand), CType.of(Scalar.I64));
    return thread.arithmetic.convert(wide, place.type()).operand();
  }

  private Value compareExchange(Call call, Place place, String tag) {
    Operand expected = argument(call, 1, place);
    Operand desired = argument(call, 2, place);
    Operand stored = wide(Operator.REPLACE, expected, desired);
    return Value.of(attempt(place, tag, Operator.EQUAL, expected, old -> stored), place.type());
  }

  private Value addUnless(Call call, Place place, String tag) {
    Operand amount = argument(call, 1, place);
    Operand limit = argument(call, 2, place);
    Operand added = wide(Operator.REPLACE, limit, amount);
    Operand old =
        attempt(
            place, tag, Operator.UNEQUAL, limit, read -> result(Operator.ADD, read, added, place));
    return Value.of(wide(Operator.UNEQUAL, old, limit), CType.INT);
  }

  /** An RMW if the old value compares so with another, and else a read. It gives that value. */
  private Operand attempt(
      Place place, String tag, Operator comparison, Operand other, UnaryOperator<Operand> change) {
    UnaryOperator<Operand> guarded =
        old -> {
          assume(wide(comparison, old, other));
          return change.apply(old);
        };
    return either(
        () -> modify(place, tag, guarded),
        () -> {
          Operand old = read(place.address(), half(tag, "once"), "RMW");
          assume(wide(Operator.EQUAL, wide(comparison, old, other), ZERO));
          return old;
        });
  }

  /** As in herd7, its write depends on its read even where the value does not. */
  private Operand modify(Place place, String tag, UnaryOperator<Operand> change) {
    if (tag.equals("mb")) {
      fence(ZERO, tag);
    }
    Operand old = read(place.address(), half(tag, "acquire|noreturn"), "RMW");
    Operand value = wide(Operator.REPLACE, old, change.apply(old));
    event(Op.W, place.address(), value, old, half(tag, "release"), "RMW");
    if (tag.equals("mb")) {
      fence(ZERO, tag);
    }
    return old;
  }

  /** The tag of one half of an RMW. Of those in lower case, it keeps only some. */
  private static String half(String tag, String kept) {
    return tag.matches(kept + "|[A-Z].*") ? tag : "once";
  }

  private Value spinlock(String operation, Operand lock) {
    Supplier<Operand> take =
        () -> {
          Operand old = look(lock, "LKR", Operator.EQUAL);
          event(Op.W, lock, ONE, old, "LKW");
          return wide(Operator.REPLACE, old, ONE);
        };
    return Value.of(
        switch (operation) {
          case "__lock" -> take.get();
          case "__unlock" -> event(Op.W, lock, ZERO, ZERO, "UL");
          case "__trylock" ->
              either(take, () -> wide(Operator.REPLACE, look(lock, "LF", Operator.UNEQUAL), ZERO));
          default ->
              either(
                  () -> look(lock, "RL", Operator.UNEQUAL), () -> look(lock, "RU", Operator.EQUAL));
        },
        CType.INT);
  }

  /** A read of a lock, which must compare so with 0. */
  private Operand look(Operand lock, String tag, Operator comparison) {
    Operand seen = read(lock, tag);
    assume(wide(comparison, seen, ZERO));
    return seen;
  }

  /** Goes on in each of two ways. Unlike a branch, that makes no control dependency. */
  private Operand either(Supplier<Operand> first, Supplier<Operand> second) {
    Operand.Register result = code.register();
    code.either(() -> code.move(result, first.get()), () -> code.move(result, second.get()));
    return result;
  }

  private void assume(Operand condition) {
    code.add(new Instruction.Assume(condition));
  }

  private Operand wide(Operator operator, Operand left, Operand right) {
    return thread.arithmetic.wide(operator, left, right);
  }

  private Operand read(Operand address, String... tags) {
    return event(Op.R, address, ZERO, ZERO, tags);
  }

  /** An event, whose tags get the capital that their sets have in a cat file. */
  private Operand event(Op op, Operand address, Operand value, Operand partner, String... tags) {
    thread.sequencing.noteAccess();
    Operand.Register result = code.register();
    List<String> sets =
        Stream.of(tags)
            .filter(tag -> !tag.isEmpty())
            .map(tag -> Character.toUpperCase(tag.charAt(0)) + tag.substring(1))
            .toList();
    code.add(
        new Instruction.Tagged(
            result, op, address, Operator.REPLACE, value, Scalar.I64, sets, partner));
    return result;
  }
}
