package rfx.lang.paste.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Pasted;
import rfx.lang.paste.text.Stretch;
import rfx.program.SourceFile;

/**
 * The lines of a text, sorted into its threads, what comes before and after them, and its prose.
 *
 * @param before all the code, if no heading or column sets any apart
 * @param after the code that is said to come when all threads have ended
 * @param assumptions how the threads were found, to which later steps add what they assume
 */
public record Layout(
    Lines page,
    List<Stretch> before,
    List<Part> threads,
    List<Stretch> after,
    TableEdits tables,
    Assumptions assumptions) {
  /** A thread's lines or cells, in order. */
  public record Part(Heading heading, List<Stretch> code) {}

  /** Where the threads have no code but in comments, those are the code. */
  public static Layout of(SourceFile source) {
    String text = Pasted.fragment(source.text());
    Layout plain = of(source, text);
    if (plain
            .threadLines()
            .anyMatch(code -> !source.line(code.span().line()).strip().startsWith("//"))
        || plain.definesFunctions()) {
      return plain;
    }
    Layout uncommented = of(source, Pasted.uncommented(text));
    uncommented.assumptions.notice("The threads stand in comments, which are read as code.");
    return uncommented.hasSeveralThreads() ? uncommented : plain;
  }

  /** Lines are split only if the threads cannot be found otherwise, since prose may quote code. */
  private static Layout of(SourceFile source, String text) {
    Layout whole = of(new Lines(source, text, false));
    if (whole.isRunnable() && !whole.tables.restOnSpacesAlone()) {
      return whole;
    }
    Layout split = of(new Lines(source, text, true));
    split.assumptions.notice("Sentences and code that share a line are read as separate lines.");
    return split.isRunnable() && split.page.all().size() != whole.page.all().size() ? split : whole;
  }

  private static Layout of(Lines page) {
    Assumptions assumptions = new Assumptions();
    List<Section> sections = Headed.sections(page, assumptions);
    if (sections.size() == 1) {
      sections = new Unheaded(page, sections.get(0).lines(), assumptions).sections();
    }
    Map<String, Part> threads = new LinkedHashMap<>();
    List<Stretch> after = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    for (Section section : sections.subList(1, sections.size())) {
      List<Part> parts = new ArrayList<>();
      if (section.isTable()) {
        Table table = new Table(section);
        tables.add(table);
        after.addAll(table.below());
        parts.addAll(table.columns());
      } else if (section.headings().isEmpty()) {
        after.addAll(section.lines());
      } else {
        parts.add(new Part(section.headings().get(0), section.lines()));
      }
      List<String> keys = parts.stream().map(part -> part.heading.key()).toList();
      for (int i = 0; i < parts.size(); i++) {
        Part part = parts.get(i);
        // Two columns are two threads, even if both are called Reader.
        String key = keys.indexOf(keys.get(i)) < i ? "column " + i : keys.get(i);
        threads.putIfAbsent(key, new Part(part.heading, new ArrayList<>()));
        threads.get(key).code.addAll(statementsOf(part, page));
      }
    }
    threads.values().removeIf(part -> !part.heading.sure() && part.code.isEmpty());
    List<Part> found = List.copyOf(threads.values());
    return new Layout(
        page, sections.get(0).lines(), found, after, new TableEdits(tables), assumptions);
  }

  private static List<Stretch> statementsOf(Part part, Lines page) {
    return Cells.filled(
        Stream.concat(
                Stream.of(part.heading.rest()).filter(rest -> !rest.code().isBlank()),
                part.code.stream())
            .map(line -> Margins.trimmed(line, remark -> page.addProse(remark, Shape.REMARK)))
            .toList());
  }

  /** The lines and cells of all the threads. */
  public Stream<Stretch> threadLines() {
    return threads.stream().flatMap(part -> part.code.stream());
  }

  private boolean isRunnable() {
    return hasSeveralThreads() || definesFunctions();
  }

  private boolean hasSeveralThreads() {
    return threads.stream().filter(part -> !part.code.isEmpty()).count() > 1;
  }

  private boolean definesFunctions() {
    return Stretch.wordsOf(before).has("spawn", ") {|->");
  }
}
