package rfx.explore.trace;

import static rfx.graph.Execution.NONE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rfx.program.Address;
import rfx.program.Global;
import rfx.program.Member;
import rfx.program.Program;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.run.Action;
import rfx.program.run.Block;

/** Names the objects and values of one execution in the program's terms. */
public final class Names {
  private final Program program;
  private final LongFunction<@Nullable Block> blockAt;
  private final Map<Long, String> objectNames = new HashMap<>();
  private final Map<String, Integer> namesUsed = new HashMap<>();
  private final RawMemory raw = new RawMemory();
  private final Map<Long, Integer> sizes = new HashMap<>();
  private final Map<String, Long> guesses = new HashMap<>();

  public Names(Program program, LongFunction<@Nullable Block> blockAt) {
    this.program = program;
    this.blockAt = blockAt;
    program
        .globals()
        .forEach(
            global -> namesUsed.put(global.name(), global.kind() == Global.Kind.SHARED ? 1 : 0));
  }

  /** To be told of each access before any name is asked for. */
  void noteAccess(Action.Access access) {
    sizes.putIfAbsent(access.target().address(), access.target().type().size());
    Member member = program.reading().members().get(access.span());
    if (member != null) {
      raw.note(access.target().address(), member);
    }
  }

  public String ofLocation(Footprint location) {
    return ofLocation(location.block(), location.address(), location.size());
  }

  private String ofLocation(Block block, long address, int size) {
    String path = block.pathTo(address, size);
    int plus = path.lastIndexOf('+');
    if (program.style().form() == Program.Form.LITMUS || (plus < 0 && block.type().size() > 0)) {
      // The library's wrappers add nothing to a path, so two members of a tuple may have the same.
      return unlessTaken(
          nameOf(block) + path, address, nameOf(block) + "+" + Address.offset(address));
    }
    int offset = plus < 0 ? 0 : Integer.parseInt(path.substring(plus + 1));
    String rest = raw.pathTo(address - offset, offset, size);
    boolean startsItems = rest.isEmpty() && block.kind() == Block.Kind.HEAP && block.size() > size;
    String guess =
        nameOf(block) + path.substring(0, Math.max(0, plus)) + (startsItems ? ".item[0]" : rest);
    return unlessTaken(guess, address, nameOf(block) + path);
  }

  /** Two locations must not share a name. */
  private String unlessTaken(String name, long address, String otherwise) {
    return guesses.computeIfAbsent(name, key -> address) == address ? name : otherwise;
  }

  /** What an access holds. A small struct that is copied in one go shows its members. */
  String ofBits(Footprint location, long bits, Scalar type) {
    Type whole = location.block().type();
    List<Type.Part> members =
        whole.size() == 0
            ? List.of()
            : whole
                .partAt(Address.offset(location.address()) % whole.size(), type.size())
                .map(part -> part.shownParts().toList())
                .orElse(List.of());
    if (members.size() < 2
        || members.stream().mapToInt(each -> each.type().size()).sum() > type.size()) {
      return ofValue(type.fromBits(bits), type);
    }
    return members.stream()
        .map(each -> each.type().show(each.type().fromBits(bits >>> (Byte.SIZE * each.offset()))))
        .collect(Collectors.joining(",", "{", "}"));
  }

  /** A register's value; a pointer by the name of what it points to. */
  public String ofValue(long value, Scalar type) {
    if (program.style().form() == Program.Form.LITMUS || type.size() < 8 || type.isFloat()) {
      return program.show(value, type);
    }
    Block block = blockAt.apply(value);
    if (block != null) {
      int offset = Address.offset(value);
      int step = block.type() instanceof Type.Array array ? array.element().size() : 0;
      if (offset == 0 || (step > 0 && offset % step == 0)) {
        return "&" + nameOf(block) + (offset == 0 ? "" : "[" + offset / step + "]");
      }
      Integer size = sizes.get(value);
      return "&" + (size == null ? nameOf(block) + "+" + offset : ofLocation(block, value, size));
    }
    if (program.functionAt(value) != NONE) {
      return program.functions().get(Address.number(value)).name();
    }
    return type == Scalar.POINTER && value == 0 ? "null" : type.show(value);
  }

  private String nameOf(Block block) {
    String known = objectNames.get(block.address());
    if (known == null) {
      String given =
          !block.name().isEmpty()
              ? block.name()
              : block.kind() == Block.Kind.HEAP ? "object" : "temporary";
      boolean isRaw = block.kind() == Block.Kind.HEAP && block.type().size() == 0;
      String name = isRaw ? raw.structAt(block.address()).orElse(given) : given;
      boolean global = Address.isGlobal(block.address());
      // Two statics of different functions may have one name.
      int count =
          global
              ? 1
                  + (int)
                      program.globals().subList(0, Address.number(block.address())).stream()
                          .filter(each -> each.name().equals(name))
                          .count()
              : namesUsed.merge(name, 1, Integer::sum);
      known =
          count == 1 && block.kind() != Block.Kind.HEAP
              ? name
              : name + (global ? "'".repeat(count - 1) : "#" + count);
      objectNames.put(block.address(), known);
    }
    return known;
  }
}
