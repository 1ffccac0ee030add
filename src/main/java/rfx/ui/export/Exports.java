package rfx.ui.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.image.Image;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import rfx.answer.OutcomeTable;
import rfx.export.Export;
import rfx.export.Exporter;
import rfx.export.Exporter.Format;
import rfx.export.Tables;
import rfx.export.deck.Aspect;
import rfx.export.deck.Deck;
import rfx.figure.panel.Story;
import rfx.format.GraphFiles;
import rfx.format.source.InputException;
import rfx.graph.Drawing;
import rfx.lesson.Homework;
import rfx.lesson.Lesson;
import rfx.lesson.Slides;
import rfx.lesson.handout.WebPage;
import rfx.ui.core.Job;
import rfx.ui.core.Workspace;

/** Exports what a workspace shows at this moment, to a file or to the clipboard. */
public final class Exports {
  /** What can be exported, and the extensions that it can have. */
  enum Subject {
    PAGE("The lesson, to practise with", "html"),
    HOMEWORK("The lesson, as homework", "html", "lesson"),
    TALK("The whole file, as slides", "pdf", "tex", "tikz", "html"),
    PICTURE("The picture as it is now", "pdf", "svg", "png", "tex", "tikz", "html"),
    SLIDES("Slides", "pdf", "tex", "tikz", "html"),
    LAST_PANEL("Only the right-hand picture", "pdf", "svg", "png", "tex", "tikz"),
    FIRST_PANEL("Only the left-hand picture", "pdf", "svg", "png", "tex", "tikz"),
    TABLE("The table of outcomes", "tex", "md", "csv"),
    GRAPH("The graph, for other tools", "rfx", "dot", "graphml", "json");

    private final String label;
    private final String extensions;

    Subject(String label, String... extensions) {
      this.label = label;
      this.extensions = String.join(" ", extensions);
    }

    @Override
    public String toString() {
      return label;
    }

    List<String> extensions() {
      return List.of(extensions.split(" ", -1));
    }
  }

  /**
   * What the user asked for.
   *
   * @param deck called only for a story's slides, in the background
   */
  record Order(
      Subject subject,
      String extension,
      double scale,
      boolean transparent,
      boolean outlines,
      Aspect aspect,
      Supplier<Deck> deck) {}

  /** An export in memory. */
  private record Written(ByteArrayOutputStream bytes, List<String> notices) {
    static Written of(Export export) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try {
        return new Written(bytes, export.writeTo(bytes));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    String text() {
      return bytes.toString(UTF_8);
    }

    Image image() {
      return new Image(new ByteArrayInputStream(bytes.toByteArray()));
    }
  }

  private final Workspace workspace;
  private final Workspace.View view;
  private final Optional<Drawing> drawing;
  private final Optional<OutcomeTable> table;
  private final Optional<Lesson> lesson;
  private final List<String> notes;

  public Exports(Workspace workspace) {
    this.workspace = workspace;
    view = workspace.view();
    drawing = workspace.drawing();
    table = workspace.outcomeTable();
    lesson = workspace.lesson();
    notes = List.copyOf(workspace.notes);
  }

  boolean offers(Subject subject) {
    int panels = view.story().panels().size();
    return switch (subject) {
      case PAGE -> lesson.filter(each -> !each.isTalk() && !each.isHomework()).isPresent();
      case HOMEWORK -> lesson.filter(each -> !each.questions().isEmpty()).isPresent();
      case TALK -> lesson.isPresent();
      case PICTURE -> panels > 0;
      case FIRST_PANEL, LAST_PANEL ->
          panels > 1 && !view.story().panels().get(1).isIdle(view.frame());
      case SLIDES -> panels > 0 || view.story().source().isPresent();
      case TABLE -> table.isPresent();
      case GRAPH -> drawing.isPresent();
    };
  }

  void toFile(Path file, Order order) {
    new Job(workspace.services)
        .start(
            "Exporting",
            () -> contentOf(order).saveAs(file),
            notices -> say("Exported " + file + ".", notices));
  }

  /** What the file of a table or a graph would hold. */
  String textOf(Order order) throws InputException {
    return Written.of(contentOf(order)).text();
  }

  private Export contentOf(Order order) throws InputException {
    String extension = order.extension();
    Optional<Format> format = Format.of(extension);
    Exporter exporter =
        new Exporter(
            view.story().title(),
            notes,
            order.scale(),
            order.transparent(),
            order.outlines(),
            false);
    return switch (order.subject()) {
      case PAGE -> WebPage.of(lesson.orElseThrow());
      case HOMEWORK ->
          extension.equals("lesson")
              ? Homework.of(lesson.orElseThrow())
              : WebPage.of(lesson.orElseThrow().asHomework());
      case TALK -> Slides.export(lesson.orElseThrow(), order.aspect(), format.orElseThrow(), false);
      case SLIDES -> exporter.slides(order.deck().get(), format.orElseThrow());
      case PICTURE, FIRST_PANEL, LAST_PANEL ->
          exporter.picture(slideOf(order.subject()), format.orElseThrow());
      case TABLE -> Tables.of(table.orElseThrow()).as(extension, false);
      case GRAPH -> out -> GraphFiles.write(drawing.orElseThrow(), extension, out);
    };
  }

  /** The picture, or one side of it. */
  Story.Slide slideOf(Subject subject) {
    Story story = view.story();
    Story shown =
        subject == Subject.PICTURE
            ? story
            : story.withPanels(List.of(story.panels().get(subject == Subject.FIRST_PANEL ? 0 : 1)));
    return shown.slide(view.step(), view.frame());
  }

  public void copyImage() {
    copy(Format.PNG, "Copied the picture.", png -> Map.of(DataFormat.IMAGE, png.image()));
  }

  public void copyTikz() {
    copy(
        Format.TIKZ,
        "Copied the picture as TikZ.",
        tex -> Map.of(DataFormat.PLAIN_TEXT, tex.text()));
  }

  private void copy(
      Format format, String done, Function<Written, Map<DataFormat, Object>> content) {
    if (!offers(Subject.PICTURE)) {
      workspace.services.say("There is no picture to copy.");
      return;
    }
    Exporter exporter = new Exporter("", notes, Exporter.DEFAULT_SCALE, false, false, true);
    new Job(workspace.services)
        .start(
            "Copying",
            () -> Written.of(exporter.picture(slideOf(Subject.PICTURE), format)),
            written -> {
              Clipboard.getSystemClipboard().setContent(content.apply(written));
              say(done, written.notices());
            });
  }

  private void say(String done, List<String> notices) {
    workspace.services.say(done + (notices.isEmpty() ? "" : " Note: " + String.join(" ", notices)));
  }
}
