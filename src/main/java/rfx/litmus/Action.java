package rfx.litmus;

import java.util.List;
import java.util.function.LongUnaryOperator;
import rfx.graph.Mode;

/** What a thread does next. */
sealed interface Action {
  /** An action that makes an event. */
  sealed interface Access extends Action {
    Site site();

    /** The location; NONE for a fence. */
    int cell();
  }

  /** A write or a fence, which needs nothing from other threads. */
  record Emit(Site site, int cell, long value) implements Access {}

  record Read(Site site, int cell) implements Access {}

  record Update(Site site, int cell, LongUnaryOperator change) implements Access {}

  record Exchange(Site site, int cell, long expected, long desired, Mode onFailure, boolean weak)
      implements Access {}

  record End(List<Long> registers) implements Action {}

  /** A loop has used up its unrolling. */
  record Bound() implements Action {}

  /** The thread does something undefined, such as dividing by zero. */
  record Fault(LitmusError error) implements Action {}
}
