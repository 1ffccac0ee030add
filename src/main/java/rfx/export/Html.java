package rfx.export;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import rfx.explain.text.Paragraph;
import rfx.explain.text.Sentence;
import rfx.export.deck.Deck;
import rfx.export.deck.DeckPage;
import rfx.figure.Figure;
import rfx.figure.Pen;

/** Makes one page that needs no other file. Users' text is escaped, and never enters a script. */
public final class Html {
  private static final Pattern HOLE = Pattern.compile("\\{\\{(\\w+)}}");

  /** {@link Svg} writes each on a line of its own. */
  private static final Pattern SHAPE = Pattern.compile("(?md)^<(path|text) .*>\n");

  private final Svg svg = Svg.inPage();
  private final Map<String, Integer> shared = new LinkedHashMap<>();

  static Export page(Deck deck, List<String> notes) {
    Html html = new Html();
    StringBuilder sections = new StringBuilder();
    for (DeckPage page : deck.pages()) {
      String kind =
          deck.isCover(page) ? "cover" : page.slide().parts().isEmpty() ? "statement" : "";
      sections.append(
          "<section class=\"%s\"><h2>%s</h2>\n%s<div class=\"words%s\">%s</div><small>%s</small></section>\n"
              .formatted(
                  kind,
                  escaped(page.title()),
                  html.pictures(page.slide().parts()),
                  page.own().isEmpty() ? " told" : "",
                  prose(page.written()),
                  escaped(String.join(" > ", page.slide().context()))));
    }
    Map<String, String> parts =
        Map.of(
            "title",
            escaped(deck.title().isEmpty() ? "rfx" : deck.title()),
            "notes",
            escaped(String.join(" ", notes)),
            "slides",
            sections.toString());
    return new Export.Document(html.fill(read(Html.class, "slides.html"), parts));
  }

  /** Fills each {{hole}} of a template. {{styles}} gets what the prose and pictures so far need. */
  public String fill(String template, Map<String, String> parts) {
    Map<String, String> all = new HashMap<>(parts);
    all.put("styles", svg.styles() + read(Html.class, "page.css"));
    // One pass, so that a title which looks like a hole stays a title.
    return HOLE.matcher(template)
        .replaceAll(
            hole -> Matcher.quoteReplacement(Objects.requireNonNull(all.get(hole.group(1)))));
  }

  /** A text that ships with rfx, beside a class. */
  public static String read(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text for an element, or for an attribute in double quotes. */
  public static String escaped(String text) {
    return Svg.escaped(text);
  }

  /** Figures side by side, or one under another on a narrow screen. */
  public String pictures(List<Figure> figures) {
    return figures.isEmpty()
        ? ""
        : figures.stream()
            .map(svg::element)
            .collect(Collectors.joining("\n", "<div class=\"pictures\">", "</div>\n"));
  }

  /** As {@link #pictures}, but each shape refers to one of the {@link #sharedShapes}. */
  public String sharing(List<Figure> figures) {
    return SHAPE
        .matcher(pictures(figures))
        .replaceAll(
            shape ->
                "<use href=\"#s"
                    + shared.computeIfAbsent(shape.group(), key -> shared.size())
                    + "\"/>");
  }

  /** An element that the page must hold once. */
  public String sharedShapes() {
    StringBuilder out = new StringBuilder("<svg hidden><defs>\n");
    shared.forEach((shape, id) -> out.append(shape.replaceFirst(" ", " id=\"s" + id + "\" ")));
    return out + "</defs></svg>\n";
  }

  public static String prose(List<Paragraph> paragraphs) {
    StringBuilder html = new StringBuilder();
    for (Paragraph each : paragraphs) {
      html.append(
              each.depth() == 0
                  ? "<p>"
                  : "<p class=\"item\" style=\"--depth:%d\" data-marker=\"%s\">"
                      .formatted(each.depth(), escaped(each.marker())))
          .append(each.sentence().parts().stream().map(Html::part).collect(Collectors.joining()))
          .append("</p>\n");
    }
    return html.toString();
  }

  private static String part(Sentence.Part part) {
    String html = escaped(part.text());
    if (part instanceof Sentence.RelationName name) {
      return "<span style=\"color:#%s\">%s</span>"
          .formatted(Pen.of(name.relation()).ink().hex(), html);
    }
    if (part instanceof Sentence.EventName) {
      return "<b>" + html + "</b>";
    }
    for (Sentence.Style style : part.styles()) {
      html =
          switch (style) {
            case CODE -> "<code>" + html + "</code>";
            case EMPHASIS -> "<em>" + html + "</em>";
            case STRONG -> "<strong>" + html + "</strong>";
            case SUB -> "<sub>" + html + "</sub>";
            case SUPER -> "<sup>" + html + "</sup>";
            case LINK -> "<a href=\"" + escaped(part.text()) + "\">" + html + "</a>";
          };
    }
    return html;
  }
}
