package rfx.ui.doc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;
import rfx.format.source.InputException;
import rfx.format.source.SafeFiles;
import rfx.format.source.Source;
import rfx.lesson.Versions;

/** A text that the user edits. Canvas edits go through it too, so there is one undo history. */
public final class TextDocument {
  /** The kinds of document. Recovery files hold these names, so they must not change. */
  public enum Kind {
    GRAPH("rfx"),
    LITMUS("litmus"),
    EDGES("edges"),
    CAT("cat"),
    LESSON("lesson"),
    /** In any language, which its name or its text tells. */
    PROGRAM("txt");

    private final String extension;

    Kind(String extension) {
      this.extension = extension;
    }

    public String extension() {
      return extension;
    }

    public boolean isProgram() {
      return this == LITMUS || this == PROGRAM;
    }
  }

  private final Kind kind;
  private final ReadOnlyStringWrapper text = new ReadOnlyStringWrapper();
  private final ReadOnlyStringWrapper name = new ReadOnlyStringWrapper();
  private final ReadOnlyBooleanWrapper dirty = new ReadOnlyBooleanWrapper();
  private UndoHistory history = new UndoHistory();
  private @Nullable Path file;

  /** The text as it was opened or last saved; null if no copy exists anywhere. */
  private @Nullable String saved;

  private String noticedStamp = "";

  /** A document without a file: a new one, a sample or an import. Saving asks for a name. */
  public TextDocument(Kind kind, String name, String text) {
    this.kind = kind;
    this.name.set(name);
    reset(text);
  }

  /** A document whose file held this text. */
  public static TextDocument of(Kind kind, Path file, String text) {
    TextDocument document = new TextDocument(kind, String.valueOf(file.getFileName()), text);
    document.file = file.toAbsolutePath();
    return document;
  }

  static TextDocument recovered(
      Kind kind, String name, @Nullable Path file, @Nullable String saved, String text) {
    TextDocument document = new TextDocument(kind, name, saved == null ? "" : saved);
    document.file = file;
    document.saved = saved;
    document.edit(text);
    return document;
  }

  public Kind kind() {
    return kind;
  }

  public String text() {
    return text.get();
  }

  public ReadOnlyStringProperty textProperty() {
    return text.getReadOnlyProperty();
  }

  public String name() {
    return name.get();
  }

  public ReadOnlyStringProperty nameProperty() {
    return name.getReadOnlyProperty();
  }

  public ReadOnlyBooleanProperty dirtyProperty() {
    return dirty.getReadOnlyProperty();
  }

  public boolean isDirty() {
    return dirty.get();
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  @Nullable String savedText() {
    return saved;
  }

  /** A program's is named by its path, since what it includes lies beside it. */
  public Source source() {
    return Source.of(kind == Kind.PROGRAM && file != null ? file.toString() : name.get(), text());
  }

  /** Starts afresh with another text that exists elsewhere, such as the next graph of an import. */
  public void reset(String other) {
    history = new UndoHistory();
    saved = other;
    set(other);
  }

  /** Says that this text exists nowhere else, as after a paste. */
  public void markUnsaved() {
    saved = null;
    dirty.set(true);
  }

  public void edit(String changed) {
    change(changed, false, System.nanoTime());
  }

  /** Edits several documents in one step, which {@link #undoLast} takes back whole. */
  public static void editTogether(Map<TextDocument, String> texts) {
    long now = System.nanoTime();
    texts.forEach((document, changed) -> document.change(changed, false, now));
  }

  /** Takes back the last step that was made in any of some documents. */
  public static void undoLast(List<TextDocument> all) {
    long last = all.stream().mapToLong(each -> each.history.lastDone()).max().orElseThrow();
    all.stream().filter(each -> each.history.lastDone() == last).forEach(TextDocument::undo);
  }

  public static void redoNext(List<TextDocument> all) {
    long next = all.stream().mapToLong(each -> each.history.lastUndone()).min().orElseThrow();
    all.stream().filter(each -> each.history.lastUndone() == next).forEach(TextDocument::redo);
  }

  public void type(String changed) {
    change(changed, true, System.nanoTime());
  }

  private void change(String changed, boolean typed, long now) {
    if (!changed.equals(text())) {
      history.record(text(), changed, typed, now);
      set(changed);
    }
  }

  public void undo() {
    set(history.undo(text()));
  }

  public void redo() {
    set(history.redo(text()));
  }

  private void set(String changed) {
    dirty.set(!changed.equals(saved));
    text.set(changed);
  }

  /** The text as it was opened or last saved; empty if no copy exists anywhere. */
  public String asOpened() {
    return saved == null ? "" : saved;
  }

  /** The text as a file would get it, which says what version of its format it is in. */
  public String stored() {
    if (kind == Kind.LESSON) {
      return Versions.settled(text(), asOpened());
    }
    boolean versioned =
        kind != Kind.GRAPH
            || text()
                .lines()
                .anyMatch(line -> line.matches("(?i)[\\s\\p{Z}]*rfx[\\s\\p{Z}:]+\\d.*"));
    return versioned ? text() : "rfx 1\n" + text();
  }

  void saveTo(Path target) throws IOException {
    String content = stored();
    SafeFiles.write(target, content);
    edit(content);
    file = target.toAbsolutePath();
    name.set(String.valueOf(target.getFileName()));
    saved = content;
    dirty.set(false);
  }

  /** What the file holds now, if that is not what this document last read or wrote. */
  Optional<String> changedOnDisk() throws InputException {
    if (file == null || !Files.exists(file)) {
      return Optional.empty();
    }
    String now = Source.of(file).text();
    return saved != null && now.equals(Source.of("", saved).text())
        ? Optional.empty()
        : Optional.of(now);
  }

  /** Whether the file looks different from the last time that this was asked. Cheap. */
  boolean wasTouched() {
    String stamp = "gone";
    try {
      if (file != null) {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        stamp = attributes.lastModifiedTime() + " " + attributes.size();
      }
    } catch (IOException e) {
      markUnsaved(); // The window now holds the only copy.
    }
    boolean touched = !stamp.equals(noticedStamp);
    noticedStamp = stamp;
    return touched;
  }

  /** Takes the file's text, in a way that can be undone. */
  void reload(String onDisk) {
    saved = onDisk;
    edit(onDisk);
    dirty.set(false);
  }
}
