package rfx.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;
import rfx.check.Checkers;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.cli.json.Json;
import rfx.cli.json.VerdictJson;
import rfx.explain.cat.CatVerdict;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Notices;
import rfx.explain.verdict.Reasons;
import rfx.explain.verdict.Reordering;
import rfx.explain.verdict.Verdicts;
import rfx.format.GraphFiles;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Usual;

@Command(
    description =
        "Give each graph's verdicts, with evidence. Without --model: sc, sra, ra, wra, rc20, relaxed and rc11, or a machine's own.",
    footer = {
      "%nExamples:",
      "  rfx check samples/mp.rfx",
      "  rfx check --model all samples/lb.rfx",
      "  rfx check --model rc11 --json executions.dot"
    })
final class CheckCommand extends FileCommand {
  private static final int MOST_CASES = 16;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Graph files; - is standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-m", "--model"},
      paramLabel = "M",
      description = "A model, a .cat file, or all. Repeat it for more.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--json", description = "One JSON object a line.")
  private boolean json;

  @Option(names = "--graph", paramLabel = "N", description = "Only the Nth graph of each file.")
  private int only;

  @Mixin private final BudgetOption budget = new BudgetOption();

  private List<MemoryModel> named = List.of();

  @Override
  List<Path> files() {
    try {
      named = ModelNames.several(names);
    } catch (TypeConversionException e) {
      throw new UsageError("Invalid value for option '--model': " + e.getMessage());
    }
    named.forEach(this::warnAbout);
    return files;
  }

  @Override
  Status process(Source source) throws InputException, IOException {
    List<LoadedGraph> graphs = GraphFiles.read(source);
    if (only != 0) {
      pick(graphs, only);
    }
    Set<String> notices = new LinkedHashSet<>();
    Status status = Status.DONE;
    for (int number = 1; number <= graphs.size(); number++) {
      if (only == 0) {
        notices.addAll(graphs.get(number - 1).notices());
      }
      try {
        if (only == 0 || only == number) {
          status = status.and(check(graphs.get(number - 1), number, graphs.size() > 1, notices));
        }
      } catch (InputException e) {
        err().println(e.report());
        status = Status.BAD_INPUT;
      }
    }
    notices.forEach(this::notice);
    return status;
  }

  private Status check(LoadedGraph graph, int number, boolean numbered, Set<String> notices)
      throws InputException, IOException {
    Execution execution = graph.finished();
    String file = graph.source().name();
    if (execution.size() == 0) {
      notices.add("the graph has no events, so every model allows it.");
    }
    if (!json) {
      String title = graph.drawing().title();
      String which = file + (numbered ? ", graph " + number : "");
      out().println(title.isEmpty() ? which : which + ": " + title);
    }
    Status status = Status.DONE;
    Refutation previous = null;

    for (MemoryModel model : modelsFor(execution.machine())) {
      Verdict verdict = Checkers.check(execution, model, budget.options());
      notices.addAll(Notices.of(execution, model));
      status = status.and(Status.of(verdict));
      if (json) {
        Json line = Json.of("file", file).put("graph", number).put("model", model.id());
        new VerdictJson(execution).add(verdict, line).writeLine(out());
      } else {
        previous = print(execution, model, verdict, previous);
      }
      out().flush();
    }
    return status;
  }

  private List<? extends MemoryModel> modelsFor(Machine machine) {
    if (named.isEmpty()) {
      return machine == Machine.C11
          ? Model.FIRST_SEVEN
          : Usual.forMachine(machine).stream().toList();
    }
    boolean all = named.containsAll(List.of(Model.values()));
    return named.stream().filter(model -> !all || model.judges(machine)).toList();
  }

  /** Prints a verdict, briefly if its cycle is the one just printed, and gives that cycle. */
  private @Nullable Refutation print(
      Execution execution, MemoryModel model, Verdict verdict, @Nullable Refutation previous) {
    Wording words = new Wording(execution);
    Verdicts verdicts = new Verdicts(words, model);
    String head = String.format("  %-8s %s", model.id(), verdict.id());
    String indent = " ".repeat(13);
    if (verdict instanceof Verdict.Undecided undecided) {
      out().println(head + ": " + undecided.reason());
      return null;
    }
    if (verdict instanceof Verdict.Consistent consistent) {
      out().println(head + (consistent.races().isEmpty() ? "" : ", with a data race"));
      Reordering.of(execution, model, verdict)
          .ifPresent(how -> out().println(indent + how.clause(words).text()));
      print(indent, verdicts.evidence(verdict));
      return null;
    }
    Optional<CatVerdict> ofCat = CatVerdict.of(words, model, verdict);
    if (ofCat.isPresent()) {
      out().println(head + ": " + ofCat.get().clause().text());
      print(indent, ofCat.get().evidence());
      return null;
    }
    Refutation reason = ((Verdict.Inconsistent) verdict).reason();
    if (reason instanceof Refutation.Cycle cycle) {
      boolean repeated = cycle.equals(previous);
      out().println(head + ": " + (repeated ? "the same cycle" : verdicts.breach(cycle).text()));
      if (repeated) {
        return reason;
      }
      print(indent, verdicts.evidence(verdict));
    } else {
      out().println(head);
      out().println(indent + verdicts.headline(verdict).text());
      for (Refutation.Case each : reason.cases().stream().limit(MOST_CASES).toList()) {
        if (each.end() instanceof Refutation.Cycle cycle) {
          out().println(indent + verdicts.caseText(each).text());
          print(indent + "  ", new Reasons(words).lines(cycle.edges()));
        }
      }
      if (reason.cases().size() > MOST_CASES) {
        out().println(indent + "… and more cases, which --json lists.");
      }
    }
    printAxioms(indent, Verdicts.axiomsOf(verdict));
    return reason;
  }
}
