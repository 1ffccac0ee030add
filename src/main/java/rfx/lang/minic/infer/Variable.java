package rfx.lang.minic.infer;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.minic.infer.Uses.Use;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Statement.Declaration;
import rfx.lang.minic.syntax.Token;
import rfx.program.Span;

/** A name, with what the text says of it before its threads, and what those do with it. */
final class Variable {
  /** What a name stands for. */
  enum Role {
    LOCATION,
    REGISTER,
    CONSTANT
  }

  final Token name;
  final Map<Integer, Expression> values = new TreeMap<>();

  /** What each thread that names it does with it. */
  final List<Set<Use>> users = new ArrayList<>();

  @Nullable Declaration declaration;
  @Nullable Mode plain;

  /** How long its indices need it to be; NONE if it has none. */
  int indexed = NONE;

  Role role = Role.LOCATION;

  Variable(Token name) {
    this.name = name;
  }

  boolean is(Use use) {
    return count(use) > 0;
  }

  long count(Use use) {
    return users.stream().filter(each -> each.contains(use)).count();
  }

  boolean startsAtZero() {
    return values.values().stream()
        .allMatch(value -> value instanceof Literal number && number.value() == 0);
  }

  CType type() {
    return declaration == null
            || (declaration.type().kind() == CType.Kind.OPEN && !declaration.type().isPointer())
        ? CType.INT
        : declaration.type();
  }

  int length() {
    int given = values.keySet().stream().mapToInt(index -> index + 1).max().orElse(0);
    return declaration != null
        ? declaration.length()
        : indexed == NONE && given <= 1 ? NONE : Math.max(indexed, given);
  }

  /** Whether the name is the location's address, as in a litmus test. */
  boolean isItsAddress() {
    return is(Use.STARRED) && !is(Use.ASSIGNED) && !type().isPointer() && length() == NONE;
  }

  /** One that is not declared is a register if one thread uses it, and otherwise shared. */
  Role roleIn(Dialect dialect) {
    boolean atomic = type().kind() == CType.Kind.ATOMIC;
    if (((atomic || type().kind() == CType.Kind.MUTEX) && !type().isPointer())
        || length() != NONE
        || is(Use.LOCATED)
        || plain != null
        || (atomic && !is(Use.ASSIGNED))
        || isItsAddress()) {
      return Role.LOCATION;
    }
    if (dialect == Dialect.FRAGMENT
        && declaration != null
        && !is(Use.WRITTEN)
        && !type().isPointer()
        && declaration.span().text().matches("(?s)(static\\s+)?const(expr)?\\b.*")) {
      return Role.CONSTANT;
    }
    boolean said = declaration != null || !values.isEmpty();
    boolean named = Variables.looksLikeRegister(name.text());
    boolean result =
        dialect == Dialect.CPPMEM ? name.text().startsWith("r") : named || is(Use.COMPUTED);
    boolean eachHasItsOwn =
        !said && named && count(Use.ASSIGNED) == users.size() && !is(Use.READ_FIRST);
    boolean own = (users.size() == 1 && !atomic) ? !said || result : eachHasItsOwn;
    return own ? Role.REGISTER : Role.LOCATION;
  }

  /** The order of its accesses that are written without one. */
  Mode orderIn(Dialect dialect) {
    if (plain != null || declaration == null) {
      return plain != null ? plain : dialect == Dialect.CPPMEM ? Mode.NA : Mode.RLX;
    }
    boolean pointsToAtomic =
        type().isPointer() && !declaration.span().text().matches("(?s).*\\*[>)].*");
    return type().kind() == CType.Kind.ATOMIC && !pointsToAtomic ? Mode.SC : Mode.NA;
  }

  /** Its declaration, if that is of one plain integer and nothing else shares its type. */
  @Nullable Span soleType() {
    Span span = declaration == null || plain != null ? null : declaration.span();
    return span != null
            && span.text().matches("(?s)(int|bool|long|char|short)\\s+\\w+\\s*([={(][^,]*)?")
            && !span.file().text().substring(span.end()).stripLeading().startsWith(",")
        ? span
        : null;
  }
}
