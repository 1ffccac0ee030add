package rfx.lang.c.types;

import org.jspecify.annotations.Nullable;
import rfx.lang.syntax.Node;
import rfx.program.Span;

/**
 * One name of a declaration, as it is written.
 *
 * @param whole the node that holds the specifiers
 * @param declarator null if it is abstract
 * @param initialiser an expression, braces or an argument list
 * @param misread the declarator that the grammar took for a function's, and which adds nothing
 */
public record Declaration(
    Node whole,
    @Nullable Node declarator,
    @Nullable Node initialiser,
    @Nullable Node misread,
    Scope scope) {
  public static Declaration of(Node whole, Scope scope) {
    return new Declaration(whole, whole.find("declarator"), null, null, scope);
  }

  static Declaration of(Node whole, @Nullable Node declarator, @Nullable Node value, Scope scope) {
    return new Declaration(whole, declarator, value, null, scope);
  }

  public Declaration in(Scope other) {
    return new Declaration(whole, declarator, initialiser, misread, other);
  }

  public CType type() {
    return TypeReader.of(this, null).constIf(says("constexpr") && function() == null);
  }

  /** Whether it has a specifier such as static. */
  public boolean says(String word) {
    return says(whole, word);
  }

  static boolean says(Node node, String word) {
    for (Node child : node.all()) {
      if (child.is(word)
          || (child.is("storage_class_specifier", "type_qualifier", "explicit_function_specifier")
              && child.text().equals(word))) {
        return true;
      }
    }
    return false;
  }

  /** The name, which may be qualified or a structured binding. */
  public @Nullable Node nameNode() {
    Node at = declarator;
    while (at != null
        && at.kind().endsWith("_declarator")
        && !at.is("structured_binding_declarator")) {
      at = inner(at);
    }
    return at;
  }

  public String name() {
    Node name = nameNode();
    return name == null ? "" : Names.last(name);
  }

  public Span span() {
    Node name = nameNode();
    return (name == null ? whole : name).span();
  }

  /** The declarator with the parameters, if this declares a function. */
  public @Nullable Node function() {
    Node last = null;
    Node at = declarator;
    while (at != null
        && (at.kind().endsWith("_declarator") || at.is("qualified_identifier", "operator_cast"))) {
      last = at.is("parenthesized_declarator", "qualified_identifier") ? last : at;
      at = at.is("qualified_identifier") ? at.get("name") : inner(at);
    }
    boolean isFunction =
        last != null && last.is("function_declarator", "abstract_function_declarator");
    return isFunction && last != misread ? last : null;
  }

  /** What a declarator wraps. */
  static @Nullable Node inner(Node declarator) {
    Node named = declarator.find("declarator");
    boolean hasNoField =
        declarator.kind().contains("reference")
            || declarator.kind().contains("parenthesized")
            || declarator.is("variadic_declarator");
    return named == null && hasNoField && !declarator.children().isEmpty()
        ? declarator.lastChild()
        : named;
  }
}
