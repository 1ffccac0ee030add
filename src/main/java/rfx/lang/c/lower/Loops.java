package rfx.lang.c.lower;

import java.util.List;
import java.util.function.Supplier;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Item;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/** Loops. Each has one jump backwards, so that a round is one pass through its body. */
final class Loops {
  private final Statements block;
  private final Jumps jumps;
  private final Body body;
  private final FunctionBuilder code;

  /** The block is the loop's own, and holds what its head declares. */
  Loops(Statements block, Jumps jumps) {
    this.block = block;
    this.jumps = jumps;
    body = block.body();
    code = body.code;
  }

  void loop(Node node) {
    Node first = node.find("initializer");
    if (first != null && first.is("declaration")) {
      block.declare(first);
    } else if (first != null) {
      evaluate(first);
    }
    Node condition = node.find("condition");
    Node update = node.find("update");
    Supplier<Operand> test = () -> condition == null ? Operand.of(1) : block.truth(condition);
    Runnable round = () -> block.inner(node.get("body"));
    if (node.is("do_statement")) {
      testAfter(node.get("body"), round, test);
    } else {
      testFirst(
          node,
          test,
          round,
          () -> {
            if (update != null) {
              evaluate(update);
            }
          });
    }
  }

  private void evaluate(Node expression) {
    body.cleanups.statement(() -> block.body().expressions.discard(expression));
  }

  private void testAfter(Node braces, Runnable round, Supplier<Operand> test) {
    int top = code.here();
    int next = code.label();
    int end = code.label();
    int depth = body.cleanups.depth();
    jumps.inside(new Jumps.Target(end, depth), new Jumps.Target(next, depth), round);
    int gap = code.reserve();
    code.place(next);
    Operand again = test.get();
    if (braces.is("compound_statement") && block.usesAtomicsSince(gap)) {
      block.markGap(gap, braces.all().get(braces.all().size() - 1));
    }
    if (!again.equals(Operand.of(0))) {
      code.when(again, () -> code.jump(top));
    }
    code.place(end);
  }

  private void testFirst(Node node, Supplier<Operand> test, Runnable round, Runnable update) {
    Node head = node.find("condition");
    body.out.at((head == null ? node.all().get(0) : head).span());
    Span place = code.span();
    int top = code.here();
    int enter = code.label();
    int next = code.label();
    int leave = code.label();
    int end = code.label();
    int outside = body.cleanups.depth();

    code.branch(test.get(), enter, leave);
    code.place(enter);
    jumps.inside(
        new Jumps.Target(end, outside), new Jumps.Target(next, body.cleanups.depth()), round);
    code.place(next);
    update.run();
    body.cleanups.leave(outside);
    body.out.at(place);
    code.jump(top);
    code.place(leave);
    body.cleanups.close(outside);
    code.place(end);
  }

  void range(Node node) {
    Node first = node.find("initializer");
    if (first != null) {
      block.lower(first);
    }
    int depth = body.cleanups.depth();
    Value range = rangeOf(node.get("right"));
    body.cleanups.closeAllBut(depth, range);
    Value position = bound(range, "begin");
    Value end = bound(range, "end");
    testFirst(
        node,
        () ->
            body.cleanups.full(
                () ->
                    body.conversions.truth(
                        body.operators.binary("!=", body.out.given(List.of(position, end))))),
        () ->
            block.scoped(
                round -> {
                  round.declareFrom(node, body.operators.unary("*", position));
                  round.inner(node.get("body"));
                }),
        () ->
            body.cleanups.statement(
                () -> {
                  if (range.type().plain() instanceof ClassType owner
                      && owner.isLibrary()
                      && owner.scope().find("__still_ends_at") != null) {
                    body.invocation.method(range, "__still_ends_at", end);
                  }
                  new Assignments(body).step("++", position, false);
                }));
  }

  private Value rangeOf(Node expression) {
    if (!expression.is("initializer_list")) {
      return block.body().expressions.value(expression).expiringIf(false);
    }
    List<Item> items = block.body().item(expression).items();
    CType element = items.isEmpty() ? CType.Basic.INT : Value.like(items.get(0)).type().decayed();
    return body.construction.temporary(
        new CType.Array(element, items.size()), block.body().item(expression));
  }

  /** A variable that starts at one end of a range. */
  private Value bound(Value range, String which) {
    if (range.type().isUnsized()) {
      throw body.out.error(
          "rfx cannot loop over an array without a constant length; count with an index");
    }
    Value value =
        range.type().withoutConst() instanceof CType.Array array
            ? body.arithmetic.binary(
                "+",
                body.conversions.load(range),
                Value.constant(CType.Basic.LONG, which.equals("end") ? array.length() : 0))
            : body.invocation.method(range, which);
    Value variable = body.cleanups.temporary(value.type().plain());
    body.construction.from(variable.operand(), variable.type(), value, false);
    return variable.expiringIf(false);
  }
}
