package rfx.ui.doc;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Everything that the window asks the user in a dialog. */
public interface Dialogs {
  List<Path> chooseFiles();

  Optional<Path> chooseTarget(String suggestedName);

  /** The answer that was picked; empty if the user cancelled. */
  Optional<String> ask(String question, String detail, String... answers);

  Optional<String> askText(String question, String suggestion);

  void tell(String problem, String detail);
}
