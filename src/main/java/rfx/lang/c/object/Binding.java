package rfx.lang.c.object;

import java.util.List;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.value.Ranks;
import rfx.lang.c.value.Value;
import rfx.program.Operand;

/** The conversions that may make an object: binding a reference, passing an argument, casting. */
public record Binding(
    Emitter out, Cleanups cleanups, Conversions conversions, Construction construction) {

  /** Operands that have been evaluated. */
  public Arguments given(List<Value> values) {
    return new Arguments(this, values);
  }

  public Arguments evaluate(List<Item> items) {
    return new Arguments(this, List.of()).evaluating(items);
  }

  /** What a reference refers to, which may be a new temporary. */
  public Value bind(Value value, CType.Reference reference) {
    CType to = reference.to();
    if (value.braces() == null && value.isInMemory() && Ranks.isRelated(value.type(), to)) {
      return to.plain() instanceof ClassType base && !to.isAtomic()
          ? new Parts(out).asBase(value, base)
          : value;
    }
    Instance conversion = Ranks.conversion(value, reference, false);
    if (conversion != null && conversion.result() instanceof CType.Reference) {
      return bind(conversions.apply(conversion, value), reference);
    }
    Item braces = value.braces();
    if (braces != null && braces.node().children().size() == 1) {
      Item only = braces.child(0);
      if (!only.node().is("initializer_pair", "parameter_pack_expansion")
          && Ranks.isRelated(Value.like(only).type(), to)) {
        return bind(conversions.valueOf(only), reference);
      }
    }
    if (!reference.rvalue() && !to.isConst()) {
      throw conversions.mismatch(value, reference);
    }
    Value temporary = cleanups.temporary(to.withoutConst());
    construction.from(temporary.operand(), to, value, false);
    return temporary;
  }

  /** What a call passes for a parameter: an object of a class goes by the address of its copy. */
  public Operand pass(Value value, CType parameter) {
    if (parameter instanceof CType.Reference reference) {
      return bind(value, reference).operand();
    }
    if (!(parameter.plain() instanceof ClassType type)) {
      return conversions.to(value, parameter).operand();
    }
    if (value.kind() == Value.Kind.PRVALUE && value.ownClass() == type) {
      return value.operand();
    }
    Value copy = cleanups.temporary(type);
    construction.from(copy.operand(), type, value, false);
    return copy.operand();
  }

  /** An explicit conversion. One that only reinterprets leaves an address as it is. */
  public Value cast(Value value, CType type, boolean reinterprets) {
    if (type.isVoid()) {
      return Value.VOID;
    }
    if (type instanceof CType.Reference reference) {
      CType to = reference.to();
      boolean inPlace =
          value.isInMemory()
              && (reinterprets
                  || Ranks.isRelated(value.type(), to)
                  || Ranks.isRelated(to, value.type())
                  || (!to.isConst() && !reference.rvalue() && value.ownClass() == null));
      if (inPlace) {
        out.unit.unchecked().converts(value.type(), to, out);
      }
      Value referred = inPlace ? value : bind(value, reference);
      return Value.ofDeclared(
              type,
              reinterprets || !inPlace
                  ? referred.operand()
                  : conversions.adjusted(value.operand(), value.type(), to))
          .within(referred.temporary());
    }
    if (type.plain() instanceof ClassType wanted) {
      Value result = cleanups.temporary(wanted);
      construction.from(result.operand(), wanted, value, true);
      return result;
    }
    if (value.type().decayed() instanceof CType.Pointer address
        && !address.to().isVoid()
        && type.isArithmetic()
        && type.plain() != CType.Basic.BOOL) {
      out.notice(
          "Line %d takes an address as a number. rfx aligns every object more than C promises, and uses no address twice.");
    }
    if (reinterprets
        && value.type().decayed() instanceof CType.Pointer from
        && type.plain() instanceof CType.Pointer to) {
      out.unit.unchecked().converts(from.to(), to.to(), out);
    }
    return reinterprets
        ? Value.of(type.plain(), conversions.numeric(conversions.scalar(value), type))
        : conversions.convert(value, type.plain(), true);
  }

  /** What an atomic object of a type holds for a value. */
  public Operand toWord(Value value, CType type) {
    if (!(type.plain() instanceof ClassType struct)) {
      return conversions.to(value, type).operand();
    }
    Value object =
        bind(
            value.type().isAtomic() ? conversions.load(value) : value,
            new CType.Reference(struct.constIf(true), false));
    return conversions.atomics().pack(object.operand(), struct);
  }
}
