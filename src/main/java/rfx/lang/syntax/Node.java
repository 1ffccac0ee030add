package rfx.lang.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/** A node of a syntax tree. Comments are left out, and offsets count chars of the parsed text. */
public final class Node {
  /** A parsed text, and the way back from its offsets to the user's own. */
  public interface Origin {
    String text();

    Span span(int start, int end);

    /** What the parser sees: a text of the same length, changed to settle what is ambiguous. */
    default String parsed() {
      return text();
    }

    /** A text that the user does not see, all of which counts as one place. */
    static Origin of(String text, Span place) {
      return new Excerpt(text, text, (start, end) -> place);
    }

    /** A file that is parsed as it stands. */
    static Origin of(SourceFile file) {
      return new Excerpt(file.text(), file.text(), file::span);
    }
  }

  /** Any text, with a function from its offsets to the user's. */
  public record Excerpt(String text, String parsed, BiFunction<Integer, Integer, Span> spans)
      implements Origin {
    @Override
    public Span span(int start, int end) {
      return spans.apply(start, end);
    }
  }

  private final Origin origin;
  private final String kind;
  private final String role;
  private final boolean named;
  private final int start;
  private final int end;
  private final List<Node> all = new ArrayList<>(0);
  private final @Nullable Node parent;
  private boolean missing;
  private @Nullable Node firstError;
  private @Nullable List<Node> children;
  private volatile @Nullable Runnable addsChildren;

  Node(
      Origin origin,
      @Nullable Node parent,
      String kind,
      String role,
      boolean named,
      int start,
      int end) {
    this.origin = origin;
    this.parent = parent;
    this.kind = kind;
    this.role = role;
    this.named = named;
    this.start = start;
    this.end = end;
    if (parent != null) {
      parent.all.add(this);
    }
  }

  void markWrong(boolean isMissing) {
    missing = isMissing;
    for (Node node = this; node != null && node.firstError == null; node = node.parent) {
      node.firstError = this;
    }
  }

  /** Leaves its children until they are asked for. */
  void defer(Runnable adding) {
    addsChildren = adding;
  }

  /** A library's tree is shared by the threads that read programs. */
  private synchronized void addChildren() {
    if (addsChildren != null) {
      addsChildren.run();
      addsChildren = null;
    }
  }

  /** The grammar's name for it, such as {@code if_statement}; for punctuation, its text. */
  public String kind() {
    return kind;
  }

  public boolean is(String... kinds) {
    for (String other : kinds) {
      if (kind.equals(other)) {
        return true;
      }
    }
    return false;
  }

  /** The name of the parent's field that holds it, or "". */
  public String role() {
    return role;
  }

  public boolean isNamed() {
    return named;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  public String text() {
    return origin.text().substring(start, end);
  }

  public Origin origin() {
    return origin;
  }

  public Span span() {
    return origin.span(start, end);
  }

  public @Nullable Node parent() {
    return parent;
  }

  /** Whether its parent is of one of some kinds. */
  public boolean isIn(String... kinds) {
    return parent != null && parent.is(kinds);
  }

  /** The children, with keywords and punctuation. */
  public List<Node> all() {
    if (addsChildren != null) {
      addChildren();
    }
    return all;
  }

  /** The children, without keywords and punctuation. */
  public List<Node> children() {
    if (children == null) {
      List<Node> found = new ArrayList<>(all());
      found.removeIf(child -> !child.named);
      children = List.copyOf(found);
    }
    return children;
  }

  /** The children of the node in a field; none if that is empty. */
  public List<Node> childrenOf(String field) {
    Node list = find(field);
    return list == null ? List.of() : list.children();
  }

  public Node child(int index) {
    if (index < 0 || index >= children().size()) {
      throw incomplete();
    }
    return children().get(index);
  }

  public Node lastChild() {
    return child(children().size() - 1);
  }

  /** The child in a field that the grammar requires. */
  public Node get(String field) {
    Node child = find(field);
    if (child == null) {
      throw incomplete();
    }
    return child;
  }

  public @Nullable Node find(String field) {
    for (Node child : all()) {
      if (child.role.equals(field)) {
        return child;
      }
    }
    return null;
  }

  public List<Node> every(String field) {
    List<Node> found = new ArrayList<>(all());
    found.removeIf(child -> !child.role.equals(field));
    return found;
  }

  /** The first child of a kind, which may be a keyword or punctuation. */
  public @Nullable Node ofKind(String... kinds) {
    for (Node child : all()) {
      if (child.is(kinds)) {
        return child;
      }
    }
    return null;
  }

  public boolean has(String... kinds) {
    return ofKind(kinds) != null;
  }

  /** Whether it or anything below it passes a test. */
  public boolean contains(Predicate<Node> test) {
    if (test.test(this)) {
      return true;
    }
    for (Node child : all()) {
      if (child.contains(test)) {
        return true;
      }
    }
    return false;
  }

  public ProgramError error(String problem) {
    return new ProgramError(span(), problem);
  }

  public boolean hasSyntaxError() {
    return firstError != null;
  }

  /** Throws for the first syntax error at or below this node. */
  public void requireWellFormed() {
    Node wrong = firstError;
    if (wrong == null) {
      return;
    }
    if (wrong.missing) {
      throw wrong.error(
          "expected " + (wrong.named ? "a name or a value" : "'" + wrong.kind + "'") + " here");
    }
    String line = wrong.span().text().strip().lines().findFirst().orElse("");
    throw wrong.error(
        "cannot parse '"
            + (line.length() > 40 ? line.substring(0, 40) + "…" : line)
            + "'; look here for a missing ; or bracket, or a macro that is not defined");
  }

  private ProgramError incomplete() {
    requireWellFormed();
    return error("rfx cannot read this form of " + kind.replace('_', ' '));
  }
}
