package rfx.lang.minic.lower;

import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.minic.syntax.CType;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Span;

/** What a lowered expression stands for. */
sealed interface Term {
  CType type();

  /**
   * A computed value.
   *
   * @param into the location that it points into, if that is known
   */
  record Value(Operand operand, CType type, @Nullable Location into) implements Term {
    static final Value ZERO = of(0);

    static Value of(int number) {
      return of(Operand.of(number), CType.INT);
    }

    static Value of(Operand operand, CType type) {
      return new Value(operand, type, null);
    }
  }

  /** A thread's own variable. */
  record Local(Register register, CType type) implements Term {}

  /** {@code &local}, which only a few calls can use. */
  record LocalAddress(Local local) implements Term {
    @Override
    public CType type() {
      return local.type().pointer();
    }
  }

  /**
   * Memory that has not been accessed yet.
   *
   * @param plain the order with which an operator accesses it
   */
  record Place(Operand address, CType type, Mode plain, @Nullable Location within) implements Term {
    @Nullable Span soleType() {
      return within == null ? null : within.soleType();
    }

    /** " to x", or nothing if the location is not known. */
    String naming(String preposition) {
      return within == null ? "" : " " + preposition + " " + within.name();
    }
  }
}
