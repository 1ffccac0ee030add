package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.explore.trace.Footprint;
import rfx.program.Address;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Block;

/** An object that several threads may reach, with a cell for each scalar that has been accessed. */
final class SharedObject {
  private static final int MOST_CELLS_KEPT = 8;
  private static final int PAGE_BITS = 8;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final Cell[][] NO_PAGES = {};

  final Block block;

  /**
   * Who made it, or NONE for a global; and a number that no earlier event of that thread has
   * reached.
   */
  final int maker;

  final int bornAt;

  /** Where its life ended, and the number of the first event that stands for that, or NONE. */
  @Nullable Span end;

  int endEvent = NONE;

  /** The cell that covers each byte. */
  private Cell[][] pages = NO_PAGES;

  SharedObject(Block block, int maker, int bornAt) {
    this.block = block;
    this.maker = maker;
    this.bornAt = bornAt;
  }

  @Nullable Cell find(long address) {
    int offset = Address.offset(address);
    Cell[] page = pages.length == 0 ? null : pages[offset >> PAGE_BITS];
    return page == null ? null : page[offset & (PAGE - 1)];
  }

  /** The cell of an access that lies inside it. Throws if an access of another size overlaps it. */
  Cell cellOf(Action.Access access) {
    long address = access.target().address();
    int size = access.target().type().size();
    Cell known = find(address);
    if (known != null && known.footprint.address() == address && known.footprint.size() == size) {
      return known;
    }
    Cell cell =
        new Cell(
            this,
            Footprint.of(access, block),
            Write.initial(block.initialBits(address, size), block.startsUndefined(address)));
    for (long each = address; each < address + size; each++) {
      Cell other = find(each);
      if (other != null) {
        throw cell.footprint.against(other.footprint);
      }
      put(Address.offset(each), cell);
    }
    return cell;
  }

  private void put(int offset, Cell cell) {
    pages = pages.length == 0 ? new Cell[(block.size() + PAGE - 1) >> PAGE_BITS][] : pages;
    Cell[] page = pages[offset >> PAGE_BITS];
    page = page == null ? new Cell[Math.min(PAGE, block.size())] : page;
    pages[offset >> PAGE_BITS] = page;
    page[offset & (PAGE - 1)] = cell;
  }

  /** Gives its cells in order as its life ends, and forgets them unless they are few. */
  List<Cell> takeCells() {
    List<Cell> cells = new ArrayList<>();
    for (Cell[] page : pages) {
      for (int at = 0; page != null && at < page.length; at++) {
        if (page[at] != null && (cells.isEmpty() || cells.get(cells.size() - 1) != page[at])) {
          cells.add(page[at]);
        }
      }
    }
    pages = cells.size() > MOST_CELLS_KEPT ? NO_PAGES : pages;
    return cells;
  }
}
