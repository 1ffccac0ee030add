package rfx.export.deck;

import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.figure.Face;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Text;

/** How slides set the parts of a sentence, in PDF and in Beamer alike. */
public final class Typography {
  /** A space at which no line breaks. */
  static final char TIE = '\u00A0';

  private static final int LONGEST_TIED = 12;
  private static final Pattern SCRIPTED = Pattern.compile("([A-Za-z]+)(?:_([^^]+))(?:\\^(.+))?");
  private static final Pattern INDEXED =
      Pattern.compile(
          "([A-Za-z]+)([" + Wording.SUBSCRIPTS + "]+)([" + Wording.SUPERSCRIPTS + "]+)?");

  private Typography() {}

  /**
   * The ink of a part among plain words. The figures' type has no bold, so strong words get a
   * colour.
   */
  public static Ink inkOf(Sentence.Part part, Ink plain) {
    if (part instanceof Sentence.RelationName name) {
      return Pen.of(name.relation()).ink();
    }
    return part.styles().contains(Sentence.Style.STRONG) ? Ink.SELECTION : plain;
  }

  /** The words of a part, where no line may break inside a short name such as "line 9". */
  public static String textOf(Sentence.Part part) {
    boolean tied = part instanceof Sentence.EventName && part.text().length() <= LONGEST_TIED;
    return tied ? part.text().replace(' ', TIE) : part.text();
  }

  /** Whether a part is a name, to set in italics. "line 9" names an event too, but it is prose. */
  public static boolean isName(Sentence.Part part) {
    return part instanceof Sentence.EventName && !part.text().contains(" ");
  }

  /** A name as the figures set it, if it is a letter or a word with scripts. */
  public static Optional<Text> formula(Sentence.Part part, double size) {
    if (!(part instanceof Sentence.EventName event && isName(part))) {
      return Optional.empty();
    }
    if (event.text().matches("[A-Za-z]{1,20}[0-9]{0,9}")) {
      return Optional.of(Text.empty(size).plusName(event.text()));
    }
    Matcher name = INDEXED.matcher(event.text());
    if (!name.matches() && !(event.scripted() && name.usePattern(SCRIPTED).matches())) {
      return Optional.empty();
    }
    return Optional.of(
        Text.of(name.group(1), Face.ITALIC, size)
            .plus(plain(name.group(2)), Face.ROMAN, Text.Level.SUB)
            .plus(plain(name.group(3)), Face.ROMAN, Text.Level.ABOVE));
  }

  private static String plain(@Nullable String script) {
    return script == null ? "" : Normalizer.normalize(script, Normalizer.Form.NFKC);
  }
}
