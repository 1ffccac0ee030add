package rfx.lang.c.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import rfx.lang.c.object.Emitter;
import rfx.lang.c.object.Unit;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.Declarations;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Library;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Scope;
import rfx.lang.c.types.Semantics;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.ProgramError;
import rfx.program.build.ConstantRun;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/** Lowers main, and all that it needs. */
public final class Lowering implements Semantics.Evaluator {
  final Unit unit;
  final Functions functions;
  final Statics statics;
  private final Node root;
  final Builtins builtins = new Builtins();
  private final Map<Emitter, Jumps> jumps = new HashMap<>();

  /** Each lambda's class, which is the same whether its type is asked for or its value. */
  final Map<Item, Lambdas.Closure> closures = new HashMap<>();

  public Lowering(ProgramBuilder program, Expansion expansion, Node root, boolean cpp) {
    this.root = root;

    unit = Unit.of(program, new Semantics(cpp, this), expansion);
    functions = new Functions(this, unit);
    statics = new Statics(this, unit);
  }

  public void run() {
    Semantics semantics = unit.semantics();
    Declarations.declareAll(root, semantics.global);
    Routine main =
        semantics.global.find("main") instanceof Symbol.Functions found
            ? found.declared().stream().filter(Routine::isDefined).findFirst().orElse(null)
            : null;
    if (main == null) {
      throw new ProgramError(
          unit.expansion().span(0, 0), "this program has no main; add one that starts the threads");
    }
    unit.semantics().variables().forEach(statics::prepare);
    statics.prepareThreadLocals(unit.semantics().variables());
    Instance instance = main.instance();
    Operand entry = addressOf(instance);
    Body body = start("main", semantics.global, true);
    body.out.at(main.declaration().span());
    List<Operand> arguments =
        instance.parameters.isEmpty() ? List.of() : List.of(Operand.of(1), statics.commandLine());
    statics.initialiseAll(body);
    Operand status = body.code.call(entry, arguments);
    body.code.call(statics.programExit(), List.of());
    body.code.add(new Instruction.Return(List.of(status)));
    semantics.checkAssertions();
    unit.unchecked().report(this::notice);
    unit.program().start("main", unit.program().add(body.code.build()));
  }

  /** Declares more library code, for a program that another reader lowers. */
  public void extendLibrary(Node code) {
    Declarations.declareAll(code, unit.semantics().library.extension);
  }

  /** A function of that code or else of C's library, unless it is a template. */
  public Optional<Operand.Constant> libraryFunction(String name) {
    Library library = unit.semantics().library;
    return Stream.of(library.extension, library.c)
        .map(scope -> scope.find(name))
        .flatMap(
            symbol ->
                symbol instanceof Symbol.Functions found
                    ? found.declared().stream()
                    : Stream.empty())
        .filter(routine -> !routine.isTemplate())
        .findFirst()
        .map(routine -> addressOf(routine.instance()));
  }

  /** Defines what the library's functions take for granted. */
  public void finishLibrary() {
    statics.prepareThreadLocals(List.of());
    statics.initialiseAll(start("library", unit.semantics().global, true));
  }

  /** The start of a function that no declaration stands for. */
  Body start(String name, Scope scope, boolean evaluated) {
    return new Body(this, unit, new FunctionBuilder(name, 0), evaluated, scope, null);
  }

  Jumps jumpsOf(Body body) {
    return jumps.computeIfAbsent(body.out, key -> new Jumps(body));
  }

  Statements blockIn(Body body) {
    return new Statements(this, jumpsOf(body), body.inner());
  }

  @Override
  public Operand.Constant addressOf(Instance function) {
    return functions.addressOf(function);
  }

  @Override
  public CType resultOf(Instance function) {
    return functions.resultOf(function);
  }

  /** Whether the program has some kind of syntax anywhere. */
  boolean uses(String kind) {
    return root.contains(node -> node.is(kind));
  }

  @Override
  public long constant(Node expression, Scope scope) {
    Body body = start("constant", scope, true);
    Value value = body.conversions.scalar(body.expressions.value(expression));
    if (value.number().isPresent()) {
      return value.number().getAsLong();
    }
    body.code.add(new Instruction.Return(List.of(value.operand())));
    OptionalLong result;
    try {
      result =
          new ConstantRun(unit.program(), functions::at, global -> false)
              .run(body.code.build())
              .get(0)
              .known();
    } catch (ConstantRun.NotConstant dynamic) {
      result = OptionalLong.empty();
    }
    return result.orElseThrow(
        () ->
            expression.error(
                "rfx needs a constant here, and cannot work this one out; use a number, an enumerator or a macro"));
  }

  @Override
  public CType typeOf(Node expression, Scope scope) {
    return start("type", scope, false).expressions.value(expression).declaredType();
  }

  @Override
  public void notice(String text) {
    unit.program().notice(text);
  }
}
