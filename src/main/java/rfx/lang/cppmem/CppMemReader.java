package rfx.lang.cppmem;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.infer.InferredProgram;
import rfx.lang.minic.infer.ThreadBody;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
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
import rfx.program.Proposition;
import rfx.program.Proposition.Comparison;
import rfx.program.Question;
import rfx.program.Question.Quantifier;
import rfx.program.SourceFile;

/** Reads a program in the syntax of CppMem. */
public final class CppMemReader {
  private final InferredProgram inferred = new InferredProgram(Dialect.CPPMEM);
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
    Idiom idiom = new Idiom(spelling, "", "atomic_thread_fence(%s);", true, Idiom.Rows.NO_TABLE);
    return reader.inferred.build(source, "C++", idiom, vocabulary -> question(main, vocabulary));
  }

  /** The values that readsvalue gives variables, so that rfx can say why no execution has them. */
  private static Optional<Question> question(Block main, Vocabulary vocabulary) {
    List<Proposition> values = new ArrayList<>();
    for (Statement each : unconditional(main).toList()) {
      if (each instanceof Evaluate evaluate
          && evaluate.expression() instanceof Assign assign
          && assign.operator().isEmpty()
          && assign.target() instanceof Name name
          && assign.value() instanceof Call call
          && call.name().is("readsvalue")
          && call.arguments().get(1) instanceof Literal value
          && everywhere(main)
                  .flatMap(Statement::expressions)
                  .filter(
                      other ->
                          other instanceof Assign again
                              && again.target() instanceof Name same
                              && same.word().is(name.word().text()))
                  .count()
              == 1) {
        vocabulary
            .named(name.word().text())
            .forEach(variable -> values.add(Comparison.equal(variable, value.value())));
      }
    }
    return values.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Question(
                Quantifier.EXISTS,
                values.size() == 1 ? values.get(0) : new Proposition.All(values),
                Proposition.always(),
                List.of()));
  }

  /** The statements that are in no branch or loop. */
  private static Stream<Statement> unconditional(Statement statement) {
    List<? extends Statement> inner =
        statement instanceof Parallel parallel
            ? parallel.threads()
            : statement instanceof Block block ? block.statements() : List.of();
    return Stream.concat(Stream.of(statement), inner.stream().flatMap(CppMemReader::unconditional));
  }

  /** A body, and those of all the threads that it starts. */
  private static Stream<Block> everywhere(Block body) {
    return Stream.concat(
        Stream.of(body),
        body.parts()
            .flatMap(
                each ->
                    each instanceof Parallel parallel
                        ? parallel.threads().stream()
                        : Stream.empty())
            .flatMap(CppMemReader::everywhere));
  }

  /** The body of main. The frame round it may be left out. */
  private Block outline(Tokens tokens) {
    StatementParser parser = new CppMemStatements(tokens);
    Token first = tokens.peek();
    List<Statement> statements = new ArrayList<>();
    while (!tokens.atEnd()) {
      Optional<Routine> routine = parser.routine();
      if (routine.isEmpty() && tokens.at("using")) {
        tokens.moveTo(tokens.position() + 3);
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
    if (rest.size() == 1 && rest.get(0) instanceof Parallel parallel) {
      parallel.threads().forEach(thread -> add(thread, false));
    } else {
      Block main = new Block(body.span(), rest, true);
      addChildren(main);
      inferred.add(new ThreadBody("main", 0, main, false));
    }
  }

  /**
   * Makes main's variables shared, and keeps as statements the initial values that are computed.
   */
  private void hoist(Statement statement, List<Statement> rest) {
    if (statement instanceof Block group && !group.braced()) {
      group.statements().forEach(each -> hoist(each, rest));
    } else if (!(statement instanceof Declaration variable)) {
      rest.add(statement);
    } else if (variable.length() != NONE
        || variable.own().stream().allMatch(CppMemReader::isConstant)) {
      inferred.declare(variable);
    } else {
      Token name = variable.name();
      inferred.declare(new Declaration(variable.span(), variable.type(), name, NONE, List.of()));
      List<Expression> arguments =
          List.of(
              new Unary(name.span(), name.implying("&"), new Name(name.span(), name)),
              variable.values().get(0));
      Token call = name.implying("atomic_init");
      Expression assignment =
          variable.type().kind() == CType.Kind.ATOMIC
              ? new Call(variable.span(), call, false, arguments, call)
              : new Assign(
                  variable.span(),
                  name.implying("="),
                  "",
                  new Name(name.span(), name),
                  arguments.get(1),
                  false);
      rest.add(
          new Block(variable.span(), List.of(new Evaluate(variable.span(), assignment)), false));
    }
  }

  private static boolean isConstant(Expression value) {
    return value instanceof Literal
        || (value instanceof Unary unary
            && (unary.sign().is("&")
                ? unary.operand() instanceof Name
                : unary.sign().is("-") && unary.operand() instanceof Literal));
  }

  private void add(Block thread, boolean spawned) {
    int number = ++threads;
    addChildren(thread);
    inferred.add(new ThreadBody("Thread " + number, number, thread, spawned));
  }

  private void addChildren(Block parent) {
    for (Statement each : parent.parts().toList()) {
      if (each instanceof Parallel parallel) {
        parallel.threads().forEach(thread -> add(thread, true));
      }
    }
  }
}
