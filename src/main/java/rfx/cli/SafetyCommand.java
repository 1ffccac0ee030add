package rfx.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rfx.answer.Answer;
import rfx.cli.json.ExplanationJson;
import rfx.cli.json.Json;
import rfx.explain.program.Advice;
import rfx.explain.program.FindingWords;
import rfx.explain.program.OutlineText;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.ProgramError;

/** A command that looks for the ways in which programs can fail. */
abstract class SafetyCommand extends FileCommand {
  static final int MOST_OUTPUTS = 12;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Programs; - is standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-m", "--model"},
      paramLabel = "M",
      description = "By default cpp20, or a kernel or assembly test's own.")
  private @Nullable MemoryModel named;

  @Option(names = "--json", description = "One JSON object a line.")
  boolean json;

  @Option(
      names = "--fix",
      description =
          "Look for orders and fences that mend a failure; where verify finds none, for orders that are not needed. No file is changed.")
  boolean fix;

  @Mixin final ProgramOptions options = new ProgramOptions(this);
  @Mixin final SarifOption sarif = new SarifOption(this);

  /** Prints the answer. */
  abstract Status answer(Program program, MemoryModel model, Limits limits, Watch watch)
      throws IOException;

  @Override
  final List<Path> files() {
    return files;
  }

  @Override
  Status process(Source source) throws InputException, IOException {
    Limits limits = options.limits();
    Program program = options.read(source, named);
    MemoryModel model =
        named == null && program.style().machine() == Machine.C11
            ? Usual.FOR_PROGRAMS
            : options.modelFor(program, named);
    sarif.requireApartFrom(program);
    try {
      return options.watch(watch -> answer(program, model, limits, watch));
    } catch (ProgramError refusal) {
      err().println(ProgramFiles.locate(currentFile(), refusal).report());
      listOthers(program, refusal);
      return Status.BAD_INPUT;
    }
  }

  /** Saves whoever brings in a project from meeting its obstacles one run at a time. */
  private void listOthers(Program program, ProgramError first) {
    List<ProgramError> others =
        program.refusals().stream().filter(each -> !each.span().equals(first.span())).toList();
    if (!others.isEmpty()) {
      notice("these would be refused too, if an execution reached them:");
      for (ProgramError each : others) {
        err()
            .printf(
                "  %s:%d: %s%n", each.span().file().name(), each.span().line(), each.getMessage());
      }
    }
  }

  @Override
  void finish() throws InputException {
    sarif.write();
  }

  List<Advice> advice(Answer answer, Watch watch) {
    Optional<List<Advice>> found = watch.inTime(answer::advice);
    if (found.isEmpty()) {
      notice("the time ran out while rfx was trying other orders.");
    }
    return found.orElse(List.of());
  }

  void print(Answer failure, Finding finding) {
    List<String> text = new ArrayList<>(OutlineText.steps(failure.explanation().steps()));
    if (text.isEmpty()) {
      text.addAll(List.of("", failure.explanation().summary()));
    }
    List<String> lines = new ArrayList<>(OutlineText.source(failure.program(), finding.spans()));
    lines.addAll(OutlineText.stacks(finding));
    if (text.size() > 2 && !text.get(2).isEmpty()) {
      lines.add("");
    }
    text.addAll(2, lines); // The source goes between the sentence and the events.
    text.forEach(out()::println);
  }

  /** The start of a line of JSON, to which a command adds its own fields. */
  Json startJson(MemoryModel model, String verdict) {
    return Json.of("file", currentFile()).put("model", model.id()).put("verdict", verdict);
  }

  void finishJson(
      Json line, Program program, MemoryModel model, List<Finding> findings, List<Advice> advice)
      throws IOException {
    List<Json> found = new ArrayList<>();
    for (Finding finding : findings) {
      found.add(ExplanationJson.of(finding, FindingWords.of(model, finding)));
    }
    line.put("reader", program.reading().byClang() ? "clang" : "builtin")
        .put("findings", found)
        .put("fixes", ExplanationJson.fixes(advice))
        .writeLine(out());
  }
}
