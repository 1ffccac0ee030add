package rfx.lang.rust.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.graph.Execution;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Bodies;
import rfx.lang.rust.types.Closure;
import rfx.lang.rust.types.Crate;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Goal;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Solver;
import rfx.lang.rust.types.Trait;
import rfx.lang.rust.types.Ty;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.SourceFile;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/** The functions of the program: one for each list of type arguments that a call gives. */
public final class Instances {
  private static final int MOST_FUNCTIONS = 5_000;
  private static final int MOST_INSTRUCTIONS = 1_000_000;

  /** The scopes of the parameters, of the body's temporaries, and of its block. */
  private static final int OUTERMOST_LEVELS = 3;

  final Crate crate;
  final Bodies bodies;
  final ProgramBuilder program;
  final Solver solver;
  final Layouts layouts;
  final Statics statics;

  /** The {@code fmt} methods that printing calls. */
  final Set<Operand> printing = new HashSet<>();

  final Reach reach;
  private final SourceFile source;
  private final Map<Object, Operand.Constant> addresses = new HashMap<>();
  private final Map<Operand.Constant, Lazy<Function>> functions = new HashMap<>();
  private final Deque<Operand.Constant> unbuilt = new ArrayDeque<>();
  private final Map<Operand.Constant, Supplier<Function>> dispatchers = new LinkedHashMap<>();
  private final Map<Ty, Head.Signature> signatures = new HashMap<>();
  private final Map<String, Observable> observables = new HashMap<>();
  private final List<Ty> numbered = new ArrayList<>();
  private final Set<Fn> entries = new HashSet<>();
  private long instructions;
  private int spawns;

  /** The thread that first calls the function at hand, by its spawn's number; NONE for main. */
  private int thread = Execution.NONE;

  /** What a method of a trait object does for one actual type; null if it cannot be that. */
  interface Case {
    @Nullable List<Operand> lower(Emitter emitter, Ty actual);
  }

  public Instances(
      Crate crate, Bodies bodies, ProgramBuilder program, SourceFile source, Reach reach) {
    this.reach = reach;
    this.crate = crate;
    this.bodies = bodies;
    this.program = program;
    this.source = source;
    solver = new Solver(crate, bodies);
    layouts = new Layouts(crate, solver);
    statics = new Statics(this);
  }

  /** The function of a thread that runs one of some functions without parameters. */
  public Operand.Constant entry(String name, List<Fn> choices) {
    entries.addAll(choices);
    return helper(
        choices,
        name,
        0,
        emitter -> {
          FunctionBuilder code = emitter.code;
          Register choice = code.copyOf(Operand.of(0));
          if (choices.size() > 1) {
            code.add(new Instruction.Choose(choice, choices.size(), false));
          }
          for (Fn each : choices) {
            code.at(each.header().span());
            Operand number = Operand.of(choices.indexOf(each));
            code.when(
                code.compute(Operator.EQUAL, Scalar.I64, choice, number), () -> run(emitter, each));
          }
        });
  }

  /** The value of an integer constant. */
  public long valueOf(Fn constant) {
    List<Operand> value = statics.valueOf(Ty.of(constant), new FunctionBuilder("constant", 0));
    return value
        .get(0)
        .known()
        .orElseThrow(() -> new Unsupported("this constant is uninitialised"));
  }

  private void run(Emitter emitter, Fn function) {
    Ty callee = Ty.of(function);
    FunctionBuilder code = emitter.code;
    // The call stands on no line, so that stacks end in the function itself.
    code.at(Span.LIBRARY);
    List<Operand> result = emitter.calls.call(callee, List.of());
    code.at(function.header().span());
    Operand failed = signatureOf(callee).result().is("Result") ? result.get(0) : Operand.of(0);
    if (function.isMarked("test")) {
      emitter.arithmetic.failIf(failed, function + " returns an error");
    }
    emitter.calls.call(Ty.of(crate.function("thread::finish")), List.of());
    if (!failed.equals(Operand.of(0))) {
      code.when(failed, () -> code.add(new Instruction.Exit(Operand.of(1), true)));
    }
  }

  Head.Signature signatureOf(Ty callable) {
    Head.Signature known = signatures.get(callable);
    if (known == null) {
      known = Objects.requireNonNull(Head.Signature.of(callable)).map(layouts::concrete);
      signatures.put(callable, known);
    }
    return known;
  }

  int cellsOf(List<Ty> types) {
    return types.stream().mapToInt(layouts::cells).sum();
  }

  /** The function or constant that has the code for one, which may be a trait's. */
  Ty select(Ty item) {
    Fn declared = (Fn) item.head();
    Trait trait = declared.trait();
    Ty chosen = item;
    if (trait != null) {
      List<Ty> arguments = item.arguments().subList(0, declared.inherited());
      Solver.Choice choice = solver.choose(new Goal(trait, arguments, Map.of()));
      Fn given = choice == null ? null : choice.impl().function(declared.toString());
      if (choice != null && given != null) {
        List<Ty> all = new ArrayList<>(choice.arguments());
        all.addAll(item.arguments().subList(declared.inherited(), item.arguments().size()));
        chosen = Ty.of(given, all);
      } else if (declared.syntax().body() == null || (choice == null && !declared.isLibrary())) {
        throw new Unsupported(
            "rfx knows no impl of " + trait + " for " + item.argument(0) + "; write one");
      }
    }
    Fn function = (Fn) chosen.head();
    if (function.syntax().body() == null) {
      throw new Unsupported(function + " has no body in this file; write it in Rust");
    }
    if (function.context().parameters().size() != chosen.arguments().size()) {
      throw new Unsupported(function + " must have the generic parameters that its trait declares");
    }
    reach.add(function);
    return chosen;
  }

  /** The address of a function that has a body, or of a closure. */
  Operand.Constant addressOf(Ty callable, String purpose) {
    int own = 0;
    if (callable.head() instanceof Closure closure) {
      own = closure.consumes() ? layouts.cells(callable) : 1;
    }
    List<Ty> parameters = signatureOf(callable).parameters();
    return helper(
        List.of(callable, purpose),
        callable.head() instanceof Closure ? "closure" : callable.head().toString(),
        own + cellsOf(parameters),
        emitter -> {
          emitter.purpose = purpose;
          emitter.observed = parameters.isEmpty() || callable.head() instanceof Closure;
          if (callable.head() instanceof Fn function) {

            emitter.code.at(function.header().span());
            emitter.lastingLevels =
                entries.contains(function) && !reach.mainMayDangle() ? OUTERMOST_LEVELS : 0;
            if (function.isLibrary() && function.isMarked("fold")) {
              emitter.code.fold();
            }
            emitter.body(callable, bodies.of(function));
          } else {
            emitter.body(callable, bodies.of((Closure) callable.head()));
          }
        });
  }

  /** The address of a function that is built once for a key, after the one at hand. */
  Operand.Constant helper(Object key, String name, int parameters, Consumer<Emitter> body) {
    Operand.Constant address = addresses.get(key);
    if (address == null) {
      address = declare(key);
      int caller = thread;
      functions.put(
          address, new Lazy<>(() -> inThread(caller, () -> build(name, parameters, body))));
      unbuilt.add(address);
    }
    return address;
  }

  /** As {@link #helper}, for the function that a thread starts in. */
  Operand.Constant threadStart(Object key, int parameters, Consumer<Emitter> body) {
    return inThread(++spawns, () -> helper(key, "thread", parameters, body));
  }

  private <T> T inThread(int number, Supplier<T> work) {
    int outer = thread;
    thread = number;
    try {
      return work.get();
    } finally {
      thread = outer;
    }
  }

  private Operand.Constant declare(Object key) {
    if (addresses.size() == MOST_FUNCTIONS) {
      throw tooLarge(MOST_FUNCTIONS + " functions, counting each use of a generic one");
    }
    Operand.Constant address = program.declare();
    addresses.put(key, address);
    return address;
  }

  private ProgramError tooLarge(String limit) {
    return new ProgramError(
        source.span(0, 0), "a Rust program may have " + limit + "; make it smaller");
  }

  Function build(String name, int parameters, Consumer<Emitter> body) {
    Emitter emitter = new Emitter(this, name, parameters);
    emitter.orRefuse(() -> body.accept(emitter));
    instructions += emitter.code.size();
    checkSize(0);
    return emitter.code.build();
  }

  /** Refuses a program that has grown too large, with some more instructions. */
  void checkSize(int more) {
    if (instructions + more > MOST_INSTRUCTIONS) {
      throw tooLarge("a million instructions");
    }
  }

  /** The function at an address, now; null if it is none of these. */
  @Nullable Function functionAt(Operand address) {
    Lazy<Function> function = functions.get(address);
    return function == null ? null : function.get();
  }

  /** The number that stands for a type in a pointer to a trait object. */
  int numberOf(Ty type) {
    if (!numbered.contains(type)) {
      numbered.add(type);
    }
    return numbered.indexOf(type) + 1;
  }

  /** A function whose second parameter is the number of a type, with a case for each. */
  Operand.Constant dispatcher(Object key, int parameters, Case each) {
    Operand.Constant address = addresses.get(key);
    if (address == null) {
      address = declare(key);
      dispatchers.put(
          address, () -> build("dispatch", parameters, emitter -> dispatch(emitter, each)));
    }
    return address;
  }

  private void dispatch(Emitter emitter, Case each) {
    FunctionBuilder code = emitter.code;
    for (Ty actual : List.copyOf(numbered)) {
      code.when(
          code.compute(Operator.EQUAL, Scalar.U64, code.parameter(1), Operand.of(numberOf(actual))),
          () ->
              emitter.orRefuse(
                  () -> {
                    List<Operand> result = each.lower(emitter, actual);
                    if (result != null) {
                      code.add(new Instruction.Return(result));
                    }
                  }));
    }
    code.add(new Instruction.Fail("this uses a trait object that points to no such value", true));
  }

  /** The observable of a variable. Those of one thread that share a name share the first's. */
  Observable observable(String name, Scalar type) {
    Observable wanted = new Observable(thread, name, type, 0);
    return observables.computeIfAbsent(wanted.label(), label -> program.observable(wanted));
  }

  /** Builds all that has been asked for, and all that this asks for. */
  public void finish() {
    int known = -1;
    while (known != addresses.size() + numbered.size()) {
      while (!unbuilt.isEmpty()) {
        Operand.Constant next = unbuilt.remove();
        program.define(next, Objects.requireNonNull(functionAt(next)));
      }
      known = addresses.size() + numbered.size();
      new LinkedHashMap<>(dispatchers)
          .forEach((address, maker) -> program.define(address, maker.get()));
    }
    Formatting.noticeHeldOutput(printing, this);
  }
}
