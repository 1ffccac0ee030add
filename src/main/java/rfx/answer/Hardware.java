package rfx.answer;

import java.util.ArrayList;
import java.util.List;
import rfx.check.Definition;
import rfx.explain.verdict.Notices;
import rfx.model.MemoryModel;
import rfx.program.Instruction;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.reason.Searches;

/** What an answer under a processor's model takes for granted about the compiler. */
final class Hardware {
  /** A larger search is not repeated for the sake of a notice. */
  private static final long MOST_REPEATED = 20_000;

  private Hardware() {}

  static List<String> notices(Searches searches, Answer answer) {
    if (searches.model().family() != MemoryModel.Family.PROCESSOR || searches.isOfAMachine()) {
      return List.of();
    }
    List<String> notices = new ArrayList<>(List.of(Notices.COMPILER_MAY_DO_MORE));
    Definition.Fallback fallback = Definition.of(searches.model()).fallback().orElse(null);
    if (fallback != null && mayMatter(fallback, answer)) {
      Ruling otherwise = under(searches.under(fallback.model()), answer);
      if (otherwise != answer.ruling()) {
        notices.add(
            "This answer " + (otherwise.isDecided() ? "needs " : "may need ") + fallback.lacks());
      }
    }
    return notices;
  }

  private static boolean mayMatter(Definition.Fallback fallback, Answer answer) {
    Program program = answer.program();
    return answer.ruling().isDecided()
        && !answer.ruling().happens()
        && fallback.modes().stream().anyMatch(program::mentions)
        && program.has(
            each ->
                each instanceof Instruction.Update || each instanceof Instruction.CompareExchange);
  }

  private static Ruling under(Searches other, Answer answer) {
    try {
      return answer.coverage().tried() > MOST_REPEATED
          ? Ruling.UNDECIDED
          : new Answerer(other.aside(10 * MOST_REPEATED)).ask(answer.question()).ruling();
    } catch (ProgramError refusedUnderThatModel) {
      return Ruling.UNDECIDED;
    }
  }
}
