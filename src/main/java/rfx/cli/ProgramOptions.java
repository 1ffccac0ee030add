package rfx.cli;

import static rfx.cli.UsageError.require;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rfx.answer.Answer;
import rfx.check.Definition;
import rfx.explain.program.Extent;
import rfx.explain.verdict.Notices;
import rfx.explore.Coverage;
import rfx.explore.Limits;
import rfx.explore.Progress;
import rfx.format.ProgramFiles;
import rfx.format.ReadFlags;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.lang.rust.cargo.Cargo;
import rfx.lang.syntax.Unsaved;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.program.Program;
import rfx.program.Proposition;

/** What the commands that explore a program share. */
final class ProgramOptions {
  @Mixin private ReadFlags reading = new ReadFlags();

  @Option(
      names = "--unroll",
      paramLabel = "N",
      description = "Rounds of a loop that neither waits nor ends by itself (default 2).")
  private @Nullable Integer unroll;

  @Option(names = "--exact", description = "Say undecided if the answer rests on the loop bound.")
  private boolean exact;

  @Option(
      names = "--max-executions",
      paramLabel = "N",
      description =
          "Executions, partial ones included, to try before giving up (default ${DEFAULT-VALUE}).")
  private long executions = Limits.DEFAULT_EXECUTIONS;

  @Option(
      names = "--seconds",
      paramLabel = "T",
      description = "Stop exploring a program then, with the answer so far.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--cores",
      paramLabel = "N",
      description = "Processor cores to use. The answer is the same for any number.")
  private int cores = Limits.DEFAULT.cores();

  private final FileCommand command;

  ProgramOptions(FileCommand command) {
    this.command = command;
  }

  /** Reads a program, and reports its notices. */
  Program read(Source source, @Nullable MemoryModel model) throws InputException {
    Optional<Program> kernel =
        model == null ? Optional.empty() : ProgramFiles.kernelTest(source, model);
    Program program =
        kernel.isPresent()
            ? kernel.get()
            : ProgramFiles.read(source, reading.options(Unsaved.NONE));
    program.notices().forEach(command::notice);
    if (!program.reading().byClang()) {
      command.noticeUnused(
          "clang does not read this",
          "--clang",
          "--cflag",
          "-include",
          "-stdlib",
          "--link",
          "--compile-commands",
          "--volatile-is-relaxed");
    }
    if (!Cargo.isManifest(source.name())) {
      command.noticeUnused(
          "this is no Cargo.toml", "--features", "--no-default-features", "--entry");
    }
    return program;
  }

  double seconds() {
    require(seconds > 0, "--seconds must be more than 0");
    return seconds;
  }

  /** Explores under the time limit, with progress on the terminal. */
  Status watch(Watch.Work work) throws InputException, IOException {
    return Watch.over(command, seconds(), work);
  }

  /** The time limit alone, for a command that has no answer so far to give at Ctrl-C. */
  Progress deadline() {
    long start = System.nanoTime();
    double allowed = seconds() * 1e9;
    return executions -> System.nanoTime() - start < allowed;
  }

  Limits limits() {
    require(unroll == null || unroll >= 0, "--unroll cannot be negative");
    require(cores >= 1, "--cores must be at least 1");
    require(executions >= 1, "--max-executions must be at least 1");
    Limits limits = Limits.DEFAULT.withExecutions(executions).withCores(cores);
    limits = exact ? limits.exactly() : limits;
    return unroll == null ? limits : limits.withUnroll(unroll);
  }

  /** The model to use, with a litmus test's choice reported. */
  MemoryModel modelFor(Program program, @Nullable MemoryModel named) throws InputException {
    Model usual = ProgramFiles.usualModel(program);
    Machine machine = program.style().machine();
    if (named != null && !named.judges(machine)) {
      throw command.refusal(
          "%s does not judge %s code; use %s, or a cat file"
              .formatted(named.id(), machine.id(), usual.id()));
    }
    if (named == null && machine != Machine.C11) {
      command.notice("using " + usual.id() + ", since this is " + machine.id() + " code.");
    } else if (named == null && program.style().form() == Program.Form.LITMUS) {
      String what = program.mentions(Mode.SC) ? "an access or a fence" : "nothing";
      command.notice("using " + usual.id() + ", since " + what + " is seq_cst.");
    } else if (named != null && Definition.of(named).weakensSeqCst() && program.mentions(Mode.SC)) {
      command.notice(Notices.onWeakenedSeqCst(named));
    }
    return named == null ? usual : named;
  }

  /** The outcome that the user typed, if any. */
  static Optional<Proposition> outcomeOf(Program program, @Nullable String typed)
      throws InputException {
    return typed == null
        ? Optional.empty()
        : Optional.of(ProgramFiles.outcome(program, "--outcome", typed));
  }

  /** Names the option that would take an answer further. */
  void noticeLimit(Answer answer) {
    if (answer.isBounded() || !answer.ruling().isDecided()) {
      noticeLimit(answer.coverage());
    }
  }

  /** Says what a search has left out, where the command's output has no place for that. */
  Status report(Coverage coverage) {
    if (!coverage.isComplete()) {
      command.err().println(command.currentFile() + ": undecided. " + Extent.limit(coverage));
      noticeLimit(coverage);
      return Status.UNDECIDED;
    }
    if (coverage.isBounded()) {
      command.notice("this holds " + Extent.bound(coverage) + "; --unroll raises the loop bound.");
    }
    Extent.guesses(coverage).ifPresent(command::notice);
    return Status.DONE;
  }

  private void noticeLimit(Coverage coverage) {
    String way =
        switch (coverage.end()) {
          case TOO_MANY ->
              "rfx test tries random executions instead; --max-executions raises the number to try.";
          case ALL_CUT, EXIT_NOT_TAKEN ->
              "rfx test runs loops with no bound, in random executions; --unroll raises the bound.";
          case STOPPED ->
              "rfx test tries random executions of a program that is too large to verify.";
          default ->
              coverage.isBounded()
                  ? "executions with more rounds were left out; --unroll raises the bound."
                  : "";
        };
    if (!way.isEmpty()) {
      command.notice(way);
    }
  }
}
