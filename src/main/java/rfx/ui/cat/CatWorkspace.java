package rfx.ui.cat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.*;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.*;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import rfx.answer.Ruling;
import rfx.check.Checkers;
import rfx.check.cat.CatModel;
import rfx.explain.steps.Facts;
import rfx.explain.steps.Walkthrough;
import rfx.explain.text.Wording;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Legend;
import rfx.figure.panel.Story;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.ui.core.Job;
import rfx.ui.core.ModelCatalog;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;

/** A cat file, and a graph to try it on: one that is open, or one of the classic shapes. */
public final class CatWorkspace extends Workspace {
  /** A finished graph that ships with rfx. */
  public record Classic(String name, Drawing drawing) {}

  final ModelSource source;
  final List<Classic> classics;
  final ObservableMap<Classic, Ruling> classicVerdicts = FXCollections.observableHashMap();

  /** What the picture shows: a {@link Classic}, or the {@link Workspace} of an open graph. */
  final ObjectProperty<Object> subject;

  private final Job analysing = newJob();
  private final Job surveying = newJob();
  private final InvalidationListener onTabs = changed -> followSubject();
  private Drawing drawing;
  private boolean steady;

  public CatWorkspace(Services services, TextDocument document, List<Classic> classics) {
    super(services);

    this.classics = classics;
    drawing = classics.get(0).drawing();
    subject =
        new SimpleObjectProperty<>(
            services.workspaces().open.stream()
                .filter(CatWorkspace::isGraph)
                .<Object>map(graph -> graph)
                .reduce(classics.get(0), (older, newer) -> newer));
    source = new ModelSource(services, document, newJob(), this::otherSources);
    hold(document);
    verdicts.suit(ModelCatalog.Kind.CAT);
    source.model.addListener((property, old, now) -> now.ifPresent(this::take));
    model.addListener((property, old, now) -> analyse(true, Integer.MAX_VALUE));
    subject.addListener((property, old, now) -> followSubject());
    services.workspaces().open.addListener(onTabs);
    source.read();
  }

  /** Whether a workspace has a finished graph of its own, small enough to be drawn here too. */
  static boolean isGraph(Workspace other) {
    return other.document().filter(each -> each.kind() == TextDocument.Kind.GRAPH).isPresent()
        && other
            .drawing()
            .map(Drawing::execution)
            .filter(graph -> graph.size() > 0 && graph.firstOpenRead() == Execution.NONE)
            .isPresent();
  }

  private List<ModelSource> otherSources() {
    return services.workspaces().open.stream()
        .flatMap(
            each ->
                each instanceof CatWorkspace cat && !cat.equals(this)
                    ? Stream.of(cat.source)
                    : Stream.empty())
        .toList();
  }

  @Override
  public Optional<Drawing> drawing() {
    return Optional.of(drawing);
  }

  @Override
  public boolean isCatFile(String file) {
    return source.id().equals(file);
  }

  @Override
  public boolean isSteady() {
    return steady;
  }

  private void take(MemoryModel own) {
    stale.set(own instanceof BrokenModel);
    notices.setAll(
        own instanceof CatModel cat
            ? cat.warnings().stream()
                .map(
                    each ->
                        "Line " + each.place().line() + ", which no check uses: " + each.problem())
                .toList()
            : List.of());
    classics.forEach(each -> classicVerdicts.put(each, Ruling.PENDING));
    surveying.start(
        "Trying " + own.label(),
        publisher -> {
          for (Classic each : classics) {
            Ruling ruling = Ruling.of(Checkers.check(each.drawing().execution(), own));
            publisher.later(() -> classicVerdicts.put(each, ruling));
          }
        });
    model.set(own);
    if (view().facts().isEmpty()) {
      showSubject();
    }
  }

  /** Takes the subject as it is now: its tab may have changed it, or be gone. */
  void followSubject() {
    if (subject.get() instanceof Workspace other
        && !(services.workspaces().open.contains(other) && isGraph(other))) {
      subject.set(classics.get(0));
    } else if (!drawingOf(subject.get()).equals(drawing)) {
      showSubject();
    }
  }

  private static Drawing drawingOf(Object subject) {
    return subject instanceof Workspace other
        ? other.drawing().orElseThrow()
        : ((Classic) subject).drawing();
  }

  private void showSubject() {
    drawing = drawingOf(subject.get());
    title.set(drawing.title());
    selection.set(List.of());
    verdicts.decide(drawing.execution());
    analyse(false, Integer.MAX_VALUE);
  }

  @Override
  protected void redraw() {
    analyse(true, view().step());
  }

  private void analyse(boolean holdView, int step) {
    Drawing graph = drawing;
    MemoryModel under = model.get();
    Legend legend = services.legend().get();
    analysing.start(
        "Running " + under.label(),
        publisher -> {
          Wording words = new Wording(graph.execution());
          Walkthrough run = Walkthrough.of(words, under);
          Story story = Story.of(new GraphLayout(graph), legend, run);
          publisher.later(
              () -> {
                steady =
                    holdView
                        && view()
                            .facts()
                            .filter(facts -> facts.words().execution().equals(graph.execution()))
                            .isPresent();
                show(story, step, Optional.of(new Facts(words, run.hb().orElse(null))));
              });
        });
  }

  @Override
  public void close() {
    super.close();
    services.workspaces().open.removeListener(onTabs);
    services.workspaces().open.remove(this);
    source.close();
  }
}
