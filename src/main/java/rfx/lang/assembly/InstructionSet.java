package rfx.lang.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import rfx.graph.Machine;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.Ladder;

/** The registers of an architecture, and a table of the instructions that rfx understands. */
abstract class InstructionSet {
  /** The first words of the tests, in upper case. */
  private static final List<String> KEYWORDS = List.of("AARCH64", "RISCV", "PPC", "X86", "X86_64");

  /** Each is made when it is first needed. */
  private static final Map<String, InstructionSet> MADE = new ConcurrentHashMap<>();

  final Machine machine;
  private final Map<String, Consumer<ThreadCode>> table = new HashMap<>();
  private final Map<String, String> features = new LinkedHashMap<>();

  /** The barriers that fixes choose from. */
  final Ladder barriers;

  /** The mnemonics that fixes may put in each other's place. */
  final List<Ladder> forms = new ArrayList<>();

  InstructionSet(Machine machine, Ladder barriers) {
    this.barriers = barriers;
    this.machine = machine;
    define("nop", thread -> {});
  }

  /** The one whose tests start with a word. */
  static Optional<InstructionSet> named(String word) {
    return Optional.of(word.toUpperCase(Locale.ROOT))
        .filter(KEYWORDS::contains)
        .map(key -> MADE.computeIfAbsent(key, InstructionSet::make));
  }

  private static InstructionSet make(String keyword) {
    return switch (keyword) {
      case "AARCH64" -> new AArch64();
      case "RISCV" -> new RiscV();
      case "PPC" -> new Power();
      default -> new X86(keyword.equals("X86"));
    };
  }

  static Stream<InstructionSet> all() {
    return KEYWORDS.stream().flatMap(keyword -> named(keyword).stream());
  }

  /** The one that knows most of the mnemonics and registers. */
  static InstructionSet likeliest(List<Token> words) {
    return all()
        .max(Comparator.comparingLong(set -> words.stream().filter(set::recognises).count()))
        .orElseThrow();
  }

  /** The register with a name, which is given in lower case. */
  abstract Optional<Register> numbered(String name);

  /** A register of the architecture, or one that the test names itself, as in {@code %x0}. */
  Optional<Register> register(String written) {
    return numbered(written.toLowerCase(Locale.ROOT))
        .or(() -> Optional.of(written).filter(name -> name.startsWith("%")).map(Register::whole));
  }

  /** Says what a mnemonic, in lower case, does with its operands. */
  final void define(String mnemonic, Consumer<ThreadCode> meaning) {
    table.put(mnemonic, meaning);
  }

  /** An instruction that sets its first operand, a register, to what the others give. */
  final void assigning(String mnemonic, Function<ThreadCode, Operand> value) {
    define(mnemonic, thread -> thread.set(thread.register(), value.apply(thread.then())));
  }

  /** One that sets a register to the result of an operator on a register and a last operand. */
  final void computing(String mnemonic, Operator operator, Function<ThreadCode, Operand> last) {
    assigning(
        mnemonic, thread -> thread.compute(operator, thread.source(), last.apply(thread.then())));
  }

  /** One that stores a register, whose name comes before the address. */
  final void storing(
      String mnemonic, Scalar type, String tags, Function<ThreadCode, Operand> address) {
    define(
        mnemonic,
        thread -> {
          Operand value = thread.source();
          thread.store(address.apply(thread.then()), value, type, tags);
        });
  }

  /** Says what some mnemonics that are not in the table are for, to refuse them by that name. */
  final void describe(String mnemonics, String feature) {
    features.put(mnemonics, feature);
  }

  /** Whether the other {@link #forms} of an instruction take its operands too. */
  boolean hasOtherForms(Words instruction) {
    return true;
  }

  /** Whether an instruction names memory, as all do by a bracket but Power's indexed ones. */
  boolean mayAccess(Words instruction) {
    return instruction.has("[|(");
  }

  /** Whether a word is one of its mnemonics or registers. */
  boolean recognises(Token word) {
    return isMnemonic(word) || numbered(word.lowerCase()).isPresent();
  }

  final boolean isMnemonic(Token word) {
    return table.containsKey(word.lowerCase());
  }

  final Consumer<ThreadCode> meaningOf(Token mnemonic) {
    Consumer<ThreadCode> meaning = table.get(mnemonic.lowerCase());
    if (meaning != null) {
      return meaning;
    }
    String name = mnemonic.text();
    throw mnemonic.error(
        featureOf(name)
            .map(feature -> name + " is for " + feature + ", which rfx does not judge")
            .orElse(
                "rfx does not read the instruction %s in %s tests; the manual lists those that it does"
                    .formatted(name, machine.id())));
  }

  /** What an instruction that is not in the table is for, if that is known. */
  final Optional<String> featureOf(String mnemonic) {
    String name = mnemonic.toLowerCase(Locale.ROOT);
    return features.entrySet().stream()
        .filter(each -> !table.containsKey(name) && name.matches(each.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split(" +"));
  }
}
