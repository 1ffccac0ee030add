package rfx.export.deck;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.explain.steps.Frame;
import rfx.explain.text.Line;
import rfx.explain.text.Paragraph;
import rfx.explain.text.Sentence;
import rfx.graph.Relation;

/** A speaker's own words for a step. */
public final class Captions {
  /** An arrow such as -rf→, or a word. */
  private static final Pattern WORD = Pattern.compile("-([^\\s→]+)→|[\\p{L}\\p{N}_]+");

  /** Names that are more likely to be English. */
  private static final Set<String> ARTICLES = Set.of("a", "A", "I");

  private Captions() {}

  /** Plain text, with the caption on the first line and a reason on each other. */
  static List<Paragraph> of(String text) {
    List<Paragraph> words = new ArrayList<>();
    for (String line : text.split("\\R", -1)) {
      Sentence sentence = Sentence.of(line.strip());
      if (words.isEmpty()) {
        words.add(Paragraph.of(sentence));
      } else if (!line.isBlank()) {
        words.add(new Paragraph(sentence, line.startsWith(" ") ? 2 : 1, Paragraph.BULLET));
      }
    }
    return words;
  }

  /** The words with the relations, and the events that a step speaks of, set as rfx sets them. */
  public static Sentence marked(Sentence words, Frame frame) {
    Map<String, Sentence.Part> known = new HashMap<>();
    for (Relation relation : Relation.values()) {
      if (!relation.isDependency()) {
        known.put(relation.id(), new Sentence.RelationName(relation.id(), relation));
      }
    }
    for (Sentence sentence :
        Stream.concat(Stream.of(frame.text()), frame.details().stream().map(Line::sentence))
            .toList()) {
      if (sentence.text().equals(words.text()) && words.parts().size() == 1) {
        return sentence;
      }
      for (Sentence.Part part : sentence.parts()) {
        if (part instanceof Sentence.RelationName name) {
          known.put(name.name(), new Sentence.RelationName(name.name(), name.relation()));
        } else if (!(part instanceof Sentence.Words) && !ARTICLES.contains(part.text())) {
          known.put(part.text(), part);
        }
      }
    }
    List<Sentence.Part> parts = new ArrayList<>();
    for (Sentence.Part part : words.parts()) {
      parts.addAll(part instanceof Sentence.Words ? marked(part.text(), known) : List.of(part));
    }
    return new Sentence(parts);
  }

  private static List<Sentence.Part> marked(String text, Map<String, Sentence.Part> known) {
    List<Sentence.Part> parts = new ArrayList<>();
    int end = 0;
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      Sentence.Part part = known.get(word.group());
      if (known.get(word.group(1)) instanceof Sentence.RelationName name) {
        part = new Sentence.RelationName(name.name(), name.relation(), true);
      }
      if (part != null) {
        parts.add(new Sentence.Words(text.substring(end, word.start())));
        parts.add(part);
        end = word.end();
      }
    }
    parts.add(new Sentence.Words(text.substring(end)));
    return parts;
  }
}
