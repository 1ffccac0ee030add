package rfx.explain.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.explain.outline.Step;
import rfx.program.Program;
import rfx.program.Reading;
import rfx.program.SourceFile;
import rfx.program.Span;

/** A program's source, short enough for a slide, with the line numbers that explanations use. */
public final class Listing {
  /**
   * One line. A gap, where lines are left out, has the number 0. A table's row must keep its
   * spacing.
   */
  public record Entry(int line, String text, boolean isRow) {
    public Entry(int line, String text) {
      this(line, text, false);
    }
  }

  private static final int TAB = 8;
  private static final Entry GAP = new Entry(0, "    ⋮");
  private static final Pattern NOISE =
      Pattern.compile("|#\\s*include.*|using namespace .*|use [\\w:]+.*;|//(?!\\s*(?i:thread)).*");

  private Listing() {}

  /** The file to list beside a step: the first that it cites, or else that any step does. */
  public static SourceFile fileFor(Program program, List<Step> steps, int step) {
    return Stream.concat(Stream.of(steps.get(step)), steps.stream())
        .flatMap(each -> each.cited().stream())
        .map(Span::file)
        .findFirst()
        .filter(file -> !file.label().isEmpty())
        .orElse(program.source());
  }

  /** One listing serves every step if it can, so that the text holds still. */
  public static Set<Integer> wanted(Set<Integer> byAllSteps, Set<Integer> byThisStep, int most) {
    return byAllSteps.size() <= most / 2 || byThisStep.isEmpty() ? byAllSteps : byThisStep;
  }

  /** At most about so many lines: where the program is longer, those nearest to the wanted ones. */
  public static List<Entry> of(Program program, SourceFile file, Set<Integer> wanted, int most) {
    List<String> lines = file.text().lines().toList();
    int first = 0;
    int end = lines.size();
    if (program.style().form() == Program.Form.LITMUS) {
      first = indexOf(lines, 0, "(void\\s+)?P\\d+\\s*[(|;].*").orElse(0);
      end = indexOf(lines, first, "(~\\s*exists|exists|forall|locations|filter)\\b.*").orElse(end);
    }
    List<Integer> code =
        IntStream.rangeClosed(first + 1, end)
            .filter(line -> !NOISE.matcher(lines.get(line - 1).strip()).matches())
            .boxed()
            .toList();
    ToIntFunction<Integer> distance =
        line -> wanted.stream().mapToInt(other -> Math.abs(other - line)).min().orElse(line);
    Set<Integer> kept =
        code.stream()
            .sorted(Comparator.comparingInt(distance))
            .limit(most)
            .collect(Collectors.toSet());
    List<Entry> entries = new ArrayList<>();
    if (!file.label().isEmpty()) {
      entries.add(new Entry(0, "in " + file.label()));
    }
    boolean table = isTable(program);
    String format = "%" + Math.max(2, String.valueOf(end).length()) + "d  %s";
    for (int line : code) {
      if (kept.contains(line)) {
        String text = table ? withoutTabs(lines.get(line - 1)) : shortened(lines.get(line - 1));
        entries.add(new Entry(line, String.format(format, line, text), table));
      } else if (entries.isEmpty() || entries.get(entries.size() - 1).line() != 0) {
        entries.add(GAP);
      }
    }
    return entries;
  }

  /** Whether the threads stand side by side. */
  private static boolean isTable(Program program) {
    List<Integer> headings =
        program.reading().with(Reading.Role.THREAD).stream()
            .map(part -> part.span().line())
            .toList();

    return Set.copyOf(headings).size() < headings.size()
        || (program.style().form() == Program.Form.LITMUS
            && program.style().machine().isAssembly());
  }

  private static String withoutTabs(String line) {
    StringBuilder spaced = new StringBuilder();
    for (char letter : line.stripTrailing().toCharArray()) {
      spaced.append(letter == '\t' ? " ".repeat(TAB - spaced.length() % TAB) : letter);
    }
    return spaced.toString();
  }

  private static OptionalInt indexOf(List<String> lines, int from, String pattern) {
    return IntStream.range(from, lines.size())
        .filter(i -> lines.get(i).strip().matches(pattern))
        .findFirst();
  }

  private static String shortened(String line) {
    return line.replaceFirst("(?:void\\s+)?\\b(P\\d+)\\s*\\([^()]*\\)", "$1")
        .replaceAll(
            "\\bstd::|\\bOrdering::|\\bmemory_order(_|::)|\\batomic_(?=\\w+\\s*\\()|_explicit(?=\\s*\\()",
            "")
        .replace("\t", "  ")
        .stripTrailing();
  }
}
