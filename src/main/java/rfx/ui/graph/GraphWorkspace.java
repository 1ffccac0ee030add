package rfx.ui.graph;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import rfx.answer.Ruling;
import rfx.explain.steps.Facts;
import rfx.explain.steps.SearchGame;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Legend;
import rfx.figure.panel.Story;
import rfx.format.rfx.RfxReader;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Machine;
import rfx.lesson.Clip;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Usual;
import rfx.ui.core.Job;
import rfx.ui.core.ModelCatalog;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;

/** An execution graph, kept in step with its text, and a checker's run on it. */
public final class GraphWorkspace extends Workspace {
  /** The longest text that is edited. A larger graph is only viewed. */
  public static final int LONGEST_EDITED = 500_000;

  /** A check that ends within this time replaces the picture at once, without a bare one first. */
  private static final Duration PATIENCE = Duration.millis(150);

  final ObjectProperty<RunMode> mode = new SimpleObjectProperty<>(RunMode.CHECKER);

  /** Whether the drawing tools are out. An empty graph has them, and an edit brings them. */
  final BooleanProperty editing = new SimpleBooleanProperty();

  final BooleanProperty wholeSearchGraph = new SimpleBooleanProperty();
  final ObjectProperty<Optional<Analysis>> analysis = new SimpleObjectProperty<>(Optional.empty());

  private final Job analysing = newJob();
  private final PauseTransition patience = new PauseTransition(PATIENCE);
  private Drawing drawing = Drawing.of(new ExecutionBuilder().build());
  private @Nullable LoadedGraph loaded;
  private @Nullable GraphLayout onCanvas;
  private List<String> importNotices = List.of();
  private List<Integer> arrivals = List.of();

  public GraphWorkspace(Services services, TextDocument document, MemoryModel first) {
    this(services, first);
    hold(document);
    document.textProperty().addListener((property, old, now) -> parse(document, true));
    parse(document, false);
    editing.set(execution().size() == 0);
  }

  /** A graph too large to edit. */
  public GraphWorkspace(Services services, String label, LoadedGraph large, MemoryModel first) {
    this(services, first);
    name.set(label);
    take(large, false);
  }

  private GraphWorkspace(Services services, MemoryModel first) {
    super(services);
    model.set(first);
    model.addListener((property, old, now) -> rerun());
    mode.addListener((property, old, now) -> rerun());
    wholeSearchGraph.addListener((property, old, now) -> analyse(false, view().step(), position()));
  }

  @Override
  public Optional<Drawing> drawing() {
    return Optional.of(drawing);
  }

  @Override
  protected Optional<Clip> clip() {
    return Optional.of(Clip.of(drawing).viewed(Stream.ofNullable(mode.get().view).toList()));
  }

  Execution execution() {
    return drawing.execution();
  }

  /** The line of an event in the text, or 0. */
  int lineOf(int event) {
    return loaded == null ? 0 : loaded.lineOf(event);
  }

  Set<Integer> eventsOn(int line) {
    return IntStream.range(0, execution().size())
        .filter(event -> lineOf(event) == line)
        .boxed()
        .collect(Collectors.toSet());
  }

  /** The layout on the canvas, if that shows the current graph rather than the one before. */
  Optional<GraphLayout> layout() {
    return Optional.ofNullable(onCanvas)
        .filter(layout -> layout.drawing().execution() == execution());
  }

  void setLayout(GraphLayout layout) {
    onCanvas = layout;
  }

  Optional<SearchGame> game() {
    return analysis.get().flatMap(Analysis::game);
  }

  /** Shows another graph of an import. */
  void turnTo(String text, List<String> itsNotices) {
    importNotices = itsNotices;
    document().ifPresent(each -> each.reset(text));
    selection.set(List.of());
    analyse(false, endOrStart());
  }

  /** The threads in whose turn the events arrive online, once the user has taken over. */
  void setArrivals(List<Integer> threads) {
    arrivals = threads;
  }

  private void parse(TextDocument from, boolean edited) {
    try {
      take(RfxReader.read(from.source()), edited);
      clearMistake();
    } catch (InputException mistake) {
      showMistake(mistake);
      if (loaded == null) {
        verdicts.setAll(Ruling.SILENT);
        analyse(false, 0);
      }
    }
  }

  private void take(LoadedGraph graph, boolean edited) {
    boolean renumbered = graph.execution().sizeWithInits() != execution().sizeWithInits();
    loaded = graph;
    drawing = graph.drawing();
    title.set(drawing.title());
    notes.setAll(drawing.notes());
    if (renumbered) {
      selection.set(List.of());
    }
    verdicts.setAll(Ruling.PENDING);
    // The paper's figures have no modes, and a very large graph has no time for searches.
    verdicts.suit(
        ModelCatalog.Kind.GRAPH,
        execution().machine(),
        document().isEmpty() || (execution().isPlain() && !execution().hasWrittenModes())
            ? Model.FIRST_SEVEN
            : Model.judging(Machine.C11));
    if (execution().firstOpenRead() == Execution.NONE && execution().size() > 0) {
      verdicts.decide(execution());
    } else {
      verdicts.setAll(Ruling.SILENT);
    }
    analyse(edited, endOrStart());
  }

  private void rerun() {
    if (!mode.get().suits(model.get())) {
      mode.set(RunMode.CHECKER);
    } else {
      boolean sameLabels = layout().filter(shown -> !shown.suits(model.get())).isEmpty();
      analyse(
          sameLabels && mode.get() == RunMode.CHECKER && view().story().panels().size() == 1,
          endOrStart());
    }
  }

  /** Runs the graph in another way, under the nearest model that has it. */
  void run(RunMode other) {
    if (!other.suits(model.get())) {
      model.set(other == RunMode.ONLINE ? Usual.FOR_ONLINE_CHECKS : Usual.FOR_HARDNESS);
    }
    mode.set(other);
    analyse(false, 0);
  }

  @Override
  protected void redraw() {
    analyse(true, view().step(), position());
  }

  /** The game on show, unless the graph or the model has changed and a new one is on its way. */
  private Optional<Analysis.Position> position() {
    return game()
        .filter(game -> !analysing.isRunning())
        .map(game -> new Analysis.Position(game, game.now()));
  }

  /** Checks the graph again, and then goes to a step. */
  void analyse(boolean holdView, int step) {
    analyse(holdView, step, Optional.empty());
  }

  private void analyse(boolean holdView, int step, Optional<Analysis.Position> resumed) {
    Legend legend = services.legend().get();
    Analysis.Request request =
        new Analysis.Request(
            drawing, model.get(), mode.get(), wholeSearchGraph.get(), legend, arrivals, resumed);
    boolean stale = layout().isEmpty();
    patience.stop();
    analysing.start(
        "Running " + model.get().label(),
        publisher -> {
          GraphLayout layout = new GraphLayout(request.drawing()).under(request.model());
          if (stale) {
            Legend plain = new Legend(Legend.DEFAULT.relations(), legend.implied());
            Story bare = Story.still(layout, plain, request.model(), "Checking…");
            publisher.later(() -> showIfSlow(bare, holdView));
          }
          Analysis result = Analysis.of(request, layout);
          publisher.later(() -> showResult(result, step, holdView));
        });
  }

  private void showIfSlow(Story bare, boolean holdView) {
    patience.setOnFinished(
        event -> {
          steady.set(holdView);
          analysis.set(Optional.empty());
          show(bare, 0, Optional.empty());
        });
    patience.playFromStart();
  }

  private void showResult(Analysis result, int step, boolean holdView) {
    patience.stop();
    steady.set(holdView);
    notices.setAll(importNotices);
    notices.addAll(result.notices());
    analysis.set(Optional.of(result));
    show(result.story(), step, Optional.of(result.facts()));
  }

  /** Executes an event of the search, if the user is playing that. */
  void play(int event) {
    game().ifPresent(game -> showAside(game.pick(event)));
  }

  @Override
  public void step(int direction) {
    if (direction < 0 && game().isPresent()) {
      showAside(game().get().back());
    } else if (game().isEmpty()) {
      super.step(direction);
    }
  }

  @Override
  public void goTo(int step) {
    if (game().isPresent()) {
      analyse(true, 0); // The game starts over.
    } else {
      super.goTo(step);
    }
  }

  @Override
  protected Job.Slow<Card> cardOf(Facts facts, int event) {
    return new WriterInspector(facts, event, model.get(), List.copyOf(verdicts.models))::card;
  }
}
