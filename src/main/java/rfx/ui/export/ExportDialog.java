package rfx.ui.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javafx.fxml.FXML;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.*;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.control.Spinner;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Pane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import rfx.explain.text.Wording;
import rfx.export.deck.Aspect;
import rfx.export.deck.Deck;
import rfx.figure.Figure;
import rfx.figure.Rect;
import rfx.figure.panel.Story;
import rfx.lesson.Display.View;
import rfx.lesson.Lesson;
import rfx.lesson.Slides;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.core.Job;
import rfx.ui.core.Placement;
import rfx.ui.core.Workspace;
import rfx.ui.export.Exports.Subject;

/** Asks what to export and in which format, and shows what will come out. */
public final class ExportDialog {
  private static final ButtonType EXPORT = new ButtonType("Export…", ButtonBar.ButtonData.OK_DONE);
  private static final ButtonType TO_TALK =
      new ButtonType("Edit as a talk", ButtonBar.ButtonData.LEFT);
  private static final double WIDTH = 1080;
  private static final double HEIGHT = 700;

  /** What the user chose the last time, which the next dialog starts from. */
  public static final class Memory {
    private Subject subject = Subject.PICTURE;
    private String extension = "";
    private Aspect aspect = Aspect.WIDE;
  }

  @FXML private Pane body;
  @FXML private ChoiceBox<Subject> subject;
  @FXML private ChoiceBox<String> format;
  @FXML private Node scaling;
  @FXML private Spinner<Double> scale;
  @FXML private CheckBox transparent;
  @FXML private CheckBox outlines;
  @FXML private Node shapes;
  @FXML private ToggleButton wide;
  @FXML private ToggleButton standard;
  @FXML private Node choices;
  @FXML private CheckBox everyStep;
  @FXML private CheckBox reasons;
  @FXML private CheckBox source;
  @FXML private Label count;

  private final Dialog<ButtonType> dialog = new Dialog<>();
  private final Workspace workspace;
  private final Memory last;
  private final Story story;
  private final Exports exports;

  private final BiConsumer<List<Integer>, List<View>> toTalk;
  private final Job previewing;
  private final ExportPreview preview;

  /** Captions and order are a talk's to keep, so {@code toTalk} takes steps there. */
  public ExportDialog(
      Stage owner, Workspace workspace, Memory last, BiConsumer<List<Integer>, List<View>> toTalk) {
    this.toTalk = toTalk;
    this.last = last;
    this.workspace = workspace;
    story = workspace.view().story();
    exports = new Exports(workspace);

    previewing = new Job(workspace.services);
    preview = new ExportPreview(previewing);
    Placement.over(owner, dialog);
    dialog.setTitle("Export");
    dialog.setResizable(true);
    DialogPane pane = Controls.styled(dialog.getDialogPane(), "export-dialog");
    Rectangle2D screen = Screen.getPrimary().getVisualBounds();
    pane.setContent(Controls.load("export", this));
    pane.getButtonTypes().setAll(TO_TALK, ButtonType.CANCEL, EXPORT);
    pane.setPrefSize(
        Math.min(WIDTH, screen.getWidth() - 40), Math.min(HEIGHT, screen.getHeight() - 60));
    body.getChildren().setAll(preview);
    subject.getItems().setAll(Arrays.stream(Subject.values()).filter(exports::offers).toList());
    Controls.wired(wide, () -> setAspect(Aspect.WIDE));
    Controls.wired(standard, () -> setAspect(Aspect.STANDARD));
  }

  public void show() {
    if (subject.getItems().isEmpty()) {
      workspace.services.say(
          workspace.stale.get() ? "Mend the mistake first." : "There is nothing to export yet.");
      return;
    }
    subject.getSelectionModel().select(Math.max(0, subject.getItems().indexOf(last.subject)));
    Binder binder = new Binder();
    binder.follow(this::offerFormats, subject.valueProperty());
    binder.follow(
        this::update,
        format.valueProperty(),
        everyStep.selectedProperty(),
        reasons.selectedProperty(),
        source.selectedProperty());
    ButtonType pressed = dialog.showAndWait().orElse(ButtonType.CANCEL);
    last.subject = chosen();
    last.extension = extension();

    previewing.stop();
    if (pressed == TO_TALK) {
      List<View> views =
          new ArrayList<>(reasons.isSelected() ? List.of() : List.of(View.NO_REASONS));
      views.addAll(source.isSelected() ? List.of() : List.of(View.NO_SOURCE));
      toTalk.accept(steps(), views);
    } else if (pressed == EXPORT) {
      String name =
          workspace.stem() + (chosen() == Subject.HOMEWORK ? "-homework." : ".") + extension();
      workspace.services.dialogs().chooseTarget(name).ifPresent(this::exportTo);
    }
  }

  /** A name that the user ended with another possible extension gets that format. */
  private void exportTo(Path file) {
    String typed =
        String.valueOf(file.getFileName()).replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
    exports.toFile(file, order(chosen().extensions().contains(typed) ? typed : extension()));
  }

  private Exports.Order order(String extension) {
    return new Exports.Order(
        chosen(),
        extension,
        scale.getValue(),
        transparent.isSelected(),
        outlines.isSelected(),
        last.aspect,
        deck());
  }

  private List<Integer> steps() {
    return story.steps(!everyStep.isSelected() && !story.steps(true).isEmpty());
  }

  /** The choices as they are now, to be turned into a deck on another thread. */
  private Supplier<Deck> deck() {
    List<Integer> steps = steps();
    Aspect aspect = last.aspect;
    boolean withSource = source.isSelected();
    boolean withReasons = reasons.isSelected();
    return () ->
        Deck.of(
            story.title(),
            story.forSlides(withSource, aspect.roomForPictures()).slides(steps),
            aspect,
            withReasons,
            Map.of());
  }

  private Subject chosen() {
    return subject.getValue();
  }

  private String extension() {
    return chosen().extensions().get(Math.max(0, format.getSelectionModel().getSelectedIndex()));
  }

  private void setAspect(Aspect aspect) {
    last.aspect = aspect;
    update();
  }

  private void offerFormats() {
    format.getSelectionModel().clearSelection();
    format.getItems().setAll(chosen().extensions().stream().map(this::describe).toList());
    format.getSelectionModel().select(Math.max(0, chosen().extensions().indexOf(last.extension)));
  }

  private String describe(String extension) {
    boolean slides = chosen() == Subject.SLIDES || chosen() == Subject.TALK;
    return switch (extension) {
      case "tex" ->
          chosen() == Subject.TABLE
              ? "LaTeX"
              : slides ? "Beamer, a complete document" : "TikZ, a complete document";
      case "tikz" -> slides ? "Beamer, the frame alone" : "TikZ, a snippet";
      case "html" -> "HTML, one file that works offline";
      case "lesson" -> "A lesson, for students who have rfx";
      case "md" -> "Markdown";
      case "graphml" -> "GraphML";
      case "rfx" -> "rfx";
      default -> extension.toUpperCase(Locale.ROOT);
    };
  }

  private void update() {
    Subject what = chosen();
    String extension = extension();
    Controls.setShown(scaling, extension.equals("png"));
    Controls.setShown(transparent, extension.matches("png|svg"));
    Controls.setShown(outlines, extension.equals("svg"));
    boolean ofStory = what == Subject.SLIDES;
    Controls.setShown(shapes, (ofStory || what == Subject.TALK) && !extension.equals("html"));
    Controls.setShown(choices, ofStory);
    Controls.setShown(source, story.source().isPresent());
    Controls.setShown(dialog.getDialogPane().lookupButton(TO_TALK), ofStory);
    wide.setSelected(last.aspect == Aspect.WIDE);
    standard.setSelected(last.aspect == Aspect.STANDARD);
    Exports.Order order = order(extension);
    switch (what) {
      case SLIDES -> previewSlide();
      case TALK, PAGE, HOMEWORK -> previewLesson(what);
      case TABLE, GRAPH -> preview.showText(() -> exports.textOf(order));
      default -> preview.showPicture(() -> padded(exports.slideOf(what).figure()), "");
    }
  }

  /** With paper round it, so that a small figure is not blown up to fill the preview. */
  private static Figure padded(Figure figure) {
    Rect bounds = figure.bounds();
    return figure.withBounds(
        bounds.grown(10).union(Rect.around(bounds.centre(), WIDTH / 2, HEIGHT / 3)));
  }

  /** The slide nearest to the step on show. */
  private void previewSlide() {
    List<Integer> steps = steps();
    count.setText(
        String.format("%,d of %s", steps.size(), Wording.count(story.script().size(), "step")));
    int shown = workspace.view().step();
    int page = (int) Math.max(0, steps.stream().filter(step -> step <= shown).count() - 1);
    Supplier<Deck> deck = deck();
    preview.showPicture(() -> deck.get().sheets().get(page), "");
  }

  private void previewLesson(Subject what) {
    Lesson lesson = workspace.lesson().orElseThrow();
    Aspect aspect = last.aspect;
    String remark =
        switch (what) {
          case PAGE ->
              "One file for any browser or phone, with the checkers' reasons for each answer.";
          case HOMEWORK -> "One file without the answers, from which students save a hand-in.";
          default -> "";
        };
    Lesson opening = lesson.withSteps(lesson.steps().subList(0, 1));
    preview.showPicture(
        () -> Slides.of(opening, aspect, Optional.empty()).deck().sheets().get(0), remark);
  }
}
