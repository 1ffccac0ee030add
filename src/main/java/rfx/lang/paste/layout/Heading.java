package rfx.lang.paste.layout;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Stretch;
import rfx.program.Reading.Role;
import rfx.program.Span;

/**
 * The name of a thread, above its code or before it.
 *
 * @param key equal for two headings of one thread
 * @param sure false for a comment that may only be a remark about the thread
 * @param rest the code that follows on the same line
 */
public record Heading(String name, String key, boolean sure, Span span, Stretch rest) {
  private static final String NOUNS =
      "thread|thr|processor|process|proc|cpu|core|hart|task|goroutine|线程|執行緒|スレッド|스레드|[Пп]оток";
  private static final String ROLES =
      "producer|consumer|writer|reader|sender|receiver|publisher|subscriber|observer|worker|owner|thief"
          + "|waiter|notifier|waker|signall?er|parent|child|client|server|pusher|popper|stealer|alice|bob"
          + "|guest|host|driver|device|sleeper|enqueuer|dequeuer|updater|reclaimer|mutator|collector|leader|follower|left|right";
  private static final List<String> NUMERALS = List.of("zero", "one", "two", "three", "four");
  private static final String NAME =
      "(?<name>(?:(?:(?i:(?:threads?|cpus|cores) \\w{1,2}(?:(?:, ?| and | ?[&/] ?)(?:thread )?\\w{1,2}){1,7}|(?:both|two) threads))|(?i:"
          + NOUNS
          + ")[ _#-]{0,2}(?<id>\\d{1,4}|(?<![a-z])[a-z]|[A-Z]|[TtP]\\d{1,4}|(?<= )(?i:"
          + String.join("|", NUMERALS)
          + "))|(?:[TtP]|C(?!\\d\\d))_?(?<digits>\\d{1,4})|[A-D](?=: *+(?:\\{|$))|(?:(?i:(?:"
          + ROLES
          + ")(?: ?\\d{1,4})?(?: thread| side| process| task)?|(?:main|first|second|third|fourth|1st|2nd|3rd|4th|other|another|background|ui|[a-z]{2,}ing) thread|thread (?:"
          + ROLES
          + "))))(?![\\p{L}\\d]|_\\w*[\\p{L}\\d]))";
  private static final Pattern HEADING =
      Pattern.compile(
          "(?<open>[-=*#/_(\\[<\\s]*+)(?i:(?:and|while) )?(?:(?i:code )?(?i:in|on|for) )?(?i:the )?"
              + NAME
              + "(?: ?\\((?![^)]*[*&])[\\p{L}\\d ,'-]++\\))?(?: (?i:(?:each |both |all )?(?:does|do|runs?|executes?)|code)(?: this| the following)?(?: code)?| ?[运执]行\\p{IsHan}*+)?[*_]*+(?<close>\\s*+(?::(?![=:])|[)\\]>])?(?:[\\s*_]*+[-=*#/]++(?=\\s*$)|[*_]++)?:?)");
  private static final Pattern CLOSED = Pattern.compile("[:)\\]>]");
  private static final Pattern JOINT = Pattern.compile("[ _#-]+");

  /** The heading with which a cell or a line starts, if it does. */
  static Optional<Heading> of(Stretch line) {
    if (line.text().startsWith("def ") && line.text().matches("def \\w++\\(\\):")) {
      return Optional.of(titled(line.words().text(1), line));
    }
    Matcher matcher = HEADING.matcher(line.text());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    Stretch rest = line.from(line.start() + matcher.end());
    String after = rest.text();
    String open = matcher.group("open");
    boolean closed = CLOSED.matcher(matcher.group("close")).find();
    boolean spelled = matcher.group("id") != null;
    boolean sure = true;
    if (open.contains("//")
        || open.contains("#")
        || (open.contains("/*") && !matcher.group("close").contains("*/"))) {
      int commentEnd = open.contains("/*") ? after.indexOf("*/") : -1;
      String remark = commentEnd < 0 ? after : after.substring(0, commentEnd);
      sure = remark.isBlank() || closed || remark.startsWith("-");
      if (remark.contains("?") || (!sure && !spelled)) {
        return Optional.empty();
      }
      rest = rest.from(commentEnd < 0 ? rest.end() : rest.start() + commentEnd + 2);
    } else if (after.matches("--? [\\p{L} ,']++")) {
      rest = rest.from(rest.end());
    } else if (!rest.code().isBlank()
        && !after.startsWith("{")
        && !(spelled && line.text().startsWith("\t", matcher.end("name")) && isCellOfCode(rest))
        && !(closed && !after.matches("[=.;,\\[].*"))) {
      return Optional.empty();
    }
    String name = JOINT.matcher(matcher.group("name")).replaceAll(" ");
    String id = spelled ? matcher.group("id") : matcher.group("digits");
    String key = id == null ? name : id.replaceFirst("^[TtP](?=\\d)", "");
    name =
        name.startsWith("cpu") ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    Span span = line.part(matcher.start("name"), matcher.end("name")).span();
    return Optional.of(new Heading(name, key.toLowerCase(Locale.ROOT), sure, span, rest));
  }

  /** In a table with a row for each thread, only a tab stands between its name and its code. */
  private static boolean isCellOfCode(Stretch rest) {
    return rest.text().matches("\\w[^\\t]*[=(][^\\t]*") && of(rest).isEmpty();
  }

  /** The heading of a column that has only a title, or none. */
  static Heading titled(String title, Stretch cell) {
    return new Heading(title, title.toLowerCase(Locale.ROOT), true, cell.span(), cell.part(0, 0));
  }

  /** That of a thread which the text does not name. */
  static Heading numbered(int number, Stretch near) {
    Stretch nothing = near.part(0, 0);
    return new Heading("Thread " + number, String.valueOf(number), true, nothing.span(), nothing);
  }

  /** The number in its name, if there is one. */
  public int numberOr(int otherwise) {
    return key.matches("\\d{1,4}")
        ? Integer.parseInt(key)
        : NUMERALS.contains(key) ? NUMERALS.indexOf(key) : otherwise;
  }

  /** The threads that it names, as in "Threads 1 and 2". */
  public List<Heading> each() {
    List<Heading> named =
        Stream.of((key.matches("(both|two) threads") ? "1 2" : name).split("\\W+"))
            .filter(id -> id.length() <= 2 && key.matches("(thread|cpus|cores|both|two).*"))
            .map(id -> new Heading("Thread " + id, id, sure, span, rest))
            .toList();
    return named.size() < 2 ? List.of(this) : named;
  }

  /** Shows the user that a thread starts here. */
  public void mark(Assumptions assumptions) {
    assumptions.mark(span, Role.THREAD, "The code of " + name + " starts here.");
  }
}
