package rfx.lang.paste.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.text.Stretch;
import rfx.program.ProgramError;

/** Library code has functions and no threads. This asks for its callers, and drafts them. */
public final class Harness {
  private static final Pattern NUMBER_TYPE =
      Pattern.compile("int|long|short|unsigned|size_t|u?int\\d+_t|[iu](8|16|32|64|size)");
  private static final int MOST_NAMED = 4;

  /** A function that the code defines, in a class or an impl unless its owner is empty. */
  record Callable(String owner, Item function) {}

  private Harness() {}

  /** Whether a function makes no sense as a thread that runs once by itself. */
  static boolean needsCaller(Item function) {
    Names used = new Names(function.body());
    return function.isMethod()
        || function.name().text().matches("(?i).*(unlock|release)")
        || function.parameters().stream()
            .anyMatch(each -> used.mentions(nameOf(each).text()) && !namesLocation(each));
  }

  /** The name that a parameter declares. */
  public static Token nameOf(Words parameter) {
    return parameter.get(parameter.find(0, ":", "[", "=") - 1);
  }

  /** As in a litmus test, a pointer or a reference to a number stands for a location. */
  private static boolean namesLocation(Words parameter) {
    return parameter.has("*", "&", "Arc")
        && parameter.any(
            at ->
                NUMBER_TYPE.matcher(parameter.text(at)).matches()
                    || parameter.text(at).matches("bool|(_?[aA]tomic|mutex|mtx_t)\\w*"));
  }

  /** The functions that the code defines, and does not call itself. */
  static List<Callable> functions(Words code) {
    List<Callable> found = new ArrayList<>();
    collect("", code, found);
    found.removeIf(
        each ->
            each.function().name().is(each.owner(), "drop", "new", "operator")
                || !each.function().name().isWord()
                || code.any(
                    at ->
                        code.is(at, each.function().name().text())
                            && code.is(at + 1, "(")
                            && code.startsStatement(at)
                            && code.get(at).start() != each.function().name().start()));
    return found;
  }

  private static void collect(String owner, Words code, List<Callable> found) {
    for (Item item : Item.allIn(code)) {
      Words words = item.words();
      if (words.is(0, "public", "private", "protected") && words.is(1, ":")) {
        collect(owner, words.from(2), found);
      } else if (item.kind() == Item.Kind.FUNCTION) {
        int name = words.find(0, "(") - 1;
        found.add(new Callable(words.is(name - 1, "::") ? words.text(name - 2) : owner, item));
      } else if (item.kind() == Item.Kind.DEFINITION && owner.isEmpty() && words.has("{")) {
        int open = words.find(0, "{");
        int name = words.part(0, open).has("impl") ? open - 1 : words.find(0, "{", ":") - 1;
        while (words.is(name, ">", "<", ",") || words.is(name - 1, "<", ",")) {
          name--;
        }
        collect(words.isName(name) ? words.text(name) : "Object", words.inside(open), found);
      }
    }
  }

  static ProgramError request(Outline outline) {
    Words code = outline.code();
    List<Callable> functions = functions(code);
    List<String> names =
        functions.stream()
            .map(each -> each.function().name().text())
            .distinct()
            .limit(MOST_NAMED)
            .toList();
    boolean kernel = code.any(at -> code.text(at).matches("smp_\\w+|rcu_\\w+|(READ|WRITE)_ONCE"));
    return new ProgramError(
        functions.isEmpty() ? code.get(0).span() : functions.get(0).function().name().span(),
        "this "
            + (kernel ? "Linux kernel code" : "code")
            + " has no threads, and whether it is right depends on its callers; add threads that call "
            + (names.isEmpty() ? "it" : Variables.listed(names))
            + ", each under a heading such as // Thread 1, or add a main");
  }

  /** Two threads that share out the calls of the code's functions, to be put after it. */
  public static Optional<String> draft(Layout layout) {
    Words code = Stretch.wordsOf(layout.before());
    List<Callable> functions = functions(code);
    if (!layout.threads().isEmpty() || functions.isEmpty()) {
      return Optional.empty();
    }
    boolean rust = CodeLanguage.of(code) == CodeLanguage.RUST;
    StringBuilder text = new StringBuilder("\n");
    functions.stream()
        .map(Callable::owner)
        .filter(owner -> !owner.isEmpty())
        .distinct()
        .forEach(
            owner ->
                text.append(
                    (rust ? "let %2$s = %1$s::new();\n" : "%s %s;\n")
                        .formatted(owner, objectOf(owner))));
    List<String> calls = functions.stream().map(Harness::call).toList();
    boolean pairs = calls.stream().anyMatch(call -> call.matches("(?is).*(unlock|release)\\(.*"));
    for (int thread = 0; thread < 2; thread++) {
      text.append("\n// Thread ").append(thread + 1).append('\n');
      for (int i = 0; i < calls.size(); i++) {
        text.append(pairs || calls.size() == 1 || i % 2 == thread ? calls.get(i) : "");
      }
    }
    return Optional.of(text.toString());
  }

  private static String objectOf(String owner) {
    return "the_" + owner.toLowerCase(Locale.ROOT);
  }

  /** A call with 1 for each number, and dots for each value that the user must fill in. */
  private static String call(Callable callable) {
    return (callable.owner().isEmpty() ? "" : objectOf(callable.owner()) + ".")
        + callable.function().name().text()
        + callable.function().parameters().stream()
            .filter(each -> !each.has("self"))
            .map(
                each ->
                    !each.has("*", "&", "<")
                            && each.any(at -> NUMBER_TYPE.matcher(each.text(at)).matches())
                        ? "1"
                        : "...")
            .collect(Collectors.joining(", ", "(", ");\n"));
  }
}
