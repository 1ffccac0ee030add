package rfx.lang.c.object;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Scope;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Scalar;
import rfx.program.Span;

/** What constructors do without being written. */
public record Defaults(Emitter out) {
  /** Says how some of a class's members are initialised. */
  public interface Given {
    @Nullable Consumer<Operand> initialiserOf(Member member);
  }

  /** Default-initialises an object, or with {@code zeroed} value-initialises it. */
  public void byDefault(Operand address, CType type, boolean zeroed) {
    if (!zeroed && Triviality.constructs(type)) {
      return;
    }
    if (type.withoutConst() instanceof CType.Array array) {
      elements(address, array.element(), 0, array.length(), zeroed);
    } else if (type.withoutConst() instanceof ClassType owner) {
      Arguments none = out.given(List.of());
      Instance chosen =
          out.invocation.choose(owner.own(Routine.CONSTRUCTOR), List.of(), null, none);
      if (chosen.routine.isDefaulted()) {
        // One that is defaulted outside its class counts as the user's own.
        members(address, owner, zeroed && chosen.routine.isDeclaredOnce(), member -> null);
      } else {
        out.invocation.invoke(chosen, Value.at(owner, address), none);
      }
    } else {
      out.code.store(address, Operand.of(0), AtomicObjects.wordOf(type));
    }
  }

  void elements(Operand array, CType type, int from, int to, boolean zeroed) {
    out.forEach(
        from, to, index -> byDefault(out.code.element(array, index, type.size()), type, zeroed));
  }

  /** Initialises the bases, the pointer to the methods, and then the fields. */
  public void members(Operand address, ClassType type, boolean zeroed, Given given) {
    List<Member> members =
        type.isUnion() ? activeMember(type, zeroed, given).stream().toList() : type.members();
    int bases = (int) members.stream().filter(Member::isBase).count();
    members.subList(0, bases).forEach(base -> initialise(address, type, base, zeroed, given));
    setTable(address, type);
    members
        .subList(bases, members.size())
        .forEach(field -> initialise(address, type, field, zeroed, given));
  }

  private static Optional<Member> activeMember(ClassType union, boolean zeroed, Given given) {
    List<Member> all = union.members();
    Optional<Member> widest =
        all.stream()
            .filter(each -> zeroed && Triviality.constructs(each.type()))
            .max(Comparator.comparingInt(each -> each.type().size()));
    return Stream.concat(
            all.stream().filter(each -> given.initialiserOf(each) != null),
            all.stream().filter(each -> each.initialiser() != null))
        .findFirst()
        .or(() -> widest);
  }

  void setTable(Operand address, ClassType type) {
    if (type.layout().polymorphic() && out.evaluated) {
      out.code.store(address, out.unit.virtuals().tableOf(type), Scalar.POINTER);
    }
  }

  private void initialise(
      Operand address, ClassType type, Member member, boolean zeroed, Given given) {
    Operand place = out.code.offset(address, member.offset());
    Consumer<Operand> explicit = given.initialiserOf(member);
    Node fallback = member.initialiser();
    if (explicit != null) {
      explicit.accept(place);
    } else if (fallback != null) {
      Scope scope = type.scope().inner();
      scope.put("this", new Symbol.Local(type, address, out, null));
      Span outer = out.code.span();
      out.at(fallback.span());
      out.cleanups.statement(
          () -> out.construction.initialise(place, member.type(), fallback, scope));
      out.at(outer);
    } else {
      byDefault(place, member.type(), zeroed);
    }
  }
}
