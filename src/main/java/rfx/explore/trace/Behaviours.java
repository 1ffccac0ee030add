package rfx.explore.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.explore.trace.Cell.Region;
import rfx.program.Address;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Code;
import rfx.program.run.Rules;
import rfx.program.run.ThreadState;

/**
 * The runs of each thread as a tree, grown on demand. Executions mostly repeat what their threads
 * did in others, so a step is a look-up and undoing it is a pointer. The tree is dropped when it
 * has grown too large, which keeps memory from growing with the executions. For one Java thread.
 */
public final class Behaviours {
  private static final long MOST_BYTES = 32 << 20;

  final Code code;
  final Rules rules;
  final Knowledge knowledge;
  final Set<Span> waits = new HashSet<>();
  private final List<Node> roots = new ArrayList<>();
  private final List<Node> branching = new ArrayList<>();
  private final Map<Long, Region> regions = new HashMap<>();
  private final int mostThreads;
  private final long mostBytes;
  private int cells;
  private long bytes;

  /** The trees of all the workers together take at most a quarter of the heap. */
  public Behaviours(Code code, Rules rules, Knowledge knowledge, int mostThreads, int workers) {
    this.mostThreads = mostThreads;
    mostBytes = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 4 / Math.max(1, workers));
    this.code = code;
    this.rules = rules;
    this.knowledge = knowledge;
    for (int thread = 0; thread < code.program().threads().size(); thread++) {
      roots.add(nodeOf(code.start(thread, rules), 0, false, false));
    }
  }

  List<Node> roots() {
    return roots;
  }

  /** What follows an action that takes no answer. */
  Node after(Node node) {
    if (node.only == null) {
      node.state.advance(0, false, false);
      node.only = nodeOf(node.state, 0, false, false);
      noteWait(node, node.only);
      bytes += 300;
    }
    return node.only;
  }

  Node after(Node node, long answer, boolean undefined, boolean replaced) {
    @Nullable Node[] table = node.successors;
    for (int slot = slotOf(answer, table.length);
        table.length > 0;
        slot = (slot + 1) & (table.length - 1)) {
      Node known = table[slot];
      if (known == null) {
        break;
      }
      if (known.answer == answer && known.undefined == undefined && known.replaced == replaced) {
        return known;
      }
    }
    return grow(node, answer, undefined, replaced);
  }

  private static int slotOf(long answer, int length) {
    return (int) ((answer * 0x9E3779B97F4A7C15L) >>> 40) & (length - 1);
  }

  private Node grow(Node node, long answer, boolean undefined, boolean replaced) {
    if (bytes > mostBytes) {
      branching.forEach(Node::forgetSuccessors);
      branching.clear();
      bytes = 0;
    }
    ThreadState state = node.state.copy();
    state.advance(answer, undefined, replaced);
    Node next = nodeOf(state, answer, undefined, replaced);
    noteWait(node, next);
    bytes += state.weight() + 300;
    if (node.kind == Node.Kind.SPAWN) {
      next.spawned = nodeOf(node.state.child((int) answer), 0, false, false);
      bytes += next.spawned.state.weight() + 300;
    }
    if (node.successorCount++ == 0) {
      branching.add(node);
    }
    if (2 * node.successorCount > node.successors.length) {
      @Nullable Node[] old = node.successors;
      node.successors = new Node[Math.max(4, 2 * old.length)];
      for (Node each : old) {
        if (each != null) {
          insert(node.successors, each);
        }
      }
    }
    insert(node.successors, next);
    return next;
  }

  private void noteWait(Node node, Node next) {
    next.lastRead = node.reads && !node.locks() ? node.span : node.lastRead;
    if (next.idles && next.action instanceof Action.Wait wait && !wait.excused()) {
      waits.add(next.lastRead);
    }
  }

  private static void insert(@Nullable Node[] table, Node node) {
    int slot = slotOf(node.answer, table.length);
    while (table[slot] != null) {
      slot = (slot + 1) & (table.length - 1);
    }
    table[slot] = node;
  }

  private Node nodeOf(ThreadState state, long answer, boolean undefined, boolean replaced) {
    Cell cell =
        state.next() instanceof Action.Access access
            ? cellAt(access.target().address(), access.target().type().size())
            : Cell.NOWHERE;
    return new Node(state, cell, knowledge, answer, undefined, replaced);
  }

  Region regionAt(long address) {
    Region region = regions.get(Address.base(address));
    if (region == null) {
      region = new Region(regions.size());
      regions.put(Address.base(address), region);
    }
    return region;
  }

  Cell cellAt(long address, int size) {
    Region region = regionAt(address);
    int offset = Address.offset(address);
    Cell cell = region.cells.get(Region.keyOf(offset, size));
    if (cell == null) {
      cell = new Cell(cells++, address, size, region, knowledge.watchOn(address));
      cell.counter = knowledge.counterAt(address, size, mostThreads);
      int first = Region.keyOf(offset - Long.BYTES, 0);
      for (Cell other : region.cells.subMap(first, Region.keyOf(offset + size, 0)).values()) {
        if (address < other.address + other.size) {
          other.overlapping.add(cell);
          cell.overlapping.add(other);
        }
      }
      region.cells.put(Region.keyOf(offset, size), cell);
    }
    return cell;
  }
}
