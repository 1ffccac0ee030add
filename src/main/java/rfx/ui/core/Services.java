package rfx.ui.core;

import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.ObservableList;
import rfx.figure.layout.Legend;
import rfx.ui.doc.Dialogs;
import rfx.ui.doc.Settings;

/**
 * What the window offers its documents.
 *
 * @param status the line at the bottom of the window
 * @param open shows another page in a new tab
 * @param onFault reports an unexpected exception
 */
public record Services(
    Dialogs dialogs,
    Settings settings,
    ModelCatalog catalog,
    Workspaces workspaces,
    ObjectProperty<Legend> legend,
    StringProperty status,
    ObservableList<Job> running,
    Consumer<Page> open,
    Consumer<Throwable> onFault) {
  /** Puts a remark on the status line. */
  public void say(String text) {
    status.set(text);
  }

  /** Reports a problem in a dialog. */
  public void tell(String problem, String detail) {
    dialogs.tell(problem, detail);
  }

  /** Stops all background work at the user's wish. */
  public void cancelAll() {
    List.copyOf(running).forEach(Job::cancel);
  }
}
