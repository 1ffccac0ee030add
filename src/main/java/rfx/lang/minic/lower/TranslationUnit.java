package rfx.lang.minic.lower;

import static rfx.graph.Execution.NONE;

import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.KernelMacros;
import rfx.lang.minic.syntax.Routine;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Token;
import rfx.program.Address;
import rfx.program.Global;
import rfx.program.Observable;
import rfx.program.Operand.Constant;
import rfx.program.Program;
import rfx.program.Scalar;
import rfx.program.SourceFile;
import rfx.program.Span;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/**
 * A program that is being put together from locations and threads.
 *
 * <p>herd7 lets a test keep an address in an {@code int}. Where one is used as a value, the program
 * is assembled a second time, with ints that are wide enough. The kernel's always are.
 */
public final class TranslationUnit {
  public static final int MOST_THREADS = 64;
  private static final int MOST_CELLS = 4096;

  /**
   * What holds for all the code of a text.
   *
   * @param indirect the order of a plain access whose location is known only when it runs
   * @param routines the functions that threads may call
   */
  public record Manner(
      Program.Style style,
      Dialect dialect,
      Idiom idiom,
      Mode indirect,
      Map<String, Routine> routines) {}

  final Manner manner;
  final Dialect dialect;

  /** The primitives, if this is code for the Linux kernel. */
  final Optional<KernelMacros> kernel;

  final UnnamedReads reads;
  private final ProgramBuilder program;
  private final boolean wideInts;
  private final Map<String, Location> locations = new HashMap<>();
  private final IdentityHashMap<Block, Constant> threads = new IdentityHashMap<>();

  private boolean addressEscapes;
  private int cells;

  private TranslationUnit(SourceFile source, Manner manner, boolean wideInts) {
    this.manner = manner;
    program = new ProgramBuilder(source, manner.style());
    reads = new UnnamedReads(this::notice);
    kernel = manner.style().macros().map(KernelMacros::of);
    dialect = manner.dialect();
    this.wideInts = wideInts || kernel.isPresent();
  }

  /** The program that a recipe makes, which must bear being run twice. */
  public static Program of(
      SourceFile source, Manner manner, Function<TranslationUnit, Program> recipe) {
    TranslationUnit narrow = new TranslationUnit(source, manner, false);
    Program program = recipe.apply(narrow);
    return narrow.addressEscapes && !narrow.wideInts
        ? recipe.apply(new TranslationUnit(source, manner, true))
        : program;
  }

  public ProgramBuilder builder() {
    return program;
  }

  Constant addThread(Block body, FunctionBuilder code) {
    return threads.computeIfAbsent(body, key -> program.add(code.build()));
  }

  /** The function of a thread that has been lowered. */
  Optional<Constant> functionOf(Block thread) {
    return Optional.ofNullable(threads.get(thread));
  }

  /** Adds a shared variable, whose parts are those of {@link Location}. */
  public void declare(Token name, CType type, int length, Mode plain, @Nullable Span soleType) {
    cells += Math.max(1, length);
    if (cells > MOST_CELLS) {
      throw name.error("there may be " + MOST_CELLS + " locations");
    }
    Scalar cell = scalar(type);
    Type shape = length == NONE ? cell : new Type.Array(cell, length);
    long address = program.global(name.text(), shape, Global.Kind.SHARED).value();
    locations.put(name.text(), new Location(name.text(), type, length, plain, soleType, address));
    for (Type.Part part : shape.parts().toList()) {
      program.observable(
          new Observable(NONE, name.text() + part.path(), cell, address + part.offset()));
    }
  }

  public Collection<Location> locations() {
    return locations.values();
  }

  public Optional<Location> find(String name) {
    return Optional.ofNullable(locations.get(name));
  }

  public void initialise(Location location, int index, long value) {
    program.initialise(
        addressOf(location, index), scalar(location.type()), constant(value, location.type()));
  }

  /** A number or an address, as a variable of a type holds it. */
  long constant(long value, CType type) {
    addressEscapes |= Address.isGlobal(value);
    return Address.isGlobal(value) && isWidened(type) ? value : type.scalar().wrap(value);
  }

  public long addressOf(Location location, int index) {
    return location.address() + (long) index * scalar(location.type()).size();
  }

  /** What holds a value of a type. */
  Scalar scalar(CType type) {
    return isWidened(type) ? Scalar.I64 : type.scalar();
  }

  boolean isWidened(CType type) {
    return wideInts && type.scalar() == Scalar.I32 && type.kind() != CType.Kind.MUTEX;
  }

  void noteEscape() {
    addressEscapes = true;
  }

  public void notice(Span span, String text) {
    program.notice("line " + span.line() + ": " + text);
  }
}
