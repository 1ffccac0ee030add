package rfx.lang.c.types;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.syntax.Node;
import rfx.program.ProgramError;
import rfx.program.Type;

/** A struct, class, union or closure. Its members are read when they are first needed. */
public final class ClassType implements CType {
  /** A data member or a base, placed. A base and an anonymous member have no name. */
  public record Member(
      String name, CType type, int offset, boolean isBase, @Nullable Declaration declaration) {
    public @Nullable Node initialiser() {
      return declaration == null ? null : declaration.initialiser();
    }

    public boolean isMutable() {
      return declaration != null && declaration.says("mutable");
    }

    /** The class of an anonymous member; null for any other. */
    public @Nullable ClassType anonymous() {
      return name.isEmpty() && !isBase && type.plain() instanceof ClassType inner ? inner : null;
    }

    Member at(int place) {
      return new Member(name, type, place, isBase, declaration);
    }
  }

  /** The bases and then the fields. A polymorphic class starts with a pointer to its methods. */
  public record Layout(
      List<Member> members, Type.Struct shape, int alignment, boolean polymorphic) {}

  final Scope scope;
  final List<ClassType> bases = new ArrayList<>();
  final List<Declaration> fields = new ArrayList<>();
  final List<Routine> methods = new ArrayList<>();
  final List<Routine> friends = new ArrayList<>();
  final Set<String> befriended = new HashSet<>();

  /** What {@link Triviality} has found for each special member. */
  final Map<String, Boolean> trivial = new HashMap<>();

  boolean union;
  private final Node origin;
  private String name;
  private @Nullable Runnable reader;
  private @Nullable ProgramError unreadable;
  private @Nullable Lazy<Layout> layout;
  private @Nullable Template template;
  private List<CType> arguments = List.of();

  public ClassType(String name, Node origin, Scope outer) {
    this.name = name;
    this.origin = origin;
    scope = outer.named(name, this);
  }

  public void define(Runnable readsMembers, Supplier<Layout> places) {
    reader = readsMembers;
    layout = new Lazy<>(origin, places);
  }

  void setArguments(Template of, List<CType> given) {
    template = of;
    arguments = given;
  }

  void nameIfAnonymous(String typedef) {
    name = name.isEmpty() ? typedef : name;
  }

  public String name() {
    return name;
  }

  public Node origin() {
    return origin;
  }

  public boolean isDefined() {
    return layout != null;
  }

  public @Nullable Template template() {
    return template;
  }

  public List<CType> arguments() {
    return arguments;
  }

  public boolean isLibrary() {
    return scope.isLibrary();
  }

  public boolean isClosure() {
    return origin.is("lambda_expression");
  }

  public Scope scope() {
    Runnable pending = reader;
    reader = null;
    try {
      if (pending != null) {
        pending.run();
      }
    } catch (ProgramError error) {
      unreadable = error;
    }
    if (unreadable != null) {
      throw unreadable;
    }
    return scope;
  }

  public boolean isUnion() {
    scope();
    return union;
  }

  public List<ClassType> bases() {
    scope();
    return bases;
  }

  public List<Routine> methods() {
    scope();
    return methods;
  }

  public List<Routine> friends() {
    scope();
    return friends;
  }

  /**
   * Whether it declares a function of this name as a friend, and leaves its definition for later.
   */
  public boolean befriends(String called) {
    scope();
    return befriended.contains(called);
  }

  /** Its own methods of a name, without those of its bases. */
  public List<Routine> own(String called) {
    return Symbol.routines(scope().own(called));
  }

  public Layout layout() {
    scope();
    if (layout == null) {
      throw origin.error(
          "rfx has no definition of " + this + "; add one, or include the file that has it");
    }
    return layout.get();
  }

  /** Where a class lies within this one; NONE if it is no base of it. */
  public int offsetOf(ClassType base) {
    if (base == this || !derivesFrom(base)) {
      return base == this ? 0 : NONE;
    }
    List<Member> ways =
        members().stream()
            .filter(each -> each.isBase() && ((ClassType) each.type()).derivesFrom(base))
            .toList();
    if (ways.size() > 1 && !base.layout().shape().fields().isEmpty()) {
      throw origin.error(
          "rfx cannot tell apart the two %s parts of %s; cast to one of its bases first"
              .formatted(base, this));
    }
    return ways.get(0).offset() + ((ClassType) ways.get(0).type()).offsetOf(base);
  }

  public boolean derivesFrom(ClassType base) {
    return base == this || bases().stream().anyMatch(each -> each.derivesFrom(base));
  }

  /** A field of its own, also from within an anonymous member. */
  public @Nullable Member field(String called) {
    for (Member member : members()) {
      ClassType anonymous = member.anonymous();
      Member deeper = anonymous == null ? null : anonymous.field(called);
      if (deeper != null || member.name().equals(called)) {
        return deeper == null ? member : deeper.at(member.offset() + deeper.offset());
      }
    }
    return null;
  }

  @Override
  public String toString() {
    return (name.isEmpty() ? "struct" : name)
        + (template == null ? "" : "<" + new Pack(arguments) + ">");
  }
}
