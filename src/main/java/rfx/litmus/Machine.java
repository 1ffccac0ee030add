package rfx.litmus;

import java.util.Arrays;
import java.util.List;

/** Runs a thread from its start on given answers, up to the first action that has none yet. */
final class Machine {
  /** The most events of one thread in one execution. */
  static final int MOST_EVENTS = 1000;

  private static final int MOST_ITERATIONS = 1_000_000;

  /** Compiled code. An expression gives its value, and a statement one of the signals below. */
  interface Code {
    long run(Machine machine);
  }

  static final long NEXT = 0;
  static final long BREAK = 1;
  static final long CONTINUE = 2;
  static final long RETURN = 3;

  /** What an action read, and whether it wrote. */
  record Answer(long value, boolean wrote) {}

  private static final class Pause extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Action action;

    Pause(Action action) {
      super(null, null, false, false);
      this.action = action;
    }
  }

  final long[] registers;
  private final Memory memory;
  private final List<Answer> answers;
  private final int unroll;
  private int answered;
  private int iterations;

  private Machine(ThreadCode thread, Memory memory, List<Answer> answers, int unroll) {
    registers = thread.initialRegisters();
    this.memory = memory;
    this.answers = answers;
    this.unroll = unroll;
  }

  static Action run(ThreadCode thread, Memory memory, List<Answer> answers, int unroll) {
    Machine machine = new Machine(thread, memory, answers, unroll);
    try {
      thread.body().run(machine);
      return new Action.End(Arrays.stream(machine.registers).boxed().toList());
    } catch (Pause pause) {
      return pause.action;
    } catch (LitmusError error) {
      return new Action.Fault(error);
    }
  }

  int cell(long address, Site site) {
    return memory.cellAt(address, site.offset());
  }

  Answer perform(Action.Access access) {
    if (answered == MOST_EVENTS) {
      throw new LitmusError(
          access.site().offset(), "a thread may have " + MOST_EVENTS + " events in one execution");
    }
    if (answered == answers.size()) {
      throw new Pause(access);
    }
    return answers.get(answered++);
  }

  long load(Site site, long address) {
    return perform(new Action.Read(site, cell(address, site))).value();
  }

  long store(Site site, long address, long value) {
    perform(new Action.Emit(site, cell(address, site), value));
    return value;
  }

  /** Enters a loop's body for the time with this number, from 1. */
  void enterLoop(int round, boolean counted) {
    if (++iterations > MOST_ITERATIONS || (!counted && round > unroll)) {
      throw new Pause(new Action.Bound());
    }
  }
}
