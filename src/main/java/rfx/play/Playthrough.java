package rfx.play;

import static java.util.stream.Collectors.joining;
import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.explain.text.Wording;

/**
 * The moves that a student has made.
 *
 * @param chosen the thread whose moves the picture offers, since it has several; or NONE
 */
public record Playthrough(State start, List<Move> moves, int chosen) {
  private static final String MISSED =
      " Yet the model allows it: a read would have to take a write that has not been made yet,"
          + " which is called load buffering.";

  public Playthrough(State start, List<Move> moves) {
    this(start, moves, NONE);
  }

  public static Playthrough from(State start) {
    return new Playthrough(start, List.of());
  }

  public Simulator simulator() {
    return start.simulator();
  }

  public State state() {
    return stateAfter(moves.size());
  }

  public State stateAfter(int count) {
    return count == 0 ? start : moves.get(count - 1).after();
  }

  public Playthrough plus(Move move) {
    return new Playthrough(start, Stream.concat(moves.stream(), Stream.of(move)).toList());
  }

  /** After the move with a name, in any letter case; empty if there is no such move now. */
  public Optional<Playthrough> plus(String name) {
    List<Move> legal = state().moves();
    return Stream.concat(
            legal.stream().filter(move -> move.name().equals(name)),
            legal.stream().filter(move -> move.name().equalsIgnoreCase(name)))
        .findFirst()
        .map(this::plus);
  }

  /** After the moves with some names, up to the first that the machine cannot make. */
  public Playthrough following(List<String> names) {
    Playthrough run = this;
    for (String name : names) {
      Optional<Playthrough> longer = run.plus(name);
      if (longer.isEmpty()) {
        break;
      }
      run = longer.get();
    }
    return run;
  }

  public Playthrough undone() {
    return new Playthrough(start, moves.subList(0, Math.max(0, moves.size() - 1)));
  }

  /** Gives a thread its turn if that leaves no choice, and else offers its moves. */
  Playthrough touching(int thread) {
    List<Move> turns = state().moves().stream().filter(move -> move.isTurnOf(thread)).toList();
    if (turns.size() == 1) {
      return plus(turns.get(0));
    }
    return new Playthrough(start, moves, turns.isEmpty() || chosen == thread ? NONE : thread);
  }

  /** After a click on the machine's picture. */
  public Playthrough after(Diagram.Spot spot) {
    return spot.move().map(this::plus).orElseGet(() -> touching(spot.thread()));
  }

  /** The moves as an answer. */
  public String line() {
    return moves.stream().map(Move::name).collect(joining(" "));
  }

  /** How the run has ended; empty while a move is left. */
  public Optional<String> ending() {
    return state().moves().isEmpty() ? Optional.of(Narrator.ending(state())) : Optional.empty();
  }

  /** The next move towards the goal, or how far to go back for one. It searches, so may be slow. */
  public String hint() {
    String goal = simulator().outcome().isPresent() ? "the outcome" : "a failure";
    Search.Result atAll = Search.toGoal(start);
    if (atAll.moves().isEmpty() && atAll.complete()) {
      return simulator().outcome().isEmpty()
          ? "No run of this machine fails an assertion or misuses memory."
          : "No run of this machine reaches the outcome."
              + (simulator().missesGoal() ? MISSED : "");
    }
    for (int kept = moves.size(); kept >= 0; kept--) {
      Search.Result result = kept == 0 ? atAll : Search.toGoal(stateAfter(kept));
      List<Move> way = result.moves().orElse(null);
      if (way != null && way.isEmpty()) {
        return "You have reached " + goal + ".";
      }
      if (way != null) {
        Move first = way.get(0);
        String advice =
            "let " + first.before().threadName(first.thread()) + " do this: " + first.label() + ".";
        return kept == moves.size()
            ? "Next, " + advice
            : "Undo " + Wording.count(moves.size() - kept, "move") + ", and then " + advice;
      }
      if (!result.complete() && atAll.moves().isEmpty()) {
        break;
      }
    }
    return "rfx has found no way to " + goal + ", but there are too many runs to try them all.";
  }
}
