package rfx.lang.c.text;

import java.util.HashMap;
import java.util.Map;
import rfx.lang.syntax.Grammar;
import rfx.lang.syntax.Node;

/** Parses a node again, once the declarations show that the grammar took it for the wrong thing. */
public final class Rereading {
  private final Map<Node, Node> done = new HashMap<>();

  /** The {@code (f)} of {@code thread t(f)}, which looked like a function's parameters. */
  public Node asArguments(Node parameters) {
    return done.computeIfAbsent(
        parameters, key -> initialiser("int _ = _ ", key, key.end()).get("arguments"));
  }

  public Node asExpression(Node node) {
    int end = node.text().endsWith(";") ? node.end() - 1 : node.end();
    return done.computeIfAbsent(node, key -> initialiser("int _ = ", key, end));
  }

  /** The declaration {@code T (x);}, which looked like a call. */
  public Node withoutBrackets(Node statement, Node list) {
    String type = statement.text().substring(0, list.start() - statement.start());
    return done.computeIfAbsent(
        statement, key -> only(Node.Origin.of(type + list.child(0).text() + ";", key.span())));
  }

  public Node asType(Node node) {
    return done.computeIfAbsent(node, key -> parse("using _ = ", key, key.end()).get("type"));
  }

  /** An expression that is no part of the tree. Its errors are shown at a node near it. */
  public static Node expression(String text, Node near) {
    return only(Node.Origin.of("int _ = " + text + ";", near.span()))
        .get("declarator")
        .get("value");
  }

  private static Node initialiser(String prefix, Node node, int end) {
    return parse(prefix, node, end).get("declarator").get("value");
  }

  private static Node parse(String prefix, Node node, int end) {
    Node.Origin whole = node.origin();
    int shift = node.start() - prefix.length();
    return only(
        new Node.Excerpt(
            prefix + whole.text().substring(node.start(), end) + ";",
            prefix + whole.parsed().substring(node.start(), end) + ";",
            (from, to) ->
                whole.span(Math.max(node.start(), from + shift), Math.min(end, to + shift))));
  }

  private static Node only(Node.Origin declaration) {
    Node root = Grammar.CPP.parse(declaration);
    root.requireWellFormed();
    return root.child(0);
  }
}
