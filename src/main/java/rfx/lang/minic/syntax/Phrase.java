package rfx.lang.minic.syntax;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Tokens in a row, with a space between each two, as in {@code "static|let <name> :"}. A bar
 * divides the choices for one token. {@code <name>}, {@code <number>} and {@code <any>} stand for
 * any such token, and {@code atomic_*} for any word that starts so.
 */
final class Phrase {
  private static final Map<String, String[][]> SPLIT = new ConcurrentHashMap<>();

  private Phrase() {}

  /** With {@code anyCase}, the phrase is in lower case and the words need not be. */
  static boolean isAt(Words words, int index, String phrase, boolean anyCase) {
    if (phrase.indexOf(' ') < 0 && phrase.indexOf('|') <= 0) {
      return fits(words.get(index), anyCase, phrase);
    }
    int at = index;
    for (String[] choices : SPLIT.computeIfAbsent(phrase, Phrase::split)) {
      if (!fits(words.get(at++), anyCase, choices)) {
        return false;
      }
    }
    return true;
  }

  /** The signs that start with a bar are no choices. */
  private static String[][] split(String phrase) {
    return Stream.of(phrase.split(" "))
        .map(place -> place.startsWith("|") ? new String[] {place} : place.split("\\|", -1))
        .toArray(String[][]::new);
  }

  private static boolean fits(Token token, boolean anyCase, String... choices) {
    String text = anyCase ? token.lowerCase() : token.text();
    for (String choice : choices) {
      int stem = choice.length() - 1;
      if (switch (choice) {
        case "<any>" -> true;
        case "<name>" -> token.isWord();
        case "<number>" -> token.isNumber();
        default ->
            (stem > 0 && choice.charAt(stem) == '*')
                ? text.regionMatches(0, choice, 0, stem)
                : text.equals(choice);
      }) {
        return true;
      }
    }
    return false;
  }
}
