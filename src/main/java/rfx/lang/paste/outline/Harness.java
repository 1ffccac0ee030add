package rfx.lang.paste.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.text.Stretch;
import rfx.program.ProgramError;

/** Library code has functions and no threads. This asks for its callers, and drafts them. */
public final class Harness {
  private static final String NUMBER_TYPE =
      "int|long|short|unsigned|size_t|int8_t|int16_t|int32_t|int64_t|uint8_t|uint16_t|uint32_t|uint64_t"
          + "|i8|i16|i32|i64|isize|u8|u16|u32|u64|usize";
  private static final int MOST_NAMED = 4;

  /** A function that the code defines, in a class or an impl unless its owner is empty. */
  record Callable(String owner, Item function) {
    String object() {
      return "the_" + owner.toLowerCase(Locale.ROOT);
    }

    /** With 1 for each number, and dots for each value that the user must fill in. */
    String call() {
      String callee = (owner.isEmpty() ? "" : object() + ".") + function.name().text();
      return function.parameters().stream()
          .filter(each -> !each.has("self"))
          .map(each -> each.has(NUMBER_TYPE) && !each.has("*|&|<") ? "1" : "...")
          .collect(Collectors.joining(", ", callee + "(", ");\n"));
    }
  }

  private Harness() {}

  /** Whether a function makes no sense as a thread that runs once by itself. */
  static boolean needsCaller(Item function) {
    return function.words().is(function.words().find(0, "(") - 2, "::")
        || function.parameters().stream().anyMatch(each -> each.has("self"))
        || releases(function)
        || function.usedParameters().stream().anyMatch(each -> !namesLocation(each));
  }

  private static boolean releases(Item function) {
    return function.name().text().matches("(?i).*(unlock|release)");
  }

  /** As in a litmus test, a pointer or a reference to a number stands for a location. */
  private static boolean namesLocation(Words parameter) {
    return parameter.has("*|&|Arc")
        && parameter.has(NUMBER_TYPE, "bool|atomic*|Atomic*|_Atomic*|mutex*|mtx_t");
  }

  /** The functions that the code defines, and does not call itself. */
  static List<Callable> functions(Words code) {
    List<Callable> found = new ArrayList<>();
    collect("", code, found);
    found.removeIf(each -> isCalled(each, code));
    return found;
  }

  private static boolean isCalled(Callable callable, Words code) {
    Token name = callable.function().name();
    return name.is(callable.owner(), "drop", "new", "operator")
        || !name.isWord()
        || code.others(name).anyMatch(at -> code.is(at + 1, "(") && code.startsStatement(at));
  }

  private static void collect(String owner, Words code, List<Callable> found) {
    for (Item item : Item.allIn(code)) {
      Words words = item.words();
      if (words.is(0, "public|private|protected :")) {
        collect(owner, words.from(2), found);
      } else if (item.kind() == Item.Kind.FUNCTION) {
        int name = words.find(0, "(") - 1;
        found.add(new Callable(words.is(name - 1, "::") ? words.text(name - 2) : owner, item));
      } else if (item.kind() == Item.Kind.DEFINITION && owner.isEmpty() && words.has("{")) {
        int name = words.find(0, words.before("{").has("impl") ? "{" : "{|:") - 1;
        while (words.is(name, ">|<|,") || words.is(name - 1, "<|,")) {
          name--;
        }
        collect(
            words.isName(name) ? words.text(name) : "Object",
            words.inside(words.find(0, "{")),
            found);
      }
    }
  }

  static ProgramError request(Words code) {
    List<Token> names = functions(code).stream().map(each -> each.function().name()).toList();
    List<String> some = names.stream().map(Token::text).distinct().limit(MOST_NAMED).toList();
    return (names.isEmpty() ? code.get(0) : names.get(0))
        .error(
            "this %s has no threads, and whether it is right depends on its callers; add threads that call %s, each under a heading such as // Thread 1, or add a main"
                .formatted(
                    code.has("smp_*|rcu_*|READ_ONCE|WRITE_ONCE") ? "Linux kernel code" : "code",
                    some.isEmpty() ? "it" : Variables.listed(some)));
  }

  /** Two threads that share out the calls of the code's functions, to be put after it. */
  public static Optional<String> draft(Layout layout) {
    Words code = Stretch.wordsOf(layout.before());
    List<Callable> functions = functions(code);
    if (!layout.threads().isEmpty() || functions.isEmpty()) {
      return Optional.empty();
    }
    String declaration =
        CodeLanguage.of(code) == CodeLanguage.RUST ? "let %2$s = %1$s::new();\n" : "%s %s;\n";
    StringBuilder text = new StringBuilder("\n");
    functions.stream()
        .filter(each -> !each.owner().isEmpty())
        .map(each -> declaration.formatted(each.owner(), each.object()))
        .distinct()
        .forEach(text::append);
    boolean alike =
        functions.size() == 1 || functions.stream().anyMatch(each -> releases(each.function()));
    for (int thread = 0; thread < 2; thread++) {
      text.append("\n// Thread ").append(thread + 1).append('\n');
      for (int i = 0; i < functions.size(); i++) {
        text.append(alike || i % 2 == thread ? functions.get(i).call() : "");
      }
    }
    return Optional.of(text.toString());
  }
}
