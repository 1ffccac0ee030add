package rfx.explore.random;

import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.check.core.Budget;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Run;
import rfx.explore.trace.Restart;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.run.Code;
import rfx.program.run.Rules;
import rfx.program.run.Taint;

/**
 * Turns a seed into a run of one program. What a run does depends on nothing else, so any Java
 * thread may ask for any seed.
 */
final class Tester {
  /** A run that has not ended by then is cut. */
  static final int MOST_EVENTS = 100_000_000;

  private static final int EVENTS_TO_REHEARSE = 40_000;
  private static final int MOST_REHEARSALS = 24;
  private static final int MOST_RUNS_TO_SHRINK = 200;
  private static final int EVENTS_TO_SHRINK = 200_000;

  /** Runs up to this long are shown whole, and can be left to the model's checker. */
  private static final int SHORT = Taint.EXACT_IN_A_LONG_RUN;

  private final MemoryModel model;
  private final Code code;
  private final Discipline strict;
  private final Discipline loose;
  private final Rules rules;

  /** The most events in a rehearsal. */
  final int typicalLength;

  /** It rehearses a few runs, to learn which objects are shared and how long a run is. */
  Tester(Program program, MemoryModel model) {
    this.model = model;
    Question question = program.question();
    Stream<Observable> named = question.filter().and(question.condition()).observables();
    code = new Code(program, Stream.concat(question.shown().stream(), named).distinct().toList());
    strict = Discipline.of(model);
    loose = strict.loosened(model);
    Rules learnt = Rules.bounded(Limits.DEFAULT_UNROLL).withDependencies(strict.timed());
    int longest = 0;
    for (int seed = 0, total = 0; seed < MOST_REHEARSALS && total < EVENTS_TO_REHEARSE; seed++) {
      RandomRun run =
          settle(~seed, learnt, strict, () -> null, events -> events < EVENTS_TO_REHEARSE);
      learnt = run.rules;
      longest = Math.max(longest, run.events());
      total += run.events();
    }
    rules = learnt;
    typicalLength = longest;
  }

  /**
   * Half the runs of a small program first try the loose rules, which reach the executions that the
   * strict ones miss.
   */
  RandomRun run(long seed, IntPredicate goOn) {
    boolean loosely =
        !loose.equals(strict) && typicalLength <= SHORT / 2 && new Chance(~seed).below(2) == 0;
    RandomRun tried = loosely ? tryLoosely(seed) : null;
    return tried != null ? tried : runStrictly(seed, goOn);
  }

  RandomRun runStrictly(long seed, IntPredicate goOn) {
    return settle(
        seed, rules, strict, () -> null, events -> events < MOST_EVENTS && goOn.test(events));
  }

  /** Null unless the model allows the run. */
  private @Nullable RandomRun tryLoosely(long seed) {
    RandomRun run;
    try {
      run = settle(seed, rules, loose, () -> new Recording(event -> true, false), at -> at < SHORT);
    } catch (ProgramError perhapsForbidden) {
      return null;
    }
    if (run.end() == RandomRun.End.CUT || run.events() > SHORT) {
      return null;
    }
    Execution graph = new RecordedGraph(run).transcript.execution;
    Verdict verdict = Checkers.check(graph, model, Run.OPTIONS.withoutCaseSplits());
    return verdict instanceof Verdict.Consistent ? run : null;
  }

  /** Runs a seed, again and again until it has learnt all the rules that it needs. */
  private RandomRun settle(
      long seed,
      Rules first,
      Discipline discipline,
      Supplier<@Nullable Recording> recordings,
      IntPredicate goOn) {
    for (Rules known = first; ; ) {
      RandomRun run = new RandomRun(code, known, discipline, seed, recordings.get());
      try {
        run.run(goOn);
        return run;
      } catch (Restart restart) {
        known = restart.change.apply(known);
      }
    }
  }

  /** A run that has ended, in detail. Of a long failing one, only what is near the failure. */
  RecordedGraph replay(RandomRun run) {
    Mishap mishap = run.mishap();
    IntPredicate wanted = event -> true;
    if (mishap != null && run.events() > SHORT) {
      Recording outline = again(run, new Recording(event -> false, false)).recording();
      wanted = Neighbourhood.of(outline, mishap, run.lastWrites())::get;
    }
    return new RecordedGraph(again(run, new Recording(wanted, true)));
  }

  private RandomRun again(RandomRun run, Recording recording) {
    IntPredicate goOn =
        events -> {
          Budget.stopIfCancelled();
          return true;
        };
    return settle(run.seed, run.rules.inDetail(), run.discipline, () -> recording, goOn);
  }

  /** The finding of a run; or if there is a shorter one nearby that fails likewise, of that. */
  Finding findingOf(RandomRun failed) {
    Finding best = replay(failed).finding();
    int length = failed.events();
    Plan others = new Plan(failed.seed, MOST_RUNS_TO_SHRINK, 0, 1);
    for (long run = 1, left = EVENTS_TO_SHRINK; run < others.runs() && left > 0; run++) {
      Budget.stopIfCancelled();
      long most = Math.min(length, left);
      RandomRun other = runUnlessRefused(others.seedOf(run), events -> events < most);
      left -= other == null ? most : other.events();
      if (other != null && other.end() == RandomRun.End.FAILED && other.events() < length) {
        Finding found = replay(other).finding();
        if (found.isLike(best)) {
          best = found;
          length = other.events();
        }
      }
    }
    return best;
  }

  private @Nullable RandomRun runUnlessRefused(long seed, IntPredicate goOn) {
    try {
      return run(seed, goOn);
    } catch (ProgramError refused) {
      return null;
    }
  }
}
