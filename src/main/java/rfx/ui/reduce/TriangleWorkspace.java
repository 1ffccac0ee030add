package rfx.ui.reduce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import rfx.answer.Ruling;
import rfx.explain.reduction.GadgetScript;
import rfx.explain.steps.Facts;
import rfx.explain.steps.Walkthrough;
import rfx.explain.text.Wording;
import rfx.figure.Point;
import rfx.figure.panel.GadgetPanel;
import rfx.figure.panel.Story;
import rfx.figure.panel.UndirectedPanel;
import rfx.format.foreign.EdgeList;
import rfx.format.source.InputException;
import rfx.graph.Cell;
import rfx.graph.Drawing;
import rfx.lesson.Clip;
import rfx.lesson.Display;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.reduction.Preset;
import rfx.reduction.SimpleGraph;
import rfx.reduction.SimpleGraph.Join;
import rfx.reduction.TriangleGadget;
import rfx.ui.core.Job;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;

/** An undirected graph as an edge list, and the gadget that is rebuilt from it at each edit. */
public final class TriangleWorkspace extends Workspace {
  /** An undirected graph taken apart for an edit. */
  record Draft(List<String> vertices, List<Join> joins, Map<String, Cell> places) {}

  final BooleanProperty helpers = new SimpleBooleanProperty();
  final BooleanProperty slice = new SimpleBooleanProperty();
  final ObjectProperty<Optional<InputException>> error =
      new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Optional<TriangleGadget>> gadget =
      new SimpleObjectProperty<>(Optional.empty());

  private final TextDocument document;
  private final Job building = newJob();

  /** Whether the last change was drawn with the mouse. */
  private boolean drawn;

  private boolean drawing;
  private EdgeList input =
      new EdgeList(SimpleGraph.of(List.of(), List.of()), Map.of(), List.of(), List.of());

  public TriangleWorkspace(Services services, TextDocument document) {
    super(services);
    this.document = document;
    hold(document);
    model.set(Usual.FOR_TRIANGLES);

    model.addListener((property, old, now) -> build(endOrStart(), false));
    helpers.addListener((property, old, now) -> redraw());
    slice.addListener((property, old, now) -> build(Integer.MAX_VALUE, false));
    document.textProperty().addListener((property, old, now) -> parse(Integer.MAX_VALUE));
    parse(0);
    slice.set(input.graph().edges().size() > GadgetPanel.MOST_LEGIBLE_EDGES);
  }

  @Override
  public Optional<Drawing> drawing() {
    return gadget.get().map(TriangleGadget::drawing);
  }

  @Override
  protected Optional<Clip> clip() {
    return Optional.of(
        Clip.ofGadget(input.text())
            .viewed(helpers.get() ? List.of(Display.View.HELPERS) : List.of())
            .viewed(slice.get() ? List.of(Display.View.SLICE) : List.of()));
  }

  private int endOrStart() {
    return view().isAtEnd() ? Integer.MAX_VALUE : 0;
  }

  private void parse(int step) {
    try {
      input = EdgeList.read(document.source());
      error.set(Optional.empty());
      notices.setAll(input.notices());
    } catch (InputException mistake) {
      error.set(Optional.of(mistake));
    }
    build(step, true);
  }

  @Override
  protected void redraw() {
    build(view().step(), false);
  }

  @Override
  public boolean isSteady() {
    return drawn;
  }

  private void build(int step, boolean changed) {
    drawn = drawing;
    SimpleGraph graph = input.graph();
    MemoryModel under = model.get();
    GadgetPanel.Options options =
        new GadgetPanel.Options(helpers.get(), slice.get(), input.places());
    boolean undecided = changed || verdicts.rulings.containsValue(Ruling.PENDING);
    if (undecided) {
      verdicts.setAll(Ruling.PENDING);
    }
    building.start(
        "Building the gadget",
        publisher -> {
          TriangleGadget built = new TriangleGadget(graph);
          Walkthrough run = Walkthrough.of(Wording.of(built), under);
          Story story = GadgetPanel.story(built, run, options);
          publisher.later(
              () -> {
                gadget.set(Optional.of(built));
                selection.set(List.of());
                title.set("The triangle gadget");
                notes.setAll(GadgetScript.sizes(built));
                show(story, step, Optional.of(new Facts(Wording.of(built), run.hb().orElse(null))));
                if (undecided) {
                  verdicts.decide(built.execution());
                }
              });
        });
  }

  void replaceWith(Preset preset) {
    document.edit(
        new EdgeList(preset.graph(System.nanoTime()), preset.places(), List.of(), List.of())
            .text());
  }

  /** Edits the graph in the picture. Every vertex stays where it is now. */
  void edit(Consumer<Draft> change) {
    if (error.get().isPresent()
        || gadget.get().filter(shown -> shown.graph().equals(input.graph())).isEmpty()) {
      services.say(
          error.get().isPresent()
              ? "The text has a mistake. Fix or undo that first."
              : "The gadget is still being built.");
      return;
    }
    SimpleGraph graph = input.graph();
    Draft draft =
        new Draft(
            new ArrayList<>(graph.vertices()), new ArrayList<>(graph.joins()), new HashMap<>());
    UndirectedPanel panel = (UndirectedPanel) view().story().panels().get(0);
    IntStream.range(0, graph.vertices().size())
        .forEach(
            vertex ->
                draft.places().put(graph.vertices().get(vertex), cellOf(panel.centreOf(vertex))));
    change.accept(draft);
    drawing = true;
    document.edit(
        new EdgeList(
                SimpleGraph.of(draft.vertices(), draft.joins()),
                draft.places(),
                input.comments(),
                List.of())
            .text());
    drawing = false;
  }

  static Cell cellOf(Point point) {
    return new Cell(point.x(), point.y());
  }
}
