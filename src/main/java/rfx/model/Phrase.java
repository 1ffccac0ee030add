package rfx.model;

import java.util.List;

/**
 * Words about events, for an explanation to fill in. In the pattern, <code>{1}</code> stands for
 * the first value. An Integer is an event.
 */
public record Phrase(String pattern, List<Object> values) {
  public static Phrase of(String pattern, Object... values) {
    return new Phrase(pattern, List.of(values));
  }
}
