package rfx.cli;

import static rfx.cli.UsageError.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import rfx.answer.Answer;
import rfx.answer.Histogram;
import rfx.answer.TestReport;
import rfx.cli.json.Json;
import rfx.explain.program.Advice;
import rfx.explain.program.Extent;
import rfx.explain.program.OutlineText;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.random.Plan;
import rfx.explore.random.Testing;
import rfx.model.MemoryModel;
import rfx.program.Program;

@Command(
    description = "Run random executions of a program that is too large to verify.",
    footer = {
      "%nIt runs for 10 seconds, unless --runs or --seconds says otherwise. Loops have no bound.",
      "%nExamples:",
      "  rfx test stress.c --fix",
      "  rfx test stress.c --seed 4711 --runs 1    replay a run that failed",
      "  rfx test samples/litmus/sb.litmus --model tso"
    })
final class TestCommand extends SafetyCommand {
  private static final int MOST_BARS = 20;

  @Option(names = "--runs", paramLabel = "N", description = "Stop after this many runs.")
  private @Nullable Long runs;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "That of the first run; by default a new one each time.")
  private @Nullable Long seed;

  private Plan plan(Limits limits) {
    require(runs == null || runs >= 1, "--runs must be at least 1");
    Plan plan = Plan.usual(limits.cores());
    double seconds = options.seconds();
    plan = runs != null || Double.isFinite(seconds) ? plan.withSeconds(seconds) : plan;
    plan = runs != null ? plan.withRuns(runs) : plan;
    return seed != null ? plan.withSeed(seed) : plan;
  }

  @Override
  Status answer(Program program, MemoryModel model, Limits limits, Watch watch) throws IOException {
    noticeUnused("random runs have no loop bound", "--unroll", "--exact");
    noticeUnused("--runs sets the number of random runs", "--max-executions");
    TestReport report =
        TestReport.of(program, model, plan(limits), soFar -> watch.show(() -> progressOf(soFar)));
    watch.clear();
    report.notices().forEach(this::notice);
    Optional<Answer> failure = report.failure();
    Status status = failure.isPresent() ? Status.INCONSISTENT : Status.DONE;
    List<Finding> findings =
        report.testing().failure().map(Testing.Failure::finding).stream().toList();
    if (!json) {
      print(report);
    }
    List<Advice> advice =
        fix && failure.isPresent() && (json || watch.answer(status))
            ? advice(failure.get(), watch)
            : List.of();
    if (json) {
      finishJson(countsOf(report), program, model, findings, advice);
    } else {
      OutlineText.advice(advice).forEach(out()::println);
    }
    sarif.add(program, model, findings, advice);
    if (failure.isEmpty()) {
      sarif.addGap(program, report.headline(), false);
    }
    return status;
  }

  private static String progressOf(TestReport soFar) {
    return "%,d runs and %,d events".formatted(soFar.testing().runs(), soFar.testing().events());
  }

  private void print(TestReport report) {
    Testing.Failure failed = report.testing().failure().orElse(null);
    if (failed == null) {
      String extent = Extent.runs(report.testing()) + " under " + report.model().label();
      out().println(currentFile() + " passed " + extent + ". " + report.summary());
      report.histogram().text(MOST_BARS).forEach(out()::println);
      return;
    }
    Answer answer = report.failure().orElseThrow();
    out().print(currentFile() + " can fail " + answer.scope() + ". " + report.summary());
    out().println(" To replay it, add --seed " + failed.seed() + " --runs 1.");
    if (!answer.explanation().summary().isEmpty()) {
      out().println(answer.explanation().summary());
    }
    print(answer, answer.witness().flatMap(witness -> witness.finding()).orElse(failed.finding()));
  }

  private Json countsOf(TestReport report) {
    Testing testing = report.testing();
    Json line =
        startJson(report.model(), report.failure().isPresent() ? "unsafe" : "passed")
            .put("runs", testing.runs())
            .put("events", testing.events());
    testing.failure().ifPresent(failure -> line.put("seed", failure.seed()));
    List<Json> bars = new ArrayList<>();
    for (Histogram.Bar bar : report.histogram().bars()) {
      bars.add(Json.of("text", bar.text()).put("count", bar.count()).put("weak", bar.weak()));
    }
    return line.put("executions", testing.complete())
        .put("bounded", testing.cut() > 0 || testing.runs() == 0)
        .put("outputs", testing.outputs().keySet().stream().sorted().toList())
        .putIfAny("statuses", testing.statuses())
        .put("histogram", bars);
  }
}
