package rfx.lang.c.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType.Unknown;
import rfx.lang.c.types.Template.Form;
import rfx.lang.syntax.Node;

/** Works out which declarations are of one function, and which instance of one suits a call. */
public final class Signatures {
  private Signatures() {}

  /** One routine for each function: its definition, if it has one. */
  public static List<Routine> distinct(List<Routine> declared) {
    if (declared.size() < 2
        || declared.stream().allMatch(each -> each.isDefined() || each.isDeleted())) {
      return declared;
    }
    Map<Object, Routine> merged = new LinkedHashMap<>();
    declared.forEach(routine -> merged.merge(routine.identity(), routine, Routine::merge));
    return List.copyOf(merged.values());
  }

  /** Those of a namespace's functions that are declared before the code in a scope. */
  public static List<Routine> inSight(List<Routine> declared, Scope from) {
    return distinct(declared).stream().filter(each -> isInSight(each, from)).toList();
  }

  private static boolean isInSight(Routine routine, Scope from) {
    return routine.owner() != null
        || routine.isLibrary()
        || routine.isSpecialisation()
        || routine.first().node().start() <= from.horizon();
  }

  /** Higher for a template that is more specialised. */
  public static int detail(Routine routine) {
    List<CType> plain = new ArrayList<>();
    int constant = 0;
    for (CType each : routine.patterns()) {
      plain.add(
          each instanceof CType.Spread spread
              ? new CType.Spread(spread.pattern().plain())
              : each.plain());
      // Of two references that are otherwise alike, the one to const says more.
      constant += each instanceof CType.Reference reference && reference.to().isConst() ? 1 : 0;
    }
    return 10 * Deduction.detail(plain) + constant;
  }

  /**
   * The instance for a call, or null if the arguments do not fit.
   *
   * @param arguments an lvalue's type is an lvalue reference; {@link Unknown#OPAQUE} tells nothing
   */
  public static @Nullable Instance deduce(
      Routine routine, List<CType> explicit, List<CType> arguments) {
    if (!routine.isTemplate()) {
      return explicit.isEmpty() ? routine.instance() : null;
    }
    List<Node> written = routine.parameterNodes();
    if (written.size() < arguments.size()
        && written.stream().noneMatch(TypeReader::isPack)
        && !routine.isVariadic()) {
      return null;
    }
    try {
      Deduction deduction = new Deduction(routine.heading, routine.declaration().scope());
      deduction.give(explicit);
      List<CType> patterns = TypeReader.parameters(written, deduction.unknowns);
      List<CType> found = deduction.unifyCall(patterns, arguments) ? deduction.finish() : null;
      return found == null ? null : routine.instance(found, deduction.bound);
    } catch (IllFormed error) {
      return null;
    }
  }

  /** The explicit specialisation that replaces an instance, or else the instance. */
  public static Instance specialised(Instance instance, List<Routine> siblings) {
    for (Routine routine :
        siblings.subList(siblings.indexOf(instance.routine) + 1, siblings.size())) {
      if (instance.routine.isTemplate()
          && routine.isSpecialisation()
          && routine.instance().parameterTypes().equals(instance.parameterTypes())) {
        List<CType> given =
            Templates.arguments(routine.unqualifiedName(), routine.declaration().scope());
        if (Collections.indexOfSubList(instance.arguments, given) == 0) {
          return routine.instance();
        }
      }
    }
    return instance;
  }

  /** Warns where a choice rests on whether an expression compiles, of which rfx is no judge. */
  public static void noteProbe(Node written, Scope scope) {
    if (!written.span().isLibrary() && written.contains(node -> node.is("decltype"))) {
      scope.notice(
          written,
          "A choice rests on whether the decltype on line %d compiles. rfx accepts more than a compiler does, such as private members.");
    }
  }

  /** Whether its concepts and requires clauses hold. */
  public static boolean satisfiesConstraints(Instance instance) {
    Routine routine = instance.routine;
    for (Node each : routine.parameterNodes()) {
      if (each.contains(
          node -> node.is("placeholder_type_specifier") && node.find("constraint") != null)) {
        throw routine
            .node()
            .error("rfx cannot choose an overload by a constrained auto; write a requires clause");
      }
    }
    Node clause = routine.suffix("requires_clause");
    return new Form(routine.heading, routine.node(), instance.scope).isSatisfiedIn(instance.scope)
        && (clause == null || instance.scope.constant(clause.child(0)) != 0);
  }

  /** The class that a template's constructors give for these arguments, as in {@code Box b(1)}. */
  public static @Nullable CType deduceClass(Template template, List<CType> arguments, Node use) {
    List<Routine> guides = new ArrayList<>(template.guides);
    Form primary = template.primary;
    for (Node member : guides.isEmpty() ? primary.node().childrenOf("body") : List.<Node>of()) {
      Declaration declaration = Declaration.of(member, primary.scope());
      if (declaration.function() != null && declaration.name().equals(template.toString())) {
        guides.add(new Routine(Routine.CONSTRUCTOR, declaration, null, primary.parameters()));
      }
    }
    Set<CType> found = new LinkedHashSet<>();
    for (Routine guide : guides) {
      Instance instance = deduce(guide, List.of(), arguments);
      if (instance != null
          && instance.accepts(arguments.size())
          && satisfiesConstraints(instance)) {
        found.add(
            template.guides.isEmpty()
                ? requireNonNull(
                    template.instantiate(Template.flat(instance.arguments), use).asType())
                : instance.result());
      }
    }
    // The library lists its guides in the order in which they are to be tried.
    return found.isEmpty() || (found.size() > 1 && !primary.scope().isLibrary())
        ? null
        : found.iterator().next();
  }
}
