package rfx.lang.rust.parse;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;
import rfx.program.Span;

/** Expands macros: those with rules, and those that a compiler has built in. */
final class Macros {
  private static final int DEEPEST = 128;
  private static final int MOST_USES = 10_000;
  private static final int MOST_CHARACTERS = 500_000;
  private static final int LONGEST_QUOTE = 100;

  private static final Set<String> BUILT_IN =
      Set.of(
          """
          assert assert_eq assert_ne debug_assert debug_assert_eq debug_assert_ne panic unreachable
          todo unimplemented print println eprint eprintln format format_args cfg line stringify
          concat compile_error"""
              .split("\\s"));

  private final Reader reader;
  private int expansions;
  private int uses;
  private int depth;
  private int room = MOST_CHARACTERS;

  Macros(Reader reader) {
    this.reader = reader;
  }

  static boolean isBuiltIn(String name) {
    return BUILT_IN.contains(name);
  }

  /** Reads another file, which has limits of its own. */
  <T> T inFile(Supplier<T> work) {
    int outerUses = uses;
    int outerRoom = room;
    uses = 0;
    room = MOST_CHARACTERS;
    try {
      return work.get();
    } finally {
      uses = outerUses;
      room = outerRoom;
    }
  }

  private String nameOf(Node use) {
    List<String> path = reader.macroNames.pathOf(use);
    return path.get(path.size() - 1);
  }

  boolean hasRules(Node use) {
    return reader.macroNames.rulesOf(use) != null;
  }

  /** Reads the block that a use of a macro with rules stands for. */
  <T> T expanded(Node use, Function<Node, T> work) {
    return parsed(
        use, requireNonNull(reader.macroNames.rulesOf(use)).expand(use, ++expansions, room), work);
  }

  private <T> T parsed(Node use, RustText code, Function<Node, T> work) {
    room -= code.text().length();
    if (room < 0 || ++uses > MOST_USES || depth == DEEPEST) {
      throw use.error(
          String.format(
              Locale.ROOT,
              "macros may nest %d deep, and expand %,d times to %,d characters in all; write this one out",
              DEEPEST,
              MOST_USES,
              MOST_CHARACTERS));
    }
    Node root = code.parse();
    if (root.hasSyntaxError() || root.children().size() != 1) {
      throw new Unsupported(
          "rfx cannot parse what "
              + nameOf(use)
              + "! is given or gives here; look for a missing comma or bracket");
    }
    depth++;
    try {
      return work.apply(root.child(0).child(0));
    } finally {
      depth--;
    }
  }

  Expr expression(Node use) {
    if (!hasRules(use)) {
      return new Expr(use.span(), builtIn(use, nameOf(use)));
    }
    Expr whole = expanded(use, reader.blocks::block);
    Expr.Block block = (Expr.Block) whole.form();
    boolean single =
        block.items().isEmpty()
            && block.statements().size() == 1
            && !block.statements().get(0).semicolon();
    return single ? block.statements().get(0).expr() : whole;
  }

  /** Reads the arguments of a use as those of a call. */
  private List<Expr> arguments(Node use) {
    Node brackets = use.lastChild();
    RustText call =
        new RustText.Builder()
            .invent("f(", use.span(), 0)
            .copy(RustText.around(use), brackets.start() + 1, brackets.end() - 1, 0)
            .invent(");", use.span(), 0)
            .build();
    return parsed(use, call, node -> reader.expressions.all(node.get("arguments")));
  }

  private Expr.Form builtIn(Node use, String name) {
    Span span = use.span();

    List<String> path = reader.macroNames.pathOf(use);
    if (!isBuiltIn(name) || (path.size() > 1 && reader.unit.problemWith(path.get(0)) != null)) {
      throw unknown(use);
    }
    return switch (name.replace("debug_", "")) {
      case "assert" -> assertion(use, "");
      case "assert_eq" -> assertion(use, "==");
      case "assert_ne" -> assertion(use, "!=");
      case "panic", "unreachable", "todo", "unimplemented" -> panic(use, name);
      case "print", "println", "format", "format_args" ->
          Formats.read(
              name.startsWith("print"),
              arguments(use),
              name.endsWith("ln"),
              RustText.markOf(
                  use.lastChild().children().isEmpty() ? use : use.lastChild().child(0)));
      case "eprint", "eprintln" -> {
        Expr text = new Expr(span, builtIn(use, "format"));
        yield Expr.block(span, List.of(text, Expr.unit(span))).form();
      }
      case "cfg" ->
          new Expr.Literal(
              "bool", reader.cfg.holds(Token.of(use.lastChild()).get(0).inside()) ? 1 : 0);
      case "line" -> new Expr.Literal("u32", span.line());
      case "stringify" -> {
        String text = RustText.written(use.lastChild());
        yield new Expr.Text(text.substring(1, text.length() - 1).strip().replaceAll("\\s+", " "));
      }
      case "concat" ->
          new Expr.Text(arguments(use).stream().map(Macros::textOf).collect(joining()));
      default ->
          throw use.error(
              "this stops the build: "
                  + arguments(use).stream().map(Macros::textOf).collect(joining()));
    };
  }

  private Unsupported unknown(Node use) {
    Unsupported lack = reader.unit.problemWith(reader.macroNames.pathOf(use).get(0));
    return lack != null
        ? lack
        : new Unsupported(
            "rfx does not know the macro " + nameOf(use) + "!; write out what it stands for");
  }

  private static String textOf(Expr literal) {
    if (literal.form() instanceof Expr.Literal number
        && number.type().equals(Expr.Literal.INTEGER)) {
      return Long.toUnsignedString(number.bits());
    } else if (literal.form() instanceof Expr.Text text) {
      return text.value();
    }
    throw new Unsupported("rfx's concat! takes only strings and integers");
  }

  private Expr.Form assertion(Node use, String relation) {
    List<Expr> given = arguments(use);
    int count = relation.isEmpty() ? 1 : 2;
    if (given.size() < count) {
      throw new Unsupported(nameOf(use) + "! needs " + (count == 1 ? "a condition" : "two values"));
    }
    Span span = use.span();
    Expr condition =
        count == 1
            ? given.get(0)
            : new Expr(span, new Expr.Binary(relation, given.get(0), given.get(1)));
    String text =
        given.subList(0, count).stream()
            .map(each -> quote(each.span().text()))
            .collect(joining(" " + relation + " "));
    String clause =
        span.isLibrary() ? textOf(given.get(given.size() - 1)) : "the assertion " + text + " fails";
    Expr failure =
        new Expr(span, new Expr.Panic(clause, true, shown(given.subList(count, given.size()))));
    return new Expr.If(condition, Expr.unit(span), failure);
  }

  private Expr.Form panic(Node use, String name) {
    List<Expr> given = arguments(use);
    String message =
        !given.isEmpty() && given.get(0).form() instanceof Expr.Text text ? text.value() : "";
    String clause = name.equals("panic") ? "this panics" : "this reaches " + name + "!()";
    return new Expr.Panic(
        use.span().isLibrary()
            ? message
            : clause + (message.isEmpty() ? "" : " with \"" + quote(message) + "\""),
        false,
        shown(given));
  }

  /** What a panic's message would evaluate. */
  private static List<Expr> shown(List<Expr> message) {
    return message.stream()
        .skip(1)
        .map(each -> each.form() instanceof Expr.Assign named ? named.value() : each)
        .toList();
  }

  private static String quote(String text) {
    String line = text.replaceAll("\\s+", " ");
    return line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "…" : line;
  }
}
