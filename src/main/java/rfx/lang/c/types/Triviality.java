package rfx.lang.c.types;

import java.util.List;
import java.util.stream.Stream;
import rfx.lang.c.types.ClassType.Member;

/** Tells which special members of a type do nothing, or only copy bytes. */
public final class Triviality {
  private static final String COPY = "(copy)";

  private Triviality() {}

  public static boolean copies(CType type) {
    return holds(type, COPY);
  }

  public static boolean destroys(CType type) {
    return holds(type, Routine.DESTRUCTOR);
  }

  public static boolean constructs(CType type) {
    return holds(type, Routine.CONSTRUCTOR);
  }

  /** Whether an object may move to another address without being told. */
  public static boolean relocates(CType type) {
    if (type instanceof CType.Reference
        || !(type.innermost() instanceof ClassType owner)
        || copies(owner)) {
      return true;
    }
    boolean holdsNoOwnAddress =
        owner.isLibrary()
            || owner.isClosure()
            || owner.methods().stream()
                .allMatch(each -> each.isDefaulted() || !each.name().startsWith("("));
    return holdsNoOwnAddress && owner.members().stream().allMatch(each -> relocates(each.type()));
  }

  private static boolean holds(CType type, String special) {
    if (type.withoutConst() instanceof CType.Array array) {
      return holds(array.element(), special);
    }
    if (!(type.withoutConst() instanceof ClassType owner)) {
      return true;
    }
    Boolean answer = owner.trivial.get(special);
    if (answer == null) {
      answer =
          isCompilers(owner, special)
              && !owner.layout().polymorphic()
              && owner.members().stream().allMatch(each -> holds(each, special));
      owner.trivial.put(special, answer);
    }
    return answer;
  }

  private static boolean holds(Member member, String special) {
    return holds(member.type(), special)
        && !(special.equals(Routine.CONSTRUCTOR) && member.initialiser() != null);
  }

  private static boolean isCompilers(ClassType owner, String special) {
    if (!special.equals(COPY)) {
      return owner.own(special).stream().allMatch(Routine::isDefaulted);
    }
    return destroys(owner)
        && Stream.concat(owner.own(Routine.CONSTRUCTOR).stream(), owner.own("operator=").stream())
            .filter(each -> !each.isDefaulted())
            .allMatch(each -> each.isTemplate() ? owner.isLibrary() : !takesOwnType(each, owner));
  }

  private static boolean takesOwnType(Routine routine, ClassType owner) {
    List<CType> types = routine.instance().parameterTypes();
    return types.size() == 1 && types.get(0).plain() == owner;
  }

  /** Whether a vector copies it when it grows, since it can be copied and its move may throw. */
  public static boolean copiesOnGrowth(CType type) {
    if (!(type.plain() instanceof ClassType owner) || owner.isLibrary()) {
      return false;
    }
    List<Routine> own =
        owner.own(Routine.CONSTRUCTOR).stream()
            .filter(each -> !each.isTemplate() && !each.isDeleted() && takesOwnType(each, owner))
            .toList();
    List<CType> members = owner.members().stream().map(Member::type).toList();
    Routine move = own.stream().filter(Triviality::moves).findFirst().orElse(null);
    if (move == null) {
      return true;
    }
    // The copy that the compiler declares beside a written move is deleted.
    boolean canCopy =
        own.stream().anyMatch(each -> !moves(each) && (move.isImplicit() || !each.isImplicit()));
    return canCopy
        && (move.isDefaulted()
            ? members.stream().anyMatch(each -> copiesOnGrowth(each) && !copies(each))
                && members.stream().allMatch(each -> copies(each) || copiesOnGrowth(each))
            : move.suffix("noexcept") == null);
  }

  private static boolean moves(Routine constructor) {
    return constructor.instance().parameterTypes().get(0) instanceof CType.Reference to
        && to.rvalue();
  }
}
