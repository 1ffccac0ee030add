package rfx.lang.paste.outline;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.minic.syntax.Words;

/** Recognises the calls and declarations with which C, C++ and Rust start a thread. */
public final class Spawn {
  private Spawn() {}

  static boolean isAt(Words code, int at) {
    if (code.is(at, "thread", "jthread")) {
      return code.is(code.isNameOnSameLine(at + 1) ? at + 2 : at + 1, "(", "{")
          || (code.is(at + 1, ">") && code.is(at - 1, "<", "::"));
    }
    return code.is(at, "spawn", "async", "pthread_create", "thrd_create") && code.is(at + 1, "(");
  }

  /** The bodies of the closures that are passed to spawns, each with its braces. */
  static List<Words> closures(Words code) {
    List<Words> bodies = new ArrayList<>();
    for (int at = 0; at < code.size(); at++) {
      boolean rust = code.is(at, "||") && code.part(at - 3, at).has("spawn");
      boolean cpp = code.is(at, "[") && code.is(at - 1, "(", "{", ",");
      int open = rust ? at + 1 : code.find(at, "{", ")", ";");
      if ((rust || cpp) && code.is(open, "{")) {
        bodies.add(code.part(open, code.closing(open) + 1));
        at = code.closing(open);
      }
    }
    return bodies;
  }

  /** Whether statements that always run wait for the threads that an item starts. */
  static boolean isJoined(Item item, List<Item> code) {
    Words words = item.words();
    List<String> handles = words.is(0, "let") ? List.of(words.text(1)) : handles(item);
    boolean scoped =
        item.kind() == Item.Kind.STATEMENT && words.is(words.find(0, "(") - 1, "scope");
    Words joins =
        Item.wordsOf(
            code.stream().filter(each -> !each.isControl() && !each.words().has("{")).toList());
    return item.kind() == Item.Kind.DIRECTIVE
        || scoped
        || (!handles.isEmpty()
            && handles.stream()
                .allMatch(
                    handle -> joins.any(at -> joins.is(at, handle) && joins.is(at + 2, "join"))));
  }

  /** The names of the variables that an item declares as C++ threads. */
  public static List<String> handles(Item item) {
    Words words = item.words();
    int type = words.find(0, "thread");
    if (item.kind() != Item.Kind.VARIABLE || type == words.size() || words.is(type + 1, ">")) {
      return List.of();
    }
    List<Words> declarators =
        words.is(0, "auto") ? List.of(words.from(1)) : words.from(type + 1).items();
    return declarators.stream()
        .filter(each -> each.isName(0) && !each.is(1, "["))
        .map(each -> each.text(0))
        .toList();
  }
}
