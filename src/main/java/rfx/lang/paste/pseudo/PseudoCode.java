package rfx.lang.paste.pseudo;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.lang.minic.condition.Asking;
import rfx.lang.minic.infer.InferredProgram;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Implied;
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
import rfx.program.Span;

/** Reads a paste's threads as pseudo-code, on integers that need no declaration. */
public final class PseudoCode {
  private final Outline outline;
  private final Assumptions assumptions = new Assumptions();
  private final Lexer lexer;
  private final Members members;
  private final Histories histories = new Histories();
  private final Variables variables = new Variables(Dialect.FRAGMENT);
  private final InferredProgram inferred = new InferredProgram(variables);
  private boolean x86;

  public PseudoCode(Outline outline) {
    this.outline = outline;
    lexer = new Lexer(outline.source(), outline.text());
    members = new Members(outline.code());
  }

  /**
   * The program, or a {@link ProgramError}. It asks only what a history says.
   *
   * @param java whether {@code volatile} is Java's, where no access is a data race
   */
  public Program read(Setup setup, boolean java) {
    Preamble preamble = new Preamble(variables);
    parse(outline.preamble()).forEach(preamble::add);
    outline.runFirst().forEach(each -> preamble.add(routine(each).body()));
    List<Statement> last = new ArrayList<>();
    outline.runLast().forEach(each -> last.add(routine(each).body()));
    last.addAll(parse(outline.epilogue()));
    List<Block> bodies = new ArrayList<>();
    for (PastedThread each : outline.threads()) {
      Item function = each.function();
      Block body =
          function == null
              ? new Block(each.body().span(), parse(each.statements()), true)
              : bodyOf(routine(function));
      bodies.add(body);
      inferred.addThread(each.name(), each.number(), body, !last.isEmpty());
    }
    if (!last.isEmpty()) {
      Span first = last.get(0).span();
      last.add(0, new Statement.Parallel(first, bodies));
      inferred.addThread("main", 0, new Block(first, last, false), false);
    }
    apply(setup, java);
    if (x86) {
      assumptions.notice(
          "These are x86 instructions, so tso is the model that gives their meaning. To the others, a mov acquires or releases, and a locked instruction is seq_cst.");
    }
    Idiom idiom =
        x86 ? new Idiom(Spelling.SHORT, "", "mfence", true, outline.layout().tables()) : idiom();
    Program program =
        inferred.build(
            outline.source(), x86 ? "x86" : outline.language().label(), idiom, histories::outcome);
    if (program.question().hasCondition()) {
      assumptions.notice(
          "The reads are called read1 and so on, and " + Asking.describe(program.question()));
    }
    outline.layout().assumptions().adopt(assumptions);
    return program;
  }

  private Routine routine(Item function) {
    return inferred
        .routine(function.name().text())
        .orElseThrow(() -> function.name().error("rfx cannot read this function as pseudo-code"));
  }

  /** The statements of some items. Their functions are defined. */
  private List<Statement> parse(List<Item> items) {
    List<Token> written = new ArrayList<>();
    for (Item item : items) {
      if (!item.words().is(0, "use|using") || item.words().has("=|(")) {
        item.words().lines().forEach(line -> written.addAll(lex(line)));
      }
    }
    Words plain = Notation.plain(members.flatten(new Words(written)), outline.code());
    // A thread may stand in brackets, as in (a; b) || (c; d).
    Tokens tokens =
        new Tokens(
            (plain.isEnclosedBy("(") ? plain.inside(0) : plain).list(),
            outline.source().span(0, 0));
    LooseExpressions expressions = new LooseExpressions(tokens, outline.code().has(":=|←|≔"));
    LooseStatements parser = new LooseStatements(tokens, expressions, histories, assumptions);
    List<Statement> statements = new ArrayList<>();
    while (!tokens.atEnd()) {
      parser.routine().ifPresentOrElse(inferred::define, () -> statements.add(parser.statement()));
    }
    x86 |= parser.sawX86();
    return statements;
  }

  private List<Token> lex(Words line) {
    List<Token> tokens = lexer.tokens(line.start(), line.span().end());
    if (!tokens.isEmpty()) {
      tokens.set(0, tokens.get(0).startingLine(line.startsLine(0)));
    }
    return tokens;
  }

  /** As in a litmus test, a thread's pointers and references stand for locations of those names. */
  private Block bodyOf(Routine routine) {
    for (Routine.Parameter each : routine.parameters()) {
      if (inferred.uses(routine.body(), each.name().text())) {
        CType type = each.locationType();
        if ((!each.reference() && !each.type().isPointer()) || type.kind() == CType.Kind.OPEN) {
          throw Item.withoutValue(each.name());
        }
        variables.declare(new Declaration(type, each.name()));
      }
    }
    // Threads are told apart by their blocks, and two may run one function.
    return new Block(routine.body().span(), routine.body().statements(), routine.body().braced());
  }

  private void apply(Setup setup, boolean java) {
    for (Setup.Value value : setup.values()) {
      Token at = value.name();
      Token address = value.address();
      variables.initialise(
          at,
          value.index(),
          address == null
              ? Implied.number(at, value.number())
              : Implied.unary(at, "&", new Name(address)));
    }
    for (Token word : outline.code().list()) {
      if (setup.isAtomic(word.text())) {
        variables.declare(new Declaration(CType.INT.as(CType.Kind.ATOMIC), word));
      } else {
        setup.orderOf(word.text()).ifPresent(mode -> variables.assume(word, mode));
      }
    }
    for (Item item : java ? Item.among(outline.preamble(), Item.Kind.VARIABLE) : List.<Item>of()) {
      Names declared = new Names(item.words());
      Mode mode = item.words().has("volatile") ? Mode.SC : Mode.RLX;
      item.words().stream()
          .filter(word -> declared.declares(word.text()))
          .forEach(word -> variables.assume(word, mode));
    }
  }

  /** Fixes spell an order as the text's first one is spelled. */
  private Idiom idiom() {
    Words code = outline.code();
    Optional<Name> order =
        inferred
            .code()
            .flatMap(Statement::expressions)
            .flatMap(each -> each instanceof Call call ? call.arguments().stream() : Stream.empty())
            .flatMap(each -> each instanceof Name name ? Stream.of(name) : Stream.empty())
            .filter(
                name ->
                    name.span().text().endsWith(name.text())
                        && Spelling.mode(name.text()).isPresent())
            .findFirst();
    Spelling usual =
        switch (outline.language()) {
          case RUST -> Spelling.RUST;
          case C, CPP -> Spelling.C;
          case PSEUDO_CODE -> Spelling.LONG;
        };
    Spelling spelling = order.map(name -> Spelling.of(name.text())).orElse(usual);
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
        !code.has(
            "atomic_load*|atomic_store*|atomic_exchange*|atomic_fetch*",
            "__atomic_load*|__atomic_store*|__atomic_exchange*|__atomic_fetch*");
    return new Idiom(
        spelling,
        qualifier,
        fence + (code.has(";") ? "(%s);" : "(%s)"),
        methods,
        outline.layout().tables());
  }
}
