package rfx.lang.c.lower;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Variable;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;

/** What expressions need of the variables, functions and statements that they refer to. */
public interface Definitions {
  /** The functions that no library could define. */
  interface Builtins {
    /** Null if there is none of this name. */
    @Nullable Value call(Body body, String name, Node call);
  }

  /** The variables that outlive calls. */
  interface Variables {
    Value place(Variable variable, Body user);

    /** The function that a thread calls last, which ends its thread-local objects. */
    Operand threadExit();

    /** The function that exit calls, which destroys those and then the static objects. */
    Operand programExit();
  }

  Builtins builtins();

  /** Each lambda's class, which is the same whether its type is asked for or its value. */
  Map<Item, Lambdas.Closure> closures();

  /** Adds a function that no declaration stands for. */
  Operand.Constant add(Body body);

  Variables variables();

  /** Whether the program has some kind of syntax anywhere. */
  boolean uses(String kind);

  /** gcc's {@code ({ a; b; })}. */
  Value blockValue(Body body, Node block);
}
