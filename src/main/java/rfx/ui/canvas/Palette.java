package rfx.ui.canvas;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javafx.scene.Group;
import javafx.scene.paint.Paint;
import javafx.scene.shape.Rectangle;
import rfx.figure.Ink;

/** Reads each ink from the style sheet, through an unseen shape with the class {@code ink-NAME}. */
final class Palette {
  private final Group probes = new Group();
  private final Map<Ink, Rectangle> byInk = new EnumMap<>(Ink.class);

  Palette(Runnable onChange) {
    for (Ink ink : Ink.values()) {
      Rectangle probe = new Rectangle();
      probe.getStyleClass().add("ink-" + ink.name().toLowerCase(Locale.ROOT));
      probe.fillProperty().addListener((property, old, now) -> onChange.run());
      byInk.put(ink, probe);
      probes.getChildren().add(probe);
    }
    probes.setManaged(false);
  }

  Group node() {
    return probes;
  }

  Paint of(Ink ink) {
    return Objects.requireNonNull(byInk.get(ink)).getFill();
  }
}
