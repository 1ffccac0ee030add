package rfx.check;

/** Hears what a checker does. */
public interface StepListener {
  /** Wants nothing, so that a batch run creates no steps. */
  StepListener NONE =
      new StepListener() {
        @Override
        public boolean listening() {
          return false;
        }

        @Override
        public void heard(Step step) {}
      };

  /** Checkers ask this before they build a step. */
  default boolean listening() {
    return true;
  }

  void heard(Step step);
}
