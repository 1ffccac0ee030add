package rfx.lang.c.lower;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.c.object.Arithmetic;
import rfx.lang.c.object.Cleanups.Entry;
import rfx.lang.c.object.Cleanups.Outcome;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Item;
import rfx.lang.c.value.Ranks;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Register;

/** The operators that evaluate only some of their operands. */
record Conditionals(Body body) {

  Value logical(Node node) {
    List<Item> operands = List.of(body.item(node.child(0)), body.item(node.lastChild()));
    return logical(Operators.signOf(node).equals("&&"), operands);
  }

  Value logical(boolean all, List<Item> operands) {
    Register result = body.code.register();
    int end = body.code.label();
    Operand truth = Operand.of(all ? 1 : 0);

    List<Outcome> passed = new ArrayList<>();
    for (Item operand : operands) {
      if (truth instanceof Constant constant && (constant.value() != 0) != all) {
        break;
      }
      if (!(truth instanceof Constant)) {
        int next = body.code.label();
        passed.add(0, new Outcome(truth, all));
        body.code.move(result, truth);
        body.code.branch(truth, all ? next : end, all ? end : next);
        body.code.place(next);
      }
      int depth = body.cleanups.depth();
      truth = body.conversions.truth(body.out.value(operand));
      passed.forEach(condition -> body.cleanups.keepIf(condition, body.cleanups.take(depth)));
    }
    if (!passed.isEmpty()) {
      body.code.move(result, truth);
    }
    body.code.place(end);
    return Value.of(body.out.arithmetic.truthType(), passed.isEmpty() ? truth : result);
  }

  /** The first arm is converted last, once the second has settled their common type. */
  Value choice(Node node) {
    Node first = node.find("consequence");
    Value tested = body.value(node.get("condition"));
    Value condition = first == null ? body.conversions.scalar(tested) : tested;
    Operand truth = body.conversions.truth(condition);
    int allocation = body.code.reserve();
    int yes = body.code.label();
    int no = body.code.label();
    int convertYes = body.code.label();
    int end = body.code.label();
    int depth = body.cleanups.depth();
    body.code.branch(truth, yes, no);
    body.code.place(yes);
    Value a = first == null ? condition : body.value(first);
    List<Entry> ofA = body.cleanups.take(depth);
    body.code.jump(convertYes);
    body.code.place(no);
    Value b = body.operand(node, "alternative");
    List<Entry> ofB = body.cleanups.take(depth);
    CType type = common(a, b);
    Entry object =
        type instanceof ClassType ? body.cleanups.allocateAt(allocation, "", type) : null;
    Register result = object == null ? body.code.register() : object.address;
    Operand fromB = finishArm(b, type, result, ofB, new Outcome(truth, false));
    body.code.jump(end);
    body.code.place(convertYes);
    Operand fromA = finishArm(a, type, result, ofA, new Outcome(truth, true));
    body.code.place(end);
    if (truth instanceof Constant constant) {
      Operand chosen = constant.value() != 0 ? fromA : fromB;
      Operand known =
          type instanceof CType.Reference ? (constant.value() != 0 ? a : b).known() : null;
      return Value.ofDeclared(type, chosen.known().isPresent() ? chosen : result)
          .knownAs(known)
          .within(object);
    }
    return Value.ofDeclared(type, result).within(object);
  }

  private Operand finishArm(
      Value value, CType type, Register result, List<Entry> temporaries, Outcome taken) {
    body.cleanups.keepIf(taken, temporaries);
    int converting = body.cleanups.depth();
    Operand converted = result;
    if (type instanceof ClassType) {
      body.construction.from(result, type, value, false);
    } else if (!type.isVoid()) {
      converted = body.out.binding.pass(value, type);
      body.code.move(result, converted);
    }
    body.cleanups.keepIf(taken, body.cleanups.take(converting));
    return converted;
  }

  private CType common(Value a, Value b) {
    CType x = a.type().decayed();
    CType y = b.type().decayed();
    CType object = Ranks.isRelated(a.type(), b.type()) ? b.type() : a.type();
    if (body.out.cpp
        && isObject(a)
        && isObject(b)
        && a.kind() == b.kind()
        && Ranks.isRelated(b.type(), object)) {
      return object.constIf(a.type().isConst() || b.type().isConst()).reference(!a.isLvalue());
    }
    if (x.isVoid() || y.isVoid()) {
      return CType.Basic.VOID;
    }
    if (x.isArithmetic() && y.isArithmetic()) {
      return x.equals(y) && body.out.cpp ? x : Arithmetic.common(x, y);
    }
    if (x.isScalar()
        && y.isScalar()
        && !(x instanceof CType.Pointer && y instanceof CType.Pointer)) {
      return y instanceof CType.Pointer || x.isArithmetic() ? y : x;
    }
    return x.equals(y) || Ranks.converts(b, x) ? x : y;
  }

  /** Whether a choice can give the very object. One that is a constant needs only its number. */
  private boolean isObject(Value arm) {
    return arm.isLvalue()
        ? body.instance != null || arm.known() == null
        : arm.kind() == Value.Kind.XVALUE && arm.temporary() == null;
  }
}
