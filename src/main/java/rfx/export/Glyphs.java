package rfx.export;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import rfx.figure.Face;

/** Keeps track of the letters that an export could not set. */
final class Glyphs {
  private static final int MOST_NAMED = 12;

  private final Set<Integer> missing = new TreeSet<>();

  /** The text with a box for each letter that the face lacks. */
  String settable(String text, Face face) {
    StringBuilder settable = new StringBuilder();
    for (int letter : text.codePoints().toArray()) {
      boolean known = face.has(letter) && !Character.isISOControl(letter);
      settable.appendCodePoint(known ? letter : Character.isWhitespace(letter) ? ' ' : '□');
      if (!known && !Character.isWhitespace(letter)) {
        noteMissing(letter);
      }
    }
    return settable.toString();
  }

  void noteMissing(int letter) {
    missing.add(letter);
  }

  List<String> notices(String typesetter, String substitute) {
    String letters =
        missing.stream()
            .limit(MOST_NAMED)
            .map(Glyphs::nameOf)
            .collect(Collectors.joining(" ", "", missing.size() > MOST_NAMED ? " …" : ""));
    String notice = "%s cannot set %s; each appears as %s. SVG and HTML keep them.";
    return missing.isEmpty()
        ? List.of()
        : List.of(notice.formatted(typesetter, letters, substitute));
  }

  private static String nameOf(int letter) {
    return Character.isISOControl(letter) ? "U+%04X".formatted(letter) : Character.toString(letter);
  }
}
