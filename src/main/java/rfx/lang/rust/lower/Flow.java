package rfx.lang.rust.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Local;
import rfx.lang.rust.infer.Test;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Ty;
import rfx.program.Instruction;
import rfx.program.Knob;
import rfx.program.Operand;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/** Lowers blocks, branches and jumps. */
final class Flow {
  private final Emitter emitter;
  private final FunctionBuilder code;
  private final Map<Typed.Exit, Goals> exits = new HashMap<>();

  /** Where a loop's jumps go, how many scopes are outside it, and what takes its value. */
  record Goals(int next, int end, int depth, Place result) {}

  Flow(Emitter emitter, FunctionBuilder code) {
    this.emitter = emitter;
    this.code = code;
  }

  List<Operand> lower(Ty type, Typed.Form form) {
    Scopes scopes = emitter.scopes;
    if (form instanceof Typed.If branch) {
      return branch(type, branch);
    } else if (form instanceof Typed.Match match) {
      return match(type, match);
    } else if (form instanceof Typed.Loop loop) {
      return loop(loop.exit(), type, goals -> emitter.values.of(loop.body()), () -> {});
    } else if (form instanceof Typed.For loop) {
      new ForLoops(emitter).lower(loop);
    } else if (form instanceof Typed.Break jump) {
      Goals goals = goalsOf(jump.exit());
      deliver(jump.value(), goals.result);
      scopes.leaveTo(goals.depth);
      code.jump(goals.end);
    } else if (form instanceof Typed.Continue jump) {
      scopes.leaveTo(goalsOf(jump.exit()).depth);
      code.jump(goalsOf(jump.exit()).next);
    } else if (form instanceof Typed.Return jump) {
      List<Operand> value = emitter.values.of(jump.value());
      scopes.leaveTo(0);
      emitter.returns(value);
    } else if (form instanceof Typed.Panic panic) {
      panic.shown().forEach(emitter.values::of);
      code.add(new Instruction.Fail(panic.clause(), false, panic.asserted()));
    } else if (form instanceof Typed.Refused refused) {
      code.add(new Instruction.Refuse(refused.problem()));
    } else {
      throw new Unsupported("let can stand only as a statement or in a condition");
    }
    return List.of();
  }

  private Goals goalsOf(Typed.Exit exit) {
    return Objects.requireNonNull(exits.get(exit));
  }

  private Place resultFor(Ty type) {
    return emitter.scopes.declare(new ArrayList<>(), type, "", false);
  }

  private void deliver(Typed value, Place result) {
    List<Operand> scalars = emitter.values.of(value);
    if (!result.type().is(Primitive.NEVER)) {
      emitter.places.write(result, scalars);
    }
  }

  private Goals enter(Typed.Exit exit, Ty type) {
    Goals goals = new Goals(code.label(), code.label(), emitter.scopes.depth(), resultFor(type));
    exits.put(exit, goals);
    return goals;
  }

  List<Operand> loop(Typed.Exit exit, Ty type, Consumer<Goals> round, Runnable step) {
    Goals goals = enter(exit, type);
    int top = code.here();

    emitter.scopes.repeatedly(() -> round.accept(goals));
    code.place(goals.next);
    step.run();
    code.jump(top);
    code.place(goals.end);
    return emitter.places.read(goals.result);
  }

  List<Operand> block(Typed expr, Typed.Block block) {
    Ty type = emitter.typeOf(expr);
    if (block.exit() == null) {
      return emitter.scopes.inside(false, () -> statements(type, block));
    }
    Goals goals = enter(block.exit(), type);
    emitter.scopes.sometimes(() -> deliver(block.statements().get(0).code(), goals.result));
    code.place(goals.end);
    return emitter.places.read(goals.result);
  }

  private List<Operand> statements(Ty type, Typed.Block block) {
    List<Operand> value = new ArrayList<>();
    int left = block.statements().size();
    for (Typed.Statement statement : block.statements()) {
      Typed expr = statement.code();
      Knob gap = statement.gap();
      if (gap != null) {
        Span outer = code.span();
        code.at(expr.span()).add(new Instruction.Fence(emitter.instances.program.order(gap)));
        code.at(outer);
      }
      emitter.instances.checkSize(code.size());
      boolean last = --left == 0 && block.value();
      if (!emitter.orRefuse(() -> value.addAll(last ? tail(expr) : statement(expr)))) {
        return emitter.values.zeros(type);
      }
    }
    return value;
  }

  /** From edition 2024 on, a block's last temporaries end before its variables do. */
  private List<Operand> tail(Typed expr) {
    return emitter.edition < 2024 ? emitter.values.of(expr) : emitter.values.alone(expr);
  }

  private List<Operand> statement(Typed expr) {
    String outer = emitter.purpose;
    try {
      return emitter.at(
          expr.span(),
          () -> {
            List<Slot> scope = emitter.scopes.innermost();
            if (expr.form() instanceof Typed.Let let) {
              let(let, scope);
              return List.of();
            }
            emitter.purpose = expr.span().isLibrary() ? outer : "";
            return emitter.scopes.inside(true, () -> discard(expr));
          });
    } finally {
      emitter.purpose = outer;
    }
  }

  private List<Operand> discard(Typed expr) {
    emitter.scopes.dropWhatIsLeft(Place.of(emitter.typeOf(expr), emitter.values.of(expr)));
    return List.of();
  }

  private void let(Typed.Let let, List<Slot> scope) {
    Typed value = let.value();
    if (value == null) {
      for (Test.Bind bind : let.test().bindings()) {
        emitter.matching.declare(scope, bind.local());
      }
      return;
    }
    Places.Access access = Matching.accessFor(List.of(let.test()));
    for (Typed temporary :
        new Temporaries(emitter).extendedBy(value, access != Places.Access.READ)) {
      emitter.places.extended.put(
          temporary, emitter.scopes.declare(scope, emitter.typeOf(temporary), "", true));
    }
    Local plain = Matching.nameOf(let.test());
    if (plain != null && !plain.name().isEmpty()) {
      emitter.purpose = plain.name();
    }
    if (plain != null) {
      emitter.matching.define(scope, plain, emitter.values.alone(value));
    } else {
      scope.addAll(
          emitter.scopes.inside(true, () -> unpack(let, emitter.places.of(value, access))));
    }
  }

  private List<Slot> unpack(Typed.Let let, Place place) {
    List<Slot> variables = new ArrayList<>();
    Typed otherwise = let.otherwise();
    if (otherwise == null) {
      emitter.matching.surely(let.test(), place, variables);
      return variables;
    }
    int fails = code.label();
    int matched = code.label();
    emitter.scopes.perhaps(() -> emitter.matching.match(let.test(), place, null, fails, variables));
    code.jump(matched);
    code.place(fails);
    emitter.scopes.afterLeaving(() -> emitter.values.of(otherwise));
    code.place(matched);
    return variables;
  }

  /** Goes on if a condition holds; else leaves the scopes beyond a depth, and goes to a label. */
  void require(Typed condition, int otherwise, int depth) {
    if (condition.form() instanceof Typed.Binary both && both.operator().equals("&&")) {
      require(both.left(), otherwise, depth);
      require(both.right(), otherwise, depth);
      return;
    }
    int fails = code.label();
    int holds = code.label();
    List<Slot> variables = new ArrayList<>();
    Scopes scopes = emitter.scopes;
    if (condition.form() instanceof Typed.Matches matches) {
      if (depth == scopes.depth()) {
        throw new Unsupported("rfx cannot run if let in a guard; match again in the arm");
      }
      Place place = emitter.places.of(matches.value(), Matching.accessFor(List.of(matches.test())));
      scopes.perhaps(() -> emitter.matching.match(matches.test(), place, null, fails, variables));
      code.jump(holds);
    } else {
      code.branch(emitter.values.condition(condition), holds, fails);
    }
    code.place(fails);
    scopes.leaveTo(depth);
    code.jump(otherwise);
    code.place(holds);
    scopes.innermost().addAll(variables);
  }

  private static boolean binds(Typed condition) {
    return condition.form() instanceof Typed.Matches
        || (condition.form() instanceof Typed.Binary both
            && (binds(both.left()) || binds(both.right())));
  }

  private List<Operand> branch(Ty type, Typed.If branch) {
    Scopes scopes = emitter.scopes;
    Typed condition = branch.condition();
    // Before edition 2024, the temporaries of an if let last through its else.
    if (condition.form() instanceof Typed.Matches matches && emitter.edition < 2024) {
      Typed.Arm yes = new Typed.Arm(matches.test(), null, branch.yes());
      Typed.Arm no = new Typed.Arm(new Test.Any(), null, branch.no());
      return match(type, new Typed.Match(matches.value(), List.of(yes, no)));
    }
    Place result = resultFor(type);
    int otherwise = code.label();
    int end = code.label();
    int depth = scopes.depth();
    if (!binds(condition)) {
      Operand holds = emitter.values.condition(condition);
      if (holds instanceof Operand.Constant known) {
        // The library asks about types in this way, and the other branch may not suit them.
        scopes.sometimes(() -> deliver(known.value() != 0 ? branch.yes() : branch.no(), result));
        return emitter.places.read(result);
      }
      emitter.matching.unless(holds, otherwise);
    }
    scopes.sometimes(
        () -> {
          if (binds(condition)) {
            require(condition, otherwise, depth);
          }
          scopes.sometimes(() -> deliver(branch.yes(), result));
        });
    code.jump(end);
    code.place(otherwise);
    scopes.sometimes(() -> deliver(branch.no(), result));
    code.place(end);
    return emitter.places.read(result);
  }

  private List<Operand> match(Ty type, Typed.Match match) {
    Scopes scopes = emitter.scopes;
    List<Test> tests = match.arms().stream().map(Typed.Arm::test).toList();
    Place place = emitter.places.of(match.value(), Matching.accessFor(tests));
    Place result = resultFor(type);
    int end = code.label();
    for (Typed.Arm arm : match.arms()) {
      int next = code.label();
      scopes.sometimes(
          () -> {
            emitter.matching.match(arm.test(), place, arm.guard(), next, scopes.innermost());
            scopes.sometimes(() -> deliver(arm.body(), result));
          });
      code.jump(end);
      code.place(next);
    }
    if (!(tests.size() > 0 && tests.get(tests.size() - 1) instanceof Test.Any)) {
      code.add(new Instruction.Refuse("no arm of this match fits; add one", true));
    }
    code.place(end);
    return emitter.places.read(result);
  }
}
