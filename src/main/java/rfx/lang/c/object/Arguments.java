package rfx.lang.c.object;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.effect.OpenOrder;
import rfx.lang.c.effect.OpenOrder.Piece;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder.Mark;

/** The operands of a call or an operator, whose order is open unless the language sets it. */
public final class Arguments {

  private final Emitter out;
  private final Binding binding;
  private final List<Value> values = new ArrayList<>();
  private final List<@Nullable Node> nodes = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();
  private boolean inOrder = true;
  private boolean ofOperator;

  Arguments(Binding binding, List<Value> evaluated) {
    this.binding = binding;
    out = binding.out();
    values.addAll(evaluated);
    nodes.addAll(Collections.nCopies(values.size(), null));
  }

  Arguments evaluating(List<Item> items) {
    inOrder = false;
    for (Item item : items) {
      nodes.add(item.node());
      values.add(work(values.size(), () -> binding.conversions().valueOf(item)));
    }
    return this;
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
    return index < nodes.size() ? nodes.get(index) : null;
  }

  /** Lowers more of one operand, such as its conversion. */
  public <T> T work(int operand, Supplier<T> lowering) {
    Mark from = out.code.mark();
    Span whole = out.code.span();
    T result = lowering.get();
    out.at(whole);
    pieces.add(new Piece(operand, from, out.code.mark()));
    return result;
  }

  public Value scalar(int index) {
    return work(index, () -> binding.conversions().scalar(get(index)));
  }

  /** One of them as a parameter of a type takes it. */
  public Operand as(int index, CType type) {
    return work(index, () -> binding.pass(get(index), type));
  }

  /** To be called once all are converted, before the operation itself. */
  public void finish() {
    if (!inOrder && out.evaluated && !pieces.isEmpty()) {
      if (values.stream().filter(this::hasOwnDestructor).count() > 1) {
        out.notice(
            "The temporaries on line %d may be destroyed in either order. rfx ends the last one first.");
      }
      new OpenOrder(out.code, out.footprints, pieces, out.unit.program()::notice)
          .settle(ofOperator);
    }
  }

  private boolean hasOwnDestructor(Value value) {
    return value.temporary() != null
        && value.type().plain() instanceof ClassType owner
        && !owner.isLibrary()
        && !owner.isClosure()
        && owner.own(Routine.DESTRUCTOR).stream().noneMatch(Routine::isDefaulted);
  }
}
