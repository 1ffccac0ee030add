package rfx.lang.minic.lower;

import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import rfx.lang.minic.lower.Term.Local;
import rfx.lang.minic.lower.Term.Place;
import rfx.lang.minic.lower.Term.Value;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Index;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Routine;
import rfx.lang.minic.syntax.Routine.Parameter;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Statement.Declaration;
import rfx.lang.minic.syntax.Statement.Evaluate;
import rfx.lang.minic.syntax.Statement.Goto;
import rfx.lang.minic.syntax.Statement.If;
import rfx.lang.minic.syntax.Statement.Label;
import rfx.lang.minic.syntax.Statement.Leave;
import rfx.lang.minic.syntax.Statement.Loop;
import rfx.lang.minic.syntax.Statement.Parallel;
import rfx.lang.minic.syntax.Token;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Register;
import rfx.program.ProgramError;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/** Lowers one thread's statements to a function. */
public final class ThreadLowering {
  private static final int DEEPEST_CALLS = 8;

  /** Where {@code continue} and {@code break} go. */
  private record Exits(int next, int end) {}

  /** The thread's own body, or that of a helper function, which is lowered at each call. */
  private final class Frame {
    final Deque<Exits> loops = new ArrayDeque<>();
    final Map<String, Integer> labels = new HashMap<>();
    final Set<String> placed = new HashSet<>();
    final int end = code.label();
    final Local result;
    final Block body;

    Frame(Block body, CType type) {
      this.body = body;
      result = new Local(code.register(), type);
    }

    int label(Token name) {
      if (body.parts()
          .noneMatch(each -> each instanceof Label label && label.name().is(name.text()))) {
        throw name.error("there is no label " + name.text() + " in this thread");
      }
      return labels.computeIfAbsent(name.text(), key -> code.label());
    }
  }

  private final TranslationUnit unit;
  private final FunctionBuilder code;
  private final ExpressionLowering expressions;
  private final Accesses accesses;
  private final Registers registers;
  private final Set<String> calling = new HashSet<>();
  private Frame frame;
  private boolean hasRegisters;

  public ThreadLowering(TranslationUnit unit, String name, Block body) {
    this.unit = unit;
    code = new FunctionBuilder(name, 0);
    expressions = new ExpressionLowering(unit, code, this::inline);
    accesses = expressions.accesses;
    registers = expressions.registers;
    frame = new Frame(body, CType.INT);
  }

  /** To which names can be added before it is lowered. */
  public Registers registers() {
    return registers;
  }

  /**
   * Adds the thread's function to the program.
   *
   * @param number for each register, the number before its colon in conditions, or NONE
   */
  public Constant lower(ToIntFunction<String> number) {
    hasRegisters =
        !registers.isEmpty() || frame.body.parts().anyMatch(Declaration.class::isInstance);
    statement(frame.body);
    code.place(frame.end);
    registers.finish(frame.body.span(), number);
    return unit.addThread(frame.body, code);
  }

  private void statement(Statement statement) {
    code.at(statement.span());
    if (statement instanceof Block block && block.braced()) {
      registers.scoped(() -> withGaps(block));
    } else if (statement instanceof Block block) {
      block.statements().forEach(this::statement);
    } else if (statement instanceof Declaration declaration) {
      declare(declaration);
    } else if (statement instanceof Evaluate evaluate) {
      accesses.evaluate(evaluate.expression());
    } else if (statement instanceof If branch) {
      branch(branch);
    } else if (statement instanceof Loop loop) {
      registers.scoped(() -> expressions.conditionally(() -> loop(loop)));
    } else if (statement instanceof Leave leave) {
      leave(leave);
    } else if (statement instanceof Label label && frame.placed.add(label.name().text())) {
      code.place(frame.label(label.name()));
    } else if (statement instanceof Goto jump) {
      code.jump(frame.label(jump.label()));
    } else if (statement instanceof Parallel parallel) {
      parallel(parallel.span(), parallel.threads());
    }
  }

  private void parallel(Span span, List<Block> threads) {
    List<Register> handles = new ArrayList<>();
    for (Block each : threads) {
      Constant function =
          unit.functionOf(each)
              .orElseThrow(
                  () ->
                      new ProgramError(
                          span, "threads can be started only in main, or in its threads"));
      Register handle = code.register();
      handles.add(handle);
      code.at(each.span()).add(new Instruction.Spawn(handle, function, List.of(), ""));
    }
    code.at(span.file().span(span.end() - 1, span.end()));
    handles.forEach(handle -> code.add(new Instruction.Join(code.register(), handle)));
  }

  private Value inline(Routine routine, Call call) {
    String name = routine.name().text();
    List<Parameter> parameters = routine.parameters();
    if (call.arguments().size() != parameters.size()) {
      throw call.name().error(name + " takes " + parameters.size() + " arguments");
    }
    List<Term> arguments = new ArrayList<>();
    for (Parameter each : parameters) {
      Expression given = call.arguments().get(arguments.size());
      arguments.add(each.reference() ? expressions.term(given) : expressions.value(given));
    }
    if (!calling.add(name)
        || calling.size() > DEEPEST_CALLS
        || code.size() > Sequencing.LONGEST_THREAD) {
      throw call.name()
          .error("rfx follows recursion, and calls as many as these, only in a whole program");
    }
    Frame caller = frame;
    frame = new Frame(routine.body(), routine.result());
    Value result = accesses.set(frame.result, Value.ZERO);
    registers.isolated(
        () -> {
          IntStream.range(0, arguments.size())
              .forEach(i -> pass(parameters.get(i), arguments.get(i)));
          statement(routine.body());
        });
    code.place(frame.end);
    frame = caller;
    calling.remove(name);
    return result;
  }

  private void pass(Parameter parameter, Term argument) {
    if (argument instanceof Value value && value.into() == null) {
      accesses.set(registers.declare(parameter.name(), parameter.type()), value);
    } else {
      registers.bind(parameter.name().text(), argument);
    }
  }

  /** A fence matters only between accesses, and cannot go inside a macro. */
  private void withGaps(Block block) {
    Span written = null;
    for (Statement each : block.statements()) {
      Span next = each.span();
      if (expressions.sequencing.hasAccessed()
          && (written == null || next.start() >= written.end())
          && each.expressions().anyMatch(this::mayAccess)) {
        if (unit.kernel.isPresent()) {
          new KernelEditor(unit).gap(written == null ? block.span() : written, next);
        } else {
          code.at(next).add(new Instruction.Fence(expressions.orders.gap(next)));
        }
      }
      statement(each);
      written = next;
    }
  }

  private boolean mayAccess(Expression part) {
    return (part instanceof Call call && !call.name().is("assert"))
        || part instanceof Index
        || part.isUnary("*")
        || (part instanceof Name name && registers.find(name.text()).orElse(null) instanceof Place);
  }

  private void declare(Declaration declaration) {
    Token name = declaration.name();
    CType type = declaration.type();
    boolean litmus = unit.dialect == Dialect.LITMUS;
    if (declaration.length() != NONE) {
      throw name.error(
          "a local variable cannot be an array; declare it "
              + (litmus ? "in the initial state" : "before the threads"));
    }
    boolean open = type.kind() == CType.Kind.OPEN;
    if (litmus && !open && !registers.isKnown(name.text())) {
      registers.declare(name, type); // Its own initialiser may name it, and finds it 0.
    }
    Optional<Value> value = declaration.own().map(expressions.sequencing::full);
    Optional<CType> deduced =
        value.map(Value::type).filter(given -> open && given.stars() >= type.stars());
    Local local = registers.declare(name, deduced.orElse(type));
    code.at(declaration.span());
    value.ifPresent(given -> accesses.set(local, given));
  }

  private void leave(Leave leave) {
    Token word = leave.word();
    Exits loop = frame.loops.peek();
    if (word.is("return")) {
      leave
          .value()
          .ifPresent(
              result -> accesses.set(frame.result, accesses.full(result, calling.isEmpty())));
      code.jump(frame.end);
    } else if (loop == null) {
      throw word.error(word.text() + " must be inside a loop");
    } else {
      code.jump(word.is("break") ? loop.end() : loop.next());
    }
  }

  private void branch(If branch) {
    // A thread with no register has only its branches to show for its reads.
    boolean telling = frame.loops.isEmpty() && calling.isEmpty() && !hasRegisters;
    Operand test = accesses.full(branch.test(), telling).operand();
    code.at(branch.test().span());
    expressions.choose(test, () -> statement(branch.yes()), () -> statement(branch.no()));
  }

  private void loop(Loop loop) {
    statement(loop.start());
    Exits exits = new Exits(code.label(), code.label());
    frame.loops.push(exits);
    int top = code.here();
    if (!loop.bodyFirst()) {
      require(loop.test(), exits.end());
    }
    statement(loop.body());
    code.place(exits.next());
    statement(loop.step());
    if (loop.bodyFirst()) {
      require(loop.test(), exits.end());
    }
    code.at(loop.span()).jump(top);
    frame.loops.pop();
    code.place(exits.end());
  }

  /** Leaves a loop unless a condition holds. */
  private void require(Expression test, int exit) {
    if (test.bare() instanceof Binary both && both.sign().is("&&")) {
      require(both.left(), exit);
      require(both.right(), exit);
      return;
    }
    Operand holds = expressions.sequencing.full(test).operand();
    int onwards = code.label();
    code.at(test.span()).branch(holds, onwards, exit);
    code.place(onwards);
  }
}
