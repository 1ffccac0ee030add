package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Cleanups;
import rfx.lang.c.text.Syntax;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.types.Declarations;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Names;
import rfx.lang.c.value.Value;
import rfx.lang.c.value.WrittenOrders;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** Lowers the statements of one block, and keeps the names that they have declared so far. */
final class Statements {
  private Body body;

  Statements(Body body) {
    this.body = body;
  }

  /** Where the next statement stands. */
  Body body() {
    return body;
  }

  /** Lowers something whose declarations end with it. */
  void scoped(Consumer<Statements> block) {
    body.cleanups.block(() -> block.accept(new Statements(body.inner())));
  }

  /** A statement that is a part of another. */
  void inner(Node statement) {
    scoped(block -> block.lower(statement));
  }

  void declare(Node declaration) {
    body = new Locals(body).declare(declaration);
  }

  void declareFrom(Node loop, Value value) {
    body = new Locals(body).declareFrom(Declaration.of(loop, body.scope), value);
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
          scoped(block -> new Loops(block).loop(node));
      case "for_range_loop" -> scoped(block -> new Loops(block).range(node));
      case "switch_statement" -> scoped(block -> block.select(node));
      case "case_statement" -> {
        body.jumps.place(node);
        sequence(
            node.children().stream().filter(each -> !each.role().equals("value")).toList(), null);
      }
      case "labeled_statement" -> {
        body.jumps.place(node);
        lower(node.lastChild());
      }
      case "break_statement", "continue_statement", "goto_statement" -> body.jumps.jump(node);
      case "return_statement" -> leave(node);
      // A throw is refused wherever a try exists, so no handler ever runs.
      case "try_statement" -> dispatch(node.get("body"));
      case "throw_statement" -> {
        if (body.lowering.uses("try_statement")) {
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
    List<Node> given =
        expression.is("call_expression") ? expression.childrenOf("arguments") : List.of();
    if (given.size() == 1
        && given.get(0).is("identifier")
        && Names.isType(expression.get("function"), body.scope)) {
      declare(
          body.scope.semantics.rereading.withoutBrackets(statement, expression.get("arguments")));
    } else {
      body.evaluate(expression);
    }
  }

  private void leave(Node statement) {
    Instance function = body.instance;
    if (function == null || function.routine.body() == null) {
      throw body.out.error("this return is in no function");
    }
    for (Node expression : statement.children()) {
      body.cleanups.statement(() -> new Results(body, function).give(expression));
    }
    body.jumps.leave();
  }

  static Node closingBrace(Node block) {
    return block.all().get(block.all().size() - 1);
  }

  private void braces(Node block) {
    Node closing = closingBrace(block);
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
    fence(index, body.unit.orders().gap(next));
  }

  private void fence(int index, @Nullable Operand order) {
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
    Value last = body.conversions.load(body.value(block.lastChild().child(0)));
    List<Cleanups.Entry> locals = body.cleanups.take(depth);
    if (last.type().plain() instanceof ClassType type) {
      Cleanups.Entry copy = body.cleanups.allocateAt(allocation, "", type);
      body.construction.from(copy.address, type, last, false);
      last = Value.of(type, copy.address).within(copy);
    }
    body.cleanups.end(locals);
    return last;
  }

  /** What is tested in the brackets of an if, a while or a switch. It may declare variables. */
  private <T> T condition(Node clause, Function<Value, T> test) {
    clause.every("initializer").forEach(this::dispatch);
    Node tested = clause.is("condition_clause") ? clause.get("value") : clause;
    if (!tested.is("declaration")) {
      return body.cleanups.full(() -> test.apply(body.value(tested)));
    }
    if (Names.isValue(tested.find("type"), body.scope)) {
      return condition(body.scope.semantics.rereading.asExpression(tested), test);
    }
    declare(tested);
    String name = Declaration.of(tested, body.scope).name();
    return body.cleanups.full(
        () -> test.apply(new Expressions(body).of(requireNonNull(body.scope.lookUp(name)), name)));
  }

  Operand truth(Node clause) {
    return condition(clause, body.conversions::truth);
  }

  private void branch(Node node) {
    Node otherwise = node.find("alternative");
    if (node.has("constexpr")) {
      node.get("condition").every("initializer").forEach(this::dispatch);
      if (body.scope.constant(node.get("condition").get("value")) != 0) {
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
      WrittenOrders orders = body.unit.orders();
      fence(
          code.reserve(),
          block.is("compound_statement")
              ? orders.gap(block.child(0))
              : orders.gapInNewBraces(block));
    }
    inner(block);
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
    int end = code.label();
    int fallback = end;
    for (Node each : Jumps.within(node.get("body"), "case_statement")) {
      Node value = each.find("value");
      if (value == null) {
        fallback = body.jumps.labelOf(each);
        continue;
      }
      int next = code.label();
      Scalar type = subject.type().promoted().scalar();
      Operand wanted = Operand.of(body.scope.constant(value));
      code.branch(
          code.compute(Operator.EQUAL, type, subject.operand(), wanted),
          body.jumps.labelOf(each),
          next);
      code.place(next);
    }
    code.jump(fallback);
    body.jumps.inside(
        new Jumps.Target(end, body.cleanups.depth()), null, () -> inner(node.get("body")));
    code.place(end);
  }
}
