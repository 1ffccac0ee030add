package rfx.lang.c.lower;

import java.util.List;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.program.Scalar;
import rfx.program.Type;

/** The parts of a variable that an outcome may name. */
final class Observables {
  private static final int MOST_PARTS = 32;

  private Observables() {}

  /**
   * Its scalars, each with its whole name. Text, padding and the insides of a mutex are not among
   * them.
   */
  static List<Type.Part> of(String name, CType type) {
    if (name.isEmpty()
        || type.isConst()
        || !isData(type)
        || type.size() > MOST_PARTS * Long.BYTES) {
      return List.of();
    }
    return type.shape()
        .parts()
        .filter(part -> part.type() != Scalar.I8 || !part.path().endsWith("]"))
        .limit(MOST_PARTS)
        .map(part -> new Type.Part(name + part.path(), part.offset(), part.type()))
        .toList();
  }

  private static boolean isData(CType type) {
    return !(type.innermost() instanceof ClassType owner)
        || ((!owner.isLibrary() || owner.isStandard("atomic", "atomic_flag", "array", "pair"))
            && !owner.isClosure()
            && owner.members().stream().anyMatch(member -> isData(member.type())));
  }
}
