package rfx.lang.rust.types;

import java.util.List;
import java.util.Map;

/** The type of one closure expression. */
public final class Closure implements Head.Callable {
  private final Context context;
  private final Signature signature;
  private List<Ty> captured = List.of();
  private boolean consumes;

  public Closure(Context context, Signature signature) {
    this.context = context;
    this.signature = signature;
  }

  /** Says what it holds and gives away, which is known only once its function has been typed. */
  public void capture(List<Ty> types, boolean givesAway) {
    captured = types;
    consumes = givesAway;
  }

  /** Whether it gives away something that it holds, and so can be called only once. */
  public boolean consumes() {
    return consumes;
  }

  /** The types that it holds; none while they are not known. */
  public List<Ty> capturedIn(Ty whole) {
    Map<Head, Ty> given = context.bind(whole.arguments());
    return captured.stream().map(each -> each.with(given)).toList();
  }

  @Override
  public Context context() {
    return context;
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  public String toString() {
    return "a closure";
  }
}
