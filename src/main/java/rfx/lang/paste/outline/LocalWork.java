package rfx.lang.paste.outline;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.regex.Pattern;
import rfx.lang.c.types.Library;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Implied;
import rfx.lang.minic.syntax.Operation;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Pasted;
import rfx.lang.paste.text.Stretch;
import rfx.program.Reading.Role;
import rfx.program.Span;

/**
 * Takes out what stands for code that was left out: dots, a lone capital letter, words such as
 * "critical section", and the call of a function that is not given. Such code is taken to touch no
 * shared memory.
 */
final class LocalWork {
  /** Keywords, and the functions that a reader knows although no library declares them. */
  private static final String KNOWN =
      "if|while|for|switch|until|return|sizeof|match|asm|__asm__|static_assert|await|wait_until|w|r|f|read|write"
          + "|fai|fetch_and_inc|fetch_and_increment|sleep|usleep|drop|forget|some|ok|err|memset|memcpy|memmove";

  private static final String PART_OF_NAME = "\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+";
  private static final String SYNCHRONISING =
      "(?i).*(barrier|fence|(?<![bc])lock|mutex|sync|atomic|acquire|release|xchg|exchange).*"
          + "|(a?wait|notif|signal|wake|semaphore|futex|latch|monitor|membar|flush|publish).*"
          + "|[rwd]?mb|dsb|isb|eieio|smp|s?rcu|once|sem|cond|event|cas|acq|rel|seq|mtx"
          + "|(un)?park|load|store|enter|leave|post|send|recv|receive|join|spawn|fork|start"
          + "|abort|exit|fail|panic|error|crash|bug|assert|unreachable|terminate"
          + "|free|delete|destroy|dealloc";

  private final Words code;
  private final Names names;
  private final Assumptions assumptions;
  private final StringBuilder text;
  private final boolean threaded;

  private LocalWork(Layout layout, Words code) {
    this.code = code;
    assumptions = layout.assumptions();
    names = new Names(code);
    text = new StringBuilder(layout.page().text());
    threaded = !layout.threads().isEmpty() || Harness.functions(code).size() > 1;
  }

  /** The layout's text with blanks in their place. */
  static String removed(Layout layout) {
    List<Words> bodies = new ArrayList<>();
    Item.allIn(Stretch.wordsOf(layout.before())).forEach(item -> bodies.add(item.words()));
    layout.threads().forEach(part -> bodies.add(Stretch.wordsOf(part.code())));
    bodies.add(Stretch.wordsOf(layout.after()));
    LocalWork work = new LocalWork(layout, Words.joined(bodies.stream()));
    for (Words body : bodies) {
      for (int at = 0; at < body.size(); at++) {
        at = body.startsStatement(at) ? work.skip(body, at) : at;
      }
    }
    return work.text.toString();
  }

  /** Removes a statement if it is local work, and gives the last token that it looked at. */
  private int skip(Words body, int at) {
    int last = at;
    if (body.is(at, "[|(") && body.isDots(at + 1) && body.closing(at) == at + 2) {
      last = at + 2;
    } else if (body.isDots(at) && body.is(at + 1, "=|:=")) {
      // What is left is a read whose value goes nowhere. In C a name alone would not be read.
      boolean c = EnumSet.of(CodeLanguage.C, CodeLanguage.CPP).contains(CodeLanguage.of(code));
      replace(body.part(at, at + 2), c && body.is(at + 3, ";") ? "0+" : "");
      return at + 1;
    } else if (isUseOfNumber(body, at)) {
      assumptions.notice(
          body.get(at).span(),
          "use is not given, and is taken only to read " + body.text(at + 2) + ".");
      return body.closing(at + 1);
    } else if (body.is(at, "<name> (") && isUnknown(body, at)) {
      last = body.closing(at + 1);
    } else if (isPhrase(phraseAt(body, at))) {
      last = at + phraseAt(body, at).size() - 1;
    } else if (!body.isDots(at) && !isPlaceholder(body.text(at))) {
      return at;
    }
    boolean ends = body.is(last + 1, ";|}") || body.startsLine(last + 1) || body.isDots(at);
    boolean call = body.is(at, "<name> (");
    if (last >= body.size()
        || !ends
        || body.is(last + 1, "{|.")
        || (call && maySynchronise(body.text(at)))) {
      return at;
    }
    if (call && threaded) {
      requireOwnArguments(body, at);
    }
    Span work = body.part(at, last + 1).span();
    String sentence = " is taken to stand for code that touches no shared memory.";
    assumptions.notice(work, work.text().replaceAll("\\s+", " ") + sentence);
    assumptions.mark(work, Role.LOCAL_WORK, "This" + sentence);
    last += body.is(last + 1, ";") ? 1 : 0;
    Words whole = body.part(at, last + 1);
    replace(whole, !body.startsBody(at) ? "" : whole.span().text().length() > 1 ? "{}" : ";");
    return last;
  }

  private void replace(Words words, String by) {
    for (Words line : words.lines()) {
      text.replace(line.start(), line.span().end(), Pasted.blank(line.span().text()));
    }
    text.replace(words.start(), words.start() + by.length(), by);
  }

  /** Tells by its name whether code that is not given could order, stop or start threads. */
  private static boolean maySynchronise(String name) {
    return List.of("P", "V", "up", "down").contains(name)
        || Pattern.compile(PART_OF_NAME)
            .matcher(name)
            .results()
            .anyMatch(part -> part.group().matches(SYNCHRONISING));
  }

  /** By custom, {@code use(x)} stands for a read of x. Of a pointer, it may stand for more. */
  private boolean isUseOfNumber(Words body, int at) {
    return body.is(at, "use (")
        && body.inside(at + 1).toString().matches("\\w+( \\. load \\([^()]*\\))?")
        && isUnknown(body, at)
        && names.has(body.text(at + 2), Names.Use.WRITTEN)
        && !isOwnNumber(body.inside(at + 1), 0, body)
        && !code.any(this::makesPointer);
  }

  private static Words phraseAt(Words body, int start) {
    int end = start + 1;
    while (!body.startsLine(end) && !body.is(end, ";|}")) {
      end++;
    }
    return body.part(start, end);
  }

  /** Words that say that there is some work, and name no variable and no kind of order. */
  private boolean isPhrase(Words words) {
    boolean declares =
        words.size() == 2
            && names.declares(words.text(1))
            && !words.says(0, "critical|do|some|other|more");
    return words.size() > 1
        && words.mentions("work|something|stuff|code|section|things|computation|operations")
        && words.all(at -> words.is(at, "<name>|<|>|[|]|(|)|-|..."))
        && !words.has("if|while|return|goto")
        && !words.is(0, "else", "<any> (")
        && !declares
        && words.stream()
            .map(Token::text)
            .noneMatch(word -> maySynchronise(word) || names.has(word, Names.Use.WRITTEN));
  }

  private boolean isPlaceholder(String word) {
    return word.length() <= 2 && word.matches("[A-Z]\\d?") && code.where(word).count() == 1;
  }

  private boolean isUnknown(Words body, int at) {
    String name = body.text(at);
    Call call = Implied.function(body.span(), body.get(at), name);
    return !body.says(at, KNOWN)
        && (name.equals("use") || Operation.of(call, Dialect.FRAGMENT).isEmpty())
        && !Library.declares(name)
        && code.where(name).noneMatch(this::isDefinition);
  }

  /** A prototype gives no code. Any mention other than a call may be an import or a variable. */
  private boolean isDefinition(int at) {
    return !code.is(at + 1, "(")
        || code.is(at - 1, "define|fn")
        || code.is(code.closing(at + 1) + 1, "{|const|noexcept|override|->|:");
  }

  private void requireOwnArguments(Words body, int call) {
    Words arguments = body.inside(call + 1);
    for (int at = 0; at < arguments.size(); at++) {
      Token word = arguments.get(at);
      if (word.isWord() && !isOwnNumber(arguments, at, body)) {
        throw word.error(
            "%s is not given, and may use shared memory through %s; define it, or write out its accesses, as in r = %2$s"
                .formatted(body.text(call), word.text()));
      }
    }
  }

  private boolean isOwnNumber(Words arguments, int at, Words body) {
    String name = arguments.text(at);
    boolean own =
        new Names(body).declares(name)
            || (!names.declares(name) && Variables.looksLikeRegister(name))
            || body.where(name).count() == code.where(name).count();
    return arguments.is(at, "true|false|NULL|nullptr")
        || (own
            && !arguments.is(at - 1, "&|*")
            && !arguments.is(at + 1, "(|.|->|[|++|--|=")
            && !code.any(this::makesPointer));
  }

  private boolean makesPointer(int at) {
    boolean forAtomic = code.is(at - 1, "(") && code.text(at - 2).contains("atomic");
    return code.is(at, "->|new|Box|Arc|AtomicPtr|shared_ptr")
        || (code.is(at, "*") && !code.is(at + 1, "<number>"))
        || (code.is(at, "&") && !forAtomic && !code.is(at - 1, "["));
  }
}
