package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Plan;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Unknown;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Deduction;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Signatures;
import rfx.lang.c.types.TypeReader;
import rfx.lang.syntax.Node;

/** The part of a type that a declaration leaves to its initialiser. */
record Inference(Body body) {

  /**
   * A declared type, with what its initialiser adds: an auto, a length or a template's arguments.
   */
  CType completed(CType type, @Nullable Node initialiser) {
    if (initialiser == null) {
      return type;
    }
    if (type instanceof CType.Array array && array.length() == CType.UNSIZED) {
      return new CType.Array(array.element(), Plan.lengthOf(array, body.item(initialiser)));
    }
    if (!type.isDependent()) {
      return type;
    }
    boolean isList = initialiser.is("argument_list", "initializer_list");
    List<Item> items = isList ? body.item(initialiser).items() : List.of(body.item(initialiser));
    List<CType> given = items.stream().map(item -> typeOf(item, type)).toList();
    if (type.withoutConst() instanceof CType.Pending pending) {
      CType found =
          given.size() == 1
                  && given.get(0).plain() instanceof ClassType same
                  && same.template() == pending.template()
              ? same
              : Signatures.deduceClass(pending.template(), given, initialiser);
      if (found == null) {
        throw initialiser.error(
            "rfx cannot deduce the arguments of " + pending.template() + "; write them out");
      }
      return found.constIf(type.isConst());
    }
    if (given.size() != 1
        || (initialiser.is("initializer_list") && requireNonNull(initialiser.parent()).has("="))) {
      throw initialiser.error("rfx cannot deduce a type from these braces; write it out");
    }
    return deduced(type, given.get(0));
  }

  private static CType typeOf(Item item, CType pattern) {
    if (item.node().is("initializer_list")) {
      return Unknown.OPAQUE;
    }
    return pattern.equals(Unknown.DECLTYPE_AUTO)
        ? TypeReader.declaredTypeOf(item.node(), item.scope())
        : item.scope().typeOf(item.node());
  }

  CType deduced(CType pattern, CType given) {
    CType type = Deduction.ofAuto(pattern, given, body.scope);
    if (type == null || type.isDependent()) {
      throw body.out.error("rfx cannot deduce this type; write it out");
    }
    return type;
  }
}
