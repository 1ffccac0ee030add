package rfx.lang.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.lang.litmus.InitialState.Entry;
import rfx.lang.litmus.InitialState.Given;
import rfx.lang.litmus.InitialState.Preset;
import rfx.lang.litmus.ThreadSyntax.Parameter;
import rfx.lang.minic.condition.ConditionParser;
import rfx.lang.minic.lower.Location;
import rfx.lang.minic.lower.ThreadLowering;
import rfx.lang.minic.lower.TranslationUnit;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.KernelMacros;
import rfx.lang.minic.syntax.Lexer;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.SourceFile;
import rfx.program.Span;

/** Reads a litmus test in herd7's C dialect, for C11 or for the Linux kernel. */
public final class LitmusReader {
  /** A pattern for the first words of herd7's other dialects. */
  public static final String OTHER_ARCHITECTURES =
      "AArch64|ARM|X86(?:_64)?|PPC|RISCV|MIPS|LISA|BPF|Java|ASL|OpenCL|(?:GPU_)?PTX|Vulkan";

  private static final Program.Style STYLE = new Program.Style(Program.Form.LITMUS, "C", Map.of());

  private final Header header;
  private final InitialState initial;
  private final List<ThreadSyntax> threads;
  private final List<Token> clauses = new ArrayList<>();
  private final Span end;
  private final boolean hasKernelType;

  private LitmusReader(SourceFile source) {
    Lexer lexer = new Lexer(source);
    header = Header.read(source, lexer);
    Tokens tokens = lexer.from(header.end());
    initial = new InitialState(tokens);
    threads = ThreadSyntax.readAll(tokens);
    hasKernelType =
        IntStream.range(-tokens.position(), 0).anyMatch(back -> tokens.peek(back).is("atomic_t"));
    // What follows << is for herd7's pictures.
    while (!tokens.atEnd() && !tokens.at("<<")) {
      clauses.add(tokens.take());
    }
    end = tokens.peek().span();
  }

  /** The test's program, or a {@link ProgramError}. */
  public static Program read(SourceFile source) {
    LitmusReader reader = new LitmusReader(source);
    boolean kernel =
        reader.hasKernelType
            || reader.threads.stream()
                .anyMatch(thread -> KernelMacros.areUsedIn(thread.body(), Set.of()));
    Program.Style style = kernel ? KernelMacros.USUAL.style(Program.Form.LITMUS) : STYLE;
    return TranslationUnit.of(source, style, Dialect.LITMUS, reader::assemble);
  }

  /** Reads it as a test for the kernel with these primitives, whatever it calls. */
  public static Program read(SourceFile source, KernelMacros macros) {
    return TranslationUnit.of(
        source,
        macros.style(Program.Form.LITMUS),
        Dialect.LITMUS,
        new LitmusReader(source)::assemble);
  }

  private Program assemble(TranslationUnit unit) {
    int wide = end.file().text().indexOf("int128");
    if (wide >= 0) {
      unit.notice(end.file().span(wide, wide), "a 128-bit integer is kept in 64 bits.");
    }
    declareLocations(unit);
    for (Entry entry : initial.locations.values()) {
      Location location = unit.find(entry.name.text()).orElseThrow();
      entry.values.forEach(
          (index, given) -> unit.initialise(location, index, valueOf(given, unit)));
    }
    for (Preset preset : initial.presets) {
      if (preset.thread() >= threads.size()) {
        throw preset.at().error("there is no thread " + preset.thread());
      }
    }
    for (int number = 0; number < threads.size(); number++) {
      addThread(unit, number);
    }
    Tokens tokens = new Tokens(clauses, end);
    ConditionParser conditions =
        new ConditionParser(tokens, unit.vocabulary(threads.size()), unit::notice);
    Question question = new Clauses(tokens, conditions).read();
    Stream.concat(question.shown().stream(), question.filter().observables())
        .forEach(unit.builder()::observable);
    return unit.builder().build(header.name(), question, header.description());
  }

  /** A location has the type that the initial state gives it, or else its first parameter. */
  private void declareLocations(TranslationUnit unit) {
    Map<String, Parameter> parameters = new LinkedHashMap<>();
    for (ThreadSyntax thread : threads) {
      for (Parameter each : thread.parameters()) {
        parameters.merge(
            each.name().text(),
            each,
            (first, later) -> first.type().kind() == CType.Kind.OPEN ? later : first);
      }
    }
    for (Entry entry : initial.locations.values()) {
      Parameter parameter = parameters.remove(entry.name.text());
      CType type =
          entry.type != null
              ? entry.type
              : parameter != null ? parameter.locationType() : CType.INT;
      boolean atomic = entry.type != null && type.kind() == CType.Kind.ATOMIC;
      unit.declare(entry.name, type, entry.length, atomic ? Mode.SC : Mode.NA);
    }
    parameters
        .values()
        .forEach(each -> unit.declare(each.name(), each.locationType(), NONE, Mode.NA));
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
    ThreadSyntax thread = threads.get(number);
    String name = thread.name().text();
    ThreadLowering lowering = new ThreadLowering(unit, name, thread.body());
    // As in herd7, the name of a location with no declared type is its address in every thread.
    for (Location location : unit.locations()) {
      Entry entry = initial.locations.get(location.name());
      if (entry == null || entry.type == null) {
        lowering.offerPointer(location);
      }
    }
    initial.presets.stream()
        .filter(preset -> preset.thread() == number)
        .forEach(
            preset -> lowering.preset(preset.name(), preset.type(), valueOf(preset.value(), unit)));
    for (Parameter parameter : thread.parameters()) {
      Location location = unit.find(parameter.name().text()).orElseThrow();
      noteOtherType(unit, parameter, location);
      if (parameter.reference()) {
        lowering.bindReference(location, parameter.type());
      } else {
        lowering.bindPointer(location, parameter.type());
      }
    }
    unit.builder().start(name, unit.builder().add(lowering.lower(register -> number)));
  }

  private static void noteOtherType(TranslationUnit unit, Parameter parameter, Location location) {
    CType type = parameter.locationType();
    if (type.kind() != CType.Kind.OPEN
        && !type.isPointer()
        && !location.type().isPointer()
        && type.scalar() != location.type().scalar()) {
      unit.notice(
          parameter.name().span(),
          location.name() + " was declared with another type before, and keeps that one.");
    }
  }
}
