package rfx.model;

import rfx.graph.LimitException;

/** Rows of vector clocks in one array. */
public final class Clocks {
  /** The most events times threads. */
  public static final long MOST_ENTRIES = 1_000_000_000L;

  private final int width;
  private final int[] entries;

  public Clocks(int rows, int width) {
    long size = (long) rows * width;
    long fits = Runtime.getRuntime().maxMemory() / Integer.BYTES / 2;
    if (size > Math.min(MOST_ENTRIES, fits)) {
      throw new LimitException(
          String.format(
              "%,d events times %,d threads is more than the limit of %,d%s",
              rows,
              width,
              Math.min(MOST_ENTRIES, fits),
              fits < MOST_ENTRIES ? " for this heap; raise it with RFX_JAVA_OPTS=-Xmx8g" : ""));
    }
    this.width = width;
    entries = new int[(int) size];
  }

  public int get(int row, int thread) {
    return entries[row * width + thread];
  }

  public void set(int row, int thread, int value) {
    entries[row * width + thread] = value;
  }

  public void copy(int row, int fromRow) {
    System.arraycopy(entries, fromRow * width, entries, row * width, width);
  }

  /** Raises a row to the pointwise maximum of itself and another table's row. */
  public void join(int row, Clocks other, int otherRow) {
    int to = row * width;
    int from = otherRow * width;
    for (int i = 0; i < width; i++) {
      entries[to + i] = Math.max(entries[to + i], other.entries[from + i]);
    }
  }
}
