package rfx.lang.c.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.CType.Unknown;
import rfx.lang.syntax.Node;

/** A template of a class, an alias, a variable or a concept, which makes its instances. */
public final class Template implements Symbol {
  /** A parameter of any template. A number's has a declaration, which gives its type. */
  record Parameter(String name, boolean isPack, @Nullable Node number, @Nullable Node fallback) {
    static List<Parameter> listOf(List<Node> written) {
      List<Parameter> all = new ArrayList<>();
      for (Node each : written) {
        boolean isType = each.kind().contains("type_parameter");
        Node fallback = each.find(isType ? "default_type" : "default_value");
        Node name = isType ? each.ofKind("type_identifier") : each.find("declarator");
        String key = name == null || name == fallback ? "#" + all.size() : Templates.bare(name);
        all.add(new Parameter(key, TypeReader.isPack(each), isType ? null : each, fallback));
      }
      return all;
    }

    void bind(CType argument, Scope scope) {
      scope.putTemplateParameter(name, symbolFor(argument, scope));
    }

    private Symbol symbolFor(CType argument, Scope scope) {
      if (argument instanceof CType.Pack pack) {
        return new Symbol.Several(
            pack.items().stream().map(item -> symbolFor(item, scope)).toList());
      } else if (number != null && number.is("template_template_parameter_declaration")) {
        throw number.error("rfx cannot pass a template to a template; pass a type");
      }
      if (!(argument instanceof CType.Count count)) {
        return new Symbol.Known(argument);
      }
      CType type = number == null ? Basic.LONG : Declaration.of(number, scope).type().plain();
      if (number != null && type.equals(Unknown.AUTO)) {
        scope.notice(number, "rfx takes the auto parameter on line %d to be an int.");
      }
      return new Symbol.Enumerator(type.isDependent() ? Basic.INT : type, count::value);
    }

    @Nullable CType defaultIn(Scope scope) {
      return fallback == null
          ? null
          : number == null ? TypeReader.of(fallback, scope) : Templates.number(fallback, scope);
    }
  }

  /** A definition under a template's heading: the primary one, a specialisation, or a member. */
  record Form(List<Parameter> parameters, Node node, Scope scope) {
    void bind(List<CType> arguments, Scope bound) {
      for (int i = 0; i < Math.min(parameters.size(), arguments.size()); i++) {
        parameters.get(i).bind(arguments.get(i), bound);
      }
    }

    /** Whether the concepts and the requires clause of its heading hold. */
    boolean isSatisfiedIn(Scope bound) {
      for (Parameter parameter : parameters) {
        Node declared = parameter.number();
        Node concept = declared == null ? null : declared.find("type");
        if (concept != null
            && bound.find(parameter.name()) instanceof Symbol.Known known
            && !(Names.require(concept, bound) instanceof Template template
                && template.holdsOf(known.type(), concept))) {
          return false;
        }
      }
      Node clause =
          node.isIn("template_declaration")
              ? requireNonNull(node.parent()).ofKind("requires_clause")
              : null;
      return clause == null || bound.constant(clause.child(0)) != 0;
    }
  }

  Form primary;
  final List<Form> specialisations = new ArrayList<>();
  final List<Form> outsideMembers = new ArrayList<>();
  final List<Routine> guides = new ArrayList<>();
  private final String name;
  private final Map<List<CType>, Symbol> instances = new HashMap<>();

  Template(String name, Form primary) {
    this.name = name;
    this.primary = primary;
  }

  boolean makesTypes() {
    return !primary.node().is("declaration", "field_declaration", "concept_definition");
  }

  boolean isConcept() {
    return primary.node().is("concept_definition");
  }

  /** Takes the definition that follows a declaration, whose default arguments stay. */
  void define(Form form) {
    List<Parameter> merged = new ArrayList<>(form.parameters());
    for (int i = 0; i < Math.min(merged.size(), primary.parameters().size()); i++) {
      Parameter own = merged.get(i);
      Node fallback = (own.fallback() != null ? own : primary.parameters().get(i)).fallback();
      merged.set(i, new Parameter(own.name(), own.isPack(), own.number(), fallback));
    }
    primary = new Form(merged, form.node(), form.scope());
  }

  void declareOutsideMembers(ClassType type) {
    for (Form member : outsideMembers) {
      Scope scope = type.scope.inner();
      member.bind(gather(primary.parameters(), type.arguments()), scope);
      Node node = member.node();
      Declarations.declare(
          node.is("template_declaration") ? node.lastChild() : node,
          type.scope,
          scope,
          Parameter.listOf(node.childrenOf("parameters")));
    }
  }

  /** One argument for each parameter that has any: a pack takes all that remain. */
  static List<CType> gather(List<Parameter> parameters, List<CType> arguments) {
    List<CType> gathered = new ArrayList<>();
    for (int i = 0; i < parameters.size() && i <= arguments.size(); i++) {
      if (parameters.get(i).isPack()) {
        gathered.add(new CType.Pack(List.copyOf(arguments.subList(i, arguments.size()))));
        break;
      } else if (i < arguments.size()) {
        gathered.add(arguments.get(i));
      }
    }
    return gathered;
  }

  /** The reverse of {@link #gather}. */
  static List<CType> flat(List<CType> gathered) {
    List<CType> all = new ArrayList<>();
    gathered.forEach(each -> all.addAll(each instanceof CType.Pack ? each.parts() : List.of(each)));
    return all;
  }

  Symbol instantiate(List<CType> given, Node use) {
    if (given.stream().anyMatch(CType::isDependent) && !primary.node().is("alias_declaration")) {
      return new Symbol.Known(makesTypes() ? new CType.Pending(this, given) : Unknown.OPAQUE);
    }
    Deduction deduction = new Deduction(primary.parameters(), primary.scope());
    List<CType> arguments = deduction.complete(given);
    if (arguments == null) {
      throw new IllFormed(use.span(), name + " needs more template arguments");
    } else if (arguments.size() < given.size()) {
      throw use.error(
          "rfx takes at most %d arguments for %s; leave the others out"
              .formatted(arguments.size(), name));
    }
    Symbol known = instances.get(arguments);
    if (known == null) {
      primary.scope().semantics.countInstance(use);
      known = make(arguments, deduction.bound);
      instances.put(arguments, known);
    }
    return known;
  }

  private boolean holdsOf(CType type, Node use) {
    if (!(instantiate(List.of(type), use) instanceof Symbol.Enumerator truth)) {
      throw use.error("rfx expected a concept here");
    }
    return truth.value().getAsLong() != 0;
  }

  private Symbol make(List<CType> arguments, Scope scope) {
    Node node = primary.node();
    if (node.is("alias_declaration")) {
      return new Symbol.Known(TypeReader.of(node.get("type"), scope));
    } else if (isConcept()) {
      return new Symbol.Enumerator(Basic.BOOL, () -> scope.constant(node.lastChild()));
    } else if (!makesTypes()) {
      return new Variable(
          name, Declarations.split(specialise(arguments, scope), scope, false).get(0), false, true);
    }
    ClassType type = new ClassType(name, node, scope);
    type.setArguments(this, arguments);
    Classes.define(type, () -> specialise(arguments, scope));
    return new Symbol.Known(type);
  }

  /** The most specialised definition that fits, whose parameters it binds. */
  private Node specialise(List<CType> arguments, Scope scope) {
    Form best = primary;
    List<CType> bestArguments = gather(best.parameters(), arguments);
    int bestDetail = -1;
    for (Form form : specialisations) {
      Node named =
          makesTypes()
              ? form.node().get("name")
              : requireNonNull(Declaration.of(form.node(), scope).nameNode());
      Node written = requireNonNull(Names.templateArguments(named));
      if (written.contains(node -> node.is("volatile"))) {
        throw written.error("rfx cannot specialise a template on volatile; leave this one out");
      }
      Deduction deduction = new Deduction(form.parameters(), form.scope());
      List<CType> patterns = Templates.arguments(named, deduction.unknowns);
      List<CType> found = deduction.unifyAll(patterns, arguments) ? deduction.finish() : null;
      int detail = Deduction.detail(patterns);
      if (found != null && detail >= bestDetail && fits(form, named, deduction.bound, arguments)) {
        if (detail == bestDetail) {
          throw named.error(
              "rfx cannot choose between two specialisations of " + name + "; keep one");
        }
        Signatures.noteProbe(written, scope);
        best = form;
        bestArguments = found;
        bestDetail = detail;
      }
    }
    best.bind(bestArguments, scope);
    return best.node();
  }

  private boolean fits(Form form, Node named, Scope bound, List<CType> arguments) {
    try {
      Deduction again = new Deduction(primary.parameters(), primary.scope());
      return arguments.equals(again.complete(Templates.arguments(named, bound)))
          && form.isSatisfiedIn(bound);
    } catch (IllFormed error) {
      return false;
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
