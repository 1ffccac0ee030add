package rfx.lang.rust.infer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Ty;
import rfx.program.Knob;
import rfx.program.Span;

/** An expression with its type. Operators are on scalars: all others have become calls. */
public record Typed(Ty type, Span span, Form form) {
  /** The position of the {@link Field} that is all of an array, seen as a slice. */
  public static final int WHOLE = -2;

  /** What kind of expression it is, with its parts. */
  public sealed interface Form {}

  /** A form that names memory, rather than making a value. */
  public sealed interface Location extends Form {}

  public record Literal(long bits) implements Form {}

  public record Text(String value) implements Form {}

  /** One of {@code atomic::Ordering}'s variants. */
  public record Order(Mode mode, @Nullable Knob knob) implements Form {}

  /** A function or a constructor, which its type describes in full. */
  public record Item() implements Form {}

  /** A const item, or a const parameter. */
  public record Constant(Ty item) implements Form {}

  public record Static(Fn item) implements Location {}

  public record Variable(Local local) implements Location {}

  public record Field(Typed base, int position) implements Location {}

  /** What a reference, a raw pointer or a box points to. */
  public record Target(Typed pointer) implements Location {}

  /** An element of an array or a slice. */
  public record Element(Typed base, Typed index) implements Location {}

  /** The place that {@code Deref} gives, or with an index {@code Index}, or their mutable twins. */
  public record Overloaded(Typed base, @Nullable Typed index) implements Location {}

  public record Borrow(boolean mutable, Typed place) implements Form {}

  /** A call of a function or a constructor, given as its type. */
  public record Call(Ty callee, List<Typed> arguments) implements Form {}

  /** A call of a closure or of a function value. */
  public record Invoke(Typed callee, List<Typed> arguments) implements Form {}

  /**
   * A tuple, an array, a struct or a variant.
   *
   * @param parts by position, in the order of evaluation
   */
  public record Construct(
      Adt.@Nullable Variant variant, Map<Integer, Typed> parts, @Nullable Typed rest)
      implements Form {
    static Construct of(Adt.@Nullable Variant variant, List<Typed> parts) {
      Map<Integer, Typed> numbered = new LinkedHashMap<>();
      parts.forEach(part -> numbered.put(numbered.size(), part));
      return new Construct(variant, numbered, null);
    }
  }

  public record Repeat(Typed element) implements Form {}

  public record Unary(String operator, Typed operand) implements Form {}

  public record Binary(String operator, Typed left, Typed right) implements Form {}

  public record Assign(String operator, Typed place, Typed value) implements Form {}

  /** A cast or a coercion. */
  public record Cast(Typed value) implements Form {}

  /**
   * A block.
   *
   * @param exit what a labelled block's {@code break}s name
   * @param value whether the last statement gives its value
   */
  public record Block(@Nullable Exit exit, List<Statement> statements, boolean value)
      implements Form {}

  /** A statement, and the place for a fence before it. */
  public record Statement(Typed code, @Nullable Knob gap) {}

  public record Let(Test test, @Nullable Typed value, @Nullable Typed otherwise) implements Form {}

  public record If(Typed condition, Typed yes, Typed no) implements Form {}

  public record Matches(Test test, Typed value) implements Form {}

  public record Match(Typed value, List<Arm> arms) implements Form {}

  public record Arm(Test test, @Nullable Typed guard, Typed body) {}

  public record Loop(Exit exit, Typed body) implements Form {}

  public record For(Exit exit, Test test, Typed values, Typed body) implements Form {}

  public record Break(Exit exit, Typed value) implements Form {}

  public record Continue(Exit exit) implements Form {}

  public record Return(Typed value) implements Form {}

  public record Lambda(Body body) implements Form {}

  public record Panic(String clause, boolean asserted, List<Typed> shown) implements Form {}

  /** As {@link Expr.Format}, with a reference for each argument. */
  public record Format(boolean prints, List<Typed> arguments, List<Expr.Piece> pieces)
      implements Form {}

  public record Refused(String problem) implements Form {}

  /** The identity of a loop or a labelled block. */
  public static final class Exit {}

  public boolean isPlace() {
    return form instanceof Location;
  }

  Typed with(Ty other, Form outer) {
    return new Typed(other, span, outer);
  }

  Typed borrow(boolean mutable) {
    return with(Ty.reference(mutable, type), new Borrow(mutable, this));
  }

  /** What a reference, a raw pointer or a box points to. */
  Typed target() {
    return with(type.argument(0), new Target(this));
  }

  Typed cast(Ty to) {
    return with(to, new Cast(this));
  }

  static Typed tuple(Span span, List<Typed> parts) {
    return new Typed(
        Ty.tuple(parts.stream().map(Typed::type).toList()), span, Construct.of(null, parts));
  }

  static Typed refusal(Unsupported problem) {
    return new Typed(Ty.of(Primitive.NEVER), problem.span(), new Refused(problem.problem()));
  }
}
