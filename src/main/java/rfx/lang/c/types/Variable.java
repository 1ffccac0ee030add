package rfx.lang.c.types;

/** A variable that lives as long as the program, or as its thread. */
public final class Variable implements Symbol {
  private final String name;
  private final boolean local;
  private Declaration declaration;
  private boolean defined;
  private boolean threadLocal;

  public Variable(String name, Declaration declaration, boolean local, boolean defined) {
    this.name = name;
    this.declaration = declaration;
    this.local = local;
    this.defined = defined;
    threadLocal = declaration.says("thread_local");
  }

  /** Takes in another declaration of the same variable. */
  void redeclare(Declaration other, boolean defines) {
    if (declaration.initialiser() == null && defines) {
      declaration = other;
    }
    defined |= defines;
    threadLocal |= other.says("thread_local");
  }

  public String name() {
    return name;
  }

  public Declaration declaration() {
    return declaration;
  }

  /** Whether it is a function's, and so is initialised when that first reaches it. */
  public boolean isLocal() {
    return local;
  }

  public boolean isDefined() {
    return defined;
  }

  public boolean isThreadLocal() {
    return threadLocal;
  }

  /** Whether it is neither a function's nor a thread's. */
  public boolean isGlobal() {
    return !local && !threadLocal;
  }
}
