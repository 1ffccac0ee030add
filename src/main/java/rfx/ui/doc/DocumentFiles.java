package rfx.ui.doc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import rfx.format.source.InputException;
import rfx.format.source.SafeFiles;

/** Saving and closing documents, so that neither the user's work nor a file is lost. */
public record DocumentFiles(Dialogs dialogs, Settings settings) {
  private static final String SAVE = "Save";
  private static final String OVERWRITE = "Overwrite";

  /** Whether the document was saved. */
  public boolean save(TextDocument document) {
    Optional<Path> file = document.file();
    if (file.isEmpty()) {
      return saveAs(document);
    }
    if (!isChangedOnDisk(document)) {
      return write(document, file.get());
    }
    return dialogs
        .ask(
            document.name() + " has changed on disk",
            "Saving here would replace those changes with yours.",
            "Save as…",
            OVERWRITE)
        .map(answer -> answer.equals(OVERWRITE) ? write(document, file.get()) : saveAs(document))
        .orElse(false);
  }

  private static boolean isChangedOnDisk(TextDocument document) {
    try {
      return document.changedOnDisk().isPresent();
    } catch (InputException e) {
      return true;
    }
  }

  public boolean saveAs(TextDocument document) {
    String name = document.name();
    if (document.kind() != TextDocument.Kind.PROGRAM || !name.contains(".")) {
      name = name.replaceFirst("\\.\\w+$", "") + "." + document.kind().extension();
    }
    return dialogs.chooseTarget(name).map(target -> write(document, target)).orElse(false);
  }

  private boolean write(TextDocument document, Path target) {
    try {
      document.saveTo(target);
      settings.noteRecent(target);
      return true;
    } catch (IOException e) {
      dialogs.tell(
          "Could not save " + target.getFileName() + ": " + SafeFiles.reason(e),
          "Your work is still in the window, and the file is as it was. Try Save as, in another folder.");
      return false;
    }
  }

  /** Asks about unsaved work, and says whether the document may close. */
  public boolean mayClose(TextDocument document) {
    return !document.isDirty()
        || dialogs
            .ask(
                "Save " + document.name() + "?",
                "It has changes that would be lost.",
                SAVE,
                "Don't save")
            .map(answer -> !answer.equals(SAVE) || save(document))
            .orElse(false);
  }

  /** Follows a change that another program made, unless that would cost unsaved work. */
  public Optional<String> noticeChanges(TextDocument document) {
    String name = document.name();
    try {
      Optional<String> onDisk = document.wasTouched() ? document.changedOnDisk() : Optional.empty();
      if (onDisk.isEmpty() || (document.isDirty() && !onDisk.get().equals(document.text()))) {
        return onDisk.map(
            text ->
                name
                    + " has changed on disk. Your version is kept here, and saving will ask first.");
      }
      document.reload(onDisk.get());
      return Optional.of(
          name + " has changed on disk, and was reloaded. Undo brings the old text back.");
    } catch (InputException e) {
      return Optional.of(name + " has changed on disk: " + e.problem());
    }
  }
}
