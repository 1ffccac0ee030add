package rfx.lang.rust.ast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.program.Span;

/** An expression. Ranges, {@code while}, {@code ?} and macros are written with the other forms. */
public record Expr(Span span, Form form) {
  /** What kind of expression it is, with its parts. */
  public sealed interface Form {}

  /**
   * A number, a character or a truth value.
   *
   * @param type a primitive's name; else {@link #INTEGER} or {@link #FLOAT}
   * @param bits a float's are those of a double
   */
  public record Literal(String type, long bits) implements Form {
    public static final String INTEGER = "{integer}";
    public static final String FLOAT = "{float}";
  }

  public record Text(String value) implements Form {}

  /**
   * A variable, a constant or a function.
   *
   * @param mark the macro expansion that wrote it, or 0
   * @param editable whether a fix may change its text
   */
  public record Name(Path path, int mark, boolean editable) implements Form {}

  public record Call(Expr callee, List<Expr> arguments) implements Form {}

  public record MethodCall(Expr receiver, Path.Segment method, List<Expr> arguments)
      implements Form {}

  public record Field(Expr base, String name) implements Form {}

  public record Index(Expr base, Expr index) implements Form {}

  public record Unary(String operator, Expr operand) implements Form {}

  public record Borrow(boolean raw, boolean mutable, Expr place) implements Form {}

  public record Binary(String operator, Expr left, Expr right) implements Form {}

  /** An assignment. The operator of {@code +=} is {@code +}, and that of {@code =} is empty. */
  public record Assign(String operator, Expr place, Expr value) implements Form {}

  public record Cast(Expr value, TypeExpr type) implements Form {}

  public record Tuple(List<Expr> parts) implements Form {}

  public record Array(List<Expr> elements) implements Form {}

  public record Repeat(Expr element, Expr length) implements Form {}

  /** A struct or a variant, with its fields in the order written. */
  public record Struct(Path path, Map<String, Expr> fields, @Nullable Expr rest) implements Form {}

  public record Block(Identifier label, List<Item> items, List<Statement> statements)
      implements Form {}

  public record If(Expr condition, Expr yes, @Nullable Expr no) implements Form {}

  /** The {@code let} in a condition. */
  public record Matches(Pattern pattern, Expr value) implements Form {}

  public record Match(Expr value, List<Arm> arms) implements Form {}

  public record Loop(Identifier label, Expr body) implements Form {}

  public record For(Identifier label, Pattern pattern, Expr values, Expr body) implements Form {}

  public record Break(Identifier label, @Nullable Expr value) implements Form {}

  public record Continue(Identifier label) implements Form {}

  public record Return(@Nullable Expr value) implements Form {}

  public record Lambda(boolean moves, List<Input> parameters, TypeExpr result, Expr body)
      implements Form {}

  /** A panic, which first evaluates what its message would show. */
  public record Panic(String clause, boolean asserted, List<Expr> shown) implements Form {}

  /**
   * Formatted text: printed, or else the value as a {@code String}.
   *
   * @param pieces what to write, in order
   */
  public record Format(boolean prints, List<Expr> arguments, List<Piece> pieces) implements Form {}

  public record Refused(String problem) implements Form {}

  public record Arm(Pattern pattern, @Nullable Expr guard, Expr body) {}

  /** A parameter. */
  public record Input(Pattern pattern, TypeExpr type) {}

  /**
   * Some text, and then perhaps an argument.
   *
   * @param argument an index, or NONE; likewise width and precision, which are arguments too
   * @param trait as in {@code Display}
   * @param flags any of {@code <^>+#0}
   */
  public record Piece(
      String text, int argument, String trait, int fill, String flags, int width, int precision) {}

  /**
   * A statement, or the expression that ends a block.
   *
   * @param editable whether a fix may put a fence before it
   */
  public record Statement(Expr expr, boolean semicolon, boolean editable) {}

  /** A {@code let} statement. */
  public record Let(Pattern pattern, TypeExpr type, @Nullable Expr value, @Nullable Expr otherwise)
      implements Form {}

  /** Another expression at this one's place. */
  public Expr with(Form other) {
    return new Expr(span, other);
  }

  public static Expr refusal(Unsupported problem) {
    return new Expr(problem.span(), new Refused(problem.problem()));
  }

  /** The name of a variable, or the path of something in the library. */
  public static Expr name(Span span, String... names) {
    return new Expr(span, new Name(Path.of(names), 0, false));
  }

  public static Expr call(Span span, String path, Expr... arguments) {
    return new Expr(span, new Call(name(span, path.split("::", -1)), List.of(arguments)));
  }

  public static Expr unit(Span span) {
    return new Expr(span, new Tuple(List.of()));
  }

  /** A block of statements, the last of which gives its value. */
  public static Expr block(Span span, List<Expr> steps) {
    List<Statement> statements = new ArrayList<>();
    for (Expr step : steps) {
      statements.add(new Statement(step, statements.size() < steps.size() - 1, false));
    }
    return new Expr(span, new Block(Identifier.NONE, List.of(), statements));
  }
}
