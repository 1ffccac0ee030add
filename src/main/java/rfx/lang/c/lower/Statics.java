package rfx.lang.c.lower;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.types.Variable;
import rfx.lang.c.value.Value;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.ConstantRun;
import rfx.program.build.FunctionBuilder;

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

  private final Lowering lowering;
  private final Unit unit;
  private final Map<Variable, Stored> stored = new LinkedHashMap<>();
  private final Map<Variable, ProgramError> failed = new LinkedHashMap<>();

  private final Destructors ofProgram;
  private final Destructors ofThread;
  private final Constant threadExit;
  private final Constant programExit;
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
    Constant argv =
        unit.program().global("argv", new Type.Array(Scalar.POINTER, 2), Global.Kind.CONSTANT);
    unit.program()
        .initialise(
            argv.value(), Scalar.POINTER, unit.program().string("program".getBytes(UTF_8)).value());
    return argv;
  }

  /**
   * In C an initialiser does nothing else, so a variable that rfx cannot make matters only if used.
   */
  void prepare(Variable variable) {
    try {
      storage(variable);
    } catch (ProgramError error) {
      failed.put(
          variable,
          error.span().isLibrary()
              ? new ProgramError(variable.declaration().span(), String.valueOf(error.getMessage()))
              : error);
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
      unless(
          begun,
          Mode.NA,
          body.code,
          () -> {
            body.code.store(begun, Operand.of(1), Scalar.I32);
            guarded.forEach(own -> ensureInitialised(own, body));
          });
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
              "rfx has no definition of "
                  + variable.name()
                  + "; add one, or include the file that has it");
    }
    Syntax.requireUnderstood(declaration.whole());
    Body body = initialiserOf(variable);
    CType type = new Inference(body).completed(declaration.type(), declaration.initialiser());
    own =
        new Stored(
            variable,
            type,
            unit.program()
                .global(
                    variable.name().replace("std::", ""),
                    type.shape(),
                    variable.isThreadLocal() ? Global.Kind.THREAD_LOCAL : Global.Kind.SHARED,
                    declaration.says("volatile")));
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
    // An earlier variable's initialiser that uses this one must see it as it is before main.
    boolean isUsedEarly = initialising > 1 && unit.semantics().cpp && !variable.isLocal();
    ConstantRun run =
        new ConstantRun(
            unit.program(),
            isUsedEarly ? lowering.functions::constexprAt : lowering.functions::at,
            global -> global == own.address.value());
    boolean isConstant = true;
    try {
      run.run(body.code.build());
    } catch (ConstantRun.NotConstant dynamic) {
      isConstant = false;
    }
    if (isConstant) {
      boolean isReference = own.type instanceof CType.Reference;
      if ((isReference
              || (own.type.isConst() && !mayChange(own.type) && Triviality.destroys(own.type)))
          && !variable.isThreadLocal()) {
        unit.program().freeze(own.address.value());
        if (isReference || own.type.isScalar()) {
          long value = run.read(own.address.value(), own.type.scalar()).known().orElseThrow();
          own.known = Value.constant(isReference ? CType.Basic.LONG : own.type, value).operand();
        }
      }
    } else if (!variable.isLocal()) {
      Body dynamic = initialiserOf(variable);
      lowerInitialiser(own, addressIn(own, dynamic), dynamic);
      own.initialiser = lowering.functions.add(dynamic);
    }
    if ((variable.isLocal() || variable.isThreadLocal())
        && (!isConstant || !Triviality.destroys(own.type))) {
      own.guard =
          unit.program()
              .global(
                  "guard of " + variable.name(),
                  new Type.Array(Scalar.I32, 2),
                  variable.isThreadLocal() ? Global.Kind.THREAD_LOCAL : Global.Kind.SHARED);
      own.initialiser = isConstant || own.initialiser != null ? own.initialiser : Operand.of(0);
    }
    boolean isGlobal = !variable.isLocal() && !variable.isThreadLocal();
    List<Type.Part> observed =
        isGlobal && !variable.declaration().scope().isLibrary()
            ? Observables.of(variable.name(), own.type)
            : List.of();
    if (Triviality.destroys(own.type)) {
      observed.forEach(part -> unit.observable(part, own.address.value() + part.offset()));
    } else {
      own.destructor = destructorOf(own, observed);
      own.enrolment =
          isGlobal
              ? null
              : (variable.isThreadLocal() ? ofThread : ofProgram)
                  .enrolling(variable.name(), own.destructor);
    }
  }

  /** An outcome speaks of the value before the destructor, since there is none after it. */
  private Operand destructorOf(Stored own, List<Type.Part> observed) {
    Body body = lowering.start("the end of " + own.variable.name(), unit.semantics().global, true);
    body.guarded(
        own.variable.declaration().span(),
        () -> {
          Operand address = addressIn(own, body);
          body.cleanups.observe(address, observed);
          body.destruction.destroy(address, own.type);
          // A lock's destructor has looked at it already, which is enough for a race.
          if (!(own.type.plain() instanceof ClassType owner
              && owner.isLibrary()
              && owner.name().matches(".*mutex|condition_variable"))) {
            body.destruction.endLife(address, own.type);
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
        || (type.withoutConst() instanceof ClassType owner
            && owner.members().stream()
                .anyMatch(
                    member ->
                        mayChange(member.type())
                            || (member.declaration() != null
                                && requireNonNull(member.declaration()).says("mutable"))));
  }

  /** What the declaration of a function's static variable does. */
  void initialiseOnce(Variable variable, Body body) {
    ensureInitialised(storage(variable), body);
  }

  /** A shared one is guarded as compilers do it: an acquire load, and a lock for the first time. */
  private void ensureInitialised(Stored own, Body body) {
    Constant guard = own.guard;
    boolean shared = !own.variable.isThreadLocal();
    if (guard == null) {
      return;
    }
    FunctionBuilder code = body.code;
    Operand flag = shared ? guard : code.ownCopy(guard);
    Runnable initialise =
        () -> {
          if (own.variable.isLocal() && own.initialiser != null) {
            lowerInitialiser(own, addressIn(own, body), body);
          } else if (own.initialiser != null) {
            code.call(own.initialiser, List.of());
          }
          if (own.enrolment != null) {
            code.call(own.enrolment, List.of());
          }
          code.store(
              flag,
              Operand.of(1),
              Scalar.I32,
              shared ? Operand.Order.of(Mode.REL) : Operand.Order.PLAIN);
        };
    unless(
        flag,
        shared ? Mode.ACQ : Mode.NA,
        code,
        !shared
            ? initialise
            : () -> {
              code.add(new Instruction.Lock(code.offset(flag, Integer.BYTES)));
              unless(flag, Mode.RLX, code, initialise);
              code.add(new Instruction.Unlock(code.offset(flag, Integer.BYTES)));
            });
  }

  private static void unless(Operand flag, Mode mode, FunctionBuilder code, Runnable action) {
    code.unless(code.load(flag, Scalar.I32, Operand.Order.of(mode)), action);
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
            .filter(each -> !each.variable.isLocal() && !each.variable.isThreadLocal())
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
    Body endOfThread = body.function("the end of a thread", 0, true);
    ofThread.runAll(endOfThread.code);
    stored.values().stream()
        .filter(
            each ->
                each.variable.isThreadLocal() && !each.variable.declaration().scope().isLibrary())
        .toList()
        .forEach(own -> endOfThread.code.release(addressIn(own, endOfThread)));
    unit.program().define(threadExit, endOfThread.code.build());
    FunctionBuilder end = new FunctionBuilder("the end of the program", 0);
    ofThread.runAll(end);
    ofProgram.runAll(end);
    inKnownOrder.forEach(destructor -> end.call(destructor, List.of()));
    unit.program().define(programExit, end.build());
  }

  /** The function that a thread calls last, which ends its thread-local objects. */
  Operand threadExit() {
    return threadExit;
  }

  /** The function that exit calls, which destroys those and then the static objects. */
  Operand programExit() {
    return programExit;
  }
}
