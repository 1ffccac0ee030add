package rfx.lang.c.lower;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.CType.Unknown;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.types.TypeReader;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operands;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;
import rfx.program.pass.Liveness;

/** What a function returns, and what it means if it ends without doing so. */
record Results(Body body, Instance function) {
  /** The last parameter is the place for a result of a class. */
  Operand place() {
    return body.code.parameter(body.code.parameters().size() - 1);
  }

  void give(Node expression) {
    Span whole = body.code.span();
    Value value = body.value(expression);
    body.out.at(whole);
    if (function.result().isDependent()) {
      function.settleResult(value.type().isVoid() ? Basic.VOID : deduced(expression, value));
    }
    CType type = function.result();
    Node name = expression.is("parenthesized_expression") ? expression.child(0) : expression;
    Symbol.Local local =
        name.is("identifier") && body.scope.lookUp(name.text()) instanceof Symbol.Local found
            ? found
            : null;
    if (!type.isClass() && !type.isVoid()) {
      body.code.move(body.jumps.result, body.out.binding.pass(value, type));
    } else if (type.isClass() && (local == null || !local.address().equals(place()))) {
      boolean expires = local != null && value.isLvalue() && body.cleanups.owns(local);
      body.construction.from(place(), type, expires ? value.expiringIf(true) : value, false);
    }
  }

  private CType deduced(Node expression, Value value) {
    boolean asDeclared =
        function.result().equals(Unknown.DECLTYPE_AUTO)
            && (Names.isName(expression) || expression.is("field_expression"));
    CType given =
        asDeclared ? TypeReader.declaredTypeOf(expression, body.scope) : value.declaredType();
    return new Inference(body).deduced(function.result(), given);
  }

  /**
   * Whether each return gives this very variable, which compilers then build in the caller's place.
   */
  boolean isNamed(Declaration declaration, CType type) {
    Node block = function.routine.body();
    CType result = function.result().withoutConst();
    if (block == null
        || block != declaration.whole().parent()
        || body.scope.isLibrary()
        || !type.isClass()
        || Triviality.copies(type)
        || !(function.result().equals(Unknown.AUTO) || result.equals(type.withoutConst()))) {
      return false;
    }
    String name = declaration.name();
    Predicate<Node> givesIt =
        each -> each.children().size() == 1 && each.child(0).text().equals(name);
    Predicate<Node> hidesIt =
        node -> node.role().equals("declarator") && node != declaration.nameNode();
    List<Node> returns = Jumps.within(block, "return_statement");
    return !returns.isEmpty()
        && returns.get(0).start() > declaration.whole().start()
        && returns.stream().allMatch(givesIt)
        && !block.contains(hidesIt.and(node -> node.text().equals(name)));
  }

  /** C minds a missing result only if it is used, and C++ at once. */
  void checkEnd(Node block, FunctionBuilder.Mark start) {
    CType type = function.result();
    String title = function.routine.title();
    if (body.scope.isLibrary()
        || type.isVoid()
        || type.isDependent()
        || function.routine.is("main")) {
      return;
    }
    boolean isLikeAThread =
        type.equals(new CType.Pointer(Basic.VOID))
            && !block.contains(node -> node.is("return_statement"));
    if (!body.out.cpp) {
      if (!isLikeAThread && runsThrough(body.code.stretch(start, body.code.mark()))) {
        body.out.notice(
            title
                + " may end without a value to return. rfx finds that only where the value decides something.");
      }
    } else if (isLikeAThread) {
      // Many a thread's function is written so, and its race is still worth finding.
      body.out.notice(title + " returns no value, which C++ leaves undefined. rfx goes on.");
    } else {
      body.out.at(Statements.closingBrace(block).span());
      body.code.add(
          new Instruction.Fail("this ends " + title + " without a value to return", true));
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
}
