package rfx.lang.assembly;

import static rfx.lang.assembly.ThreadCode.NOTHING;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rfx.graph.Machine;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.Ladder;

/** x86 in Intel's syntax, whose destination comes first, or x86-64 in AT&amp;T's. */
final class X86 extends InstructionSet {
  private static final String LOCKED = "A X";

  /** An operand: a register, or else a number or the memory at an address. */
  private record Place(@Nullable Register register, Operand value, boolean memory) {}

  /** The operands of an instruction, and the width at which it works. */
  private record Operands(Place to, Place from, Scalar type) {}

  private final boolean intel;

  X86(boolean intel) {
    super(Machine.X86, new Ladder(" 0", "MFENCE 8"));
    this.intel = intel;
    for (String suffix : List.of("", "l", "q")) {
      define("mov" + suffix, thread -> move(thread, operands(thread, suffix)));
      define("xchg" + suffix, thread -> exchange(thread, operands(thread, suffix)));
      for (String name : words("add inc dec")) {
        define(name + suffix, thread -> add(thread, name, suffix, false));
      }
    }
    define("lock", this::locked);
    define("mfence", thread -> thread.fence("MFENCE"));
    describe("(mov|xchg|add|inc|dec)[bw]", Features.MIXED_SIZE);
    describe("movnt.*", "non-temporal stores");
    describe("clflush.*|clwb", "cache flushes");
  }

  @Override
  Optional<Register> numbered(String written) {
    String name = written.replaceFirst("^%", "");
    if (intel) {
      return name.matches("e(?:[a-d]x|[sd]i|bp)")
          ? Optional.of(new Register(name.toUpperCase(Locale.ROOT), Scalar.U32))
          : Optional.empty();
    }
    if (name.matches("e(?:[a-d]x|[sd]i|bp)|r(?:[89]|1[0-5])d")) {
      return Optional.of(new Register("r" + name.substring(1).replaceFirst("d$", ""), Scalar.U32));
    }
    return name.matches("r(?:[a-d]x|[sd]i|bp|[89]|1[0-5])")
        ? Optional.of(Register.whole(name))
        : Optional.empty();
  }

  /** In AT&amp;T's syntax every register starts with %, so none is the test's own. */
  @Override
  Optional<Register> register(String written) {
    return intel ? super.register(written) : numbered(written.toLowerCase(Locale.ROOT));
  }

  @Override
  boolean recognises(Token word) {
    return word.is(intel ? "[" : "(") || super.recognises(word);
  }

  private Place place(ThreadCode thread) {
    Tokens tokens = thread.tokens();
    if (tokens.skip(intel ? "[" : "(")) {
      Operand address = thread.atRegister() ? thread.source() : thread.location();
      tokens.expect(intel ? "]" : ")", "after the address");
      return new Place(null, address, true);
    }
    if (tokens.at("<number> (")) {
      return new Place(null, thread.displaced(), true);
    }
    return tokens.peek().isWord()
        ? new Place(thread.register(), NOTHING, false)
        : new Place(null, thread.immediate(), false);
  }

  private Operands operands(ThreadCode thread, String suffix) {
    Place first = place(thread);
    Place second = place(thread.then());
    return intel ? sized(thread, first, second, suffix) : sized(thread, second, first, suffix);
  }

  private static Operands sized(ThreadCode thread, Place to, Place from, String suffix) {
    if (to.memory() ? from.memory() : to.register() == null) {
      throw thread.error(
          "the destination is a register or memory, and at most one operand is memory");
    }
    Register register = to.register() != null ? to.register() : from.register();
    Scalar unsuffixed = register == null ? Scalar.U32 : register.width();
    return new Operands(
        to, from, Map.of("l", Scalar.U32, "q", Scalar.I64).getOrDefault(suffix, unsuffixed));
  }

  private static Operand read(ThreadCode thread, Place place, Scalar type, String tags) {
    return place.memory()
        ? thread.load(place.value(), type, tags)
        : place.register() != null ? thread.get(place.register()) : place.value();
  }

  /** A write to memory is locked if it comes with the value of its read. */
  private static void write(
      ThreadCode thread, Place place, Operand value, Scalar type, Operand read) {
    if (place.register() != null) {
      thread.set(place.register(), value);
    } else {
      thread.storeAfter(read, place.value(), value, type, read.equals(NOTHING) ? "" : LOCKED);
    }
  }

  private static void move(ThreadCode thread, Operands both) {
    write(thread, both.to(), read(thread, both.from(), both.type(), ""), both.type(), NOTHING);
  }

  private static void exchange(ThreadCode thread, Operands both) {
    if (both.from().register() == null && !both.from().memory()) {
      throw thread.error("XCHG takes a register, not a number");
    }
    Operand first = read(thread, both.to(), both.type(), LOCKED);
    Operand second = read(thread, both.from(), both.type(), LOCKED);
    write(thread, both.to(), second, both.type(), first);
    write(thread, both.from(), first, both.type(), second);
  }

  private void add(ThreadCode thread, String name, String suffix, boolean locked) {
    Place one = new Place(null, Operand.of(name.equals("inc") ? 1 : -1), false);
    Operands both =
        name.equals("add") ? operands(thread, suffix) : sized(thread, place(thread), one, suffix);
    if (locked && !both.to().memory()) {
      throw thread.error("LOCK needs a destination in memory");
    }
    Operand old = read(thread, both.to(), both.type(), locked ? LOCKED : "");
    Operand sum = thread.compute(Operator.ADD, old, read(thread, both.from(), both.type(), ""));
    write(thread, both.to(), sum, both.type(), locked ? old : NOTHING);
  }

  private void locked(ThreadCode thread) {
    Token mnemonic = thread.tokens().word("an instruction after LOCK");
    Consumer<ThreadCode> unlocked = meaningOf(mnemonic);
    String name = mnemonic.lowerCase();
    if (name.startsWith("xchg")) {
      unlocked.accept(thread);
    } else if (name.matches("(add|inc|dec).?")) {
      add(thread, name.substring(0, 3), name.substring(3), true);
    } else {
      throw mnemonic.error("LOCK goes with ADD, INC, DEC and XCHG, not with " + mnemonic.text());
    }
  }
}
