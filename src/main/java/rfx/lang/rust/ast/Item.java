package rfx.lang.rust.ast;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.program.Span;

/** A declaration. The library's are parsed only as far as a program uses them. */
public sealed interface Item {
  /**
   * What every named item has.
   *
   * @param attributes their names, and for {@code derive} and {@code repr} one for each argument,
   *     as in {@code derive(Clone)}
   */
  record Header(String name, Visibility visibility, List<String> attributes, Span span) {}

  /** An item that a name stands for. */
  record Named(Header header, boolean isType, Lazy<Declaration> declaration) implements Item {
    public static Named of(Header header, Declaration declaration) {
      return new Named(header, !(declaration instanceof Routine), Lazy.of(declaration));
    }
  }

  /** One name that a {@code use} brings in; {@code *} for all. */
  record Use(String name, List<String> path, Visibility visibility) implements Item {}

  /**
   * An {@code impl} block.
   *
   * @param trait the last name of its trait; empty if it has none
   * @param type the library's struct or enum that it is for; empty if that is not known at a glance
   */
  record Implementation(String trait, String type, Lazy<Target> target, Map<String, Named> members)
      implements Item {}

  /** The items of a block that has impls, which count whether or not its function is called. */
  record Inner(List<Item> items) implements Item {}

  /** The first line of an {@code impl}. */
  record Target(Generics generics, @Nullable Path trait, TypeExpr type) {}

  /** What follows an item's name. */
  sealed interface Declaration {}

  record Module(List<Item> items) implements Declaration {}

  /** A type alias or an associated type, whose bounds are on its own name. */
  record Alias(Generics generics, @Nullable TypeExpr type) implements Declaration {}

  /** A trait. Its supertraits are bounds on {@code Self}. */
  record Interface(Lazy<Generics> generics, Map<String, Named> members) implements Declaration {}

  /** An enum, or a struct as one case. */
  record Data(Generics generics, boolean isEnum, List<Case> cases) implements Declaration {}

  /** How a struct or a variant is written. */
  enum Shape {
    UNIT,
    TUPLE,
    RECORD
  }

  record Case(Header header, Shape shape, List<Field> fields, @Nullable Expr discriminant) {}

  record Field(String name, Visibility visibility, TypeExpr type) {}

  /** The kinds of item that have code. */
  enum Sort {
    FUNCTION,
    CONST_FUNCTION,
    CONST,
    STATIC
  }

  /** A function, or a const or static as a function that gives its value. */
  record Routine(
      Sort sort,
      Generics generics,
      List<Expr.Input> parameters,
      TypeExpr result,
      @Nullable Expr body)
      implements Declaration {
    public boolean takesSelf() {
      return !parameters.isEmpty()
          && parameters.get(0).pattern() instanceof Pattern.Name first
          && first.id().name().equals("self");
    }
  }

  record Refused(String problem) implements Declaration {}
}
