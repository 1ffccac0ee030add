package rfx.ui.lesson;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import javafx.scene.transform.Shear;
import rfx.explain.text.Paragraph;
import rfx.explain.text.Sentence;
import rfx.explain.text.Sentence.Style;
import rfx.graph.Execution;
import rfx.lesson.GraphExhibit;
import rfx.lesson.Markdown;
import rfx.ui.parts.Definitions;

/** An author's Markdown. Code that names an event lights it. */
record Prose(LessonWorkspace workspace) {
  private static final int LONGEST_UNBROKEN = 24;
  private static final double INDENT = 16;
  private static final double SLANT = -0.2;

  /** Markdown as one run of text, in which each paragraph starts a line. */
  TextFlow flow(String markdown, String styleClass) {
    TextFlow flow = Definitions.flow("", styleClass);
    flow.setAccessibleText(Markdown.plain(markdown));
    for (Paragraph paragraph : Markdown.parse(markdown)) {
      String lead = paragraph.marker().isEmpty() ? "" : paragraph.marker() + " ";
      Definitions.append(flow, (flow.getChildren().isEmpty() ? "" : "\n") + lead);
      paragraph.sentence().parts().forEach(part -> append(flow, part));
    }
    return flow;
  }

  /** Markdown as a node for each paragraph, so that the items of a list hang from their marks. */
  List<Node> paragraphs(List<String> texts) {
    return texts.stream().flatMap(text -> Markdown.parse(text).stream()).map(this::nodeOf).toList();
  }

  private Node nodeOf(Paragraph paragraph) {
    TextFlow flow = Definitions.flow("", "paragraph");
    flow.setAccessibleText(paragraph.sentence().text());
    paragraph.sentence().parts().forEach(part -> append(flow, part));
    if (paragraph.depth() == 0) {
      return flow;
    }
    TextFlow marker = Definitions.flow(paragraph.marker(), "list-marker");
    HBox item = new HBox(marker, flow);
    HBox.setHgrow(flow, Priority.ALWAYS);
    item.setPadding(new Insets(0, 0, 0, INDENT * (paragraph.depth() - 1)));
    return item;
  }

  private void append(TextFlow flow, Sentence.Part part) {
    if (part.styles().isEmpty()) {
      Definitions.append(flow, part.text());
      return;
    }
    // The window's font has no italic, so each word is slanted by itself.
    boolean slants = part.styles().contains(Style.EMPHASIS);
    for (String words : slants ? part.text().split("(?<= )", -1) : new String[] {part.text()}) {
      Text text = part.styles().contains(Style.CODE) ? code(words) : Definitions.words(words);
      for (Style style : part.styles()) {
        text.getStyleClass().add("set-" + style.name().toLowerCase(Locale.ROOT));
      }
      if (slants) {
        Shear shear = new Shear(SLANT, 0);
        shear.pivotYProperty().bind(text.baselineOffsetProperty());
        text.getTransforms().add(shear);
      }
      flow.getChildren().add(text);
    }
  }

  private Text code(String name) {
    Text text =
        Definitions.words(name.length() > LONGEST_UNBROKEN ? name : name.replace(' ', '\u00a0'));
    int event =
        workspace.quiz.step().exhibit() instanceof GraphExhibit graph
            ? graph.execution().find(name)
            : Execution.NONE;
    text.getStyleClass().add(event == Execution.NONE ? "excerpt" : "event-name");
    if (event != Execution.NONE) {
      text.setOnMouseEntered(mouse -> workspace.hovered.set(Set.of(event)));
      text.setOnMouseExited(mouse -> workspace.hovered.set(Set.of()));
    }
    return text;
  }
}
