package rfx.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javafx.scene.control.TabPane;
import org.jspecify.annotations.Nullable;
import rfx.ui.core.Binder;
import rfx.ui.core.Page;
import rfx.ui.core.Workspace;
import rfx.ui.doc.DocumentFiles;
import rfx.ui.doc.TextDocument;

/** The open pages. The tabs show only their headers, since all pages share one canvas. */
final class Tabs {
  private final TabPane pane;
  private final DocumentFiles files;
  private final List<Workspace> open;
  private final Runnable onEmpty;

  /** The sample that the next one replaces, as long as it is unchanged. */
  private @Nullable Page preview;

  /** It keeps a list of the open workspaces up to date. */
  Tabs(TabPane pane, DocumentFiles files, List<Workspace> open, Runnable onEmpty) {
    this.pane = pane;
    this.files = files;
    this.open = open;
    this.onEmpty = onEmpty;
  }

  Optional<Page> current() {
    return Optional.ofNullable((Page) pane.getSelectionModel().getSelectedItem());
  }

  private List<Page> pages() {
    return pane.getTabs().stream().map(Page.class::cast).toList();
  }

  List<TextDocument> documents() {
    return open.stream().flatMap(workspace -> workspace.documents().stream()).toList();
  }

  /** Shows a page, or the one that has its file already. */
  void add(Page page) {
    Workspace workspace = page.workspace();
    Optional<Path> file = workspace.file().filter(any -> !isDirty(page));
    for (Workspace other : open) {
      if (file.isPresent() && other.file().equals(file)) {
        workspace.close();
        select(other);
        return;
      }
    }
    Runnable label = () -> page.setText((isDirty(page) ? "• " : "") + workspace.name.get());
    new Binder().follow(label, workspace.name, workspace.documents());
    page.setOnCloseRequest(
        event -> {
          event.consume();
          close(page);
        });
    open.add(workspace);
    pane.getTabs().add(page);
    pane.getSelectionModel().select(page);
  }

  void addPreview(Page page) {
    add(page);
    dropPreview(any -> true);
    preview = page;
  }

  /** Closes the preview if it passes a test, unless the user has made it their own. */
  void dropPreview(Predicate<Page> test) {
    if (preview != null
        && test.test(preview)
        && !isDirty(preview)
        && preview.workspace().file().isEmpty()) {
      remove(preview);
    }
  }

  private static boolean isDirty(Page page) {
    return page.workspace().documents().stream().anyMatch(TextDocument::isDirty);
  }

  void select(Workspace workspace) {
    pages().stream()
        .filter(page -> page.workspace().equals(workspace))
        .forEach(pane.getSelectionModel()::select);
  }

  void selectNext() {
    int next = pane.getSelectionModel().getSelectedIndex() + 1;
    pane.getSelectionModel().select(next % pane.getTabs().size());
  }

  void close(Page page) {
    if (mayClose(page)) {
      remove(page);
      if (open.isEmpty()) {
        onEmpty.run();
      }
    }
  }

  private boolean mayClose(Page page) {
    if (isDirty(page)) {
      pane.getSelectionModel().select(page);
    }
    return List.copyOf(page.workspace().documents()).stream().allMatch(files::mayClose);
  }

  /** Asks about all unsaved work, and closes every page unless the user cancels. */
  boolean closeAll() {
    if (!pages().stream().allMatch(this::mayClose)) {
      return false;
    }
    open.clear();
    pages().forEach(page -> page.workspace().close());
    return true;
  }

  private void remove(Page page) {
    if (open.remove(page.workspace())) {
      page.workspace().close();
      pane.getTabs().remove(page);
    }
  }
}
