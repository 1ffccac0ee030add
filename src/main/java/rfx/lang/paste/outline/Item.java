package rfx.lang.paste.outline;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.program.ProgramError;

/** One of the outermost parts of some code: a statement, a declaration or a definition. */
public record Item(Kind kind, Words words) {
  public static final String ASSERTION =
      "assert|assert_eq|assert_ne|debug_assert|debug_assert_eq|debug_assert_ne";
  private static final String CONTROL = "if|else|while|for|do|loop|switch|match|repeat|until";

  /** What an item is. */
  public enum Kind {
    /** A line for the preprocessor. */
    DIRECTIVE,
    /** A type, an import, or anything else that must stand outside functions. */
    DEFINITION,
    FUNCTION,
    VARIABLE,
    STATEMENT
  }

  /** The items of some code, whose statements may end at the end of a line. */
  static List<Item> allIn(Words code) {
    List<Item> items = new ArrayList<>();
    for (int start = 0; start < code.size(); ) {
      Words words = code.part(start, start + length(code.from(start)));
      if (words.size() > 1 || !words.is(0, ";")) {
        items.add(new Item(kindOf(words), words));
      }
      start += words.size();
    }
    return items;
  }

  private static boolean isDirective(Words code) {
    return code.is(0, "#") && !code.is(1, "[|!");
  }

  private static int length(Words code) {
    if (isDirective(code)) {
      int end = 1;
      while (!code.startsLine(end) || (end < code.size() && code.is(end - 1, "\\"))) {
        end++;
      }
      return end;
    }
    for (int at = code.closing(0); at < code.size(); at = code.closing(at + 1)) {
      boolean goesOn = code.is(at + 1, "else") || (code.is(0, "do") && code.is(at + 1, "while"));
      if (!goesOn && (code.is(at, ";") || endsWithBrace(code, at) || endsWithLine(code, at))) {
        return at + 1;
      }
    }
    return code.size();
  }

  private static boolean endsWithBrace(Words code, int at) {
    return code.is(at, "}")
        && !code.is(at + 1, ";|,|.|(|{")
        && !(code.part(0, 2).has("struct|class|union|enum") && code.isNameOnSameLine(at + 1));
  }

  private static boolean endsWithLine(Words code, int at) {
    if (!code.startsLine(at + 1) || !code.is(at + 1, "<name>|#") || !code.canEndStatement(at)) {
      return false;
    }
    if (code.is(0, CONTROL)) {
      return code.get(at + 1).span().column() <= code.get(0).span().column();
    }
    // A type or an attribute may have a line to itself, above what it belongs to.
    return !code.is(0, "#|template")
        && !code.is(at + 1, "where|noexcept|const")
        && !code.part(0, at + 1).all(word -> code.is(word, "<name>|::"));
  }

  private static Kind kindOf(Words words) {
    int first = 0;
    while (words.is(first, "#|!|[|pub|typedef")) {
      first = words.closing(first) + 1;
    }
    Words bare = words.from(first);
    if (isDirective(words)) {
      return Kind.DIRECTIVE;
    } else if (bare.is(0, CONTROL, "{|return")) {
      return Kind.STATEMENT;
    } else if (isFunction(bare)) {
      return Kind.FUNCTION;
    } else if (words.is(0, "typedef") || isDefinition(bare)) {
      return Kind.DEFINITION;
    }
    for (int at = 0; at < bare.size() && !bare.is(at, "=|.|<<"); at = bare.closing(at) + 1) {
      if (bare.is(at, "let") || Names.isDeclarator(bare, at)) {
        return Kind.VARIABLE;
      }
    }
    return Kind.STATEMENT;
  }

  private static boolean isDefinition(Words words) {
    return words.is(
            0, "using|type|extern|macro_rules|thread_local|lazy_static|struct|impl", "unsafe impl")
        || (words.is(0, "class|union|enum|trait|mod|namespace|template") && words.has("{"))
        || (words.is(0, "use") && !words.is(1, "("))
        || (words.is(0, "static|const") && words.part(2, 4).has(":"));
  }

  private static boolean isFunction(Words words) {
    int open = words.find(0, "(|{|=|.");
    return words.is(open, "(")
        && !words.is(0, "impl|template")
        && words.is(words.find(open, "{|,|;|.|="), "{")
        && words.from(words.size() - 2).has("}");
  }

  /** A function's own name. */
  public Token name() {
    int keyword = words.find(0, "fn");
    return words.get(keyword < words.size() ? keyword + 1 : words.find(0, "(") - 1);
  }

  List<Words> parameters() {
    Words list = words.inside(words.find(0, "("));
    return list.toString().equals("void") ? List.of() : list.items();
  }

  public List<Words> usedParameters() {
    Names used = new Names(body());
    return parameters().stream().filter(each -> used.mentions(nameOf(each).text())).toList();
  }

  /** The name that a parameter declares. */
  public static Token nameOf(Words parameter) {
    return parameter.before(":|[|=").last();
  }

  /** The refusal of a thread's parameter. */
  public static ProgramError withoutValue(Token name) {
    return name.error(
        "nothing gives this thread a value for "
            + name.text()
            + "; call its function under a heading");
  }

  /** A function's body, with its braces. */
  Words body() {
    int open = words.find(0, "{");
    return words.part(open, words.closing(open) + 1);
  }

  public boolean isControl() {
    return words.is(0, CONTROL);
  }

  public boolean lacksSemicolon() {
    return kind != Kind.DIRECTIVE && !words.last().is(";", "}");
  }

  boolean isAssertion() {
    return kind == Kind.STATEMENT && words.is(0, ASSERTION);
  }

  public boolean spawns() {
    return words.any(at -> Spawn.isAt(words, at));
  }

  public static Words wordsOf(List<Item> items) {
    return Words.joined(items.stream().map(Item::words));
  }

  /** Those of some kinds. */
  public static List<Item> among(List<Item> items, Kind... kinds) {
    return items.stream().filter(each -> List.of(kinds).contains(each.kind)).toList();
  }
}
