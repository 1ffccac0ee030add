package rfx.lang.c.types;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.syntax.Node;

/** An expression, and the scope in which it is meant. */
public record Item(Node node, Scope scope) {
  /** The arguments or the items between its brackets, with packs spread out. */
  public List<Item> items() {
    List<Item> items = new ArrayList<>();
    for (Node child : node.children()) {
      items.addAll(
          child.is("parameter_pack_expansion")
              ? new Item(child.child(0), scope).expanded()
              : List.of(new Item(child, scope)));
    }
    return items;
  }

  /** It once for each item of the packs that it names. */
  public List<Item> expanded() {
    return Names.expand(node, scope).stream().map(one -> new Item(node, one)).toList();
  }

  public Item child(int index) {
    return new Item(node.child(index), scope);
  }
}
