package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.explore.trace.Restart;
import rfx.program.Address;
import rfx.program.Observable;
import rfx.program.run.Allocator;
import rfx.program.run.Block;
import rfx.program.run.Code;
import rfx.program.run.Rules;

/** The shared objects of a run. No address is used twice, so a use after a free is always seen. */
final class Heap implements Allocator {
  /** Of older ones it is only known that they are gone. */
  private static final int REMEMBERED_DEAD = 1 << 15;

  private final Code code;
  private final Rules rules;
  private final Threads threads;
  private final @Nullable SharedObject[] globals;
  private @Nullable SharedObject[] made = {};
  private int count;
  private final Deque<SharedObject> dead = new ArrayDeque<>();

  /** What threads that have ended left on the heap, and was not thought to be shared. */
  private final Map<Long, Block> left = new HashMap<>();

  private int maker = NONE;
  private int events;

  Heap(Code code, Rules rules, Threads threads) {
    this.threads = threads;
    this.code = code;
    this.rules = rules;
    globals = new SharedObject[code.program().globals().size()];
  }

  /** Says who makes the next objects, and how many events the run has had. */
  void nowRunning(int thread, int eventsSoFar) {
    maker = thread;
    events = eventsSoFar;
  }

  @Override
  public int place() {
    return maker;
  }

  @Override
  public long newAddress() {
    int number = count++;
    return number / Address.MOST_OBJECTS < Address.MOST_THREADS
        ? Address.ofObject(number / Address.MOST_OBJECTS, number % Address.MOST_OBJECTS)
        : 0;
  }

  @Override
  public void share(Block block) {
    int index = Address.objectIndex(block.address());
    made = index < made.length ? made : Arrays.copyOf(made, 2 * index + 8);
    made[index] = new SharedObject(block, block.kind() == Block.Kind.STATIC ? NONE : maker, events);
  }

  /** Null if there is no such shared object, or it is long dead. */
  private @Nullable SharedObject at(long address) {
    if (!Address.isGlobal(address)) {
      return wasGiven(address) && Address.objectIndex(address) < made.length
          ? made[Address.objectIndex(address)]
          : null;
    }
    int number = Address.number(address);
    if (number < globals.length && globals[number] == null) {
      Block block = code.globalAt(address, rules);
      globals[number] = block == null ? null : new SharedObject(block, NONE, 0);
    }
    return number < globals.length ? globals[number] : null;
  }

  /** Whether some object has had this address. */
  boolean wasGiven(long address) {
    return Address.thread(address) != NONE && Address.objectIndex(address) < count;
  }

  void bury(SharedObject object) {
    dead.add(object);
    if (dead.size() > REMEMBERED_DEAD) {
      made[Address.objectIndex(dead.remove().block.address())] = null;
    }
  }

  void inherit(Block block) {
    left.put(block.address(), block);
  }

  /** As {@link #at}; but if a thread holds it as its own, the run starts again with it shared. */
  @Nullable SharedObject reach(long address) {
    SharedObject object = at(address);
    Block block = object == null ? blockAt(address) : object.block;
    if (block != null && !block.shared()) {
      throw Restart.sharing(block.site());
    }
    return object;
  }

  /** The object at an address, shared or not, as far as it is still known. */
  @Nullable Block blockAt(long address) {
    SharedObject object = at(address);
    Block block = object == null ? null : object.block;
    for (int thread = 0; block == null && thread < threads.live().size(); thread++) {
      block = threads.live().get(thread).state.blockAt(address);
    }
    return block != null ? block : left.get(Address.base(address));
  }

  /** Those that hold its bytes, and have been accessed; none for a local. */
  List<Cell> cellsOf(Observable observable) {
    SharedObject object = observable.isMemory() ? at(observable.address()) : null;
    List<Cell> cells = new ArrayList<>(1);
    for (int i = 0; object != null && i < observable.type().size(); i++) {
      Cell cell = object.find(observable.address() + i);
      if (cell != null && !cells.contains(cell)) {
        cells.add(cell);
      }
    }
    return cells;
  }
}
