package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiConsumer;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Value;
import rfx.program.Operand;

/** What a defaulted copy, assignment or comparison does. */
record Memberwise(Body body) {

  /** A defaulted copy or move constructor. */
  void copyMembers(Operand address, ClassType type, Value source) {
    if (type.isUnion()) {
      body.code.copy(address, source.operand(), type.shape());
      return;
    }
    body.defaults.members(
        address,
        type,
        false,
        member ->
            place -> {
              if (member.type() instanceof CType.Reference || Triviality.copies(member.type())) {
                body.code.copy(
                    place,
                    body.code.offset(source.operand(), member.offset()),
                    member.type().shape());
              } else {
                body.construction.from(place, member.type(), body.parts.part(source, member), true);
              }
            });
  }

  /** A defaulted assignment. */
  void assignMembers(Value target, Value source) {
    if (Triviality.copies(target.type())) {
      body.code.copy(target.operand(), source.operand(), target.type().shape());
    } else {
      inPairs(
          target,
          source,
          (to, from) -> {
            if (Triviality.copies(to.type()) || to.ownClass() == null) {
              assignMembers(to, from);
            } else {
              new Assignments(body).assign("=", to, from);
            }
          });
    }
  }

  /** A defaulted {@code ==}, which jumps to a label at the first difference. */
  void compareMembers(Value left, Value right, int different) {
    inPairs(
        left,
        right,
        (a, b) -> {
          if (a.type().plain() instanceof CType.Array) {
            compareMembers(a, b, different);
            return;
          }
          int same = body.code.label();
          body.code.branch(
              body.cleanups.full(
                  () ->
                      body.conversions.truth(
                          body.operators.binary("==", body.out.given(List.of(a, b))))),
              same,
              different);
          body.code.place(same);
        });
  }

  private void inPairs(Value left, Value right, BiConsumer<Value, Value> action) {
    if (left.type().plain() instanceof CType.Array array) {
      body.out.forEach(
          0,
          array.length(),
          index ->
              action.accept(body.parts.element(left, index), body.parts.element(right, index)));
    } else {
      requireNonNull(left.ownClass())
          .members()
          .forEach(
              member ->
                  action.accept(body.parts.part(left, member), body.parts.part(right, member)));
    }
  }
}
