package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;
import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.TypeReader;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operands;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;
import rfx.program.pass.Liveness;

/** The labels of one function, and the jumps to them, which end the lives of what they leave. */
final class Jumps {
  /** Where a break or a continue goes, and how many objects are alive there. */
  record Target(int label, int depth) {}

  private final Body body;
  private final Map<Node, Integer> labels = new LinkedHashMap<>();
  private final Set<Node> placed = new HashSet<>();
  private final Map<String, Node> named = new HashMap<>();
  private @Nullable Target onBreak;
  private @Nullable Target onContinue;
  private int exit = NONE;
  private Operand.Register result = new Operand.Register(NONE);

  /** Takes the start of the function. */
  Jumps(Body body) {
    this.body = body;
  }

  /** Lowers a function's block. Each return comes out at its end, with the result in a register. */
  Operand function(Node block, Statements statements) {
    exit = body.code.label();
    result = body.code.register();
    collect(block, "labeled_statement", label -> named.put(label.get("label").text(), label));
    FunctionBuilder.Mark start = body.code.mark();
    statements.lower(block);
    checkEnd(block, start);
    body.cleanups.close(0);
    List<Node> lost = labels.keySet().stream().filter(label -> !placed.contains(label)).toList();
    if (!lost.isEmpty()) {
      body.code.jump(exit);
      lost.forEach(this::place);
      body.code.add(new Instruction.Refuse("rfx cannot jump into code that it cannot run"));
    }
    body.code.place(exit);
    return result;
  }

  /** C minds a missing result only if it is used, and C++ at once. */
  private void checkEnd(Node block, FunctionBuilder.Mark start) {
    Instance function = requireNonNull(body.instance);
    CType type = function.result();
    if (body.scope.isLibrary()
        || type.isVoid()
        || type.isDependent()
        || function.routine.is("main")) {
      return;
    }
    boolean isLikeAThread =
        type.equals(new CType.Pointer(CType.Basic.VOID))
            && !block.contains(node -> node.is("return_statement"));
    if (!body.out.cpp) {
      if (!isLikeAThread && runsThrough(body.code.stretch(start, body.code.mark()))) {
        body.out.notice(
            function.routine.title()
                + " may end without a value to return. rfx finds that only where the value decides something.");
      }
    } else if (isLikeAThread) {
      // Many a thread's function is written so, and its race is still worth finding.
      body.out.notice(
          function.routine.title() + " returns no value, which C++ leaves undefined. rfx goes on.");
    } else {
      body.out.at(block.all().get(block.all().size() - 1).span());
      body.code.add(
          new Instruction.Fail(
              "this ends " + function.routine.title() + " without a value to return", true));
    }
  }

  /** Whether some way leads from the start of a stretch to its end. */
  private static boolean runsThrough(FunctionBuilder.Stretch stretch) {
    List<Instruction> code = stretch.code();
    BitSet reached = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(0));
    while (!open.isEmpty()) {
      int index = open.pop();
      if (index < code.size() && !reached.get(index)) {
        for (int way : Liveness.waysOn(code, index)) {
          Integer next =
              Operands.jumps(code.get(index)) ? stretch.labels().get(way) : Integer.valueOf(way);
          if (next != null) {
            open.push(next);
          }
        }
      }
      reached.set(index);
    }
    return reached.get(code.size());
  }

  Operand placeOfResult() {
    return body.code.parameter(Functions.parameterCount(requireNonNull(body.instance)) - 1);
  }

  boolean hasLabels() {
    return !named.isEmpty();
  }

  static void collect(Node node, String kind, Consumer<Node> action) {
    for (Node child : node.children()) {
      if (child.is(kind)) {
        action.accept(child);
      }
      if (!child.is("lambda_expression", "field_declaration_list")
          && !(kind.equals("case_statement") && child.is("switch_statement"))) {
        collect(child, kind, action);
      }
    }
  }

  int labelOf(Node statement) {
    return labels.computeIfAbsent(statement, key -> body.code.label());
  }

  void place(Node statement) {
    body.code.place(labelOf(statement));
    placed.add(statement);
  }

  /** Lowers the body of a loop, or without a label for continue that of a switch. */
  void inside(Target breaks, @Nullable Target continues, Runnable lowering) {
    Target outerBreak = onBreak;
    Target outerContinue = onContinue;
    onBreak = breaks;
    onContinue = continues == null ? onContinue : continues;
    try {
      lowering.run();
    } finally {
      onBreak = outerBreak;
      onContinue = outerContinue;
    }
  }

  void jump(Node statement) {
    if (statement.is("goto_statement")) {
      Node label = named.get(statement.get("label").text());
      if (label == null) {
        throw statement.error("there is no such label");
      }
      body.cleanups.leaveFor(label);
      body.code.jump(labelOf(label));
      return;
    }
    Target target = statement.is("break_statement") ? onBreak : onContinue;
    if (target == null) {
      throw statement.error("this is in no loop");
    }
    body.cleanups.leave(target.depth());
    body.code.jump(target.label());
  }

  void leave(Body at, @Nullable Node expression) {
    Instance function = body.instance;
    if (function == null || exit == NONE) {
      throw body.out.error("this return is in no function");
    }
    if (expression != null) {
      body.cleanups.statement(() -> give(at, function, expression));
    }
    body.cleanups.leave(0);
    body.code.jump(exit);
  }

  private void give(Body at, Instance function, Node expression) {
    Span whole = body.code.span();
    Value value = at.expressions.value(expression);
    body.out.at(whole);
    Node name = expression.is("parenthesized_expression") ? expression.child(0) : expression;
    Symbol.Local local =
        name.is("identifier") && at.scope.lookUp(name.text()) instanceof Symbol.Local found
            ? found
            : null;
    if (function.result().isDependent()) {
      function.settleResult(
          value.type().isVoid()
              ? CType.Basic.VOID
              : new Inference(body)
                  .deduced(
                      function.result(),
                      function.result().equals(CType.Unknown.DECLTYPE_AUTO)
                              && (Names.isName(expression) || expression.is("field_expression"))
                          ? TypeReader.declaredTypeOf(expression, at.scope)
                          : value.declaredType()));
    }
    CType type = function.result();
    if (type.isClass()) {
      boolean expires = local != null && value.isLvalue() && body.cleanups.owns(local);
      if (local == null || !local.address().equals(placeOfResult())) {
        body.construction.from(
            placeOfResult(), type, expires ? value.expiringIf(true) : value, false);
      }
    } else if (!type.isVoid()) {
      body.code.move(result, body.binding.pass(value, type));
    }
  }
}
