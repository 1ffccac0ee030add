package rfx.lang.rust.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Ty;

/** A typed pattern, with each step through a reference spelled out. */
public sealed interface Test {
  record Any() implements Test {}

  /** How a variable gets its value. */
  enum By {
    VALUE,
    REFERENCE,
    MUTABLE_REFERENCE
  }

  record Bind(Local local, By by, Test inner) implements Test {}

  record Through(Test target) implements Test {}

  /**
   * Tests of fields, by position.
   *
   * @param variant null for a tuple
   * @param types those of all the fields
   */
  record Parts(Adt.@Nullable Variant variant, List<Ty> types, Map<Integer, Test> parts)
      implements Test {}

  /** That the value stands in a relation, such as {@code <=}, to each of some constants. */
  record Compare(Map<String, Typed> bounds) implements Test {}

  /**
   * The first and the last elements of an array or a slice.
   *
   * @param middle null if there is no {@code ..}
   */
  record Elements(List<Test> first, @Nullable Test middle, List<Test> last) implements Test {}

  record Either(List<Test> choices) implements Test {}

  /** The tests directly inside this one. */
  default List<Test> children() {
    if (this instanceof Bind bind) {
      return List.of(bind.inner());
    } else if (this instanceof Through through) {
      return List.of(through.target());
    } else if (this instanceof Parts parts) {
      return List.copyOf(parts.parts().values());
    } else if (this instanceof Elements all) {
      return Stream.of(all.first().stream(), Stream.ofNullable(all.middle()), all.last().stream())
          .flatMap(each -> each)
          .toList();
    }
    return this instanceof Either either ? either.choices() : List.of();
  }

  /** Each binding in it, in order. */
  default List<Bind> bindings() {
    List<Bind> all = new ArrayList<>();
    if (this instanceof Bind bind) {
      all.add(bind);
    }
    children().forEach(child -> all.addAll(child.bindings()));
    return all;
  }
}
