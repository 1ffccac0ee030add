package rfx.explore;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.explore.trace.Behaviours;
import rfx.explore.trace.EveryExecution;
import rfx.explore.trace.Fork;
import rfx.explore.trace.Judge;
import rfx.explore.trace.Restart;
import rfx.explore.trace.Trace;

/** A depth-first search, with undo, through one share of the forks of {@link EveryExecution}. */
final class Explorer {
  /** Up to here a pass goes on whatever it discovers, so that simpler findings come first. */
  private static final int LEAVES_BEFORE_RESTART = 1_000;

  private static final int STEPS_BETWEEN_REPORTS = 256;

  private static final int LEAVES_BETWEEN_GIFTS = 64;

  private final Workers workers;
  private final Share share;
  private final Behaviours behaviours;
  private final int keptRuns;
  private final int floor;
  private final Trace trace;
  private final EveryExecution strategy;
  private final Tally tally = new Tally();
  private final Leaves leaves;
  private final SizeForecast forecast;
  private Choice[] choices = {};
  private int depth;

  /** How many choices the search has not come back to yet. */
  private int untouched = Integer.MAX_VALUE;

  private int leavesAlone;
  private int leavesSinceGift;
  private long leavesInAll;

  Explorer(Pass pass, Workers workers, Share share, Behaviours behaviours) {
    this.workers = workers;
    this.share = share;
    this.behaviours = behaviours;
    keptRuns = pass.of().goal().keptRuns();
    floor = share.path.length;
    trace = new Trace(behaviours, pass.of().model(), pass.width());
    Judge judge = new Judge(trace);
    strategy = new EveryExecution(trace, judge);
    leaves = new Leaves(pass, trace, judge, strategy, tally);
    leavesAlone = floor == 0 ? LEAVES_BEFORE_RESTART : 0;
    forecast = new SizeForecast(pass.executions());
  }

  /** Whatever is thrown on the way ends up in the tally. */
  Tally run() {
    try {
      search();
    } catch (RuntimeException | Error thrown) {
      tally.thrown = thrown;
      tally.done = true;
    }
    for (int level = depth - 1; level >= floor; level--) {
      for (Share given : choices[level].given) {
        given.cancelled = true;
      }
    }
    for (int level = 0; level < Math.min(floor, depth) && !tally.done; level++) {
      if (strategy.isContested(choices[level].fork, choices[level].taken)) {
        share.contested.set(level);
      }
    }
    leaves.finish();
    tally.proposals.addAll(strategy.discoveries().needed());
    tally.dependencies.addAll(strategy.heldByDependencies());
    tally.guesses.addAll(strategy.guessedLoads());
    return tally;
  }

  private void search() {
    strategy.start();
    boolean alive = true;
    for (int option : share.path) {
      descend();
      alive = take(choices[depth - 1], option);
    }
    int steps = 0;
    int leavesMet = 0;

    while (!tally.done) {
      if (alive && !descend()) {
        visitLeaf();
        leavesMet++;
        leavesInAll++;
      }
      boolean due = forecast.isOverdueAt(trace.graph.size());
      if (++steps == STEPS_BETWEEN_REPORTS || due) {
        workers.report(leavesMet + (long) trace.graph.size() / 16, leaves.takeCompleted());
        steps = 0;
        leavesMet = 0;
        if (due || (forecast.isDueAt(trace.graph.size()) && untouched < depth)) {
          forecast.refuseIfHopeless(untouchedChoices(), leavesInAll);
        }
      }
      if (leavesAlone == 0 && workers.isHungry() && leavesSinceGift >= LEAVES_BETWEEN_GIFTS) {
        give();
      }
      Choice choice = tally.done ? null : backtrack();
      if (choice == null) {
        break;
      }
      alive = take(choice, choice.hasOptionLeft() ? choice.taken + 1 : choice.fork.count());
    }
    workers.report(leavesMet, leaves.takeCompleted());
  }

  /**
   * No work is given away before the first leaves, so a restart comes at the same one on any number
   * of cores.
   */
  private void visitLeaf() {
    if (strategy.endsInAnExecution(isAfterOrderChoice())) {
      leaves.visit(isAfterOrderChoice());
    }
    leavesSinceGift++;
    boolean adopts =
        leavesAlone > 0 && (leavesAlone-- == LEAVES_BEFORE_RESTART || leavesAlone == 0);
    if (!tally.done
        && ((adopts && strategy.discoveries().adoptSuggestions())
            || (leavesAlone == 0 && strategy.discoveries().isUrgent()))) {
      throw Restart.withSameRules();
    }
  }

  /** Goes on to the next choice, with no option taken yet. False if no thread can move. */
  private boolean descend() {
    if (depth == choices.length) {
      choices = Arrays.copyOf(choices, 2 * depth + 16);
      Arrays.setAll(choices, level -> level < depth ? choices[level] : new Choice());
    }
    if (!strategy.next(choices[depth].fork)) {
      return false;
    }
    choices[depth].start(isAfterOrderChoice());
    depth++;
    return true;
  }

  private boolean isAfterOrderChoice() {
    return depth > 0 && choices[depth - 1].afterOrderChoice;
  }

  private boolean take(Choice choice, int option) {
    choice.taken = option;
    choice.waitIsSettled |= option == choice.fork.count();
    return strategy.take(choice.fork, option);
  }

  /** Returns to the deepest choice that has an option left. Null if none has. */
  private @Nullable Choice backtrack() {
    for (; depth > floor; depth--) {
      Choice choice = choices[depth - 1];
      noteContest(choice);
      // An option that is refused on the first way down is no coming back.
      if (depth <= untouched && choice.taken != NONE && leavesInAll > 0) {
        untouched = depth - 1;
        forecast.reached(choice.branches());
      }
      strategy.returnTo(choice.fork);
      boolean goesOn = !share.cancelled && !workers.isStopped();
      if (goesOn && choice.hasOptionLeft()) {
        return choice;
      }
      collect(choice);
      if (tally.done) {
        return null;
      }
      if (goesOn && choice.hasWaitLeft()) {
        return choice;
      }
    }
    return null;
  }

  /** Gives away the last option of the shallowest choice that has one to spare. */
  private void give() {
    leavesSinceGift = 0;
    Arrays.stream(choices, floor, depth).forEach(this::noteContest);
    for (int level = floor; level < depth - 2; level++) {
      if (choices[level].hasWaitLeft() || choices[level].hasOptionLeft()) {
        int[] path = new int[level + 1];
        Arrays.setAll(path, each -> choices[each].taken);
        workers.offer(choices[level].giveAway(path));
        return;
      }
    }
  }

  /** Adds up what others found below a choice, until that ends the search. */
  private void collect(Choice choice) {
    while (!choice.given.isEmpty() && !tally.done) {
      Share other = choice.given.pop();
      tally.add(workers.await(other, share, behaviours), keptRuns);
      for (int level : other.contested.stream().toArray()) {
        choices[level].waits = true;
      }
      share.contested.or(other.contested.get(0, floor));
    }
  }

  /** Only those that have a second option. */
  private List<Fork> untouchedChoices() {
    List<Fork> forks = new ArrayList<>();
    for (int level = floor; level < Math.min(untouched, depth); level++) {
      noteContest(choices[level]);
      if (choices[level].branches()) {
        forks.add(choices[level].fork);
      }
    }
    return forks;
  }

  private void noteContest(Choice choice) {
    choice.waits |= strategy.isContested(choice.fork, choice.taken);
  }
}
