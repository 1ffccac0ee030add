package rfx.ui.reduce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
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
  record Draft(List<String> vertices, List<Join> joins, Map<String, Cell> places) {
    /** Adds a vertex under the first number that is free. */
    void add(Point at) {
      int number = 1;
      while (vertices.contains(Integer.toString(number))) {
        number++;
      }
      vertices.add(Integer.toString(number));
      place(Integer.toString(number), at);
    }

    void place(String vertex, Point at) {
      places.put(vertex, new Cell(at.x(), at.y()));
    }

    void remove(String vertex) {
      vertices.remove(vertex);
      joins.removeIf(join -> join.first().equals(vertex) || join.second().equals(vertex));
    }
  }

  final BooleanProperty helpers = new SimpleBooleanProperty();
  final BooleanProperty slice = new SimpleBooleanProperty();

  final ObjectProperty<Optional<TriangleGadget>> gadget =
      new SimpleObjectProperty<>(Optional.empty());

  private final TextDocument document;
  private final Job building = newJob();

  /** Whether the text is being changed by the mouse. */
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

  private void parse(int step) {
    try {
      input = EdgeList.read(document.source());
      clearMistake();
      notices.setAll(input.notices());
    } catch (InputException mistake) {
      showMistake(mistake);
    }
    build(step, true);
  }

  @Override
  protected void redraw() {
    build(view().step(), false);
  }

  private void build(int step, boolean changed) {
    steady.set(drawing);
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
    if (error.get().isPresent()) {
      services.say("The text has a mistake. Fix or undo that first.");
      return;
    }
    if (gadget.get().filter(shown -> shown.graph().equals(input.graph())).isEmpty()) {
      services.say("The gadget is still being built.");
      return;
    }
    SimpleGraph graph = input.graph();
    Draft draft =
        new Draft(
            new ArrayList<>(graph.vertices()), new ArrayList<>(graph.joins()), new HashMap<>());
    UndirectedPanel panel = (UndirectedPanel) view().story().panels().get(0);
    for (int vertex = 0; vertex < graph.vertices().size(); vertex++) {
      draft.place(graph.vertices().get(vertex), panel.centreOf(vertex));
    }
    change.accept(draft);
    SimpleGraph changed = SimpleGraph.of(draft.vertices(), draft.joins());
    drawing = true;
    document.edit(new EdgeList(changed, draft.places(), input.comments(), List.of()).text());
    drawing = false;
  }
}
