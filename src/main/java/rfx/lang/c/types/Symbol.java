package rfx.lang.c.types;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import rfx.program.Operand;

/** What a name stands for. */
public interface Symbol {
  record Known(CType type) implements Symbol {}

  record Alias(Lazy<CType> type) implements Symbol {}

  /** An enumerator, or a template's parameter that is a number. */
  record Enumerator(CType type, LongSupplier value) implements Symbol {}

  /**
   * A variable of a running function.
   *
   * @param type as declared; a reference's address is that of what it refers to
   * @param owner the function whose registers hold the address
   * @param known its value, if that is a constant
   */
  record Local(CType type, Operand address, Object owner, @Nullable Operand known)
      implements Symbol {}

  /** A parameter pack. */
  record Several(List<Symbol> items) implements Symbol {}

  record Functions(List<Routine> declared) implements Symbol {}

  record Namespace(Scope members) implements Symbol {}

  /** A data member, or a member of one that is anonymous. */
  record Field(ClassType owner, String name) implements Symbol {
    public ClassType.Member member() {
      return requireNonNull(owner.field(name));
    }
  }

  /** A name from a using-declaration. */
  record Imported(Lazy<Symbol> target) implements Symbol {}

  default @Nullable CType asType() {
    return this instanceof Known known
        ? known.type()
        : this instanceof Alias alias ? alias.type().get() : null;
  }

  default boolean namesType() {
    return this instanceof Known
        || this instanceof Alias
        || (this instanceof Template template && template.makesTypes());
  }

  /** The functions that a name stands for; none if it stands for anything else, or for nothing. */
  static List<Routine> routines(@Nullable Symbol symbol) {
    return symbol instanceof Functions functions ? functions.declared() : List.of();
  }
}
