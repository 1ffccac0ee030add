package rfx.lang.c.lower;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.program.Global;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Order;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/**
 * The destructors that are due when the program or a thread ends, as a stack that grows while the
 * program runs: objects are destroyed in the reverse of the order in which they were completed.
 */
final class Destructors {
  private final ProgramBuilder program;
  private final Global.Kind kind;
  private final boolean shared;
  private @Nullable Constant top;

  Destructors(ProgramBuilder program, Global.Kind kind) {
    this.program = program;
    this.kind = kind;
    shared = kind == Global.Kind.SHARED;
  }

  boolean isUsed() {
    return top != null;
  }

  /** Gives a function that makes a destructor due. It orders nothing but the object's own end. */
  Constant enrolling(String name, Operand destructor) {
    if (top == null) {
      top = program.global("destructors", Scalar.POINTER, kind);
      // The bottom of the stack is a function that does nothing.
      program.initialise(top.value(), Scalar.POINTER, folded(code -> {}).value());
    }
    Constant stack = top;
    Constant below = program.global("destructor after " + name, Scalar.POINTER, kind);
    Operand entry =
        folded(
            code -> {
              // The program may end while another thread is between the two writes of an enrolment.
              Operand next = code.load(own(below, code), Scalar.POINTER, order(Mode.ACQ));
              code.store(own(stack, code), next, Scalar.POINTER, order(Mode.RLX));
              code.when(
                  next,
                  () -> {
                    code.call(destructor, List.of());
                    runAll(code);
                  });
            });
    return folded(
        code -> {
          Operand place = own(stack, code);
          Operand old =
              shared
                  ? code.update(place, Operator.REPLACE, entry, Scalar.POINTER, order(Mode.RLX))
                  : code.load(place, Scalar.POINTER);
          if (!shared) {
            code.store(place, entry, Scalar.POINTER);
          }
          code.store(own(below, code), old, Scalar.POINTER, order(Mode.REL));
        });
  }

  void runAll(FunctionBuilder code) {
    if (top != null) {
      code.call(code.load(own(top, code), Scalar.POINTER, order(Mode.RLX)), List.of());
    }
  }

  private Order order(Mode mode) {
    return shared ? Order.of(mode) : Order.PLAIN;
  }

  private Operand own(Constant global, FunctionBuilder code) {
    return shared ? global : code.ownCopy(global);
  }

  private Constant folded(Consumer<FunctionBuilder> body) {
    FunctionBuilder code = new FunctionBuilder("destructors", 0);
    code.fold();
    body.accept(code);
    return program.add(code.build());
  }
}
