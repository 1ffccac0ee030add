package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;
import rfx.program.Span;

/** Pairs attributes with what they are on, and leaves out what {@code cfg} does. */
record Attributes(Cfg cfg) {
  /** Those that change nothing that rfx can see. */
  private static final Set<String> INERT =
      Set.of(
          """
          allow warn deny forbid expect doc deprecated must_use non_exhaustive rustfmt clippy diagnostic
          inline cold track_caller target_feature automatically_derived no_mangle export_name used link
          link_name feature recursion_limit type_length_limit crate_name crate_type bench"""
              .split("\\s"));

  private static final Set<String> OBEYED =
      Set.of(
          "cfg derive default repr path test ignore should_panic macro_export macro_use thread_local no_std"
              .split(" "));

  /** The nodes that hold their attributes, where the others follow theirs. */
  private static final String[] HOLDERS = {
    "match_arm", "field_initializer", "shorthand_field_initializer"
  };

  /**
   * What stands in {@code #[...]}.
   *
   * @param name the first of its path
   */
  record Attribute(String name, List<Token> rest, Span span) {
    /** What stands between the commas in its brackets. */
    List<List<Token>> arguments() {
      return rest.size() == 1 ? Token.split(rest.get(0).inside()) : List.of();
    }

    /** As an {@link rfx.lang.rust.ast.Item.Header} has it. */
    List<String> words() {
      return name.equals("derive") || name.equals("repr")
          ? arguments().stream().map(each -> name + "(" + lastOf(each) + ")").toList()
          : List.of(name);
    }

    /** The end of a path, or all of something like {@code align(8)}. */
    private static String lastOf(List<Token> tokens) {
      Token last = tokens.get(tokens.size() - 1);
      return last.isBracket() ? Token.spelled(tokens) : last.text();
    }

    boolean isUnderstood() {
      return INERT.contains(name) || OBEYED.contains(name);
    }

    @Override
    public String toString() {
      return "#[" + name + Token.spelled(rest) + "]";
    }
  }

  /** A node, with the attributes before it and at the start of its body. */
  record Marked(Node node, List<Attribute> attributes) {
    /** Refuses an attribute that may be a procedural macro, which could change anything. */
    void requireUnderstood() {
      for (Attribute attribute : attributes) {
        if (!attribute.isUnderstood()) {
          throw new Unsupported("rfx does not know " + attribute + "; write out what it stands for")
              .at(attribute.span);
        }
      }
    }

    @Nullable Attribute find(String name) {
      return attributes.stream().filter(each -> each.name.equals(name)).findFirst().orElse(null);
    }

    boolean has(String name) {
      return find(name) != null;
    }

    List<String> words() {
      return attributes.stream().flatMap(each -> each.words().stream()).toList();
    }
  }

  /** The children of a list that are compiled. */
  List<Marked> within(Node list) {
    List<Marked> kept = new ArrayList<>();
    List<Node> before = new ArrayList<>();
    for (Node child : list.children()) {
      if (child.is("attribute_item")) {
        before.add(child);
      } else if (!child.is("inner_attribute_item", "shebang", "label")) {
        Marked marked = marked(child, before);
        if (marked != null) {
          kept.add(marked);
        }
        // A tuple struct's field is two children.
        before = child.is("visibility_modifier") ? before : new ArrayList<>();
      }
    }
    return kept;
  }

  /** For fields, parameters and operands, where no attribute can be a macro. */
  List<Node> nodesOf(Node list) {
    return within(list).stream().map(Marked::node).toList();
  }

  /** A node with all its attributes; null if it is not compiled. */
  @Nullable Marked marked(Node node, List<Node> before) {
    List<Node> written = new ArrayList<>(before);
    Node inner = node.is("expression_statement") ? node.child(0) : node;
    for (Node child : Objects.requireNonNullElse(inner.find("body"), inner).children()) {
      if (child.is("inner_attribute_item") || (child.is("attribute_item") && node.is(HOLDERS))) {
        written.add(child);
      }
    }
    List<Attribute> attributes = new ArrayList<>();
    for (Node each : written) {
      List<Token> tokens = Token.of(each);
      try {
        if (!add(tokens.get(tokens.size() - 1).inside(), each.span(), attributes)) {
          return null;
        }
      } catch (Unsupported problem) {
        throw each.error(problem.problem());
      }
    }
    return new Marked(node, attributes);
  }

  /** Adds what an attribute stands for, and says whether its item is still compiled. */
  private boolean add(List<Token> tokens, Span span, List<Attribute> attributes) {
    if (tokens.isEmpty()) {
      throw new Unsupported("this attribute is empty; remove it");
    }
    Attribute attribute =
        new Attribute(tokens.get(0).text(), tokens.subList(1, tokens.size()), span);
    List<List<Token>> arguments = attribute.arguments();
    List<Token> first = arguments.isEmpty() ? List.of() : arguments.get(0);
    return switch (attribute.name) {
      case "cfg" -> cfg.holds(first);
      case "cfg_attr" ->
          !cfg.holds(first)
              || arguments.stream().skip(1).allMatch(each -> add(each, span, attributes));
      case "unsafe" -> add(first, span, attributes);
      default -> attributes.add(attribute);
    };
  }
}
