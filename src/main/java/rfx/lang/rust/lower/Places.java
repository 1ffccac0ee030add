package rfx.lang.rust.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Local;
import rfx.lang.rust.infer.Route;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Goal;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Ty;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;

/** Finds, reads and writes places. */
final class Places {
  /** The address of what has no size. */
  static final Operand NOWHERE = Operand.of(Long.BYTES);

  private final Emitter emitter;
  private final FunctionBuilder code;
  private final Layouts layouts;
  final Map<Local, Place> locals = new HashMap<>();
  final Map<Route, Place> captured = new HashMap<>();

  /** The temporaries that live as long as a {@code let}'s variables. */
  final IdentityHashMap<Typed, Place> extended = new IdentityHashMap<>();

  /** What a place is wanted for. */
  enum Access {
    READ,
    BORROW,
    MUTATE
  }

  Places(Emitter emitter, FunctionBuilder code, Layouts layouts) {
    this.emitter = emitter;
    this.code = code;
    this.layouts = layouts;
  }

  /** The place that an expression names, or else a temporary with its value. */
  Place of(Typed expr, Access access) {
    return emitter.at(expr.span(), () -> find(expr, emitter.typeOf(expr), access));
  }

  private Place find(Typed expr, Ty type, Access access) {
    Typed.Form form = expr.form();
    Access addressed = access == Access.READ ? Access.BORROW : access;
    if (form instanceof Typed.Variable variable) {
      Place own = locals.get(variable.local());
      return own != null ? own : outside(type, new Route(variable.local(), List.of()));
    } else if (form instanceof Typed.Static item) {
      return Place.at(type, List.of(emitter.instances.statics.addressOf(item.item(), code)));
    } else if (form instanceof Typed.Field field && field.position() == Typed.WHOLE) {
      Place array = of(field.base(), addressed);
      return Place.at(type, List.of(addressOf(array).get(0), lengthOf(array)));
    } else if (form instanceof Typed.Field field) {
      return field(of(field.base(), access), field.position());
    } else if (form instanceof Typed.Target target) {
      Ty pointer = emitter.typeOf(target.pointer());
      if (pointer.isRawPointer()) {
        emitter.noteUnchecked(expr.span());
      }
      boolean unique = pointer.is("Box") || pointer.is(Primitive.MUTABLE_REFERENCE);
      boolean mutates = unique && access == Access.MUTATE && target.pointer().isPlace();
      return target(of(target.pointer(), mutates ? access : Access.READ));
    } else if (form instanceof Typed.Element element) {
      Place all = of(element.base(), addressed);
      Operand index = emitter.values.scalar(element.index());
      emitter.arithmetic.failIf(
          code.calculate(Operator.AT_LEAST, Scalar.U64, index, lengthOf(all)),
          "the index is out of bounds");
      return element(all, index);
    } else if (form instanceof Typed.Overloaded overloaded) {
      return Place.at(type, overloaded(overloaded, addressed));
    }
    List<Operand> value = emitter.values.of(expr);
    if (access == Access.BORROW
        && new Temporaries(emitter).isConstant(expr)
        && value.stream().allMatch(each -> each.known().isPresent())) {
      return Place.at(type, List.of(emitter.instances.statics.constant(type, value)));
    }
    Place lasting = extended.get(expr);
    if (lasting == null) {
      return emitter.scopes.hold(emitter.scopes.temporaries(), type, value, access != Access.READ);
    }
    fill(lasting, value);
    return lasting;
  }

  private List<Operand> overloaded(Typed.Overloaded place, Access access) {
    Ty base = emitter.typeOf(place.base());
    List<Operand> arguments = new ArrayList<>(addressOf(of(place.base(), access)));
    String trait = place.index() == null ? "Deref" : "Index";
    List<Ty> types = new ArrayList<>(List.of(base));
    if (place.index() != null) {
      arguments.addAll(emitter.values.of(place.index()));
      types.add(emitter.typeOf(place.index()));
    }
    boolean mutable =
        access == Access.MUTATE
            && emitter.instances.solver.mayHold(
                new Goal(emitter.crate.trait(trait + "Mut"), types, Map.of()));
    String name = trait.toLowerCase(Locale.ROOT) + (mutable ? "_mut" : "");
    Ty method =
        emitter.crate.method(mutable ? trait + "Mut" : trait, name, types.toArray(Ty[]::new));
    return emitter.calls.call(method, arguments);
  }

  private Place outside(Ty type, Route route) {
    Place held = captured.get(route);
    return held != null ? held : new Place(type, new Place.Outside(route), null, List.of());
  }

  /** A field, by its index among {@link Layout#parts}. */
  Place field(Place whole, int index) {
    Layout.Part part = layouts.partOf(whole.type(), index);
    if (whole.where() instanceof Place.Outside outside) {
      return outside(part.type(), outside.route().then(index));
    }
    if (whole.where() instanceof Place.Registers registers) {
      List<Operand> own =
          registers.values().subList(part.cell(), part.cell() + layouts.cells(part.type()));
      return whole.part(part.type(), new Place.Registers(own), index);
    }
    List<Operand> pointer = new ArrayList<>(addressOf(whole));
    pointer.set(0, code.offset(pointer.get(0), part.offset()));
    boolean unsized = layouts.tail(part.type()).isUnsized();
    return whole.part(
        part.type(), new Place.Memory(unsized ? pointer : pointer.subList(0, 1)), index);
  }

  /** What the reference, raw pointer or box in a place points to. */
  Place target(Place pointer) {
    Ty type = pointer.type().argument(0);
    if (pointer.where() instanceof Place.Outside outside) {
      return outside(type, outside.route().then(Route.THROUGH));
    }
    return pointer.type().is("Box")
        ? pointer.part(type, new Place.Memory(read(pointer)), Route.THROUGH)
        : Place.at(type, read(pointer));
  }

  Operand lengthOf(Place sequence) {
    return sequence.type().is(Primitive.ARRAY)
        ? Operand.of(Layouts.lengthOf(sequence.type()))
        : addressOf(sequence).get(1);
  }

  Place element(Place sequence, Operand index) {
    Ty type = sequence.type().argument(0);
    return Place.at(
        type, List.of(code.element(addressOf(sequence).get(0), index, layouts.of(type).size())));
  }

  /** A pointer to a place. For registers it points to a copy, which must not be changed. */
  List<Operand> addressOf(Place place) {
    if (place.where() instanceof Place.Memory memory) {
      return memory.pointer();
    }
    Place copy = emitter.scopes.declare(emitter.scopes.temporaries(), place.type(), "", true);
    write(copy, read(place));
    return addressOf(copy);
  }

  /** Gives some code a pointer to a place, or to a copy that ends with the code. */
  List<Operand> lend(Place place, UnaryOperator<List<Operand>> use) {
    Type shape = layouts.of(place.type()).shape();
    if (place.where() instanceof Place.Memory memory) {
      return use.apply(memory.pointer());
    } else if (shape.size() == 0) {
      return use.apply(List.of(NOWHERE));
    }
    Operand copy = code.local("", shape);
    write(Place.at(place.type(), List.of(copy)), registersOf(place));
    List<Operand> result = use.apply(List.of(copy));
    code.release(copy);
    return result;
  }

  private static List<Operand> registersOf(Place place) {
    if (place.where() instanceof Place.Registers registers) {
      return registers.values();
    }
    throw new Unsupported(
        "rfx cannot tell what this closure captures; bind it to a variable first");
  }

  /** A copy of the value in a place. */
  List<Operand> read(Place place) {
    List<Operand> values = new ArrayList<>();
    if (place.where() instanceof Place.Memory memory) {
      for (Layout.Cell cell : layouts.of(place.type()).cells()) {
        values.add(load(memory, cell, cell.optional()));
      }
    } else {
      for (Operand value : registersOf(place)) {
        values.add(emitter.mayChange.contains(value) ? code.copyOf(value) : value);
      }
    }
    return values;
  }

  private Register load(Place.Memory memory, Layout.Cell cell, boolean copying) {
    Operand address = code.offset(memory.pointer().get(0), cell.offset());
    return copying ? code.loadToCopy(address, cell.type()) : code.load(address, cell.type());
  }

  /** The first scalar, such as an enum's tag, to be used at once. */
  Operand peek(Place place) {
    return first(place, false);
  }

  /** The first scalar. If it is only copied, it need not have been initialised. */
  Operand first(Place place, boolean copying) {
    return place.where() instanceof Place.Memory memory
        ? load(memory, layouts.of(place.type()).cells().get(0), copying)
        : registersOf(place).get(0);
  }

  /** Moves or copies the value out of a place. */
  List<Operand> take(Place place) {
    List<Operand> value = read(place);
    emitter.scopes.noteMoved(place);
    return value;
  }

  void write(Place place, List<Operand> value) {
    List<Layout.Cell> cells = layouts.of(place.type()).cells();
    if (cells.size() != value.size()) {
      throw new Unsupported("rfx cannot work out the types here; write them out");
    }
    for (int i = 0; i < cells.size(); i++) {
      if (place.where() instanceof Place.Memory memory) {
        Operand address = code.offset(memory.pointer().get(0), cells.get(i).offset());
        code.store(address, value.get(i), cells.get(i).type());
      } else if (registersOf(place).get(i) instanceof Register register) {
        code.move(register, value.get(i));
      }
    }
  }

  /** Gives an empty place its value. */
  void fill(Place place, List<Operand> value) {
    write(place, value);
    emitter.scopes.noteFilled(place);
  }
}
