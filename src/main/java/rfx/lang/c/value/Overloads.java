package rfx.lang.c.value;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.EnumType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Scope;
import rfx.lang.c.types.Signatures;
import rfx.lang.c.types.Symbol;
import rfx.lang.syntax.Node;
import rfx.program.ProgramError;
import rfx.program.Span;

/** Chooses among functions of one name. */
public final class Overloads {
  /**
   * A function that the arguments suit, with a rank for each.
   *
   * @param called the instance or its explicit specialisation, which has no part in the choice
   * @param bindings which of them bind a reference
   */
  private record Match(Instance instance, Instance called, List<Integer> ranks, BitSet bindings) {}

  private Overloads() {}

  /** The best of some functions for a call. A method takes the object as a first argument. */
  public static @Nullable Instance best(
      List<Routine> declared,
      List<CType> explicit,
      @Nullable Value object,
      List<Value> arguments,
      boolean evaluated) {
    List<Routine> routines = Signatures.distinct(declared);
    Routine first = routines.get(0);
    // C converts more freely than C++, and the input is taken to compile.
    if (routines.size() == 1
        && !first.isTemplate()
        && (evaluated || !first.declaration().scope().semantics.cpp)) {
      return first.instance().accepts(arguments.size()) ? first.instance() : null;
    }
    return choose(matches(routines, explicit, object, arguments, true));
  }

  /** The constructor that turns a value into an object without being asked. */
  public static @Nullable Instance converting(ClassType type, Value value) {
    List<Routine> routines =
        Signatures.distinct(type.own(Routine.CONSTRUCTOR)).stream()
            .filter(each -> !each.says("explicit"))
            .toList();
    return choose(matches(routines, List.of(), null, List.of(value), false));
  }

  /** The operator function for some operands, be it a method of the first one or a free one. */
  public static @Nullable Instance operator(
      String name, Scope scope, List<Value> operands, boolean byUser) {
    Set<Routine> free = associated(name, scope, operands);
    Symbol visible =
        scope.lookUp(
            name,
            symbol ->
                symbol instanceof Symbol.Functions found
                    && found.declared().get(0).owner() == null);
    free.addAll(Signatures.inSight(Symbol.routines(visible), scope));
    List<Match> matches =
        matches(Signatures.distinct(List.copyOf(free)), List.of(), null, operands, byUser);
    List<Routine> methods = Signatures.distinct(operands.get(0).methods(name));
    matches.addAll(
        matches(methods, List.of(), operands.get(0), operands.subList(1, operands.size()), true));
    return choose(matches);
  }

  private static List<Match> matches(
      List<Routine> routines,
      List<CType> explicit,
      @Nullable Value object,
      List<Value> arguments,
      boolean byUser) {
    List<Match> matches = new ArrayList<>();
    List<CType> types = arguments.stream().map(Value::declaredType).toList();
    for (Routine routine : routines) {
      boolean replaces =
          routine.isSpecialisation() && routines.stream().anyMatch(Routine::isTemplate);
      Instance instance = replaces ? null : Signatures.deduce(routine, explicit, types);
      if (instance == null || !instance.accepts(arguments.size())) {
        continue;
      }
      List<Integer> ranks = new ArrayList<>();
      BitSet bindings = new BitSet();
      if (object != null) {
        ranks.add(ofObject(routine, object));
        bindings.set(0, routine.isMethod());
      }
      for (int i = 0; i < arguments.size() && !ranks.contains(Ranks.NEVER); i++) {
        if (i >= instance.parameters.size()) {
          ranks.add(Ranks.ELLIPSIS);
          continue;
        }
        CType type = instance.parameters.get(i).type();
        int rank = Ranks.of(arguments.get(i), type, byUser);
        boolean copies =
            routine.is(Routine.CONSTRUCTOR)
                && arguments.size() == 1
                && type.plain() == routine.owner();
        bindings.set(ranks.size(), type instanceof CType.Reference);
        // A copy of a converted value is worse than the constructor that converts it.
        ranks.add(copies && rank >= Ranks.BY_USER ? Ranks.ELLIPSIS - 10 + rank % 10 : rank);
      }
      if (!ranks.contains(Ranks.NEVER)) {
        matches.add(
            new Match(instance, Signatures.specialised(instance, routines), ranks, bindings));
      }
    }
    return matches;
  }

  private static int ofObject(Routine routine, Value object) {
    if (!routine.isMethod()) {
      return Ranks.EXACT;
    }
    String qualifier = routine.referenceQualifier();
    boolean unsuited =
        qualifier.equals("&&")
            ? object.isLvalue()
            : qualifier.equals("&") && !object.isLvalue() && !routine.isConst();
    if (unsuited || (object.type().isConst() && !routine.isConst())) {
      return Ranks.NEVER;
    }
    return routine.isConst() == object.type().isConst() ? Ranks.EXACT : 1;
  }

  private static @Nullable Instance choose(List<Match> matches) {
    if (matches.size() > 1
        || (matches.size() == 1 && matches.get(0).instance().scope.isLibrary())) {
      matches.removeIf(each -> !Signatures.satisfiesConstraints(each.instance()));
    }
    for (Match match : matches) {
      if (matches.stream()
          .allMatch(other -> other.instance() == match.instance() || isBetter(match, other))) {
        Routine routine = match.instance().routine;
        Node function = routine.declaration().function();
        if (matches.size() > 1 && routine.isTemplate() && function != null) {
          Signatures.noteProbe(function, match.instance().scope);
        }
        return match.called();
      }
    }
    if (matches.isEmpty()) {
      return null;
    }
    throw new ProgramError(
        Span.LIBRARY,
        "rfx cannot tell which %s is meant; give the arguments the very types of its parameters"
            .formatted(matches.get(0).instance().routine.title()));
  }

  private static boolean isBetter(Match one, Match other) {
    boolean better = false;
    for (int i = 0; i < one.ranks().size(); i++) {
      int precision = one.bindings().get(i) && other.bindings().get(i) ? 1 : 10;
      int order = Integer.compare(one.ranks().get(i) / precision, other.ranks().get(i) / precision);
      if (order > 0) {
        return false;
      }
      better |= order < 0;
    }
    Routine a = one.instance().routine;
    Routine b = other.instance().routine;
    if (better || a.isTemplate() != b.isTemplate()) {
      return better || b.isTemplate();
    }
    if (a.isTemplate()) {
      return Signatures.detail(a) > Signatures.detail(b);
    }
    ClassType own = a.owner();
    ClassType base = b.owner();
    return (own != null && base != null)
        ? own != base && own.derivesFrom(base)
        : !a.isLibrary() && b.isLibrary();
  }

  /** The functions that the arguments' types bring with them, by argument-dependent lookup. */
  public static Set<Routine> associated(String name, Scope scope, List<Value> arguments) {
    Set<Routine> found = new LinkedHashSet<>();
    Set<CType> types = new LinkedHashSet<>();
    arguments.forEach(argument -> addAssociated(argument.type().plain(), types));
    types.forEach(type -> collect(name, scope, type, found));
    return found;
  }

  private static void addAssociated(CType type, Set<CType> types) {
    if (types.add(type)) {
      type.parts().forEach(part -> addAssociated(part.plain(), types));
      if (type instanceof ClassType owner) {
        owner.bases().forEach(base -> addAssociated(base, types));
        owner.arguments().forEach(argument -> addAssociated(argument.plain(), types));
      }
    }
  }

  private static void collect(String name, Scope scope, CType type, Set<Routine> found) {
    // A template sees what is declared by the time it is instantiated.
    boolean seesAll = scope.isInTemplate() || scope.isLibrary();
    if (type instanceof EnumType named) {
      found.addAll(beside(named.scope(), name, seesAll ? null : scope));
    }
    if (type instanceof ClassType owner) {
      found.addAll(beside(owner.scope(), name, seesAll || owner.befriends(name) ? null : scope));
      owner.friends().stream().filter(each -> each.is(name)).forEach(found::add);
    }
  }

  private static List<Routine> beside(Scope members, String name, @Nullable Scope seenFrom) {
    List<Routine> declared = Symbol.routines(members.namespace().find(name));
    return seenFrom == null ? declared : Signatures.inSight(declared, seenFrom);
  }
}
