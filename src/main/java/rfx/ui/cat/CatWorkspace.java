package rfx.ui.cat;

import java.util.List;
import java.util.Optional;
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
import rfx.format.source.InputException;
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

  public CatWorkspace(Services services, TextDocument document, List<Classic> classics) {
    super(services);

    this.classics = classics;
    drawing = classics.get(0).drawing();
    subject = new SimpleObjectProperty<>(classics.get(0));
    services.workspaces().open.stream().filter(CatWorkspace::isGraph).forEach(subject::set);
    Job reading = newJob();
    source = new ModelSource(services, document, reading, this::otherSources);
    reading.on(InputException.class, mistake -> showMistake(source.breakOn(mistake)));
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
        .filter(each -> each instanceof CatWorkspace && !each.equals(this))
        .map(each -> ((CatWorkspace) each).source)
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

  private void take(MemoryModel own) {
    notices.clear();
    if (own instanceof CatModel cat) {
      clearMistake();
      cat.warnings()
          .forEach(
              each ->
                  notices.add(
                      "Line " + each.place().line() + ", which no check uses: " + each.problem()));
    }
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
    boolean same =
        view()
            .facts()
            .filter(facts -> facts.words().execution().equals(graph.execution()))
            .isPresent();
    analysing.start(
        "Running " + under.label(),
        publisher -> {
          Wording words = new Wording(graph.execution());
          Walkthrough run = Walkthrough.of(words, under);
          Story story = Story.of(new GraphLayout(graph), legend, run);
          publisher.later(
              () -> {
                steady.set(holdView && same);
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
