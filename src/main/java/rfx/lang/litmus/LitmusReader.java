package rfx.lang.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rfx.graph.Mode;
import rfx.lang.litmus.InitialState.Entry;
import rfx.lang.litmus.InitialState.Given;
import rfx.lang.litmus.InitialState.Preset;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.lower.Location;
import rfx.lang.minic.lower.ThreadLowering;
import rfx.lang.minic.lower.TranslationUnit;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.DeclarationParser;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.KernelMacros;
import rfx.lang.minic.syntax.Lexer;
import rfx.lang.minic.syntax.Operation;
import rfx.lang.minic.syntax.Routine;
import rfx.lang.minic.syntax.Routine.Parameter;
import rfx.lang.minic.syntax.StatementParser;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.Words;
import rfx.program.Program;
import rfx.program.Program.Form;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.SourceFile;

/** Reads a litmus test in herd7's C dialect, for C11 or for the Linux kernel. */
public final class LitmusReader {
  /** A pattern for the first words of herd7's other dialects. */
  public static final String OTHER_ARCHITECTURES =
      "AArch64|ARM|X86(?:_64)?|PPC|RISCV|MIPS|LISA|BPF|Java|ASL|OpenCL|(?:GPU_)?PTX|Vulkan";

  private final SourceFile source;
  private final Header header;
  private final Tokens tokens;
  private final InitialState initial;
  private final List<Routine> threads = new ArrayList<>();

  private LitmusReader(SourceFile source) {
    this.source = source;
    Lexer lexer = new Lexer(source);
    header = Header.read(source, lexer);
    tokens = lexer.from(header.end());
    initial = new InitialState(tokens);
    while (tokens.at("void") || tokens.peek().text().matches("P\\d+")) {
      threads.add(thread(threads.size()));
    }
    if (threads.isEmpty()) {
      throw tokens.expected("a thread, as in: P0(atomic_int *x) { … }");
    }
  }

  private Routine thread(int number) {
    if (tokens.skip("void")) {
      tokens.skip("*");
    }
    if (number == TranslationUnit.MOST_THREADS) {
      throw tokens.expected("at most " + number + " threads");
    } else if (!tokens.at("P" + number)) {
      throw tokens.expected("P" + number + ", since threads are numbered from 0");
    }
    Token name = tokens.take();
    tokens.expect("(", "and the locations that the thread uses");
    Routine thread =
        new Routine(
            name,
            CType.INT,
            DeclarationParser.parameters(tokens),
            new StatementParser(tokens).block());
    tokens.skip(";");
    return thread;
  }

  /** The test's program, or a {@link ProgramError}. */
  public static Program read(SourceFile source) {
    LitmusReader reader = new LitmusReader(source);
    boolean kernel =
        reader.tokens.taken().has("atomic_t")
            || reader.threads.stream()
                .anyMatch(thread -> Operation.usesKernel(thread.body(), Set.of()));
    return reader.program(
        kernel
            ? KernelMacros.USUAL.style(Form.LITMUS)
            : new Program.Style(Form.LITMUS, "C", Map.of()));
  }

  /** Reads it as a test for the kernel with these primitives, whatever it calls. */
  public static Program read(SourceFile source, KernelMacros macros) {
    return new LitmusReader(source).program(macros.style(Form.LITMUS));
  }

  private Program program(Program.Style style) {
    return TranslationUnit.of(
        source,
        new TranslationUnit.Manner(style, Dialect.LITMUS, Idiom.C, Mode.NA, Map.of()),
        this::assemble);
  }

  private Program assemble(TranslationUnit unit) {
    int wide = source.text().indexOf("int128");
    if (wide >= 0) {
      unit.notice(source.span(wide, wide), "a 128-bit integer is kept in 64 bits.");
    }
    declareLocations(unit);
    for (Entry entry : initial.locations.values()) {
      Location location = unit.find(entry.name.text()).orElseThrow();
      entry.values.forEach(
          (index, given) -> unit.initialise(location, index, valueOf(given, unit)));
    }
    initial.requireThreads(threads.size());
    for (int number = 0; number < threads.size(); number++) {
      addThread(unit, number);
    }
    // What follows << is for herd7's pictures.
    Words rest = tokens.ahead();
    List<Token> clauses = rest.stream().takeWhile(token -> !token.is("<<")).toList();
    Question question = Clauses.read(new Tokens(clauses, tokens.peek().span()), unit.builder());
    return unit.builder().build(header.name(), question, header.description());
  }

  /** A location has the type that the initial state gives it, or else its first parameter. */
  private void declareLocations(TranslationUnit unit) {
    Map<String, Parameter> parameters = new LinkedHashMap<>();
    for (Parameter each :
        threads.stream().flatMap(thread -> thread.parameters().stream()).toList()) {
      parameters.merge(
          each.name().text(),
          each,
          (first, later) -> first.type().kind() == CType.Kind.OPEN ? later : first);
    }
    for (Entry entry : initial.locations.values()) {
      Parameter parameter = parameters.remove(entry.name.text());
      CType type =
          entry.type != null
              ? entry.type
              : parameter != null ? parameter.locationType() : CType.INT;
      boolean atomic = entry.type != null && type.kind() == CType.Kind.ATOMIC;
      unit.declare(entry.name, type, entry.length, atomic ? Mode.SC : Mode.NA, null);
    }
    for (Parameter each : parameters.values()) {
      unit.declare(each.name(), each.locationType(), NONE, Mode.NA, null);
    }
  }

  private static long valueOf(Given given, TranslationUnit unit) {
    Token name = given.location();
    if (name == null) {
      return given.number();
    }
    Location target = unit.find(name.text()).orElseThrow();
    if (given.number() > Math.max(0, target.length())) {
      throw name.error(name.text() + " has no element " + given.number());
    }
    return unit.addressOf(target, (int) given.number());
  }

  private void addThread(TranslationUnit unit, int number) {
    Routine thread = threads.get(number);
    ThreadLowering lowering = new ThreadLowering(unit, thread.name().text(), thread.body());
    // As in herd7, the name of a location with no declared type is its address in every thread.
    for (Location location : unit.locations()) {
      Entry entry = initial.locations.get(location.name());
      if (entry == null || entry.type == null) {
        lowering.registers().offerPointer(location);
      }
    }
    for (Preset preset : initial.presetsOf(number)) {
      lowering.registers().preset(preset.name(), preset.type(), valueOf(preset.value(), unit));
    }
    for (Parameter parameter : thread.parameters()) {
      Location location = unit.find(parameter.name().text()).orElseThrow();
      CType type = parameter.locationType();
      if (type.kind() != CType.Kind.OPEN
          && !type.isPointer()
          && !location.type().isPointer()
          && type.scalar() != location.type().scalar()) {
        unit.notice(
            parameter.name().span(),
            location.name() + " was declared with another type before, and keeps that one.");
      }
      lowering.registers().bind(parameter, location);
    }
    unit.builder().start(thread.name().text(), lowering.lower(register -> number));
  }
}
