package rfx.check.cat;

import org.jspecify.annotations.Nullable;
import rfx.check.Definition;
import rfx.graph.Machine;
import rfx.model.Model;

/**
 * A model of the register that judges C11's events by code of its own. Those of any other machine
 * are left to the cat file of its name.
 */
public abstract class BuiltInModel implements Definition {
  private final Model registered;
  private final String fullName;
  private final String summary;
  private volatile @Nullable CatModel catFile;

  protected BuiltInModel(Model registered, String fullName, String summary) {
    this.registered = registered;
    this.fullName = fullName;
    this.summary = summary;
  }

  protected final CatModel catFile() {
    CatModel known = catFile;
    if (known == null) {
      known = new CatModel(registered);
      catFile = known;
    }
    return known;
  }

  public final Machine machine() {
    return registered.machine();
  }

  @Override
  public final String id() {
    return registered.id();
  }

  @Override
  public final String label() {
    return registered.label();
  }

  @Override
  public final String fullName() {
    return fullName;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public final Family family() {
    return registered.family();
  }

  @Override
  public boolean judges(Machine other) {
    return other == Machine.C11 || other == machine();
  }

  @Override
  public final Definition forGraphsOf(Machine other) {
    return other == Machine.C11 || !judges(other) ? this : catFile().on(other);
  }
}
