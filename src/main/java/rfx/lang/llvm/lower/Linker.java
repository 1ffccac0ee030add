package rfx.lang.llvm.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.lang.llvm.debug.Names;
import rfx.lang.llvm.debug.Places;
import rfx.lang.llvm.debug.Shapes;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.llvm.ir.Module;
import rfx.lang.llvm.ir.Symbol;
import rfx.lang.llvm.ir.Value;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.lang.syntax.Budget;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Register;
import rfx.program.ProgramError;
import rfx.program.Reading;
import rfx.program.SourceFile;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/** Resolves the names of some modules, and lowers each function that main can come to. */
public final class Linker {

  private static final int MOST_ALIASES = 20;
  private static final Pattern RUN_BY_THE_LOADER =
      Pattern.compile(", section \"\\.((preinit|init|fini)_array|[cd]tors)");

  final ProgramBuilder program;
  final Places places;
  final Shapes shapes = new Shapes();
  final Members members = new Members();
  final Models models;
  final Halves halves;
  final Globals globals = new Globals(this);
  final boolean volatileIsRelaxed;

  /** By the type of a lambda, the thread that runs it. */
  final Map<Metadata, String> lambdaNames = new HashMap<>();

  private final SourceFile source;
  private final List<Module> modules;
  private final Map<String, Optional<Symbol>> exported = new HashMap<>();
  private final Map<Symbol, Constant> functions = new HashMap<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final Budget budget = new Budget();

  private Linker(ProgramBuilder program, Input input, Halves halves) {
    this.program = program;
    this.halves = halves;
    source = input.source();
    places = input.places();
    volatileIsRelaxed = input.volatileIsRelaxed();
    models = new Models(program);
    modules = Stream.concat(input.modules().stream(), Stream.of(Models.variables())).toList();
  }

  public record Input(
      SourceFile source, Places places, List<Module> modules, boolean volatileIsRelaxed) {}

  /** Lowers the modules into one of the empty programs that it is given. */
  public static ProgramBuilder link(Input input, Supplier<ProgramBuilder> empty) {
    Halves halves = new Halves(false);
    ProgramBuilder program = new Linker(empty.get(), input, halves).run();
    return halves.wereMissed() ? new Linker(empty.get(), input, new Halves(true)).run() : program;
  }

  private ProgramError error(String problem) {
    return new ProgramError(source.span(0, 0), problem);
  }

  private ProgramBuilder run() {
    Symbol main = exported("main").filter(Symbol::isFunction).orElse(null);
    if (main == null) {
      throw error(
          "this program has no main; add one that starts the threads, or name its file with --link");
    }
    FunctionBuilder code = new FunctionBuilder("main", 0);
    Span unplaced = hasOnlyIr(main) ? main.span() : Span.LIBRARY;
    code.at(places.of(main.debug()).map(Places.Point::span).orElse(unplaced));
    code.call(models.required("__start_statics"), List.of());
    constructors().forEach(constructor -> code.call(constructor, List.of()));
    Register arguments = code.call(models.required("__start_main"), List.of());
    Register status = code.call(addressOf(main), List.of(Operand.of(1), arguments));
    code.call(models.required("__end_program"), List.of());
    code.add(new Instruction.Return(List.of(status)));
    program.start("main", program.add(code.build()));
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
    models.finish();
    program.readAs(new Reading(List.of(), true, members.all()));
    return program;
  }

  /** The functions that run before main, by their priority. */
  private List<Operand> constructors() {
    Map<Long, List<Operand>> byPriority = new TreeMap<>();
    for (Module module : modules) {
      if (module.symbol("llvm.global_dtors") != null) {
        throw error(
            "rfx does not run functions with the attribute destructor; call them from main");
      }
      if (RUN_BY_THE_LOADER.matcher(module.file().text()).find()) {
        throw error(
            "rfx does not run the functions in a section such as .init_array; call them from main");
      }
      Symbol list = module.symbol("llvm.global_ctors");
      if (list != null && list.variable().initial().value() instanceof Value.Aggregate entries) {
        for (Typed entry : entries.members()) {
          List<Operand> parts = new Body(this, list, new FunctionBuilder("", 0)).values(entry);
          if (parts.size() >= 2) {
            byPriority
                .computeIfAbsent(parts.get(0).known().orElse(0), key -> new ArrayList<>())
                .add(parts.get(1));
          }
        }
      }
    }
    return byPriority.values().stream().flatMap(List::stream).toList();
  }

  /** Whether the IR that the user gave is all the source that a symbol has. */
  boolean hasOnlyIr(Symbol symbol) {
    Metadata debug = symbol.debug();
    return symbol.module().file() == source && !Places.isSystem(debug) && !places.hasTextOf(debug);
  }

  /** The definition that a module means by a name, past any aliases. */
  Optional<Symbol> resolve(Module module, String name) {
    Symbol own = module.symbol(name);
    Optional<Symbol> found = own != null && own.isInternal() ? Optional.of(own) : exported(name);
    for (int i = 0; i < MOST_ALIASES && found.isPresent() && !found.get().isFunction(); i++) {
      Symbol.Variable variable = globals.variable(found.get());
      if (!variable.isAlias() || !(variable.initial().value() instanceof Value.Symbol target)) {
        break;
      }
      found = Optional.ofNullable(found.get().module().symbol(target.name()));
    }
    return found;
  }

  private Optional<Symbol> exported(String name) {
    return exported.computeIfAbsent(name, this::strongest);
  }

  private Optional<Symbol> strongest(String name) {
    Symbol found = null;
    for (Module module : modules) {
      Symbol own = module.symbol(name);
      if (own == null || own.isInternal() || (found != null && own.isWeak())) {
        continue;
      }
      if (found != null && !found.isWeak()) {
        throw error(
            "two of the linked files define " + Names.demangled(name) + "; link only one of them");
      }
      found = own;
    }
    return Optional.ofNullable(found);
  }

  Constant addressOf(Symbol function) {
    return functions.computeIfAbsent(function, this::declare);
  }

  private Constant declare(Symbol function) {
    Constant address = program.declare();
    later(
        () -> program.define(address, budget.spend(Flow.lower(this, function), source.span(0, 0))));
    return address;
  }

  /** Keeps the lowering shallow, however long a chain of definitions is. */
  void later(Runnable work) {
    pending.add(work);
  }
}
