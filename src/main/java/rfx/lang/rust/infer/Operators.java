package rfx.lang.rust.infer;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Goal;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Ty;
import rfx.program.Span;

/** Types operators and assignments. Those on anything but scalars become calls. */
record Operators(Checker checker) {
  private static final Map<String, String> ARITHMETIC =
      Map.of(
          "+", "Add", "-", "Sub", "*", "Mul", "/", "Div", "%", "Rem", "&", "BitAnd", "|", "BitOr",
          "^", "BitXor", "<<", "Shl", ">>", "Shr");
  private static final Map<String, String> COMPARISONS =
      Map.of("==", "eq", "!=", "ne", "<", "lt", "<=", "le", ">", "gt", ">=", "ge");

  /** The scalar behind a reference; anything else as it is. */
  private Typed plain(Typed value) {
    checker.solver.solve();
    return value.type().isReference() && value.type().argument(0).isScalar()
        ? value.target()
        : value;
  }

  Typed unary(Span span, Expr.Unary unary, Ty hint) {
    boolean throughCast =
        unary.operator().equals("*") && unary.operand().form() instanceof Expr.Cast;
    Typed operand =
        checker.check(
            unary.operand(), throughCast ? Ty.pointer(false, hint) : checker.solver.fresh());
    if (unary.operator().equals("*")) {
      checker.known(operand.type());
      Typed target = checker.members.target(operand);
      if (target == null) {
        throw new Unsupported("rfx cannot dereference " + operand.type());
      }
      return new Typed(target.type(), span, target.form());
    }
    operand = plain(operand);
    if (operand.form() instanceof Typed.Literal literal
        && operand.type().isInteger()
        && unary.operator().equals("-")) {
      return new Typed(operand.type(), span, new Typed.Literal(-literal.bits()));
    }
    String trait = unary.operator().equals("-") ? "Neg" : "Not";
    return operand.type().isScalar()
        ? new Typed(operand.type(), span, new Typed.Unary(unary.operator(), operand))
        : overloaded(span, trait, "", List.of(operand.type()), List.of(operand));
  }

  private Typed overloaded(
      Span span, String trait, String suffix, List<Ty> types, List<Typed> operands) {
    String method = trait.toLowerCase(Locale.ROOT) + (suffix.isEmpty() ? "" : "_assign");
    return checker.calls.ofTrait(span, trait + suffix, method, types, operands);
  }

  public Typed binary(Span span, Expr.Binary binary) {
    String operator = binary.operator();
    Ty truth = Ty.of(Primitive.BOOL);
    if (operator.equals("&&") || operator.equals("||")) {
      Typed left = checker.as(binary.left(), truth);
      return new Typed(
          truth, span, new Typed.Binary(operator, left, checker.as(binary.right(), truth)));
    }
    Typed left = checker.check(binary.left());
    if (COMPARISONS.containsKey(operator)) {
      return compare(span, operator, left, checker.check(binary.right()));
    }
    left = plain(left);
    Typed right = checker.check(binary.right());
    Typed scalar = scalarFor(operator, left.type(), right);
    if (scalar != null) {
      return new Typed(left.type(), span, new Typed.Binary(operator, left, scalar));
    }
    return arithmetic(span, operator, "", left.type(), left, right);
  }

  /** The right operand, if the operator is the built-in one; else null. */
  private @Nullable Typed scalarFor(String operator, Ty left, Typed operand) {
    Typed right = plain(operand);
    if (!left.isScalar() || !(right.type().isScalar() || right.type().isOpen())) {
      return left.isScalar() && right.type().is(Primitive.NEVER) ? right.cast(left) : null;
    }
    if (!operator.equals("<<") && !operator.equals(">>")) {
      checker.solver.equate(left, right.type());
    }
    return right;
  }

  private Typed arithmetic(
      Span span, String operator, String suffix, Ty self, Typed left, Typed right) {
    String trait = Objects.requireNonNull(ARITHMETIC.get(operator));
    Ty other = checker.solver.fresh();
    checker.solver.require(Goal.of(checker.crate.trait(trait + suffix), self, other));
    Typed converted = checker.coercions.coerce(right, other);
    return overloaded(span, trait, suffix, List.of(self, other), List.of(left, converted));
  }

  private Typed compare(Span span, String operator, Typed left, Typed right) {
    checker.solver.solve();
    Ty one = left.type();
    Ty other = right.type();
    if (one.isReference() && other.isReference() && !one.argument(0).isOpen()) {
      return compare(span, operator, left.target(), right.target());
    }
    if (one.isScalar() || one.isRawPointer() || (one.isOpen() && other.isScalar())) {
      boolean pointers = one.isRawPointer() && other.isRawPointer();
      boolean alike = pointers && checker.solver.unify(one.argument(0), other.argument(0));
      Typed second = alike ? right : checker.coercions.coerce(right, one);
      return new Typed(Ty.of(Primitive.BOOL), span, new Typed.Binary(operator, left, second));
    }
    String trait = operator.equals("==") || operator.equals("!=") ? "PartialEq" : "PartialOrd";
    String method = Objects.requireNonNull(COMPARISONS.get(operator));
    List<Typed> operands = List.of(left.borrow(false), right.borrow(false));
    return checker.calls.ofTrait(span, trait, method, List.of(one, other), operands);
  }

  Typed assign(Span span, Expr.Assign assign) {
    Typed place = checker.check(assign.place());
    String operator = assign.operator();
    if (!place.isPlace()) {
      throw new Unsupported("rfx cannot assign to this; assign to each part by itself");
    }
    if (operator.isEmpty()) {
      Typed value = checker.as(assign.value(), place.type());
      return new Typed(Ty.unit(), span, new Typed.Assign("", place, value));
    }
    Typed value = checker.check(assign.value());
    Typed scalar = scalarFor(operator, place.type(), value);
    return scalar != null
        ? new Typed(Ty.unit(), span, new Typed.Assign(operator, place, scalar))
        : arithmetic(span, operator, "Assign", place.type(), place.borrow(true), value);
  }
}
