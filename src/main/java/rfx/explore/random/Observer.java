package rfx.explore.random;

import static rfx.graph.Execution.NONE;

/** What one thread knows of the others. */
final class Observer {
  /** Its place in the clocks. */
  final int thread;

  int[] clock;

  /** The number of its latest event, and how many actions it had done before that. */
  int event = NONE;

  int position;

  /** What its next acquire fence will learn, and what its last release fence knew. */
  int[] pending = Clocks.ZERO;

  int[] fenced = Clocks.ZERO;

  /** Only under a processor's model. */
  final Timing timing;

  Observer(int thread, Discipline discipline) {
    timing = new Timing(discipline.kept());
    this.thread = thread;
    clock = Clocks.withRoom(Clocks.ZERO, thread);
  }

  void begin(int number, int actions) {
    event = number;
    position = actions;
    Clocks.tick(clock, thread, number);
  }

  /** Makes all that another has done happen before its next event. */
  void follow(Observer other) {
    clock = Clocks.join(clock, other.clock);
    timing.follow(other.timing);
  }
}
