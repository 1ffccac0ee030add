package rfx.ui.cat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.beans.property.*;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import rfx.check.cat.CatModel;
import rfx.check.cat.syntax.CatFile;
import rfx.check.cat.syntax.Includes;
import rfx.format.CatFiles;
import rfx.format.source.InputException;
import rfx.model.MemoryModel;
import rfx.ui.core.Job;
import rfx.ui.core.Services;
import rfx.ui.doc.TextDocument;

/**
 * Keeps the model of a cat document in the catalog, as its text and the files that it includes
 * change.
 */
final class ModelSource {
  /** The model as last read; empty until then. */
  final ObjectProperty<Optional<MemoryModel>> model = new SimpleObjectProperty<>(Optional.empty());

  private final Services services;
  private final TextDocument document;
  private final Job reading;
  private final Supplier<List<ModelSource>> others;
  private String id = "";

  ModelSource(
      Services services, TextDocument document, Job reading, Supplier<List<ModelSource>> others) {
    this.services = services;
    this.document = document;
    this.reading = reading;
    this.others = others;

    document.textProperty().addListener((property, old, now) -> changed());
    // Saving can move the file, and with it what an include means.
    document.nameProperty().addListener((property, old, now) -> read());
    document
        .dirtyProperty()
        .subscribe(
            () -> {
              if (!document.isDirty() && !id.equals(freeId())) {
                read();
              }
            });
  }

  /** The model's name, by which places in this file refer to it. */
  String id() {
    return id;
  }

  private String freeId() {
    String name = document.file().map(Path::normalize).map(Path::toString).orElse(document.name());
    Set<String> taken = others.get().stream().map(ModelSource::id).collect(Collectors.toSet());
    String free = name;
    for (int i = 2; taken.contains(free); i++) {
      free = name + " (" + i + ")";
    }
    return free;
  }

  private void changed() {
    readSoon();
    rereadIncluders();
  }

  private void rereadIncluders() {
    others.get().stream().filter(other -> other.mayInclude(id)).forEach(ModelSource::readSoon);
  }

  private boolean mayInclude(String file) {
    return !(model.get().orElse(null) instanceof CatModel cat)
        || cat.files().stream().anyMatch(each -> each.name().equals(file));
  }

  /**
   * Reads the text in the background. An included file that is open counts as it stands in its tab.
   */
  void read() {
    id = freeId();
    String name = id;
    String text = document.text();
    boolean onDisk = document.file().isPresent();
    Map<String, String> unsaved = new HashMap<>();
    others.get().forEach(other -> unsaved.putIfAbsent(other.id, other.document.text()));
    Includes includes =
        (place, included) -> {
          String path = CatFiles.pathOf(place, included).toString();
          return Optional.ofNullable(unsaved.get(path))
              .map(open -> new CatFile(path, open))
              .or(() -> onDisk ? CatFiles.beside(place, included) : Optional.empty());
        };
    reading.start(
        "Reading " + document.name(),
        () -> CatFiles.read(name, text, includes).forgiving(),
        this::publish);
  }

  /** Each new model restarts the checks of every open document, so typing gets a moment. */
  private void readSoon() {
    reading.restartSoon(this::read);
  }

  /**
   * Puts a model that decides nothing in the catalog, and gives the mistake as the editor names
   * files.
   */
  InputException breakOn(InputException mistake) {
    String file = new CatFile(mistake.file(), "").shortName();
    publish(new BrokenModel(id, file + ":" + mistake.line() + ": " + mistake.problem()));
    String name = mistake.file().equals(id) ? document.source().name() : file;
    return new InputException(name, mistake.line(), mistake.column(), mistake.problem(), "");
  }

  private void publish(MemoryModel read) {
    Optional<MemoryModel> renamed = model.get().filter(old -> !old.id().equals(read.id()));

    services.catalog().put(read);
    model.set(Optional.of(read));
    renamed.ifPresent(
        old -> {
          services.workspaces().open.stream()
              .filter(each -> each.model.get().equals(old))
              .forEach(each -> each.model.set(read));
          services.catalog().remove(old);
        });
  }

  /** Call this once the document has been closed. */
  void close() {
    model.get().ifPresent(services.catalog()::remove);
    rereadIncluders();
  }
}
