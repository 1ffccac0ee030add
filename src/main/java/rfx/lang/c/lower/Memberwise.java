package rfx.lang.c.lower;

import java.util.function.BiConsumer;
import rfx.lang.c.object.Parts;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Value;
import rfx.program.Operand;
import rfx.program.Operand.Register;

/** What a defaulted copy, assignment or comparison does. */
record Memberwise(Body body) {
  /** A defaulted copy or move constructor. */
  void copyMembers(Operand address, ClassType type, Value source) {
    if (type.isUnion()) {
      body.code.copy(address, source.operand(), type.shape());
    } else {
      body.out.defaults.members(address, type, false, member -> to -> copy(to, source, member));
    }
  }

  private void copy(Operand to, Value source, Member member) {
    if (Triviality.copies(member.type())) {
      body.code.copy(
          to, body.code.offset(source.operand(), member.offset()), member.type().shape());
    } else {
      body.construction.from(to, member.type(), body.out.parts.part(source, member), true);
    }
  }

  /** A defaulted assignment. */
  void assignMembers(Value target, Value source) {
    if (Triviality.copies(target.type())) {
      body.code.copy(target.operand(), source.operand(), target.type().shape());
    } else {
      inPairs(target, source, this::assign);
    }
  }

  private void assign(Value to, Value from) {
    if (Triviality.copies(to.type()) || to.ownClass() == null) {
      assignMembers(to, from);
    } else {
      new Assignments(body).assign("=", to, from);
    }
  }

  /** A defaulted {@code ==}. */
  Operand equal(Value left, Value right) {
    Register equal = body.code.copyOf(Operand.of(0));
    int different = body.code.label();
    inPairs(left, right, (a, b) -> compare(a, b, different));
    body.code.move(equal, Operand.of(1));
    body.code.place(different);
    return equal;
  }

  private void compare(Value left, Value right, int different) {
    if (left.type().plain() instanceof CType.Array) {
      inPairs(left, right, (a, b) -> compare(a, b, different));
    } else {
      int same = body.code.label();
      body.code.branch(body.operators.holds("==", left, right), same, different);
      body.code.place(same);
    }
  }

  private void inPairs(Value left, Value right, BiConsumer<Value, Value> action) {
    Parts parts = body.out.parts;
    if (left.type().plain() instanceof CType.Array array) {
      body.out.forEach(
          0, array.length(), i -> action.accept(parts.element(left, i), parts.element(right, i)));
    }
    for (Member member : left.type().members()) {
      action.accept(parts.part(left, member), parts.part(right, member));
    }
  }
}
