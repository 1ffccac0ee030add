package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.lang.syntax.Grammar;
import rfx.lang.syntax.Node;
import rfx.program.SourceFile;
import rfx.program.Span;

/** A text to be parsed: a file, or pieces of one that a macro has put together. */
final class RustText implements Node.Origin {
  /** What the grammar is too old for. It is blanked out, and read from the text as written. */
  private static final Pattern UNKNOWN =
      Pattern.compile(
          "&(raw\\s+const)\\b|&(raw)\\s+mut\\b|\\b(unsafe)\\s+extern\\s+\"C\"\\s*\\{"
              + "|:(?:pat(_param)|expr(_2021))\\b");

  /** The grammar needs a start before {@code ..=}, so it is shown {@code 0..} instead. */
  private static final Pattern UP_TO = Pattern.compile("((?:[\\[(,{|=@]|\\blet\\b)\\s*)\\.\\.=");

  /** Where that leaves an error, a pattern such as {@code ..5} is shown as {@code x@5}. */
  private static final String OPEN_PATTERN =
      "((?:[(,{}|]|\\blet\\b)\\s*)\\.\\.(=?)(?=\\s*-?[\\w:']+[)\\s]*(?:=>|\\||if\\b|=[^=]))";

  /** The grammar would end such a break before its value, so it is parsed as a yield. */
  private static final Pattern BREAK = Pattern.compile("\\bbreak(\\s+'\\w+)?(?=\\s*[-(*&\\[|<])");

  private final String written;
  private String parsed;
  private final List<Stretch> stretches;

  /** Where the fragments start that a macro has passed on as a whole. */
  private final BitSet opaque;

  /**
   * Some characters that came from one place.
   *
   * @param start where they start in the text
   * @param copied whether they are the text of their origin, rather than made up for it
   * @param mark the macro expansion that wrote them, or 0
   */
  private record Stretch(int start, Span origin, boolean copied, int mark) {}

  /** Puts a text together. */
  static final class Builder {

    private final StringBuilder text = new StringBuilder();
    private final List<Stretch> stretches = new ArrayList<>();
    private final BitSet opaque = new BitSet();

    int length() {
      return text.length();
    }

    void startOpaque() {
      opaque.set(text.length());
    }

    /** Adds text that stands for something else. */
    Builder invent(String more, Span origin, int mark) {
      stretches.add(new Stretch(text.length(), origin, false, mark));
      text.append(more);
      return this;
    }

    /** Adds a part of a text. What has no mark yet gets this one. */
    Builder copy(RustText from, int start, int end, int mark) {
      for (int i = from.indexAt(start); i < from.stretches.size(); i++) {
        Stretch each = from.stretches.get(i);
        if (each.start >= end) {
          break;
        }
        int first = Math.max(start, each.start);
        Span origin = from.span(first, Math.min(end, from.endOf(i)));
        stretches.add(
            new Stretch(
                text.length() + first - start,
                origin,
                each.copied,
                each.mark == 0 ? mark : each.mark));
      }
      from.opaque.get(start, end).stream().forEach(at -> opaque.set(text.length() + at));
      text.append(from.written, start, end);
      return this;
    }

    RustText build() {
      return new RustText(text.toString(), List.copyOf(stretches), opaque);
    }
  }

  private RustText(String written, List<Stretch> stretches, BitSet opaque) {
    this.opaque = opaque;
    this.written = written;
    this.stretches = stretches;
    parsed =
        Stream.of("raw", "..=", "extern", "break", "pat_param", "expr_2021")
                .anyMatch(written::contains)
            ? blanked(written)
            : written;
  }

  static RustText of(SourceFile file) {
    return new RustText(
        file.text(),
        List.of(new Stretch(0, file.span(0, file.text().length()), true, 0)),
        new BitSet());
  }

  static RustText ofLibrary(String text) {
    return new RustText(text, List.of(new Stretch(0, Span.LIBRARY, false, 0)), new BitSet());
  }

  static RustText around(Node node) {
    return (RustText) node.origin();
  }

  private static String blanked(String text) {
    char[] chars = text.toCharArray();
    for (Matcher found = UNKNOWN.matcher(text); found.find(); ) {
      for (int group = 1; group <= found.groupCount(); group++) {
        if (found.start(group) >= 0) {
          Arrays.fill(chars, found.start(group), found.end(group), ' ');
        }
      }
    }
    return BREAK
        .matcher(UP_TO.matcher(new String(chars)).replaceAll("$10.."))
        .replaceAll(found -> "yield" + " ".repeat(found.group().length() - "yield".length()));
  }

  Node parse() {
    Node root = Grammar.RUST.parse(this);
    if (!root.hasSyntaxError() || !parsed.contains("..")) {
      return root;
    }
    parsed =
        Pattern.compile(OPEN_PATTERN)
            .matcher(parsed)
            .replaceAll(found -> found.group(1) + "x@" + " ".repeat(found.group(2).length()));
    return Grammar.RUST.parse(this);
  }

  @Override
  public String text() {
    return parsed;
  }

  String written() {
    return written;
  }

  /** A node's text with nothing blanked out. */
  static String written(Node node) {
    return around(node).written.substring(node.start(), node.end());
  }

  /** Whether a range is {@code ..=end}, so that its first child is made up. */
  static boolean isUpTo(Node range) {
    return written(range).startsWith("..=");
  }

  private int indexAt(int offset) {
    int low = 0;
    for (int high = stretches.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (stretches.get(middle).start <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private int endOf(int index) {
    return index + 1 < stretches.size() ? stretches.get(index + 1).start : written.length();
  }

  /** Where something starts in a macro and ends in an argument, only its start counts. */
  @Override
  public Span span(int start, int end) {
    Stretch first = stretches.get(indexAt(start));
    Stretch last = stretches.get(indexAt(Math.max(start, end - 1)));
    if (first.origin.isLibrary()) {
      return Span.LIBRARY;
    }
    int from = first.origin.start() + (first.copied ? start - first.start : 0);
    int to = last.copied ? last.origin.start() + end - last.start : last.origin.end();
    SourceFile file = first.origin.file();
    boolean together = first.mark == last.mark && file == last.origin.file() && from <= to;
    return file.span(from, together ? to : first.origin.end());
  }

  static int markOf(Node node) {
    return around(node).markAt(node.start());
  }

  boolean isOpaqueAt(int offset) {
    return opaque.get(offset);
  }

  int markAt(int offset) {
    return stretches.get(indexAt(offset)).mark;
  }

  /** Whether a node stands in the user's file just as it is parsed, outside any macro's rules. */
  static boolean isEditable(Node node) {
    RustText code = around(node);
    int index = code.indexAt(node.start());
    Stretch stretch = code.stretches.get(index);
    return stretch.copied && stretch.mark == 0 && node.end() <= code.endOf(index);
  }
}
