package rfx.lang.c.types;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.text.Rereading;
import rfx.lang.c.text.Syntax;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.syntax.Node;
import rfx.program.Address;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.Type;

/** How objects lie in memory. */
public final class Layouts {
  private Layouts() {}

  static Type of(CType type) {
    CType bare = type.withoutConst();
    if (bare instanceof CType.Atomic atomic) {
      Type inner = of(atomic.base());
      return inner instanceof Scalar ? inner : packed(inner);
    }
    if (bare instanceof CType.Array array) {
      Type element = of(array.element());
      requireRoom(array, (long) element.size() * array.length(), Span.LIBRARY);
      return new Type.Array(element, Math.max(0, array.length()));
    }
    if (bare.isDependent()) {
      throw new ProgramError(Span.LIBRARY, "rfx cannot deduce this type; write it out");
    }
    return bare instanceof ClassType owner ? owner.layout().shape() : bare.scalar();
  }

  /** An atomic struct is one word, into which its members are packed. */
  private static Type packed(Type inner) {
    Scalar word = wordFor(inner);
    List<Type.Part> parts = inner.size() > Long.BYTES ? List.of() : inner.parts().toList();
    int size = Math.max(word.size(), inner.size());
    return new Type.Struct("atomic", size, List.of(new Type.Field("", 0, word)), parts);
  }

  public static Scalar wordFor(Type inner) {
    return Scalar.integer(
        inner.size() > 4 ? 8 : inner.size() > 2 ? 4 : Math.max(1, inner.size()), false);
  }

  public static int alignment(CType type) {
    CType bare = type.withoutConst();
    if (bare instanceof CType.Array array) {
      return alignment(array.element());
    }
    return bare instanceof ClassType owner
        ? owner.layout().alignment()
        : Math.min(16, Integer.lowestOneBit(bare.size()));
  }

  /** The library's classes have sizes of their own, and rfx never reuses the padding of a base. */
  public static boolean isLikeGccs(CType type) {
    if (type instanceof CType.Reference || !(type.innermost() instanceof ClassType owner)) {
      return true;
    }
    return (owner.isLibrary()
            ? owner.isStandard("atomic", "atomic_flag", "array", "pair", "timespec")
            : owner.bases().isEmpty())
        && owner.members().stream().allMatch(each -> each.isBase() || isLikeGccs(each.type()));
  }

  static ClassType.Layout ofClass(ClassType type, Node specifier) {
    List<Member> members = new ArrayList<>();
    type.bases.forEach(base -> members.add(new Member("", base, 0, true, null)));
    for (Declaration field : type.fields) {
      if (field.whole().has("bitfield_clause")) {
        throw field
            .whole()
            .error("rfx cannot run bit-fields; use whole integers, or masks and shifts");
      }
      Syntax.requireUnderstood(field.whole());
      members.add(new Member(field.name(), field.type(), 0, false, field));
    }
    if (members.isEmpty() && !type.scope.isCpp()) {
      type.scope.notice(
          specifier, "rfx gives the empty struct on line %d one byte, where gcc gives it none.");
    }
    if (type.bases.stream().skip(1).anyMatch(base -> base.layout().polymorphic())) {
      throw type.origin()
          .error(
              "rfx allows virtual functions only in a class's first base; reorder or merge the bases");
    }
    boolean hasVirtual = type.methods.stream().anyMatch(method -> method.says("virtual"));
    return place(
        type,
        members,
        hasVirtual,
        strictest(Expansion.alignmentsOf(specifier), specifier, type.scope));
  }

  static ClassType.Layout place(
      ClassType type, List<Member> members, boolean hasVirtual, int leastAlignment) {
    List<Member> placed = new ArrayList<>();
    List<Type.Field> fields = new ArrayList<>();
    boolean inheritsTable = !type.bases.isEmpty() && type.bases.get(0).layout().polymorphic();
    long size = 0;
    if (hasVirtual && !inheritsTable) {
      fields.add(new Type.Field("vtable", 0, Scalar.POINTER));
      size = Scalar.POINTER.size();
    }
    int alignment = Math.max(leastAlignment, (int) size);
    for (Member member : members) {
      Type shape = of(member.type());
      int step = Math.max(alignment(member.type()), askedAlignment(member.declaration()));
      int offset = type.union ? 0 : (int) roundedUp(size, step);
      placed.add(member.at(offset));
      if (!member.isBase() || !((Type.Struct) shape).fields().isEmpty()) {
        fields.add(new Type.Field(shownName(member.name(), type), offset, shape));
        size = Math.max(size, (long) offset + shape.size());
      }
      alignment = Math.max(alignment, step);
      requireRoom(type, size, type.origin().span());
    }
    if (type.union) {
      // A copy then takes the narrow members last, which may be the only ones that are initialised.
      fields.sort(Comparator.comparingInt(field -> -field.type().size()));
    }
    Type.Struct shape =
        new Type.Struct(type.name(), (int) Math.max(1, roundedUp(size, alignment)), fields);
    return new ClassType.Layout(placed, shape, alignment, hasVirtual || inheritsTable);
  }

  public static long roundedUp(long bytes, int step) {
    return (bytes + step - 1) / step * step;
  }

  /** The library's {@code __value} stands for its whole object; other names lose their marks. */
  private static String shownName(String name, ClassType type) {
    return !type.isLibrary() ? name : name.equals("__value") ? "" : name.replace("__", "");
  }

  /** What an alignas or the like asks of a member. */
  private static int askedAlignment(@Nullable Declaration field) {
    return field == null
        ? 1
        : strictest(
            Expansion.alignmentsOf(field.whole(), field.declarator()),
            field.whole().get("type"),
            field.scope());
  }

  private static int strictest(List<String> alignments, Node near, Scope scope) {
    long most = 1;
    for (String each : alignments) {
      try {
        most = Math.max(most, scope.constant(Rereading.expression(each, near)));
      } catch (ProgramError noNumber) {
        most = Math.max(most, scope.constant(Rereading.expression("alignof(" + each + ")", near)));
      }
    }
    return (int) Math.min(most, 2L * Address.LARGEST_OBJECT);
  }

  private static void requireRoom(CType type, long bytes, Span place) {
    if (bytes > Address.LARGEST_OBJECT) {
      throw new ProgramError(
          place,
          "rfx allows an object %,d bytes, and %s has more; make it smaller"
              .formatted(Address.LARGEST_OBJECT, type));
    }
  }
}
