package rfx.lang.c.types;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rfx.lang.c.text.Rereading;
import rfx.lang.syntax.Node;
import rfx.program.Operand.Constant;
import rfx.program.ProgramError;

/** What one program declares, and the way to evaluate its expressions. Each scope knows it. */
public final class Semantics {
  /** What only lowering can tell. */
  public interface Evaluator {
    long constant(Node expression, Scope scope);

    /** The type, as a reference unless the expression is a prvalue. */
    CType typeOf(Node expression, Scope scope);

    /** A function's result, which for an {@code auto} means lowering it. */
    CType resultOf(Instance function);

    /** Lowers a function when something first needs its address. */
    Constant addressOf(Instance function);

    void notice(String text);
  }

  private static final int MOST_INSTANCES = 20_000;

  public final boolean cpp;
  public final Evaluator evaluator;
  public final Rereading rereading = new Rereading();
  public final Library library = new Library(this);
  public final Scope global = library.c.outermostOfUser();

  private final Set<Variable> variables = new LinkedHashSet<>();
  private final Deque<Item> assertions = new ArrayDeque<>();
  private int instances;

  public Semantics(boolean cpp, Evaluator evaluator) {
    this.cpp = cpp;
    this.evaluator = evaluator;
  }

  /** The user's variables outside functions, in the order of their definitions. */
  public List<Variable> variables() {
    return List.copyOf(variables);
  }

  void add(Variable variable) {
    variables.add(variable);
  }

  void addAssertion(Item condition) {
    assertions.add(condition);
  }

  /** Evaluates each static_assert that has been declared, once all types are complete. */
  public void checkAssertions() {
    for (Item each = assertions.poll(); each != null; each = assertions.poll()) {
      long holds = 1;
      try {
        holds = each.scope().constant(each.node());
      } catch (ProgramError unknown) {
        each.scope()
            .notice(
                each.node(),
                "rfx cannot work out the static assertion on line %d, and takes it to hold.");
      }
      if (holds == 0) {
        throw each.node()
            .error(
                "this static assertion fails in rfx, where the library's types have sizes of their own; correct it, or take it out");
      }
    }
  }

  void countInstance(Node use) {
    if (++instances > MOST_INSTANCES) {
      throw use.error(
          "rfx makes at most %,d instances of templates; does this recursion end?"
              .formatted(MOST_INSTANCES));
    }
  }
}
