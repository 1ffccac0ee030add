package rfx.ui.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ChangeListener;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import rfx.answer.OutcomeTable;
import rfx.answer.Ruling;
import rfx.explain.run.Listing;
import rfx.explain.steps.Facts;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Script;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Table;
import rfx.figure.layout.Legend;
import rfx.figure.panel.Story;
import rfx.format.source.InputException;
import rfx.graph.Drawing;
import rfx.graph.Link;
import rfx.lesson.Clip;
import rfx.lesson.Display;
import rfx.lesson.Lesson;
import rfx.lesson.StepWriter;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.ui.doc.TextDocument;

/** The view model of one tab: a story, a step in it, and the verdicts. It knows no controls. */
public abstract class Workspace {

  /**
   * What is shown. The frame is the step's own, unless the user has stepped aside from the script.
   *
   * @param facts about the events in the picture, if it has any
   */
  public record View(Story story, int step, Frame frame, Optional<Facts> facts) {
    public boolean isAtEnd() {
      return step == story.script().size() - 1;
    }
  }

  /** The short answer, which stands above every step of its reasons. */
  public record Lead(String headline, String summary, Ruling verdict) {}

  /**
   * What is known of the selected event.
   *
   * @param refusals for each writer that a read may not take, the cycle that it would close
   */
  public record Card(
      List<Line> lines,
      List<Table> tables,
      Map<Integer, Marks.Badge> badges,
      Map<Integer, Frame> refusals) {
    public static final Card NONE = new Card(List.of(), List.of());

    public Card(List<Line> lines, List<Table> tables) {
      this(lines, tables, Map.of(), Map.of());
    }
  }

  public final Services services;
  public final StringProperty name = new SimpleStringProperty("");
  public final StringProperty title = new SimpleStringProperty("");

  /** What stands over the picture: the title, unless it is bound to something else. */
  public final StringProperty heading = new SimpleStringProperty("");

  public final ObservableList<String> notes = FXCollections.observableArrayList();
  public final ObservableList<String> notices = FXCollections.observableArrayList();
  public final ObjectProperty<MemoryModel> model = new SimpleObjectProperty<>(Usual.FOR_GRAPHS);

  public final Verdicts verdicts;

  /** What is wrong with its text. */
  public final ObjectProperty<Optional<InputException>> error =
      new SimpleObjectProperty<>(Optional.empty());

  /** Whether the user is editing the picture, so that the view should hold still. */
  public final BooleanProperty steady = new SimpleBooleanProperty();

  /** Whether what is shown is about an earlier text, because the present one has a mistake. */
  public final BooleanProperty stale = new SimpleBooleanProperty();

  public final ObjectProperty<Set<Integer>> hovered = new SimpleObjectProperty<>(Set.of());
  public final ObjectProperty<List<Integer>> selection = new SimpleObjectProperty<>(List.of());
  public final ObjectProperty<Card> card = new SimpleObjectProperty<>(Card.NONE);

  public final ObjectProperty<Optional<Lead>> lead = new SimpleObjectProperty<>(Optional.empty());

  /** Marks that replace the frame's in the picture while the mouse rests on something. */
  public final ObjectProperty<Optional<Marks>> preview =
      new SimpleObjectProperty<>(Optional.empty());

  /** A remark on whatever is under the mouse. */
  public final StringProperty hint = new SimpleStringProperty("");

  /** Changes whenever feedback that is not among these properties needs painting again. */
  public final ObjectProperty<Object> feedback = new SimpleObjectProperty<>(this);

  @SuppressWarnings("this-escape") // It looks at the view only when it is asked.
  public final Unfolder unfolder = new Unfolder(this);

  private final ReadOnlyObjectWrapper<View> view = new ReadOnlyObjectWrapper<>();

  /** Whether a mistake leaves it with no picture, and so with next to nothing to explain. */
  public final BooleanBinding refused =
      Bindings.createBooleanBinding(
          () -> error.get().isPresent() && view.get().story().panels().isEmpty(), error, view);

  private final List<Job> jobs = new ArrayList<>();
  private final ChangeListener<Legend> onLegend = (property, old, now) -> redraw();
  private final Job inspecting;
  private final ChangeListener<Object> onModels;
  private final ObservableList<TextDocument> documents =
      FXCollections.observableArrayList(each -> new Observable[] {each.dirtyProperty()});

  @SuppressWarnings("this-escape") // The listeners run only after construction.
  protected Workspace(Services services) {
    this.services = services;
    heading.bind(title);
    inspecting = newJob();
    verdicts = new Verdicts(services.catalog(), model, newJob());
    verdicts.listModels();
    onModels = (property, old, now) -> verdicts.listModels();
    model.addListener(onModels);
    services.catalog().version().addListener(onModels);
    show(new Story("", Script.saying(""), List.of()), 0, Optional.empty());
    services.legend().addListener(onLegend);
    selection.addListener((property, old, now) -> inspect());
  }

  /** Builds the story again, as the legend now asks, and stays at the step. */
  protected abstract void redraw();

  public final Optional<TextDocument> document() {
    return documents.stream().findFirst();
  }

  /** Where its document is saved. */
  public final Optional<Path> file() {
    return document().flatMap(TextDocument::file);
  }

  /** Its name without an extension. */
  public final String stem() {
    return name.get().replaceFirst("\\.\\w+$", "");
  }

  /** Says which text this tab edits, and takes its name. */
  protected final void hold(TextDocument text) {
    documents.add(text);
    name.bind(text.nameProperty());
  }

  /** All that is edited in this tab. The list also reports changes to what is unsaved. */
  public final ObservableList<TextDocument> documents() {
    return documents;
  }

  /** Whether this is the document of the cat file with this name. */
  public boolean isCatFile(String file) {
    return false;
  }

  /** The graph in the picture, for exports. */
  public abstract Optional<Drawing> drawing();

  /** The lesson or talk that it shows, for exports. */
  public Optional<Lesson> lesson() {
    return Optional.empty();
  }

  /** What a talk must hold to tell the story that is on show. */
  protected Optional<Clip> clip() {
    return drawing().map(Clip::of);
  }

  /** How its steps go into a talk, under a heading. */
  public StepWriter stepWriter(String heading, List<Display.View> views) {
    return new StepWriter(heading, clip(), model.get(), services.legend().get(), views);
  }

  public Optional<OutcomeTable> outcomeTable() {
    return Optional.empty();
  }

  /** What an audience needs beside the picture, if that is only one run of a program. */
  public record Problem(
      String question, IntFunction<List<Listing.Entry>> listing, Set<Integer> lit) {}

  public Optional<Problem> problem() {
    return Optional.empty();
  }

  /** Whether the steps are a checker's, among which some infer mo edges. */
  public boolean infersMo() {
    return true;
  }

  /** Whether there are steps to walk through. */
  public boolean hasSteps() {
    return view().story().script().size() > 1;
  }

  /** What is known of the last good text stays, greyed. */
  protected void showMistake(InputException mistake) {
    error.set(Optional.of(mistake));
    stale.set(true);
  }

  protected final void clearMistake() {
    error.set(Optional.empty());
    stale.set(false);
  }

  public final Job newJob() {
    Job job = new Job(services);
    jobs.add(job);
    return job;
  }

  public void close() {
    jobs.forEach(Job::stop);
    services.legend().removeListener(onLegend);
    services.catalog().version().removeListener(onModels);
  }

  public final View view() {
    return view.get();
  }

  public final ReadOnlyObjectProperty<View> viewProperty() {
    return view.getReadOnlyProperty();
  }

  protected final void show(Story story, int wanted, Optional<Facts> facts) {
    int step = Math.max(0, Math.min(story.script().size() - 1, wanted));
    boolean otherFacts = view.get() != null && !view().facts().equals(facts);
    preview.set(Optional.empty());
    view.set(new View(story, step, story.script().frame(step), facts));
    if (otherFacts) {
      hint.set(""); // It was about an event of the graph before.
      inspect();
    }
  }

  /** Shows a frame that is not in the script, until the next step. */
  public final void showAside(Frame frame) {
    preview.set(Optional.empty());
    view.set(new View(view().story(), view().step(), frame, view().facts()));
  }

  public void goTo(int step) {
    show(view().story(), step, view().facts());
  }

  /** Takes one step; a negative direction goes back. */
  public void step(int direction) {
    goTo(view().step() + direction);
  }

  /** The step to show of a story that replaces this one: who saw the verdict wants the new one. */
  protected final int endOrStart() {
    return view().step() > 0 && view().isAtEnd() ? Integer.MAX_VALUE : 0;
  }

  public final void goToNextMoEdge() {
    Script script = view().story().script();
    int step = view().step() + 1;
    while (step < script.size() - 1 && !script.kind(step).addsMoEdge()) {
      step++;
    }
    goTo(step);
  }

  /** Previews an edge, the first of some, with the path that the others make. */
  public final void light(List<Link> links) {
    preview.set(Optional.of(view().frame().marks().lighting(links.subList(0, 1), links)));
  }

  /** The events under the mouse, and those that are selected. */
  public final List<Integer> pointedAt() {
    return Stream.concat(hovered.get().stream(), selection.get().stream()).toList();
  }

  /** The one selected event, if it is in the picture. */
  public final Optional<Integer> selected() {
    List<Integer> events = selection.get();
    int count = view().facts().map(facts -> facts.words().execution().sizeWithInits()).orElse(0);
    return events.size() == 1 && events.get(0) < count
        ? Optional.of(events.get(0))
        : Optional.empty();
  }

  private void inspect() {
    inspecting.stop();
    card.set(Card.NONE);
    selected().ifPresent(this::inspect);
  }

  /** Works out the card of an event, selected or not. */
  public final void inspect(int event) {
    view()
        .facts()
        .ifPresent(
            facts -> inspecting.start("Looking at the event", cardOf(facts, event), card::set));
  }

  /** The work to be done in the background for an event's card. */
  protected Job.Slow<Card> cardOf(Facts facts, int event) {
    return () -> new Card(facts.about(event), List.of());
  }
}
