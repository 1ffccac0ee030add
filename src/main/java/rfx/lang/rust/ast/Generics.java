package rfx.lang.rust.ast;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An item's type and const parameters, and all the bounds that it states. */
public record Generics(List<Declared> parameters, List<Bound> bounds) {
  public static final Generics NONE = new Generics(List.of(), List.of());

  /**
   * A parameter.
   *
   * @param constType that of a const parameter
   */
  public record Declared(String name, @Nullable TypeExpr constType, @Nullable TypeExpr fallback) {}

  /** That a type implements a trait. */
  public record Bound(TypeExpr subject, Path trait) {
    public boolean isOn(String name) {
      return subject instanceof TypeExpr.Named named
          && named.path().isSimple()
          && named.path().last().name().equals(name);
    }
  }

  /** The path of the item that has them, as in {@code Pair<A, B>}. */
  public Path applied(String name) {
    return Path.of().then(new Path.Segment(name, asTypes(), Map.of()));
  }

  public List<TypeExpr> asTypes() {
    return parameters.stream().map(each -> TypeExpr.named(each.name())).toList();
  }
}
