package rfx.explore.trace;

import rfx.program.Span;

/** The ways in which a trace can go on. {@link EveryExecution} fills it in, again and again. */
public final class Fork {
  /** What is chosen. */
  enum Kind {
    WRITES,
    NUMBERS,
    PASSES,
    LATE_WRITES,
    GUESSES
  }

  final Options options = new Options();
  Kind kind = Kind.NUMBERS;
  int thread;

  /** The trace's mark before it. */
  int mark;

  /** The id of the read that it is about. */
  int event;

  Span span = Span.LIBRARY;
  int count;
  boolean picksAnOrder;

  /** How many options there are, besides waiting. */
  public int count() {
    return count;
  }

  /** Whether waiting must be tried, whatever the options show. */
  public boolean mustWait() {
    return kind != Kind.NUMBERS && options.mustWait;
  }

  /** Whether it only picks the order of some unsequenced accesses. */
  public boolean picksAnOrder() {
    return picksAnOrder;
  }

  public Span span() {
    return span;
  }
}
