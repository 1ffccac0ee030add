package rfx.lang.c.value;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Symbol;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Span;

/**
 * What an expression gives.
 *
 * @param operand a scalar prvalue itself; the address of anything else
 * @param known a variable's value, if that is a constant
 * @param temporary the temporary that it is or lies in
 * @param braces a list in braces, which means nothing until it is known what it initialises
 */
public record Value(
    CType type,
    Kind kind,
    Operand operand,
    @Nullable Operand known,
    @Nullable Temporary temporary,
    @Nullable Item braces,
    Span span) {
  public static final Value VOID = of(CType.Basic.VOID, Operand.of(0));

  public enum Kind {
    PRVALUE,
    LVALUE,
    XVALUE
  }

  /** The storage of a temporary, known to the function that made it. */
  public interface Temporary {}

  public static Value of(CType type, Operand operand) {
    return new Value(type, Kind.PRVALUE, operand, null, null, null, Span.LIBRARY);
  }

  public static Value at(CType type, Operand address) {
    return new Value(type, Kind.LVALUE, address, null, null, null, Span.LIBRARY);
  }

  public static Value constant(CType type, long number) {
    Mode mode = type.isMemoryOrder() ? Order.modeOf(number).orElse(null) : null;
    return of(type, mode == null ? Operand.of(number) : Order.of(mode));
  }

  public static Value truth(boolean holds) {
    return constant(CType.Basic.BOOL, holds ? 1 : 0);
  }

  /** What a call or a cast gives, whose type may be a reference. */
  public static Value ofDeclared(CType type, Operand operand) {
    return type instanceof CType.Reference reference
        ? at(reference.to(), operand).expiringIf(reference.rvalue())
        : of(type.plain(), operand);
  }

  /** A value with the type and the kind that an expression would have. It must not be used. */
  public static Value like(Item item) {
    Node node = item.node();
    return node.is("initializer_list", "initializer_pair")
        ? ofBraces(item)
        : ofDeclared(
            item.scope().typeOf(node), node.text().equals("0") ? Operand.of(0) : new Register(0));
  }

  public static Value ofBraces(Item list) {
    return new Value(
        CType.Unknown.OPAQUE, Kind.PRVALUE, Operand.of(0), null, null, list, list.node().span());
  }

  /** A pointer to it. */
  public Value address() {
    return of(new CType.Pointer(type), operand);
  }

  public boolean isLvalue() {
    return kind == Kind.LVALUE;
  }

  /** Whether the operand is its address. */
  public boolean isInMemory() {
    return kind != Kind.PRVALUE
        || type.plain() instanceof ClassType
        || type.plain() instanceof CType.Array;
  }

  public @Nullable ClassType ownClass() {
    return type.plain() instanceof ClassType owner ? owner : null;
  }

  /** Its class's methods of a name; none if it is of no class. */
  public List<Routine> methods(String name) {
    return type.plain() instanceof ClassType owner
        ? Symbol.routines(owner.scope().find(name))
        : List.of();
  }

  /** The type that decltype gives. */
  public CType declaredType() {
    return kind == Kind.PRVALUE ? type : type.reference(kind == Kind.XVALUE);
  }

  public Value expiringIf(boolean expires) {
    return new Value(
        type, expires ? Kind.XVALUE : Kind.LVALUE, operand, known, temporary, braces, span);
  }

  public Value knownAs(@Nullable Operand constant) {
    return new Value(type, kind, operand, constant, temporary, braces, span);
  }

  public Value within(@Nullable Temporary owner) {
    return new Value(type, kind, operand, known, owner, braces, span);
  }

  public Value from(Span place) {
    return new Value(type, kind, operand, known, temporary, braces, place);
  }

  /** Its number, if it is a scalar that is known before the program runs. */
  public OptionalLong number() {
    return known != null
        ? known.known()
        : isInMemory() || braces != null ? OptionalLong.empty() : operand.known();
  }
}
