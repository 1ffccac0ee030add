package rfx.lang.c.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.lang.ReadOptions;
import rfx.lang.c.object.Unit;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.Declarations;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Scope;
import rfx.lang.c.types.Semantics;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Grammar;
import rfx.lang.syntax.Node;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.SourceFile;
import rfx.program.build.AtomicOperation;
import rfx.program.build.ConstantRun;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/** Lowers main, and all that it needs. */
public final class Lowering implements Semantics.Evaluator {
  final Unit unit;
  final Functions functions;
  final Statics statics;
  private final Node root;
  private final Map<String, Constant> features = new HashMap<>();
  private final Map<String, Boolean> kindsUsed = new HashMap<>();

  /** Each lambda's class, which is the same whether its type is asked for or its value. */
  final Map<Item, Lambdas.Closure> closures = new HashMap<>();

  public Lowering(ProgramBuilder program, SourceFile source, boolean cpp, ReadOptions options) {
    Expansion expansion = new Expansion(source, cpp, options, program::notice);
    root = Grammar.CPP.parse(expansion);
    root.requireWellFormed();
    if (root.text().contains("memory_order_consume")) {
      program.notice(AtomicOperation.ON_CONSUME);
    }
    unit = Unit.of(program, new Semantics(cpp, this), expansion);
    functions = new Functions(this);
    statics = new Statics(this, unit);
  }

  public void run() {
    Semantics semantics = unit.semantics();
    Declarations.declareAll(root, semantics.global);
    Routine main =
        Symbol.routines(semantics.global.find("main")).stream()
            .filter(Routine::isDefined)
            .findFirst()
            .orElse(null);
    if (main == null) {
      throw new ProgramError(
          unit.expansion().span(0, 0), "this program has no main; add one that starts the threads");
    }
    semantics.variables().forEach(statics::prepare);
    statics.prepareThreadLocals(semantics.variables());
    Instance instance = main.instance();
    Operand entry = addressOf(instance);
    Body body = start("main", semantics.global, true);
    body.out.at(main.declaration().span());
    List<Operand> arguments =
        instance.parameters.isEmpty() ? List.of() : List.of(Operand.of(1), statics.commandLine());
    statics.initialiseAll(body);
    Operand status = body.code.call(entry, arguments);
    body.code.call(statics.programExit, List.of());
    body.code.add(new Instruction.Return(List.of(status)));
    semantics.checkAssertions();
    unit.unchecked().report(this::notice);
    unit.program().start("main", unit.program().add(body.code.build()));
  }

  /** The start of a function that no declaration stands for. */
  Body start(String name, Scope scope, boolean evaluated) {
    return new Body(this, scope, null, new FunctionBuilder(name, 0), evaluated);
  }

  /**
   * A flag that says whether any function of the program has {@code __use} with this name. With it
   * the library spares a program the events of what it does not use.
   */
  Constant feature(String name) {
    return features.computeIfAbsent(
        name, key -> unit.program().global(name, Scalar.BOOL, Global.Kind.CONSTANT));
  }

  @Override
  public Constant addressOf(Instance function) {
    return functions.addressOf(function);
  }

  @Override
  public CType resultOf(Instance function) {
    return functions.resultOf(function);
  }

  /** Whether the program has some kind of syntax anywhere. */
  boolean uses(String kind) {
    return kindsUsed.computeIfAbsent(kind, key -> root.contains(node -> node.is(kind)));
  }

  @Override
  public long constant(Node expression, Scope scope) {
    Body body = start("constant", scope, true);
    Value value = body.conversions.scalar(body.value(expression));
    if (value.number().isPresent()) {
      return value.number().getAsLong();
    }
    body.code.add(new Instruction.Return(List.of(value.operand())));
    try {
      ConstantRun run = new ConstantRun(unit.program(), functions::at, global -> false);
      return run.run(body.code.build()).get(0).known().orElseThrow(() -> notConstant(expression));
    } catch (ConstantRun.NotConstant dynamic) {
      throw notConstant(expression);
    }
  }

  private static ProgramError notConstant(Node expression) {
    return expression.error(
        "rfx needs a constant here, and cannot work this one out; use a number, an enumerator or a macro");
  }

  @Override
  public CType typeOf(Node expression, Scope scope) {
    return start("type", scope, false).value(expression).declaredType();
  }

  @Override
  public void notice(String text) {
    unit.program().notice(text);
  }
}
