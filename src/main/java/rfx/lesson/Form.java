package rfx.lesson;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The controls with which a question is answered, for the window and for a page alike. */
public record Form(Style style, List<Field> fields) {
  /** How the options are offered. */
  public enum Style {
    /** One option of the one field. */
    ONE(""),
    /** Any options of the one field. */
    SOME(" "),
    /** One option of each field. The first leaves things as they are, and its token is empty. */
    EACH(", "),
    /** No fields: the answer is a run of a machine. */
    MOVES(" ");

    private final String separator;

    Style(String separator) {
      this.separator = separator;
    }
  }

  public record Field(String label, List<Option> options) {
    List<String> tokens() {
      return options.stream().map(Option::token).toList();
    }
  }

  /** Its token is what choosing it adds to the answer. */
  public record Option(String label, String token) {}

  static Form of(Style style, Stream<Option> options) {
    return new Form(style, List.of(new Field("", options.toList())));
  }

  /** What stands between the tokens of an answer. */
  public String separator() {
    return style.separator;
  }

  /** The answer that chooses the options with these tokens. */
  public String lineOf(Collection<String> chosen) {
    String line = tokens().filter(chosen::contains).collect(joining(separator()));
    return line.isEmpty() ? Exercise.NOTHING : line;
  }

  /** The tokens that an answer chooses. */
  public List<String> tokensIn(String line) {
    List<String> parts = List.of(line.split(style == Style.SOME ? "[\\s,]+" : ",\\s+"));
    return tokens()
        .filter(token -> style == Style.ONE ? token.equalsIgnoreCase(line) : parts.contains(token))
        .toList();
  }

  /** Every answer, unless there are more than so many. */
  public Optional<List<String>> answers(int most) {
    List<List<String>> alternatives =
        style == Style.SOME
            ? tokens().map(token -> List.of("", token)).toList()
            : fields.stream().map(Field::tokens).toList();
    return combinations(alternatives, most).map(all -> all.stream().map(this::lineOf).toList());
  }

  /** Every way to take one from each list, unless there are more than so many. */
  static Optional<List<List<String>>> combinations(List<List<String>> lists, int most) {
    List<List<String>> all = List.of(List.of());
    for (List<String> list : lists) {
      if (all.size() * list.size() > most) {
        return Optional.empty();
      }
      List<List<String>> longer = new ArrayList<>();
      for (List<String> start : all) {
        list.forEach(next -> longer.add(Stream.concat(start.stream(), Stream.of(next)).toList()));
      }
      all = longer;
    }
    return Optional.of(all);
  }

  /** An answer in the words of the controls. */
  public String wordsFor(String line) {
    List<String> chosen = tokensIn(line);
    StringJoiner words = new StringJoiner("; ").setEmptyValue(line);
    for (Field field : fields) {
      for (Option option : field.options()) {
        if (chosen.contains(option.token())) {
          words.add(
              field.label().isEmpty() ? option.label() : field.label() + ": " + option.label());
        }
      }
    }
    return words.toString();
  }

  private Stream<String> tokens() {
    return fields.stream()
        .flatMap(field -> field.tokens().stream())
        .filter(token -> !token.isEmpty());
  }
}
