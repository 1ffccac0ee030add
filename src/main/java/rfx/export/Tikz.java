package rfx.export;

import static rfx.export.TikzPicture.colour;
import static rfx.export.TikzPicture.points;
import static rfx.export.TikzPicture.styleOf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Tone;
import rfx.graph.Relation;

/** TikZ for people to edit: the styles, and the document or Beamer frame round the pictures. */
final class Tikz {
  static final String NEEDS = "\\usepackage{amssymb}\n\\usepackage{tikz}\n";

  /** It needs no class beyond article. */
  private static final String DOCUMENT =
      """
      \\documentclass{article}
      %s%s\\newsavebox{\\rfxfigure}
      \\begin{document}
      \\begin{lrbox}{\\rfxfigure}
      %s\\end{lrbox}
      %% One page, cropped to the picture.
      \\ifdefined\\pagewidth \\let\\pdfpagewidth\\pagewidth \\let\\pdfpageheight\\pageheight \\fi %% LuaLaTeX
      \\pdfpagewidth=\\dimexpr\\wd\\rfxfigure+8pt \\pdfpageheight=\\dimexpr\\ht\\rfxfigure+\\dp\\rfxfigure+8pt
      \\hoffset=\\dimexpr4pt-1in \\voffset=\\dimexpr4pt-1in
      \\shipout\\hbox{\\usebox{\\rfxfigure}}
      \\end{document}
      """;

  private static final String STYLES =
      """
      \\tikzset{
        figure/.style={>=stealth, font=\\fontsize{10}{12}\\selectfont},
        event/.style={inner xsep=2.6pt, inner ysep=2.2pt},
        relation/.style={inner sep=0pt, font=\\fontsize{8}{9}\\selectfont},
      %s  lit/.style={line width=%s\\pgflinewidth},
        dim/.style={opacity=%s},
      }
      """;

  private Tikz() {}

  /** A document; or a snippet, the styles and the picture to paste into one that loads TikZ. */
  static Export of(Figure figure, String title, boolean snippet) {
    Latex latex = new Latex();
    String picture = new TikzPicture(figure, latex).text(false);
    String comment = title.isEmpty() ? "" : "% " + latex.text(title) + "\n";
    String text =
        snippet ? styles(picture) + picture : DOCUMENT.formatted(NEEDS, styles(picture), picture);
    return new Export.Document(comment + text, latex.notices());
  }

  /** A style for each relation, and whatever other styles and colours the pictures use. */
  static String styles(String pictures) {
    List<Pen> relations = Arrays.stream(Relation.values()).map(Pen::of).toList();
    List<Pen> pens =
        Arrays.stream(Pen.values())
            .filter(pen -> relations.contains(pen) || pictures.contains("\\draw[" + styleOf(pen)))
            .toList();
    StringBuilder out = new StringBuilder();
    for (Ink ink : Ink.values()) {
      if (pictures.contains(colour(ink)) || pens.stream().anyMatch(pen -> pen.ink() == ink)) {
        out.append(String.format("\\definecolor{%s}{HTML}{%s}\n", colour(ink), ink.hex()));
      }
    }
    String lines = pens.stream().map(Tikz::style).collect(Collectors.joining());
    return out + Numbers.format(STYLES, lines, Tone.LIT.weight(), Tone.DIM.opacity());
  }

  private static String style(Pen pen) {
    String dashes =
        pen.dash() == 0
            ? ""
            : ", dash pattern=on " + points(pen.dash()) + " off " + points(pen.gap());
    return "  %s/.style={%s, line width=%s%s},\n"
        .formatted(styleOf(pen), colour(pen.ink()), points(pen.width()), dashes);
  }
}
