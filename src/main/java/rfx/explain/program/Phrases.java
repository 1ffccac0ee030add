package rfx.explain.program;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explore.Finding;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.program.Knob;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Question;
import rfx.program.Span;
import rfx.reason.fix.Fix;

/** A program's conditions and fixes in plain words. */
public record Phrases(Program program) {
  private static final int LONGEST_QUOTATION = 60;

  /** "P1's r0 = 1 and x = 2". */
  public String outcome(Proposition proposition) {
    Proposition plain =
        proposition instanceof Proposition.Not not ? not.operand().opposite() : proposition;
    return plain.show(new Proposition.Notation(this::comparison, " and ", " or ", "not "));
  }

  /** "P1's r0 = 1, x = 2". */
  public String values(Map<Observable, Long> state) {
    return Proposition.of(state).show(new Proposition.Notation(this::comparison, ", ", "", ""));
  }

  /** "1:r0=1 /\ x=2", which reads back as the same outcome. */
  public String source(Proposition proposition) {
    return source(proposition, " /\\ ", " \\/ ", "~");
  }

  /** The same with other connectives. */
  public String source(Proposition proposition, String and, String or, String not) {
    return proposition.show(new Proposition.Notation(this::written, and, or, not));
  }

  private String written(Proposition.Comparison each) {
    Optional<String> other =
        each.other().map(one -> one.isMemory() ? "[" + one.label() + "]" : one.label());
    return each.subject().label()
        + each.sign()
        + other.orElse(program.show(each.value(), each.subject().type()));
  }

  private String comparison(Proposition.Comparison each) {
    return name(each.subject())
        + (each.sign().equals("!=") ? " ≠ " : " " + each.sign() + " ")
        + each.other().map(this::name).orElse(program.show(each.value(), each.subject().type()));
  }

  private String name(Observable observable) {
    for (var thread : program.threads()) {
      if (thread.number() == observable.thread() && observable.thread() != Execution.NONE) {
        String name = observable.name();
        return thread.name() + "'s " + program.style().registers().getOrDefault(name, name);
      }
    }
    return observable.label();
  }

  /** What the file asks. */
  public String condition() {
    Question question = program.question();
    if (!question.hasCondition()) {
      return program.style().form() == Program.Form.PROGRAM
          ? "Can the program fail?"
          : "With no condition, the question is whether there is a data race.";
    }
    String filter =
        question.filter().equals(Proposition.always())
            ? ""
            : " Only runs with " + outcome(question.filter()) + " count.";
    String outcome = outcome(question.condition());
    return switch (question.quantifier()) {
          case EXISTS -> "Can the program end with " + outcome + "?";
          case NOT_EXISTS -> "The test claims that the program never ends with " + outcome + ".";
          case FORALL -> "The test claims that the program always ends with " + outcome + ".";
        }
        + filter;
  }

  /** "Make the store to y on line 5 release". Changes to one order are told together. */
  public String fix(Fix fix) {
    Map<List<Object>, List<Fix.Change>> groups = new LinkedHashMap<>();
    for (Fix.Change change : fix.changes()) {
      Knob knob = change.knob();
      List<Object> kind =
          List.of(change.mode(), knob.isGap(), knob.op() == Op.F, knob.mode() == Mode.NA);
      groups.computeIfAbsent(kind, key -> new ArrayList<>()).add(change);
    }
    List<String> clauses = groups.values().stream().map(this::clause).toList();
    String text =
        clauses.size() < fix.changes().size() && clauses.size() > 1
            ? String.join("; ", clauses)
            : listing(clauses);
    return Wording.capitalised(text);
  }

  private String clause(List<Fix.Change> changes) {
    Knob first = changes.get(0).knob();
    Mode mode = changes.get(0).mode();
    String order = program.style().nameOf(mode);
    List<Span> lines = changes.stream().map(each -> each.knob().span()).toList();
    if (first.isGap()) {
      String article = order.matches("(?i)[aeiou].*") ? "an " : "a ";
      String where =
          changes.stream().allMatch(each -> isAloneOnItsLine(each.knob()))
              ? (lines.size() > 1 ? "each of " : "") + places(lines)
              : String.join(", and before ", lines.stream().map(Phrases::statement).toList());
      return "put " + article + order + " fence before " + where;
    }
    if (first.op() == Op.F && mode == Mode.RLX) {
      return "drop the fence" + (lines.size() > 1 ? "s" : "") + " on " + places(lines);
    }
    List<String> accesses =
        changes.stream()
            .map(Fix.Change::knob)
            .map(knob -> "the " + knob.what() + " on " + knob.span().where())
            .toList();
    return "make " + listing(accesses) + (first.mode() == Mode.NA ? " atomic and " : " ") + order;
  }

  private boolean isAloneOnItsLine(Knob gap) {
    Span span = gap.span();
    return span.file().line(span.line()).substring(0, span.column() - 1).isBlank()
        && program.knobs().stream()
            .filter(Knob::isGap)
            .map(Knob::span)
            .noneMatch(
                other -> other.where().equals(span.where()) && other.start() != span.start());
  }

  /** "`r1 = y` on line 4", for a line with several statements. */
  private static String statement(Span span) {
    String rest = span.file().line(span.line()).substring(span.column() - 1);
    String text = rest.split(";|\\s{2,}|\\t|\\s\\|", 2)[0].strip();
    if (!text.contains("(")) {
      text = text.replaceFirst("[).}\\s]+$", "");
    }
    return "`" + (text.length() > 40 ? text.substring(0, 40) + "…" : text) + "` on " + span.where();
  }

  /** "`cv.wait(lock)`", if the source at a place is short enough to quote. */
  static Optional<String> quoted(Span span) {
    String text = span.text().strip();
    boolean fits =
        text.length() > 1 && text.length() <= LONGEST_QUOTATION && text.lines().count() == 1;
    return fits ? Optional.of("`" + text + "`") : Optional.empty();
  }

  public static String nameOf(Finding.Kind kind) {
    return switch (kind) {
      case ASSERTION -> "failed assertion";
      case RACE -> "data race";
      case HANG -> "hang";
      case MEMORY -> "memory error";
    };
  }

  /** An output on one line. */
  public static String printed(String output) {
    String line = output.replaceFirst("\n\\z", "").replace("\n", "\\n").replaceAll("\\p{Cc}", " ");
    return output.isEmpty() ? "nothing" : '"' + line + '"';
  }

  /** "line 4", or "lines 4 and 9". */
  public static String lines(List<Integer> lines) {
    List<String> numbers = lines.stream().distinct().sorted().map(String::valueOf).toList();
    return (numbers.size() == 1 ? "line " : "lines ") + listing(numbers);
  }

  /** "lines 4 and 9", or "line 4 of a.h and line 9 of b.h". */
  public static String places(Collection<Span> spans) {
    Map<String, List<Integer>> byFile = new TreeMap<>();
    for (Span span : spans) {
      byFile.computeIfAbsent(span.file().label(), label -> new ArrayList<>()).add(span.line());
    }
    List<String> parts = new ArrayList<>();
    byFile.forEach(
        (file, lines) -> parts.add(lines(lines) + (file.isEmpty() ? "" : " of " + file)));
    return listing(parts);
  }

  /** "a, b and c". */
  public static String listing(List<String> items) {
    return Sentence.listing(items.stream().map(Sentence::of).toList()).text();
  }
}
