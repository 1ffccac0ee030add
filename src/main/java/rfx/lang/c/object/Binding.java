package rfx.lang.c.object;

import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.value.Ranks;
import rfx.lang.c.value.Value;
import rfx.program.Operand;

/** The conversions that may make an object: binding a reference, passing an argument, casting. */
public record Binding(Emitter out) {

  /** What a reference refers to, which may be a new temporary. */
  public Value bind(Value value, CType.Reference reference) {
    CType to = reference.to();
    if (value.braces() == null && value.isInMemory() && Ranks.isRelated(value.type(), to)) {
      return to.plain() instanceof ClassType base && !to.isAtomic()
          ? out.parts.asBase(value, base)
          : value;
    }
    Instance conversion = Ranks.conversion(value, reference, false);
    if (conversion != null && conversion.result() instanceof CType.Reference) {
      return bind(out.conversions.apply(conversion, value), reference);
    }
    Item braces = value.braces();
    if (braces != null && braces.node().children().size() == 1) {
      Item only = braces.child(0);
      if (!only.node().is("initializer_pair", "parameter_pack_expansion")
          && Ranks.isRelated(Value.like(only).type(), to)) {
        return bind(out.value(only), reference);
      }
    }
    if (!reference.rvalue() && !to.isConst()) {
      throw out.conversions.mismatch(value, reference);
    }
    return out.construction.temporary(to, value, false);
  }

  /** What a call passes for a parameter: an object of a class goes by the address of its copy. */
  public Operand pass(Value value, CType parameter) {
    if (parameter instanceof CType.Reference reference) {
      return bind(value, reference).operand();
    }
    if (!(parameter.plain() instanceof ClassType type)) {
      return out.conversions.to(value, parameter).operand();
    }
    boolean isFresh = value.kind() == Value.Kind.PRVALUE && value.ownClass() == type;
    return (isFresh ? value : out.construction.temporary(type, value, false)).operand();
  }

  /** An explicit conversion. One that only reinterprets leaves an address as it is. */
  public Value cast(Value value, CType type, boolean reinterprets) {
    if (type.isVoid()) {
      return Value.VOID;
    } else if (type instanceof CType.Reference reference) {
      return castReference(value, reference, reinterprets);
    } else if (type.plain() instanceof ClassType wanted) {
      return out.construction.temporary(wanted, value, true);
    }
    if (value.type().decayed() instanceof CType.Pointer from) {
      if (!from.to().isVoid() && type.isArithmetic() && type.plain() != Basic.BOOL) {
        out.notice(
            "Line %d takes an address as a number. rfx aligns every object more than C promises, and uses no address twice.");
      } else if (reinterprets && type.plain() instanceof CType.Pointer to) {
        out.unit.unchecked().converts(from.to(), to.to(), out);
      }
    }
    return reinterprets
        ? Value.of(type.plain(), out.conversions.numeric(out.conversions.scalar(value), type))
        : out.conversions.convert(value, type.plain(), true);
  }

  private Value castReference(Value value, CType.Reference type, boolean reinterprets) {
    CType to = type.to();
    boolean isRelated = Ranks.isRelated(value.type(), to) || Ranks.isRelated(to, value.type());
    boolean cannotConvert = !to.isConst() && !type.rvalue() && value.ownClass() == null;
    if (!value.isInMemory() || !(reinterprets || isRelated || cannotConvert)) {
      Value referred = bind(value, type);
      return Value.ofDeclared(type, referred.operand()).within(referred.temporary());
    }
    out.unit.unchecked().converts(value.type(), to, out);
    Operand address =
        reinterprets
            ? value.operand()
            : out.conversions.adjusted(value.operand(), value.type(), to);
    return Value.ofDeclared(type, address).within(value.temporary());
  }
}
