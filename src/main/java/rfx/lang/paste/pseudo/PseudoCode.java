package rfx.lang.paste.pseudo;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.lang.minic.condition.Asking;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.infer.InferredProgram;
import rfx.lang.minic.infer.ThreadBody;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Lexer;
import rfx.lang.minic.syntax.Routine;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Statement.Declaration;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.Item;
import rfx.lang.paste.outline.Members;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.outline.PastedThread;
import rfx.lang.paste.prose.Setup;
import rfx.lang.paste.text.Assumptions;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.program.Proposition.Comparison;
import rfx.program.Question;
import rfx.program.SourceFile;
import rfx.program.Span;

/** Reads a paste's threads as pseudo-code, on integers that need no declaration. */
public final class PseudoCode {
  private final SourceFile source;
  private final Outline outline;
  private final Assumptions assumptions;
  private final Lexer lexer;
  private final Members members;
  private final Notation notation;
  private final Histories histories = new Histories();
  private final InferredProgram inferred = new InferredProgram(Dialect.FRAGMENT);
  private final List<ThreadBody> threads = new ArrayList<>();
  private boolean x86;

  public PseudoCode(SourceFile source, Outline outline, Assumptions assumptions) {
    this.source = source;
    this.outline = outline;
    this.assumptions = assumptions;
    lexer = new Lexer(source, outline.text());
    members = new Members(outline.code());
    notation = new Notation(outline.code().list());
  }

  /**
   * The program, or a {@link ProgramError}. It asks only what a history says.
   *
   * @param java whether {@code volatile} is Java's, where no access is a data race
   */
  public Program read(Setup setup, Idiom.Rows rows, boolean java) {
    Preamble preamble = new Preamble(inferred);
    parse(outline.preamble()).forEach(preamble::add);
    outline.runFirst().forEach(each -> preamble.add(routine(each).body()));
    List<Statement> last = new ArrayList<>();
    outline.runLast().forEach(each -> last.add(routine(each).body()));
    last.addAll(parse(outline.epilogue()));
    for (PastedThread each : outline.threads()) {
      Item function = each.function();
      Block body =
          function == null
              ? new Block(each.body().span(), parse(each.statements()), true)
              : bodyOf(routine(function));
      threads.add(new ThreadBody(each.name(), each.number(), body, !last.isEmpty()));
    }
    threads.forEach(inferred::add);
    if (!last.isEmpty()) {
      Span first = last.get(0).span();
      last.add(0, new Statement.Parallel(first, threads.stream().map(ThreadBody::body).toList()));
      inferred.add(new ThreadBody("main", 0, new Block(first, last, false), false));
    }
    apply(setup, java);
    if (x86) {
      assumptions.notice(
          "These are x86 instructions, so tso is the model that gives their meaning. To the others, a mov acquires or releases, and a locked instruction is seq_cst.");
    }
    Idiom idiom = x86 ? new Idiom(Spelling.SHORT, "", "mfence", true, rows) : idiom(rows);
    return inferred.build(source, x86 ? "x86" : outline.language().label(), idiom, this::history);
  }

  private Routine routine(Item function) {
    return inferred.routines().stream()
        .filter(each -> each.name().is(function.name().text()))
        .findFirst()
        .orElseThrow(() -> function.name().error("rfx cannot read this function as pseudo-code"));
  }

  /** The statements of some items. Their functions are defined. */
  private List<Statement> parse(List<Item> items) {
    List<Token> written = new ArrayList<>();
    for (Item item : items) {
      if (!item.words().is(0, "use", "using") || item.words().has("=", "(")) {
        item.words().lines().forEach(line -> written.addAll(lex(line)));
      }
    }
    Words plain = new Words(notation.plain(members.flatten(new Words(written)).list()));
    if (plain.is(0, "(") && plain.closing(0) == plain.size() - 1) { // As in (a; b) || (c; d).
      plain = plain.inside(0);
    }
    Tokens tokens = new Tokens(plain.list(), source.span(0, 0));
    LooseExpressions expressions = new LooseExpressions(tokens, outline.code().has(":=", "←", "≔"));
    LooseStatements parser =
        new LooseStatements(tokens, expressions, hasClosers(plain), histories, assumptions);
    List<Statement> statements = new ArrayList<>();
    while (!tokens.atEnd()) {
      parser.routine().ifPresentOrElse(inferred::define, () -> statements.add(parser.statement()));
    }
    x86 |= parser.mnemonics.sawX86();
    return statements;
  }

  private List<Token> lex(Words line) {
    List<Token> tokens = new ArrayList<>(lexer.tokens(line.span().start(), line.span().end()));
    if (!tokens.isEmpty() && !line.get(0).startsLine()) {
      Token first = tokens.get(0);
      tokens.set(0, new Token(first.kind(), first.text(), first.span(), false, first.expanded()));
    }
    return tokens;
  }

  /** Whether blocks end with a word such as {@code done}, which is then no variable. */
  private static boolean hasClosers(Words code) {
    return code.has("then", "do")
        && code.any(at -> LooseStatements.isCloser(code.get(at)))
        && !code.any(
            at ->
                LooseStatements.isCloser(code.get(at))
                    && (code.is(at + 1, "=", ".", "==", ")")
                        || code.is(at - 1, "!", "=", "while", "if", "not")));
  }

  /** As in a litmus test, a thread's pointers and references stand for locations of those names. */
  private Block bodyOf(Routine routine) {
    for (Routine.Parameter each : routine.parameters()) {
      if (inferred.usesOf(routine.body()).names().containsKey(each.name().text())) {
        CType type = each.reference() ? each.type() : each.type().pointee();
        if ((!each.reference() && !each.type().isPointer()) || type.kind() == CType.Kind.OPEN) {
          throw each.name()
              .error(
                  "nothing gives this thread a value for "
                      + each.name().text()
                      + "; call its function under a heading");
        }
        inferred.declare(new Declaration(each.name().span(), type, each.name(), NONE, List.of()));
      }
    }
    return new Block(routine.body().span(), routine.body().statements(), routine.body().braced());
  }

  private void apply(Setup setup, boolean java) {
    for (Setup.Value value : setup.values()) {
      Token at = value.name();
      Token address = value.address();
      inferred.initialise(
          at,
          value.index(),
          address == null
              ? Phrases.number(at, value.number())
              : new Expression.Unary(at.span(), at.implying("&"), Phrases.name(address)));
    }
    for (Token word : outline.code().list()) {
      if (setup.isAtomic(word.text())) {
        inferred.declare(
            new Declaration(word.span(), CType.INT.as(CType.Kind.ATOMIC), word, NONE, List.of()));
      } else {
        setup.orderOf(word.text()).ifPresent(mode -> inferred.assume(word, mode));
      }
    }
    for (Item item : java ? outline.preamble() : List.<Item>of()) {
      Names declared = new Names(item.words());
      item.words().stream()
          .filter(word -> item.kind() == Item.Kind.VARIABLE && declared.declares(word.text()))
          .forEach(
              word -> inferred.assume(word, item.words().has("volatile") ? Mode.SC : Mode.RLX));
    }
  }

  private Optional<Question> history(Vocabulary vocabulary) {
    List<Proposition> values = new ArrayList<>();
    histories
        .values()
        .forEach(
            (name, value) -> values.add(Comparison.equal(vocabulary.named(name).get(0), value)));
    if (values.isEmpty()) {
      return Optional.empty();
    }
    Proposition all = values.size() == 1 ? values.get(0) : new Proposition.All(values);
    assumptions.notice(
        "The reads are called read1 and so on, and the question is taken to be whether "
            + Asking.show(all)
            + " can happen.");
    return Optional.of(
        new Question(Question.Quantifier.EXISTS, all, Proposition.always(), List.of()));
  }

  /** Fixes spell an order as the text's first one is spelled. */
  private Idiom idiom(Idiom.Rows rows) {
    Words code = outline.code();
    Optional<Name> order =
        Stream.concat(
                threads.stream().map(ThreadBody::body),
                inferred.routines().stream().map(Routine::body))
            .flatMap(Statement::expressions)
            .flatMap(each -> each instanceof Call call ? call.arguments().stream() : Stream.empty())
            .flatMap(each -> each instanceof Name name ? Stream.of(name) : Stream.empty())
            .filter(
                name ->
                    name.span().text().endsWith(name.word().text())
                        && Spelling.mode(name.word().text()).isPresent())
            .findFirst();
    Spelling usual =
        switch (outline.language()) {
          case RUST -> Spelling.RUST;
          case C, CPP -> Spelling.C;
          case PSEUDO_CODE -> Spelling.LONG;
        };
    Spelling spelling = order.map(name -> Spelling.of(name.word().text())).orElse(usual);
    String standard = code.has("std") && spelling != Spelling.RUST ? "std::" : "";
    String qualifier =
        order
            .map(name -> name.span().text().replaceFirst("\\w+$", ""))
            .orElse(spelling == Spelling.RUST ? "Ordering::" : standard);
    String fence =
        switch (spelling) {
          case GCC -> "__atomic_thread_fence";
          case C, CPPMEM -> (qualifier.startsWith("std") ? "std::" : "") + "atomic_thread_fence";
          default ->
              qualifier.contains("memory_order") ? standard + "atomic_thread_fence" : "fence";
        };
    boolean methods =
        !code.any(at -> code.text(at).matches("(__)?atomic_(load|store|exchange|fetch).*"));
    return new Idiom(
        spelling, qualifier, fence + "(%s)" + (code.has(";") ? ";" : ""), methods, rows);
  }
}
