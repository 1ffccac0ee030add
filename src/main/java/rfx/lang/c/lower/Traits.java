package rfx.lang.c.lower;

import java.util.List;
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

  static Value lower(Call call) {
    CType given = call.type(0);
    CType type = given.withoutConst();
    return Value.truth(
        switch (call.name()) {
          case "__is_same" -> {
            if (given instanceof ClassType owner
                && (owner.isStandard("__duration") || owner.isStandard("exception"))) {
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

  private static boolean isInvocable(Call call) {
    List<Value> values = call.types().stream().map(Traits::specimen).toList();
    if (values.get(0).type().decayed() instanceof CType.Pointer pointer
        && pointer.to() instanceof CType.Signature function
        && !takes(
            function,
            values.subList(
                Math.min(values.size(), function.owner() == null ? 1 : 2), values.size()))) {
      return false;
    }
    try {
      ThreadCalls.invoke(call.body().function("trial", 0, false), values);
      return true;
    } catch (IllFormed error) {
      return false;
    }
  }

  private static boolean takes(CType.Signature function, List<Value> values) {
    return function.parameters().size() == values.size()
        && IntStream.range(0, values.size())
            .allMatch(i -> Ranks.converts(values.get(i), function.parameters().get(i)));
  }

  /** For the user's own questions about classes. */
  private static boolean noteDoubt(Call call) {
    boolean doubtful = call.types().stream().anyMatch(Traits::involvesClass);
    if (doubtful) {
      call.body()
          .unit
          .program()
          .notice(
              "The program asks for a trait of a class. rfx's answer ignores private and deleted members, and its library's classes are its own.");
    }
    return doubtful;
  }

  private static boolean involvesClass(CType type) {
    return type instanceof ClassType || type.parts().stream().anyMatch(Traits::involvesClass);
  }
}
