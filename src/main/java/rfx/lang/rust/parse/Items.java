package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Generics;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.ast.Visibility;
import rfx.lang.syntax.Node;

/** Reads declarations. */
record Items(Reader reader) {
  private static final String[] VALUES = {
    "function_item", "function_signature_item", "const_item", "static_item"
  };
  private static final String[] TYPES = {
    "struct_item", "enum_item", "union_item", "trait_item", "type_item", "associated_type"
  };

  private static final Set<String> DERIVED =
      Set.of("Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash");

  /** Adds what a node declares, and says whether it is an item at all. */
  boolean add(Attributes.Marked marked, List<Item> items) {
    Node node = marked.node();
    switch (node.kind()) {
      case "use_declaration", "extern_crate_declaration" ->
          importsOf(node).forEach(use -> add(use, items));
      case "foreign_mod_item" -> items.addAll(reader.blocks.items(node.get("body")));
      case "impl_item" -> implementation(node, items);
      case "mod_item" -> {
        Item.Module module = reader.modules.read(marked);
        if (module != null) {
          items.add(Item.Named.of(headerOf(node, marked.words()), module));
        }
      }
      default -> {
        return isNamed(node) && items.add(named(marked));
      }
    }
    return true;
  }

  /** Whether it is an item that does nothing until something names it. */
  static boolean isNamed(Node node) {
    return node.is(VALUES) || node.is(TYPES);
  }

  private void add(Item.Use use, List<Item> items) {
    reader.macroNames.export(use);
    List<String> path = new ArrayList<>(use.path());
    if (path.size() > 1 && path.subList(0, 2).equals(List.of("loom", "sync"))) {
      reader.unit.home = "loom";
    }
    if (reader.unit.build().edition() == 2015
        && !List.of("", "self", "super", "crate").contains(path.get(0))
        && reader.unit.writerOf(path.get(0)) == null) {
      path.add(0, "");
    }
    items.add(new Item.Use(use.name(), path, use.visibility()));
  }

  /** The names that a {@code use} or an {@code extern crate} brings in. */
  static List<Item.Use> importsOf(Node node) {
    List<Item.Use> uses = new ArrayList<>();
    if (node.is("use_declaration")) {
      use(node.get("argument"), List.of(), visibilityOf(node), uses);
    } else if (node.is("extern_crate_declaration")) {
      String name = node.get("name").text();
      Node alias = node.find("alias");
      List<String> path = name.equals("self") ? List.of("crate") : List.of("", name);
      uses.add(new Item.Use(alias == null ? name : alias.text(), path, visibilityOf(node)));
    }
    return uses;
  }

  private static Visibility visibilityOf(Node item) {
    Node modifier = item.is("visibility_modifier") ? item : item.ofKind("visibility_modifier");
    if (modifier == null) {
      return Visibility.PRIVATE;
    }
    List<String> within = new ArrayList<>();
    modifier.children().forEach(path -> extend(within, path));
    return new Visibility(within);
  }

  private static void use(Node node, List<String> prefix, Visibility seen, List<Item.Use> uses) {
    List<String> path = new ArrayList<>(prefix);
    if (node.is("use_list")) {
      node.children().forEach(each -> use(each, prefix, seen, uses));
    } else if (node.is("scoped_use_list")) {
      extend(path, node.find("path"));
      use(node.get("list"), path, seen, uses);
    } else if (node.is("use_wildcard")) {
      node.children().forEach(each -> extend(path, each));
      uses.add(new Item.Use("*", path.isEmpty() ? List.of("") : path, seen));
    } else {
      extend(path, node.is("use_as_clause") ? node.get("path") : node);
      if (path.size() > 1 && path.get(path.size() - 1).equals("self")) {
        path.remove(path.size() - 1);
      }
      Node alias = node.find("alias");
      String name = alias == null ? path.get(path.size() - 1) : Reader.name(alias);
      uses.add(new Item.Use(name, path, seen));
    }
  }

  private static void extend(List<String> path, @Nullable Node node) {
    if (node != null && node.is("scoped_identifier")) {
      extend(path, node.find("path"));
      path.add(Reader.name(node.get("name")));
    } else {
      path.add(node == null ? "" : Reader.name(node));
    }
  }

  private void implementation(Node node, List<Item> items) {
    Node trait = node.find("trait");
    if (!node.has("!")) {
      Item.Target target =
          new Item.Target(
              reader.signatures.generics(node),
              trait == null ? null : reader.types.path(trait),
              reader.types.read(node.get("type")));
      String name = target.trait() == null ? "" : target.trait().last().name();
      items.add(new Item.Implementation(name, "", Lazy.of(target), members(node)));
    }
  }

  private Map<String, Item.Named> members(Node node) {
    Map<String, Item.Named> members = new LinkedHashMap<>();
    for (Item item : reader.blocks.items(node.get("body"))) {
      if (item instanceof Item.Named named) {
        members.put(named.header().name(), named);
      }
    }
    return members;
  }

  private Item.Named named(Attributes.Marked marked) {
    Node node = marked.node();
    boolean isType = node.is(TYPES);
    List<String> attributes = new ArrayList<>(marked.words());
    if (node.is("static_item") && node.has("mutable_specifier")) {
      attributes.add("mut");
    } else if (node.is("struct_item") && node.contains(each -> each.is("removed_trait_bound"))) {
      attributes.add("?Sized");
    }
    noteUnknown(marked);
    Item.Declaration declaration;
    try {
      marked.requireUnderstood();
      declaration = isType ? type(node) : reader.signatures.routine(node);
    } catch (Unsupported problem) {

      declaration = new Item.Refused(problem.problem());
    }
    return new Item.Named(headerOf(node, attributes), isType, Lazy.of(declaration));
  }

  /** An attribute may act though nothing names its item, as a test's or an allocator's does. */
  private void noteUnknown(Attributes.Marked marked) {
    String name = marked.node().get("name").text();
    for (Attributes.Attribute attribute : marked.attributes()) {
      if (marked.node().is("static_item")) {
        marked.requireUnderstood();
      } else if (!attribute.isUnderstood()) {
        reader.unit.notice(name + " is left out, since rfx does not know " + attribute + ".");
      } else if (attribute.name().equals("derive")) {
        attribute.arguments().stream()
            .map(path -> path.get(path.size() - 1).text())
            .filter(trait -> !DERIVED.contains(trait))
            .forEach(
                trait ->
                    reader.unit.notice(
                        "What derive("
                            + trait
                            + ") would write is left out, and is taken to hold no destructor."));
      }
    }
  }

  private static Item.Header headerOf(Node node, List<String> attributes) {
    Node name = node.get("name");
    return new Item.Header(Reader.name(name), visibilityOf(node), attributes, name.span());
  }

  private Item.Declaration type(Node node) {
    Generics generics = reader.signatures.generics(node);
    return switch (node.kind()) {
      case "struct_item" -> new Item.Data(generics, false, List.of(variant(node, List.of())));
      case "enum_item" ->
          new Item.Data(
              generics,
              true,
              reader.attributes.within(node.get("body")).stream()
                  .map(each -> variant(each.node(), each.words()))
                  .toList());
      case "trait_item" -> new Item.Interface(Lazy.of(generics), members(node));
      case "type_item" -> new Item.Alias(generics, reader.types.read(node.get("type")));
      case "associated_type" -> new Item.Alias(generics, null);
      default -> throw new Unsupported("rfx cannot run a union; use an enum, or MaybeUninit");
    };
  }

  private Item.Case variant(Node node, List<String> attributes) {
    Node body = node.find("body");
    List<Item.Field> fields = new ArrayList<>();
    Visibility visibility = Visibility.PRIVATE;
    for (Node field : body == null ? List.<Node>of() : reader.attributes.nodesOf(body)) {
      if (field.is("field_declaration")) {
        fields.add(
            new Item.Field(
                Reader.name(field.get("name")),
                visibilityOf(field),
                reader.types.read(field.get("type"))));
      } else if (!field.is("visibility_modifier")) {
        fields.add(
            new Item.Field(Integer.toString(fields.size()), visibility, reader.types.read(field)));
      }
      visibility = field.is("visibility_modifier") ? visibilityOf(field) : Visibility.PRIVATE;
    }
    Item.Shape shape =
        body == null ? Item.Shape.UNIT : body.has("(") ? Item.Shape.TUPLE : Item.Shape.RECORD;
    return new Item.Case(
        headerOf(node, attributes), shape, fields, reader.expressions.optional(node, "value"));
  }
}
