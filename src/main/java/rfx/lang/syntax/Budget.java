package rfx.lang.syntax;

import java.util.concurrent.CancellationException;
import rfx.program.Function;
import rfx.program.ProgramError;
import rfx.program.Span;

/** Stops a front end whose program grows too long, or is no longer wanted. */
public final class Budget {
  private static final int MOST_INSTRUCTIONS = 2_000_000;

  private long instructions;

  public Function spend(Function function, Span blamed) {
    instructions += function.code().size();
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (instructions > MOST_INSTRUCTIONS) {
      throw new ProgramError(
          blamed,
          "rfx takes a program of %,d instructions, and this one has more; cut it down"
              .formatted(MOST_INSTRUCTIONS));
    }
    return function;
  }
}
