package rfx.lang.c.object;

import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.value.Value;
import rfx.program.Operand;
import rfx.program.Scalar;

/** Finds the members, bases and elements of objects. */
public record Parts(Emitter out) {

  /** A member of an object of the very class that has it. */
  public Value part(Value object, ClassType.Member member) {
    Operand address = out.code.offset(object.operand(), member.offset());

    if (member.type() instanceof CType.Reference reference) {
      return Value.at(reference.to(), out.code.load(address, Scalar.POINTER));
    }
    Declaration declared = member.declaration();
    boolean isMutable = declared != null && declared.says("mutable");
    return Value.at(member.type().constIf(object.type().isConst() && !isMutable), address)
        .expiringIf(!object.isLvalue())
        .within(object.temporary());
  }

  public Value asBase(Value object, ClassType base) {
    ClassType owner = object.ownClass();
    if (owner == base) {
      return object;
    }
    if (owner == null || !owner.derivesFrom(base)) {
      throw out.illFormed(object.type() + " is no " + base);
    }
    return Value.at(
            base.constIf(object.type().isConst()),
            out.code.offset(object.operand(), owner.offsetOf(base)))
        .expiringIf(!object.isLvalue())
        .within(object.temporary());
  }

  public Value element(Value array, CType.Array type, Operand index) {
    return Value.at(
            type.element().constIf(array.type().isConst()),
            out.code.element(array.operand(), index, type.element().size()))
        .expiringIf(!array.isLvalue());
  }
}
