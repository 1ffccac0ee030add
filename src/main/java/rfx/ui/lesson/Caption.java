package rfx.ui.lesson;

import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import rfx.explain.steps.Frame;
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;
import rfx.ui.parts.Definitions;
import rfx.ui.parts.Sentences;

/** A checker's words under a picture. Its height is fixed, so that the picture holds still. */
final class Caption extends ScrollPane {
  private static final int LONG = 300;

  private final VBox lines = new VBox();
  private final Sentences sentences;
  private final String id;

  Caption(Workspace workspace, String id) {
    this.id = id;
    setContent(lines);
    sentences = new Sentences(workspace);
    getStyleClass().add("lesson-caption");
    setFitToWidth(true);
    setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    lines.getStyleClass().add("caption-lines");
  }

  /** Leaves more room to the picture, where there is less to say than a checker has. */
  void setBrief(boolean brief) {
    Controls.setState(this, "brief", brief);
  }

  /** Shows a frame, with a remark on where it stands if there is one. */
  void show(Frame frame, String whereabouts) {
    Node headline =
        sentences.flow(frame.text(), frame.text().text().length() > LONG ? "detail" : "headline");
    headline.setId(id);
    lines.getChildren().setAll(headline);
    frame.details().forEach(line -> lines.getChildren().add(sentences.line(line)));
    if (!whereabouts.isEmpty()) {
      lines.getChildren().add(1, Definitions.flow(whereabouts, "whereabouts"));
    }
    setVvalue(0);
  }
}
