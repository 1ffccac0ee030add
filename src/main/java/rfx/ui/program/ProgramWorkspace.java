package rfx.ui.program;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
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
import rfx.explain.run.Stepping;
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

  /** The loop bound, if the user has set one. */
  final ObjectProperty<OptionalInt> unroll = new SimpleObjectProperty<>(OptionalInt.empty());

  /** Whether the search has not settled the question, so that random runs are the way forward. */
  final BooleanProperty unsettled = new SimpleBooleanProperty();

  final Survey survey = new Survey(newJob());
  final Inquiry inquiry = new Inquiry(this);
  final RandomTests tests = new RandomTests(this);
  final Project project;
  final Reader reader;

  private final Choice choice = new Choice();
  private @Nullable Program program;
  private Optional<Showing> showing = Optional.empty();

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
    verdicts.models.subscribe(this::explore);
    survey.state.addListener((property, old, now) -> update());
    Job job = newJob();
    job.onAbandon(verdicts::abandon);
    reader = new Reader(project, job, this::take, this::showMistake);
    say("Working it out…");
    reader.read();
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
          case WHY -> List.of();
        };
    return showing.flatMap(
        shown -> row.get().map(asked -> Clip.of(shown.program, asked.question()).viewed(views)));
  }

  @Override
  public Optional<OutcomeTable> outcomeTable() {
    return survey.state.get().map(Survey.State::table);
  }

  @Override
  public Optional<Problem> problem() {
    Program shown = program;
    if (shown == null) {
      return Optional.empty();
    }
    List<Step> steps =
        showing.map(each -> each.content.steps()).orElse(List.of(Step.aside("", "")));
    int now = Math.min(steps.size() - 1, view().step());
    SourceFile file = Listing.fileFor(shown, steps, now);
    Set<Integer> lit = Set.copyOf(steps.get(now).citedIn(file));
    Set<Integer> all = new HashSet<>();
    steps.forEach(step -> all.addAll(step.citedIn(file)));
    return Optional.of(
        new Problem(
            question(),
            most -> Listing.of(shown, file, Listing.wanted(all, lit, most), most),
            lit));
  }

  @Override
  public boolean infersMo() {
    return false;
  }

  @Override
  public void close() {
    inquiry.clear();
    super.close();
  }

  @Override
  public void goTo(int step) {
    Optional<Facts> facts = showing.flatMap(shown -> shown.factsAt(step));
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

  Optional<Showing> showing() {
    return showing;
  }

  Optional<Scene> scene() {
    return showing.flatMap(shown -> shown.sceneAt(view().step()));
  }

  /** Present while the user steps through one execution. */
  Optional<Stepping> stepping() {
    return showing.flatMap(shown -> shown.content.stepping());
  }

  String question() {
    return outcomeTable()
        .flatMap(table -> row.get().map(shown -> shown.question().title(table.program())))
        .orElse("");
  }

  /** The program of the text as it is now. */
  Optional<Program> current() {
    return Optional.ofNullable(program).filter(any -> !stale.get() && reader.isUpToDate());
  }

  /** The same, but it tells the user if there is none. */
  Optional<Program> programToRun() {
    if (current().isEmpty()) {
      services.say("The program has a mistake, or is still being read.");
    }
    return current();
  }

  private void take(Program found) {
    program = null; // Nothing is explored while the strip is being set up.
    tests.leave();
    inquiry.clear();
    suit(found.style().machine(), found.style().form() == Program.Form.LITMUS);
    if (modelIsOpen) {
      model.set(ProgramFiles.usualModel(found));
      modelIsOpen = false;
    }
    program = found;
    project.include(found);
    clearMistake();
    title.set(found.description().stream().findFirst().orElse(""));
    inquiry.conflicts.set(List.of());
    restart();
  }

  @Override
  protected void showMistake(InputException mistake) {
    super.showMistake(mistake);
    if (program == null) {
      verdicts.setAll(Ruling.SILENT);
      say("There is no verdict until the program can be read.");
    }
  }

  /** Shows that an execution reaches something that rfx cannot run. */
  void refuse(ProgramError refusal) {
    TooLarge large = refusal instanceof TooLarge limit ? limit : null;
    if (!stale.get()) {
      // A program that is too large has no mistake.
      String file = project.main.source().name();
      error.set(large == null ? Optional.of(ProgramFiles.locate(file, refusal)) : Optional.empty());
    }
    inquiry.clear();
    unsettled.set(large != null);
    say(
        large == null
            ? "An execution reaches something that rfx cannot run."
            : "On " + large.span().where() + ", " + large.problem() + ".");
    String headline =
        large == null ? "No verdict under " + model.get().label() : "Too large to verify";
    lead.set(Optional.of(new Lead(headline, "", Ruling.SILENT)));
  }

  private Limits limits() {
    return unroll.get().isPresent()
        ? Limits.DEFAULT.withUnroll(unroll.get().getAsInt())
        : Limits.DEFAULT;
  }

  private void restart() {
    if (program != null) {
      tests.leave();
      unsettled.set(false);
      inquiry.expire();
      verdicts.setAll(Ruling.PENDING);
      explore();
    }
  }

  /** Works out whatever is not known yet, the chosen model first. */
  void explore() {
    if (program != null) {
      List<MemoryModel> models = List.copyOf(verdicts.models);
      List<MemoryModel> order =
          Stream.concat(Stream.of(model.get(), Usual.INTERLEAVING), verdicts.quickestFirst())
              .filter(models::contains)
              .distinct()
              .toList();
      survey.start(new Survey.Request(program, limits(), models, order, choice.outcomes(program)));
    }
  }

  private void onModel() {
    if (tests.areOnShow()) {
      tests.start();
      return;
    }
    if (outcomeTable().flatMap(table -> table.column(model.get())).isEmpty()) {
      explore();
    }
    update();
  }

  /** Brings the row, the strip and the explanation up to date with the survey. */
  private void update() {
    Survey.State known =
        survey.state.get().filter(each -> each.isOf(program, limits())).orElse(null);
    if (known == null) {
      return;
    }
    row.set(choice.resolve(known.table(), model.get()));
    Optional<Row> judged = row.get().map(each -> Choice.judgedBy(known.table(), each));
    for (MemoryModel each : verdicts.models) {
      Ruling ruling = judged.map(shown -> shown.under(each)).orElse(Ruling.PENDING);
      ruling = known.refusals().containsKey(each) ? Ruling.SILENT : ruling;
      verdicts.rulings.put(each, tests.haveFailedUnder(each) ? Ruling.FAILS : ruling);
    }
    if (!tests.areOnShow()) {
      explainRow(known);
    }
  }

  private void explainRow(Survey.State known) {
    MemoryModel under = model.get();
    ProgramError refusal = known.refusals().get(under);
    if (refusal != null) {
      refuse(refusal);
      return;
    }
    Ruling ruling = row.get().map(picked -> picked.under(under)).orElse(Ruling.PENDING);
    unsettled.set(ruling == Ruling.UNDECIDED);
    if (!stale.get()) {
      error.set(Optional.empty());
    }
    if (ruling != Ruling.PENDING && known.table().column(under).isPresent()) {
      inquiry.ask(known.table(), row.get().orElseThrow(), under, limits());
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

  /** Explains something that the table has no row for. */
  void ask(Question question) {
    tests.leave();
    outcomeTable().ifPresent(table -> choice.ask(question, table.program()));
    explain();
  }

  private void explain() {
    update();
    if (inquiry.lens.get() != Inquiry.Lens.WHY) {
      inquiry.look(Inquiry.Lens.WHY);
    }
  }

  /** Random runs stay on show only to explain, or step through, one that has failed. */
  void look(Inquiry.Lens lens) {
    if (tests.areOnShow() && (!tests.haveFailed() || lens == Inquiry.Lens.EXECUTIONS)) {
      tests.leave();
      update();
    }
    inquiry.look(lens);
    if (lens == Inquiry.Lens.REPLAY && !tests.areOnShow()) {
      inquiry.findOtherWriters();
    }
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

  void say(String text) {
    display(new Story(title.get(), Script.saying(text), List.of()), Optional.empty(), List.of());
  }

  /** Shows a story that is of no execution. */
  void display(Story story, Optional<Lead> above, List<String> remarks) {
    selection.set(List.of());
    showing = Optional.empty();
    lead.set(above);
    if (!notices.equals(remarks)) {
      notices.setAll(remarks);
    }
    show(story, 0, Optional.empty());
  }

  void present(Showing shown, int step, List<String> remarks) {
    selection.set(List.of());
    hovered.set(Set.of());
    showing = Optional.of(shown);
    lead.set(Optional.of(shown.content.lead()));
    notices.setAll(
        Stream.concat(shown.program.notices().stream(), remarks.stream()).distinct().toList());
    show(shown.story, step, shown.factsAt(step));
  }
}
