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
    return scale == 1 && sheet.title().length() < 40
        ? text
        : "\\scalebox{" + Numbers.of(0.88 * scale) + "}{" + text + "}";
  }

  /** A picture environment without height, whose origin is the top left corner under the title. */
  private String body(Sheet sheet) {
    SheetLayout layout = sheet.layout();
    StringBuilder body =
        new StringBuilder(
            "\\makebox[\\linewidth]{\\begin{picture}("
                + Numbers.of(layout.page().width())
                + ",0)\n");
    for (int i = 0; i < sheet.parts().size(); i++) {
      Figure figure = sheet.parts().get(i);
      Rect place = layout.places().get(i);
      double scale =
          place.width() / figure.bounds().width() * MM_PER_UNIT / (10 * TikzPicture.CM_PER_UNIT);
      body.append(
          put(
              place,
              String.format(
                  "\\makebox(%s,%s){\\scalebox{%s}{%%\n%s}}",
                  Numbers.of(place.width()),
                  Numbers.of(place.height()),
                  Numbers.of(Math.max(0.01, scale)),
                  new TikzPicture(figure, latex).text(true).stripTrailing())));
    }
    Rect words = layout.words();
    body.append(
        put(
            words,
            String.format(
                "\\makebox(%s,%s)[tl]{%s}",
                Numbers.of(words.width()),
                Numbers.of(words.height()),
                words(sheet.words(), words.width()))));
    if (!sheet.foot().isEmpty()) {
      body.append(
          put(
              Rect.around(sheet.footCorner(), 0, 0),
              "\\makebox(0,0)[tl]{\\color{gray}\\tiny " + latex.text(sheet.foot()) + "}"));
    }
    return body + "\\end{picture}}";
  }

  private static String put(Rect place, String box) {
    return "\\put("
        + Numbers.of(place.left())
        + ","
        + Numbers.of(BODY_TOP - place.bottom())
        + "){"
        + box
        + "}\n";
  }

  private String words(Words words, double width) {
    StringBuilder text = new StringBuilder();
    double scale = words.size() * POINTS_PER_UNIT / DESIGN_POINTS;
    for (int i = 0; i < words.lines().size(); i++) {
      Paragraph line = words.lines().get(i);
      String marker = line.marker().equals(Paragraph.BULLET) ? "$\\cdot$" : line.marker();
      text.append(i == 0 ? "" : "\n\\vskip" + mm(words.gapOf(i) / scale))
          .append(font(DESIGN_POINTS * words.sizeOf(i) / words.size()))
          .append("\\leftskip=" + mm(words.indentOf(i) / scale) + "\\leavevmode")
          .append(marker.isEmpty() ? " " : "\\llap{\\color{gray}" + marker + "\\enspace}")
          .append(latex.sentence(line.sentence()))
          .append("\\par");
    }
    return String.format(
        "\\scalebox{%s}{\\parbox[t]{%s}{\\raggedright\n%s}}",
        Numbers.of(scale), mm(0.99 * width / scale), text);
  }

  private static String font(double points) {
    return "\\fontsize{"
        + Numbers.of(points)
        + "}{"
        + Numbers.of(points * LEADING)
        + "}\\selectfont";
  }

  private static String mm(double units) {
    return Numbers.of(units * MM_PER_UNIT) + "mm";
  }
}
