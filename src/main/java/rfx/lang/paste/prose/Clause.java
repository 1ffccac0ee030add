package rfx.lang.paste.prose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.text.Stretch;

/**
 * A sentence of a paste's prose or comments, or the part of one that gives the initial state.
 *
 * @param commented whether it stands in a comment
 */
record Clause(Words words, boolean commented) {
  private static final int LONGEST = 400;
  private static final String SUPPOSING = "with|if|when|given|assuming|where";
  private static final String[] INITIAL = {
    "initially",
    "initialised|initialized to|with|as",
    "start|starts|begin|begins at|as",
    "start|starts|begin|begins out|off at|as",
    "initial value|values of|is|are",
    "at the start|beginning|outset",
    "before the|both|any thread|threads start|starts|run|runs",
    "to begin|start with",
    "starting from|with"
  };

  /** The clauses of the prose, of the comments on lines of their own, and of those that ask. */
  static List<Clause> allIn(Layout layout) {
    Stream<Stretch> asking =
        layout
            .threadLines()
            .flatMap(line -> line.comment().stream())
            .filter(each -> each.text().contains("?"));
    List<Clause> clauses = new ArrayList<>();
    Words sentence = Words.NONE;
    boolean commented = false;
    for (Stretch note :
        Stream.concat(layout.page().notes(), asking)
            .sorted(Comparator.comparingInt(Stretch::start))
            .toList()) {
      Words line = note.asProse();
      if (!continues(sentence, line)) {
        split(sentence, commented, clauses);
        sentence = Words.NONE;
        commented = !layout.page().isProse(note);
      }
      sentence = Words.joined(Stream.of(sentence, line));
    }
    split(sentence, commented, clauses);
    return clauses;
  }

  /** Whether a line goes on with a sentence that was wrapped, or with a list under a label. */
  private static boolean continues(Words sentence, Words line) {
    if (sentence.isEmpty()
        || line.isEmpty()
        || sentence.size() > LONGEST
        || line.says(0, "init*")) {
      return false;
    }
    Token last = sentence.last();
    boolean next = line.get(0).span().line() == last.span().line() + 1;
    boolean listed = line.is(0, "<name> =|==") && sentence.has(":");
    boolean open =
        last.is(",", "&&", "∧", "/\\", ":") || (last.isWord() && last.text().length() > 1);
    boolean goesOn = open && (line.is(0, "(") || Character.isLowerCase(line.text(0).charAt(0)));
    return next ? listed || goesOn || line.is(0, "and|or|&&|/\\") : listed && last.is(":");
  }

  private static void split(Words text, boolean commented, List<Clause> clauses) {
    int start = 0;
    for (int at = 1; at <= text.size(); at++) {
      boolean ends = text.is(at - 1, ".|?|!") && !text.touches(at);
      boolean turnsToQuestion =
          (text.says(at, "can|could|may|will|then|must|what|why|how", "is it")
                  || text.says(at - 1, ", is"))
              && isInitial(text.part(start, at));
      boolean turnsToInitial =
          text.says(at, SUPPOSING)
              && !isInitial(text.part(start, at + 1))
              && isInitial(text.from(at).before(".|?"))
              && !text.from(at + 1).before(".|?").mentions(SUPPOSING);
      if (at == text.size() || ends || turnsToQuestion || turnsToInitial) {
        clauses.add(new Clause(text.part(start, at), commented));
        start = at;
      }
    }
  }

  private static boolean isInitial(Words words) {
    Words bare = words.from(words.where("<name>|<number>").findFirst().orElse(0));
    Words label = bare.before(":");
    return (words.is(0, "{") && words.last().is("}"))
        || words.mentions(INITIAL)
        || bare.says(0, "initial state|value|values|condition|conditions")
        || (bare.says(0, "init|initial|shared|global|globals|setup|given|precondition")
            && label.size() < bare.size()
            && !label.from(2).has("<name>|<number>"));
  }

  /** Whether it says that it is about the initial state. */
  boolean isInitial() {
    return isInitial(words) && !words.mentions("can|could|may");
  }

  /** Whether it has a question mark, or the word "question" before any value. */
  boolean isQuestion() {
    return words.has("?") || words.before("=|==").mentions("question");
  }
}
