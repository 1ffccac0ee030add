package rfx.lang.c.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.ReadOptions;
import rfx.program.SourceFile;

/** Obeys the directives, and gives the tokens that are left with their macros expanded. */
final class Preprocessing {
  private static final int DEEPEST_INCLUDES = 100;
  private static final int MOST_LINES = 3_000_000;
  private static final Pattern HEADER = Pattern.compile("^(<[^>]*>|\"[^\"]*\").*");
  private static final String SAVING = "(push|pop)_macro ?\\( ?\"(\\w+)\" ?\\)";

  /** An {@code #if} whose {@code #endif} is yet to come. */
  private record Branching(Word start, boolean live, boolean settled) {}

  private record Source(Iterator<List<Word>> lines, Deque<Branching> open) {
    boolean isLive() {
      return open.isEmpty() || open.element().live();
    }
  }

  private final Macros macros;
  private final Headers headers;
  private final Map<String, String> defines;
  private final Consumer<String> notices;
  private final Deque<Source> sources = new ArrayDeque<>();
  private final Map<SourceFile, List<List<Word>>> lexed = new HashMap<>();
  private final Set<SourceFile> onlyOnce = new HashSet<>();
  private int lines;
  private boolean wraps;

  Preprocessing(boolean cpp, ReadOptions options, Consumer<String> notices) {
    this.notices = notices;
    macros = new Macros(cpp);
    headers = new Headers(options);
    defines = options.defines();
  }

  List<Word> run(SourceFile main) {
    enter(main);
    StringBuilder given = new StringBuilder();
    for (Map.Entry<String, String> each : defines.entrySet()) {
      given.append("#define " + each.getKey() + " " + each.getValue().replace('\n', ' ') + "\n");
    }
    enter(new SourceFile("(command line)", given.toString()));
    List<Word> words = new ArrayList<>();
    Macros.Reader reader = macros.reading(this::nextLine);
    for (Word word = reader.next(); word != null; word = reader.next()) {
      if (word.is("_Pragma")) {
        String quoted = macros.expand(reader.bracketed(word)).get(0).text();
        pragma(word, quoted.replaceAll("^\"|\"$", "").replaceAll("\\\\(.)", "$1").strip());
      } else {
        words.add(word);
      }
    }
    return words;
  }

  /** Whether a pragma has asked for signed arithmetic that wraps round. */
  boolean wraps() {
    return wraps;
  }

  private void enter(SourceFile file) {
    sources.push(new Source(lexed.computeIfAbsent(file, this::lex).iterator(), new ArrayDeque<>()));
  }

  private List<List<Word>> lex(SourceFile file) {
    List<List<Word>> all = Lexer.lines(file);
    for (List<Word> line : all) {
      if (line.size() > 2 && line.get(0).is("#") && line.get(1).is("define", "undef")) {
        macros.mention(line.get(2).text());
      }
    }
    return all;
  }

  private List<Word> nextLine() {
    while (!sources.isEmpty()) {
      Source source = sources.element();
      if (!source.lines().hasNext()) {
        if (!sources.pop().open().isEmpty()) {
          throw source.open().element().start().error("this has no #endif");
        }
        continue;
      }
      List<Word> line = source.lines().next();
      if (++lines > MOST_LINES) {
        throw line.get(0)
            .error(String.format("includes may expand to %,d lines; add #pragma once", MOST_LINES));
      }
      if (!line.get(0).is("#")) {
        if (source.isLive()) {
          return line;
        }
      } else if (line.size() > 1) {
        direct(source, line.get(1), line.subList(2, line.size()));
      }
    }
    return List.of();
  }

  private void direct(Source source, Word directive, List<Word> rest) {
    switch (directive.text()) {
      case "if", "ifdef", "ifndef" -> {
        boolean live = source.isLive() && holds(directive, rest);
        source.open().push(new Branching(directive, live, live || !source.isLive()));
      }
      case "elif", "elifdef", "elifndef", "else", "endif" -> {
        Branching before = source.open().poll();
        if (before == null) {
          throw directive.error("this #" + directive.text() + " has no #if");
        }
        if (!directive.is("endif")) {
          boolean live = !before.settled() && (directive.is("else") || holds(directive, rest));
          source.open().push(new Branching(before.start(), live, live || before.settled()));
        }
      }
      default -> {
        if (source.isLive()) {
          obey(directive, rest);
        }
      }
    }
  }

  private boolean holds(Word directive, List<Word> rest) {
    Platform platform = new Platform(macros, headers, notices);
    return directive.text().endsWith("def")
        ? platform.isDefined(nameIn(directive, rest)) != directive.text().endsWith("ndef")
        : new Condition(directive, macros.reading(rest), platform).holds();
  }

  private static Word nameIn(Word directive, List<Word> rest) {
    if (rest.isEmpty() || !rest.get(0).isName()) {
      throw directive.error("expected a macro's name after #" + directive.text());
    }
    return rest.get(0);
  }

  private void obey(Word directive, List<Word> rest) {
    switch (directive.text()) {
      case "define" ->
          macros.define(
              nameIn(directive, rest).text(), Macro.of(rest.get(0), rest.subList(1, rest.size())));
      case "undef" -> macros.define(nameIn(directive, rest).text(), null);
      case "include" ->
          include(directive, rest.isEmpty() || rest.get(0).isName() ? macros.expand(rest) : rest);
      case "pragma" -> pragma(directive, Macro.spelled(rest));
      case "error" -> throw directive.error("#error " + Macro.spelled(rest));
      case "warning" -> {}
      case "line" -> renumber(directive, macros.expand(rest));
      // An earlier preprocessor leaves lines such as `# 12 "a.c"`.
      default -> renumber(directive, List.of(directive));
    }
  }

  private void renumber(Word directive, List<Word> given) {
    if (given.isEmpty() || !given.get(0).text().matches("\\d{1,9}")) {
      throw directive.error("rfx does not know this #" + directive.text() + "; take the line out");
    }
    macros.renumber(directive.site(), Integer.parseInt(given.get(0).text()));
  }

  private void pragma(Word at, String text) {
    Matcher saving = Pattern.compile(SAVING).matcher(text);
    if (text.equals("once")) {
      onlyOnce.add(at.site().file());
    } else if (saving.matches() && saving.group(1).equals("push")) {
      macros.push(saving.group(2));
    } else if (saving.matches()) {
      macros.pop(saving.group(2));
    } else if (text.matches("GCC optimize ?\\(? ?\"(-f)?wrapv\" ?\\)?")) {
      wraps = true;
    } else if (!Attributes.isHarmlessPragma(text)) {
      String name = text.replaceFirst("^((GCC |clang |STDC )?\\w+).*", "$1");
      String advice =
          name.matches("omp|acc")
              ? "start the threads with pthread_create or std::thread"
              : "write the program without it";
      throw at.error("rfx cannot run #pragma " + name + "; " + advice);
    }
  }

  private void include(Word directive, List<Word> given) {
    Word at = given.isEmpty() ? directive : given.get(0);
    String written = HEADER.matcher(Macro.spelled(given)).replaceFirst("$1");
    SourceFile file = headers.find(written, at);
    if (file == null) {
      includeStandard(written.substring(1, written.length() - 1));
    } else if (!onlyOnce.contains(file)) {
      if (sources.size() > DEEPEST_INCLUDES) {
        throw at.error(
            "includes may be nested " + DEEPEST_INCLUDES + " deep; add #pragma once to this file");
      }
      enter(file);
    }
  }

  /** What the standard headers declare is always known. Only assert depends on where they stand. */
  private void includeStandard(String name) {
    if (headers.includeStandard(name)) {
      macros.define("assert", null);
      if (macros.isDefined("NDEBUG")) {
        notices.accept("NDEBUG is defined, so the assertions are off.");
        enter(new SourceFile(name, "#define assert(...) ((void) 0)"));
      }
    }
  }
}
