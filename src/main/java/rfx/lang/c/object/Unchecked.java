package rfx.lang.c.object;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.value.Ranks;
import rfx.program.Span;

/**
 * The interpreter knows the bounds of objects, but not the types in them. This gives a notice
 * wherever the user's pointers could go wrong unseen.
 */
public final class Unchecked {
  /** The types of the members that a pointer is taken to, each with a line that does so. */
  private final Map<CType, Integer> members = new LinkedHashMap<>();

  private final Set<CType> moved = new HashSet<>(Set.of(Basic.CHAR));
  private final Set<CType> erased = new HashSet<>(Set.of(Basic.CHAR, Basic.UNSIGNED_CHAR));
  private final Map<CType, Integer> restored = new LinkedHashMap<>();

  /** Notes a pointer to a member that has a neighbour. A single char is no string. */
  public void pointsInto(CType member, Span place) {
    if (!place.isLibrary() && member.plain() != Basic.CHAR) {
      members.putIfAbsent(member.innermost(), place.line());
    }
  }

  /** Notes arithmetic on pointers to a type. */
  public void moves(CType type, Span place) {
    if (!place.isLibrary()) {
      moved.add(type.innermost());
    }
  }

  /** Notes that an object is known only by a {@code void *}, as its first member then is. */
  public void erases(CType type) {
    CType element = type.innermost();
    if (erased.add(element) && element instanceof ClassType owner && owner.isDefined()) {
      owner.members().stream().limit(1).forEach(first -> erases(first.type()));
    }
  }

  /** Notes that a pointer or a reference to one type becomes one to another. */
  void converts(CType source, CType target, Emitter out) {
    CType from = source.plain();
    CType to = target.plain();
    if (out.code.span().isLibrary() || !out.evaluated) {
      return;
    }
    if (source.isConst() && !target.isConst() && !to.isVoid() && !from.isVoid()) {
      out.notice(
          "Line %d casts const away. rfx finds a write to a constant only if that is static.");
    }
    if (to.isVoid()) {
      erases(from);
    } else if (from.isVoid()) {
      restored.putIfAbsent(to.innermost(), out.code.span().line());
    } else if (from instanceof ClassType base
        && to instanceof ClassType derived
        && derived != base
        && derived.derivesFrom(base)) {
      if (!base.arguments().contains(derived)) {
        out.notice(
            "rfx does not check that the object which line %d casts is really a " + derived + ".");
      }
    } else if (!isAlike(from, to)) {
      out.notice(
          "The cast on line %d takes memory as another type. rfx checks neither its alignment nor the rules on aliasing.");
    }
  }

  /** Anything may be taken as its bytes, as its first member, or with another sign. */
  private static boolean isAlike(CType from, CType to) {
    if (to.isScalar() && (from.isScalar() || to.scalar().size() == 1)) {
      return to.scalar().size() == 1
          || (from.scalar().size() == to.scalar().size()
              && from.scalar().isFloat() == to.scalar().isFloat());
    }
    return Ranks.isRelated(from, to) || startsWith(from, to) || startsWith(to, from);
  }

  private static boolean startsWith(CType whole, CType first) {
    return whole.innermost().equals(first.innermost())
        || (whole.innermost() instanceof ClassType owner
            && owner.isDefined()
            && owner.members().stream()
                .anyMatch(member -> member.offset() == 0 && startsWith(member.type(), first)));
  }

  /** Gives the notices that depend on all of the program. */
  public void report(Consumer<String> notices) {
    members.keySet().retainAll(moved);
    restored.keySet().removeAll(erased);
    if (!members.isEmpty()) {
      notices.accept(
          "rfx does not notice if the pointer from line %d strays from its member into the next."
              .formatted(members.values().iterator().next()));
    }
    if (!restored.isEmpty()) {
      CType type = restored.keySet().iterator().next();
      notices.accept(
          "rfx does not check that the void * on line %d really points to %s."
              .formatted(restored.get(type), type));
    }
  }
}
