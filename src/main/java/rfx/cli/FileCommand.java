package rfx.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import rfx.check.cat.CatModel;
import rfx.check.cat.syntax.CatError;
import rfx.explain.text.Line;
import rfx.format.CatFiles;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.SafeFiles;
import rfx.format.source.Source;
import rfx.graph.LimitException;
import rfx.model.Axiom;
import rfx.program.ProgramError;

/** A command that works through files. A bad file is reported, and does not stop the others. */
abstract class FileCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** The file that is being worked on. */
  private String current = "";

  /** Refuses options that do not go together, before any file is read. */
  abstract List<Path> files();

  abstract Status process(Source source) throws InputException, IOException;

  /** What is left to do after the last file. */
  void finish() throws InputException {}

  @Override
  public final Integer call() {
    try {
      return processAll().code();
    } catch (UsageError e) {
      throw new ParameterException(spec.commandLine(), e.getMessage());
    }
  }

  private Status processAll() {
    Status status = Status.DONE;
    spec.options().forEach(option -> warnAbout(option.getValue()));
    for (Path file : files()) {
      status = status.and(processOrReport(file));
      err().flush();
      if (out().checkError()) {
        break; // Nobody would see the other answers. Cli reports the failure.
      }
    }
    try {
      finish();
    } catch (InputException e) {
      err().println(e.report());
      status = Status.BAD_INPUT;
    }
    return status;
  }

  private Status processOrReport(Path file) {
    try {
      Source source = file.toString().equals("-") ? Source.of("-", System.in) : Source.of(file);
      current = source.name();
      try {
        return process(source);
      } catch (CatError fault) {
        throw CatFiles.locate(fault);
      } catch (ProgramError fault) {
        throw ProgramFiles.locate(source.name(), fault);
      }
    } catch (InputException e) {
      err().println(e.report());
    } catch (LimitException e) {
      err().println(file + ": " + e.getMessage());
    } catch (IOException e) {
      err().println("rfx: cannot write the output: " + SafeFiles.reason(e));
    } catch (OutOfMemoryError e) {
      err().println(file + ": too large for this heap; raise it with RFX_JAVA_OPTS=-Xmx8g");
    } catch (UsageError | ModelNames.BadModel ofEveryFile) {
      throw ofEveryFile;
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError bug) {
      err().println(file + ": internal error, please report it with this file: " + bug);
    }
    return Status.BAD_INPUT;
  }

  /** Reports the mistakes of a cat model on which no verdict rests. */
  void warnAbout(@Nullable Object model) {
    if (model instanceof CatModel cat) {
      if (cat.checksNothing()) {
        err().println(cat.id() + ": notice: the model has no check, so it allows everything.");
      }
      cat.notices().forEach(text -> err().println(cat.id() + ": notice: " + text));
      for (CatError mistake : cat.warnings()) {
        String problem = "in a definition that no check uses, " + mistake.problem();
        err().println(mistake.place() + ": notice: " + problem);
      }
    }
  }

  /** The long names of the options on the command line. */
  List<String> givenOptions() {
    return spec.commandLine().getParseResult().matchedOptions().stream()
        .map(option -> option.longestName())
        .toList();
  }

  /** Tells of each of some options that was given in vain. */
  void noticeUnused(String reason, String... options) {
    for (String option : options) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        notice(option + " changes nothing, since " + reason + ".");
      }
    }
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  String currentFile() {
    return current;
  }

  /** Says something about the current file. */
  void notice(String text) {
    err().println(current + ": notice: " + text);
  }

  /** A mistake in the current file as a whole. */
  InputException refusal(String problem) {
    return new InputException(current, problem);
  }

  void print(String indent, List<Line> lines) {
    lines.forEach(
        line -> out().println(indent + "  ".repeat(line.depth()) + line.sentence().text()));
  }

  void printAxioms(String indent, List<Axiom> axioms) {
    axioms.forEach(axiom -> out().println(indent + axiom.formula() + ": " + axiom.meaning()));
  }

  /** Keeps a slip of the hand from replacing an input. */
  void requireOther(@Nullable Path output, Path input) {
    try {
      if (output != null
          && Files.exists(output)
          && Files.exists(input)
          && Files.isSameFile(output, input)) {
        throw new UsageError("the output would replace the input " + input + "; name another file");
      }
    } catch (IOException e) {
      throw new UsageError("cannot look at " + output + ": " + SafeFiles.reason(e));
    }
  }

  /** The graph that {@code --graph} names, with its notices reported. */
  LoadedGraph pick(List<LoadedGraph> graphs, int number) throws InputException {

    LoadedGraph graph = graphs.get(indexOf(number, graphs.size()));
    graph.notices().forEach(this::notice);
    return graph;
  }

  /** The index for {@code --graph}, whose numbers start at 1. Without it, the first is taken. */
  int indexOf(int number, int count) throws InputException {
    if (number < 0 || number > count) {
      throw refusal("there is no graph " + number + "; --graph takes 1 to " + count);
    }
    if (number == 0 && count > 1) {
      notice("taking the first of " + count + " graphs; --graph N picks another.");
    }
    return Math.max(0, number - 1);
  }
}
