package rfx.lang.llvm.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.llvm.debug.Names;
import rfx.lang.llvm.ir.IrType;
import rfx.lang.llvm.ir.Statement;
import rfx.lang.llvm.ir.Value;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.PrintFormat;

/** The calls that need to see their arguments as they are written, and LLVM's own functions. */
record Intrinsics(Body body, Statement call) {
  private static final Pattern NO_EFFECT =
      Pattern.compile(
          "__tsan_.*|llvm\\.(x86\\.sse2\\.pause|aarch64\\.hint|prefetch|stack(save|restore)|invariant\\.(start|end)|experimental\\.noalias|donothing|va_end).*");
  private static final Pattern SAME_VALUE =
      Pattern.compile(
          "llvm\\.(expect|threadlocal\\.address|(launder|strip)\\.invariant\\.group).*");
  private static final Pattern CHECKED =
      Pattern.compile("llvm\\.([su])(add|sub|mul)\\.with\\.overflow.*");
  private static final Pattern PAUSE = Pattern.compile("([\\s;]|pause|yield|nop|rep\\b|#.*)*+");
  private static final Map<Mode, Pattern> FENCES =
      Map.of(
          Mode.SC,
              Pattern.compile(
                  "mfence|dmb (ish|sy)|lock;? ?(add|or)[lq]? \\$+0, ?-?\\d*\\(%+[er]sp\\)"),
          Mode.ACQ, Pattern.compile("lfence|dmb (ish)?ld"),
          Mode.REL, Pattern.compile("sfence"));
  private static final int LONGEST_QUOTATION = 80;

  private Typed argument(int index) {
    return call.operand(index + 1);
  }

  private Operand value(int index) {
    return body.value(argument(index));
  }

  /** Null if the call is none of these. */
  @Nullable List<Operand> lower() {
    String name = call.callee();
    if (name.startsWith("llvm.") || name.startsWith("__tsan_mutex")) {
      return ofLlvm(name);
    }
    Operand block = new Allocations(body, call).lower();
    if (block != null) {
      return List.of(block);
    }
    switch (name) {
      case "__assert_fail" -> {
        String text = body.text(argument(0)).map(each -> each + " ").orElse("");
        String quoted = text.length() > LONGEST_QUOTATION + 1 ? "" : text;
        body.code.add(new Instruction.Fail("the assertion " + quoted + "fails", false, true));
      }
      case "_ZSt21__glibcxx_assert_failPKciS0_S0_" -> {
        String broken = body.text(argument(3)).orElse("");
        body.code.add(
            new Instruction.Fail(
                "this breaks a precondition of the standard library: " + broken, true));
      }
      case "__VERIFIER_assume" -> body.code.add(new Instruction.Assume(unsigned(0)));
      case "__VERIFIER_nondet_bool" -> {
        Register choice = body.code.register();
        body.code.add(new Instruction.Choose(choice, 2, false));
        return List.of(choice);
      }
      case "printf" -> print(0, true);
      case "fprintf" -> {
        Operand shows = body.runtime("__is_stdout", value(0));
        body.code.when(shows, () -> print(1, true));
        body.code.when(
            body.code.compute(Operator.EQUAL, Scalar.BOOL, shows, Operand.of(0)),
            () -> print(1, false));
      }
      case "__cxa_atexit" -> {
        boolean beforeMain = body.owner.name().startsWith("__cxx_global_var_init");
        return List.of(
            body.runtime(beforeMain ? "__at_exit_from_start" : "__at_exit", value(0), value(1)));
      }
      case "__atomic_load", "__atomic_store", "__atomic_exchange", "__atomic_compare_exchange" -> {
        if (!name.endsWith("load") && value(0).equals(Operand.of(2L * Long.BYTES))) {
          body.linker.halves.beforeWrite(body, call, value(1));
        }
        List<Typed> arguments = call.operands().subList(1, call.operands().size());
        return List.of(body.runtime(name + "__any", arguments.stream().map(body::value).toList()));
      }
      default -> {
        String function = Names.demangled(name);
        if (function.matches(
            "__cxa_(allocate_exception|rethrow|bad_\\w+|throw\\w*)|std::(__throw_\\w+|rethrow_exception)")) {
          body.linker.models.emitThrow(body.code);
        } else if (function.matches("std::chrono::\\w+_clock::now")
            && body.code.span().isLibrary()) {
          // The library only works out when its waits end, and those may end at any moment.
          return List.of(Operand.of(0));
        } else {
          return null;
        }
      }
    }
    return body.registers(call.type());
  }

  private void print(int formatIndex, boolean shown) {
    String format =
        body.text(argument(formatIndex))
            .orElseThrow(
                () -> body.error("rfx needs the format to be a string literal; use \"%s\""));
    if (!body.usesOf(call).isEmpty()) {
      throw body.error(
          "rfx does not count what " + call.callee() + " prints; leave its result unused");
    }
    List<Typed> values = call.operands().subList(formatIndex + 2, call.operands().size());
    PrintFormat.print(body.code, format, shown, new Printed(body, values));
  }

  private record Printed(Body body, List<Typed> values) implements PrintFormat.Arguments {
    @Override
    public int count() {
      return values.size();
    }

    @Override
    public Operand get(int index, Scalar type) {
      return body.code.convert(
          type, body.value(values.get(index)), type.isFloat() ? type : Scalar.I64);
    }

    @Override
    public void call(String function, int index, List<Long> numbers) {
      List<Operand> all = new ArrayList<>(List.of(body.value(values.get(index))));
      numbers.forEach(number -> all.add(Operand.of(number)));
      body.runtime(function, all);
    }
  }

  private List<Operand> ofLlvm(String name) {
    String word = name.replaceAll("^llvm\\.|\\..*", "");
    Matcher checked = CHECKED.matcher(name);
    if (name.startsWith("llvm.x86.") && fence(name.substring(name.lastIndexOf('.') + 1))) {
      return List.of();
    } else if (NO_EFFECT.matcher(name).matches()) {
      return body.registers(call.type());
    } else if (SAME_VALUE.matcher(name).matches()) {
      return body.values(argument(0));
    } else if (checked.matches()) {
      Scalar type = exactly(argument(0).type(), checked.group(1).equals("s"));
      Operator operator = Arithmetic.operatorOf(checked.group(2)).orElseThrow();
      return List.of(
          body.code.compute(operator, type, value(0), value(1)),
          body.code.compute(Operator.valueOf(operator + "_OVERFLOWS"), type, value(0), value(1)));
    }
    switch (word) {
      case "memcpy", "memmove" ->
          body.memory.copy(argument(0), argument(1), argument(2), word.equals("memmove"));
      case "memset" -> body.memory.fill(argument(0), argument(1), argument(2));
      case "trap", "debugtrap", "ubsantrap" ->
          body.code.add(new Instruction.Fail("the program aborts", false));
      case "assume" -> body.runtime("__builtin_assume", value(0));
      default -> {
        return List.of(computed(word));
      }
    }
    return List.of();
  }

  private Operand computed(String word) {
    return switch (word) {
      case "is" -> call.callee().startsWith("llvm.is.constant") ? Operand.of(0) : refuse();
      case "objectsize" -> Operand.of(value(1).equals(Operand.of(0)) ? -1 : 0);
      case "smax", "smin", "umax", "umin" -> {
        Scalar type = exactly(call.type(), word.startsWith("s"));
        yield body.code.compute(
            Arithmetic.operatorOf(word).orElseThrow(), type, value(0), value(1));
      }
      case "abs" -> body.runtime("labs", body.arithmetic.extended(argument(0), true));
      case "fabs" ->
          body.code.compute(Operator.AND, Scalar.I64, value(0), Operand.of(Long.MAX_VALUE));
      case "fmuladd" -> {
        Scalar type = exactly(call.type(), true);
        Operand product = body.code.compute(Operator.MULTIPLY, type, value(0), value(1));
        yield body.code.compute(Operator.ADD, type, product, value(2));
      }
      case "fshl", "fshr" ->
          body.runtime("__" + word, unsigned(0), unsigned(1), width(), unsigned(2));
      case "ceil", "floor" -> body.runtime(word, value(0));
      case "ctpop", "ctlz", "cttz", "bswap" ->
          body.runtime(
              "__" + word,
              unsigned(0),
              width(),
              call.operands().size() > 2 ? value(1) : Operand.of(0));
      case "va_start", "va_copy" ->
          throw body.error("rfx cannot read a variable number of arguments; pass a fixed number");
      default -> refuse();
    };
  }

  private Operand unsigned(int index) {
    return body.arithmetic.extended(argument(index), false);
  }

  private Operand width() {
    return Operand.of((long) Byte.SIZE * exactly(call.type(), false).size());
  }

  private Scalar exactly(IrType type, boolean signed) {
    Scalar scalar = body.arithmetic.scalarOf(type, signed);
    if (scalar.size() != type.size()
        || type instanceof IrType.Sequence
        || (type instanceof IrType.Whole whole && whole.bits() != Byte.SIZE * scalar.size())) {
      refuse();
    }
    return scalar;
  }

  private Operand refuse() {
    throw body.error("rfx cannot run " + call.callee() + ", which this compiles to");
  }

  /** Adds the fence that a processor's instruction is, if it is one. */
  private boolean fence(String instruction) {
    for (Map.Entry<Mode, Pattern> each : FENCES.entrySet()) {
      if (each.getValue().matcher(instruction).matches()) {
        body.code.add(new Instruction.Fence(Order.of(each.getKey())));
        return true;
      }
    }
    return false;
  }

  /** Assembly may pause or be a fence. Its outputs are then the inputs that they are tied to. */
  List<Operand> assembly(Value.Assembly assembly) {
    String text = assembly.code().replaceAll("\\s+", " ").replaceFirst("[; ]+$", "").strip();
    if (!PAUSE.matcher(assembly.code()).matches() && !fence(text)) {
      throw body.error(
          "rfx runs assembly only if it pauses or is a fence, and this is \""
              + text.substring(0, Math.min(text.length(), LONGEST_QUOTATION))
              + "\"; use the compiler's atomics");
    }
    List<Operand> results = new ArrayList<>(body.registers(call.type()));
    List<String> inputs =
        Stream.of(assembly.constraints().split(",", -1))
            .filter(each -> !each.matches("~.*|=[^*]*|"))
            .toList();
    for (int i = 0; i < inputs.size(); i++) {
      if (inputs.get(i).matches("\\d") && Integer.parseInt(inputs.get(i)) < results.size()) {
        results.set(Integer.parseInt(inputs.get(i)), value(i));
      }
    }
    return results;
  }
}
