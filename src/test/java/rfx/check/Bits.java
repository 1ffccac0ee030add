package rfx.check;

import java.util.function.IntPredicate;

/** A relation over at most 64 events, with the operators that the axioms use. */
final class Bits {
  interface Test {
    boolean holds(int a, int b);
  }

  private final long[] rows;

  private Bits(long[] rows) {
    this.rows = rows;
  }

  static Bits where(int size, Test test) {
    long[] rows = new long[size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        rows[a] |= test.holds(a, b) ? 1L << b : 0;
      }
    }
    return new Bits(rows);
  }

  static Bits set(int size, IntPredicate member) {
    return where(size, (a, b) -> a == b && member.test(a));
  }

  boolean has(int a, int b) {
    return (rows[a] >> b & 1) != 0;
  }

  Bits or(Bits other) {
    long[] result = rows.clone();
    for (int a = 0; a < rows.length; a++) {
      result[a] |= other.rows[a];
    }
    return new Bits(result);
  }

  Bits and(Test other) {
    return where(rows.length, (a, b) -> has(a, b) && other.holds(a, b));
  }

  Bits then(Bits other) {
    long[] result = new long[rows.length];
    for (int a = 0; a < rows.length; a++) {
      for (long left = rows[a]; left != 0; left &= left - 1) {
        result[a] |= other.rows[Long.numberOfTrailingZeros(left)];
      }
    }
    return new Bits(result);
  }

  Bits optional() {
    long[] result = rows.clone();
    for (int a = 0; a < rows.length; a++) {
      result[a] |= 1L << a;
    }
    return new Bits(result);
  }

  Bits inverse() {
    return where(rows.length, (a, b) -> has(b, a));
  }

  Bits plus() {
    long[] result = rows.clone();
    for (int via = 0; via < rows.length; via++) {
      for (int a = 0; a < rows.length; a++) {
        result[a] |= (result[a] >> via & 1) != 0 ? result[via] : 0;
      }
    }
    return new Bits(result);
  }

  boolean irreflexive() {
    for (int a = 0; a < rows.length; a++) {
      if (has(a, a)) {
        return false;
      }
    }
    return true;
  }

  boolean acyclic() {
    return plus().irreflexive();
  }
}
