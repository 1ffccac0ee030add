package rfx.reason.paths;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.program.Address;
import rfx.program.Program;
import rfx.program.Scalar;
import rfx.program.run.Block;
import rfx.program.run.Code;
import rfx.program.run.Rules;
import rfx.program.run.ThreadState;

/** The shared locations that paths touch, with their names and initial values. */
public final class Locations {
  private record Cell(Block block, Scalar type) {}

  private final Code code;
  private final Rules rules;
  private final Map<Long, Cell> cells = new LinkedHashMap<>();
  private final Map<Long, Block> blocks = new LinkedHashMap<>();
  private final Map<Integer, List<ThreadState>> makers = new HashMap<>();
  private final Map<Long, String> cellNames = new HashMap<>();
  private final Map<Long, String> names = new HashMap<>();

  Locations(Code code, Rules rules) {
    this.code = code;
    this.rules = rules;
  }

  /** Notes a state in which a thread's objects can be looked up. */
  void remember(int thread, ThreadState state) {
    makers.computeIfAbsent(thread, key -> new ArrayList<>()).add(state);
  }

  /** As {@link #open}, for an access, which makes the object shared if it is another thread's. */
  boolean access(long address, Scalar type) {
    boolean exists = open(address, type);
    if (exists && !cell(address).block.shared()) {
      throw new Restart(rules.sharing(cell(address).block.site()));
    }
    return exists;
  }

  /** False if there is no such object, as far as is known yet. */
  boolean open(long address, Scalar type) {
    if (!cells.containsKey(address)) {
      blockAt(address)
          .filter(block -> block.holds(address, type.size()))
          .ifPresent(block -> cells.put(address, new Cell(block, type)));
    }
    return cells.containsKey(address);
  }

  private Optional<Block> blockAt(long address) {
    if (!blocks.containsKey(Address.base(address))) {
      Stream.concat(Stream.ofNullable(code.globalAt(address, rules)), madeAt(address))
          .findFirst()
          .ifPresent(block -> blocks.put(Address.base(address), block));
    }
    return Optional.ofNullable(blocks.get(Address.base(address)));
  }

  private Stream<Block> madeAt(long address) {
    return makers.getOrDefault(Address.thread(address), List.of()).stream()
        .flatMap(state -> Stream.ofNullable(state.blockAt(address)));
  }

  /** False if two paths put objects that start differently at one address. */
  boolean areFixed() {
    return blocks.values().stream()
        .allMatch(
            block ->
                madeAt(block.address())
                    .allMatch(
                        other ->
                            other.zeroed() == block.zeroed()
                                && other.shared() == block.shared()
                                && other.size() == block.size()
                                && Objects.equals(other.template(), block.template())));
  }

  private Cell cell(long address) {
    return Objects.requireNonNull(cells.get(address));
  }

  public Value initialOf(long address) {
    Cell cell = cell(address);
    return Value.of(
        cell.block.initialBits(address, cell.type.size()), cell.block.startsUndefined(address));
  }

  public String nameOf(long address) {
    return cellNames.computeIfAbsent(address, this::nameOfCell);
  }

  private String nameOfCell(long address) {
    Cell cell = cell(address);
    return nameOf(cell.block) + cell.block.pathTo(address, cell.type.size());
  }

  private String nameOf(Block block) {
    if (!names.containsKey(block.address())) {
      boolean heap = block.kind() == Block.Kind.HEAP;
      String stem = !block.name().isEmpty() ? block.name() : heap ? "object" : "temporary";
      String name = heap ? stem + "#1" : stem;
      for (int count = 2; names.containsValue(name); count++) {
        name = stem + "#" + count;
      }
      names.put(block.address(), name);
    }
    return names.getOrDefault(block.address(), "");
  }

  /** A location's value as text. */
  public String show(long address, Value value) {
    if (value.undefined()) {
      return "?";
    }
    Scalar type = cell(address).type;
    long number = type.fromBits(value.bits());
    if (code.program().style().form() == Program.Form.LITMUS || type.size() < 8 || type.isFloat()) {
      return code.program().show(number, type);
    }
    return blockAt(number)
        .map(
            block ->
                "&"
                    + nameOf(block)
                    + (Address.offset(number) == 0 ? "" : "+" + Address.offset(number)))
        .orElse(type == Scalar.POINTER && number == 0 ? "null" : type.show(number));
  }
}
