package rfx.ui.program;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.ListChangeListener;
import org.jspecify.annotations.Nullable;
import rfx.answer.OutcomeTable;
import rfx.answer.OutcomeTable.Row;
import rfx.answer.Question;
import rfx.answer.Ruling;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.program.Phrases;
import rfx.explain.run.Listing;
import rfx.explain.run.Stacks;
import rfx.explain.steps.Facts;
import rfx.explain.steps.Script;
import rfx.explore.Limits;
import rfx.figure.panel.Story;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.graph.Drawing;
import rfx.graph.Machine;
import rfx.lesson.Clip;
import rfx.lesson.Display;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Reading;
import rfx.program.SourceFile;
import rfx.program.TooLarge;
import rfx.ui.core.Job;
import rfx.ui.core.ModelCatalog;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;

/**
 * A program, explored under every model as it is edited, and the question that is being explained.
 */
public final class ProgramWorkspace extends Workspace {

  /** The row that is being explained, which the table may not list. */
  final ObjectProperty<Optional<Row>> row = new SimpleObjectProperty<>(Optional.empty());

  final ObjectProperty<Reading> reading = new SimpleObjectProperty<>(Reading.PLAIN);

  /** Threads to put after code that has none. */
  final ObjectProperty<Optional<String>> harness = new SimpleObjectProperty<>(Optional.empty());

  /** The loop bound, if the user has set one. */
  final ObjectProperty<OptionalInt> unroll = new SimpleObjectProperty<>(OptionalInt.empty());

  final Survey survey = new Survey(newJob());
  final Inquiry inquiry = new Inquiry(this);
  final RandomTests tests = new RandomTests(this);

  final Project project;

  private final Reader reader;
  private final Choice choice = new Choice();
  private @Nullable Program program;
  private @Nullable Exhibit exhibit;

  /** Whether the model is still to be chosen by what the program turns out to be. */
  private boolean modelIsOpen;

  public ProgramWorkspace(Services services, TextDocument document, Optional<Model> first) {
    super(services);
    hold(document);
    project = new Project(documents(), services.settings());
    heading.unbind(); // It is the question.

    boolean litmus = document.kind() == TextDocument.Kind.LITMUS;
    model.set(first.orElse(litmus ? Usual.FOR_GRAPHS : Usual.FOR_PROGRAMS));
    suit(Machine.C11, litmus);
    modelIsOpen = first.isEmpty();
    project.revision.addListener((property, old, now) -> services.say(""));
    unroll.addListener((property, old, now) -> restart());
    model.addListener((property, old, now) -> onModel());
    verdicts.models.addListener((ListChangeListener<MemoryModel>) change -> explore());
    survey.state.addListener((property, old, now) -> update());
    Job job = newJob();
    reader = new Reader(project, job, this::take, this::showMistake);
    job.onAbandon(verdicts::abandon);
    say("Working it out…");
    reader.start();
  }

  private void suit(Machine machine, boolean litmus) {
    ModelCatalog.Kind kind = litmus ? ModelCatalog.Kind.LITMUS : ModelCatalog.Kind.PROGRAM;
    verdicts.suit(kind, machine, kind.usual());
  }

  @Override
  public Optional<Drawing> drawing() {
    return scene().map(Scene::drawing);
  }

  @Override
  protected Optional<Clip> clip() {
    List<Display.View> views =
        switch (inquiry.lens.get()) {
          case REPLAY -> List.of(Display.View.REPLAY);
          case EXECUTIONS -> List.of(Display.View.EXECUTIONS);
          default -> List.of();
        };
    return exhibit()
        .flatMap(
            shown ->
                row.get().map(asked -> Clip.of(shown.program(), asked.question()).viewed(views)));
  }

  @Override
  public Optional<OutcomeTable> outcomeTable() {
    return survey.state.get().map(Survey.State::table);
  }

  @Override
  public Optional<Problem> problem() {
    return Optional.ofNullable(program)
        .map(
            shown -> {
              List<Step> steps = exhibit().map(Exhibit::steps).orElse(List.of(Step.aside("", "")));
              int now = Math.min(steps.size() - 1, view().step());
              SourceFile file = Listing.fileFor(shown, steps, now);
              Set<Integer> lit = Set.copyOf(steps.get(now).citedIn(file));
              Set<Integer> all = new HashSet<>();
              steps.forEach(step -> all.addAll(step.citedIn(file)));

              return new Problem(
                  question(),
                  most -> Listing.of(shown, file, Listing.wanted(all, lit, most), most),
                  lit);
            });
  }

  @Override
  public boolean infersMo() {
    return false;
  }

  @Override
  public void close() {
    reader.stop();
    inquiry.clear();
    super.close();
  }

  @Override
  public void goTo(int step) {
    Optional<Facts> facts = exhibit == null ? Optional.empty() : exhibit.factsAt(step);
    if (!facts.equals(view().facts())) {
      selection.set(List.of());
      hovered.set(Set.of());
    }
    show(view().story(), step, facts);
  }

  @Override
  protected void redraw() {
    inquiry.draw(view().step());
  }

  /** An event's card has the variables of its thread. */
  @Override
  protected Job.Slow<Card> cardOf(Facts facts, int event) {
    Scene scene = scene().orElseThrow();
    return () ->
        new Card(facts.about(event).stream().limit(1).toList(), Stacks.before(scene, event));
  }

  Optional<Exhibit> exhibit() {
    return Optional.ofNullable(exhibit);
  }

  Optional<Scene> scene() {
    return exhibit().flatMap(shown -> shown.sceneAt(view().step()));
  }

  String question() {
    return outcomeTable()
        .flatMap(table -> row.get().map(shown -> shown.question().title(table.program())))
        .orElse("");
  }

  /** Whether a program was read from the text as it is now. */
  boolean isCurrent(Program other) {
    return other.equals(program) && !stale.get() && reader.isUpToDate();
  }

  private void take(Program found) {
    program = null; // Nothing is explored while the strip is being set up.
    suit(found.style().machine(), found.style().form() == Program.Form.LITMUS);
    if (modelIsOpen) {
      model.set(ProgramFiles.usualModel(found));
      modelIsOpen = false;
    }

    program = found;
    project.include(found);
    reading.set(Reading.PLAIN); // An edit has wiped the marks, even if they are the same again.
    reading.set(found.reading());
    harness.set(Optional.empty());

    clearMistake();
    title.set(found.description().stream().findFirst().orElse(""));

    inquiry.conflicts.set(List.of());
    restart();
  }

  /** What is known of the last good text stays, greyed. */
  private void showMistake(InputException mistake, Optional<String> threads) {
    reading.set(Reading.PLAIN);
    harness.set(threads);
    showMistake(mistake);
    if (program == null) {
      verdicts.setAll(Ruling.SILENT);
      say(reader.describe(mistake));
    }
  }

  /** Shows that an execution reaches something that rfx cannot run. */
  void refuse(ProgramError refusal) {
    InputException located = reader.locate(refusal);
    // A program that is too large has no mistake.
    if (!stale.get()) {
      error.set(Optional.of(located).filter(mistake -> !(refusal instanceof TooLarge)));
    }
    inquiry.clear();
    tests.offer(refusal instanceof TooLarge);
    say(
        refusal instanceof TooLarge large
            ? "On " + large.span().where() + ", " + large.problem() + "."
            : reader.describe(located));
    lead.set(
        Optional.of(
            new Lead(
                refusal instanceof TooLarge
                    ? "Too large to verify"
                    : "No verdict under " + model.get().label(),
                "",
                Ruling.SILENT)));
  }

  private Limits limits() {
    return unroll.get().isPresent()
        ? Limits.DEFAULT.withUnroll(unroll.get().getAsInt())
        : Limits.DEFAULT;
  }

  private void restart() {
    if (program != null) {
      tests.leave();
      inquiry.expire();
      verdicts.setAll(Ruling.PENDING);
      explore();
    }
  }

  /** Works out whatever is not known yet, the chosen model first. */
  void explore() {
    if (program != null) {
      List<MemoryModel> order =
          Stream.concat(Stream.of(model.get(), Usual.INTERLEAVING), verdicts.quickestFirst())
              .filter(verdicts.models::contains)
              .distinct()
              .toList();
      survey.start(
          new Survey.Request(
              program, limits(), List.copyOf(verdicts.models), order, choice.outcomes(program)));
    }
  }

  private void onModel() {
    if (tests.areOnShow() && program != null) {
      test();
      return;
    }
    if (survey.state.get().filter(known -> known.columns().containsKey(model.get())).isEmpty()) {
      explore();
    }
    update();
  }

  private void update() {
    Survey.State known =
        survey.state.get().filter(each -> each.table().program().equals(program)).orElse(null);
    if (known == null) {
      return;
    }
    OutcomeTable table = known.table();
    MemoryModel under = model.get();
    Optional<Row> picked = choice.resolve(table, under);
    row.set(picked);
    Optional<Row> verdict = picked.map(each -> Choice.judgedBy(table, each));
    for (MemoryModel each : verdicts.models) {
      verdicts.rulings.put(
          each,
          known.refusals().containsKey(each)
              ? Ruling.SILENT
              : verdict.map(shown -> shown.under(each)).orElse(Ruling.PENDING));
    }
    if (tests.areOnShow()) {
      if (tests.stage.get() == RandomTests.Stage.FAILED) {
        verdicts.rulings.put(under, Ruling.FAILS);
      }
      return;
    }
    tests.offer(picked.filter(each -> each.under(under) == Ruling.UNDECIDED).isPresent());
    ProgramError refusal = known.refusals().get(under);
    if (refusal != null) {
      refuse(refusal);
      return;
    }
    if (!stale.get()) {
      error.set(Optional.empty());
    }
    if (picked.isPresent()
        && table.column(under).isPresent()
        && picked.get().under(under) != Ruling.PENDING) {
      inquiry.ask(table, picked.get(), under, limits());
    } else if (known.stopped()) {
      inquiry.clear();
      say("The search was stopped before it came to " + under.label() + ".");
    } else {
      inquiry.expire();
    }
  }

  /** Explains one cell of the table. */
  void pick(Row picked, MemoryModel under) {
    tests.leave();
    choice.pick(picked);
    model.set(under);
    explain();
  }

  /** Starts random runs under the chosen model. A search that is under way gives them the cores. */
  void test() {
    if (program == null || stale.get()) {
      services.say("The program has a mistake, or is still being read.");
    } else {
      survey.stop();
      tests.start(program, model.get());
    }
  }

  /** Random runs have something to explain or step through only if one has failed. */
  void look(Inquiry.Lens lens) {
    if (tests.areOnShow()
        && (tests.stage.get() != RandomTests.Stage.FAILED || lens == Inquiry.Lens.EXECUTIONS)) {
      tests.leave();
      update();
    }
    inquiry.look(lens);
  }

  private void explain() {
    tests.leave();
    update();
    if (inquiry.lens.get() != Inquiry.Lens.WHY) {
      inquiry.look(Inquiry.Lens.WHY);
    }
  }

  /** Explains something that the table has no row for. */
  void ask(Question question) {
    outcomeTable().ifPresent(table -> choice.ask(question, table.program()));
    explain();
  }

  /** Adds an outcome to the table and explains it, or gives what is wrong with it. */
  Optional<String> addOutcome(String typed) {
    if (program == null || stale.get()) {
      return Optional.of("the program has a mistake. Mend that first.");
    }
    try {
      choice.add(new Phrases(program).source(ProgramFiles.outcome(program, "outcome", typed)));
    } catch (InputException mistake) {
      return Optional.of(mistake.problem());
    }
    explore();
    return Optional.empty();
  }

  /** Stops all work, and keeps the answer so far. */
  void stopWork() {
    survey.stop();
    tests.stop();
    List.copyOf(services.running()).stream()
        .filter(job -> !survey.isRunBy(job) && !tests.areRunBy(job))
        .forEach(Job::cancel);
  }

  void say(String text) {
    exhibit = null;
    lead.set(Optional.empty());
    notices.clear();
    selection.set(List.of());
    show(new Story(title.get(), Script.saying(text), List.of()), 0, Optional.empty());
  }

  /** Shows a picture that is of no execution. */
  void display(Story story, Lead above, List<String> remarks) {
    exhibit = null;
    lead.set(Optional.of(above));
    if (!notices.equals(remarks)) {
      notices.setAll(remarks);
    }
    show(story, 0, Optional.empty());
  }

  void present(Exhibit shown, int step, Lead above, List<String> remarks) {
    selection.set(List.of());
    hovered.set(Set.of());
    exhibit = shown;
    lead.set(Optional.of(above));
    notices.setAll(
        Stream.concat(shown.program().notices().stream(), remarks.stream()).distinct().toList());
    show(shown.story(), step, shown.factsAt(step));
  }
}
