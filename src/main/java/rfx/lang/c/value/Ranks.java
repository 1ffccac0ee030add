package rfx.lang.c.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.EnumType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Signatures;
import rfx.lang.syntax.Node;
import rfx.program.Operand;

/**
 * How well a value converts to a type. Lower is better; the last digit only orders two bindings of
 * references.
 */
public final class Ranks {
  static final int NEVER = -1;
  static final int EXACT = 0;
  static final int QUALIFIED = 10;
  static final int PROMOTED = 20;
  static final int CONVERTED = 30;
  static final int LOOSELY = 80;
  static final int BY_USER = 100;
  static final int ELLIPSIS = 1000;

  private Ranks() {}

  public static boolean converts(Value value, CType target) {
    return of(value, target, true) != NEVER;
  }

  /** Whether a reference to one type can refer to an object of another. */
  public static boolean isRelated(CType object, CType referred) {
    return object.withoutConst().equals(referred.withoutConst())
        || (!object.isAtomic()
            && object.plain() instanceof ClassType derived
            && referred.plain() instanceof ClassType base
            && derived.derivesFrom(base));
  }

  /** With {@code byUser}, one constructor or conversion function may take part. */
  static int of(Value value, CType target, boolean byUser) {
    if (target instanceof CType.Reference reference) {
      return binding(value, reference, byUser);
    }
    CType to = target.plain();
    if (value.braces() != null) {
      return ofBraces(requireNonNull(value.braces()), to);
    }
    if (to instanceof ClassType wanted) {
      if (value.ownClass() != null && isRelated(value.type().plain(), wanted)) {
        return value.ownClass() == wanted ? EXACT : CONVERTED;
      }
      return byUser
              && (Overloads.converting(wanted, value) != null
                  || conversion(value, target, false) != null)
          ? BY_USER
          : NEVER;
    }
    if (value.type().plain() instanceof ClassType closure && closure.isClosure()) {
      boolean isFunction = to instanceof CType.Pointer && to.pointee() instanceof CType.Signature;
      return byUser && isFunction && closure.members().isEmpty() ? BY_USER : NEVER;
    }
    if (value.ownClass() != null) {
      return byUser ? byConversion(value, target) : NEVER;
    }
    return standard(value, to);
  }

  private static int binding(Value value, CType.Reference reference, boolean byUser) {
    CType to = reference.to();
    if (value.braces() == null && isRelated(value.type(), to)) {
      boolean suits =
          reference.rvalue()
              ? !value.isLvalue() || to instanceof CType.Signature
              : value.isLvalue() || to.isConst();
      if (!suits || (value.type().isConst() && !to.isConst())) {
        return NEVER;
      }
      boolean keepsConst = to.isConst() == value.type().isConst();
      int detail = !reference.rvalue() && !value.isLvalue() ? 2 : keepsConst ? 0 : 1;
      return (value.type().plain().equals(to.plain()) ? EXACT : CONVERTED) + detail;
    }
    int direct = byUser && value.ownClass() != null ? byConversion(value, reference) : NEVER;
    if (direct != NEVER || (!reference.rvalue() && !to.isConst())) {
      return direct;
    }
    int rank = of(value, to.plain(), byUser);
    return rank == NEVER ? NEVER : rank / 10 * 10 + (reference.rvalue() ? 0 : 2);
  }

  private static int ofBraces(Item list, CType to) {
    List<Node> items = list.node().children();
    if (to instanceof ClassType wanted && wanted.isStandard("initializer_list")) {
      CType element = wanted.arguments().get(0);
      return list.items().stream().allMatch(item -> converts(Value.like(item), element))
          ? EXACT
          : NEVER;
    }
    if (to.isScalar()) {
      return items.isEmpty()
          ? EXACT
          : items.size() == 1 ? of(Value.like(list.child(0)), to, true) : NEVER;
    }
    return BY_USER;
  }

  private static int byConversion(Value value, CType target) {
    Instance function = conversion(value, target, false);
    return function == null ? NEVER : BY_USER + of(resultOf(function), target, false);
  }

  private static Value resultOf(Instance function) {
    return Value.ofDeclared(function.settledResult(), new Operand.Register(0));
  }

  /** The best of an object's conversion functions to a type; to any scalar if that is null. */
  public static @Nullable Instance conversion(
      Value object, @Nullable CType target, boolean explicitly) {
    ClassType owner = object.ownClass();
    if (owner == null || object.type().isAtomic()) {
      return null;
    }
    Instance best = null;
    int bestRank = Integer.MAX_VALUE;
    for (Routine routine : conversionsOf(owner)) {
      if (routine.isTemplate()) {
        throw routine.node().error("rfx cannot convert by a template; write a named function");
      }
      Instance function = routine.instance();
      boolean isExplicit = routine.says("explicit");
      int rank =
          target != null
              ? of(resultOf(function), target, false)
              : function.result().isScalar() ? EXACT : NEVER;
      if (rank == NEVER
          || (isExplicit && (!explicitly || rank >= QUALIFIED))
          || (object.type().isConst() && !routine.isConst())) {
        continue;
      }
      // How well the object suits counts before how well the result does.
      rank += routine.isConst() == object.type().isConst() ? 0 : ELLIPSIS;
      if (rank < bestRank) {
        best = function;
        bestRank = rank;
      }
    }
    return best;
  }

  /** Its own, and those of its bases that they do not hide. */
  private static List<Routine> conversionsOf(ClassType type) {
    List<Routine> own = Signatures.distinct(type.own(Routine.CONVERSION));
    List<Routine> all = new ArrayList<>(own);
    for (ClassType base : type.bases()) {
      for (Routine inherited : conversionsOf(base)) {
        if (own.stream().noneMatch(each -> hides(each, inherited))) {
          all.add(inherited);
        }
      }
    }
    return all;
  }

  private static boolean hides(Routine own, Routine inherited) {
    return !own.isTemplate()
        && !inherited.isTemplate()
        && own.instance().result().equals(inherited.instance().result());
  }

  private static int standard(Value value, CType to) {
    CType from = value.type().decayed();
    if (from.equals(to)) {
      return EXACT;
    }
    if (to instanceof CType.Pointer pointer) {
      if (from instanceof CType.Pointer given) {
        return ofPointers(given.to(), pointer.to());
      }
      boolean isZero =
          from instanceof Basic && !value.isInMemory() && value.operand().equals(Operand.of(0));
      return from == Basic.NULL || isZero ? CONVERTED : NEVER;
    }
    if (to == Basic.BOOL && from instanceof CType.Pointer) {
      return LOOSELY;
    }
    if (!(to instanceof Basic)
        || !to.isArithmetic()
        || !from.isArithmetic()
        || (from instanceof EnumType named && named.isScoped())) {
      return NEVER;
    }
    if (from instanceof EnumType named && named.underlying() == to) {
      return QUALIFIED;
    }
    return from.promoted() == to || (from == Basic.FLOAT && to == Basic.DOUBLE)
        ? PROMOTED
        : CONVERTED;
  }

  private static int ofPointers(CType from, CType to) {
    if (from.isConst() && !to.isConst()) {
      return NEVER;
    }
    if (from.withoutConst().equals(to.withoutConst())) {
      return QUALIFIED;
    }
    if (from.withoutConst() instanceof CType.Pointer a
        && to.withoutConst() instanceof CType.Pointer b) {
      return ofPointers(a.to(), b.to()) == QUALIFIED ? QUALIFIED : NEVER;
    }
    int qualifying = from.isConst() == to.isConst() ? 0 : 10;
    return isRelated(from, to)
        ? CONVERTED + qualifying
        : to.isVoid() ? CONVERTED + 20 + qualifying : NEVER;
  }
}
