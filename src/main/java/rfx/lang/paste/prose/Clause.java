package rfx.lang.paste.prose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
  private static final String[] SUPPOSING = {"with", "if", "when", "given", "assuming", "where"};
  private static final Pattern INITIAL =
      Pattern.compile(
          "^\\{.*}$|\\binitially\\b|^\\W*+(init(ial)?|shared|globals?|setup|given|precondition)( \\w+)?\\W*?:|\\binitiali[sz]ed (to|with|as)\\b"
              + "|\\b(start|begin)s? (out |off )?(at|as)\\b|^\\W*+initial (state|values?|conditions?)\\b"
              + "|\\binitial values? (of|is|are)\\b|\\bat the (start|beginning|outset)\\b"
              + "|\\bto (begin|start) with\\b|\\bstarting (from|with)\\b");

  /** The clauses of the prose, of the comments on lines of their own, and of those that ask. */
  static List<Clause> allIn(Layout layout) {
    List<Stretch> notes = new ArrayList<>(layout.page().notes().toList());
    layout.threads().stream()
        .flatMap(part -> part.code().stream())
        .flatMap(line -> line.comment().stream())
        .filter(comment -> comment.text().contains("?"))
        .forEach(notes::add);
    notes.sort(Comparator.comparingInt(Stretch::start));
    List<Clause> clauses = new ArrayList<>();
    Words sentence = Words.NONE;
    boolean commented = false;
    for (Stretch note : notes) {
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
        || line.get(0).lowerCase().startsWith("init")) {
      return false;
    }
    int apart = line.get(0).span().line() - sentence.last().span().line();
    boolean listed = line.isName(0) && line.is(1, "=", "==") && sentence.has(":");
    boolean open =
        sentence.last().is(",", "&&", "∧", "/\\", ":")
            || (sentence.last().isWord() && sentence.last().text().length() > 1);
    return (listed && (apart == 1 || sentence.last().is(":")))
        || (apart == 1
            && (line.is(0, "and", "or", "&&", "/\\")
                || (open && (line.is(0, "(") || Character.isLowerCase(line.text(0).charAt(0))))));
  }

  private static void split(Words text, boolean commented, List<Clause> clauses) {
    int start = 0;
    for (int at = 1; at <= text.size(); at++) {
      boolean ends = text.is(at - 1, ".", "?", "!") && !text.touches(at);
      boolean turnsToQuestion =
          (text.says(at, "can", "could", "may", "will", "then", "must", "what", "why", "how")
                  || (text.says(at, "is") && (text.says(at + 1, "it") || text.is(at - 1, ","))))
              && isInitial(text.part(start, at));
      boolean turnsToInitial =
          text.says(at, SUPPOSING)
              && !isInitial(text.part(start, at + 1))
              && isInitial(text.part(at, text.find(at, ".", "?")))
              && !text.part(at + 1, text.find(at, ".", "?")).mentions(SUPPOSING);
      if (at == text.size() || ends || turnsToQuestion || turnsToInitial) {
        clauses.add(new Clause(text.part(start, at), commented));
        start = at;
      }
    }
  }

  private static boolean isInitial(Words words) {
    return INITIAL.matcher(words.toString().toLowerCase(Locale.ROOT)).find();
  }

  /** Whether it says that it is about the initial state. */
  boolean isInitial() {
    return isInitial(words) && !words.mentions("can", "could", "may");
  }

  /** Whether it has a question mark, or the word "question" before any value. */
  boolean isQuestion() {
    return words.has("?") || words.part(0, words.find(0, "=", "==")).mentions("question");
  }

  boolean hasWordLike(String... stems) {
    return words.any(at -> Stream.of(stems).anyMatch(words.get(at).lowerCase()::startsWith));
  }
}
