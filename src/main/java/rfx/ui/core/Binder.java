package rfx.ui.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;

/** The listeners of a control that serves one workspace after another. */
public final class Binder {
  private final List<Runnable> undo = new ArrayList<>();

  /** Runs an update now, and whenever one of some things changes. */
  public void follow(Runnable update, Observable... sources) {
    InvalidationListener listener =
        source -> {
          if (source instanceof ObservableValue<?> value) {
            value.getValue(); // A property reports again only once it has been read.
          }
          update.run();
        };
    for (Observable source : sources) {
      source.addListener(listener);
      undo.add(() -> source.removeListener(listener));
      if (source instanceof ObservableValue<?> value) {
        value.getValue();
      }
    }
    update.run();
  }

  /** Has a node's listeners added whenever it comes on show, and drops them when it goes. */
  public static void whileShown(Node node, Consumer<Binder> listen) {
    Binder binder = new Binder();
    node.sceneProperty()
        .subscribe(
            scene -> {
              binder.clear();
              if (scene != null) {
                listen.accept(binder);
              }
            });
  }

  /** Says what else is to be undone with the listeners. */
  public void onClear(Runnable... others) {
    undo.addAll(List.of(others));
  }

  public void clear() {
    undo.forEach(Runnable::run);
    undo.clear();
  }
}
