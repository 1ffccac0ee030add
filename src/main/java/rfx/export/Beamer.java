package rfx.export;

import java.util.List;
import rfx.explain.text.Paragraph;
import rfx.export.deck.Aspect;
import rfx.export.deck.Sheet;
import rfx.export.deck.SheetLayout;
import rfx.export.deck.Words;
import rfx.figure.Figure;
import rfx.figure.Rect;

/** A deck in Beamer, laid out as in PDF. Neighbours with one title are overlays of one frame. */
final class Beamer {
  private static final double MM_PER_UNIT = 0.125;
  private static final double POINTS_PER_UNIT = MM_PER_UNIT * 2.845;
  private static final double LEADING = 1.28;

  /**
   * The size at which the words are set before they are scaled, since TeX's fonts have few sizes.
   */
  private static final double DESIGN_POINTS = 10;

  /**
   * Where the first baseline of a frame lies under the default theme's title, in a sheet's units.
   */
  private static final double BODY_TOP = 108;

  private static final String DOCUMENT =
      """
      \\documentclass[aspectratio=%s]{beamer}
      %s\\usefonttheme[onlymath]{serif}
      \\setbeamertemplate{navigation symbols}{}
      \\setbeamertemplate{footline}{\\hfill\\color{gray}\\insertpagenumber\\hspace*{5mm}\\vskip2mm}
      \\begin{document}
      %s\\end{document}
      """;

  private final Latex latex = new Latex();

  /** A snippet is the styles and the frames, without a document round them. */
  static Export of(List<Sheet> sheets, Aspect aspect, boolean snippet) {
    Beamer beamer = new Beamer();
    String frames = beamer.frames(sheets);
    String text = Tikz.styles(frames) + frames;
    return new Export.Document(
        snippet ? text : DOCUMENT.formatted(aspect.label().replace(":", ""), Tikz.NEEDS, text),
        beamer.latex.notices());
  }

  private String frames(List<Sheet> sheets) {
    StringBuilder out = new StringBuilder();
    for (int from = 0, to = 0; from < sheets.size(); from = to) {
      out.append("\\begin{frame}[t]{" + title(sheets.get(from)) + "}\n");
      out.append("\\setlength{\\unitlength}{" + MM_PER_UNIT + "mm}%\n");
      for (; to < sheets.size() && sheets.get(to).title().equals(sheets.get(from).title()); to++) {
        out.append("\\only<" + (to - from + 1) + ">{" + body(sheets.get(to)) + "}%\n");
      }
      out.append("\\end{frame}\n");
    }
    return out.toString();
  }

  private String title(Sheet sheet) {
    // Without a title, the frame's body would start higher.
    String text = sheet.title().isEmpty() ? "\\strut" : latex.text(sheet.shownTitle());
    double scale = sheet.titleSize() / Sheet.TITLE_SIZE;
    // Beamer's titles are a little larger than a sheet's.
    return scale == 1 && sheet.title().length() < 40 ? text : scaled(0.88 * scale, text);
  }

  /** A picture environment without height, whose origin is the top left corner under the title. */
  private String body(Sheet sheet) {
    SheetLayout layout = sheet.layout();
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < sheet.parts().size(); i++) {
      Figure figure = sheet.parts().get(i);
      Rect place = layout.places().get(i);
      double scale =
          place.width() / figure.bounds().width() * MM_PER_UNIT / (10 * TikzPicture.CM_PER_UNIT);
      String picture = new TikzPicture(figure, latex).text(true).stripTrailing();
      body.append(box(place, "", scaled(Math.max(0.01, scale), "%\n" + picture)));
    }
    body.append(box(layout.words(), "[tl]", words(sheet.words(), layout.words().width())));
    if (!sheet.foot().isEmpty()) {
      String foot = "\\color{gray}\\tiny " + latex.text(sheet.foot());
      body.append(box(Rect.around(sheet.footCorner(), 0, 0), "[tl]", foot));
    }
    return Numbers.format(
        "\\makebox[\\linewidth]{\\begin{picture}(%s,0)\n%s\\end{picture}}",
        layout.page().width(), body);
  }

  private static String box(Rect place, String alignment, String content) {
    return Numbers.format("\\put(%s,%s){", place.left(), BODY_TOP - place.bottom())
        + Numbers.format(
            "\\makebox(%s,%s)%s{%s}}\n", place.width(), place.height(), alignment, content);
  }

  private static String scaled(double scale, String content) {
    return Numbers.format("\\scalebox{%s}{%s}", scale, content);
  }

  private String words(Words words, double width) {
    StringBuilder text = new StringBuilder();
    double scale = words.size() * POINTS_PER_UNIT / DESIGN_POINTS;
    for (int i = 0; i < words.lines().size(); i++) {
      Paragraph line = words.lines().get(i);
      String marker = line.marker().equals(Paragraph.BULLET) ? "$\\cdot$" : line.marker();
      double points = DESIGN_POINTS * words.sizeOf(i) / words.size();
      text.append(i == 0 ? "" : "\n\\vskip" + mm(words.gapOf(i) / scale))
          .append(Numbers.format("\\fontsize{%s}{%s}\\selectfont", points, points * LEADING))
          .append("\\leftskip=" + mm(words.indentOf(i) / scale) + "\\leavevmode")
          .append(marker.isEmpty() ? " " : "\\llap{\\color{gray}" + marker + "\\enspace}")
          .append(latex.sentence(line.sentence()) + "\\par");
    }
    return scaled(
        scale, "\\parbox[t]{%s}{\\raggedright\n%s}".formatted(mm(0.99 * width / scale), text));
  }

  private static String mm(double units) {
    return Numbers.of(units * MM_PER_UNIT) + "mm";
  }
}
