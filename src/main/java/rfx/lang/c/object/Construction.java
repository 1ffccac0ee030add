package rfx.lang.c.object;

import java.util.List;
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
public record Construction(Emitter out, Cleanups cleanups, Conversions conversions) {

  public Binding binding() {
    return new Binding(out, cleanups, conversions, this);
  }

  public Invocation invocation() {
    return new Invocation(out, conversions.dispatch(), conversions, binding());
  }

  public Defaults defaults() {
    return new Defaults(out, cleanups, this);
  }

  /** The prvalue {@code T(a, b)} or {@code T{a, b}}. */
  public Value temporary(CType type, Node initialiser, Scope scope) {
    Item whole = new Item(initialiser, scope);
    if (initialiser.is("argument_list") && !type.isClass()) {
      List<Item> items = whole.items();
      return items.isEmpty()
          ? Value.constant(type.plain(), 0)
          : binding().cast(conversions.valueOf(items.get(0)), type, false);
    }
    if (type.isScalar() && !(type instanceof CType.Reference)) {
      return conversions.to(conversions.valueOf(whole), type);
    }
    Value object = cleanups.temporary(type.withoutConst());
    initialise(object.operand(), type, initialiser, scope);
    return object;
  }

  /** The initialiser is an argument list, braces or an expression; or null for none. */
  public void initialise(Operand address, CType type, @Nullable Node initialiser, Scope scope) {
    if (initialiser == null) {
      defaults().byDefault(address, type, false);
    } else if (initialiser.is("argument_list")) {
      fromArguments(address, type, binding().evaluate(new Item(initialiser, scope).items()));
    } else {
      from(
          address,
          type,
          out.from(out.code.span(), () -> conversions.valueOf(new Item(initialiser, scope))),
          false);
    }
  }

  public void fromArguments(Operand address, CType type, Arguments arguments) {
    if (arguments.size() == 0) {
      defaults().byDefault(address, type, true);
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
      Value referred = binding().bind(value, reference);
      cleanups.tie(referred, address);
      out.code.store(address, referred.operand(), Scalar.POINTER);
    } else if (type.isAtomic()) {
      conversions
          .atomics()
          .store(Value.at(type, address), binding().toWord(value, type), Operand.Order.PLAIN);
    } else if (type.isScalar()) {
      Value scalar = direct ? binding().cast(value, type, false) : conversions.to(value, type);
      out.code.store(address, scalar.operand(), type.scalar());
    } else if (braces != null) {
      new Aggregates(this).initialise(address, type, braces);
    } else if (type.plain() instanceof CType.Array array) {
      fromArray(address, array, value);
    } else if (type.plain() instanceof ClassType owner) {
      fromValue(address, owner, value.type().isAtomic() ? conversions.load(value) : value, direct);
    } else {
      throw out.illFormed("an object cannot be of type " + type);
    }
  }

  private void fromArray(Operand address, CType.Array type, Value source) {
    if (!(source.type().plain() instanceof CType.Array given)
        || given.element().size() != type.element().size()) {
      throw out.error("an array needs braces");
    }
    int copied = Math.min(type.length(), given.length());
    CType element = type.element();
    int step = element.size();
    if (Triviality.copies(element)) {
      out.code.copy(address, source.operand(), new CType.Array(element, copied).shape());
    } else {
      defaults()
          .forEach(
              0,
              copied,
              index ->
                  from(
                      out.code.element(address, index, step),
                      element,
                      Value.at(
                              element.constIf(source.type().isConst()),
                              out.code.element(source.operand(), index, step))
                          .expiringIf(!source.isLvalue()),
                      true));
    }
    defaults()
        .forEach(
            copied,
            type.length(),
            index -> defaults().byDefault(out.code.element(address, index, step), element, true));
  }

  private void fromValue(Operand address, ClassType type, Value value, boolean direct) {
    if (value.ownClass() == type && cleanups.adopt(value, address)) {
      return;
    }
    boolean related = Ranks.isRelated(value.type(), type);
    if (related && Triviality.copies(type)) {
      noteCopy(type);
      out.code.copy(address, new Parts(out).asBase(value, type).operand(), type.shape());
      return;
    }
    Arguments arguments = binding().given(List.of(value));
    Instance converting = related || direct ? null : Overloads.converting(type, value);
    Instance conversion = related ? null : Ranks.conversion(value, type, direct);
    // Where both could do it, the one that needs no const suits better.
    if (converting != null && (conversion == null || conversion.routine.isConst())) {
      invocation().invoke(converting, Value.at(type, address), arguments);
    } else if (conversion != null) {
      fromValue(
          address,
          type,
          invocation().invoke(conversion, value, binding().given(List.of())),
          direct);
    } else {
      construct(address, type, arguments);
    }
  }

  void construct(Operand address, ClassType type, Arguments arguments) {
    if (Aggregates.isAggregate(type)
        && !(arguments.size() == 1
            && (arguments.get(0).braces() != null
                || Ranks.isRelated(arguments.get(0).type(), type)))) {
      new Aggregates(this).fromValues(address, type, arguments.values());
    } else {
      invocation()
          .invoke(
              invocation().choose(type.own(Routine.CONSTRUCTOR), List.of(), null, arguments),
              Value.at(type, address),
              arguments);
    }
  }

  /** POSIX does not say what a copy of a lock does. */
  public void noteCopy(ClassType type) {
    if (type.isLibrary() && type.name().matches("pthread_(?!attr).*_t|(sem|mtx|cnd)_t")) {
      out.notice(
          "Line %d copies a "
              + type
              + ". To use the copy is undefined; rfx takes it for another one.");
    }
    for (ClassType.Member member : type.members()) {
      if (member.type() instanceof ClassType inner && !type.isLibrary()) {
        noteCopy(inner);
      }
    }
  }
}
