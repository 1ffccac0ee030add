package rfx.program;

import java.util.List;

/**
 * An object that exists from the start. Its bytes are 0 except where an initial value is given.
 *
 * @param initial scalars as registers hold them, by offset
 * @param isVolatile whether it is declared so, which changes nothing but is worth telling
 */
public record Global(String name, Type type, Kind kind, List<Initial> initial, boolean isVolatile) {
  /** Who may use it, and how. */
  public enum Kind {
    SHARED,
    /** A library's, which is main's own and makes no event unless another thread uses it. */
    BOOKKEEPING,
    /** Never written, so that reading it makes no event: a string literal, for one. */
    CONSTANT,
    /** Each thread has a copy, which {@link Instruction.OwnCopy} finds. */
    THREAD_LOCAL;

    public boolean canBeShared() {
      return this == SHARED || this == BOOKKEEPING;
    }
  }

  /** A value at an offset, or else a scalar there that starts uninitialised. */
  public record Initial(int offset, Scalar type, long value, boolean undefined) {}

  public Global as(Kind newKind, List<Initial> values) {
    return new Global(name, type, newKind, values, isVolatile);
  }

  /** What some bytes from an offset on hold at first. */
  public long initialBits(int start, int bytes) {
    long bits = 0;
    for (Initial each : initial) {
      int from = Math.max(start, each.offset());
      int to = Math.min(start + bytes, each.offset() + each.type().size());
      for (int i = from; i < to; i++) {
        int shift = 8 * (i - start);
        long value = each.type().toBits(each.value()) >>> (8 * (i - each.offset())) & 0xFF;
        bits = (bits & ~(0xFFL << shift)) | (value << shift);
      }
    }
    return bits;
  }

  /** Whether the byte at an offset has no value until one is written. */
  public boolean startsUndefined(int offset) {
    for (Initial each : initial) {
      if (each.undefined && offset >= each.offset && offset < each.offset + each.type.size()) {
        return true;
      }
    }
    return false;
  }
}
