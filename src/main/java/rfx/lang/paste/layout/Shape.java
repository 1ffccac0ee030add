package rfx.lang.paste.layout;

import java.util.regex.Pattern;
import rfx.lang.assembly.Listing;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.text.Stretch;

/** What a line looks like by itself. {@link Lines} decides what it is where it stands. */
enum Shape {
  RULE("only rules off other lines"),
  COMMENT("is a comment"),
  LABELLED("starts with a label such as Initially or Result"),
  TITLE("is a title that names no thread"),
  REMARK("is a remark in brackets"),
  CONDITION("compares values, and does nothing as a statement"),
  /** A sentence that starts with a verb such as "wait", and so may be pseudo-code. */
  STEP("is a sentence"),
  SENTENCE("is a sentence"),
  UNFENCED("stands outside the blocks of code"),
  SECOND_VERSION("belongs to a second version of the threads"),
  CODE("is code");

  private static final String ENGLISH =
      "is|are|can|could|may|might|the|this|that|both|possible|allowed|forbidden|what|why|how|does|we|it"
          + "|should|must|never|always|of|because|would|will|these|those|there|you|was|were|been";
  private static final String KEYWORDS =
      "if|then|else|while|do|for|in|let|mut|const|static|volatile|int|bool|long|short|char|unsigned"
          + "|signed|void|auto|atomic|return|goto|using|namespace|use|fn|pub|unsafe|and|or|not|skip|end"
          + "|fi|od|done|endif|repeat|until|await|wait|as|lock|unlock|mov|movl|movq|xchg|xadd|dword|qword"
          + "|ptr|mfence|sfence|lfence|fence|full|memory|barrier|membar|sync|lwsync|dmb|ish|sy|print"
          + "|assert|load|store|read|write|ld|st|break|continue|loop|true|false|inline|extern|constexpr"
          + "|begin|pause|template|typename|class|struct|impl|typedef";
  private static final String VERBS =
      "set|write|writes|read|reads|store|stores|load|loads|wait|waits|spin|spins|lock|locks|unlock"
          + "|unlocks|acquire|acquires|release|releases|signal|notify|increment|decrement|take|put"
          + "|check|test|swap|clear|flush|insert|issue|execute|publish|send|receive|print|assert";
  private static final String LABELS =
      "init|forbidden|allowed|disallowed|outcome|outcomes|result|results|question|observed|final";
  private static final String ORDERS =
      "barrier|fence|mfence|lfence|sfence|acquire|release|seq_cst|relaxed|locked|atomic|atomically";
  private static final String TYPES = "int|bool|atomic|std|volatile|static|atomic_int";
  private static final String BULLETS = "-|*|>|(|•|~|not";
  private static final String ORNAMENTS = "-|--|=|==|*|_|~|:|/";
  private static final Pattern RULING =
      Pattern.compile("(?=.*([-=_~─═━—]{2}|\\*{3}|:-|-:|\\|-))(?://)?[-=_+|:*~\\s─-╿—]*+");
  private static final int LONGEST_LABEL = 6;

  /** As in "this line is a comment". */
  final String why;

  Shape(String why) {
    this.why = why;
  }

  static Shape of(Stretch line) {
    Words words = line.words();
    if (isRule(line)) {
      return RULE;
    } else if (words.isEmpty()) {
      return COMMENT;
    } else if (isLabelled(words)) {
      return LABELLED;
    } else if (words.last().is(";", "{", "}")
        || words.is(0, "#")
        || Listing.isInstruction(line.span())) {
      return CODE;
    } else if (isRemark(words)) {
      return REMARK;
    } else if (isTitle(words)) {
      return TITLE;
    } else if (isSentence(words)) {
      return isStep(words) ? STEP : SENTENCE;
    }
    return isCondition(words) ? CONDITION : CODE;
  }

  boolean isProse() {
    return compareTo(LABELLED) >= 0 && this != CODE;
  }

  static boolean isRule(Stretch line) {
    return RULING.matcher(line.text()).matches();
  }

  private static boolean isLabelled(Words words) {
    int first = 0;
    while (words.says(first, BULLETS)) {
      first++;
    }
    int end = first;
    while (words.is(end, "<name>|*")) {
      end++;
    }
    Words label = words.part(first, end);
    Words rest = words.from(end + 1);
    boolean hasLabel =
        !label.isEmpty()
            && label.size() <= LONGEST_LABEL
            && words.is(end, ":|?")
            && !words.last().is(",")
            && !label.any(at -> label.is(at, KEYWORDS) && !label.is(at, "in"));
    boolean isAboutValues =
        ((label.says(0, "initial") || label.mentions(LABELS)) && !rest.is(0, TYPES))
            || (label.mentions("shared|global|globals|setup|given|precondition") && isValues(rest))
            || (!rest.last().is(";") && isCondition(rest));
    return label.says(0, "initially|exists|forall") || (hasLabel && isAboutValues);
  }

  /** What follows a label such as "Shared:" if that is a declaration, or else the whole line. */
  static Stretch withoutLabel(Stretch line) {
    Words words = line.words();
    int colon = words.find(0, ":");
    boolean labelled =
        colon > 0 && colon <= LONGEST_LABEL && words.part(0, colon).all(at -> isPlain(words, at));
    return labelled && words.is(colon + 1, TYPES) ? line.from(words.get(colon).end()) : line;
  }

  /** Whether words only give names numbers, as in {@code x = y = 0, z == 1}. */
  static boolean isValues(Words words) {
    return words.size() > 2
        && words.all(
            at ->
                words.is(at, "=|==|,|;|-|&|.|true|false|<number>", "<name> =|==")
                    || words.is(at - 1, "& <name>"));
  }

  /** Whether a line gives variables numbers between braces, as herd7 and the kernel's manual do. */
  static boolean isInitialState(Stretch line) {
    Words words = line.words();
    return words.isEnclosedBy("{") && isValues(words.inside(0));
  }

  private static boolean isCondition(Words words) {
    int name = 0;
    while (words.is(name, "(|!|:", "<number> :")) {
      name++;
    }
    boolean joined =
        words.says(name + 3, "&&|and|/\\|∧|∨") || (words.is(name + 3, "=") && !words.has(";"));
    boolean results = words.says(0, "r*") && words.has(",") && isValues(words);
    return words.is(name, "<name> ==") || (words.is(name, "<name> =") && (joined || results));
  }

  /** Words in brackets, unless they say what a thread does. */
  static boolean isRemark(Words words) {
    Words inside = words.part(1, words.size() - 1);
    return (words.isEnclosedBy("[|(") || (words.is(0, "<") && words.last().is(">")))
        && (!isStep(inside)
            || inside.says(1, "is|sits|stays|still")
            || inside.mentions("buffered|delayed|reordered"))
        && !inside.has(";|?")
        && !inside.mentions(ORDERS)
        && inside.indices().filter(at -> isEnglish(inside, at)).count() > 1;
  }

  /** A few words between ornaments or before a colon. One word in lower case is a label. */
  private static boolean isTitle(Words words) {
    int[] plain = words.indices().filter(at -> !words.is(at, ORNAMENTS)).toArray();
    return plain.length > 0
        && plain.length <= LONGEST_LABEL
        && words.all(at -> words.is(at, ORNAMENTS) || hasOnlyLetters(words.text(at)))
        && !words.has("else|public|private|do|loop")
        && ((plain[0] > 0 && words.is(words.size() - 1, ORNAMENTS))
            || (words.last().is(":") && words.text(plain[0]).matches("\\p{Lu}\\p{Ll}{2,}")));
  }

  private static boolean isStep(Words words) {
    int first = words.is(0, BULLETS) ? 1 : words.is(0, "<number>") ? 2 : 0;
    return words.says(words.says(first, "then|atomically") ? first + 1 : first, VERBS)
        && !words.has("?");
  }

  private static boolean isSentence(Words words) {
    int run = 0;
    for (int at = 0; at < words.size(); at++) {
      boolean amongWords =
          isPlain(words, at) || words.is(at, "<name> <name>") || words.is(at - 1, "<name> ,|.|:|'");
      run = isEnglish(words, at) ? run + 1 : amongWords ? run : 0;
      if (run == 3
          || (run == 2 && at == words.size() - 1 && words.is(at, "."))
          || isUnspaced(words.text(at))
          || (isPlain(words, at) && words.says(at, ENGLISH))) {
        return true;
      }
    }
    boolean computes =
        words.has("=|==|:=|←|≔|[|<-|<<|--")
            || words.where("(|++").anyMatch(at -> words.touches(at) && !words.is(at - 1, "C"));
    boolean startsInWords =
        (words.is(0, "C ++") && words.size() > 2)
            || words.part(0, 3).any(at -> isEnglish(words, at) && !words.isName(at - 1));
    // Code sets two names side by side only to declare one.
    return words.where("<name> <name>").filter(at -> isEnglish(words, at)).count() > 2
        || words.last().is("?")
        || (startsInWords && !computes);
  }

  /** Chinese and Japanese set no spaces between words. */
  private static boolean isUnspaced(String word) {
    return !word.startsWith("\"") && word.codePoints().filter(Character::isIdeographic).count() > 2;
  }

  private static boolean isEnglish(Words words, int at) {
    return isPlain(words, at) && words.text(at).length() > 1 && !words.says(at, KEYWORDS);
  }

  /** Whether a word has only letters, and none of the signs round it that code gives a name. */
  private static boolean isPlain(Words words, int at) {
    return words.isName(at)
        && hasOnlyLetters(words.text(at))
        && !(words.touches(at) && words.is(at - 1, ".|:|::|->|&|%"))
        && !(words.touches(at + 1) && words.is(at + 1, "(|[|::|->"))
        && !(words.touches(at + 1) && words.is(at + 1, ".") && words.touches(at + 2))
        && !words.is(at + 1, "=|==|:=|+=|-=|<=");
  }

  private static boolean hasOnlyLetters(String word) {
    return word.codePoints().allMatch(Character::isLetter);
  }
}
