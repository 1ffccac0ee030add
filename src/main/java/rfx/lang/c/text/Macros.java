package rfx.lang.c.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.program.SourceFile;
import rfx.program.Span;

/** The macros that are defined, and their expansion. */
final class Macros {
  private static final int MOST_TOKENS = 3_000_000;
  private static final Set<String> COMPUTED = Set.of("__LINE__", "__FILE__", "__COUNTER__");

  private final Map<String, @Nullable Macro> defined = new HashMap<>();

  /** The lines of {@code macros.h}, each of which is read when its macro is first used. */
  private final Map<String, String> predefined = new HashMap<>();

  private final Set<String> mentioned = new HashSet<>();
  private final Map<String, Deque<Optional<Macro>>> saved = new HashMap<>();
  private final Set<String> underWay = new HashSet<>();
  private final Map<SourceFile, Integer> lineShifts = new HashMap<>();
  private int counter;
  private int moved;

  Macros(boolean cpp) {
    boolean live = true;
    for (String line : Headers.resource("macros.h").split("\n", -1)) {
      if (line.startsWith("#define ")) {
        int end = line.indexOf(' ', "#define ".length());
        int open = line.indexOf('(');
        String name = line.substring("#define ".length(), open < 0 ? end : Math.min(open, end));
        mentioned.add(name);
        if (live) {
          predefined.put(name, line);
        }
      } else if (line.startsWith("#")) {
        live = line.startsWith("#endif") || line.startsWith("#ifdef __cplusplus") == cpp;
      }
    }
  }

  /** Notes a name that is defined or undefined somewhere, as an include guard is. */
  void mention(String name) {
    mentioned.add(name);
  }

  boolean isMentioned(String name) {
    return mentioned.contains(name);
  }

  boolean isDefined(String name) {
    return lookUp(name) != null || COMPUTED.contains(name);
  }

  private @Nullable Macro lookUp(String name) {
    String line = predefined.remove(name);
    if (line != null) {
      List<Word> words = Lexer.lines(new SourceFile("macros.h", line)).get(0);
      defined.put(name, Macro.of(words.get(2), words.subList(3, words.size())));
    }
    return defined.get(name);
  }

  /** Null undefines it. */
  void define(String name, @Nullable Macro macro) {
    predefined.remove(name);
    defined.put(name, macro);
  }

  void push(String name) {
    saved.computeIfAbsent(name, key -> new ArrayDeque<>()).push(Optional.ofNullable(lookUp(name)));
  }

  void pop(String name) {
    Deque<Optional<Macro>> earlier = saved.get(name);
    if (earlier != null && !earlier.isEmpty()) {
      define(name, earlier.pop().orElse(null));
    }
  }

  /** What {@code #line} does: it gives the next line a number. */
  void renumber(Span directive, int next) {
    lineShifts.put(directive.file(), next - directive.line() - 1);
  }

  /** Reads lines, the last of which is empty. */
  Reader reading(Supplier<List<Word>> lines) {
    return new Reader(lines);
  }

  Reader reading(List<Word> words) {
    Reader reader = new Reader(List::of);
    reader.ahead.addAll(words);
    return reader;
  }

  List<Word> expand(List<Word> words) {
    Reader reader = reading(words);
    List<Word> expanded = new ArrayList<>();
    for (Word word = reader.next(); word != null; word = reader.next()) {
      expanded.add(word);
    }
    return expanded;
  }

  /** Gives tokens one at a time, and null at the end. */
  final class Reader {
    /** A macro's expansion lasts until no more than this many tokens are ahead. */
    private record Use(String name, int rest) {}

    private final Supplier<List<Word>> lines;
    private final Deque<Word> ahead = new ArrayDeque<>();
    private final Deque<Use> uses = new ArrayDeque<>();

    private Reader(Supplier<List<Word>> lines) {
      this.lines = lines;
    }

    @Nullable Word next() {
      for (Word word = unexpanded(); word != null; word = unexpanded()) {
        Macro macro = word.spent() ? null : lookUp(word.text());
        if (macro == null || (macro.takesArguments() && !isAhead("("))) {
          return COMPUTED.contains(word.text()) ? computed(word) : word;
        }
        replace(word, macro);
      }
      return null;
    }

    @Nullable Word unexpanded() {
      Word word = peek() == null ? null : ahead.pop();
      if (word != null && ++moved > MOST_TOKENS) {
        throw word.error(
            String.format(
                "macros and includes may expand to %,d tokens, and here they pass that; simplify them",
                MOST_TOKENS));
      }
      return word != null && underWay.contains(word.text()) ? word.spend() : word;
    }

    boolean isAhead(String text) {
      Word word = peek();
      return word != null && word.is(text);
    }

    private @Nullable Word peek() {
      while (!uses.isEmpty() && uses.element().rest() >= ahead.size()) {
        underWay.remove(uses.pop().name());
      }
      if (ahead.isEmpty()) {
        ahead.addAll(lines.get());
      }
      return ahead.peek();
    }

    /** The tokens between the brackets that come next, and the closing one. */
    List<Word> bracketed(Word before) {
      List<Word> words = new ArrayList<>();
      int depth = 0;
      do {
        Word word = unexpanded();
        if (word == null || (depth == 0 && !word.is("("))) {
          throw before.error("expected the arguments of " + before.text() + " in brackets");
        }
        depth += word.nesting();
        words.add(word);
      } while (depth > 0);
      return words.subList(1, words.size());
    }

    private void replace(Word name, Macro macro) {
      List<Word> given = macro.takesArguments() ? bracketed(name) : List.of(name);
      Span use = Word.covering(name.site(), given.get(given.size() - 1).site());
      IdentityHashMap<List<Word>, List<Word>> expanded = new IdentityHashMap<>();
      List<Word> result =
          macro.substitute(
              arguments(name, macro, given.subList(0, given.size() - 1)),
              use,
              argument -> expanded.computeIfAbsent(argument, Macros.this::expand));
      if (result.isEmpty() && name.spaced() && !ahead.isEmpty()) {
        ahead.push(ahead.pop().spacedLike(name));
      }
      underWay.add(name.text());
      uses.push(new Use(name.text(), ahead.size()));
      for (int i = result.size() - 1; i >= 0; i--) {
        ahead.push(i == 0 ? result.get(0).spacedLike(name) : result.get(i));
      }
    }
  }

  private static List<List<Word>> arguments(Word name, Macro macro, List<Word> given) {
    int wanted = macro.parameters().size();
    List<List<Word>> arguments = new ArrayList<>();
    int start = 0;
    for (int at = 0, depth = 0; at < given.size(); at++) {
      Word word = given.get(at);
      depth += word.nesting();
      if (depth == 0 && word.is(",") && !(macro.variadic() && arguments.size() == wanted - 1)) {
        arguments.add(given.subList(start, at));
        start = at + 1;
      }
    }
    if (wanted > 0 || !given.isEmpty()) {
      arguments.add(given.subList(start, given.size()));
    }
    if (macro.variadic() && arguments.size() == wanted - 1) {
      arguments.add(List.of());
    }
    if (arguments.size() != wanted) {
      throw name.error(
          "the macro %s takes %d arguments, and here has %d"
              .formatted(name.text(), wanted, arguments.size()));
    }
    return arguments;
  }

  private Word computed(Word name) {
    Span site = name.site();
    return name.as(
        switch (name.text()) {
          case "__LINE__" -> String.valueOf(site.line() + lineShifts.getOrDefault(site.file(), 0));
          case "__FILE__" -> '"' + site.file().name().replaceAll("[\\\\\"]", "\\\\$0") + '"';
          default -> String.valueOf(counter++);
        });
  }
}
