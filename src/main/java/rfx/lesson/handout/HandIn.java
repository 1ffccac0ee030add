package rfx.lesson.handout;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lesson.Entry;
import rfx.lesson.Lesson;

/**
 * A student's answers to a lesson, in the format that docs/handouts.md describes.
 *
 * @param answers by the heading of their step
 */
public record HandIn(String name, Map<String, Entry> answers) {

  /** A line's text without a comment, which a heading's own # must not be taken for. */
  static String bare(Entry line) {
    return line.text().replaceFirst("(^|\\s+)#.*", "");
  }

  /** The one of some titles or headings that a line names. */
  private static Optional<String> among(Entry line, List<String> names) {
    return Stream.of(line.text(), line.text().replaceFirst("\\s{2,}#.*", ""), bare(line))
        .flatMap(typed -> names.stream().filter(name -> tidy(name).equals(tidy(typed))))
        .findFirst();
  }

  /** The text of a hand-in with some answers, by the heading of their step. */
  public static String write(Lesson lesson, String name, Map<String, String> answers) {
    StringBuilder text =
        new StringBuilder(
            "answers 1\nlesson " + tidy(lesson.title()) + "\nname " + tidy(name) + "\n");
    for (String heading : lesson.questions()) {
      if (answers.containsKey(heading)) {
        text.append("step " + tidy(heading) + "\nanswer " + answers.get(heading) + "\n");
      }
    }
    return text.toString();
  }

  /** One line with single spaces, and with accents as every system composes them. */
  private static String tidy(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .replaceAll("[\\p{Z}\\p{Cc}\\uFEFF\\u200B]+", " ")
        .strip();
  }

  static HandIn read(Source source, Lesson lesson) throws InputException {
    List<Entry> lines = Entry.of(source);
    Entry.versionOf(source, lines, "answers", "hand-in", 1);
    Map<String, Entry> header = new HashMap<>();
    Map<String, Entry> steps = new HashMap<>();
    Map<String, Entry> answers = new LinkedHashMap<>();
    String heading = null;
    for (Entry line : lines.subList(1, lines.size())) {
      switch (line.keyword()) {
        case "lesson", "name" -> {
          putOnce(header, line.keyword(), line, "its " + line.keyword());
          if (line.keyword().equals("lesson") && among(line, List.of(lesson.title())).isEmpty()) {
            throw line.error("this is for another lesson; expected: " + lesson.title());
          }
        }
        case "step" -> {
          String unknown = "the lesson has no question under this heading";
          heading = among(line, lesson.questions()).orElseThrow(() -> line.error(unknown));
          putOnce(steps, heading, line, "this step");
        }
        case "answer" -> {
          if (heading == null) {
            throw line.misplaced("an answer must follow its step, as in: step Two threads");
          }
          putOnce(answers, heading, line, "an answer to this step");
        }
        default -> throw line.misplaced("expected lesson, name, step or answer");
      }
    }
    if (!header.containsKey("lesson")) {
      throw lines.get(0).misplaced("a line must follow this one: lesson " + lesson.title());
    }
    Entry named = header.get("name");
    String name = named == null ? "" : tidy(named.text().replaceFirst("(^#\\s|\\s{2,}#).*", ""));
    if (name.isEmpty()) {
      throw header
          .getOrDefault("name", lines.get(0))
          .misplaced("the hand-in has no name; add one, as in: name A. Student");
    }
    return new HandIn(name, answers);
  }

  private static void putOnce(Map<String, Entry> lines, String key, Entry line, String what)
      throws InputException {
    Entry before = lines.put(key, line);
    if (before != null) {
      throw line.misplaced(
          "the hand-in has " + what + " already, on line " + before.line() + "; keep one");
    }
  }
}
