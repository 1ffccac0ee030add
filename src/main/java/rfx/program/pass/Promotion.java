package rfx.program.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Allocate;
import rfx.program.Instruction.Compute;
import rfx.program.Instruction.Convert;
import rfx.program.Instruction.Forget;
import rfx.program.Instruction.Free;
import rfx.program.Instruction.Load;
import rfx.program.Instruction.Move;
import rfx.program.Instruction.Storage;
import rfx.program.Instruction.Store;
import rfx.program.Instruction.Use;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;
import rfx.program.Operator;
import rfx.program.Scalar;

/** Turns each local whose address goes nowhere into a register for each of its scalars. */
final class Promotion {
  private static final int LARGEST = 256;

  /** A local that may be promoted, and the scalars of it that are accessed. */
  private static final class Local {
    final Allocate allocation;
    final long size;
    final TreeMap<Long, Scalar> scalars = new TreeMap<>();
    final Map<Long, Register> registers = new LinkedHashMap<>();
    boolean escapes;

    /** The indices of the instructions that make it, that free it, and that access it. */
    final BitSet made = new BitSet();

    final BitSet frees = new BitSet();
    final BitSet accesses = new BitSet();

    Local(int made, Allocate allocation, long size) {
      this.made.set(made);
      this.allocation = allocation;
      this.size = size;
    }

    /** Whether an access that stands after its scope can run there. Only memory would notice. */
    boolean dangles(Function function) {
      return accesses.length() > frees.length()
          && function.reachableAvoiding(made, frees.stream().toArray()).intersects(accesses);
    }

    void access(int index, long offset, Scalar type, Operand order) {
      accesses.set(index);
      Map.Entry<Long, Scalar> before = scalars.lowerEntry(offset);
      Long after = scalars.higherKey(offset);
      Scalar known = scalars.getOrDefault(offset, type);
      scalars.put(offset, known == Scalar.BOOL ? type : known); // A bool could not hold a char.
      escapes |=
          !order.is(Mode.NA)
              || offset < 0
              || offset + type.size() > (after == null ? size : after)
              || (before != null && before.getKey() + before.getValue().size() > offset)
              || known.size() != type.size()
              || known.isFloat() != type.isFloat();
    }
  }

  /** What a register points to whenever it is defined. */
  private record Place(Local local, long offset) {}

  private final Flow flow;
  private final @Nullable Place[] places;
  private final List<Local> locals = new ArrayList<>();
  private final Rewrite rewrite;

  private Promotion(Function function) {
    flow = new Flow(function.code());
    places = new Place[function.registers()];
    rewrite = new Rewrite(function);
    findPlaces(function.parameters());
    for (int index = 0; index < flow.code.size(); index++) {
      noteUses(index);
    }
    for (Local local : locals) {
      local.escapes = local.escapes || local.dangles(function);
    }
    locals.removeIf(local -> local.escapes);
  }

  /** Repeats, since promoting a pointer can show that what it points to goes nowhere either. */
  static Function of(Function function) {
    for (Instruction each : function.code()) {
      if (each instanceof Allocate) {
        Promotion promotion = new Promotion(function);
        return promotion.locals.isEmpty() ? function : of(promotion.promoted());
      }
    }
    return function;
  }

  private void findPlaces(int parameters) {
    int[] definitions = new int[places.length];
    Arrays.fill(definitions, 0, parameters, 1);
    for (int index = 0; index < flow.code.size(); index++) {
      for (int register : flow.sets[index]) {
        definitions[register] += flow.code.get(index) instanceof Forget ? 0 : 1;
      }
    }
    for (int index = 0; index < flow.code.size(); index++) {
      if (flow.sets[index].length != 1 || definitions[flow.sets[index][0]] != 1) {
        continue;
      }
      Place place = derivedBy(index);
      if (flow.code.get(index) instanceof Allocate allocation
          && allocation.storage() == Storage.STACK
          && allocation.bytes() instanceof Operand.Constant size
          && size.value() <= LARGEST) {
        place = new Place(new Local(index, allocation, size.value()), 0);
        locals.add(place.local());
      }
      if (place != null) {
        places[flow.sets[index][0]] = place;
      }
    }
  }

  /** Whether a pointer that is declared at an index lasts through rounds that make a local anew. */
  private boolean outlives(int declared, Local local) {
    int made = local.made.nextSetBit(0);
    for (int index = made; declared < made && index < flow.code.size(); index++) {
      for (int next : Operands.successors(flow.code.get(index), index)) {
        if (declared < next && next <= made) {
          return true;
        }
      }
    }
    return false;
  }

  private @Nullable Place placeOf(Operand operand) {
    return operand instanceof Register register ? places[register.index()] : null;
  }

  /** What the result of an instruction points to, if it only passes on a pointer to a local. */
  private @Nullable Place derivedBy(int index) {
    Place base = flow.reads[index].length == 1 ? places[flow.reads[index][0]] : null;
    if (base != null
        && flow.code.get(index) instanceof Compute sum
        && sum.operator() == Operator.ADD
        && sum.type().size() == 8
        && sum.right() instanceof Operand.Constant step) {
      return new Place(base.local(), base.offset() + step.value());
    }
    return base != null && flow.code.get(index).isCopy() ? base : null;
  }

  /** The part of a local that an instruction makes, accesses or frees. */
  private @Nullable Place subjectOf(Instruction instruction) {
    if (instruction instanceof Load load) {
      return placeOf(load.address());
    } else if (instruction instanceof Store store) {
      return placeOf(store.address());
    }
    return instruction instanceof Free free
        ? placeOf(free.address())
        : instruction instanceof Allocate made ? placeOf(made.to()) : null;
  }

  /** A pointer escapes by any use but as an address, or to make another that is followed too. */
  private void noteUses(int index) {
    Instruction instruction = flow.code.get(index);
    Place declared = instruction instanceof Forget forget ? placeOf(forget.register()) : null;
    if (declared != null && outlives(index, declared.local())) {
      declared.local().escapes = true;
    }
    Place subject = subjectOf(instruction);
    boolean harmless = subject != null;
    if (subject == null) {
      harmless = derivedBy(index) != null && places[flow.sets[index][0]] != null;
    } else if (instruction instanceof Load load) {
      subject.local().access(index, subject.offset(), load.type(), load.order());
    } else if (instruction instanceof Store store) {
      subject.local().access(index, subject.offset(), store.type(), store.order());
    } else if (instruction instanceof Free free) {
      harmless = free.storage() == Storage.STACK && subject.offset() == 0;
      subject.local().frees.set(index);
    }
    for (int read = harmless ? 1 : 0; read < flow.reads[index].length; read++) {
      Place place = places[flow.reads[index][read]];
      if (place != null) {
        place.local().escapes = true;
      }
    }
  }

  private Function promoted() {
    for (Local local : locals) {
      for (Map.Entry<Long, Scalar> scalar : local.scalars.entrySet()) {
        int register = rewrite.addRegisters(1);
        local.registers.put(scalar.getKey(), new Register(register));
        if (!local.allocation.name().isEmpty()) {
          String name = nameOf(new Place(local, scalar.getKey()), scalar.getValue());
          rewrite.name(new Function.Variable(name, register, scalar.getValue()));
        }
      }
    }
    return rewrite.by(this::replace);
  }

  private boolean replace(int index) {
    Instruction instruction = flow.code.get(index);
    Place place = subjectOf(instruction);
    if (place == null || place.local().escapes) {
      return false;
    }
    Local local = place.local();
    Register register = local.registers.get(place.offset());
    if (instruction instanceof Load load && register != null) {
      rewrite.add(
          load.copying()
              ? new Move(load.to(), register)
              : new Use(load.to(), register, nameOf(place, load.type())));
      if (load.type().size() < 8 && load.type() != local.scalars.get(place.offset())) {
        rewrite.add(new Convert(load.to(), load.type(), load.to(), load.type()));
      }
    } else if (instruction instanceof Store store && register != null) {
      Scalar type =
          store.type() == Scalar.BOOL
              ? Scalar.BOOL
              : local.scalars.getOrDefault(place.offset(), store.type());
      rewrite.add(
          type.size() == 8
              ? new Move(register, store.value())
              : new Convert(register, type, store.value(), type));
    } else {
      boolean zeroes = instruction instanceof Allocate allocation && allocation.zeroed();
      for (Register each : local.registers.values()) {
        rewrite.add(zeroes ? new Move(each, Operand.of(0)) : new Forget(each));
      }
    }
    if (instruction instanceof Allocate allocation) {
      // Pointers to the local are still copied about, and must not seem uninitialised.
      rewrite.add(new Move(allocation.to(), Operand.of(0)));
    }
    return true;
  }

  private static String nameOf(Place place, Scalar type) {
    Allocate allocation = place.local().allocation;
    return (allocation.name().isEmpty() ? "a temporary" : allocation.name())
        + allocation.type().pathTo((int) place.offset(), type.size());
  }
}
