package rfx.ui.program;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.ObservableList;
import rfx.format.ReadFlags;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lang.Language;
import rfx.lang.Languages;
import rfx.lang.ReadOptions;
import rfx.lang.syntax.Unsaved;
import rfx.program.Program;
import rfx.program.SourceFile;
import rfx.ui.core.Job;
import rfx.ui.doc.Settings;
import rfx.ui.doc.TextDocument;
import rfx.ui.doc.UndoHistory;

/** The files of one program, which are edited together, and the flags that it is read with. */
final class Project {
  final TextDocument main;

  /** The main one first. A file stays once it is here, since it may hold unsaved work. */
  final ObservableList<TextDocument> documents;

  /** As on the command line, with paths from the main file's folder. */
  final StringProperty flags = new SimpleStringProperty("");

  /** Grows whenever the program must be read again. */
  final IntegerProperty revision = new SimpleIntegerProperty();

  private final Map<TextDocument, String> labels = new HashMap<>();

  Project(ObservableList<TextDocument> documents, Settings settings) {
    this.documents = documents;
    main = documents.get(0);
    watch(main);
    main.file().map(settings::flags).ifPresent(flags::set);
    Runnable keep = () -> main.file().ifPresent(file -> settings.setFlags(file, flags.get()));
    main.nameProperty().addListener((property, old, now) -> keep.run());
    flags.addListener(
        (property, old, now) -> {
          keep.run();
          revise();
        });
  }

  private void watch(TextDocument document) {
    document.textProperty().addListener((property, old, now) -> revise());
  }

  private void revise() {
    revision.set(revision.get() + 1);
  }

  boolean takesFlags() {
    return Languages.of(main.name(), main.text())
        .filter(Set.of(Language.C, Language.CPP, Language.RUST)::contains)
        .isPresent();
  }

  /** The options as they are now, to be parsed in the background. */
  Job.Slow<ReadOptions> options() {
    String typed = flags.get();
    Path folder = main.file().map(Path::getParent).orElse(Path.of(""));
    Map<Path, String> unsaved =
        documents.stream()
            .skip(1)
            .filter(TextDocument::isDirty)
            .collect(Collectors.toMap(each -> each.file().orElseThrow(), TextDocument::text));
    return () -> ReadFlags.parse(typed, folder).options(new Unsaved(unsaved));
  }

  /** Takes in the files that a program was read from, so that a change to any is noticed. */
  void include(Program program) {
    for (SourceFile file : program.files()) {
      if (!file.label().isEmpty()) {
        include(file.name()).ifPresent(document -> labels.put(document, file.label()));
      }
    }
  }

  /** Empty if there is no such file. */
  Optional<TextDocument> include(String name) {
    try {
      if (named(name).isEmpty() && Files.isRegularFile(Path.of(name))) {
        Path path = Path.of(name);
        TextDocument other =
            TextDocument.of(TextDocument.Kind.PROGRAM, path, Source.of(path).text());
        documents.add(other);
        watch(other);
      }
    } catch (InputException | InvalidPathException unreadable) {
      return Optional.empty();
    }
    return named(name);
  }

  Optional<TextDocument> documentOf(SourceFile file) {
    return file.label().isEmpty() ? Optional.of(main) : named(file.name());
  }

  boolean holds(TextDocument document, SourceFile file) {
    return documentOf(file).equals(Optional.of(document));
  }

  private Optional<TextDocument> named(String name) {
    if (name.equals(main.source().name())) {
      return Optional.of(main);
    }
    Optional<Path> path = Optional.of(Path.of(name).toAbsolutePath().normalize());
    return documents.stream()
        .filter(each -> each.file().map(Path::normalize).equals(path))
        .findFirst();
  }

  /** What sentences call a file. */
  String labelOf(TextDocument document) {
    return labels.getOrDefault(document, document.name());
  }

  /**
   * Gives some files new texts, as one step to undo.
   *
   * @return the documents that changed; none if one no longer holds the text that was read
   */
  List<TextDocument> rewrite(Map<SourceFile, String> files) {
    Map<TextDocument, String> texts = new LinkedHashMap<>();
    for (Map.Entry<SourceFile, String> each : files.entrySet()) {
      SourceFile file = each.getKey();
      TextDocument document = documentOf(file).orElse(null);
      if (document == null || (document != main && !document.text().equals(plain(file.text())))) {
        return List.of();
      }
      // What was read has blanks for the prose round a program, which must stay.
      UndoHistory.Change change =
          UndoHistory.Change.between(plain(file.text()), plain(each.getValue()));

      texts.put(document, change.applyTo(document.text()));
    }
    TextDocument.editTogether(texts);
    return new ArrayList<>(texts.keySet());
  }

  /** As a document holds it: readers may keep a file's line ends and byte order mark. */
  private static String plain(String text) {
    return text.replace("\r\n", "\n").replaceFirst("^\\uFEFF", "");
  }
}
