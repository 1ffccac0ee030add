package rfx.lang.rust.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type as it is written. */
public sealed interface TypeExpr {
  TypeExpr UNIT = new Tuple(List.of());

  record Named(Path path) implements TypeExpr {}

  record Pointer(boolean raw, boolean mutable, TypeExpr target) implements TypeExpr {}

  /** An array, or without a length a slice. */
  record Array(TypeExpr element, @Nullable Expr length) implements TypeExpr {}

  record Tuple(List<TypeExpr> parts) implements TypeExpr {}

  record FnPointer(List<TypeExpr> parameters, TypeExpr result) implements TypeExpr {}

  /** {@code dyn A + B}, or else {@code impl A + B}. */
  record Bounded(boolean dynamic, List<Path> traits) implements TypeExpr {}

  /** The {@code !}, and the {@code _} or a type that is left out. */
  enum Sign implements TypeExpr {
    NEVER,
    INFERRED
  }

  /** The argument of a const parameter. */
  record Value(Expr value) implements TypeExpr {}

  record Refused(String problem) implements TypeExpr {}

  static TypeExpr named(String name) {
    return new Named(Path.of(name));
  }
}
