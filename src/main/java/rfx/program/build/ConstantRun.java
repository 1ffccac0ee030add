package rfx.program.build;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;
import rfx.program.Scalar;
import rfx.program.Span;

/**
 * Works out a constant or a static initialiser before the program starts, calls included. It gives
 * up at anything that another thread could see or change. Values are operands, so that an order
 * keeps its knob; a register stands for an uninitialised one.
 */
public final class ConstantRun {
  private static final int MOST_STEPS = 1_000_000;
  private static final int DEEPEST_CALLS = 500;
  private static final int SCRATCH = Address.MOST_THREADS - 1;
  private static final Operand UNINITIALISED = new Register(0);

  /** Finds the code at an address; null if there is none yet. */
  public interface Functions {
    @Nullable Function at(Operand address);
  }

  /** Says why some code gives no constant. */
  public static final class NotConstant extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private transient Span span = Span.LIBRARY;

    private NotConstant(String problem) {
      super(problem, null, false, false);
    }

    private NotConstant() {
      this("rfx cannot work this out before the program starts; do it in main");
    }

    public Span span() {
      return span;
    }
  }

  private final ProgramBuilder program;
  private final Functions functions;
  private final LongPredicate underWay;
  private final Map<Long, Long> scratch = new HashMap<>();
  private final Map<Long, Long> written = new TreeMap<>();
  private final Map<Long, Map<Integer, Long>> initial = new HashMap<>();
  private final Map<Long, Operand> orders = new HashMap<>();
  private int objects;
  private int steps;

  /** It may read constants, and read and write the globals whose initialisation is under way. */
  public ConstantRun(ProgramBuilder program, Functions functions, LongPredicate underWay) {
    this.program = program;
    this.functions = functions;
    this.underWay = underWay;
  }

  /**
   * What a function without parameters returns. What it wrote to globals becomes their initial
   * value.
   *
   * @throws NotConstant and then nothing has changed
   */
  public List<Operand> run(Function function) {
    List<Operand> results = call(function, List.of(), 0);
    results.forEach(this::requireLasting);
    written.entrySet().removeIf(each -> each.getValue() == initialByte(each.getKey()));
    written.forEach((address, bits) -> program.initialise(address, Scalar.U8, bits));
    initial.clear();
    return results;
  }

  private void requireLasting(Operand value) {
    if (value instanceof Operand.Constant constant
        && Address.thread(constant.value()) == SCRATCH
        && Address.number(constant.value()) < objects) {
      throw new NotConstant("rfx cannot keep what this constant borrows; make that a static too");
    }
  }

  private List<Operand> call(Function function, List<Operand> arguments, int depth) {
    Operand[] registers = new Operand[function.registers()];
    Arrays.fill(registers, UNINITIALISED);
    for (int i = 0; i < Math.min(arguments.size(), function.parameters()); i++) {
      registers[i] = arguments.get(i);
    }
    int at = 0;
    try {
      while (++steps <= MOST_STEPS && depth <= DEEPEST_CALLS) {
        Instruction instruction = function.code().get(at);
        List<Operand> in = Operands.readBy(instruction);
        in.replaceAll(each -> each instanceof Register held ? registers[held.index()] : each);
        if (instruction instanceof Instruction.Return) {
          return in;
        } else if (instruction instanceof Instruction.Jump jump) {
          at = jump.target();
        } else if (instruction instanceof Instruction.Branch branch) {
          at = numberOf(in.get(0)) != 0 ? branch.yes() : branch.no();
        } else {
          List<Operand> out = step(instruction, in, depth);
          List<Register> set = Operands.setBy(instruction);
          for (int i = 0; i < set.size(); i++) {
            registers[set.get(i).index()] = i < out.size() ? out.get(i) : UNINITIALISED;
          }
          at++;
        }
      }
      throw new NotConstant("constants may take a million steps to work out; simplify this one");
    } catch (NotConstant problem) {
      problem.span = problem.span.isLibrary() ? function.spans().get(at) : problem.span;
      throw problem;
    }
  }

  private List<Operand> step(Instruction step, List<Operand> in, int depth) {
    if (step instanceof Instruction.Move) {
      return in;
    } else if (step instanceof Instruction.Compute sum) {
      try {
        return List.of(Operand.of(sum.of(numberOf(in.get(0)), numberOf(in.get(1)))));
      } catch (ArithmeticException undefined) {
        throw new NotConstant("this constant " + undefined.getMessage());
      }
    } else if (step instanceof Instruction.Convert convert) {
      return List.of(Operand.of(convert.type().convert(numberOf(in.get(0)), convert.fromType())));
    } else if (step instanceof Instruction.Allocate local
        && local.storage() == Instruction.Storage.STACK) {
      return List.of(Operand.of(Address.ofObject(SCRATCH, objects++)));
    } else if (step instanceof Instruction.Load load && load.order().isPlain()) {
      return List.of(read(numberOf(in.get(0)), load.type()));
    } else if (step instanceof Instruction.Store store && store.order().isPlain()) {
      write(numberOf(in.get(0)), store.type(), in.get(1));
    } else if (step instanceof Instruction.Call) {
      Function callee = functions.at(in.get(0));
      if (callee == null) {
        throw new NotConstant();
      }
      return call(callee, in.subList(1, in.size()), depth + 1);
    } else if (step instanceof Instruction.Refuse refusal) {
      throw new NotConstant(refusal.problem());
    } else if (step instanceof Instruction.Fail failure) {
      throw new NotConstant("this constant has no value: " + failure.what());
    } else if (!doesNothing(step)) {
      throw new NotConstant();
    }
    return List.of();
  }

  private static boolean doesNothing(Instruction step) {
    return step instanceof Instruction.Observe
        || (step instanceof Instruction.Free free && free.storage() == Instruction.Storage.STACK)
        || (step instanceof Instruction.Fence && step.isSilent());
  }

  private static long numberOf(Operand value) {
    return value.known().orElseThrow(NotConstant::new);
  }

  /** A scalar of the run's own memory, of a constant, or of a global that is being initialised. */
  public Operand read(long address, Scalar type) {
    boolean own = Address.thread(address) == SCRATCH;
    if (!own
        && !underWay.test(Address.base(address))
        && globalAt(address).kind() != Global.Kind.CONSTANT) {
      throw new NotConstant();
    }
    long bits = 0;
    for (long at = address + type.size() - 1; at >= address; at--) {
      Long held = (own ? scratch : written).get(at);
      if (held == null && own) {
        return UNINITIALISED;
      }
      bits = bits << Byte.SIZE | (held == null ? initialByte(at) : held);
    }
    Operand order = orders.get(address);
    return order != null && numberOf(order) == bits ? order : Operand.of(type.fromBits(bits));
  }

  private void write(long address, Scalar type, Operand value) {
    boolean own = Address.thread(address) == SCRATCH;
    if (!own) {
      requireLasting(value);
      if (!underWay.test(Address.base(address))) {
        throw new NotConstant();
      }
    }
    orders.compute(address, (key, old) -> value instanceof Operand.Order ? value : null);
    Map<Long, Long> bytes = own ? scratch : written;
    for (int i = 0; i < type.size(); i++) {
      if (value instanceof Register) {
        bytes.remove(address + i);
      } else {
        bytes.put(address + i, byteOf(type, numberOf(value), i));
      }
    }
  }

  private Global globalAt(long address) {
    Global global = program.globalAt(address);
    if (global == null || Address.offset(address) >= global.type().size()) {
      throw new NotConstant();
    }
    return global;
  }

  private long initialByte(long address) {
    Global global = globalAt(address);
    return initial
        .computeIfAbsent(Address.base(address), base -> bytesOf(global))
        .getOrDefault(Address.offset(address), 0L);
  }

  private static Map<Integer, Long> bytesOf(Global global) {
    Map<Integer, Long> bytes = new HashMap<>();
    for (Global.Initial each : global.initial()) {
      for (int i = 0; i < each.type().size(); i++) {
        bytes.put(each.offset() + i, byteOf(each.type(), each.value(), i));
      }
    }
    return bytes;
  }

  private static long byteOf(Scalar type, long value, int index) {
    return type.toBits(value) >>> (Byte.SIZE * index) & 0xFF;
  }
}
