package rfx.lang.c.lower;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.lower.Jumps.Target;
import rfx.lang.c.object.Cleanups;
import rfx.lang.c.object.Emitter;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.Item;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/**
 * Loops. Each has one jump backwards, so that a round is one pass through its body.
 *
 * @param block the loop's own, which holds what its head declares
 */
record Loops(Statements block, FunctionBuilder code, Cleanups cleanups) {
  Loops(Statements block) {
    this(block, block.body().code, block.body().cleanups);
  }

  void loop(Node node) {
    Node first = node.find("initializer");
    if (first != null && first.is("declaration")) {
      block.declare(first);
    } else {
      evaluate(first);
    }
    Node condition = node.find("condition");
    Supplier<Operand> test = () -> condition == null ? Operand.of(1) : block.truth(condition);
    if (node.is("do_statement")) {
      testAfter(node.get("body"), test);
    } else {
      testFirst(
          node, test, () -> block.inner(node.get("body")), () -> evaluate(node.find("update")));
    }
  }

  private void evaluate(@Nullable Node expression) {
    if (expression != null) {
      block.body().evaluate(expression);
    }
  }

  private void testAfter(Node round, Supplier<Operand> test) {
    int top = code.here();
    Target next = new Target(code.label(), cleanups.depth());
    Target end = new Target(code.label(), cleanups.depth());
    block.body().jumps.inside(end, next, () -> block.inner(round));
    int gap = code.reserve();
    code.place(next.label());
    Operand again = test.get();
    if (round.is("compound_statement") && block.usesAtomicsSince(gap)) {
      block.markGap(gap, Statements.closingBrace(round));
    }
    if (!again.equals(Operand.of(0))) {
      code.when(again, () -> code.jump(top));
    }
    code.place(end.label());
  }

  private void testFirst(Node node, Supplier<Operand> test, Runnable round, Runnable update) {
    Emitter out = block.body().out;
    out.at(requireNonNullElse(node.find("condition"), node.all().get(0)).span());
    Span place = code.span();
    int top = code.here();
    int enter = code.label();
    int next = code.label();
    int leave = code.label();
    Target end = new Target(code.label(), cleanups.depth());
    code.branch(test.get(), enter, leave);
    code.place(enter);
    block.body().jumps.inside(end, new Target(next, cleanups.depth()), round);
    code.place(next);
    update.run();
    cleanups.leave(end.depth());
    out.at(place);
    code.jump(top);
    code.place(leave);
    cleanups.close(end.depth());
    code.place(end.label());
  }

  void range(Node node) {
    node.every("initializer").forEach(block::lower);
    Body body = block.body();
    int depth = cleanups.depth();
    Value range = rangeOf(body, node.get("right"));
    cleanups.closeAllBut(depth, range);
    Value position = bound(body, range, "begin");
    Value end = bound(body, range, "end");
    Consumer<Statements> round =
        inner -> {
          inner.declareFrom(node, body.operators.unary("*", position));
          inner.inner(node.get("body"));
        };
    Runnable step =
        () -> {
          if (!range.methods("__still_ends_at").isEmpty()) {
            body.invocation.method(range, "__still_ends_at", end);
          }
          new Assignments(body).step("++", position, false);
        };
    testFirst(
        node,
        () -> body.operators.holds("!=", position, end),
        () -> block.scoped(round),
        () -> cleanups.statement(step));
  }

  private static Value rangeOf(Body body, Node expression) {
    if (!expression.is("initializer_list")) {
      return body.value(expression).expiringIf(false);
    }
    List<Item> items = body.item(expression).items();
    CType element = items.isEmpty() ? Basic.INT : Value.like(items.get(0)).type().decayed();
    return body.construction.temporary(
        new CType.Array(element, items.size()), body.item(expression));
  }

  /** A variable that starts at one end of a range. */
  private static Value bound(Body body, Value range, String which) {
    if (range.type().isUnsized()) {
      throw body.out.error(
          "rfx cannot loop over an array without a constant length; count with an index");
    }
    Value value;
    if (range.type().withoutConst() instanceof CType.Array array) {
      Value index = Value.constant(Basic.LONG, which.equals("end") ? array.length() : 0);
      value = body.out.arithmetic.binary("+", body.conversions.load(range), index);
    } else {
      value = body.invocation.method(range, which);
    }
    return body.construction.temporary(value.type().plain(), value, false).expiringIf(false);
  }
}
