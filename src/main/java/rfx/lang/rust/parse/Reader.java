package rfx.lang.rust.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Identifier;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;
import rfx.lang.syntax.Unsaved;
import rfx.program.Span;

/**
 * Reads one crate, or one piece of the library. The kinds of syntax are shared among its helpers.
 */
public final class Reader {
  final Unit unit;
  final Cfg cfg;
  final Attributes attributes;
  final MacroNames macroNames;
  final Modules modules;
  final Items items = new Items(this);
  final Signatures signatures = new Signatures(this);
  final Types types = new Types(this);
  final Patterns patterns = new Patterns(this);
  final Expressions expressions = new Expressions(this);
  final Blocks blocks = new Blocks(this);
  final Macros macros = new Macros(this);

  Reader(Unit unit, Function<String, @Nullable MacroRules> library, Node root) {
    this.unit = unit;
    Unit.Build build = unit.build();
    boolean hasMain =
        root.children().stream()
            .anyMatch(each -> each.is("function_item") && each.get("name").text().equals("main"));
    Set<String> options = new HashSet<>(build.options());
    if (build.pasted() && !hasMain) {
      options.addAll(List.of("test", "loom"));
    }
    cfg =
        new Cfg(
            options,
            build.pasted()
                ? Set.of("test")
                : Set.of("test", "feature", "doc", "docsrs", "doctest", "miri"),
            build.notices());
    attributes = new Attributes(cfg);
    macroNames = new MacroNames(unit, library);
    modules = new Modules(this, build.root());
  }

  /** One item of the library's, whose macros are given by name. */
  public static List<Item> library(String text, Function<String, @Nullable MacroRules> macros) {
    Node root = RustText.ofLibrary(text).parse();
    if (root.hasSyntaxError()) {
      throw new IllegalStateException("the library has a syntax error in " + text);
    }
    Unit.Build build =
        new Unit.Build(
            0,
            Span.LIBRARY.file(),
            new Sources(java.nio.file.Path.of(""), "", Unsaved.NONE),
            2021,
            false,
            Set.of(),
            Map.of(),
            notice -> {});
    return new Reader(new Unit(build, macros), macros, root).blocks.items(root);
  }

  /** A crate's items. */
  List<Item> crate(Node root) {
    Attributes.Marked whole = attributes.marked(root, List.of());
    if (whole == null) {
      return List.of();
    }
    whole.requireUnderstood();
    if (whole.has("no_std")) {
      unit.home = "core";
    }
    return blocks.module(root);
  }

  /** A name as it is meant: {@code r#type} is {@code type}. */
  static String name(Node node) {
    String text = node.text();
    return text.startsWith("r#") ? text.substring(2) : text;
  }

  static Identifier identifier(Node node) {
    return new Identifier(name(node), RustText.markOf(node), node.span());
  }

  /** The refusal of some syntax, in the grammar's words. */
  static Unsupported unknown(Node node) {
    String kind = node.kind().replace('_', ' ');
    String problem =
        kind.startsWith("async") || kind.startsWith("await")
            ? "rfx cannot run async code; use threads"
            : "rfx cannot run this " + kind + "; write it in another way";
    return new Unsupported(problem).at(node.span());
  }
}
