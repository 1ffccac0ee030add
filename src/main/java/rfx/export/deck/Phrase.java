package rfx.export.deck;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.figure.Face;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Text;

/** A stretch of a sentence that is set in one way. */
public record Phrase(Kind kind, String text, Ink ink, Set<Sentence.Style> styles) {
  /** A space at which no line breaks. */
  static final char TIE = '\u00A0';

  private static final int LONGEST_TIED = 12;
  private static final Pattern SCRIPTED = Pattern.compile("([A-Za-z]+)(?:_([^^]+))(?:\\^(.+))?");
  private static final Pattern INDEXED =
      Pattern.compile(
          "([A-Za-z]+)([" + Wording.SUBSCRIPTS + "]+)([" + Wording.SUPERSCRIPTS + "]+)?");

  /** How a phrase is set. */
  public enum Kind {
    WORDS,
    /** The name of an event, in italics. */
    NAME,
    /** The name of one of the gadget's events, in which _ and ^ start scripts. */
    SCRIPTED_NAME,
    RELATION,
    /** "-rf→", as an arrow with the relation's name on it. */
    ARROW
  }

  /** The phrases of a sentence whose plain words have an ink. */
  public static List<Phrase> of(Sentence sentence, Ink ink) {
    List<Phrase> phrases = new ArrayList<>();
    List<Sentence.Part> parts = partsOf(sentence);
    boolean ofGadget =
        parts.stream()
            .anyMatch(
                part ->
                    part instanceof Sentence.EventName
                        && part.text().matches("[wr](Jxn_.+|_.+\\^.+)"));
    boolean afterArrow = false;
    for (int i = 0; i < parts.size(); i++) {
      Sentence.Part part = parts.get(i);
      if (part instanceof Sentence.RelationName name && name.arrow()) {
        phrases.add(new Phrase(Kind.ARROW, name.name(), Pen.of(name.relation()).ink(), Set.of()));
      } else if (part instanceof Sentence.RelationName || isArrow(parts, i)) {
        afterArrow = isArrow(parts, i);
        Ink own = part instanceof Sentence.RelationName name ? Pen.of(name.relation()).ink() : ink;
        phrases.add(
            new Phrase(afterArrow ? Kind.ARROW : Kind.RELATION, part.text(), own, Set.of()));
      } else {
        String text = part.text().substring(afterArrow ? 1 : 0);
        text = isArrow(parts, i + 1) ? text.substring(0, text.length() - 1) : text;
        // "line 9" names an event too, but it is prose.
        boolean isName = part instanceof Sentence.EventName && !text.contains(" ");
        boolean tied = part instanceof Sentence.EventName && text.length() <= LONGEST_TIED;
        text = tied ? text.replace(' ', TIE) : text;
        Kind kind = !isName ? Kind.WORDS : ofGadget ? Kind.SCRIPTED_NAME : Kind.NAME;
        // The figures' type has no bold, so strong words stand out by colour.
        boolean strong = part.styles().contains(Sentence.Style.STRONG);
        phrases.add(new Phrase(kind, text, strong ? Ink.SELECTION : ink, part.styles()));
        afterArrow = false;
      }
    }
    return phrases;
  }

  public boolean is(Sentence.Style style) {
    return styles.contains(style);
  }

  /** A name as the figures set it, if it is a letter or a word with scripts. */
  public Optional<Text> formula(double size) {
    if (kind != Kind.NAME && kind != Kind.SCRIPTED_NAME) {
      return Optional.empty();
    }
    if (text.matches("[A-Za-z]{1,20}[0-9]{0,9}")) {
      return Optional.of(Text.empty(size).plusName(text));
    }
    Matcher name = INDEXED.matcher(text);
    if (!name.matches() && (kind != Kind.SCRIPTED_NAME || !name.usePattern(SCRIPTED).matches())) {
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

  /** Without empty parts, and with each inverse sign in the part that it inverts. */
  private static List<Sentence.Part> partsOf(Sentence sentence) {
    List<Sentence.Part> parts = new ArrayList<>();
    for (Sentence.Part part : sentence.parts()) {
      if (part.text().equals("⁻¹") && !parts.isEmpty()) {
        Sentence.Part last = parts.remove(parts.size() - 1);
        String text = last.text() + part.text();
        parts.add(
            last instanceof Sentence.RelationName name
                ? new Sentence.RelationName(text, name.relation())
                : new Sentence.Words(text));
      } else if (!part.text().isEmpty()) {
        parts.add(part);
      }
    }
    return parts;
  }

  private static boolean isArrow(List<Sentence.Part> parts, int index) {
    return index > 0
        && index + 1 < parts.size()
        && parts.get(index).text().matches("[^\\s→]+")
        && parts.get(index - 1).text().endsWith("-")
        && parts.get(index + 1).text().startsWith("→");
  }
}
