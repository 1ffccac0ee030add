package rfx.lang.rust.infer;

import rfx.lang.rust.ast.Identifier;
import rfx.lang.rust.types.Ty;

/** A local variable or a parameter. */
public final class Local {
  /** The depth of what only stands for an item, to hide the variables before it. */
  static final int ITEM = -1;

  final Identifier id;
  public final Ty type;

  /** How many closures surround it. */
  final int depth;

  boolean borrowed;
  boolean assigned;

  Local(Identifier id, Ty type, int depth) {
    this.id = id;
    this.type = type;
    this.depth = depth;
  }

  /** What the user calls it; nothing if it is the library's. */
  public String name() {
    return id.span().isLibrary() ? "" : id.name();
  }

  public boolean isAssigned() {
    return assigned;
  }

  /** Whether anything takes its address. */
  public boolean isBorrowed() {
    return borrowed;
  }
}
