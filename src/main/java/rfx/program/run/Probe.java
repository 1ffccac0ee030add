package rfx.program.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.program.Instruction;

/**
 * Runs a copy of a thread past a read of some unheard-of value, to see what the value is used for.
 */
public final class Probe {
  private static final long WILD = 0x5A3C_96E1_7B2D_48F7L;

  /**
   * Any one value passes unchanged through some masks, as in {@code x.load() & ~LOCKED}. No sample
   * would show up a comparison, so none may be made.
   */
  private static final long[] SAMPLES = {WILD, ~WILD, 0};

  /** A thread's state on reaching the start of a loop. */
  private record Arrival(Loop loop, @Nullable Frame caller, long state) {
    boolean isLike(Arrival other) {
      return loop == other.loop && caller == other.caller && state == other.state;
    }
  }

  private Probe() {}

  /** What would follow if a compare-exchange failed, and the value that it saw were of no use. */
  public static Optional<Action> afterBlindFailure(ThreadState exchange) {
    return past(exchange, WILD, Taint.UNDEFINED).map(copy -> new Interpreter(copy).run());
  }

  /**
   * Whether a compare-exchange that fails starts its loop again just as if the load before it had
   * read what it saw.
   */
  public static boolean refreshes(ThreadState load, ThreadState exchange) {
    for (long bits : SAMPLES) {
      Optional<Arrival> again = arrivalOf(exchange, bits);
      if (again.isEmpty() || arrivalOf(load, bits).filter(again.get()::isLike).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static Optional<Arrival> arrivalOf(ThreadState state, long bits) {
    int read = state.events();
    return past(state, bits, Taint.ofRead(read))
        .flatMap(
            copy ->
                new Interpreter(copy)
                    .runToALoop(read)
                    .filter(loop -> !copy.control().dependsOn(read))
                    .map(loop -> new Arrival(loop, copy.frame.caller, loop.stateOf(copy, read))));
  }

  private static Optional<ThreadState> past(ThreadState state, long bits, Taint taint) {
    ThreadState copy = state.copy();
    Frame frame = copy.frame;
    if (frame.instruction() instanceof Instruction.CompareExchange exchange) {
      frame.set(exchange.seen(), exchange.type().wrap(bits), taint);
      frame.set(exchange.replaced(), 0, Taint.CLEAN);
    } else if (frame.instruction() instanceof Instruction.Load load) {
      frame.set(load.to(), load.type().wrap(bits), taint);
    } else {
      return Optional.empty();
    }
    copy.history.events++;
    copy.history.reads++;
    frame.next++;
    return Optional.of(copy);
  }
}
