package rfx.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rfx.explain.text.Wording;
import rfx.export.deck.Aspect;
import rfx.export.deck.Deck;
import rfx.export.deck.Sheet;
import rfx.figure.Figure;
import rfx.figure.Picture;
import rfx.figure.Rect;
import rfx.figure.panel.Story.Slide;

/**
 * How pictures and slides are exported.
 *
 * @param scale pixels for each unit of a figure, in PNG
 * @param transparent whether PNG and SVG have no background
 * @param outlines whether the letters of SVG are shapes
 * @param snippet whether TikZ comes without a document round it
 */
public record Exporter(
    String title,
    List<String> notes,
    double scale,
    boolean transparent,
    boolean outlines,
    boolean snippet) {
  public static final double DEFAULT_SCALE = 2;

  /** The picture formats, by extension. */
  public enum Format {
    SVG,
    PDF,
    PNG,
    TEX,
    TIKZ,
    HTML;

    public static Optional<Format> of(String extension) {
      String name = extension.equalsIgnoreCase("htm") ? "html" : extension;
      return Arrays.stream(values())
          .filter(format -> format.name().equalsIgnoreCase(name))
          .findFirst();
    }

    public boolean holdsSteps() {
      return this != SVG && this != PNG;
    }
  }

  public Export picture(Slide slide, Format format) {
    Figure figure = slide.figure();
    return switch (format) {
      case PNG -> out -> Png.write(figure, scale, transparent, out);
      case PDF -> out -> Pdf.write(List.of(figure), title, out);
      case SVG -> Svg.document(figure, title, transparent, outlines);
      case HTML -> Html.page(Deck.of(title, List.of(slide), Aspect.WIDE, true, Map.of()), notes);
      case TEX, TIKZ -> Tikz.of(figure, title, isSnippet(format));
    };
  }

  /** A run with its captions, in a format that {@link Format#holdsSteps}. */
  public Export slides(Deck deck, Format format) {
    if (format == Format.HTML) {
      return Html.page(deck, notes);
    }
    List<Sheet> sheets = deck.sheets();
    long small = sheets.stream().filter(sheet -> !sheet.isLegible()).count();
    return out -> {
      List<String> notices =
          new ArrayList<>(
              format == Format.PDF
                  ? Pdf.write(sheets, deck.title(), out)
                  : Beamer.of(sheets, deck.aspect(), isSnippet(format)).writeTo(out));
      if (small > 0) {
        notices.add(
            "On %s the picture is too small for a projector; use fewer events, or leave out the reasons or the source."
                .formatted(Wording.count(small, "slide")));
      }
      return notices;
    };
  }

  /** A figure or a page as PNG, at most so many pixels wide and high. */
  public static byte[] preview(Picture picture, double width, double height) {
    Rect bounds = picture.bounds();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      Png.write(picture, Math.min(width / bounds.width(), height / bounds.height()), false, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private boolean isSnippet(Format format) {
    return snippet || format == Format.TIKZ;
  }
}
