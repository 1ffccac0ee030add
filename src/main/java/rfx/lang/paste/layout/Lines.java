package rfx.lang.paste.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Pasted;
import rfx.lang.paste.text.Stretch;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/** Sorts a paste's lines into code, comments and prose, by their shapes and where they stand. */
public final class Lines {
  private static final int LONGEST_LINE = 2000;
  private static final int MOST_LINES = 2000;
  private static final Pattern LONG_COMMENT =
      Pattern.compile("//.*|\"[^\"\\n]*+\"|/\\*[\\s\\S]*?\\*/");
  private static final Pattern COMMENT_MARK = Pattern.compile("(?m)^/\\*+|\\*+/$|^[ \\t]*\\*+");

  /** Where a heading, a declaration or a sentence starts in the middle of a line. */
  private static final String RUN_ON =
      " (?=(?:[TP]\\d|(?i:thread|processor|process|cpu|core) ?\\w)(?: \\p{Ll}++)?:(?!\\S))"
          + "|(?<=:) (?=(?:int|bool|void|std::|atomic))"
          + "|(?<=[;}. ]) (?=\\p{Lu}\\p{Ll}++,? \\p{Ll})";

  private final SourceFile source;
  private final String text;
  private final List<Stretch> all = new ArrayList<>();
  private final List<Stretch> comments = new ArrayList<>();
  private final Map<Stretch, Shape> prose = new TreeMap<>(Comparator.comparingInt(Stretch::start));

  /** The numbers of the lines that look like prose, but stand where only code may. */
  private final BitSet doubtful = new BitSet();

  // These hold the offsets of the lines' characters.
  private final BitSet afterGap = new BitSet();
  private final BitSet underlined = new BitSet();
  private final BitSet unfenced = new BitSet();

  /** The flag says whether to split the lines in which sentences and code have run together. */
  Lines(SourceFile source, String pasted, boolean runOn) {
    this.source = source;
    text = Pasted.replaced(LONG_COMMENT, pasted, match -> withoutLongComment(pasted, match));
    long fences = source.text().lines().filter(Pasted::isFence).count();
    boolean hasBlocks = fences > 0 && fences % 2 == 0;
    boolean inBlock = false;
    boolean gap = false;
    for (int number = 1; number <= source.lineCount(); number++) {
      Span span = source.spanOf(number);
      Stretch line = stretch(span.start(), span.end());
      if (line.text().length() > LONGEST_LINE || all.size() > MOST_LINES) {
        throw new ProgramError(
            source.span(span.start(), span.start()),
            "a fragment may have %,d lines of %,d characters".formatted(MOST_LINES, LONGEST_LINE));
      }
      inBlock ^= Pasted.isFence(span.text());
      if (line.isEmpty() || Shape.isRule(line)) {
        gap = true;
        if (!line.isEmpty() && !all.isEmpty()) {
          underlined.set(all.get(all.size() - 1).start());
        }
        continue;
      }
      List<Stretch> parts = runOn ? split(line) : List.of(line);
      all.addAll(parts);
      unfenced.set(line.start(), line.end(), hasBlocks && !inBlock);
      afterGap.set(line.start(), parts.get(0).end(), gap);
      gap &= line.code().isBlank();
    }
  }

  /** Takes out a comment of several lines, so that each line can be looked at alone. */
  private String withoutLongComment(String pasted, MatchResult comment) {
    if (!comment.group().contains("\n")) {
      return comment.group();
    }
    String inner = Pasted.blanked(COMMENT_MARK, comment.group());
    String whole = pasted.substring(0, comment.start()) + inner;
    Stretch content = new Stretch(source, whole, comment.start(), comment.end());
    List<Stretch> lines = Cells.filled(content.split(Pattern.compile("\n")));
    if (lines.size() == 1
        && Heading.of(lines.get(0)).filter(each -> each.rest().isEmpty()).isPresent()) {
      return inner;
    }
    comments.addAll(lines);
    return "";
  }

  /** A line's sentences, headings and code, of which there is at least one. Comments stay whole. */
  private static List<Stretch> split(Stretch line) {
    Matcher breaks = Pattern.compile(RUN_ON).matcher(line.code().stripTrailing());
    return Cells.filled(line.between(breaks.results().toList())).stream()
        .map(part -> part.text().matches(".*[;}]\\.") ? part.upTo(part.end() - 1) : part)
        .toList();
  }

  /**
   * A whole program with blanks for the prose round it and between its definitions. Prose runs from
   * a sentence up to what can only be code.
   */
  public static String withoutProse(SourceFile program) {
    List<Stretch> lines = new Lines(program, program.text(), false).all;
    StringBuilder code = new StringBuilder(program.text());
    boolean inProse = false;
    boolean betweenDefinitions = true;
    int depth = 0;
    for (int i = 0; i < lines.size(); i++) {
      Stretch line = lines.get(i);
      Words words = line.words();
      boolean isCode =
          textAt(lines, i + 1).startsWith("{")
              || words.last().is(";", "{", "}")
              || words.is(0, "#|template");
      inProse |=
          betweenDefinitions
              && Shape.of(line).isProse()
              && (words.size() > 2 || words.last().is(":"));
      inProse &= !isCode;
      if (inProse) {
        code.replace(line.start(), line.end(), Pasted.blank(line.text()));
      } else if (!words.isEmpty()) {
        depth += line.opened("{", "}");
        betweenDefinitions = depth == 0 && isCode && !line.text().endsWith("\\");
      }
    }
    return code.toString();
  }

  private static String textAt(List<Stretch> lines, int index) {
    return index < lines.size() ? lines.get(index).text() : "";
  }

  public SourceFile source() {
    return source;
  }

  /** The paste's text without its comments of several lines. */
  public String text() {
    return text;
  }

  Stretch stretch(int start, int end) {
    return Stretch.of(source, text, start, end);
  }

  /** The lines that are neither empty nor rules. */
  List<Stretch> all() {
    return all;
  }

  /** The prose, and the comments that have lines to themselves, without their marks. */
  public Stream<Stretch> notes() {
    return Stream.concat(comments.stream(), prose.keySet().stream())
        .filter(line -> prose.get(line) != Shape.SECOND_VERSION)
        .sorted(Comparator.comparingInt(Stretch::start));
  }

  public boolean isProse(Stretch line) {
    return prose.containsKey(line);
  }

  /** Marks the prose that has been given no role, and gives it. */
  public List<Span> ignoreProse(Assumptions assumptions) {
    List<Span> ignored = new ArrayList<>();
    for (Map.Entry<Stretch, Shape> line : prose.entrySet()) {
      if (assumptions.ignore(line.getKey().span(), line.getValue().why)) {
        ignored.add(line.getKey().span());
      }
    }
    return ignored;
  }

  /** Whether a place is in a line that looks like prose, but stands where only code may. */
  public boolean isDoubtful(Span place) {
    return doubtful.get(place.line());
  }

  /** Whether an empty line or a rule comes just before the line that holds an offset. */
  public boolean followsGap(int offset) {
    return afterGap.get(offset);
  }

  boolean isUnderlined(Stretch line) {
    return underlined.get(line.start());
  }

  void addProse(Stretch line, Shape shape) {
    prose.put(line, shape);
  }

  /** Sets aside a second version of the threads. */
  void dropFrom(Stretch first) {
    all.stream()
        .filter(line -> line.start() >= first.start())
        .forEach(line -> addProse(line, Shape.SECOND_VERSION));
  }

  /** The code among some lines, which stand in a thread or a table, or else outside them all. */
  List<Stretch> code(List<Stretch> lines, boolean inThread) {
    List<Stretch> code = new ArrayList<>();
    List<Stretch> held = new ArrayList<>();
    boolean listing = false;
    int depth = 0;
    for (int i = 0; i < lines.size(); i++) {
      Stretch line = lines.get(i);
      List<Stretch> cells = Cells.byBars(line);
      List<Stretch> filled = Cells.filled(cells);
      // A row of a frame that has one cell is that cell.
      boolean framed = cells.get(0).isEmpty() && filled.size() == 1;
      Stretch whole = framed ? filled.get(0) : line;
      Shape shape = shapeOf(whole, framed, filled.size() > 1);
      String next = textAt(lines, i + 1);
      boolean listed =
          listing
              && Shape.isValues(whole.words())
              && (!followsGap(line.start()) || textAt(lines, i - 1).endsWith(":"));
      listing =
          listed
              || (shape == Shape.LABELLED
                  && whole.text().endsWith(":")
                  && (inThread || !next.endsWith(";")));
      if (shape == Shape.COMMENT) {
        whole.comment().ifPresent(comments::add);
      } else if (listed
          || (!inThread && whole.text().contains("==") && Shape.isInitialState(whole))) {
        addProse(whole, Shape.LABELLED);
      } else if (unfenced.get(line.start()) && cells.size() == 1 && !computes(line)) {
        addProse(line, Shape.UNFENCED);
      } else if (!shape.isProse() || isInsideCode(shape, depth, code, next)) {
        if (shape.isProse()) {
          doubtful.set(line.span().line());
        }
        release(held, line, code);
        code.add(inThread ? line : Shape.withoutLabel(line));
        depth = Math.max(0, depth + line.opened("{|(", "}|)"));
      } else if (shape == Shape.LABELLED
          || shape == Shape.REMARK
          || (!inThread && isProseOutside(whole, shape, code))) {
        addProse(whole, shape);
      } else if (inThread && (!held.isEmpty() || isSetApart(whole, shape))) {
        held.add(whole);
      } else {
        doubtful.set(line.span().line());
        code.add(line);
      }
    }
    held.forEach(line -> addProse(line, Shape.of(line)));
    return code;
  }

  /** Outside a paste's blocks of code, it takes more than a word or two to be a statement. */
  private static boolean computes(Stretch line) {
    return !Shape.of(line).isProse()
        && (line.words().has("=|:=|←|;|{|}") || line.code().matches(".*\\w\\(.*|\\w+"));
  }

  /** A line with several columns is a row of code, unless all of them are prose. */
  private static Shape shapeOf(Stretch line, boolean framed, boolean barred) {
    if (Cells.pieces(line).stream().allMatch(piece -> piece.code().isBlank())) {
      return Shape.COMMENT;
    }
    Shape shape = Shape.of(line);
    List<Stretch> chunks = Cells.chunks(line);
    boolean single =
        framed
            || (!barred && chunks.size() < 2)
            || (chunks.stream().skip(1).allMatch(each -> Shape.of(each) == Shape.SENTENCE)
                && Shape.of(chunks.get(0)).isProse())
            || (!barred && hasMarkup(line) && shape == Shape.SENTENCE);
    return single || shape == Shape.LABELLED ? shape : Shape.CODE;
  }

  /** The marks round code or a formula leave gaps in a sentence, which are not columns. */
  private static boolean hasMarkup(Stretch line) {
    return line.span().text().matches(".*(`|\\$\\p{L}|\\\\\\().*");
  }

  /** Whether a line stands in brackets, before a brace, or as the body of an if or a loop. */
  private static boolean isInsideCode(Shape shape, int depth, List<Stretch> before, String next) {
    Words last = before.isEmpty() ? Words.NONE : before.get(before.size() - 1).words();
    boolean governed =
        last.is(0, "if|while|else") && !last.has(";|}") && last.startsBody(last.size());
    return shape == Shape.LABELLED
        ? depth > 0 && !last.has("|") && !last.last().is(";")
        : governed || next.equals("{") || (depth > 0 && shape != Shape.REMARK);
  }

  /** Outside the threads, only a line in lower case straight after code could be more of it. */
  private boolean isProseOutside(Stretch line, Shape shape, List<Stretch> code) {
    return shape == Shape.CONDITION
        ? line.text().contains("==")
        : code.isEmpty()
            || followsGap(line.start())
            || !Character.isLowerCase(line.text().charAt(0));
  }

  /** In a thread a sentence may be pseudo-code, so it must stand apart to count as prose. */
  private boolean isSetApart(Stretch line, Shape shape) {
    String words = line.text();
    if (words.matches("\\w+ = \\w+ \\w+ = .*")) {
      return false; // A row of a table, with a sentence run on after it.
    }
    return shape == Shape.STEP
        ? followsGap(line.start()) && words.split(" ", -1).length > 8
        : followsGap(line.start())
            || (Character.isLetter(words.charAt(0)) && !Character.isLowerCase(words.charAt(0)))
            || words.matches(".*([?.]|==.*| is .*)");
  }

  /** Decides on the sentences that were held back in a thread, now that more code follows them. */
  private void release(List<Stretch> held, Stretch next, List<Stretch> code) {
    for (Stretch line : held) {
      Shape shape = Shape.of(line);
      boolean introduces =
          shape == Shape.TITLE
              || line.text().endsWith(":")
              || (followsGap(next.start()) && followsGap(held.get(0).start()));
      if (introduces && !code.isEmpty() && !next.text().startsWith("assert")) {
        throw line.error(
            "the code after this could go on with the thread above, or be something else; put a heading such as Thread 3 above it, or delete one of the two");
      }
      if (shape == Shape.TITLE
          || (Character.isUpperCase(line.text().charAt(0)) && shape == Shape.SENTENCE)
          || (code.isEmpty() && introduces)) {
        addProse(line, shape);
      } else {
        doubtful.set(line.span().line());
        code.add(line);
      }
    }
    held.clear();
  }
}
