package rfx.lang.c.object;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.effect.OpenOrder;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.build.FunctionBuilder;

/** The operands of a call or an operator, whose order is open unless the language sets it. */
public final class Arguments {
  private final Emitter out;
  private final List<Value> values;
  private final List<Item> written;
  private final List<OpenOrder.Piece> pieces = new ArrayList<>();
  private boolean inOrder;
  private boolean ofOperator;

  /** Takes values, or else evaluates what is written. */
  Arguments(Emitter out, List<Value> given, List<Item> written) {
    this.out = out;
    this.written = written;
    values = new ArrayList<>(given);
    inOrder = !given.isEmpty();
    for (Item item : written) {
      values.add(work(values.size(), () -> out.value(item)));
    }
  }

  /** Says that they belong to an operator, not to a call. */
  public Arguments ofOperator() {
    ofOperator = true;
    return this;
  }

  /** Says that the language orders them. */
  public Arguments sequenced() {
    inOrder = true;
    return this;
  }

  public int size() {
    return values.size();
  }

  public Value get(int index) {
    if (index >= size()) {
      throw out.illFormed("this call needs more arguments");
    }
    return values.get(index);
  }

  public List<Value> values() {
    return values;
  }

  public @Nullable Node node(int index) {
    return index < written.size() ? written.get(index).node() : null;
  }

  /** Lowers more of one operand, such as its conversion. */
  public <T> T work(int operand, Supplier<T> lowering) {
    FunctionBuilder.Mark from = out.code.mark();
    T result = out.from(out.code.span(), lowering);
    pieces.add(new OpenOrder.Piece(operand, from, out.code.mark()));
    return result;
  }

  public Value scalar(int index) {
    return work(index, () -> out.conversions.scalar(get(index)));
  }

  /** One of them as a parameter of a type takes it. */
  public Operand as(int index, CType type) {
    return work(index, () -> out.binding.pass(get(index), type));
  }

  /** To be called once all are converted, before the operation itself. */
  public void finish() {
    if (!out.evaluated || pieces.isEmpty() || (inOrder && written.isEmpty())) {
      return;
    }
    OpenOrder order = new OpenOrder(out.code, out.footprints, pieces, out::notice);
    if (!inOrder) {
      if (values.stream().filter(Arguments::hasOwnDestructor).count() > 1) {
        out.notice(
            "The temporaries on line %d may be destroyed in either order. rfx ends the last one first.");
      }
      order.settle(ofOperator);
    } else if (pieces.stream().skip(size()).anyMatch(this::comesLate)) {
      order.keepSequence();
    }
  }

  /** Whether a conversion has code, and is not that of the last operand. */
  private boolean comesLate(OpenOrder.Piece piece) {
    return piece.operand() < size() - 1 && piece.to().index() > piece.from().index();
  }

  private static boolean hasOwnDestructor(Value value) {
    return value.temporary() != null
        && value.type().plain() instanceof ClassType owner
        && !owner.isLibrary()
        && owner.own(Routine.DESTRUCTOR).stream().noneMatch(Routine::isDefaulted);
  }
}
