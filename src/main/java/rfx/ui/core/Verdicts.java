package rfx.ui.core;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.ObservableMap;
import org.jspecify.annotations.Nullable;
import rfx.answer.Ruling;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
import rfx.model.Model;

/** The models in a document's strip, and what each of them says. */
public final class Verdicts {
  /** In the strip's order. They always include the one that is being explained. */
  public final ObservableList<MemoryModel> models = FXCollections.observableArrayList();

  public final ObservableMap<MemoryModel, Ruling> rulings = FXCollections.observableHashMap();

  /** The models whose rulings would give an answer away, and are neither sought nor shown. */
  public final ObjectProperty<Predicate<MemoryModel>> withheld =
      new SimpleObjectProperty<>(any -> false);

  private final ModelCatalog catalog;
  private final ObjectProperty<MemoryModel> explained;
  private final Job deciding;
  private ModelCatalog.Kind kind = ModelCatalog.Kind.GRAPH;
  private Machine machine = Machine.C11;
  private List<Model> usual = kind.usual();
  private @Nullable Function<MemoryModel, Ruling> decider;

  /** What the strip says of a model that joins it. */
  private Ruling standing = Ruling.PENDING;

  Verdicts(ModelCatalog catalog, ObjectProperty<MemoryModel> explained, Job deciding) {
    this.catalog = catalog;
    this.explained = explained;
    this.deciding = deciding;
    deciding.onAbandon(this::abandon);
  }

  /** Says whose choice of models the document follows. */
  public void suit(ModelCatalog.Kind ofKind) {
    suit(ofKind, Machine.C11, ofKind.usual());
  }

  /** Also says whose instructions it holds, and which models suit it if those are C11's. */
  public void suit(ModelCatalog.Kind ofKind, Machine other, List<Model> suitable) {
    kind = ofKind;
    machine = other;
    usual = other == Machine.C11 ? suitable : Model.judging(other);
    listModels();
  }

  /** The models that could join the strip, and those that are in it. */
  public List<MemoryModel> offered() {
    return catalog.all().stream().filter(each -> each.judges(machine)).toList();
  }

  /** Shows or hides a model in this and every such document. The last one cannot be hidden. */
  public void toggle(MemoryModel chosen) {
    boolean shown = models.contains(chosen);
    if (explained.get().equals(chosen)) {
      models.stream().filter(other -> !other.equals(chosen)).findFirst().ifPresent(explained::set);
    }
    catalog.choose(kind, chosen, !shown);
  }

  public void showUsualModels() {
    catalog.forgetChoices(kind);
  }

  void listModels() {
    MemoryModel current =
        catalog
            .latest(explained.get())
            .filter(each -> each.judges(machine))
            .orElse(usual.get(usual.size() - 1));
    if (!current.equals(explained.get())) {
      explained.set(current); // Which comes back here.
      return;
    }
    List<MemoryModel> shown =
        offered().stream()
            .filter(each -> each.equals(current) || catalog.shows(kind, usual, each))
            .toList();
    if (!shown.equals(models)) {
      rulings.keySet().retainAll(shown);
      shown.forEach(each -> rulings.putIfAbsent(each, standing));
      models.setAll(shown);
      decidePending();
    }
  }

  /** The order in which to check the models, so that most verdicts come early. */
  public Stream<MemoryModel> quickestFirst() {
    return models.stream().sorted(Comparator.comparing(each -> Definition.of(each).algorithm()));
  }

  public void setAll(Ruling ruling) {
    deciding.stop();
    decider = null;
    standing = ruling;
    models.forEach(each -> rulings.put(each, ruling));
  }

  /** Gives up on those that are still to come. */
  public void abandon() {
    models.forEach(each -> rulings.replace(each, Ruling.PENDING, Ruling.UNDECIDED));
  }

  public void decide(Execution graph) {
    decide(each -> Ruling.of(Checkers.check(graph, each)));
  }

  /** Fills the strip in the background, now and whenever a model joins it. */
  public void decide(Function<MemoryModel, Ruling> decide) {
    setAll(Ruling.PENDING);
    decider = decide;
    decidePending();
  }

  private void decidePending() {
    Function<MemoryModel, Ruling> decide = decider;
    List<MemoryModel> pending =
        quickestFirst()
            .filter(each -> rulings.get(each) == Ruling.PENDING && !withheld.get().test(each))
            .toList();
    if (decide == null || pending.isEmpty()) {
      return;
    }
    deciding.start(
        "Checking all models",
        publisher -> {
          for (MemoryModel each : pending) {
            publisher.later(() -> deciding.activity.set("Checking " + each.label()));
            Ruling ruling = decide.apply(each);
            publisher.later(() -> rulings.replace(each, ruling));
          }
        });
  }
}
