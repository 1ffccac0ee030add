package rfx.cli;

import static rfx.cli.UsageError.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rfx.answer.Answer;
import rfx.answer.Answerer;
import rfx.answer.Possibilities;
import rfx.answer.Question;
import rfx.answer.Ruling;
import rfx.cli.json.ExplanationJson;
import rfx.cli.json.Json;
import rfx.explain.program.Advice;
import rfx.explain.program.Explanation;
import rfx.explain.program.OutlineText;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.program.SourceFile;
import rfx.program.Span;

@Command(
    description = {
      "Say why an outcome is forbidden, or give an execution that shows it and a fix.",
      "%nWith no outcome, the question is whether a test has a race, or a program can fail."
    },
    footer = {
      "%nExamples:",
      "  rfx why samples/litmus/mp.litmus",
      "  rfx why samples/litmus/sb.litmus --model sc --outcome 'a == 0 && b == 0'",
      "  rfx why lock.c --line 12",
      "  rfx why queue.rs --before 14,27"
    })
final class WhyCommand extends FileCommand {
  private static final int USUAL_OUTCOMES = 32;

  @Parameters(
      paramLabel = "FILE",
      description = "A litmus test, a program or a fragment; - is standard input.")
  private Path file = Path.of("");

  @Option(
      names = {"-m", "--model"},
      paramLabel = "M",
      description = "By default cpp20; for a litmus test rc11 if anything is seq_cst, else rc20.")
  private @Nullable MemoryModel named;

  @Option(
      names = "--outcome",
      paramLabel = "COND",
      description = "By default the file's own; for forall, its opposite.")
  private @Nullable String typed;

  @Option(
      names = "--all",
      description = "Also list every candidate of a forbidden outcome, and every outcome.")
  private boolean all;

  @Option(
      names = "--race",
      paramLabel = "LINE",
      split = ",",
      description = "Ask why the plain accesses on one line, or on two, do not race.")
  private List<Integer> raceLines = new ArrayList<>();

  @Option(
      names = "--line",
      paramLabel = "N",
      description =
          "Ask what the fence or order on a line does for the answer, or why it does not help.")
  private @Nullable Integer line;

  @Option(
      names = "--before",
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      description = "Ask whether line A happens before line B; with --outcome, where it ends so.")
  private List<Integer> beforeLines = new ArrayList<>();

  @Option(
      names = "--hang",
      description = "Ask whether it can hang, and if not, why each wait ends.")
  private boolean hang;

  @Option(names = "--json", description = "One JSON object, with the fixed files.")
  private boolean json;

  @Mixin private final ProgramOptions options = new ProgramOptions(this);

  @Override
  List<Path> files() {
    require(raceLines.size() <= 2, "--race takes one line or two, as in --race 12,19");
    require(
        beforeLines.isEmpty() || (beforeLines.size() == 2 && line == null),
        "--before takes two lines, as in --before 12,19, and no --line");
    boolean ofOutcome = typed != null || !beforeLines.isEmpty();
    int questions = (ofOutcome ? 1 : 0) + (raceLines.isEmpty() ? 0 : 1) + (hang ? 1 : 0);
    require(questions <= 1, "--race and --hang go with no other question");
    return List.of(file);
  }

  @Override
  Status process(Source source) throws InputException, IOException {
    Limits limits = options.limits();
    Program program = options.read(source, named);
    Optional<Question> asked = asked(program);
    Optional<Span> place = line == null ? Optional.empty() : Optional.of(lineOf(program, line));
    MemoryModel model = options.modelFor(program, named);
    return options.watch(
        watch -> answer(new Answerer(program, model, limits, watch), asked, place, watch));
  }

  private Status answer(
      Answerer answerer, Optional<Question> asked, Optional<Span> place, Watch watch)
      throws IOException {
    Question question = asked.orElseGet(answerer::usualQuestion);
    Answer answer =
        answerer.ask(place.isPresent() ? new Question.Effect(place.get(), question) : question);
    List<String> notices = answer.notices();
    watch.clear();
    notices.forEach(this::notice);
    options.noticeLimit(answer);
    if (json) {
      noticeUnused("JSON lists no candidates and no outcomes", "--all");
      writeJson(answerer, answer, watch);
    } else {
      print(answerer, answer, watch);
    }
    return answer.ruling().isDecided() ? Status.DONE : Status.UNDECIDED;
  }

  /** What the options ask, if anything. */
  private Optional<Question> asked(Program program) throws InputException {
    if (!raceLines.isEmpty()) {
      Span first = lineOf(program, raceLines.get(0));
      Span second = lineOf(program, raceLines.get(raceLines.size() - 1));
      return Optional.of(new Question.Accesses(first, second));
    }
    if (!beforeLines.isEmpty()) {
      Span first = lineOf(program, beforeLines.get(0));
      Span second = lineOf(program, beforeLines.get(1));
      Proposition ending = ProgramOptions.outcomeOf(program, typed).orElse(Proposition.always());
      return Optional.of(new Question.Before(first, second, ending));
    }
    return hang
        ? Optional.of(new Question.Failure(Finding.Kind.HANG))
        : ProgramOptions.outcomeOf(program, typed).map(Question.Outcome::new);
  }

  private static Span lineOf(Program program, int number) throws InputException {
    SourceFile source = program.source();
    if (number < 1 || number > source.lineCount()) {
      throw new InputException(source.name(), "there is no line " + number);
    }
    return source.spanOf(number);
  }

  private void print(Answerer answerer, Answer answer, Watch watch) {
    Program program = answer.program();
    Question question = answer.question();
    Explanation explanation = answer.explanation();
    String asked = question.text(program, "it");
    out()
        .println(
            program.name() + ": " + Character.toLowerCase(asked.charAt(0)) + asked.substring(1));
    out().println(opening(answer));
    // Where the outcomes are the answer, they come before the reasons for one of them.
    boolean listsFirst = question instanceof Question.Endings;
    if (listsFirst) {
      list(answerer.possibilities(answer), watch);
    }
    List<String> source =
        OutlineText.source(
            program, explanation.steps().stream().flatMap(step -> step.quoted().stream()).toList());
    if (!source.isEmpty()) {
      out().println();
      source.forEach(out()::println);
    }
    OutlineText.steps(explanation.steps()).forEach(out()::println);
    if (answer.ruling().isDecided() && watch.answer(Status.DONE)) {
      OutlineText.advice(answer.advice()).forEach(out()::println);
      out().flush();
      if (question instanceof Question.Outcome outcome) {
        if (all && !answer.ruling().happens()) {
          answerer.candidates(answer, outcome.proposition()).forEach(out()::println);
        }
        raceIn(answerer, watch).ifPresent(race -> printRace(race, answer.advice()));
      } else if (!listsFirst) {
        List<Possibilities> lists = answerer.possibilities(answer);
        list(lists, watch);
        // A program that is safe may still surprise.
        lists.stream()
            .filter(each -> answer.ruling() == Ruling.SAFE)
            .flatMap(each -> each.firstWeak().stream())
            .findFirst()
            .map(weak -> OutlineText.steps(answerer.ask(weak).explanation().steps()))
            .ifPresent(lines -> lines.forEach(out()::println));
      }
    }
  }

  /** The second line, whose first word scripts rely on. */
  private static String opening(Answer answer) {
    boolean ofSafety =
        answer.question().about() instanceof Question.Safety && answer.ruling().isDecided();
    String gloss = "";
    if (ofSafety && answer.ruling().isWrong()) {
      gloss = "The program can fail. ";
    } else if (ofSafety && !answer.isBounded() && !answer.isVacuous()) {
      gloss = "The program is safe. ";
    }
    Ruling ruling =
        answer.question() instanceof Question.Before
            ? answer.ruling()
            : answer.ruling().asOutcome();
    return (ruling.word() + " " + answer.scope() + ". " + gloss + answer.explanation().summary())
        .strip();
  }

  private void list(List<Possibilities> lists, Watch watch) {
    watch.clear();
    lists.forEach(
        each -> each.text(all ? Integer.MAX_VALUE : USUAL_OUTCOMES).forEach(out()::println));
  }

  /** An outcome can be settled although another execution reaches what rfx cannot run. */
  private Optional<Answer> raceIn(Answerer answerer, Watch watch) {
    try {
      Optional<Answer> race = answerer.races().filter(races -> races.ruling().isWrong());
      watch.clear();
      return race;
    } catch (ProgramError refused) {
      watch.clear();
      String place = refused.span().where();
      notice("the search for races stops on " + place + ": " + refused.getMessage() + ".");
      return Optional.empty();
    }
  }

  private void printRace(Answer race, List<Advice> given) {
    out().println();
    out().println("There is also a data race, so the behaviour is undefined.");
    out().println("  " + race.explanation().steps().get(0).frame().text().text());
    List<Advice.Offer> fixes = race.advice().get(0).offers();
    if (!given.isEmpty() && !fixes.isEmpty() && fixes.equals(given.get(0).offers())) {
      out().println("  The same changes remove it.");
    } else {
      OutlineText.advice(race.advice()).forEach(out()::println);
    }
  }

  private static String subjectOf(Answerer answerer, Answer answer) {
    Question question = answer.question().about();
    if (question instanceof Question.Endings) {
      return answerer.possibilities(answer).stream()
          .flatMap(list -> list.firstWeak().stream())
          .findFirst()
          .filter(Question.Outcome.class::isInstance)
          .map(weak -> weak.label(answer.program()))
          .orElse("true");
    }
    if (question instanceof Question.Safety) {
      return "a failure";
    }
    return question instanceof Question.Accesses
        ? "a data race"
        : (question instanceof Question.Failure ? "a " : "") + question.label(answer.program());
  }

  private void writeJson(Answerer answerer, Answer answer, Watch watch) throws IOException {
    Json line =
        Json.of("file", currentFile())
            .put("model", answer.model().id())
            .put("outcome", subjectOf(answerer, answer))
            .put("verdict", answer.ruling().asOutcome().id());
    if (answer.question() instanceof Question.Before) {
      line.put("before", answer.ruling().id());
    }
    if (answer.question() instanceof Question.Outcome
        && answer.ruling().asOutcome() == Ruling.FORBIDDEN) {
      line.put("race", raceIn(answerer, watch).isPresent());
    }
    line.put("bounded", answer.isBounded())
        .put("summary", answer.explanation().gist())
        .put("steps", answer.explanation().steps().stream().map(ExplanationJson::of).toList())
        .put(
            "fixes", answer.ruling().happens() ? ExplanationJson.fixes(answer.advice()) : List.of())
        .writeLine(out());
  }
}
