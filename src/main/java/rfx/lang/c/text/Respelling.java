package rfx.lang.c.text;

import static rfx.graph.Execution.NONE;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Puts tokens in the form that the C++ grammar reads best: C's and gcc's own words become C++'s,
 * attributes go, and casts and comparisons are marked, since the grammar knows no declarations.
 */
final class Respelling {
  private static final Set<String> IGNORED =
      Word.setOf("__extension__ __inline __inline__ register __volatile__ __volatile constinit");
  private static final Set<String> ATTRIBUTES =
      Word.setOf("__attribute__ __attribute __declspec alignas _Alignas");
  private static final Set<String> ONLY_IN_CPP =
      Word.setOf(
          """
          new delete this class template typename namespace using private public protected virtual
          friend operator try catch throw explicit mutable concept requires final override noexcept
          decltype and or not xor compl bitand bitor""");

  private final List<Word> words;
  private final boolean cpp;
  private final Expansion out;
  private final Consumer<String> notices;
  private final Ambiguities tokens;
  private final Set<Integer> endsOfTypes = new HashSet<>();
  private final Set<Integer> endsOfBodies = new HashSet<>();
  private final Set<Integer> closingAngles = new HashSet<>();

  Respelling(List<Word> words, boolean cpp, Expansion out, Consumer<String> notices) {
    this.words = words;
    this.cpp = cpp;
    this.out = out;
    this.notices = notices;
    tokens = new Ambiguities(words, cpp);
  }

  void run() {

    for (int i = 0; i < words.size(); ) {
      int endOfBody = cpp ? tokens.endOfDeclarationAsBody(i) : NONE;
      if (endOfBody != NONE) {
        out.add(words.get(i).as("{"));
        endsOfBodies.add(endOfBody);
      }
      int last = respell(i);
      if (endsOfBodies.contains(last)) {
        out.add(words.get(last).as("}"));
      }
      if (endsOfTypes.contains(last)) {
        out.add(words.get(last).as(">"));
      }
      i = last + 1;
    }
  }

  static String renamed(String word) {
    return switch (word) {
      case "_Thread_local", "__thread" -> "thread_local";
      case "_Static_assert" -> "static_assert";
      case "__auto_type" -> "auto";
      case "_Bool" -> "bool";
      case "__asm" -> "asm";
      case "_Alignof", "__alignof__" -> "alignof";
      case "__signed__" -> "signed";
      case "consteval" -> "constexpr";
      default -> word;
    };
  }

  /** Writes one token or a few, and gives the index of the last. */
  private int respell(int at) {
    Word word = words.get(at);
    String text = word.text();
    boolean beforeBracket = tokens.is(at + 1, "(");
    boolean isTypeof = beforeBracket && Ambiguities.TYPEOF.contains(text);
    if ((beforeBracket && ATTRIBUTES.contains(text)) || (word.is("[") && tokens.is(at + 1, "["))) {
      return skipAttribute(at);
    } else if ((beforeBracket && word.is("_Atomic")) || (isTypeof && tokens.isTypeWord(at + 2))) {
      out.add(word.as(isTypeof ? "__type <" : "__atomic <"));
      closingAngles.add(tokens.closing(at + 1));
      return at + 1;
    } else if (cpp
        && tokens.is(at - 1, "operator")
        && word.is("(", "[")
        && tokens.is(at + 1, ")", "]")) {
      out.add(word.as(text + tokens.text(at + 1)));
      return at + 1;
    } else if (beforeBracket && word.is("va_arg", "__builtin_va_arg")) {
      // Its second argument is a type. The call is refused by name if it is reached.
      out.add(word.as(text + " ( )"));
      return tokens.closing(at + 1);
    } else if (word.is("_Noreturn", "__restrict", "__restrict__")
        || (!cpp && word.is("restrict"))) {
      notePromise(word);
    } else if (isTypeof) {
      out.add(word.as("__typeof"), "decltype");
    } else if (word.is("<") && tokens.isComparison(at)) {
      out.add(word.as("< "), "<=");
    } else if (!cpp && ONLY_IN_CPP.contains(text)) {
      out.add(word, "_".repeat(text.length()));
    } else if (!IGNORED.contains(text) && (cpp || !word.is("auto") || !tokens.isTypeWord(at + 1))) {
      String marked = marked(at);
      out.add(marked.equals(text) ? word : word.as(marked));
      if (marked.equals("(") && (tokens.couldPassForCast(at) || tokens.assignsBeforeComma(at))) {
        // No type starts with a number, and the grammar expects no fold after one.
        out.add(word.as("0 ,"));
      }
    }
    return at;
  }

  /** What stands for one token. A volatile marks a type, since no expression holds a qualifier. */
  private String marked(int at) {
    Word word = words.get(at);
    boolean beforeBracket = tokens.is(at + 1, "(");
    if (closingAngles.contains(at)) {
      return ">";
    } else if (word.is("new") && tokens.endOfNewType(at + 1) != NONE) {
      endsOfTypes.add(tokens.endOfNewType(at + 1));
      return "new __type <";
    } else if (word.is("=") && tokens.is(at - 2, "class", "typename") && tokens.is(at + 2, "*")) {
      endsOfTypes.add(at + 2);
      return "= __type <";
    } else if (word.is("...") && tokens.is(at - 2, "case")) {
      throw word.error("rfx cannot read a range of cases; list them, or use if");
    } else if (word.is("switch") && beforeBracket && !tokens.is(tokens.closing(at + 1) + 1, "{")) {
      throw word.error("rfx needs braces around the cases of this switch");
    } else if (!cpp && word.is(":")) {
      // In a _Generic, the colon after a struct would start a list of bases.
      return tokens.is(at - 2, "struct", "union")
          ? "volatile :"
          : tokens.is(at + 1, "}") ? ": ;" : ":";
    } else if (cpp && word.is("]") && beforeBracket && tokens.is(at - 2, "delete")) {
      // Without the sign it would start a lambda.
      return tokens.is(at - 3, "operator") ? "]" : "] +";
    }
    return switch (word.text()) {
      case "->*" -> "[0] .*";
      case "(" ->
          tokens.initialisesPointer(at) ? "= (" : tokens.startsDeclarator(at) ? "volatile (" : "(";
      case ")" -> tokens.endsCast(at) ? "volatile )" : ")";
      default -> renamed(word.text());
    };
  }

  private int skipAttribute(int at) {
    int end = tokens.closing(tokens.is(at, "[") ? at : at + 1);
    List<Word> inside = words.subList(at + 2, end);
    if (tokens.text(at).endsWith("lignas")) {
      out.align(inside);
    } else {
      Attributes.alignmentsIn(inside).forEach(out::align);
      inside.stream().filter(each -> Attributes.isPromise(each.text())).forEach(this::notePromise);
    }
    return end;
  }

  private void notePromise(Word word) {
    notices.accept(
        "A compiler relies on what %s promises. rfx does not check that it is true."
            .formatted(word.text()));
  }
}
