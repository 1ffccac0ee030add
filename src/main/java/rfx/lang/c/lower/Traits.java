package rfx.lang.c.lower;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.EnumType;
import rfx.lang.c.types.IllFormed;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Ranks;
import rfx.lang.c.value.Value;
import rfx.program.Operand;

/** Questions about types, such as {@code __is_integral<T>()}. */
final class Traits {
  private Traits() {}

  static Value lower(Builtin call) {
    CType given = call.type(0);
    CType type = given.withoutConst();
    return Value.truth(
        switch (call.name()) {
          case "__is_same" -> {
            if (given instanceof ClassType && given.isStandard("__duration", "exception")) {
              noteDoubt(call);
            }
            yield given.equals(call.type(1));
          }
          case "__is_integral" ->
              type instanceof Basic && type.isArithmetic() && !type.scalar().isFloat();
          case "__is_floating_point" -> type instanceof Basic && type.scalar().isFloat();
          case "__is_signed" ->
              type instanceof Basic && type.isArithmetic() && type.scalar().isSigned();
          case "__is_pointer" -> type instanceof CType.Pointer;
          case "__is_enum" -> type instanceof EnumType;
          case "__is_class" -> type instanceof ClassType owner && !owner.isUnion();
          case "__is_doubtful" -> noteDoubt(call);
          case "__is_base_of" ->
              type instanceof ClassType base
                  && call.type(1).withoutConst() instanceof ClassType derived
                  && derived.derivesFrom(base);
          case "__is_trivially_copyable" -> Triviality.copies(type);
          case "__is_trivially_destructible" -> Triviality.destroys(type);
          case "__is_convertible" -> Ranks.converts(specimen(given), call.type(1));
          case "__is_copied_on_growth" -> Triviality.copiesOnGrowth(type);
          case "__is_invocable" -> isInvocable(call);
          default -> throw Names.unknown(call.node().get("function"));
        });
  }

  private static Value specimen(CType type) {
    return Value.ofDeclared(type.reference(true), new Operand.Register(0));
  }

  private static boolean isInvocable(Builtin call) {
    List<Value> values = call.types().stream().map(Traits::specimen).toList();
    if (values.get(0).type().pointee() instanceof CType.Signature function) {
      int first = function.owner() == null ? 1 : 2;
      List<CType> types = function.parameters();
      IntPredicate suits = i -> Ranks.converts(values.get(first + i), types.get(i));
      if (first + types.size() != values.size()
          || !IntStream.range(0, types.size()).allMatch(suits)) {
        return false;
      }
    }
    try {
      ThreadCalls.invoke(call.body().lowering.start("trial", call.body().scope, false), values);
      return true;
    } catch (IllFormed error) {
      return false;
    }
  }

  /** For the user's own questions about classes. */
  private static boolean noteDoubt(Builtin call) {
    boolean doubtful = new CType.Pack(call.types()).mentions(ClassType.class::isInstance);
    if (doubtful) {
      call.body()
          .lowering
          .notice(
              "The program asks for a trait of a class. rfx's answer ignores private and deleted members, and its library's classes are its own.");
    }
    return doubtful;
  }
}
