package rfx.lang.cppmem;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.infer.InferredProgram;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Implied;
import rfx.lang.minic.syntax.Routine;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Statement.Declaration;
import rfx.lang.minic.syntax.Statement.Evaluate;
import rfx.lang.minic.syntax.Statement.Leave;
import rfx.lang.minic.syntax.Statement.Parallel;
import rfx.lang.minic.syntax.StatementParser;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition.Comparison;
import rfx.program.SourceFile;
import rfx.program.Span;

/** Reads a program in the syntax of CppMem. */
public final class CppMemReader {
  private final Variables variables = new Variables(Dialect.CPPMEM);
  private final InferredProgram inferred = new InferredProgram(variables);
  private int threads;

  private CppMemReader() {}

  /** The program, or a {@link ProgramError}. */
  public static Program read(SourceFile source) {
    CppMemReader reader = new CppMemReader();
    Block main = reader.outline(Tokens.of(source));
    if (main.statements().isEmpty()) {
      throw new ProgramError(
          source.span(0, 0), "this file has no code; start threads with {{{ a ||| b }}}");
    }
    reader.main(main);
    Spelling spelling = source.text().contains("mo_") ? Spelling.CPPMEM : Spelling.C;
    Idiom idiom = new Idiom(spelling, "", Idiom.C.fence(), true, Idiom.Rows.NO_TABLE);
    return reader.inferred.build(
        source, "C++", idiom, vocabulary -> reader.values(main, vocabulary).toList());
  }

  /**
   * The values that readsvalue gives variables outside branches and loops, so that rfx can say why
   * no execution has them.
   */
  private Stream<Comparison> values(Statement statement, Vocabulary vocabulary) {
    if (statement instanceof Evaluate evaluate
        && evaluate.expression() instanceof Assign assign
        && assign.operator().isEmpty()
        && assign.target() instanceof Name name
        && assign.value() instanceof Call call
        && call.name().is("readsvalue")
        && call.arguments().get(1) instanceof Literal value
        && isAssignedOnce(name)) {
      return vocabulary.named(name.text()).stream()
          .map(each -> Comparison.equal(each, value.value()));
    }
    List<? extends Statement> inner =
        statement instanceof Parallel parallel
            ? parallel.threads()
            : statement instanceof Block block ? block.statements() : List.of();
    return inner.stream().flatMap(each -> values(each, vocabulary));
  }

  private boolean isAssignedOnce(Name variable) {
    Predicate<Expression> sets =
        each ->
            each instanceof Assign assign
                && assign.target() instanceof Name name
                && name.text().equals(variable.text());
    return inferred.code().flatMap(Statement::expressions).filter(sets).count() == 1;
  }

  /** The body of main. The frame round it may be left out. */
  private Block outline(Tokens tokens) {
    StatementParser parser = new CppMemStatements(tokens);
    Token first = tokens.peek();
    List<Statement> statements = new ArrayList<>();
    while (!tokens.atEnd()) {
      Optional<Routine> routine = parser.routine();
      if (routine.isEmpty() && tokens.at("using")) {
        tokens.advance(3);
      } else if (routine.isEmpty()) {
        statements.add(parser.statement());
      } else if (routine.get().name().is("main")) {
        statements.addAll(routine.get().body().statements());
      } else {
        inferred.define(routine.get());
      }
    }
    return new Block(tokens.since(first), statements, true);
  }

  /** Where main only starts threads, they run from the start, and pictures show them alone. */
  private void main(Block body) {
    List<Statement> rest = new ArrayList<>();
    body.statements().forEach(each -> hoist(each, rest));
    if (!rest.isEmpty()
        && rest.get(rest.size() - 1) instanceof Leave leave
        && leave.word().is("return")
        && leave.value().stream()
            .allMatch(value -> value instanceof Literal || value instanceof Name)) {
      rest.remove(rest.size() - 1);
    }
    Block main = new Block(body.span(), rest, true);
    boolean spawns = rest.size() != 1 || !(rest.get(0) instanceof Parallel);
    addThreadsOf(main, spawns, List.of());
    if (spawns) {
      inferred.addThread("main", 0, main, false);
    }
  }

  /** Makes main's variables shared, and keeps as statements the first values that are computed. */
  private void hoist(Statement statement, List<Statement> rest) {
    if (statement instanceof Block group && !group.braced()) {
      group.statements().forEach(each -> hoist(each, rest));
    } else if (!(statement instanceof Declaration variable)) {
      rest.add(statement);
    } else if (variable.length() != NONE
        || variable.own().stream().allMatch(CppMemReader::isConstant)) {
      variables.declare(variable);
    } else {
      Token name = variable.name();
      Span span = variable.span();
      Expression value = variable.values().get(0);
      variables.declare(new Declaration(span, variable.type(), name, NONE, List.of()));
      rest.add(
          new Evaluate(
              variable.type().kind() == CType.Kind.ATOMIC
                  ? Implied.function(
                      span, name, "atomic_init", Implied.unary(name, "&", new Name(name)), value)
                  : Implied.assign(span, name, new Name(name), value)));
    }
  }

  private static boolean isConstant(Expression value) {
    return value instanceof Literal
        || (value.isUnary("&") && value.operands().get(0) instanceof Name)
        || (value.isUnary("-") && value.operands().get(0) instanceof Literal);
  }

  /** The outer variables are the registers of the threads that have started the parent. */
  private void addThreadsOf(Block parent, boolean spawned, List<Token> outer) {
    List<Token> registers = new ArrayList<>(outer);
    for (Statement each : parent.parts().toList()) {
      if (each instanceof Declaration variable) {
        registers.add(variable.name());
      }
      for (Block thread :
          each instanceof Parallel parallel ? parallel.threads() : List.<Block>of()) {
        for (Token name : registers) {
          if (inferred.uses(thread, name.text())) {
            throw name.error(
                "another thread uses " + name.text() + "; declare it at the top of main");
          }
        }
        int number = ++threads;
        addThreadsOf(thread, true, registers);
        inferred.addThread("Thread " + number, number, thread, spawned);
      }
    }
  }
}
