package rfx.lang.c.text;

import static rfx.graph.Execution.NONE;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import rfx.program.Span;

/** Tells what tokens mean where the grammar would have to know the declarations. */
final class Ambiguities {
  static final Set<String> TYPEOF = Word.setOf("typeof __typeof __typeof__ typeof_unqual");
  private static final Set<String> TYPE_WORDS =
      Word.setOf(
          "struct union enum class typename const unsigned signed int long short char void float double bool");
  private static final Set<String> STARTS_OPERAND = Word.setOf("( * & - + ++ --");
  private static final Set<String> ASSIGNS = Word.setOf("= += -= *= /= %= &= |= ^= <<= >>=");

  private final List<Word> words;
  private final boolean cpp;
  private final Set<Integer> startsOfBodies = new HashSet<>();
  private final Set<String> typeNames = new HashSet<>();
  private final Set<String> templates = new HashSet<>(Set.of("template", "operator"));

  Ambiguities(List<Word> words, boolean cpp) {
    this.words = words;
    this.cpp = cpp;
    for (int i = 0; i < words.size(); i++) {
      noteDeclaration(i);
    }
  }

  private void noteDeclaration(int at) {
    if (is(at, "typedef")) {
      for (int i = at + 1; i < words.size() && !is(i, ";"); i = is(i, "{") ? closing(i) : i + 1) {
        if (is(i + 1, ";", "[", "__attribute__") || (is(i - 1, "*") && is(i - 2, "("))) {
          typeNames.add(text(i));
        }
      }
    } else if (cpp
        && isName(at + 1)
        && (is(at, "class", "struct", "typename", "enum")
            || (is(at, "using") && is(at + 2, "=")))) {
      typeNames.add(text(at + 1));
    }
    if (cpp && is(at + 1, "<") && !isSpaced(at + 1)) {
      templates.add(text(at));
    }
  }

  String text(int at) {
    return at >= 0 && at < words.size() ? words.get(at).text() : "";
  }

  boolean is(int at, String... texts) {
    return at >= 0 && at < words.size() && words.get(at).is(texts);
  }

  boolean isTypeWord(int at) {
    return TYPE_WORDS.contains(text(at));
  }

  private boolean isName(int at) {
    return at >= 0 && at < words.size() && words.get(at).isName();
  }

  private boolean isType(int at) {
    return isTypeWord(at) || typeNames.contains(text(at)) || text(at).endsWith("_t");
  }

  /** What a token adds to the depth of angle brackets. */
  private int angles(int at) {
    return is(at, "<") ? 1 : is(at, ">") ? -1 : is(at, ">>") ? -2 : 0;
  }

  /** Whether this is the first bracket of a statement such as {@code void (*f)() = g;}. */
  boolean startsDeclarator(int open) {
    boolean points = is(open + 1, "*", "&");
    if (!isType(open - 1) && !(points && is(open - 1, ">"))) {
      return false;
    }
    int start = open - 1;
    for (int depth = 0; start > 0 && !is(start, ";"); start--) {
      depth += angles(start);
      if (depth == 0 && !is(start, "<", "::") && !is(start - 1, "::")) {
        break;
      }
    }
    boolean startsStatement =
        start == 0 || is(start - 1, ";", "{", "}") || (is(start - 1, "(") && is(start - 2, "for"));
    int after = closing(open) + 1;
    if (!isType(open - 1)) {
      // A call such as get<0>(*p)[1] = 2 looks much the same.
      return startsStatement && is(after, "(") && is(closing(after) + 1, "=");
    }
    boolean isInitialised =
        is(after, "=") && after == open + (points ? 4 : 3) && !is(after + 1, "default", "delete");
    return startsStatement && (isInitialised || (points && is(after, "(", "[")));
  }

  /**
   * The semicolon of a declaration that starts here as the whole body of a loop or an if, where the
   * grammar expects none; else NONE.
   */
  int endOfDeclarationAsBody(int start) {
    if (is(start + 1, "(") && is(start, "if", "while", "for")) {
      startsOfBodies.add(closing(start + 1) + 1);
    }
    if (!is(start - 1, "else") && !startsOfBodies.contains(start)) {
      return NONE;
    }
    int type = start;
    while (is(type + 1, "::")) {
      type += 2;
    }
    boolean declares =
        is(type, "volatile", "static", "auto")
            || (isType(type) && !is(type + 1, "(", "{", "."))
            || (type > start && (is(type + 1, "<") || isName(type + 1)));
    int end = start;
    while (declares && end < words.size() && !is(end, ";")) {
      end = closing(end) + 1;
    }
    return end > start && end < words.size() ? end : NONE;
  }

  /** Whether this is the bracket of {@code Node* p(&n);}, which the grammar takes for a product. */
  boolean initialisesPointer(int open) {
    return cpp
        && isType(open - 3)
        && is(open - 2, "*", "&")
        && isName(open - 1)
        && !is(open - 1, "const", "volatile")
        && is(open + 1, "*", "&", "new", "nullptr");
  }

  /** The end of a type after new that the grammar cannot read, such as {@code Node*}; else NONE. */
  int endOfNewType(int start) {
    int end = start;
    for (int depth = 0; end < words.size() && !is(end, ";"); end++) {
      depth += angles(end);
      if (depth == 0 && is(end, "[", "(", "{", ",", ")", "}", ":")) {
        break;
      }
    }
    return is(start, "const") || is(end - 1, "*") ? end - 1 : NONE;
  }

  /** In C++, a sign with space on both sides is taken to open no template. */
  boolean isComparison(int at) {
    return !cpp
        || (isSpaced(at)
            && !templates.contains(text(at - 1))
            && !is(at - 2, "::")
            && !text(at - 1).endsWith("_cast")
            && !isTypeWord(at + 1)
            && !typeNames.contains(text(at + 1)));
  }

  private boolean isSpaced(int at) {
    Span place = words.get(at).written();
    return place.file().text().startsWith(" < ", place.start() - 1);
  }

  /** Whether this is the bracket of {@code (name) *p}, where the name is a type's. */
  boolean endsCast(int at) {
    int open = is(at - 2, "::") ? at - 4 : at - 2;
    return is(open, "(")
        && startsOperand(open)
        && STARTS_OPERAND.contains(text(at + 1))
        && ((isType(at - 1) && !isTypeWord(at - 1)) || is(at - 1, "uint"));
  }

  /** Whether this is the bracket of {@code (i = 1, j)}, which the grammar takes for a fold. */
  boolean assignsBeforeComma(int open) {
    if (!startsOperand(open) || is(open - 1, ")", "]", ">") || isTypeWord(open + 1)) {
      return false;
    }
    boolean assigns = false;
    for (int at = open + 1; at < words.size() && !is(at, ")"); at++) {
      if (is(at, ",")) {
        return assigns;
      }
      assigns |= ASSIGNS.contains(text(at));
      at = is(at, "(", "[", "{") ? closing(at) : at;
    }
    return false;
  }

  private boolean startsOperand(int bracket) {
    return !isName(bracket - 1) || is(bracket - 1, "return", "case", "else");
  }

  /** Whether this is the bracket of {@code (a[i]) - 1}, where the name is no type's. */
  boolean couldPassForCast(int open) {
    return startsOperand(open)
        && isName(open + 1)
        && is(open + 2, ")", "[", "(")
        && !isType(open + 1)
        && !TYPEOF.contains(text(open + 1))
        && !is(open + 1, "uint", "_Atomic", "_Bool", "decltype", "memory_order")
        && is(closing(open) + 1, "*", "&", "-", "+", "++", "--", "&&");
  }

  int closing(int open) {
    return closing(words, open);
  }

  static int closing(List<Word> words, int open) {
    for (int i = open, depth = 0; i < words.size(); i++) {
      depth += words.get(i).is("(", "[", "{") ? 1 : words.get(i).is(")", "]", "}") ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    throw words.get(open).error("this bracket is never closed");
  }
}
