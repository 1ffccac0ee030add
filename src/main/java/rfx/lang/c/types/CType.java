package rfx.lang.c.types;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.program.Scalar;
import rfx.program.Type;

/** A type, or what else a template's argument can be. Sizes are those of x86-64 Linux. */
public interface CType {
  int UNSIZED = -1;

  /** The arithmetic types are in the order of their rank. */
  enum Basic implements CType {
    VOID("void", Scalar.U8),
    NULL("nullptr_t", Scalar.POINTER),
    BOOL("bool", Scalar.BOOL),
    CHAR("char", Scalar.I8),
    SIGNED_CHAR("signed char", Scalar.I8),
    UNSIGNED_CHAR("unsigned char", Scalar.U8),
    SHORT("short", Scalar.I16),
    UNSIGNED_SHORT("unsigned short", Scalar.U16),
    INT("int", Scalar.I32),
    UNSIGNED("unsigned", Scalar.U32),
    LONG("long", Scalar.I64),
    UNSIGNED_LONG("unsigned long", Scalar.U64),
    LONG_LONG("long long", Scalar.I64),
    UNSIGNED_LONG_LONG("unsigned long long", Scalar.U64),
    FLOAT("float", Scalar.F32),
    DOUBLE("double", Scalar.F64);

    private final String spelling;
    private final Scalar held;

    Basic(String spelling, Scalar held) {
      this.spelling = spelling;
      this.held = held;
    }

    @Override
    public String toString() {
      return spelling;
    }
  }

  record Pointer(CType to) implements CType {
    @Override
    public String toString() {
      return to + "*";
    }
  }

  record Reference(CType to, boolean rvalue) implements CType {
    @Override
    public String toString() {
      return to + (rvalue ? "&&" : "&");
    }
  }

  /** The bound is a {@link Count}, or an {@link Unknown} in a template. */
  record Array(CType element, CType bound) implements CType {
    public Array(CType element, int length) {
      this(element, new Count(length));
    }

    public int length() {
      return bound instanceof Count count ? (int) count.value() : UNSIZED;
    }

    @Override
    public String toString() {
      return element + "[" + (length() == UNSIZED ? "" : bound) + "]";
    }
  }

  /** A function's type. A method has an owner, and takes its address first. */
  record Signature(CType result, List<CType> parameters, boolean variadic, @Nullable CType owner)
      implements CType {
    @Override
    public String toString() {
      return result + "(" + new Pack(parameters) + ")";
    }
  }

  record Const(CType base) implements CType {
    @Override
    public String toString() {
      return base instanceof Pointer ? base + " const" : "const " + base;
    }
  }

  record Atomic(CType base) implements CType {
    @Override
    public String toString() {
      return "_Atomic(" + base + ")";
    }
  }

  /** A number as a template's argument. */
  record Count(long value) implements CType {
    @Override
    public String toString() {
      return Long.toString(value);
    }
  }

  record Pack(List<CType> items) implements CType {
    @Override
    public String toString() {
      return items.stream().map(CType::toString).collect(joining(", "));
    }
  }

  /** What deduction has yet to find. */
  record Unknown(String name) implements CType {
    public static final Unknown AUTO = new Unknown("auto");
    public static final Unknown DECLTYPE_AUTO = new Unknown("decltype(auto)");

    /** A type that depends on unknowns but tells nothing of them, such as {@code T::type}. */
    public static final Unknown OPAQUE = new Unknown("?");
  }

  /** A template with unknown arguments; with none at all if its initialiser is to give them. */
  record Pending(Template template, List<CType> arguments) implements CType {}

  /** A pattern followed by an ellipsis. */
  record Spread(CType pattern) implements CType {}

  default CType withoutConst() {
    if (this instanceof Array array) {
      return new Array(array.element().withoutConst(), array.bound());
    }
    return this instanceof Const qualified ? qualified.base() : this;
  }

  default CType withoutReference() {
    return this instanceof Reference reference ? reference.to() : this;
  }

  /** Without reference, const and _Atomic. */
  default CType plain() {
    CType bare = withoutReference().withoutConst();
    return bare instanceof Atomic atomic ? atomic.base() : bare;
  }

  default boolean isConst() {
    return this instanceof Const || (this instanceof Array array && array.element().isConst());
  }

  default boolean isAtomic() {
    return withoutConst() instanceof Atomic;
  }

  default CType constIf(boolean wanted) {
    if (!wanted || isConst() || this instanceof Reference || this instanceof Signature) {
      return this;
    }
    return this instanceof Array array
        ? new Array(array.element().constIf(true), array.bound())
        : new Const(this);
  }

  default CType reference(boolean rvalue) {
    return this instanceof Reference inner
        ? new Reference(inner.to(), rvalue && inner.rvalue())
        : new Reference(this, rvalue);
  }

  /** The type of a copy: arrays and functions become pointers. */
  default CType decayed() {
    CType value = withoutReference();
    return value instanceof Array array
        ? new Pointer(array.element())
        : value instanceof Signature ? new Pointer(value) : plain();
  }

  /** What a pointer, or what decays to one, points to; any other type itself. */
  default CType pointee() {
    return decayed() instanceof Pointer pointer ? pointer.to() : this;
  }

  /** Without any dimensions of an array, and plain. */
  default CType innermost() {
    return plain() instanceof Array array ? array.element().innermost() : plain();
  }

  /** The bases and then the fields of a class; none for any other type. */
  default List<ClassType.Member> members() {
    return plain() instanceof ClassType owner ? owner.layout().members() : List.of();
  }

  /** Whether it is one of these classes of the standard library. */
  default boolean isStandard(String... names) {
    return plain() instanceof ClassType owner
        && owner.isLibrary()
        && List.of(names).contains(owner.name());
  }

  default boolean isMemoryOrder() {
    return plain() instanceof EnumType named && named.isStandardOrder();
  }

  default boolean isClass() {
    return withoutConst() instanceof ClassType;
  }

  default Type shape() {
    return Layouts.of(this);
  }

  default int size() {
    return this instanceof Signature ? 1 : shape().size();
  }

  default boolean isVoid() {
    return plain() == Basic.VOID;
  }

  default boolean isArithmetic() {
    return plain() instanceof EnumType
        || (plain() instanceof Basic basic && basic.compareTo(Basic.BOOL) >= 0);
  }

  default boolean isPointer() {
    return plain() instanceof Pointer || plain() == Basic.NULL;
  }

  default boolean isScalar() {
    return isArithmetic() || isPointer();
  }

  /** Whether a register holds the value itself, and not its address. */
  default boolean isByValue() {
    return isScalar() && !(this instanceof Reference);
  }

  default boolean isUnsized() {
    return withoutConst() instanceof Array array && array.length() == UNSIZED;
  }

  /** How a register holds it; anything else is held by its address. */
  default Scalar scalar() {
    if (this instanceof Reference) {
      return Scalar.POINTER;
    }
    return plain() instanceof EnumType named
        ? named.underlying().scalar()
        : plain() instanceof Basic basic ? basic.held : Scalar.POINTER;
  }

  default Basic promoted() {
    if (plain() instanceof EnumType named) {
      return named.underlying().promoted();
    }
    return plain() instanceof Basic basic && basic.compareTo(Basic.INT) > 0 ? basic : Basic.INT;
  }

  default boolean isDependent() {
    return mentions(type -> type instanceof Unknown || type instanceof Pending);
  }

  /** Whether it, or a type that it is made of, passes a test. */
  default boolean mentions(Predicate<CType> test) {
    for (CType part : parts()) {
      if (part.mentions(test)) {
        return true;
      }
    }
    return test.test(this);
  }

  /** The types that it is made of. */
  default List<CType> parts() {
    if (this instanceof Signature signature) {
      return Stream.concat(Stream.of(signature.result()), signature.parameters().stream()).toList();
    } else if (this instanceof Array array) {
      return List.of(array.element(), array.bound());
    } else if (this instanceof Pointer pointer) {
      return List.of(pointer.to());
    } else if (this instanceof Reference reference) {
      return List.of(reference.to());
    } else if (this instanceof Const qualified) {
      return List.of(qualified.base());
    } else if (this instanceof Atomic atomic) {
      return List.of(atomic.base());
    } else if (this instanceof Spread spread) {
      return List.of(spread.pattern());
    }
    return this instanceof Pending pending
        ? pending.arguments()
        : this instanceof Pack pack ? pack.items() : List.of();
  }
}
