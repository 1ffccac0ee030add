package rfx.lang.c.types;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.syntax.Node;
import rfx.program.ProgramError;

/** Declares and finds structs, unions, classes and enums by their specifiers. */
final class Tags {
  static final String TAG = "tag ";

  private Tags() {}

  static boolean isTag(Node node) {
    return node.is("struct_specifier", "class_specifier", "union_specifier", "enum_specifier");
  }

  static CType read(Node node, Scope scope) {
    Node name = node.find("name");
    if (name == null || node.find("body") != null) {
      return declare(node, scope);
    }
    Symbol known =
        name.is("type_identifier") ? find(name.text(), scope) : Names.require(name, scope);
    CType type = known == null ? null : known.asType();
    return type != null
        ? type
        : declare(node, scope.owner() == null ? scope : scope.outsideClasses());
  }

  /** Inside a template, its own name is a type but no tag. */
  private static @Nullable Symbol find(String name, Scope scope) {
    Symbol type = scope.semantics.cpp ? scope.lookUp(name, Symbol.Known.class::isInstance) : null;
    return type != null ? type : scope.lookUp(TAG + name);
  }

  /**
   * Declares the name in this very scope, and defines it if it has a body. A definition is read
   * once in each instance of the template or function that holds it.
   */
  static CType declare(Node node, Scope scope) {
    CType type = scope.definedBy(node);
    if (type != null) {
      return type;
    }
    Node name = node.find("name");
    Node body = node.find("body");
    String key = name == null ? "" : Names.last(name);
    Scope qualified = name == null ? null : Names.qualifier(name, scope);
    Scope home = qualified != null ? qualified : scope.isCpp() ? scope : scope.outsideClasses();
    CType earlier = home.own(TAG + key) instanceof Symbol.Known known ? known.type() : null;
    type =
        node.is("enum_specifier")
            ? enumeration(node, key, earlier, home)
            : earlier instanceof ClassType ? earlier : new ClassType(key, node, home);
    if (!key.isEmpty()) {
      home.put(TAG + key, new Symbol.Known(type));
      if (home.isCpp() && home.own(key) == null) {
        home.put(key, new Symbol.Known(type));
      }
    }
    if (type instanceof ClassType owner && body != null) {
      if (owner.isDefined()) {
        throw node.error(key + " is defined twice");
      }
      Classes.define(owner, () -> node);
      if (!home.isLibrary() && (!home.isCpp() || hasInlineVariable(body))) {
        // In C, the tags and enumerators that a struct holds belong to the scope around it. In C++,
        // an inline variable is initialised even if nothing uses its class.
        owner.scope();
      }
    }
    if (body != null) {
      scope.noteDefinition(node, type);
    }
    return type;
  }

  private static CType enumeration(Node node, String name, @Nullable CType earlier, Scope scope) {
    Node base = node.find("base");
    boolean scoped = node.has("class", "struct");
    CType underlying = base == null ? Basic.INT : TypeReader.specifier(base, scope).plain();
    EnumType type =
        earlier instanceof EnumType known ? known : new EnumType(name, underlying, scoped, scope);
    type.scope().endingAt(Declarations.asOf(node, scope).horizon());
    boolean isOfC = !scope.isCpp() && base == null;
    CType ofEnumerators = isOfC ? Basic.INT : type;
    List<LongSupplier> values = new ArrayList<>();
    for (Node each : node.childrenOf("body")) {
      Node given = each.find("value");
      LongSupplier before = values.isEmpty() ? () -> -1 : values.get(values.size() - 1);
      LongSupplier written =
          () -> given == null ? before.getAsLong() + 1 : type.scope().constant(given);
      Lazy<Long> value = new Lazy<>(each, () -> fitting(written.getAsLong(), ofEnumerators, each));
      values.add(value::get);
      Symbol symbol = new Symbol.Enumerator(ofEnumerators, value::get);
      type.scope().put(each.get("name").text(), symbol);
      if (!scoped) {
        scope.put(each.get("name").text(), symbol);
      }
    }
    if (isOfC && !values.isEmpty() && values.stream().noneMatch(Tags::isNegative)) {
      type.makeUnsigned();
    } else if (scope.isCpp()
        && !scope.isLibrary()
        && base == null
        && !scoped
        && !values.isEmpty()) {
      type.boundBy(values);
    }
    return type;
  }

  /** One that rfx cannot work out is refused where it is used. */
  private static boolean isNegative(LongSupplier enumerator) {
    try {
      return enumerator.getAsLong() < 0;
    } catch (ProgramError unknown) {
      return false;
    }
  }

  private static long fitting(long value, CType type, Node enumerator) {
    if (type.scalar().wrap(value) != value) {
      throw enumerator.error(
          "rfx needs this enumerator to fit %s; give the enum a wider type, or use a constant"
              .formatted(type instanceof EnumType named ? named.underlying() : type));
    }
    return value;
  }

  private static boolean hasInlineVariable(Node body) {
    return body.children().stream()
        .anyMatch(member -> member.is("field_declaration") && Declaration.says(member, "inline"));
  }
}
