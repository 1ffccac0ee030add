package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Cleanups;
import rfx.lang.c.text.Syntax;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.types.Declarations;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.build.FunctionBuilder;

/** Lowers the statements of one block, and keeps the names that they have declared so far. */
final class Statements {
  private final Lowering lowering;
  private final Jumps jumps;
  private Body body;

  Statements(Lowering lowering, Jumps jumps, Body body) {
    this.lowering = lowering;
    this.jumps = jumps;
    this.body = body;
  }

  /** Where the next statement stands. */
  Body body() {
    return body;
  }

  /** Lowers something whose declarations end with it. */
  void scoped(Consumer<Statements> block) {
    body.cleanups.block(() -> block.accept(new Statements(lowering, jumps, body.inner())));
  }

  /** A statement that is a part of another. */
  void inner(Node statement) {
    scoped(block -> block.lower(statement));
  }

  void declare(Node declaration) {
    body = new Locals(lowering.statics, jumps, body).declare(declaration);
  }

  void declareFrom(Node loop, Value value) {
    body =
        new Locals(lowering.statics, jumps, body)
            .declareFrom(Declaration.of(loop, body.scope), value);
  }

  void lower(Node node) {
    body.guarded(node.span(), () -> dispatch(node));
  }

  private void dispatch(Node node) {
    if (!body.scope.isLibrary() && !node.is("compound_statement", "case_statement")) {
      Syntax.requireUnderstood(node);
    }
    switch (node.kind()) {
      case "compound_statement" -> scoped(block -> block.braces(node));
      case "expression_statement" -> node.children().forEach(each -> evaluate(node, each));
      case "declaration" -> declare(node);
      case "init_statement" -> dispatch(node.child(0));

      case "if_statement" -> scoped(block -> block.branch(node));
      case "while_statement", "do_statement", "for_statement" ->
          scoped(block -> new Loops(block, jumps).loop(node));
      case "for_range_loop" -> scoped(block -> new Loops(block, jumps).range(node));
      case "switch_statement" -> scoped(block -> block.select(node));
      case "case_statement" -> {
        jumps.place(node);
        sequence(
            node.children().stream().filter(each -> !each.role().equals("value")).toList(), null);
      }
      case "labeled_statement" -> {
        jumps.place(node);
        lower(node.lastChild());
      }
      case "break_statement", "continue_statement", "goto_statement" -> jumps.jump(node);
      case "return_statement" ->
          jumps.leave(body, node.children().isEmpty() ? null : node.child(0));
      // A throw is refused wherever a try exists, so no handler ever runs.
      case "try_statement" -> dispatch(node.get("body"));
      case "throw_statement" -> {
        if (lowering.uses("try_statement")) {
          throw node.error("rfx cannot throw and catch exceptions; return an error instead");
        }
        body.code.add(
            new Instruction.Fail("an exception is thrown, and nothing catches it", false));
      }
      default -> {
        if (!node.kind()
            .matches(
                "(struct|class|union|enum)_specifier|type_definition|(alias|using|static_assert)_declaration|namespace_alias_definition")) {
          throw node.error("rfx cannot run a " + node.kind().replace('_', ' ') + " here");
        }
        body = body.inner();
        Declarations.declare(node, body.scope);
      }
    }
  }

  /** {@code Lock(m);} looks like a temporary, and declares a variable m. */
  private void evaluate(Node statement, Node expression) {
    Node list = expression.is("call_expression") ? expression.get("arguments") : null;
    if (list != null
        && list.children().size() == 1
        && list.child(0).is("identifier")
        && Names.isName(expression.get("function"))) {
      Symbol callee = Names.find(expression.get("function"), body.scope);
      if (callee != null && callee.namesType()) {
        declare(body.semantics.rereading.withoutBrackets(statement, list));
        return;
      }
    }
    body.cleanups.statement(() -> body.expressions.discard(expression));
  }

  private void braces(Node block) {
    Node closing = block.all().get(block.all().size() - 1);
    sequence(block.children(), closing);
    body.out.at(closing.span());
  }

  /** Statements in a row, with a gap for a fence on each side of those that use atomics. */
  private void sequence(List<Node> statements, @Nullable Node closingBrace) {
    boolean afterAtomic = false;
    for (Node statement : statements) {
      body.out.at(statement.span());
      int gap = body.code.reserve();
      lower(statement);
      boolean atomic = usesAtomicsSince(gap);
      if ((atomic || afterAtomic) && !statement.is("case_statement", "labeled_statement")) {
        markGap(gap, statement);
      }
      afterAtomic = atomic;
    }
    if (afterAtomic
        && closingBrace != null
        && !statements.get(statements.size() - 1).is("return_statement")) {
      body.out.at(closingBrace.span());
      markGap(body.code.reserve(), closingBrace);
    }
  }

  boolean usesAtomicsSince(int start) {
    return !body.scope.isLibrary()
        && body.out.footprints.synchronises(body.code.between(start, body.code.size()));
  }

  void markGap(int index, Node next) {
    Operand order = body.unit.orders().gap(next);
    if (order != null) {
      body.code.replace(index, new Instruction.Fence(order));
    }
  }

  /** gcc's {@code ({ a; b; })}, whose value is that of its last statement. */
  Value blockValue(Node block) {
    List<Node> statements = block.children();
    if (statements.isEmpty()
        || !block.lastChild().is("expression_statement")
        || block.lastChild().children().isEmpty()) {
      dispatch(block);
      return Value.VOID;
    }
    int allocation = body.code.reserve();
    int depth = body.cleanups.depth();

    statements.subList(0, statements.size() - 1).forEach(this::dispatch);
    Value last = body.conversions.load(body.expressions.value(block.lastChild().child(0)));
    List<Cleanups.Entry> locals = body.cleanups.take(depth);
    Cleanups.Entry copy =
        last.ownClass() == null
            ? null
            : body.cleanups.allocateAt(allocation, "", last.type().plain());
    if (copy != null) {
      body.construction.from(copy.address, copy.type, last, false);
    }
    body.cleanups.end(locals);
    return copy == null ? last : Value.of(copy.type, copy.address).within(copy);
  }

  /** What is tested in the brackets of an if, a while or a switch. It may declare variables. */
  Value condition(Node clause, UnaryOperator<Value> test) {
    Node first = clause.is("condition_clause") ? clause.find("initializer") : null;
    if (first != null) {
      dispatch(first);
    }
    Node tested = clause.is("condition_clause") ? clause.get("value") : clause;
    if (!tested.is("declaration")) {
      return body.cleanups.full(() -> test.apply(body.expressions.value(tested)));
    }
    if (Names.isValue(tested.find("type"), body.scope)) {
      return condition(body.semantics.rereading.asExpression(tested), test);
    }
    declare(tested);
    String name = Declaration.of(tested, body.scope).name();
    return body.cleanups.full(
        () -> test.apply(body.expressions.of(requireNonNull(body.scope.lookUp(name)), name)));
  }

  Operand truth(Node clause) {
    return condition(clause, value -> Value.of(CType.Basic.BOOL, body.conversions.truth(value)))
        .operand();
  }

  private void branch(Node node) {
    Node otherwise = node.find("alternative");
    if (node.has("constexpr")) {
      Node first = node.get("condition").find("initializer");
      if (first != null) {
        dispatch(first);
      }
      if (body.constant(node.get("condition").get("value")) != 0) {
        inner(node.get("consequence"));
      } else if (otherwise != null) {
        inner(otherwise.lastChild());
      }
      return;
    }
    FunctionBuilder code = body.code;
    int yes = code.label();
    int no = code.label();
    int end = code.label();
    int start = code.size();
    code.branch(truth(node.get("condition")), yes, no);
    code.place(yes);
    Node block = node.get("consequence");
    if (usesAtomicsSince(start) && !block.children().isEmpty()) {
      Operand order =
          block.is("compound_statement")
              ? body.unit.orders().gap(block.child(0))
              : body.unit.orders().gapInNewBraces(block);
      if (order != null) {
        code.add(new Instruction.Fence(order));
      }
    }
    inner(node.get("consequence"));
    if (otherwise != null) {
      code.jump(end);
    }
    code.place(no);
    if (otherwise != null) {
      inner(otherwise.lastChild());
    }
    code.place(end);
  }

  private void select(Node node) {
    FunctionBuilder code = body.code;
    Value subject = condition(node.get("condition"), body.conversions::scalar);
    List<Node> cases = new ArrayList<>();
    Jumps.collect(node.get("body"), "case_statement", cases::add);
    int end = code.label();
    int fallback = end;
    for (Node each : cases) {
      Node value = each.find("value");
      if (value == null) {
        fallback = jumps.labelOf(each);
        continue;
      }
      int next = code.label();
      code.branch(
          code.compute(
              Operator.EQUAL,
              subject.type().promoted().scalar(),
              subject.operand(),
              Operand.of(body.constant(value))),
          jumps.labelOf(each),
          next);
      code.place(next);
    }
    code.jump(fallback);
    jumps.inside(new Jumps.Target(end, body.cleanups.depth()), null, () -> inner(node.get("body")));
    code.place(end);
  }
}
