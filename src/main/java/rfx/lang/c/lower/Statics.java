package rfx.lang.c.lower;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.c.object.Unit;
import rfx.lang.c.text.Syntax;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.types.Variable;
import rfx.lang.c.value.Value;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Order;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.Type;
import rfx.program.build.ConstantRun;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/**
 * Variables that outlive calls. One whose initialiser can be run beforehand starts with its value,
 * and makes no event for it.
 */
final class Statics {
  /** A variable's storage, and what must still be run to initialise it. */
  private static final class Stored {
    final Variable variable;
    final CType type;
    final Constant address;
    @Nullable Operand known;
    @Nullable Operand initialiser;
    boolean isDynamic;

    /** Set once it has been initialised, for one that is so on first use. */
    @Nullable Constant guard;

    /** The function that destroys it, if that does anything. */
    @Nullable Operand destructor;

    /** The function that makes its destructor due, for one that is initialised on first use. */
    @Nullable Operand enrolment;

    Stored(Variable variable, CType type, Constant address) {
      this.variable = variable;
      this.type = type;
      this.address = address;
    }
  }

  /** The function that a thread calls last, which ends its thread-local objects. */
  final Constant threadExit;

  /** The function that exit calls, which destroys those and then the static objects. */
  final Constant programExit;

  private final Lowering lowering;
  private final Unit unit;
  private final Map<Variable, Stored> stored = new LinkedHashMap<>();
  private final Map<Variable, ProgramError> failed = new LinkedHashMap<>();

  private final Destructors ofProgram;
  private final Destructors ofThread;
  private final Constant threadStart;
  private boolean threadStartsWork;
  private int initialising;

  Statics(Lowering lowering, Unit unit) {
    this.lowering = lowering;
    this.unit = unit;
    ofProgram = new Destructors(unit.program(), Global.Kind.SHARED);
    ofThread = new Destructors(unit.program(), Global.Kind.THREAD_LOCAL);
    threadExit = unit.program().declare();
    programExit = unit.program().declare();
    threadStart = unit.program().declare();
    threadStartsWork = unit.semantics().cpp;
  }

  Operand commandLine() {
    ProgramBuilder program = unit.program();
    Constant argv = program.global("argv", new Type.Array(Scalar.POINTER, 2), Global.Kind.CONSTANT);
    Constant name = program.string("program".getBytes(UTF_8));
    program.initialise(argv.value(), Scalar.POINTER, name.value());
    return argv;
  }

  /**
   * In C an initialiser does nothing else, so a variable that rfx cannot make matters only if used.
   */
  void prepare(Variable variable) {
    try {
      storage(variable);
    } catch (ProgramError error) {
      Span span = error.span().isLibrary() ? variable.declaration().span() : error.span();
      failed.put(variable, new ProgramError(span, String.valueOf(error.getMessage())));
    }
  }

  /** The first use of any thread-local variable outside functions initialises them all. */
  void prepareThreadLocals(List<Variable> declared) {
    List<Stored> guarded =
        declared.stream()
            .map(stored::get)
            .filter(each -> each != null && each.guard != null)
            .toList();
    threadStartsWork = !guarded.isEmpty();
    Body body = lowering.start("the start of a thread", unit.semantics().global, true);
    if (threadStartsWork) {
      Operand begun =
          body.code.ownCopy(unit.program().global("begun", Scalar.I32, Global.Kind.THREAD_LOCAL));
      Runnable begin =
          () -> {
            body.code.store(begun, Operand.of(1), Scalar.I32);
            guarded.forEach(own -> ensureInitialised(own, body));
          };
      unless(begun, Mode.NA, body.code, begin);
    }
    lowering.functions.define(threadStart, body);
  }

  Value place(Variable variable, Body body) {
    Stored own = storage(variable);
    if (variable.isThreadLocal() && !variable.isLocal()) {
      if (!unit.semantics().variables().contains(variable)) {
        ensureInitialised(own, body);
      } else if (threadStartsWork) {
        body.code.call(threadStart, List.of());
      }
    }
    Operand address = addressIn(own, body);
    if (own.type instanceof CType.Reference reference) {
      return Value.at(
          reference.to(), own.known != null ? own.known : body.code.load(address, Scalar.POINTER));
    }
    return Value.at(own.type, address).knownAs(own.known);
  }

  private static Operand addressIn(Stored own, Body body) {
    return own.variable.isThreadLocal() ? body.code.ownCopy(own.address) : own.address;
  }

  private Stored storage(Variable variable) {
    ProgramError earlier = failed.get(variable);
    if (earlier != null) {
      throw earlier;
    }
    Stored own = stored.get(variable);
    if (own != null) {
      return own;
    }
    Declaration declaration = variable.declaration();
    if (!variable.isDefined()) {
      throw declaration
          .whole()
          .error(
              "rfx has no definition of %s; add one, or include the file that has it"
                  .formatted(variable.name()));
    }
    Syntax.requireUnderstood(declaration.whole());
    Body body = initialiserOf(variable);
    CType type = new Inference(body).completed(declaration.type(), declaration.initialiser());
    String name = variable.name().replace("std::", "");
    Constant address =
        unit.program().global(name, type.shape(), kindOf(variable), declaration.says("volatile"));
    own = new Stored(variable, type, address);
    stored.put(variable, own);
    initialising++;
    try {
      initialise(own, body);
    } catch (ProgramError error) {
      failed.put(variable, error);
      stored.remove(variable);
      throw error;
    } finally {
      initialising--;
    }
    return own;
  }

  private static Global.Kind kindOf(Variable variable) {
    if (variable.isThreadLocal()) {
      return Global.Kind.THREAD_LOCAL;
    }
    return variable.declaration().scope().isLibrary()
        ? Global.Kind.BOOKKEEPING
        : Global.Kind.SHARED;
  }

  private Body initialiserOf(Variable variable) {
    Body body =
        lowering.start(
            "the initialiser of " + variable.name(), variable.declaration().scope(), true);
    body.out.at(variable.declaration().span());
    return body;
  }

  private void initialise(Stored own, Body body) {
    Variable variable = own.variable;
    lowerInitialiser(own, own.address, body);
    boolean isConstant = runBeforehand(own, body);
    if (!isConstant && !variable.isLocal()) {
      Body dynamic = initialiserOf(variable);
      lowerInitialiser(own, addressIn(own, dynamic), dynamic);
      own.initialiser = lowering.functions.add(dynamic);
    }
    own.isDynamic = !isConstant;
    if (!variable.isGlobal() && (!isConstant || !Triviality.destroys(own.type))) {
      Type flagAndLock = new Type.Array(Scalar.I32, 2);
      own.guard =
          unit.program().global("guard of " + variable.name(), flagAndLock, kindOf(variable));
    }
    boolean isObserved = variable.isGlobal() && !variable.declaration().scope().isLibrary();
    List<Type.Part> observed = isObserved ? Observables.of(variable.name(), own.type) : List.of();
    if (Triviality.destroys(own.type)) {
      observed.forEach(part -> unit.observable(part, own.address.value() + part.offset()));
    } else {
      own.destructor = destructorOf(own, observed);
      Destructors due = variable.isThreadLocal() ? ofThread : ofProgram;
      own.enrolment = variable.isGlobal() ? null : due.enrolling(variable.name(), own.destructor);
    }
  }

  /** Gives a variable its initial value if its initialiser is constant, and says whether it is. */
  private boolean runBeforehand(Stored own, Body body) {
    long address = own.address.value();
    // An earlier variable's initialiser that uses this one must see it as it is before main.
    boolean isUsedEarly = initialising > 1 && body.out.cpp && !own.variable.isLocal();
    ConstantRun.Functions known =
        isUsedEarly ? lowering.functions::constexprAt : lowering.functions::at;
    ConstantRun run = new ConstantRun(unit.program(), known, global -> global == address);
    try {
      run.run(body.code.build());
    } catch (ConstantRun.NotConstant dynamic) {
      return false;
    }
    boolean isReference = own.type instanceof CType.Reference;
    boolean isFixed = own.type.isConst() && !mayChange(own.type) && Triviality.destroys(own.type);
    if ((isReference || isFixed) && !own.variable.isThreadLocal()) {
      unit.program().freeze(address);
      if (isReference || own.type.isScalar()) {
        long value = run.read(address, own.type.scalar()).known().orElseThrow();
        own.known = Value.constant(isReference ? Basic.LONG : own.type, value).operand();
      }
    }
    return true;
  }

  /** An outcome speaks of the value before the destructor, since there is none after it. */
  private Operand destructorOf(Stored own, List<Type.Part> observed) {
    Body body = lowering.start("the end of " + own.variable.name(), unit.semantics().global, true);
    body.guarded(
        own.variable.declaration().span(),
        () -> {
          Operand address = addressIn(own, body);
          body.cleanups.observe(address, observed);
          body.out.destruction.destroy(address, own.type);
          // A lock's destructor has looked at it already, which is enough for a race.
          if (!own.type.isStandard(
              "mutex", "recursive_mutex", "shared_mutex", "condition_variable")) {
            body.out.destruction.endLife(address, own.type);
          }
        });
    return lowering.functions.add(body);
  }

  private static void lowerInitialiser(Stored own, Operand address, Body body) {
    int depth = body.cleanups.depth();
    body.construction.initialise(
        address, own.type, own.variable.declaration().initialiser(), body.scope);
    body.cleanups.closeAllBut(depth, Value.at(own.type, address));
    body.cleanups.makeStatic(depth);
  }

  private static boolean mayChange(CType type) {
    if (type.withoutConst() instanceof CType.Array array) {
      return mayChange(array.element());
    }
    return type.isAtomic()
        || (type.isClass()
            && type.members().stream()
                .anyMatch(each -> mayChange(each.type()) || each.isMutable()));
  }

  /** What the declaration of a function's static variable does. */
  void initialiseOnce(Variable variable, Body body) {
    ensureInitialised(storage(variable), body);
  }

  /** A shared one is guarded as compilers do it: an acquire load, and a lock for the first time. */
  private void ensureInitialised(Stored own, Body body) {
    FunctionBuilder code = body.code;
    if (own.guard == null) {
      return;
    }
    if (own.variable.isThreadLocal()) {
      Operand flag = code.ownCopy(own.guard);
      unless(flag, Mode.NA, code, () -> firstUse(own, flag, Mode.NA, body));
      return;
    }
    Operand flag = own.guard;
    Operand lock = code.offset(flag, Integer.BYTES);
    unless(
        flag,
        Mode.ACQ,
        code,
        () -> {
          code.add(new Instruction.Lock(lock));
          unless(flag, Mode.RLX, code, () -> firstUse(own, flag, Mode.REL, body));
          code.add(new Instruction.Unlock(lock));
        });
  }

  private static void firstUse(Stored own, Operand flag, Mode mode, Body body) {
    if (own.initialiser != null) {
      body.code.call(own.initialiser, List.of());
    } else if (own.isDynamic) {
      lowerInitialiser(own, addressIn(own, body), body);
    }
    if (own.enrolment != null) {
      body.code.call(own.enrolment, List.of());
    }
    body.code.store(flag, Operand.of(1), Scalar.I32, Order.of(mode));
  }

  private static void unless(Operand flag, Mode mode, FunctionBuilder code, Runnable action) {
    code.unless(code.load(flag, Scalar.I32, Order.of(mode)), action);
  }

  /**
   * Initialises the variables outside functions, and settles what the ends of threads and of the
   * program do.
   */
  void initialiseAll(Body body) {
    List<Variable> declared = unit.semantics().variables();
    for (Variable variable : unit.semantics().cpp ? declared : List.<Variable>of()) {
      body.guarded(variable.declaration().span(), () -> storage(variable));
    }
    List<Stored> globals =
        stored.values().stream()
            .filter(each -> each.variable.isGlobal())
            .sorted(Comparator.comparingInt(each -> declared.indexOf(each.variable)))
            .toList();
    // Without static variables in functions the order is known, and needs no events.
    boolean isOrderOpen = ofProgram.isUsed();
    List<Operand> inKnownOrder = new ArrayList<>();
    for (Stored own : globals) {
      if (own.initialiser != null) {
        body.code.call(own.initialiser, List.of());
      }
      if (own.destructor != null && isOrderOpen) {
        body.code.call(ofProgram.enrolling(own.variable.name(), own.destructor), List.of());
      } else if (own.destructor != null) {
        inKnownOrder.add(0, own.destructor);
      }
    }
    FunctionBuilder endOfThread = new FunctionBuilder("the end of a thread", 0);
    ofThread.runAll(endOfThread);
    for (Stored own : stored.values()) {
      if (own.variable.isThreadLocal() && !own.variable.declaration().scope().isLibrary()) {
        endOfThread.release(endOfThread.ownCopy(own.address));
      }
    }
    unit.program().define(threadExit, endOfThread.build());
    FunctionBuilder end = new FunctionBuilder("the end of the program", 0);
    ofThread.runAll(end);
    ofProgram.runAll(end);
    inKnownOrder.forEach(destructor -> end.call(destructor, List.of()));
    unit.program().define(programExit, end.build());
  }
}
