package rfx.explore.trace;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rfx.program.run.Block;

/**
 * An address and a size at which some execution accesses shared memory. Its number is a location's.
 */
final class Cell {
  static final Cell NOWHERE = new Cell(NONE, 0, 0, new Region(NONE), Watch.NONE);

  /** What {@link Retries} knows of the values written to a cell. */
  enum Watch {
    NONE,
    UNIQUE,
    REPEATS
  }

  /** The cells of whichever object an execution has at one address, by offset and size. */
  static final class Region {
    final int number;
    final NavigableMap<Integer, Cell> cells = new TreeMap<>();

    Region(int number) {
      this.number = number;
    }

    static int keyOf(int offset, int size) {
      return 2 * Long.BYTES * offset + size;
    }
  }

  final int number;
  final long address;
  final int size;
  final Region region;
  final String key;
  final Watch watch;

  /** The other cells that share a byte with it. No execution may use two such. */
  final List<Cell> overlapping = new ArrayList<>(0);

  /** Whether {@link Orders} must look at its writes. */
  boolean readQuietly;

  /** Null unless {@link TakeBacks} leaves out rounds that add to it. */
  @Nullable Counter counter;

  /** Whose initial bits were last asked for. */
  private @Nullable Object site;

  private long initialBits;

  Cell(int number, long address, int size, Region region, Watch watch) {
    this.watch = watch;
    this.number = number;
    this.address = address;
    this.size = size;
    this.region = region;
    key = Integer.toString(number);
  }

  long initialBits(Block block) {
    if (site != block.site()) {
      site = block.site();
      initialBits = block.initialBits(address, size);
    }
    return initialBits;
  }
}
