package rfx.lang.c.types;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.Template.Parameter;
import rfx.lang.syntax.Node;

/** Reads a class's body, and adds the members that the compiler would. */
public final class Classes {
  private static final List<String> COPYING = List.of(Routine.CONSTRUCTOR, "operator=");

  private Classes() {}

  static void define(ClassType type, Supplier<Node> specifier) {
    Lazy<Node> node = new Lazy<>(type.origin(), specifier);
    type.define(() -> read(type, node.get()), () -> Layouts.ofClass(type, node.get()));
  }

  /** The class of a lambda, whose members are what it captures. */
  public static ClassType closure(String name, Node lambda, Scope scope, List<Member> captures) {
    ClassType type = new ClassType(name, lambda, scope);
    List<Parameter> heading = Parameter.listOf(lambda.childrenOf("template_parameters"));
    Routine call = new Routine("operator()", Declaration.of(lambda, scope), type, heading);
    type.scope.add(call.name(), call);
    type.define(() -> addImplicitMembers(type), () -> Layouts.place(type, captures, false, 1));
    return type;
  }

  private static void read(ClassType type, Node node) {
    Scope scope = type.scope;
    type.union = node.is("union_specifier");
    if (node.find("body") == null) {
      throw new IllFormed(node.span(), type + " is declared but not defined");
    }
    if (!type.name().isEmpty() && scope.isCpp()) {
      scope.put(type.name(), new Symbol.Known(type));
    }
    if (scope.isCpp() && node.origin() instanceof Expansion) {
      scope.endingAt(node.end());
    }
    Node bases = node.ofKind("base_class_clause");
    for (Node base : bases == null ? List.<Node>of() : bases.all()) {
      if (base.is("virtual", "...")) {
        throw base.error(
            "rfx cannot inherit with " + base.text() + "; use one plain base for each part");
      } else if (Names.isName(base)) {
        if (!(TypeReader.specifier(base, scope).plain() instanceof ClassType parent)) {
          throw new IllFormed(base.span(), "a base must be a class");
        }
        type.bases.add(parent);
        scope.inherit(parent.scope(), dependsOnParameters(base, scope));
      }
    }
    Declarations.declareAll(node.get("body"), scope);
    Template template = type.template();
    if (template != null && template.primary.node() == node) {
      template.declareOutsideMembers(type);
    }
    addImplicitMembers(type);
  }

  private static boolean dependsOnParameters(Node base, Scope scope) {
    Predicate<String> isInner =
        name -> !Objects.equals(scope.lookUp(name), scope.namespace().lookUp(name));
    return !scope.isLibrary()
        && scope.isInTemplate()
        && base.contains(each -> Names.isPlain(each) && isInner.test(each.text()));
  }

  /** The input is taken to compile, so a member that would be deleted does no harm. */
  private static void addImplicitMembers(ClassType type) {
    boolean hasConstructor = !type.own(Routine.CONSTRUCTOR).isEmpty();
    boolean hasDestructor = !type.own(Routine.DESTRUCTOR).isEmpty();
    Set<String> copies = new HashSet<>();
    for (String name : COPYING) {
      for (Routine routine : type.own(name)) {
        List<Node> parameters = routine.parameterNodes();
        if (!routine.isTemplate() && parameters.size() == 1 && isOf(parameters.get(0), type)) {
          copies.add(name + (parameters.get(0).text().contains("&&") ? "&&" : "&"));
        }
      }
    }
    for (String name : COPYING) {
      if (!copies.contains(name + "&")) {
        addImplicit(type, name, type.constIf(true).reference(false));
      }
      if (copies.isEmpty() && !hasDestructor) {
        addImplicit(type, name, type.reference(true));
      }
    }
    if (!hasConstructor) {
      addImplicit(type, Routine.CONSTRUCTOR);
    }
    if (!hasDestructor) {
      addImplicit(type, Routine.DESTRUCTOR);
    }
  }

  private static boolean isOf(Node parameter, ClassType type) {
    Node written = parameter.find("type");
    return written != null
        && Names.isName(written)
        && Names.last(written).equals(type.name())
        && TypeReader.parameter(parameter, type.scope).plain() == type;
  }

  private static void addImplicit(ClassType type, String name, CType... parameters) {
    CType result = name.equals("operator=") ? type.reference(false) : Basic.VOID;
    Routine routine =
        new Routine(name, type, new CType.Signature(result, List.of(parameters), false, type));
    type.scope.add(name, routine);
    type.methods.add(routine);
  }
}
