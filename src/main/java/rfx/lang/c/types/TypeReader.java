package rfx.lang.c.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.CType.Unknown;
import rfx.lang.syntax.Node;
import rfx.program.Address;

/** Turns specifiers and declarators into types. */
public final class TypeReader {
  private TypeReader() {}

  /** The type of a cast or of a template's argument, even if the grammar saw an expression. */
  public static CType of(Node descriptor, Scope scope) {
    if (descriptor.is("type_descriptor")) {
      return Declaration.of(descriptor, scope).type();
    }
    return Names.isName(descriptor) || !descriptor.kind().endsWith("_expression")
        ? specifier(descriptor, scope)
        : of(scope.semantics.rereading.asType(descriptor), scope);
  }

  /** The type that the declarators outside one of them give. */
  public static CType of(Declaration declaration, @Nullable Node stop) {
    Node specifier = declaration.whole().find("type");
    CType type =
        qualified(
            specifier == null ? Basic.INT : specifier(specifier, declaration.scope()),
            declaration.whole());
    for (Node at = declaration.declarator();
        at != null && at != stop && at.kind().endsWith("_declarator");
        at = Declaration.inner(at)) {
      type = at == declaration.misread() ? type : wrap(type, at, declaration.scope());
    }
    return type;
  }

  private static CType qualified(CType type, Node holder) {
    boolean atomic = Declaration.says(holder, "_Atomic") && !type.isAtomic();
    return (atomic ? new CType.Atomic(type.withoutConst()) : type)
        .constIf(type.isConst() || Declaration.says(holder, "const"));
  }

  private static CType wrap(CType type, Node declarator, Scope scope) {
    return switch (declarator.kind().replace("abstract_", "")) {
      case "pointer_declarator" -> qualified(new CType.Pointer(type), declarator);
      case "reference_declarator" -> type.reference(declarator.has("&&"));
      case "array_declarator" -> new CType.Array(type, bound(declarator, scope));
      case "function_declarator" -> signature(type, declarator, scope);
      default -> type;
    };
  }

  private static CType bound(Node declarator, Scope scope) {
    Node size = declarator.find("size");
    Node inner = Declaration.inner(declarator);
    boolean decays =
        !scope.semantics.cpp
            && declarator.isIn("parameter_declaration")
            && (inner == null || !inner.kind().endsWith("_declarator"));
    if (size == null || decays) {
      return new CType.Count(CType.UNSIZED);
    }
    CType bound = Templates.number(size, scope);
    if (bound instanceof CType.Count count
        && (count.value() < 0 || count.value() > Address.LARGEST_OBJECT)) {
      throw size.error(
          "rfx allows an array 0 to %,d elements, and this one has %,d"
              .formatted(Address.LARGEST_OBJECT, count.value()));
    }
    return bound;
  }

  private static CType signature(CType result, Node declarator, Scope scope) {
    Node list = declarator.get("parameters");
    List<CType> parameters = new ArrayList<>(parameters(list.children(), scope));
    parameters.replaceAll(CType::withoutConst);
    parameters.removeIf(type -> type == Basic.VOID);
    return new CType.Signature(result, parameters, list.has("..."), null);
  }

  static boolean isPack(Node parameter) {
    return parameter.kind().startsWith("variadic");
  }

  static List<CType> parameters(List<Node> written, Scope scope) {
    List<CType> types = new ArrayList<>();
    for (Node each : written) {
      types.addAll(
          isPack(each)
              ? Templates.spread(each, scope, TypeReader::parameter)
              : List.of(parameter(each, scope)));
    }
    return types;
  }

  static CType parameter(Node parameter, Scope scope) {
    CType type = Declaration.of(parameter, scope).type();
    return type instanceof CType.Array || type instanceof CType.Signature ? type.decayed() : type;
  }

  public static CType specifier(Node node, Scope scope) {
    return switch (node.kind()) {
      case "primitive_type" -> primitive(node, scope);
      case "sized_type_specifier" -> qualified(sized(node), node);
      case "struct_specifier", "class_specifier", "union_specifier", "enum_specifier" ->
          Tags.read(node, scope);
      case "placeholder_type_specifier" -> placeholder(node, scope);
      case "dependent_type" -> specifier(node.child(0), scope);
      case "decltype" -> declaredType(node, scope);
      default -> isSizeWord(node) ? sized(node) : named(node, scope);
    };
  }

  /** The grammar counts size_t and its like as primitive, and C may define bool for itself. */
  private static CType primitive(Node node, Scope scope) {
    for (Basic basic : Basic.values()) {
      if (basic != Basic.NULL
          && basic.toString().equals(node.text())
          && (scope.semantics.cpp || scope.lookUp(node.text()) == null)) {
        return basic;
      }
    }
    return named(node, scope);
  }

  /** Whether a name is really a word of a type, as in the cast {@code long(x)}. */
  public static boolean isSizeWord(Node name) {
    return List.of("unsigned", "signed", "long", "short").contains(name.text());
  }

  /** A parameter's {@code auto} is a template's parameter, bound under the name of its place. */
  private static CType placeholder(Node node, Scope scope) {
    Symbol bound = scope.lookUp(Names.parameterNamedBy(node));
    CType type = bound == null ? null : bound.asType();
    return type != null ? type : node.has("decltype") ? Unknown.DECLTYPE_AUTO : Unknown.AUTO;
  }

  private static CType named(Node node, Scope scope) {
    String key = Names.last(node);
    if (key.equals("__atomic") || key.equals("__type")) {
      CType inner = of(node.get("arguments").child(0), scope);
      return key.equals("__type") || inner.isAtomic() ? inner : new CType.Atomic(inner);
    }
    Symbol found =
        node.is("type_identifier", "primitive_type")
            ? scope.lookUp(key, each -> each.namesType() || each instanceof Symbol.Several)
            : null;
    Symbol symbol = found != null ? found : Names.require(node, scope);
    CType type =
        symbol instanceof Template template && template.makesTypes()
            ? new CType.Pending(template, List.of())
            : symbol.asType();
    if (type == null) {
      throw node.error(
          "rfx expected a type here, and %s is none; add brackets if this is an expression"
              .formatted(key));
    }
    return type;
  }

  private static Basic sized(Node node) {
    List<String> words = List.of(node.text().split(" "));
    boolean unsigned = words.contains("unsigned");
    if (words.contains("double") || words.contains("__int128")) {
      throw node.error(
          "rfx cannot compute with " + node.text() + "; use a type of at most 64 bits");
    }
    if (words.contains("char")) {
      return unsigned ? Basic.UNSIGNED_CHAR : Basic.SIGNED_CHAR;
    }
    if (words.contains("short")) {
      return unsigned ? Basic.UNSIGNED_SHORT : Basic.SHORT;
    }
    return switch (Collections.frequency(words, "long")) {
      case 0 -> unsigned ? Basic.UNSIGNED : Basic.INT;
      case 1 -> unsigned ? Basic.UNSIGNED_LONG : Basic.LONG;
      default -> unsigned ? Basic.UNSIGNED_LONG_LONG : Basic.LONG_LONG;
    };
  }

  private static CType declaredType(Node node, Scope scope) {
    Node expression = node.child(0);
    if (Templates.isDependent(expression, scope)) {
      return Unknown.OPAQUE;
    }
    CType type = declaredTypeOf(expression, scope);
    return node.text().startsWith("__typeof") ? type.withoutReference() : type;
  }

  /** What decltype gives: for a variable or a member, the type that it was declared with. */
  public static CType declaredTypeOf(Node expression, Scope scope) {
    Symbol symbol =
        Names.isName(expression)
            ? Names.find(expression, scope)
            : expression.is("field_expression") ? memberIn(expression, scope) : null;
    if (symbol instanceof Symbol.Local local) {
      return local.type();
    } else if (symbol instanceof Symbol.Field field) {
      return field.member().type();
    } else if (symbol != null && symbol.asType() != null) {
      return requireNonNull(symbol.asType());
    }
    CType type = scope.typeOf(expression);
    if (symbol instanceof Variable variable
        && variable.declaration().type() instanceof CType.Reference reference) {
      return type.withoutReference().reference(reference.rvalue());
    }
    return symbol != null || expression.is("field_expression") ? type.withoutReference() : type;
  }

  private static @Nullable Symbol memberIn(Node access, Scope scope) {
    return scope.typeOf(access.get("argument")).pointee().plain() instanceof ClassType owner
        ? owner.scope().find(Names.last(access.get("field")))
        : null;
  }
}
