package rfx.explain.text;

import java.util.List;
import java.util.stream.Stream;

/** A piece of a checker's state. */
public record Table(String title, List<String> header, List<List<Sentence>> rows) {
  /** More rows than this would not be read. */
  public static final int MOST_ROWS = 40;

  /** With the first of some rows. */
  public static Table of(String title, Stream<List<Sentence>> rows, String... header) {
    return new Table(title, List.of(header), rows.limit(MOST_ROWS).toList());
  }
}
