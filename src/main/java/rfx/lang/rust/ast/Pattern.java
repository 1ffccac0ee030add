package rfx.lang.rust.ast;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.program.Span;

/** A pattern as it is written. */
public sealed interface Pattern {
  /** A {@code _}, or the {@code ..} in a tuple or a slice. */
  enum Wild implements Pattern {
    ANY,
    REST
  }

  /** A name, which binds unless it is that of a constant or a variant. */
  record Name(Identifier id, boolean byReference, boolean mutable, Pattern inner)
      implements Pattern {
    public static Name of(Identifier id) {
      return new Name(id, false, false, Wild.ANY);
    }

    /** A variable that the user does not see. */
    public static Name hidden(String name) {
      return of(new Identifier(name, 0, Span.LIBRARY));
    }
  }

  /** A literal or a path. */
  record Equal(Expr value) implements Pattern {}

  record Range(@Nullable Expr from, @Nullable Expr to, boolean inclusive) implements Pattern {}

  /** A tuple, or with a path a tuple struct or variant. */
  record Tuple(@Nullable Path path, List<Pattern> parts) implements Pattern {}

  record Fields(Path path, Map<String, Pattern> fields) implements Pattern {}

  record Reference(Pattern target) implements Pattern {}

  record Slice(List<Pattern> parts) implements Pattern {}

  record Or(List<Pattern> choices) implements Pattern {}
}
