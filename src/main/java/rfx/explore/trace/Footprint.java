package rfx.explore.trace;

import java.util.List;
import rfx.graph.Mode;
import rfx.program.Address;
import rfx.program.Observable;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Block;
import rfx.program.run.Seam;

/** A location: the bytes of an object that its first access covers. */
public record Footprint(Block block, long address, Scalar type, Span span, boolean plain) {
  public static Footprint of(Action.Access access, Block block) {
    Action.Target target = access.target();
    return new Footprint(
        block, target.address(), target.type(), access.span(), access.ordering().mode() == Mode.NA);
  }

  public int size() {
    return type.size();
  }

  /** The value of an observable, with the bytes that it shares with this taken from some bits. */
  public long overlay(long bits, Observable observable, long value) {
    long result = observable.type().toBits(value);
    for (int i = 0; i < observable.type().size(); i++) {
      long own = observable.address() + i - address;
      if (own >= 0 && own < size()) {
        result &= ~(0xFFL << (Byte.SIZE * i));
        result |= (bits >>> (Byte.SIZE * own) & 0xFF) << (Byte.SIZE * i);
      }
    }
    return observable.type().fromBits(result);
  }

  /**
   * What to throw where this overlaps an earlier access of another size: a restart with a plain one
   * cut where the other begins or ends inside it, or else a refusal.
   */
  public RuntimeException against(Footprint earlier) {
    for (Footprint cut : List.of(this, earlier)) {
      Footprint other = cut.equals(this) ? earlier : this;
      for (long edge : new long[] {other.address, other.address + other.size()}) {
        if (cut.plain && edge > cut.address && edge < cut.address + cut.size()) {
          return new Restart(
              rules -> rules.cutting(new Seam(cut.span, Address.offset(edge))), false);
        }
      }
    }
    return new ProgramError(
        span,
        String.format(
            "this accesses %d bytes of %s, of which %s accesses %d. The models know no mixed sizes; use one type for an atomic",
            size(), block.describe(), earlier.span.where(), earlier.size()));
  }
}
