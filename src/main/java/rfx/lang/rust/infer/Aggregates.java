package rfx.lang.rust.infer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Solver;
import rfx.lang.rust.types.Ty;
import rfx.program.Span;

/** Types the expressions that build tuples, arrays and structs. */
record Aggregates(Checker checker, Solver solver) {

  /** It hands an expression of another kind on to {@link Control}. */
  Typed check(Span span, Expr.Form form, Ty hint) {
    boolean sequence = hint.is(Primitive.ARRAY) || hint.is(Primitive.SLICE);
    Ty elementHint = sequence ? hint.argument(0) : solver.fresh();
    if (form instanceof Expr.Tuple tuple) {
      return tuple(span, tuple.parts(), hint);
    } else if (form instanceof Expr.Array array) {
      Coercions.Join element = checker.coercions.join(elementHint);
      List<Typed> parts = array.elements().stream().map(element::add).toList();
      Ty type = parts.isEmpty() ? solver.fresh() : element.type();
      return new Typed(Ty.array(type, parts.size()), span, Typed.Construct.of(null, parts));
    } else if (form instanceof Expr.Repeat repeat) {
      Typed element = checker.coercions.towards(repeat.element(), elementHint);
      Ty type = Ty.of(Primitive.ARRAY, element.type(), checker.reader().count(repeat.length()));
      return new Typed(type, span, new Typed.Repeat(element));
    }
    return form instanceof Expr.Struct struct
        ? struct(span, struct, hint)
        : checker.control.check(span, form, hint);
  }

  private Typed tuple(Span span, List<Expr> parts, Ty hint) {
    boolean fits = hint.is(Primitive.TUPLE) && hint.arguments().size() == parts.size();
    List<Typed> typed = new ArrayList<>();
    for (Expr part : parts) {
      typed.add(
          checker.coercions.towards(part, fits ? hint.argument(typed.size()) : solver.fresh()));
    }
    return Typed.tuple(span, typed);
  }

  private Typed struct(Span span, Expr.Struct struct, Ty hint) {
    Ty constructor = checker.names.constructor(struct.path());
    Adt.Variant variant = (Adt.Variant) constructor.head();
    Ty type = Ty.of(variant.owner(), constructor.arguments());
    solver.require(variant.context(), type.arguments());
    List<Ty> formal = variant.fieldsIn(type).stream().map(solver::normalise).toList();
    List<Ty> hints = checker.calls.hints(new Head.Signature(formal, type), hint);
    Map<Integer, Typed> parts = new LinkedHashMap<>();
    for (Map.Entry<String, Expr> field : struct.fields().entrySet()) {
      int at = Members.positionOf(variant, field.getKey());
      Typed part = checker.coercions.towards(field.getValue(), hints.get(at));
      parts.put(at, checker.coercions.coerce(part, formal.get(at)));
    }
    if (struct.rest() == null && parts.size() != formal.size()) {
      throw new Unsupported("this leaves out a field of " + variant + "; give them all");
    }
    Typed rest = struct.rest() == null ? null : checker.as(struct.rest(), type);
    return new Typed(type, span, new Typed.Construct(variant, parts, rest));
  }
}
