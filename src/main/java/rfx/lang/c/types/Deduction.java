package rfx.lang.c.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType.Unknown;
import rfx.lang.c.types.Template.Parameter;

/** Finds a template's arguments by matching the types that it is written with against real ones. */
public final class Deduction {
  /** A name that is bound wherever types may be unknown. */
  static final String UNDER_WAY = "(deducing)";

  /** The scope in which the parameters are unknown. */
  final Scope unknowns;

  /** The scope in which {@link #finish} binds them. */
  final Scope bound;

  private final List<Parameter> parameters;
  private final Map<CType, CType> found = new HashMap<>();

  Deduction(List<Parameter> parameters, Scope scope) {
    this.parameters = parameters;
    bound = scope.inner();
    unknowns = scope.inner();
    unknowns.put(UNDER_WAY, new Symbol.Known(Unknown.OPAQUE));
    for (int i = 0; i < parameters.size(); i++) {
      unknowns.put(parameters.get(i).name(), new Symbol.Known(unknown(i)));
    }
  }

  /** The type of a variable that is declared with {@code auto}. The value is as for a call. */
  public static @Nullable CType ofAuto(CType pattern, CType value, Scope scope) {
    if (pattern.equals(Unknown.DECLTYPE_AUTO)) {
      return value;
    }
    Deduction deduction = new Deduction(List.of(), scope);
    CType auto = deduction.unifyArgument(pattern, value) ? deduction.found.get(Unknown.AUTO) : null;
    return auto == null ? null : substitute(pattern, auto);
  }

  private static CType substitute(CType pattern, CType auto) {
    if (pattern instanceof CType.Reference reference) {
      return substitute(reference.to(), auto).reference(reference.rvalue());
    }
    if (pattern instanceof CType.Pointer pointer) {
      return new CType.Pointer(substitute(pointer.to(), auto));
    }
    return pattern instanceof CType.Const qualified
        ? substitute(qualified.base(), auto).constIf(true)
        : auto;
  }

  /** Parameters go by their position, so that two declarations of one template compare equal. */
  private static Unknown unknown(int index) {
    return new Unknown("#" + index);
  }

  void give(List<CType> explicit) {
    List<CType> gathered = Template.gather(parameters, explicit);
    for (int i = 0; i < gathered.size(); i++) {
      if (!(gathered.get(i) instanceof CType.Pack pack && pack.items().isEmpty())) {
        found.put(unknown(i), gathered.get(i));
        parameters.get(i).bind(gathered.get(i), unknowns);
      }
    }
  }

  /** The arguments of a class or an alias, with its defaults; null if one is missing. */
  @Nullable List<CType> complete(List<CType> given) {
    if (given.stream().anyMatch(CType::isDependent)) {
      bound.put(UNDER_WAY, new Symbol.Known(Unknown.OPAQUE));
    }
    give(given);
    List<CType> all = finish();
    return all == null ? null : Template.flat(all);
  }

  boolean unifyCall(List<CType> patterns, List<CType> arguments) {
    return unifyAll(patterns, arguments, this::unifyArgument);
  }

  /** Matches a parameter with an argument, whose type is an lvalue reference if it is an lvalue. */
  private boolean unifyArgument(CType pattern, CType argument) {
    if (!pattern.isDependent() || argument.equals(Unknown.OPAQUE)) {
      return true;
    }
    if (!(pattern instanceof CType.Reference reference)) {
      return unify(pattern.withoutConst(), argument.decayed(), true);
    }
    boolean forwards =
        reference.rvalue()
            && reference.to() instanceof Unknown
            && argument instanceof CType.Reference given
            && !given.rvalue();
    return unify(reference.to(), forwards ? argument : argument.withoutReference(), true);
  }

  boolean unifyAll(List<CType> patterns, List<CType> types) {
    return unifyAll(patterns, types, (pattern, type) -> unify(pattern, type, false));
  }

  /** Types beyond the patterns are left to defaults. */
  boolean unifyAll(List<CType> patterns, List<CType> types, BiPredicate<CType, CType> match) {
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i) instanceof CType.Spread spread) {
        return unifyPack(
            spread.pattern(), types.subList(Math.min(i, types.size()), types.size()), match);
      }
      if (i < types.size() && !match.test(patterns.get(i), types.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean unifyPack(CType pattern, List<CType> types, BiPredicate<CType, CType> match) {
    CType pack = Unknown.OPAQUE;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      pack = parameters.get(i).isPack() && pattern.mentions(unknown(i)::equals) ? unknown(i) : pack;
    }
    List<CType> items = new ArrayList<>();
    for (CType type : types) {
      found.remove(pack);
      if (!match.test(pattern, type)) {
        return false;
      }
      items.add(found.getOrDefault(pack, type));
    }
    found.put(pack, new CType.Pack(items));
    return true;
  }

  /** A call is loose: the pattern may add const, or name a base. */
  private boolean unify(CType pattern, CType type, boolean loose) {
    if (pattern instanceof Unknown) {
      return pattern.equals(Unknown.OPAQUE)
          || found.computeIfAbsent(pattern, key -> type).equals(type);
    }
    if (!pattern.isDependent()) {
      return pattern.equals(type) || (loose && pattern.withoutConst().equals(type));
    }
    if (pattern instanceof CType.Const qualified) {
      return (loose || type.isConst()) && unify(qualified.base(), type.withoutConst(), loose);
    }
    if (pattern instanceof CType.Pending pending) {
      return (loose ? type.withoutConst() : type) instanceof ClassType given
          && (given.template() == pending.template()
              ? unifyAll(pending.arguments(), given.arguments())
              : loose && given.bases().stream().anyMatch(base -> unify(pattern, base, true)));
    }
    if (pattern instanceof CType.Signature) {
      return type instanceof CType.Signature given
          && given.owner() == null
          && unifyAll(pattern.parts(), type.parts());
    }
    if (pattern.getClass() != type.getClass()
        || (pattern instanceof CType.Reference reference
            && reference.rvalue() != ((CType.Reference) type).rvalue())) {
      return false;
    }
    return unifyAll(pattern.parts(), type.parts(), (inner, given) -> unify(inner, given, loose));
  }

  /** The arguments, with defaults filled in; null if one is missing. */
  @Nullable List<CType> finish() {
    List<CType> arguments = new ArrayList<>();
    for (Parameter parameter : parameters) {
      CType argument = found.get(unknown(arguments.size()));
      argument = argument == null ? parameter.defaultIn(bound) : argument;
      if (argument == null && !parameter.isPack()) {
        return null;
      }
      arguments.add(argument == null ? new CType.Pack(List.of()) : argument);
      parameter.bind(arguments.get(arguments.size() - 1), bound);
    }
    return arguments;
  }

  /** How much patterns say, which orders templates from general to special. */
  static int detail(List<CType> patterns) {
    int detail = 0;
    Set<CType> seen = new HashSet<>();
    Deque<CType> open = new ArrayDeque<>(patterns);
    while (!open.isEmpty()) {
      CType pattern = open.pop();
      open.addAll(pattern.parts());
      if (pattern instanceof Unknown) {
        detail += seen.add(pattern) && !pattern.equals(Unknown.OPAQUE) ? 0 : 2;
      } else {
        detail += pattern instanceof CType.Spread ? -1 : pattern.isDependent() ? 2 : 100;
      }
    }
    return detail + 100;
  }
}
