package rfx.lang.paste.outline;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.minic.syntax.Words;

/** Recognises the calls and declarations with which C, C++ and Rust start a thread. */
public final class Spawn {
  private Spawn() {}

  static boolean isAt(Words code, int at) {
    return code.is(at, "spawn|async|pthread_create|thrd_create (", "thread|jthread (|{")
        || code.is(at - 1, "<|:: thread|jthread >")
        || (code.is(at, "thread|jthread <name> (|{") && !code.startsLine(at + 1));
  }

  /** The closures that are passed to spawns. */
  static List<PastedThread> closures(Words code) {
    List<PastedThread> found = new ArrayList<>();
    for (int at = 0; at < code.size(); at++) {
      boolean rust = code.is(at, "||") && code.part(at - 3, at).has("spawn");
      int open = rust ? at + 1 : code.is(at - 1, "(|{|, [") ? code.find(at, "{|)|;") : NONE;
      if (code.is(open, "{")) {
        at = code.closing(open);
        found.add(new PastedThread("", NONE, code.part(open, at + 1), List.of(), null));
      }
    }
    return found;
  }

  /** Whether statements that always run wait for all the threads that some code starts. */
  static boolean areJoined(List<Item> code) {
    Words joins =
        Item.wordsOf(
            code.stream().filter(each -> !each.isControl() && !each.words().has("{")).toList());
    return code.stream().filter(Item::spawns).allMatch(item -> isJoined(item, joins));
  }

  private static boolean isJoined(Item item, Words joins) {
    Words words = item.words();
    List<String> handles = words.is(0, "let") ? List.of(words.text(1)) : handles(item);
    return item.kind() == Item.Kind.DIRECTIVE
        || (item.kind() == Item.Kind.STATEMENT && words.before("(").last().is("scope"))
        || (!handles.isEmpty()
            && handles.stream()
                .allMatch(name -> joins.where(name).anyMatch(at -> joins.is(at + 2, "join"))));
  }

  /** The names of the variables that an item declares as C++ threads. */
  public static List<String> handles(Item item) {
    Words words = item.words();
    int type = words.find(0, "thread");
    if (item.kind() != Item.Kind.VARIABLE || type == words.size() || words.is(type + 1, ">")) {
      return List.of();
    }
    return (words.is(0, "auto") ? List.of(words.from(1)) : words.from(type + 1).items())
        .stream()
            .filter(each -> each.isName(0) && !each.is(1, "["))
            .map(each -> each.text(0))
            .toList();
  }
}
