package rfx.lang.paste.outline;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;

/** One of the outermost parts of some code: a statement, a declaration or a definition. */
public record Item(Kind kind, Words words) {
  private static final String[] CONTROL = {
    "if", "else", "while", "for", "do", "loop", "switch", "match", "repeat", "until"
  };
  private static final String[] DEFINING = {
    "struct", "class", "union", "enum", "impl", "trait", "mod", "namespace", "template"
  };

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
      if (!words.toString().equals(";")) {
        items.add(new Item(kindOf(words), words));
      }
      start += words.size();
    }
    return items;
  }

  private static boolean isDirective(Words code) {
    return code.is(0, "#") && !code.is(1, "[", "!");
  }

  private static int length(Words code) {
    if (isDirective(code)) {
      int end = 1;
      while (end < code.size() && (!code.get(end).startsLine() || code.is(end - 1, "\\"))) {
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
    boolean namesVariable =
        code.part(0, 2).has("struct", "class", "union", "enum") && code.isNameOnSameLine(at + 1);
    return code.is(at, "}") && !namesVariable && !code.is(at + 1, ";", ",", ".", "(", "{");
  }

  private static boolean endsWithLine(Words code, int at) {
    Token next = code.get(at + 1);
    if (!next.startsLine() || !(next.isWord() || next.is("#")) || !code.canEndStatement(at)) {
      return false;
    }
    if (code.is(0, CONTROL)) {
      return next.span().column() <= code.get(0).span().column();
    }
    // A type or an attribute may have a line to itself, above what it belongs to.
    Words line = code.part(0, at + 1);
    return !code.is(0, "#", "template")
        && !next.is("where", "noexcept", "const")
        && !line.stream().allMatch(word -> word.isWord() || word.is("::"));
  }

  private static Kind kindOf(Words words) {
    if (isDirective(words)) {
      return Kind.DIRECTIVE;
    }
    int first = 0;
    while (words.is(first, "#", "!", "[", "pub", "typedef")) {
      first = words.closing(first) + 1;
    }
    Words bare = words.from(first);
    if (bare.is(0, CONTROL) || bare.is(0, "{", "return")) {
      return Kind.STATEMENT;
    }
    if (isFunction(bare)) {
      return Kind.FUNCTION;
    }
    if (words.is(0, "typedef")
        || (bare.is(0, DEFINING) && bare.has("{"))
        || (bare.is(0, "use") && !bare.is(1, "("))
        || bare.is(0, "using", "type", "extern", "macro_rules", "thread_local", "lazy_static")
        || bare.is(0, "struct", "impl")
        || (bare.is(0, "unsafe") && bare.is(1, "impl"))
        || (bare.is(0, "static", "const") && bare.part(2, 4).has(":"))) {
      return Kind.DEFINITION;
    }
    for (int at = 0; at < bare.size() && !bare.is(at, "=", ".", "<<"); at = bare.closing(at) + 1) {
      if (bare.is(at, "let") || Names.isDeclarator(bare, at)) {
        return Kind.VARIABLE;
      }
    }
    return Kind.STATEMENT;
  }

  private static boolean isFunction(Words words) {
    int open = words.find(0, "(", "{", "=", ".");
    return words.is(open, "(")
        && !words.is(0, "impl", "template")
        && words.is(words.find(open, "{", ",", ";", ".", "="), "{")
        && words.part(words.size() - 2, words.size()).has("}");
  }

  /** A function's own name. */
  public Token name() {
    int keyword = words.find(0, "fn");
    return words.get(keyword < words.size() ? keyword + 1 : words.find(0, "(") - 1);
  }

  /** Whether a function is defined outside the class that it belongs to. */
  boolean isMethod() {
    return words.is(words.find(0, "(") - 2, "::")
        || parameters().stream().anyMatch(each -> each.has("self"));
  }

  public List<Words> parameters() {
    Words list = words.inside(words.find(0, "("));
    return list.toString().equals("void") ? List.of() : list.items();
  }

  /** A function's body, with its braces. */
  public Words body() {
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
    return kind == Kind.STATEMENT && words.text(0).matches("(debug_)?assert(_eq|_ne)?");
  }

  public boolean spawns() {
    return words.any(at -> Spawn.isAt(words, at));
  }

  public static Words wordsOf(List<Item> items) {
    return Words.joined(items.stream().map(Item::words));
  }
}
