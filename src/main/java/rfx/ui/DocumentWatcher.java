package rfx.ui;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.StringProperty;
import javafx.util.Duration;
import rfx.format.source.SafeFiles;
import rfx.ui.doc.DocumentFiles;
import rfx.ui.doc.Recovery;
import rfx.ui.doc.TextDocument;

/**
 * Looks after the open documents once a second: keeps unsaved work, and notices changes on disk.
 */
final class DocumentWatcher {
  private final Tabs tabs;
  private final DocumentFiles files;
  private final Recovery recovery;
  private final StringProperty status;
  private final Timeline clock =
      new Timeline(new KeyFrame(Duration.seconds(1), event -> lookAround()));

  DocumentWatcher(Tabs tabs, DocumentFiles files, Recovery recovery, StringProperty status) {
    this.tabs = tabs;
    this.files = files;
    this.recovery = recovery;
    this.status = status;
    clock.setCycleCount(Animation.INDEFINITE);
  }

  private interface Task {
    void run() throws IOException;
  }

  private void attempt(Task task) {
    try {
      task.run();
    } catch (IOException e) {
      status.set("Unsaved work cannot be kept for recovery: " + SafeFiles.reason(e));
    }
  }

  /** Starts the watch, and offers whatever an earlier run left unsaved. */
  void start(Banner banner, Consumer<TextDocument> open) {
    clock.play();
    attempt(() -> offer(recovery.claim(), banner, open));
  }

  private void offer(List<TextDocument> found, Banner banner, Consumer<TextDocument> open) {
    if (!found.isEmpty()) {
      String names = String.join(", ", found.stream().map(TextDocument::name).toList());
      banner.offer(
          "warning",
          "rfx did not close properly, and kept your unsaved work: " + names,
          new Banner.Choice("Recover", () -> settle(found, open)),
          new Banner.Choice("Discard", () -> settle(List.of(), open)));
    }
  }

  private void settle(List<TextDocument> recovered, Consumer<TextDocument> open) {
    recovered.forEach(open);
    attempt(
        () -> {
          recovery.keep(tabs.documents());
          recovery.dropClaimed();
        });
  }

  private void lookAround() {
    tabs.documents().forEach(document -> files.noticeChanges(document).ifPresent(status::set));
    keepNow();
  }

  void keepNow() {
    attempt(() -> recovery.keep(tabs.documents()));
  }

  /** Ends the watch. What is still open and unsaved stays kept. */
  void stop() {
    clock.stop();
    keepNow();
    attempt(recovery::release);
  }
}
