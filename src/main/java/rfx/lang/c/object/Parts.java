package rfx.lang.c.object;

import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.value.Value;
import rfx.program.Operand;
import rfx.program.Scalar;

/** Finds the members, bases and elements of objects. */
public record Parts(Emitter out) {
  /** A member of an object of the very class that has it. */
  public Value part(Value object, Member member) {
    Operand address = out.code.offset(object.operand(), member.offset());
    return member.type() instanceof CType.Reference reference
        ? Value.at(reference.to(), out.code.load(address, Scalar.POINTER))
        : inside(object, member.type(), address, member.isMutable());
  }

  public Value field(Value object, Symbol.Field field) {
    return part(asBase(object, field.owner()), field.member());
  }

  public Value asBase(Value object, ClassType base) {
    ClassType owner = object.ownClass();
    if (owner == null || !owner.derivesFrom(base)) {
      throw out.illFormed(object.type() + " is no " + base);
    }
    return owner == base
        ? object
        : inside(object, base, out.code.offset(object.operand(), owner.offsetOf(base)), false);
  }

  public Value element(Value array, Operand index) {
    CType element = ((CType.Array) array.type().plain()).element();
    return inside(array, element, out.code.element(array.operand(), index, element.size()), false);
  }

  private static Value inside(Value whole, CType type, Operand address, boolean isMutable) {
    return Value.at(type.constIf(whole.type().isConst() && !isMutable), address)
        .expiringIf(!whole.isLvalue())
        .within(whole.temporary());
  }
}
