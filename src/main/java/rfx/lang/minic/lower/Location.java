package rfx.lang.minic.lower;

import static rfx.graph.Execution.NONE;

import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.minic.lower.Term.Place;
import rfx.lang.minic.lower.Term.Value;
import rfx.lang.minic.syntax.CType;
import rfx.program.Operand;
import rfx.program.Span;

/**
 * A shared variable.
 *
 * @param length an array's; NONE for a scalar
 * @param plain the order of an access that is written without one
 * @param soleType where its type is written, if {@code atomic_} there would change it alone
 */
public record Location(
    String name, CType type, int length, Mode plain, @Nullable Span soleType, long address) {
  Value pointer(CType declared) {
    return new Value(Operand.of(address), declared, this);
  }

  /** What its name stands for, which for an array is a pointer. */
  Term term() {
    return length == NONE
        ? new Place(Operand.of(address), type, plain, this)
        : pointer(type.pointer());
  }
}
