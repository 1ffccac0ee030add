package rfx.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import rfx.explain.program.Phrases;
import rfx.explore.Outcomes;
import rfx.explore.Verification;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.reason.Searches;

/**
 * The ways in which a program can end, where it does not ask about one: its final states, or else
 * what it prints.
 *
 * @param complete false if there are more than these
 */
public record Possibilities(boolean ofOutputs, List<Possibility> all, boolean complete) {

  /**
   * One way.
   *
   * @param question whether the program can end so
   * @param weak whether no interleaving gives it
   */
  public record Possibility(String text, Question question, boolean weak) {}

  static Possibilities ofStates(Searches searches, Supplier<Outcomes> outcomes) {
    Program program = searches.program();
    if (program.question().shown().isEmpty()) {
      return new Possibilities(false, List.of(), true);
    }
    Outcomes allowed = outcomes.get();
    Outcomes interleaved = searches.under(Usual.INTERLEAVING).outcomes();
    List<Possibility> all = new ArrayList<>();
    for (List<Long> state : allowed.states()) {
      Question.Outcome outcome = Question.Outcome.of(program, state);
      boolean weak = interleaved.coverage().isComplete() && !interleaved.states().contains(state);
      all.add(new Possibility(new Phrases(program).outcome(outcome.proposition()), outcome, weak));
    }
    return new Possibilities(false, all, allowed.coverage().isComplete());
  }

  /** The outputs that a verification has met, with none marked. None if it prints nothing. */
  public static Possibilities ofOutputs(Verification verification) {
    return ofOutputs(verification, verification);
  }

  /** The same, after a second exploration for what interleavings print. */
  static Possibilities ofOutputs(Searches searches) {
    Verification own = searches.verification();
    return ofOutputs(
        own, own.outputs().size() < 2 ? own : searches.under(Usual.INTERLEAVING).verification());
  }

  private static Possibilities ofOutputs(Verification verification, Verification interleaved) {
    if (verification.outputs().stream().allMatch(String::isEmpty)) {
      return new Possibilities(true, List.of(), true);
    }
    List<Possibility> all = new ArrayList<>();
    for (String output : verification.outputs()) {
      boolean weak = hasEveryOutput(interleaved) && !interleaved.outputs().contains(output);
      all.add(new Possibility(quoted(output), new Question.Output(output), weak));
    }
    return new Possibilities(true, all, hasEveryOutput(verification));
  }

  static boolean hasEveryOutput(Verification verification) {
    return verification.verdict() == Verification.Verdict.SAFE && verification.allOutputs();
  }

  /** On one line, and with no control character left to act on a terminal. */
  static String quoted(String output) {
    String escaped = output.replace("\\", "\\\\").replace("\n", "\\n").replace("\t", "\\t");
    return output.isEmpty() ? "(nothing)" : '"' + escaped.replaceAll("\\p{Cc}", "?") + '"';
  }

  /** A heading and a line for each, up to a number. Those that need weak memory are never cut. */
  public List<String> text(int most) {
    if (all.isEmpty()) {
      return List.of();
    }
    List<Possibility> shown =
        all.size() <= most
            ? all
            : all.stream().sorted(Comparator.comparing(each -> !each.weak())).limit(most).toList();
    List<String> lines =
        new ArrayList<>(
            List.of("", ofOutputs ? "It can print:" : "It can end with (--outcome explains one):"));
    for (Possibility each : shown) {
      lines.add("  " + each.text() + (each.weak() ? "   <- no interleaving gives this" : ""));
    }
    if (!complete) {
      lines.add("  … and perhaps more");
    } else if (shown.size() < all.size()) {
      lines.add(String.format("  … and %,d more", all.size() - shown.size()));
    }
    return lines;
  }

  /** The first that no interleaving gives. */
  public Optional<Question> firstWeak() {
    return all.stream().filter(Possibility::weak).map(Possibility::question).findFirst();
  }
}
