package rfx.lang.paste.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Stretch;

/** Divides the code of a text that has no headings, by its comments, its bars or its columns. */
record Unheaded(Lines page, List<Stretch> lines, Assumptions assumptions) {
  private static final Pattern DEFINITION =
      Pattern.compile(
          "^(?!.*(_fence|this_thread|\\b(if|while|until)\\b))"
              + "(.*(\\bfn \\w|\\bspawn\\b|thread\\b)|(?:[\\w*]+ +)+\\*?(?<!else )\\w+ ?\\(.*\\)\\s*(\\{.*)?$)");
  private static final String DIVIDER = "\\|{2,3}|[∥‖]";

  /** Only one, if the code has no such threads. */
  List<Section> sections() {
    boolean defines =
        lines.stream().anyMatch(line -> DEFINITION.matcher(line.code().strip()).find());
    return byComments()
        .or(() -> defines ? Optional.empty() : stacked().or(this::sideBySide))
        .orElse(upTo(lines.size()));
  }

  /** The section before the threads, to which they can be added. */
  private List<Section> upTo(int first) {
    return new ArrayList<>(
        List.of(Section.of(page.stretch(0, 0), List.of(), lines.subList(0, first))));
  }

  private int countLeading(Predicate<Stretch> test) {
    return (int) lines.stream().takeWhile(test).count();
  }

  /** Lines that each end in a comment which names their thread. */
  private Optional<List<Section>> byComments() {
    int first = countLeading(line -> headingIn(line).isEmpty());
    List<Section> sections = upTo(first);
    for (Stretch line : lines.subList(first, lines.size())) {
      headingIn(line)
          .ifPresent(each -> sections.add(Section.of(line, List.of(each), List.of(line))));
    }
    int named = sections.size() - 1;
    return named > 1 && first + named == lines.size() ? Optional.of(sections) : Optional.empty();
  }

  private static Optional<Heading> headingIn(Stretch line) {
    return line.comment().flatMap(Heading::of).filter(each -> each.rest().isEmpty());
  }

  /** Threads above one another, with a bar on a line of its own between them. */
  private Optional<List<Section>> stacked() {
    List<Stretch> barred = lines.stream().filter(line -> !Cells.bars(line).isEmpty()).toList();
    if (barred.isEmpty() || !barred.stream().allMatch(line -> line.text().matches(DIVIDER))) {
      return Optional.empty();
    }
    int first = countLeading(line -> line.code().matches("(std::|atomic|static |int ).*"));
    List<Section> sections = upTo(first);
    int number = 1;
    for (Stretch line : lines.subList(first, lines.size())) {
      if (barred.contains(line)) {
        number++;
      } else {
        sections.add(Section.of(line, List.of(Heading.numbered(number, line)), List.of(line)));
      }
    }
    assumptions.notice(
        "The parts between the bars are taken to be Thread 1 to Thread " + number + ".");
    return Optional.of(sections);
  }

  private Optional<List<Section>> sideBySide() {
    boolean barred = lines.stream().anyMatch(line -> !Cells.bars(line).isEmpty());
    Function<Stretch, List<Stretch>> split = barred ? Unheaded::cells : Cells::chunks;
    int first = countLeading(line -> split.apply(line).size() < 2);
    if (first == lines.size()) {
      return Optional.empty();
    }
    // Rows with one cell above the first full row belong to it, unless they set the scene.
    while (first > 0
        && !page.followsGap(lines.get(first).start())
        && !setsTheScene(lines.get(first - 1))) {
      first--;
    }
    List<Stretch> rows = lines.subList(first, lines.size());
    List<Integer> widths = rows.stream().map(row -> split.apply(row).size()).toList();
    int width =
        barred
            ? Table.commonest(widths.stream().filter(each -> each > 1).toList())
            : Collections.max(widths);
    Stretch top = rows.get(widths.indexOf(width));
    List<Stretch> heads = split.apply(top);
    List<Heading> headings = new ArrayList<>();
    for (Stretch cell : heads) {
      if (barred
          && cell.code().strip().matches("!?\\w+;?")
          && !cell.text().matches("(?i).*(fence|skip|sync|barrier|else|do|loop).*")) {
        throw cell.error(
            "the bar here could divide two threads, or be an operator; put a heading such as Thread 1 above each thread");
      }
      headings.add(Heading.numbered(headings.size() + 1, top));
    }
    List<Section> sections = upTo(first);
    sections.add(new Section(top, heads, headings, rows));
    assumptions.notice("The columns are taken to be Thread 1 to Thread " + width + ".");
    return Optional.of(sections);
  }

  private static List<Stretch> cells(Stretch line) {
    List<Stretch> cells = Cells.byBars(line);
    return line.text().matches("[|│┃║][^|].*[|│┃║]") ? Cells.unframed(cells) : cells;
  }

  private static boolean setsTheScene(Stretch line) {
    return line.code()
        .matches(".*(\\b(int|bool|static|atomic\\w*)\\b[^(]*|=\\s*(0|false)\\s*;?\\s*}?\\s*)");
  }
}
