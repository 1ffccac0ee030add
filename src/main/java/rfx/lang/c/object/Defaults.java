package rfx.lang.c.object;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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
import rfx.program.Span;

/** What constructors do without being written. */
public record Defaults(Emitter out, Cleanups cleanups, Construction construction) {

  /** Says how some of a class's members are initialised. */
  public interface Given {
    @Nullable Consumer<Operand> initialiserOf(Member member);
  }

  /** Each element's temporaries end before the next is made. */
  public void forEach(int from, int to, Consumer<Operand> action) {
    out.forEach(from, to, index -> cleanups.statement(() -> action.accept(index)));
  }

  /** Default-initialises an object, or with {@code zeroed} value-initialises it. */
  public void byDefault(Operand address, CType type, boolean zeroed) {
    if (!zeroed && Triviality.constructs(type)) {
      return;
    }
    if (type.withoutConst() instanceof CType.Array array) {
      forEach(
          0,
          array.length(),
          index ->
              byDefault(
                  out.code.element(address, index, array.element().size()),
                  array.element(),
                  zeroed));
    } else if (type.withoutConst() instanceof ClassType owner) {
      Arguments none = construction.binding().given(List.of());
      Instance constructor =
          construction.invocation().choose(owner.own(Routine.CONSTRUCTOR), List.of(), null, none);
      if (constructor.routine.isDefaulted()) {
        // One that is defaulted outside its class counts as the user's own.
        initialiseMembers(
            address, owner, zeroed && constructor.routine.isDeclaredOnce(), member -> null);
      } else {
        construction.invocation().invoke(constructor, Value.at(owner, address), none);
      }
    } else {
      out.code.store(address, Operand.of(0), AtomicObjects.wordOf(type));
    }
  }

  public void initialiseMembers(Operand address, ClassType type, boolean zeroed, Given given) {
    List<Member> members = type.members();
    if (type.isUnion()) {
      List<Member> all = members;
      Optional<Member> active =
          all.stream()
              .filter(each -> given.initialiserOf(each) != null)
              .findFirst()
              .or(() -> all.stream().filter(each -> each.initialiser() != null).findFirst());
      members =
          active
              .or(
                  () ->
                      zeroed
                          ? type.members().stream()
                              .filter(each -> Triviality.constructs(each.type()))
                              .max(Comparator.comparingInt(each -> each.type().size()))
                          : Optional.empty())
              .stream()
              .toList();
    }
    members.stream()
        .filter(Member::isBase)
        .forEach(base -> initialise(address, type, base, zeroed, given));
    new Destruction(out).setTable(address, type);
    members.stream()
        .filter(member -> !member.isBase())
        .forEach(field -> initialise(address, type, field, zeroed, given));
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
      cleanups.statement(() -> construction.initialise(place, member.type(), fallback, scope));
      out.at(outer);
    } else {
      byDefault(place, member.type(), zeroed);
    }
  }
}
