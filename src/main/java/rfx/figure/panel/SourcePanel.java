package rfx.figure.panel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import rfx.explain.outline.Step;
import rfx.explain.run.Listing;
import rfx.explain.run.NarrowListing;
import rfx.explain.steps.Frame;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Text;
import rfx.program.Program;
import rfx.program.SourceFile;

/** Some lines of a program, for a slide, with those that the step cites lit. */
final class SourcePanel implements Panel {
  private static final int MOST_LINES = 18;
  private static final int FEWEST_LINES = 11;
  private static final int LINES_FOR_A_CITED_ONE = 3;

  private static final double SIZE = 17;
  private static final double LEADING = 21;

  /** A line of the program, or the rest of one. */
  private record Row(int line, String number, String code) {}

  private final List<Row> rows = new ArrayList<>();
  private final List<List<Integer>> cited;

  private SourcePanel(List<Listing.Entry> entries, List<List<Integer>> cited) {
    this.cited = cited;
    for (Listing.Entry entry :
        NarrowListing.of(entries, line -> cited.stream().anyMatch(lines -> lines.contains(line)))) {
      String number = Integer.toString(entry.line());
      int margin =
          entry.line() == 0
              ? entry.text().length()
              : entry.text().indexOf(number) + number.length();
      for (String row : entry.text().lines().toList()) {
        rows.add(new Row(entry.line(), row.substring(0, margin), row.substring(margin)));
      }
    }
  }

  static Panel of(Program program, List<Step> steps) {
    record Wanted(SourceFile file, Set<Integer> lines) {}
    Map<SourceFile, List<List<Integer>>> byFile = new HashMap<>();
    Map<SourceFile, Set<Integer>> allByFile = new HashMap<>();
    Map<List<Listing.Entry>, SourcePanel> panels = new HashMap<>();
    Map<Wanted, List<Listing.Entry>> excerpts = new HashMap<>();
    List<SourcePanel> byStep = new ArrayList<>();
    for (int step = 0; step < steps.size(); step++) {
      SourceFile file = Listing.fileFor(program, steps, step);
      List<List<Integer>> cited =
          byFile.computeIfAbsent(
              file, key -> steps.stream().map(each -> each.citedIn(key)).toList());
      Set<Integer> all =
          allByFile.computeIfAbsent(
              file, key -> cited.stream().flatMap(List::stream).collect(Collectors.toSet()));

      Set<Integer> lines = Listing.wanted(all, Set.copyOf(cited.get(step)), MOST_LINES);
      List<Listing.Entry> entries =
          excerpts.computeIfAbsent(new Wanted(file, lines), key -> excerpt(program, file, lines));
      byStep.add(panels.computeIfAbsent(entries, key -> new SourcePanel(entries, cited)));
    }
    return CasesPanel.of(byStep);
  }

  /** All of a short program; of a long one, little more than what is wanted. */
  private static List<Listing.Entry> excerpt(
      Program program, SourceFile file, Set<Integer> wanted) {
    List<Listing.Entry> most = Listing.of(program, file, wanted, MOST_LINES);
    int lines = Math.max(FEWEST_LINES, Math.min(MOST_LINES, LINES_FOR_A_CITED_ONE * wanted.size()));
    boolean whole = most.stream().noneMatch(entry -> entry.line() == 0);
    return wanted.isEmpty() || whole ? most : Listing.of(program, file, wanted, lines);
  }

  @Override
  public Rect bounds() {
    double width =
        rows.stream().mapToDouble(row -> textOf(row.number() + row.code()).width()).max().orElse(1);
    return new Rect(0, 0, width, rows.size() * LEADING).grown(8, 6);
  }

  @Override
  public Figure figure(int step, Frame frame, Rect window) {
    Rect area = bounds();
    List<Shape> shapes = new ArrayList<>(List.of(new Shape.Box(area, 6, null, Ink.REGION)));
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      double top = i * LEADING;
      if (cited.get(step).contains(row.line())) {
        Rect band = new Rect(area.left() + 3, top, area.right() - 3, top + LEADING);
        shapes.add(new Shape.Box(band, 0, Ink.HIGHLIGHT, null));
      }
      add(row.number(), 0, top, Ink.MUTED, shapes);
      add(row.code(), row.number().length(), top, Ink.TEXT, shapes);
    }
    return Figure.of(shapes);
  }

  private static void add(String text, int column, double top, Ink ink, List<Shape> shapes) {
    if (!text.isBlank()) {

      double left =
          (column + text.length() - text.stripLeading().length()) * Face.MONO.width("0") * SIZE;
      shapes.add(Shape.Label.startingAt(textOf(text.strip()), left, top + LEADING / 2, ink));
    }
  }

  private static Text textOf(String line) {
    Text text = Text.empty(SIZE);
    for (int letter : line.codePoints().toArray()) {
      text = text.joined(Character.toString(letter), Face.MONO, Text.Level.BASE);
    }
    return text;
  }
}
