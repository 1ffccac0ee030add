package rfx.program;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A statement about a final state. */
public sealed interface Proposition {
  /** An observable compared with a value, or with another observable. */
  record Comparison(Observable subject, String sign, long value, Optional<Observable> other)
      implements Proposition {
    public static Comparison equal(Observable subject, long value) {
      return new Comparison(subject, "=", value, Optional.empty());
    }

    private boolean holdsOf(long left, long right) {
      int order =
          subject.type().isFloat()
              ? Double.compare(Double.longBitsToDouble(left), Double.longBitsToDouble(right))
              : subject.type() == Scalar.U64
                  ? Long.compareUnsigned(left, right)
                  : Long.compare(left, right);
      return switch (sign) {
        case "=" -> order == 0;
        case "!=" -> order != 0;
        case "<" -> order < 0;
        case "<=" -> order <= 0;
        case ">" -> order > 0;
        case ">=" -> order >= 0;
        default -> throw new IllegalArgumentException(sign);
      };
    }
  }

  record Not(Proposition operand) implements Proposition {}

  record All(List<Proposition> operands) implements Proposition {}

  record Any(List<Proposition> operands) implements Proposition {}

  static Proposition always() {
    return new All(List.of());
  }

  /** The proposition that holds of exactly one state. */
  static Proposition of(Map<Observable, Long> state) {
    return new All(
        state.entrySet().stream()
            .<Proposition>map(entry -> Comparison.equal(entry.getKey(), entry.getValue()))
            .toList());
  }

  default boolean isAlways() {
    return this instanceof All all && all.operands().isEmpty();
  }

  default Proposition and(Proposition other) {
    return new All(List.of(this, other));
  }

  default Stream<Comparison> comparisons() {
    if (this instanceof Comparison comparison) {
      return Stream.of(comparison);
    }
    return this instanceof Not not
        ? not.operand().comparisons()
        : (this instanceof All all ? all.operands() : ((Any) this).operands())
            .stream().flatMap(Proposition::comparisons);
  }

  default Stream<Observable> observables() {
    return comparisons()
        .flatMap(each -> Stream.concat(Stream.of(each.subject()), each.other().stream()));
  }

  default boolean holds(Map<Observable, Long> state) {
    return canBe(true, state);
  }

  /** Whether it can have a truth value, where the state may lack observables. Errs towards yes. */
  default boolean canBe(boolean truth, Map<Observable, Long> state) {
    if (this instanceof Not not) {
      return not.operand().canBe(!truth, state);
    }
    if (this instanceof Comparison comparison) {
      Long left = state.get(comparison.subject());
      Long right =
          comparison.other().isPresent()
              ? state.get(comparison.other().get())
              : Long.valueOf(comparison.value());
      return left == null || right == null || comparison.holdsOf(left, right) == truth;
    }
    boolean needsAll = (this instanceof All) == truth;
    for (Proposition operand : this instanceof All all ? all.operands() : ((Any) this).operands()) {
      if (operand.canBe(truth, state) != needsAll) {
        return !needsAll;
      }
    }
    return needsAll;
  }

  /** The words or signs with which a proposition is written out. */
  record Notation(Function<Comparison, String> comparison, String and, String or, String not) {}

  default String show(Notation notation) {
    if (this instanceof Comparison comparison) {
      return notation.comparison().apply(comparison);
    }
    if (this instanceof Not not) {
      return notation.not() + "(" + not.operand().show(notation) + ")";
    }
    boolean all = this instanceof All;
    List<Proposition> operands = all ? ((All) this).operands() : ((Any) this).operands();
    if (operands.isEmpty()) {
      return Boolean.toString(all);
    }
    return String.join(
        all ? notation.and() : notation.or(),
        operands.stream()
            .map(
                each ->
                    all && each instanceof Any
                        ? "(" + each.show(notation) + ")"
                        : each.show(notation))
            .toList());
  }

  /** Its opposite, with no "not" in front: that of "a = 0 or b ≠ 1" is "a ≠ 0 and b = 1". */
  default Proposition opposite() {
    if (this instanceof Comparison one) {
      List<String> signs = List.of("=", "<", "<=", ">", ">=", "!=");
      String sign = signs.get(signs.size() - 1 - signs.indexOf(one.sign()));
      return new Comparison(one.subject(), sign, one.value(), one.other());
    }
    if (this instanceof Not not) {
      return not.operand();
    }
    return this instanceof All all
        ? new Any(all.operands().stream().map(Proposition::opposite).toList())
        : new All(((Any) this).operands().stream().map(Proposition::opposite).toList());
  }
}
