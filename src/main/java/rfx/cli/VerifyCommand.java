package rfx.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import rfx.answer.Answer;
import rfx.answer.Answerer;
import rfx.answer.Possibilities;
import rfx.answer.Question;
import rfx.answer.Ruling;
import rfx.cli.json.Json;
import rfx.explain.program.Advice;
import rfx.explain.program.Extent;
import rfx.explain.program.OutlineText;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Verification;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Span;

@Command(
    description = "Say whether a program can fail, and how.",
    footer = {
      "%nExamples:",
      "  rfx verify lock.c --fix",
      "  rfx verify queue.cpp -DTHREADS=3 --model armv8"
    })
final class VerifyCommand extends SafetyCommand {

  @Override
  Status answer(Program program, MemoryModel model, Limits limits, Watch watch) throws IOException {
    String warning = "this is a long search; rfx test tries random executions instead.";
    Answerer answerer = new Answerer(program, model, limits, watch.warning(() -> notice(warning)));
    Answer answer = answerer.ask(new Question.Safety());
    watch.clear();
    answer.hardwareNotices().forEach(this::notice);
    answer.gaps().forEach(this::notice);
    options.noticeLimit(answer);
    Ruling ruling = answer.ruling();
    Status status = Status.of(ruling);
    List<Advice> advice;
    if (json) {
      advice = fix && ruling.isWrong() ? advice(answer, watch) : List.of();
      writeJson(answer, answerer.verification(), advice);
    } else {
      print(answerer, answer);
      advice =
          fix && ruling.isDecided() && watch.answer(status) ? advice(answer, watch) : List.of();
      OutlineText.advice(advice).forEach(out()::println);
    }
    sarif.add(program, model, answerer.verification().findings(), advice);
    if (!ruling.isDecided() || answer.isBounded() || answer.isVacuous()) {
      sarif.addGap(program, answer.headline(), !ruling.isDecided());
    }
    return status;
  }

  private void print(Answerer answerer, Answer answer) {
    Verification result = answerer.verification();
    String verdict =
        switch (answer.ruling()) {
          case SAFE ->
              " is safe "
                  + answer.scope()
                  + ". "
                  + Extent.safe(answer.program(), result, answer.model());
          case FAILS -> " can fail " + answer.scope() + ".";
          default -> " is undecided " + answer.scope() + ". " + Extent.soFar(result);
        };
    out().println(currentFile() + verdict);
    for (Finding finding : result.findings()) {
      print(answerer.ask(new Question.Failure(finding.kind())), finding);
    }
    if (result.findings().isEmpty()) {
      Possibilities.ofOutputs(result).text(MOST_OUTPUTS).forEach(out()::println);
    }
  }

  private void writeJson(Answer answer, Verification result, List<Advice> advice)
      throws IOException {
    List<Integer> lines =
        result.coverage().dependencies().stream().map(Span::line).distinct().toList();
    Json line =
        startJson(answer.model(), answer.ruling().isWrong() ? "unsafe" : answer.ruling().id())
            .put("executions", result.executions())
            .put("bounded", result.coverage().isBounded())
            .put("outputs", result.outputs())
            .putIfAny("statuses", result.statuses())
            .putIfAny("dependencies", lines);
    finishJson(line, answer.program(), answer.model(), result.findings(), advice);
  }
}
