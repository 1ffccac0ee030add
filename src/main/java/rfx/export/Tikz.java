package rfx.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Shape;
import rfx.figure.Story.Slide;
import rfx.figure.Tone;
import rfx.graph.LimitException;

/** Figures as TikZ for people to edit: named nodes, a style for each relation, and bends. */
final class Tikz {
  /** At this scale a label of the figure is as large as 10-point type. */
  private static final double CM_PER_UNIT = 0.0185;

  private static final double POINTS_PER_UNIT = CM_PER_UNIT * 28.45;

  /** TeX's largest dimension is 575 cm. */
  private static final double LARGEST_CM = 500;

  private static final String NEEDS = "\\usepackage{amssymb}\n\\usepackage{tikz}\n";

  private final Latex latex = new Latex();

  List<String> notices() {
    return latex.notices();
  }

  /** Styles and a picture, to paste into a document that loads TikZ. */
  String snippet(Figure figure, String title) {
    return comment(title) + styles() + picture(figure, false);
  }

  /** A document whose page is cropped to the picture. It needs no class beyond article. */
  String document(Figure figure, String title) {
    return comment(title)
        + "\\documentclass{article}\n"
        + NEEDS
        + styles()
        + "\\newsavebox{\\rfxfigure}\n\\begin{document}\n\\begin{lrbox}{\\rfxfigure}\n"
        + picture(figure, false)
        + """
        \\end{lrbox}
        % One page, cropped to the picture.
        \\pdfpagewidth=\\dimexpr\\wd\\rfxfigure+8pt \\pdfpageheight=\\dimexpr\\ht\\rfxfigure+\\dp\\rfxfigure+8pt
        \\hoffset=\\dimexpr4pt-1in \\voffset=\\dimexpr4pt-1in
        \\shipout\\hbox{\\usebox{\\rfxfigure}}
        \\end{document}
        """;
  }

  /** One Beamer frame with an overlay for each slide. */
  String beamer(List<Slide> slides, String title, boolean snippet) {
    Rect bounds = slides.get(0).figure().bounds();
    double scale =
        Math.min(1.5, Math.min(13.8 / bounds.width(), 5.3 / bounds.height()) / CM_PER_UNIT);
    StringBuilder frame = new StringBuilder(styles());
    frame.append("\\begin{frame}[t]{").append(latex.text(title)).append("}\n\\centering\n");
    for (int i = 0; i < slides.size(); i++) {
      frame
          .append(
              String.format(
                  "\\only<%d>{\\scalebox{%s}{%%\n", i + 1, Numbers.of(Math.max(0.01, scale))))
          .append(picture(slides.get(i).figure(), true).stripTrailing())
          .append("}\\par\\medskip{\\small ")
          .append(latex.sentence(slides.get(i).frame().text()))
          .append("\\par}}%\n");
    }
    frame.append("\\end{frame}\n");
    return snippet
        ? frame.toString()
        : "\\documentclass[aspectratio=169]{beamer}\n"
            + NEEDS
            + "\\usefonttheme[onlymath]{serif}\n\\setbeamertemplate{navigation symbols}{}\n\\begin{document}\n"
            + frame
            + "\\end{document}\n";
  }

  private String comment(String title) {
    return title.isEmpty() ? "" : "% " + latex.text(title) + "\n";
  }

  private static String styles() {
    StringBuilder out = new StringBuilder();
    for (Ink ink : Ink.values()) {
      out.append(String.format("\\definecolor{%s}{HTML}{%s}\n", colour(ink), ink.hex()));
    }
    out.append("\\tikzset{\n  event/.style={inner xsep=2.6pt, inner ysep=2.2pt},\n");
    for (Pen pen : Pen.values()) {
      String dashes =
          pen.dash() == 0
              ? ""
              : ", dash pattern=on " + points(pen.dash()) + " off " + points(pen.gap());
      out.append(
          String.format(
              "  %s/.style={%s, line width=%s%s},\n",
              styleOf(pen), colour(pen.ink()), points(pen.width()), dashes));
    }
    return out.append("  lit/.style={line width=")
        .append(Numbers.of(Tone.LIT.weight()))
        .append("\\pgflinewidth},\n")
        .append("  dim/.style={opacity=")
        .append(Numbers.of(Tone.DIM.opacity()))
        .append("},\n}\n")
        .toString();
  }

  private String picture(Figure figure, boolean fixedBounds) {
    Rect bounds = figure.bounds();
    if (Math.max(bounds.width(), bounds.height()) * CM_PER_UNIT > LARGEST_CM) {
      throw new LimitException("this figure is larger than TeX can set; export it as PDF or SVG");
    }
    StringBuilder out = new StringBuilder("\\begin{tikzpicture}[>=stealth]\n");
    if (fixedBounds) {
      out.append("  \\useasboundingbox ").append(corners(bounds)).append(";\n");
    }
    Map<String, Point> nodes = new HashMap<>();
    figure
        .all(Shape.Label.class)
        .filter(label -> !label.id().isEmpty())
        .forEach(label -> nodes.put(label.id(), label.centre()));
    List<String> behind = new ArrayList<>();
    List<String> named = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    for (Shape shape : figure.shapes()) {
      if (shape instanceof Shape.Label label) {
        (label.id().isEmpty() ? rest : named).add(node(label));
      } else if (shape instanceof Shape.Arrow arrow) {
        rest.add(arrow(arrow, nodes.keySet()));
      } else if (shape instanceof Shape.Box box) {
        (box.fill() == Ink.YES || box.fill() == Ink.NO ? rest : behind).add(box(box));
      } else if (shape instanceof Shape.Polygon polygon) {
        (polygon.width() > 0 ? rest : behind).add(polygon(polygon));
      }
    }
    List.of(behind, named, rest)
        .forEach(lines -> lines.forEach(line -> out.append("  ").append(line).append('\n')));
    return out.append("\\end{tikzpicture}\n").toString();
  }

  private String node(Shape.Label label) {
    List<String> options = new ArrayList<>();
    options.add(label.id().isEmpty() ? "inner sep=0pt" : "event");
    if (label.ink() != Ink.TEXT) {
      options.add("text=" + colour(label.ink()));
    }
    double size = label.text().size();
    options.add(size < 14.5 ? "font=\\scriptsize" : size < 18 ? "font=\\footnotesize" : "");
    options.add(label.tone() == Tone.DIM ? "dim" : "");
    String math = latex.math(label.text());
    return String.format(
        "\\node[%s]%s at %s {$%s$};",
        joined(options),
        label.id().isEmpty() ? "" : " (" + label.id() + ")",
        at(label.centre()),
        label.overlined() ? "\\overline{" + math + "}" : math);
  }

  private static String arrow(Shape.Arrow arrow, Set<String> nodes) {
    String options =
        joined(List.of(styleOf(arrow.pen()), arrow.headed() ? "->" : "", toneOf(arrow.tone())));
    Route route = arrow.route();
    boolean named =
        nodes.contains(arrow.fromId().replaceFirst("\\..*", ""))
            && nodes.contains(arrow.toId().replaceFirst("\\..*", ""));
    // TikZ would draw a lopsided or very long bend differently, so those keep their control points.
    boolean plain =
        route.leaving() == route.arriving()
            && (route.leaving() == 0 || route.curve().roughLength() < 600);
    if (!named) {
      return String.format(
          "\\draw[%s] %s%s%s;",
          options, at(route.curve().start()), controls(route), at(route.curve().end()));
    }
    String bend =
        route.leaving() == 0
            ? " -- "
            : String.format(
                " to[bend %s=%s] ",
                route.leaving() > 0 ? "left" : "right", Numbers.of(Math.abs(route.leaving())));
    boolean loop = arrow.fromId().equals(arrow.toId());
    return String.format(
        "\\draw[%s] (%s)%s(%s);",
        options,
        arrow.fromId(),
        loop ? " to[loop above] " : plain ? bend : controls(route),
        arrow.toId());
  }

  private static String controls(Route route) {
    return " .. controls "
        + at(route.curve().first())
        + " and "
        + at(route.curve().second())
        + " .. ";
  }

  private static String box(Shape.Box box) {
    List<String> options = new ArrayList<>();
    options.add(box.fill() == null ? "" : "fill=" + colour(box.fill()));
    options.add(
        box.outline() == null
            ? ""
            : "draw=" + colour(box.outline()) + ", line width=" + points(1.2));
    options.add(toneOf(box.tone()));
    if (2 * box.radius() >= box.bounds().width()) {
      return String.format(
          "\\path[%s] %s circle (%s);",
          joined(options), at(box.bounds().centre()), points(box.radius()));
    }
    options.add(box.radius() == 0 ? "" : "rounded corners=" + points(box.radius()));
    return String.format("\\path[%s] %s;", joined(options), corners(box.bounds()));
  }

  private static String polygon(Shape.Polygon polygon) {
    String path = polygon.points().stream().map(Tikz::at).collect(Collectors.joining(" -- "));
    return polygon.width() > 0
        ? String.format(
            "\\draw[%s, line width=%s] %s;", colour(polygon.ink()), points(polygon.width()), path)
        : String.format("\\fill[%s] %s -- cycle;", colour(polygon.ink()), path);
  }

  private static String joined(List<String> options) {
    return options.stream().filter(option -> !option.isEmpty()).collect(Collectors.joining(", "));
  }

  private static String toneOf(Tone tone) {
    return tone == Tone.NORMAL ? "" : tone.name().toLowerCase(Locale.ROOT);
  }

  private static String styleOf(Pen pen) {
    return pen.name().toLowerCase(Locale.ROOT);
  }

  private static String colour(Ink ink) {
    return "rfx" + ink.name().toLowerCase(Locale.ROOT);
  }

  private static String corners(Rect rect) {
    return at(new Point(rect.left(), rect.top()))
        + " rectangle "
        + at(new Point(rect.right(), rect.bottom()));
  }

  private static String at(Point point) {
    return "("
        + Numbers.of(point.x() * CM_PER_UNIT)
        + ","
        + Numbers.of(-point.y() * CM_PER_UNIT)
        + ")";
  }

  private static String points(double units) {
    return Numbers.of(units * POINTS_PER_UNIT) + "pt";
  }
}
