package rfx.program.run;

import org.jspecify.annotations.Nullable;
import rfx.program.Address;
import rfx.program.Global;
import rfx.program.Span;
import rfx.program.Type;

/**
 * An object, without its contents.
 *
 * @param site the instruction or the global that makes such objects. All of a site's objects are
 *     shared, or none is
 * @param template the global whose initial values it has, if any
 * @param bornAt how many events its thread had made before it
 */
public record Block(
    long address,
    int size,
    Type type,
    String name,
    Kind kind,
    boolean zeroed,
    @Nullable Global template,
    Object site,
    boolean shared,
    Span span,
    int bornAt) {
  /** Where it lives. */
  public enum Kind {
    STATIC,
    STACK,
    HEAP
  }

  public boolean holds(long at, int bytes) {
    return Address.offset(at) + bytes <= size;
  }

  /** What follows the object's name in that of one of its scalars, such as {@code [2].next}. */
  public String pathTo(long at, int bytes) {
    Type whole =
        type.size() > 0 && size >= 2 * type.size()
            ? new Type.Array(type, size / type.size())
            : type;
    return whole.pathTo(Address.offset(at), bytes);
  }

  /** In a sentence. */
  public String describe() {
    return switch (kind) {
      case STATIC -> name;
      case STACK -> name.isEmpty() ? "a temporary" : "the local variable " + name;
      case HEAP ->
          "the "
              + (name.isEmpty() ? "object" : name)
              + (span.isLibrary() ? "" : " allocated on " + span.where());
    };
  }

  /** Whether the byte at an address starts uninitialised. */
  public boolean startsUndefined(long at) {
    return !zeroed || (template != null && template.startsUndefined(Address.offset(at)));
  }

  /** The bits that a scalar in it starts with, if it is zeroed. */
  public long initialBits(long at, int bytes) {
    return template == null ? 0 : template.initialBits(Address.offset(at), bytes);
  }
}
