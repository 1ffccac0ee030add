package rfx.ui.lesson;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import rfx.answer.Ruling;
import rfx.explain.program.Phrases;
import rfx.figure.layout.Legend;
import rfx.lesson.Account;
import rfx.lesson.Clip;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Usual;
import rfx.play.Playthrough;
import rfx.play.RunStory;
import rfx.play.Simulator;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.ui.core.Job;
import rfx.ui.core.ModelCatalog;
import rfx.ui.core.Services;

/** A program on the machine of whichever model is chosen, for the user to run. */
final class MachineWorkspace extends ExhibitWorkspace {
  /** A hint, how the run has ended, or why there is no run. */
  final StringProperty remark = new SimpleStringProperty("");

  private final Program program;
  private final Optional<Proposition> outcome;
  private final Job working = newJob();

  MachineWorkspace(
      Services services, Program program, Optional<Proposition> outcome, MemoryModel first) {
    super(services);
    this.program = program;
    this.outcome = outcome;
    name.set("Run " + program.source().name().replaceFirst(".*[/\\\\]", ""));
    source.set(Optional.of(new Source(program, program.source().text())));
    model.set(Simulator.runs(first) ? first : Usual.INTERLEAVING);
    verdicts.suit(ModelCatalog.Kind.MACHINE);
    verdicts.setAll(Ruling.SILENT);
    working.on(ProgramError.class, this::refuse);
    model.addListener((property, old, now) -> start());
    start();
  }

  /** What the user is to try, if the program has an outcome. */
  String goal() {
    return outcome
        .map(each -> "Can you make it end with " + new Phrases(program).outcome(each) + "?")
        .orElse("Choose whose turn it is, here or in the picture.");
  }

  private void start() {
    MemoryModel under = model.get();
    run.set(Optional.empty());
    remark.set("");
    draw(Account::opening);
    if (!Simulator.runs(under)) {
      List<String> others = Simulator.models().stream().map(Model::label).toList();
      working.stop();
      remark.set(under.label() + " has no machine to run. " + Phrases.listing(others) + " have.");
      return;
    }
    working.start(
        "Setting up the machine",
        () -> Playthrough.from(Simulator.of(program, under, outcome).start()),
        this::play);
  }

  private void refuse(ProgramError error) {
    String where = error.span().isLibrary() ? "" : " at " + error.span().where();
    remark.set("The machine cannot run this" + where + ": " + error.getMessage() + ".");
  }

  @Override
  void play(Playthrough next) {
    working.stop();
    run.set(Optional.of(next));
    boolean reached = outcome.isPresent() && next.state().isGoal();
    remark.set(next.ending().map(end -> (reached ? "You have done it. " : "") + end).orElse(""));
    draw(Account::opening);
  }

  @Override
  boolean isPlaying() {
    return true;
  }

  @Override
  protected Optional<Clip> clip() {
    return run.get().map(Clip::of);
  }

  @Override
  public boolean infersMo() {
    return false;
  }

  void hint() {
    run.get().ifPresent(now -> working.start("Looking for a way", now::hint, remark::set));
  }

  @Override
  Job.Slow<Account> account(Legend legend) {
    Optional<Playthrough> now = run.get();
    return () -> now.map(each -> Account.of(new RunStory(each, legend))).orElse(Account.saying(""));
  }
}
