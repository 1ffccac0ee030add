package rfx.lang.c.types;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import rfx.lang.c.types.CType.Basic;

/** An enumeration. */
public final class EnumType implements CType {
  private final String name;
  private CType underlying;
  private final boolean scoped;
  private final Scope members;
  private List<LongSupplier> bounding = List.of();

  EnumType(String name, CType underlying, boolean scoped, Scope outer) {
    this.name = name;
    this.underlying = underlying;
    this.scoped = scoped;
    members = outer.inner();
  }

  void makeUnsigned() {
    underlying = Basic.UNSIGNED;
  }

  /** In C++, an enum without a stated type has only the bits that its enumerators need. */
  void boundBy(List<LongSupplier> enumerators) {
    bounding = List.copyOf(enumerators);
  }

  /** The values that it can have. */
  public record Bounds(long least, long most) {}

  /** Empty if it can have every value of its underlying type. */
  public Optional<Bounds> bounds() {
    long most = 0;
    boolean isSigned = false;
    for (LongSupplier enumerator : bounding) {
      long value = enumerator.getAsLong();
      isSigned |= value < 0;
      most |= value < 0 ? ~value : value;
    }
    most = 2 * Long.highestOneBit(most | 1) - 1;
    return Optional.of(new Bounds(isSigned ? ~most : 0, most)).filter(any -> !bounding.isEmpty());
  }

  public CType underlying() {
    return underlying;
  }

  public boolean isScoped() {
    return scoped;
  }

  public Scope scope() {
    return members;
  }

  boolean isStandardOrder() {
    return name.equals("memory_order") && members.isLibrary();
  }

  @Override
  public String toString() {
    return name.isEmpty() ? "enum" : name;
  }
}
