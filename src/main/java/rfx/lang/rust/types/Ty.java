package rfx.lang.rust.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A type. A variable that has been solved answers as its value does. */
public sealed interface Ty {
  Head head();

  List<Ty> arguments();

  /** A head with its arguments. */
  record Applied(Head head, List<Ty> arguments) implements Ty {
    @Override
    public boolean equals(Object other) {
      return other instanceof Applied that
          && head.equals(that.head)
          && arguments.equals(that.arguments);
    }

    /** A record's own would be the same for wrappers in any order. */
    @Override
    public int hashCode() {
      return head.hashCode() + 31 * Integer.rotateLeft(arguments.hashCode(), 7);
    }

    @Override
    public String toString() {
      String list = arguments.stream().map(Ty::toString).collect(Collectors.joining(", "));
      if (!(head instanceof Primitive primitive)) {
        return head + (list.isEmpty() || head instanceof Head.Callable ? "" : "<" + list + ">");
      }
      return switch (primitive) {
        case REFERENCE -> "&" + list;
        case MUTABLE_REFERENCE -> "&mut " + list;
        case POINTER -> "*const " + list;
        case MUTABLE_POINTER -> "*mut " + list;
        case FUNCTION -> "fn" + argument(0) + " -> " + argument(1);
        case TUPLE -> "(" + list + ")";
        case ARRAY -> "[" + argument(0) + "; " + argument(1) + "]";
        case SLICE -> "[" + list + "]";
        case NEVER -> "!";
        default -> head.toString();
      };
    }
  }

  /** What a variable can stand for. */
  enum Range {
    ANY,
    INTEGER,
    FLOAT
  }

  /** A type that is yet to be inferred. */
  final class Variable implements Ty {
    final Range range;
    @Nullable Ty value;

    Variable(Range range) {
      this.range = range;
    }

    @Override
    public Head head() {
      return value == null ? Primitive.UNKNOWN : value.head();
    }

    @Override
    public List<Ty> arguments() {
      return value == null ? List.of() : value.arguments();
    }

    @Override
    public String toString() {
      if (value != null) {
        return value.toString();
      }
      return range == Range.ANY ? "_" : "{" + range.name().toLowerCase(Locale.ROOT) + "}";
    }
  }

  static Ty of(Head head, Ty... arguments) {
    return new Applied(head, List.of(arguments));
  }

  static Ty of(Head head, List<Ty> arguments) {
    return new Applied(head, arguments);
  }

  static Ty tuple(List<Ty> parts) {
    return of(Primitive.TUPLE, parts);
  }

  static Ty unit() {
    return of(Primitive.TUPLE);
  }

  static Ty reference(boolean mutable, Ty target) {
    return of(mutable ? Primitive.MUTABLE_REFERENCE : Primitive.REFERENCE, target);
  }

  static Ty pointer(boolean mutable, Ty target) {
    return of(mutable ? Primitive.MUTABLE_POINTER : Primitive.POINTER, target);
  }

  static Ty array(Ty element, long length) {
    return of(Primitive.ARRAY, element, of(new Head.Count(length)));
  }

  default Ty argument(int index) {
    return arguments().get(index);
  }

  /** This type, or what it has been solved as. */
  default Ty solved() {
    return this instanceof Variable variable && variable.value != null
        ? variable.value.solved()
        : this;
  }

  default boolean is(Primitive primitive) {
    return head() == primitive;
  }

  /** Whether it is the library's struct or enum of this name. */
  default boolean is(String name) {
    return head() instanceof Adt adt && adt.is(name);
  }

  /** Whether it could still be anything at all. */
  default boolean isOpen() {
    return ranges(Range.ANY);
  }

  private boolean ranges(Range range) {
    return solved() instanceof Variable variable && variable.range == range;
  }

  private boolean isAmong(Primitive first, Primitive last) {
    return head() instanceof Primitive own && own.compareTo(first) >= 0 && own.compareTo(last) <= 0;
  }

  private boolean isDeclared(String kind) {
    return head() instanceof Head.Parameter parameter && parameter.scalar.equals(kind);
  }

  default boolean isInteger() {
    return isDeclared("Integer") || ranges(Range.INTEGER) || isAmong(Primitive.I8, Primitive.USIZE);
  }

  default boolean isFloat() {
    return isDeclared("Float") || ranges(Range.FLOAT) || isAmong(Primitive.F32, Primitive.F64);
  }

  default boolean isNumber() {
    return isDeclared("Number") || isInteger() || isFloat();
  }

  /** Whether it is a number, a truth value or a character. */
  default boolean isScalar() {
    return isDeclared("Scalar") || isNumber() || isAmong(Primitive.BOOL, Primitive.CHAR);
  }

  default boolean isReference() {
    return isAmong(Primitive.REFERENCE, Primitive.MUTABLE_REFERENCE);
  }

  default boolean isRawPointer() {
    return isAmong(Primitive.POINTER, Primitive.MUTABLE_POINTER);
  }

  default boolean isPointer() {
    return isReference() || isRawPointer();
  }

  /** Whether it is a slice, {@code str} or a trait object. */
  default boolean isUnsized() {
    return is(Primitive.SLICE) || is(Primitive.STR) || head() instanceof Head.Dynamic;
  }

  default boolean mentions(Predicate<Ty> test) {
    if (test.test(solved())) {
      return true;
    }
    for (Ty argument : arguments()) {
      if (argument.mentions(test)) {
        return true;
      }
    }
    return false;
  }

  /** With each argument changed. */
  default Ty map(UnaryOperator<Ty> change) {
    if (arguments().isEmpty()) {
      return solved();
    }
    List<Ty> changed = new ArrayList<>(arguments());
    changed.replaceAll(change);
    return of(head(), changed);
  }

  /** With no solved variable left in it. */
  default Ty settled() {
    return map(Ty::settled);
  }

  /** With parameters replaced, and with no solved variable left in it. */
  default Ty with(Map<Head, Ty> given) {
    Ty replacement = head() instanceof Head.Parameter ? given.get(head()) : null;
    return replacement != null ? replacement : map(each -> each.with(given));
  }
}
