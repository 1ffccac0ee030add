package rfx.lang.c.types;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.Template.Parameter;
import rfx.lang.syntax.Node;

/** A function as it is declared, which may be a template. */
public final class Routine {
  public static final String CONSTRUCTOR = "(constructor)";
  public static final String DESTRUCTOR = "(destructor)";
  public static final String CONVERSION = "(conversion)";

  /** Those of its template's heading, and then one for each {@code auto} among its parameters. */
  final List<Parameter> heading = new ArrayList<>();

  private final String name;
  private final Declaration declaration;
  private final @Nullable ClassType owner;
  private final Map<List<CType>, Instance> instances = new HashMap<>();
  private boolean implicit;
  private @Nullable Object identity;
  private Routine first = this;

  Routine(
      String name, Declaration declaration, @Nullable ClassType owner, List<Parameter> written) {
    this.name = name;
    this.declaration = declaration;
    this.owner = owner;
    heading.addAll(written);
    for (Node each : parameterNodes()) {
      Node type = each.find("type");
      if (type != null && type.is("placeholder_type_specifier")) {
        heading.add(
            new Parameter(Names.parameterNamedBy(type), TypeReader.isPack(each), null, null));
      }
    }
  }

  /** A special member that the compiler declares. */
  Routine(String name, ClassType owner, CType.Signature signature) {
    this(name, Declaration.of(owner.origin(), null, null, owner.scope), owner, List.of());
    implicit = true;
    instances.put(List.of(), new Instance(this, signature));
  }

  public String name() {
    return name;
  }

  public boolean is(String called) {
    return name.equals(called);
  }

  public Declaration declaration() {
    return declaration;
  }

  /** All of its declaration. */
  public Node node() {
    return declaration.whole();
  }

  public @Nullable ClassType owner() {
    return owner;
  }

  public boolean isLibrary() {
    return declaration.scope().isLibrary();
  }

  public boolean isTemplate() {
    return !heading.isEmpty();
  }

  /** Whether the compiler declares it. */
  public boolean isImplicit() {
    return implicit;
  }

  /** Whether it stands under {@code template <>}, and so replaces an instance of a template. */
  public boolean isSpecialisation() {
    return !implicit
        && node().isIn("template_declaration")
        && requireNonNull(node().parent()).childrenOf("parameters").isEmpty();
  }

  /** The one instance of a function that is no template. */
  public Instance instance() {
    return instance(List.of(), declaration.scope());
  }

  Instance instance(List<CType> arguments, Scope bound) {
    Instance known = instances.get(arguments);
    if (known == null) {
      if (isTemplate()) {
        bound.semantics.countInstance(node());
      }
      known = new Instance(this, arguments, bound);
      instances.put(arguments, known);
    }
    return known;
  }

  /** What two declarations of one function have in common. */
  Object identity() {
    if (identity == null && declaration.scope().semantics.cpp) {
      String target = is(CONVERSION) ? unqualifiedName().text().replaceAll("\\(.*", "") : "";
      identity = List.of(patterns(), isConst(), referenceQualifier(), heading.size(), target);
    }
    return requireNonNullElse(identity, name);
  }

  Node unqualifiedName() {
    return Names.unqualified(requireNonNull(declaration.nameNode()));
  }

  /** The types of its parameters, in which those of its template are unknown. */
  List<CType> patterns() {
    // An instance made here would miss the default arguments of an earlier declaration.
    return implicit
        ? instance().parameterTypes()
        : TypeReader.parameters(
                parameterNodes(), new Deduction(heading, declaration.scope()).unknowns)
            .stream()
            .map(CType::withoutConst)
            .toList();
  }

  /** The declaration that has the default arguments and the specifiers. */
  Routine first() {
    return first;
  }

  public boolean isDeclaredOnce() {
    return first == this;
  }

  /** Takes in a later declaration of the same function, and gives the one that defines it. */
  Routine merge(Routine later) {
    later.first = first;
    return isDefined() ? this : later;
  }

  public @Nullable Node body() {
    return implicit ? null : node().find("body");
  }

  public boolean isDefaulted() {
    return implicit || node().has("default_method_clause");
  }

  public boolean isDeleted() {
    return !implicit && node().has("delete_method_clause");
  }

  public boolean isDefined() {
    return isDefaulted() || body() != null;
  }

  public boolean says(String word) {
    return !implicit && first.declaration.says(word);
  }

  /** Whether it is called on an object. */
  public boolean isMethod() {
    return owner != null && !says("static");
  }

  public boolean isConst() {
    boolean isLambda = node().is("lambda_expression");
    Node holder = isLambda ? declaration.declarator() : declaration.function();
    return isLambda
        ? holder == null || !Declaration.says(holder, "mutable")
        : holder != null && Declaration.says(holder, "const");
  }

  /** "", "&" or "&&". */
  public String referenceQualifier() {
    Node qualifier = suffix("ref_qualifier");
    return qualifier == null ? "" : qualifier.text();
  }

  /** Something that follows its parameters, such as a noexcept. */
  @Nullable Node suffix(String kind) {
    Node function = declaration.function();
    return function == null ? null : function.ofKind(kind);
  }

  List<Node> parameterNodes() {
    Node list = suffix("parameter_list");
    return list == null || list.text().replace(" ", "").equals("(void)")
        ? List.of()
        : list.children();
  }

  /** In C, a declaration with empty brackets says nothing of the parameters. */
  boolean isVariadic() {
    Node list = suffix("parameter_list");
    return list != null
        && (list.has("...") || (!declaration.scope().semantics.cpp && list.children().isEmpty()));
  }

  /** As the user would call it. */
  public String title() {
    String of = owner == null ? "" : owner.name();
    return is(CONSTRUCTOR) || (owner != null && owner.isClosure())
        ? of
        : is(DESTRUCTOR) ? "~" + of : is(CONVERSION) ? "operator of " + of : name;
  }
}
