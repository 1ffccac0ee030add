package rfx.lang.rust.lower;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Ty;
import rfx.program.Knob;
import rfx.program.Operand;
import rfx.program.build.FunctionBuilder;

/** Lowers expressions to their scalars. */
record Values(Emitter emitter, FunctionBuilder code, Layouts layouts) {

  List<Operand> of(Typed expr) {
    if (expr.isPlace()) {
      return emitter.at(
          expr.span(), () -> emitter.places.take(emitter.places.of(expr, Places.Access.READ)));
    }
    if (expr.form() instanceof Typed.Block block) {
      return emitter.flow.block(expr, block);
    }
    return emitter.at(expr.span(), () -> compute(expr, expr.form()));
  }

  Operand scalar(Typed expr) {
    List<Operand> value = of(expr);
    return value.isEmpty() ? Operand.of(0) : value.get(0);
  }

  /** A value whose temporaries end as soon as it is known. */
  List<Operand> alone(Typed expr) {
    return emitter.scopes.inside(true, () -> of(expr));
  }

  Operand condition(Typed expr) {
    return emitter.scopes.inside(true, () -> scalar(expr));
  }

  /** Something of the right size, for code that is never reached. */
  List<Operand> zeros(Ty type) {
    return Collections.nCopies(layouts.cells(type), Operand.of(0));
  }

  private List<Operand> compute(Typed expr, Typed.Form form) {
    Ty type = emitter.typeOf(expr);
    if (form instanceof Typed.Literal literal) {
      return List.of(Operand.of(Layouts.scalarOf(type).wrap(literal.bits())));
    } else if (form instanceof Typed.Text text) {
      return text(text.value());
    } else if (form instanceof Typed.Order order) {
      Knob knob = order.knob();
      return List.of(
          knob == null ? Operand.Order.of(order.mode()) : emitter.instances.program.order(knob));
    } else if (form instanceof Typed.Item) {
      return List.of();
    } else if (form instanceof Typed.Constant constant) {
      return emitter.instances.statics.valueOf(emitter.concrete(constant.item()), code);
    } else if (form instanceof Typed.Borrow borrow) {
      return borrow(borrow);
    } else if (form instanceof Typed.Call call) {
      return emitter.calls.call(call);
    } else if (form instanceof Typed.Invoke call) {
      return emitter.calls.invoke(call);
    } else if (form instanceof Typed.Construct construct) {
      return construct(type, construct);
    } else if (form instanceof Typed.Repeat repeat) {
      List<Operand> element = of(repeat.element());
      if (Layouts.lengthOf(type) == 0 && !(repeat.element().form() instanceof Typed.Constant)) {
        emitter.scopes.dropWhatIsLeft(Place.of(type.argument(0), element));
      }
      return IntStream.range(0, layouts.cells(type))
          .mapToObj(cell -> element.get(cell % element.size()))
          .toList();
    } else if (form instanceof Typed.Unary unary) {
      return List.of(emitter.arithmetic.unary(unary.operator(), type, scalar(unary.operand())));
    } else if (form instanceof Typed.Binary binary) {
      return List.of(emitter.arithmetic.binary(binary));
    } else if (form instanceof Typed.Assign assign) {
      assign(assign);
      return List.of();
    } else if (form instanceof Typed.Cast cast) {
      return cast(emitter.typeOf(cast.value()), type, of(cast.value()));
    } else if (form instanceof Typed.Lambda lambda) {
      return lambda.body().captures().stream().flatMap(each -> of(each.taken()).stream()).toList();
    } else if (form instanceof Typed.Format format) {
      return new Formatting(emitter).lower(format);
    }
    return emitter.flow.lower(type, form);
  }

  List<Operand> text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return List.of(emitter.instances.program.string(bytes), Operand.of(bytes.length));
  }

  /** Evaluates several values. Those that are ready are dropped if a later one jumps away. */
  List<List<Operand>> all(Collection<Typed> exprs) {
    List<List<Operand>> values = new ArrayList<>();
    List<Place> held = new ArrayList<>();
    for (Typed expr : exprs) {
      List<Operand> value = of(expr);
      values.add(value);
      Ty type = emitter.typeOf(expr);
      if (values.size() < exprs.size() && layouts.needsDrop(type)) {
        held.add(emitter.scopes.hold(emitter.scopes.temporaries(), type, value, false));
      }
    }
    held.forEach(emitter.scopes::noteMoved);
    return values;
  }

  private List<Operand> borrow(Typed.Borrow borrow) {
    Typed place = borrow.place();
    if (borrow.mutable() && place.form() instanceof Typed.Static) {
      emitter.noteUnchecked(place.span());
    }

    return emitter.places.addressOf(
        emitter.places.of(place, borrow.mutable() ? Places.Access.MUTATE : Places.Access.BORROW));
  }

  private List<Operand> construct(Ty type, Typed.Construct construct) {
    List<List<Operand>> given = all(construct.parts().values());
    if (type.is(Primitive.ARRAY)) {
      layouts.of(type);
      return given.stream().flatMap(List::stream).toList();
    }
    Map<Integer, List<Operand>> parts = new TreeMap<>();
    construct.parts().keySet().forEach(at -> parts.put(at, given.get(parts.size())));
    if (construct.rest() != null) {
      Place rest = emitter.places.of(construct.rest(), Places.Access.READ);
      for (int at = 0; at < layouts.of(type).parts().size(); at++) {
        parts.computeIfAbsent(at, key -> emitter.places.take(emitter.places.field(rest, key)));
      }
    }
    return assemble(
        type, construct.variant(), parts.values().stream().flatMap(List::stream).toList());
  }

  /** A struct, a tuple or a variant, from the scalars of its own fields. */
  List<Operand> assemble(Ty type, Adt.@Nullable Variant variant, List<Operand> fields) {
    if (variant == null || !variant.owner().isEnum()) {
      return fields;
    }
    List<Operand> value = new ArrayList<>(zeros(type));
    value.set(0, Operand.of(variant.discriminant()));
    for (int i = 0; i < fields.size(); i++) {
      value.set(layouts.of(type).parts().get(Layout.indexOf(variant, 0)).cell() + i, fields.get(i));
    }
    return value;
  }

  private void assign(Typed.Assign assign) {
    List<Operand> value = of(assign.value());
    Place place = emitter.places.of(assign.place(), Places.Access.MUTATE);
    if (!assign.operator().isEmpty()) {
      Operand old = emitter.places.peek(place);
      value = List.of(emitter.arithmetic.apply(assign.operator(), place.type(), old, value.get(0)));
    }
    emitter.scopes.dropWhatIsLeft(place);
    emitter.places.fill(place, value);
  }

  private List<Operand> cast(Ty from, Ty to, List<Operand> value) {
    if (from.is(Primitive.NEVER)) {
      return zeros(to);
    }
    if (from.head() instanceof Head.Callable) {
      return List.of(emitter.calls.pointerTo(from));
    }
    if (to.isScalar() || from.isScalar()) {
      if (value.size() != 1) {
        throw new Unsupported("rfx cannot cast " + from + " to " + to);
      }
      return List.of(code.convert(Layouts.scalarOf(to), value.get(0), Layouts.scalarOf(from)));
    }
    int cells = layouts.cells(to);
    if (cells <= value.size()) {
      return value.subList(0, cells);
    }
    Ty known = from.argument(0);
    Ty forgotten = to.argument(0);
    while (!forgotten.isUnsized()) {
      known = known.argument(0);
      forgotten = forgotten.argument(0);
    }
    long extra =
        forgotten.is(Primitive.SLICE) ? Layouts.lengthOf(known) : emitter.instances.numberOf(known);
    return List.of(value.get(0), Operand.of(extra));
  }
}
