package rfx.program;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import rfx.graph.Mode;

/** What an instruction computes with. */
public sealed interface Operand {
  /** One of a call's own variables. It is undefined until it is set, and may be set many times. */
  record Register(int index) implements Operand {}

  /** A number, or the {@link Address} of a global or a function. */
  record Constant(long value) implements Operand {}

  /**
   * A memory order as a value, numbered as in C. It can be passed to functions and kept in local
   * variables, and the access that ends up using it still knows its knob.
   *
   * @param knob the index of the {@link Knob} that changes it, or NONE
   */
  record Order(Mode mode, int knob) implements Operand {
    private static final Mode[] BY_NUMBER = {
      Mode.RLX, Mode.ACQ, Mode.ACQ, Mode.REL, Mode.ACQ_REL, Mode.SC, Mode.NA
    };

    public static final Order PLAIN = of(Mode.NA);

    public static Order of(Mode mode) {
      return new Order(mode, NONE);
    }

    /** The mode that a number stands for: 0 relaxed, 1 consume, up to 5 seq_cst, and 6 plain. */
    public static Optional<Mode> modeOf(long number) {
      return number >= 0 && number < BY_NUMBER.length
          ? Optional.of(BY_NUMBER[(int) number])
          : Optional.empty();
    }

    public int number() {
      return Arrays.asList(BY_NUMBER).lastIndexOf(mode);
    }
  }

  /** Its number, unless it is a register. */
  default OptionalLong known() {
    return this instanceof Constant constant
        ? OptionalLong.of(constant.value())
        : this instanceof Order order ? OptionalLong.of(order.number()) : OptionalLong.empty();
  }

  /** Whether it is an order that is known to have this mode. */
  default boolean is(Mode mode) {
    return this instanceof Order order && order.mode() == mode;
  }

  /** Whether it is the order of a plain access that no fix can change. */
  default boolean isPlain() {
    return this instanceof Order order && order.mode() == Mode.NA && order.knob() == NONE;
  }

  static Constant of(long value) {
    return new Constant(value);
  }
}
