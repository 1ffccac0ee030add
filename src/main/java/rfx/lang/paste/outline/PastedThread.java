package rfx.lang.paste.outline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.minic.syntax.Words;

/**
 * A thread as it was pasted: statements under a heading, a function, or a closure that is spawned.
 *
 * @param number by which outcomes tell its registers from those of the same name in others
 * @param statements empty unless they stand under a heading
 */
public record PastedThread(
    String name, int number, Words body, List<Item> statements, @Nullable Item function) {
  static PastedThread of(String name, int number, List<Item> statements) {
    return new PastedThread(name, number, Item.wordsOf(statements), statements, null);
  }

  static PastedThread of(String name, int number, Item function) {
    return new PastedThread(name, number, function.body(), List.of(), function);
  }

  PastedThread numbered(int other) {
    return new PastedThread(name, other, body, statements, function);
  }

  public Names names() {
    return new Names(body);
  }
}
