package rfx.lang.c.object;

import java.util.List;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Signatures;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Value;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;

/** Ends the lives of objects. */
public record Destruction(Emitter out) {
  /** Destroys an object of exactly this type. */
  public void destroy(Operand address, CType type) {
    destroy(address, type, true);
  }

  /** Destroys an object that may be of a derived class. */
  public void destroyWhatever(Value object) {
    destroy(object.operand(), object.type(), false);
  }

  private void destroy(Operand address, CType type, boolean exact) {
    if (Triviality.destroys(type)) {
      return;
    }
    if (type.withoutConst() instanceof CType.Array array) {
      Operand last = Operand.of(array.length() - 1);
      out.forEach(
          0, array.length(), count -> destroyElement(address, array.element(), last, count));
    } else if (out.evaluated) {
      List<Operand> self = List.of(address);
      out.code.call(
          out.invocation.callee(destructorOf((ClassType) type.plain()), self, exact), self);
    }
  }

  /** Destroys the element that comes some places before the last. */
  public void destroyElement(Operand array, CType type, Operand last, Operand before) {
    Operand index = out.code.calculate(Operator.SUBTRACT, Scalar.I64, last, before);
    destroy(out.code.element(array, index, type.size()), type);
  }

  private static Instance destructorOf(ClassType type) {
    return Signatures.distinct(type.own(Routine.DESTRUCTOR)).get(0).instance();
  }

  public boolean hasVirtualDestructor(ClassType type) {
    return out.unit.virtuals().isVirtual(destructorOf(type));
  }

  public void destroyMembers(Operand address, ClassType type) {
    List<Member> members = type.isUnion() ? List.of() : type.members();
    for (int i = members.size() - 1; i >= 0; i--) {
      Member member = members.get(i);
      ClassType anonymous = member.anonymous();
      if ((anonymous == null || !anonymous.isUnion()) && !Triviality.destroys(member.type())) {
        Operand place = out.code.offset(address, member.offset());
        if (member.isBase()) {
          out.defaults.setTable(place, (ClassType) member.type());
        }
        destroy(place, member.type());
      }
    }
  }

  /**
   * Ends the life of an object whose storage stays. Its scalars become uninitialised by plain
   * writes, so that a later read is a finding and a concurrent access is a race.
   */
  public void endLife(Operand address, CType type) {
    forget(address, type.shape());
  }

  /** Unions and raw bytes are spared: only their user knows with what sizes they are accessed. */
  private void forget(Operand address, Type shape) {
    if (shape instanceof Scalar scalar) {
      out.code.store(address, out.code.register(), scalar);
    } else if (shape instanceof Type.Array array && array.element().size() > 1) {
      Type element = array.element();
      out.forEach(
          0,
          array.length(),
          index -> forget(out.code.element(address, index, element.size()), element));
    } else if (shape instanceof Type.Struct struct
        && struct.fields().stream().filter(field -> field.offset() == 0).count() < 2) {
      for (Type.Field field : struct.fields()) {
        forget(out.code.offset(address, field.offset()), field.type());
      }
    }
  }
}
