package rfx.lang.assembly;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.graph.Machine;
import rfx.lang.litmus.Clauses;
import rfx.lang.litmus.InitialState;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Lexer;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Global;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.Scalar;
import rfx.program.SourceFile;
import rfx.program.build.ProgramBuilder;

/** Reads a litmus test in one of herd7's assembly dialects. */
public final class AssemblyReader {
  private static final Pattern NUMBERED = Pattern.compile("\\d *+: *+(\\w++)");
  private static final Pattern HEADINGS = Pattern.compile("(?m)^[ \\t]*+P0[ \\t]*+[|;]");

  private final SourceFile source;
  private final Preamble preamble;
  private final InstructionSet set;
  private final ProgramBuilder builder;
  private final Map<String, Long> locations = new HashMap<>();
  private final InitialState initial;

  private AssemblyReader(SourceFile source, Preamble preamble, InstructionSet set) {
    this.source = source;
    this.preamble = preamble;
    this.set = set;
    // Answers call a register what the test last does after a thread's number, as in 1:a0.
    Map<String, String> spellings = new HashMap<>();
    for (Matcher each = NUMBERED.matcher(preamble.text()); each.find(); ) {
      set.register(each.group(1)).ifPresent(known -> spellings.put(known.name(), each.group(1)));
    }
    builder =
        new ProgramBuilder(
            source,
            new Program.Style(Program.Form.LITMUS, set.machine, Optional.empty(), spellings));
    initial = new InitialState(tokens(preamble.stateStart(), preamble.endOfState()));
  }

  /** Whether a test names one of these dialects, or names none and has its threads in columns. */
  public static boolean accepts(String text) {
    String named = Preamble.architectureOf(text);
    return named.isEmpty()
        ? HEADINGS.matcher(text).find()
        : InstructionSet.named(named).isPresent();
  }

  /** The test's program, or a {@link ProgramError}. */
  public static Program read(SourceFile source) {
    Preamble preamble = Preamble.of(source);
    Optional<InstructionSet> named = InstructionSet.named(preamble.architecture());
    Features.refuse(source, preamble, named);
    Supplier<Table> table = () -> new Table(source, preamble.text(), preamble.endOfState());
    InstructionSet set =
        named.orElseGet(
            () -> InstructionSet.likeliest(Table.tokensIn(table.get().columns).toList()));
    AssemblyReader reader = new AssemblyReader(source, preamble, set);
    if (named.isEmpty()) {
      reader.builder.notice(
          "the test names no architecture, and its instructions are those of "
              + set.machine.id()
              + ".");
    }
    return reader.program(table.get());
  }

  /** An outcome's words, with a machine's registers under their printed names: X2 for W2. */
  public static List<Token> withRegisterNames(Program test, List<Token> tokens) {
    Vocabulary known = Vocabulary.of(test);
    List<Token> renamed = new ArrayList<>(tokens);
    Machine machine = test.style().machine();
    Stream<InstructionSet> sets = machine == Machine.C11 ? Stream.empty() : InstructionSet.all();
    for (InstructionSet set : sets.filter(each -> each.machine == machine).toList()) {
      renamed.replaceAll(
          token ->
              set.register(token.text())
                  .filter(
                      register ->
                          known.named(token.text()).isEmpty()
                              && !known.named(register.name()).isEmpty())
                  .map(register -> token.as(Token.Kind.WORD, register.name()))
                  .orElse(token));
    }
    return renamed;
  }

  /** The tokens of an initial state or of the clauses, with registers under their printed names. */
  private Tokens tokens(int start, int end) {
    String text = preamble.text();
    List<Token> tokens = new Lexer(source, text.replace('%', '_')).tokens(start, end);
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      String word = text.substring(token.start(), token.end());
      Register register =
          i > 0 && tokens.get(i - 1).is(":")
              ? set.register(word).orElse(Register.ZERO)
              : Register.ZERO;
      if (!register.isZero() || word.startsWith("%")) {
        tokens.set(i, token.as(Token.Kind.WORD, register.isZero() ? word : register.name()));
      }
    }
    return new Tokens(tokens, source.span(end, end));
  }

  private Program program(Table table) {
    Tokens clauses = tokens(table.end(), Math.max(table.end(), preamble.endOfClauses()));
    initial.locations.keySet().stream()
        .sorted()
        .filter(name -> !name.startsWith("%"))
        .forEach(this::addressOf);
    initial.requireThreads(table.columns.size());
    for (int number = 0; number < table.columns.size(); number++) {
      addThread(number, table.columns.get(number));
    }
    new TableEditor(set, table.columns, Optional.empty()).offerTo(builder);
    Question question = Clauses.read(clauses, builder);
    // herd7 prints the registers of each thread by their numbers, and then the locations.
    Comparator<Observable> printed =
        Comparator.comparing((Observable each) -> each.thread() == NONE)
            .thenComparingInt(Observable::thread)
            .thenComparingInt(each -> each.thread() == NONE ? 0 : each.name().length())
            .thenComparing(Observable::name);
    return builder.build(
        preamble.name(),
        question.showing(question.shown().stream().sorted(printed).toList()),
        preamble.description());
  }

  /** Declares a location when it is first named. */
  private long addressOf(String name) {
    if (locations.containsKey(name)) {
      return locations.get(name);
    }
    InitialState.Entry entry = initial.locations.get(name);
    Scalar type = entry == null || entry.type == null ? Scalar.I32 : entry.type.scalar();
    long address = builder.global(name, type, Global.Kind.SHARED).value();
    locations.put(name, address);
    builder.observable(new Observable(NONE, name, type, address));
    if (entry != null) {
      entry.values.values().forEach(given -> builder.initialise(address, type, valueOf(given)));
    }
    return address;
  }

  private long valueOf(InitialState.Given given) {
    Token location = given.location();
    return location == null ? given.number() : addressOf(location.text());
  }

  private void addThread(int number, Table.Column column) {
    ThreadCode thread = new ThreadCode(set, column, this::addressOf, null);
    // A register that the test names itself needs no thread's number.
    initial.locations.forEach(
        (name, entry) -> {
          if (name.startsWith("%") && entry.values.containsKey(0)) {
            thread.set(Register.whole(name), Operand.of(valueOf(entry.values.get(0))));
          }
        });
    Map<String, Scalar> types = new HashMap<>();
    for (InitialState.Preset preset : initial.presetsOf(number)) {
      Register register = set.register(preset.name()).orElse(null);
      if (register == null) {
        throw preset
            .at()
            .error(preset.name() + " is no general-purpose register of " + set.machine.id());
      }
      long value = valueOf(preset.value());
      if (value != 0 || !thread.registers().contains(register.name())) {
        thread.set(Register.whole(register.name()), Operand.of(value));
      }
      if (!preset.type().equals(CType.INT)) {
        types.put(register.name(), preset.type().scalar());
      }
    }
    thread.lower();
    for (String name : thread.registers()) {
      thread.show(
          name,
          builder.observable(
              new Observable(number, name, types.getOrDefault(name, Scalar.I32), 0)));
    }
    builder.start("P" + number, builder.add(thread.code.build()));
  }
}
