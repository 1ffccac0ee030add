package rfx.lang.syntax;

import static java.util.Objects.requireNonNullElse;

import java.lang.ref.Reference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSNode;
import org.treesitter.TSTree;
import org.treesitter.TSTreeCursor;

/**
 * Copies a native tree into nodes. Each native call is slow, and a program needs little of a
 * library, so the bodies in one are copied only when they are first read.
 */
final class TreeCopy {
  private record Kind(String name, boolean isNamed) {}

  private final TSTree tree;
  private final Node.Origin origin;
  private final boolean hasErrors;
  private final boolean defersBodies;
  private final Map<Integer, Kind> kinds = new HashMap<>();

  TreeCopy(TSTree tree, Node.Origin origin) {
    this.tree = tree;
    this.origin = origin;
    hasErrors = tree.getRootNode().hasError();
    defersBodies = !hasErrors && origin.span(0, 0).isLibrary();
  }

  Node root() {
    TSNode top = tree.getRootNode();
    Node root = nodeFor(top, kindOf(top), null, "");
    copyBelow(top, root);
    return root;
  }

  private synchronized void copyBelow(TSNode top, Node node) {
    try {
      copyChildren(new TSTreeCursor(top), node, 1);
    } finally {
      // The native tree is freed once its wrapper is unreachable.
      Reference.reachabilityFence(tree);
    }
  }

  private void copyChildren(TSTreeCursor cursor, Node parent, int depth) {
    if (!cursor.gotoFirstChild()) {
      return;
    }
    if (depth > Grammar.DEEPEST_TREE) {
      throw parent.error("this is nested more than " + Grammar.DEEPEST_TREE + " deep; split it up");
    }
    do {
      TSNode at = cursor.currentNode();
      Kind kind = kindOf(at);
      if (!kind.name().endsWith("comment")) {
        Node node = nodeFor(at, kind, parent, requireNonNullElse(cursor.currentFieldName(), ""));
        if (defersBodies && node.role().equals("body")) {
          node.defer(() -> copyBelow(at, node));
        } else {
          copyChildren(cursor, node, depth + 1);
        }
      }
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }

  private Kind kindOf(TSNode at) {
    return kinds.computeIfAbsent(
        at.getSymbol(), symbol -> new Kind(at.getType().intern(), at.isNamed()));
  }

  private Node nodeFor(TSNode at, Kind kind, @Nullable Node parent, String role) {
    Node node =
        new Node(
            origin,
            parent,
            kind.name(),
            role.intern(),
            kind.isNamed(),
            at.getStartByte(),
            at.getEndByte());
    if (hasErrors && (at.isError() || at.isMissing())) {
      node.markWrong(at.isMissing());
    }
    return node;
  }
}
