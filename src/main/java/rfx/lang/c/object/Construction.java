package rfx.lang.c.object;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Scope;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Overloads;
import rfx.lang.c.value.Ranks;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Scalar;

/** Initialises objects. */
public record Construction(Emitter out) {
  /** The prvalue {@code T(a, b)} or {@code T{a, b}}. */
  public Value temporary(CType type, Item initialiser) {
    if (initialiser.node().is("argument_list") && !type.isClass()) {
      List<Item> items = initialiser.items();
      return items.isEmpty()
          ? Value.constant(type.plain(), 0)
          : out.binding.cast(out.value(items.get(0)), type, false);
    }
    if (type.isByValue()) {
      return out.conversions.to(out.value(initialiser), type);
    }
    Value object = out.cleanups.temporary(type.withoutConst());
    initialise(object.operand(), type, initialiser.node(), initialiser.scope());
    return object;
  }

  /** A new temporary with a value. */
  public Value temporary(CType type, Value value, boolean direct) {
    Value object = out.cleanups.temporary(type.withoutConst());
    from(object.operand(), type, value, direct);
    return object;
  }

  /** The initialiser is an argument list, braces or an expression; or null for none. */
  public void initialise(Operand address, CType type, @Nullable Node initialiser, Scope scope) {
    if (initialiser == null) {
      out.defaults.byDefault(address, type, false);
    } else if (initialiser.is("argument_list")) {
      fromArguments(address, type, out.evaluate(new Item(initialiser, scope).items()));
    } else {
      Value value = out.from(out.code.span(), () -> out.value(new Item(initialiser, scope)));
      from(address, type, value, false);
    }
  }

  void fromArguments(Operand address, CType type, Arguments arguments) {
    if (arguments.size() == 0) {
      out.defaults.byDefault(address, type, true);
    } else if (arguments.size() == 1 && (!type.isClass() || arguments.get(0).braces() == null)) {
      from(address, type, arguments.get(0), true);
    } else if (type.withoutConst() instanceof ClassType owner) {
      construct(address, owner, arguments);
    } else {
      throw out.illFormed(type + " takes one value");
    }
  }

  /** A direct initialisation may use explicit constructors and conversions. */
  public void from(Operand address, CType type, Value value, boolean direct) {
    Item braces = value.braces();
    if (type instanceof CType.Reference reference) {
      Value referred = out.binding.bind(value, reference);
      out.cleanups.tie(referred, address);
      out.code.store(address, referred.operand(), Scalar.POINTER);
    } else if (type.isAtomic()) {
      out.code.store(address, out.atomics.toWord(value, type), AtomicObjects.wordOf(type));
    } else if (type.isScalar()) {
      Value scalar =
          direct ? out.binding.cast(value, type, false) : out.conversions.to(value, type);
      out.code.store(address, scalar.operand(), type.scalar());
    } else if (braces != null) {
      new Aggregates(out).initialise(address, type, braces);
    } else if (type.plain() instanceof CType.Array array) {
      fromArray(address, array, value);
    } else if (type.plain() instanceof ClassType owner) {
      fromValue(address, owner, out.atomics.unwrapped(value), direct);
    } else {
      throw out.illFormed("an object cannot be of type " + type);
    }
  }

  private void fromArray(Operand address, CType.Array type, Value source) {
    CType element = type.element();
    if (!(source.type().plain() instanceof CType.Array given)
        || given.element().size() != element.size()) {
      throw out.error("an array needs braces");
    }
    int copied = Math.min(type.length(), given.length());
    if (Triviality.copies(element)) {
      out.code.copy(address, source.operand(), new CType.Array(element, copied).shape());
    } else {
      Consumer<Operand> one =
          index -> {
            Operand place = out.code.element(address, index, element.size());
            from(place, element, out.parts.element(source, index), true);
          };
      out.forEach(0, copied, one);
    }
    out.defaults.elements(address, element, copied, type.length(), true);
  }

  private void fromValue(Operand address, ClassType type, Value value, boolean direct) {
    if (value.ownClass() == type && out.cleanups.adopt(value, address)) {
      return;
    }
    boolean related = Ranks.isRelated(value.type(), type);
    if (related && Triviality.copies(type)) {
      copy(address, out.parts.asBase(value, type).operand(), type);
      return;
    }
    Instance converting = related || direct ? null : Overloads.converting(type, value);
    Instance conversion = related ? null : Ranks.conversion(value, type, direct);
    // Where both could do it, the one that needs no const suits better.
    if (converting != null && (conversion == null || conversion.routine.isConst())) {
      out.invocation.invoke(converting, Value.at(type, address), out.given(List.of(value)));
    } else if (conversion != null) {
      fromValue(
          address, type, out.invocation.invoke(conversion, value, out.given(List.of())), direct);
    } else {
      construct(address, type, out.given(List.of(value)));
    }
  }

  void construct(Operand address, ClassType type, Arguments arguments) {
    List<Value> values = arguments.values();
    boolean copies =
        values.size() == 1
            && (values.get(0).braces() != null || Ranks.isRelated(values.get(0).type(), type));
    if (!Aggregates.isAggregate(type) || copies) {
      Instance chosen =
          out.invocation.choose(type.own(Routine.CONSTRUCTOR), List.of(), null, arguments);
      out.invocation.invoke(chosen, Value.at(type, address), arguments);
      return;
    }
    // C++20 lets an aggregate take its members in round brackets.
    if (values.size() > type.members().size()) {
      throw out.illFormed(type + " has no constructor for " + values.size() + " arguments");
    }
    out.defaults.members(
        address,
        type,
        true,
        member -> {
          int index = type.members().indexOf(member);
          return index >= values.size()
              ? null
              : place -> from(place, member.type(), values.get(index), false);
        });
    out.cleanups.passOn(address, null);
  }

  /** Copies an object of a trivial class. */
  public void copy(Operand to, Operand from, ClassType type) {
    noteCopy(type);
    out.code.copy(to, from, type.shape());
  }

  /** POSIX does not say what a copy of a lock does. */
  private void noteCopy(CType type) {
    if (type instanceof ClassType owner && !owner.isLibrary()) {
      type.members().forEach(member -> noteCopy(member.type()));
    } else if (type instanceof ClassType owner
        && owner.name().matches("pthread_(?!attr).*_t|(sem|mtx|cnd)_t")) {
      out.notice(
          "Line %d copies a "
              + type
              + ". To use the copy is undefined; rfx takes it for another one.");
    }
  }
}
