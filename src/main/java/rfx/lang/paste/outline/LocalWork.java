package rfx.lang.paste.outline;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import rfx.lang.c.types.Library;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Operation;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Pasted;
import rfx.lang.paste.text.Stretch;
import rfx.lang.paste.text.Synchronising;
import rfx.program.Reading.Role;
import rfx.program.Span;

/**
 * Takes out what stands for code that was left out: dots, a lone capital letter, words such as
 * "critical section", and the call of a function that is not given. Such code is taken to touch no
 * shared memory.
 */
final class LocalWork {
  /** Keywords, and the functions that a reader knows although no library declares them. */
  private static final Set<String> KNOWN =
      Set.of(
          ("if while for switch until return sizeof match asm __asm__ static_assert await"
                  + " wait_until w r f read write fai fetch_and_inc fetch_and_increment sleep"
                  + " usleep drop forget some ok err memset memcpy memmove")
              .split(" "));

  private final Words code;
  private final Names names;
  private final Assumptions assumptions;
  private final StringBuilder text;
  private final List<Span> removed = new ArrayList<>();

  private LocalWork(Layout layout, Words code, Assumptions assumptions) {
    this.code = code;
    this.assumptions = assumptions;
    names = new Names(code);
    text = new StringBuilder(layout.page().text());
  }

  /** The layout's text with blanks in their place. */
  static String removed(Layout layout, Assumptions assumptions) {
    List<Words> bodies = new ArrayList<>();
    Item.allIn(Stretch.wordsOf(layout.before())).forEach(item -> bodies.add(item.words()));
    layout.threads().forEach(part -> bodies.add(Stretch.wordsOf(part.code())));
    bodies.add(Stretch.wordsOf(layout.after()));
    LocalWork work = new LocalWork(layout, Words.joined(bodies.stream()), assumptions);
    boolean threaded = !layout.threads().isEmpty() || Harness.functions(work.code).size() > 1;
    for (Words body : bodies) {
      for (int at = 0; at < body.size(); at++) {
        at = work.skip(body, at, threaded);
      }
    }
    work.report();
    return work.text.toString();
  }

  /**
   * Removes the local work that starts at a token, if any, and gives the last that it looked at.
   */
  private int skip(Words body, int at, boolean threaded) {
    if (!body.startsStatement(at)) {
      return at;
    }
    int last = at;
    if (body.is(at, "[", "(") && body.isDots(at + 1) && body.closing(at) == at + 2) {
      last = at + 2;
    } else if (body.isDots(at) && body.is(at + 1, "=", ":=")) {
      blank(body.part(at, at + 2).span()); // What is left is a read whose value goes nowhere.
      if (body.is(at + 3, ";")
          && EnumSet.of(CodeLanguage.C, CodeLanguage.CPP).contains(CodeLanguage.of(code))) {
        // A name alone would not be read at all.
        text.replace(body.get(at).start(), body.get(at).start() + 2, "0+");
      }
      return at + 1;
    } else if (isUseOfNumber(body, at)) {
      assumptions.notice(
          body.get(at).span(),
          "use is not given, and is taken only to read " + body.text(at + 2) + ".");
      return body.closing(at + 1);
    } else if (body.is(at + 1, "(") && isUnknown(body.get(at))) {
      last = body.closing(at + 1);
    } else if (isPhrase(body, at)) {
      last = endOfPhrase(body, at);
    } else if (!body.isDots(at) && !isPlaceholder(body.text(at))) {
      return at;
    }
    boolean ends = body.is(last + 1, ";", "}") || body.get(last + 1).startsLine();
    if (last >= body.size() || !(ends || body.isDots(at)) || body.is(last + 1, "{", ".")) {
      return at;
    }
    if (body.isName(at) && body.is(at + 1, "(")) {
      if (Synchronising.isNamedSo(body.text(at))) {
        return at;
      }
      if (threaded) {
        requireOwnArguments(body, at);
      }
    }
    removed.add(body.part(at, last + 1).span());
    last += body.is(last + 1, ";") ? 1 : 0;
    Span whole = body.part(at, last + 1).span();
    body.part(at, last + 1).lines().forEach(line -> blank(line.span()));
    if (body.startsBody(at)) {
      String empty = whole.text().length() > 1 ? "{}" : ";";
      text.replace(whole.start(), whole.start() + empty.length(), empty);
    }
    return last;
  }

  /** By custom, {@code use(x)} stands for a read of x. Of a pointer, it may stand for more. */
  private boolean isUseOfNumber(Words body, int at) {
    return body.is(at, "use")
        && body.is(at + 1, "(")
        && body.inside(at + 1).toString().matches("\\w+( \\. load \\([^()]*\\))?")
        && isUnknown(body.get(at))
        && names.has(body.text(at + 2), Names.Use.WRITTEN)
        && !isOwnNumber(body.inside(at + 1), 0, body)
        && !code.any(this::makesPointer);
  }

  private void blank(Span span) {
    text.replace(span.start(), span.end(), Pasted.blank(span.text()));
  }

  private static int endOfPhrase(Words body, int start) {
    int last = start;
    while (!body.get(last + 1).startsLine() && !body.is(last + 1, ";", "}")) {
      last++;
    }
    return last;
  }

  /** Words that say that there is some work, and name no variable and no kind of order. */
  private boolean isPhrase(Words body, int start) {
    Words words = body.part(start, endOfPhrase(body, start) + 1);
    return words.size() > 1
        && !words.is(1, "(")
        && !words.is(0, "else")
        && words.mentions(
            "work", "something", "stuff", "code", "section", "things", "computation", "operations")
        && words.stream()
            .allMatch(
                word ->
                    word.is("<", ">", "[", "]", "(", ")", "-", "...")
                        || (word.isWord()
                            && !Synchronising.isNamedSo(word.text())
                            && !names.has(word.text(), Names.Use.WRITTEN)
                            && !word.is("if", "while", "return", "goto")))
        && !(words.size() == 2
            && names.declares(words.text(1))
            && !words.says(0, "critical", "do", "some", "other", "more"));
  }

  private boolean isPlaceholder(String word) {
    return word.matches("[A-Z]\\d?") && code.stream().filter(each -> each.is(word)).count() == 1;
  }

  private boolean isUnknown(Token name) {
    return name.isWord()
        && !KNOWN.contains(name.text().toLowerCase(Locale.ROOT))
        && !Library.declares(name.text())
        && (name.is("use")
            || Operation.of(new Call(name.span(), name, false, List.of(), name), Dialect.FRAGMENT)
                .isEmpty())
        && !code.any(at -> code.is(at, name.text()) && isDefinition(at));
  }

  /** A prototype gives no code. Any mention other than a call may be an import or a variable. */
  private boolean isDefinition(int at) {
    return !code.is(at + 1, "(")
        || code.is(at - 1, "define", "fn")
        || code.is(code.closing(at + 1) + 1, "{", "const", "noexcept", "override", "->", ":");
  }

  private void requireOwnArguments(Words body, int call) {
    Words arguments = body.inside(call + 1);
    for (int at = 0; at < arguments.size(); at++) {
      if (arguments.isName(at) && !isOwnNumber(arguments, at, body)) {
        throw arguments
            .get(at)
            .error(
                "%s is not given, and may use shared memory through %s; define it, or write out its accesses, as in r = %2$s"
                    .formatted(body.text(call), arguments.text(at)));
      }
    }
  }

  private boolean isOwnNumber(Words arguments, int at, Words body) {
    String name = arguments.text(at);
    if (arguments.is(at, "true", "false", "NULL", "nullptr")) {
      return true;
    }
    long here = body.stream().filter(each -> each.is(name)).count();
    boolean own =
        new Names(body).declares(name)
            || (!names.declares(name) && Variables.looksLikeRegister(name))
            || here == code.stream().filter(each -> each.is(name)).count();
    return own
        && !arguments.is(at - 1, "&", "*")
        && !arguments.is(at + 1, "(", ".", "->", "[", "++", "--", "=")
        && !code.any(this::makesPointer);
  }

  private boolean makesPointer(int at) {
    boolean forAtomic = code.is(at - 1, "(") && code.text(at - 2).contains("atomic");
    return code.is(at, "->", "new", "Box", "Arc", "AtomicPtr", "shared_ptr")
        || (code.is(at, "*") && !code.is(at + 1, "<number>"))
        || (code.is(at, "&") && !forAtomic && !code.is(at - 1, "["));
  }

  private void report() {
    for (Span span : removed) {
      String sentence = " is taken to stand for code that touches no shared memory.";
      assumptions.notice(span, span.text().replaceAll("\\s+", " ") + sentence);
      assumptions.mark(span, Role.LOCAL_WORK, "This" + sentence);
    }
  }
}
