package rfx.lang.assembly;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.litmus.Clauses;
import rfx.lang.litmus.InitialState;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Lexer;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.Scalar;
import rfx.program.SourceFile;
import rfx.program.Span;
import rfx.program.build.ProgramBuilder;

/** Reads a litmus test in one of herd7's assembly dialects. */
public final class AssemblyReader {
  private static final Pattern NUMBERED = Pattern.compile("\\d *+: *+(\\w++)");
  private static final Pattern MNEMONIC =
      Pattern.compile("[|;:]\\s*+([A-Za-z][\\w.]*+)(?=[\\s|;])");
  private static final Pattern HEADINGS = Pattern.compile("(?m)^[ \\t]*+P0[ \\t]*+[|;]");

  /** Signs of features that no instruction gives away, in an initial state or a condition. */
  private static final List<Map.Entry<Pattern, String>> FEATURES =
      List.of(
          Map.entry(
              Pattern.compile(
                  "(?i)\\b(?:pteval_t|pte_\\w|phy_\\w|(?:pte|ttd|pa)\\s*+\\(|oa\\s*+:)"),
              "virtual memory (VMSA)"),
          Map.entry(
              Pattern.compile("(?i):\\s*+(?:green|red|blue)\\b|\\btag\\s*+\\("),
              "memory tagging (MTE)"),
          Map.entry(Pattern.compile("(?i)\\bfault\\s*+\\("), InstructionSet.FAULTS),
          Map.entry(Pattern.compile("\\bins_t\\b|\\binstr:|=\\s*+NOP\\b"), "instruction fetch"),
          Map.entry(
              Pattern.compile("=\\s*+(?:label:|P?\\d++:[A-Za-z]\\w*+\\s*+[;}])"),
              InstructionSet.INDIRECT),
          Map.entry(
              Pattern.compile("int128|\\w\\[\\d++](?=\\s*+[;=}])"),
              "arrays and " + InstructionSet.MIXED_SIZE));

  /** herd7's order: the registers of each thread by their numbers, and then the locations. */
  private static final Comparator<Observable> PRINTED =
      Comparator.comparing((Observable each) -> each.thread() == NONE)
          .thenComparingInt(Observable::thread)
          .thenComparingInt(each -> each.thread() == NONE ? 0 : each.name().length())
          .thenComparing(Observable::name);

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
    builder =
        new ProgramBuilder(
            source,
            new Program.Style(Program.Form.LITMUS, set.machine, Optional.empty(), spellings()));
    initial = new InitialState(tokens(preamble.stateStart(), preamble.endOfState()));
  }

  /** Whether a test names one of these dialects, or names none and has its threads in columns. */
  public static boolean accepts(String text) {
    String named = Preamble.architectureOf(text);
    return named.isEmpty()
        ? HEADINGS.matcher(text).find()
        : InstructionSet.all().anyMatch(set -> set.keyword.equalsIgnoreCase(named));
  }

  /** The test's program, or a {@link ProgramError}. */
  public static Program read(SourceFile source) {
    Preamble preamble = Preamble.of(source);
    Optional<InstructionSet> named =
        InstructionSet.all()
            .filter(set -> set.keyword.equalsIgnoreCase(preamble.architecture()))
            .findAny();
    refuseFeatures(source, preamble, named);
    if (named.isPresent()) {
      return new AssemblyReader(source, preamble, named.get()).program();
    }
    InstructionSet guessed =
        InstructionSet.likeliest(
            tableOf(source, preamble).columns.stream()
                .flatMap(column -> column.cells().stream())
                .flatMap(cell -> cell.tokens().stream())
                .toList());
    return new AssemblyReader(source, preamble, guessed)
        .program()
        .withNotice(
            "the test names no architecture, and its instructions are those of "
                + guessed.machine.id()
                + ".");
  }

  /** An outcome's words, with a machine's registers under their printed names: X2 for W2. */
  public static List<Token> withRegisterNames(Program test, List<Token> tokens) {
    Vocabulary known = Vocabulary.of(test);
    return tokens.stream()
        .map(
            token ->
                InstructionSet.all()
                    .filter(set -> set.machine == test.style().machine())
                    .filter(set -> known.named(token.text()).isEmpty())
                    .flatMap(set -> set.register(token.text()).stream())
                    .filter(register -> !known.named(register.name()).isEmpty())
                    .map(register -> token.as(Token.Kind.WORD, register.name()))
                    .findFirst()
                    .orElse(token))
        .toList();
  }

  /** Names each feature of which the test has a sign, since one seldom comes alone. */
  private static void refuseFeatures(
      SourceFile source, Preamble preamble, Optional<InstructionSet> set) {
    Map<String, Span> signs = new LinkedHashMap<>(preamble.variants());
    Span body = source.span(preamble.stateStart(), preamble.endOfClauses());
    for (Map.Entry<Pattern, String> feature : FEATURES) {
      Matcher sign = feature.getKey().matcher(preamble.text()).region(body.start(), body.end());
      if (sign.find()) {
        signs.putIfAbsent(feature.getValue(), source.span(sign.start(), sign.end()));
      }
    }
    Matcher mnemonic = MNEMONIC.matcher(preamble.text()).region(preamble.endOfState(), body.end());
    while (!signs.isEmpty() && set.isPresent() && mnemonic.find()) {
      Span word = source.span(mnemonic.start(1), mnemonic.end(1));
      set.get().featureOf(word.text()).ifPresent(feature -> signs.putIfAbsent(feature, word));
    }
    if (!signs.isEmpty()) {
      List<String> features = new ArrayList<>();
      signs.forEach(
          (feature, sign) ->
              features.add(signs.size() == 1 ? feature : feature + " on line " + sign.line()));
      throw new ProgramError(
          signs.values().iterator().next(),
          "this test is for what rfx does not judge: " + String.join("; ", features));
    }
  }

  private static Table tableOf(SourceFile source, Preamble preamble) {
    return new Table(source, preamble.text(), preamble.endOfState());
  }

  /** The names that the test last gives registers after a thread's number, as in {@code 1:a0}. */
  private Map<String, String> spellings() {
    Map<String, String> spellings = new HashMap<>();
    for (Matcher each = NUMBERED.matcher(preamble.text()); each.find(); ) {
      set.register(each.group(1)).ifPresent(known -> spellings.put(known.name(), each.group(1)));
    }
    return spellings;
  }

  /** The tokens of an initial state or of the clauses, with registers under their printed names. */
  private Tokens tokens(int start, int end) {
    String text = preamble.text();
    List<Token> tokens = new ArrayList<>();
    for (Token token : new Lexer(source, text.replace('%', '_')).tokens(start, end)) {
      Token word = token.as(token.kind(), text.substring(token.start(), token.end()));
      boolean numbered = !tokens.isEmpty() && tokens.get(tokens.size() - 1).is(":");
      Optional<Register> register = numbered ? set.register(word.text()) : Optional.empty();
      tokens.add(
          register
              .filter(each -> !each.isZero())
              .map(each -> word.as(Token.Kind.WORD, each.name()))
              .orElse(word.text().startsWith("%") ? word : token));
    }
    return new Tokens(tokens, source.span(end, end));
  }

  private Program program() {
    Table table = tableOf(source, preamble);
    Tokens clauses = tokens(table.end(), Math.max(table.end(), preamble.endOfClauses()));
    initial.locations.keySet().stream()
        .sorted()
        .filter(name -> !name.startsWith("%"))
        .forEach(this::addressOf);
    initial.requireThreads(table.columns.size());
    for (int number = 0; number < table.columns.size(); number++) {
      addThread(number, table.columns.get(number));
    }
    new TableEditor(set, table.columns, Optional.empty()).edits().forEach(builder::edit);
    Question question = Clauses.read(clauses, builder);
    return builder.build(
        preamble.name(),
        question.showing(question.shown().stream().sorted(PRINTED).toList()),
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
    ThreadCode thread = new ThreadCode(set, column, this::addressOf);
    // A register that the test names itself needs no thread's number.
    initial.locations.forEach(
        (name, entry) -> {
          if (name.startsWith("%")) {
            entry
                .values
                .values()
                .forEach(given -> thread.set(Register.whole(name), Operand.of(valueOf(given))));
          }
        });
    Map<String, Scalar> types = new HashMap<>();
    for (InitialState.Preset preset : initial.presetsOf(number)) {
      Register register =
          set.register(preset.name())
              .orElseThrow(
                  () ->
                      preset
                          .at()
                          .error(
                              preset.name()
                                  + " is no general-purpose register of "
                                  + set.machine.id()));
      long value = valueOf(preset.value());
      if (value != 0 || !thread.registers().containsKey(register.name())) {
        thread.set(Register.whole(register.name()), Operand.of(value));
      }
      if (!preset.type().equals(CType.INT)) {
        types.put(register.name(), preset.type().scalar());
      }
    }
    thread.lower();
    thread
        .registers()
        .forEach(
            (name, register) -> {
              Observable observable =
                  new Observable(number, name, types.getOrDefault(name, Scalar.I32), 0);
              thread.code.add(new Instruction.Observe(builder.observable(observable), register));
            });
    builder.start("P" + number, builder.add(thread.code.build()));
  }
}
