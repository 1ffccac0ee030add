package rfx.lang.minic.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import rfx.graph.Mode;
import rfx.lang.minic.lower.Term.Local;
import rfx.lang.minic.lower.Term.Place;
import rfx.lang.minic.lower.Term.Value;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Cast;
import rfx.lang.minic.syntax.Expression.Conditional;
import rfx.lang.minic.syntax.Expression.Group;
import rfx.lang.minic.syntax.Expression.Index;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Text;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.Routine;
import rfx.lang.minic.syntax.Token;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** Lowers a thread's expressions. */
final class ExpressionLowering {
  final TranslationUnit unit;
  final FunctionBuilder code;
  final Registers registers;
  final Arithmetic arithmetic;
  final Sequencing sequencing;
  final WrittenOrders orders;
  final Accesses accesses;
  final KernelCalls kernel;
  private final BiFunction<Routine, Call, Value> inliner;

  /** How many branches and loops the code being lowered is in. */
  private int depth;

  ExpressionLowering(
      TranslationUnit unit, FunctionBuilder code, BiFunction<Routine, Call, Value> inliner) {
    this.inliner = inliner;
    this.unit = unit;
    this.code = code;
    registers = new Registers(unit, code);
    arithmetic = new Arithmetic(unit, code);
    sequencing = new Sequencing(code, this::lower);
    orders = new WrittenOrders(unit, unit.manner.idiom());
    kernel = new KernelCalls(this);
    accesses = new Accesses(this);
  }

  /** The value of an operand, whose accesses may come before or after those of its siblings. */
  Value value(Expression expression) {
    return sequencing.operand(expression);
  }

  private Value lower(Expression expression) {
    return expression instanceof Group group
        ? value(group.inner())
        : accesses.read(term(expression), expression);
  }

  /** What an expression stands for. If that is a variable, it is not read. */
  Term term(Expression expression) {
    if (expression instanceof Literal literal) {
      return Value.of(Operand.of(literal.value()), literal.type());
    } else if (expression instanceof Name name) {
      return registers.find(name.text()).orElseThrow(() -> undeclared(name.word()));
    } else if (expression instanceof Group group) {
      return term(group.inner());
    } else if (expression instanceof Unary unary) {
      return unary(unary);
    } else if (expression instanceof Binary binary) {
      return binary(binary);
    } else if (expression instanceof Assign assign) {
      return accesses.assign(assign);
    } else if (expression instanceof Conditional choice) {
      return conditional(choice);
    } else if (expression instanceof Cast cast) {
      return cast(cast);
    } else if (expression instanceof Index index) {
      Value base = value(index.base());
      Value pointer =
          base.type().isPointer() ? base : Value.of(base.operand(), CType.INT.pointer());
      return placeAt(arithmetic.apply("+", pointer, value(index.index())), index);
    } else if (expression instanceof Call call) {
      return call(call);
    }
    throw expression.error("expected a number, but found a string");
  }

  private static ProgramError undeclared(Token name) {
    return name.error(
        name.text() + " is not declared; make it a parameter of this thread, or a local variable");
  }

  private Value call(Call call) {
    Routine routine = call.method() ? null : unit.manner.routines().get(call.name().text());
    return routine != null
        ? inliner.apply(routine, call)
        : unit.kernel
            .flatMap(macros -> kernel.lower(call, macros))
            .orElseGet(() -> new CallLowering(this, call).lower());
  }

  private Term unary(Unary unary) {
    if (unary.sign().is("&")) {
      return addressOf(unary);
    }
    if (unary.sign().is("[")
        && unary.operand() instanceof Name
        && term(unary.operand()) instanceof Place named) {
      return named;
    }
    Value operand = value(unary.operand());
    code.at(unary.span());
    return switch (unary.sign().text()) {
      case "*", "[" -> placeAt(operand, unary);
      case "~" -> arithmetic.apply("^", operand, Value.of(-1));
      case "!" -> arithmetic.not(operand);
      default -> arithmetic.apply(unary.sign().text(), Value.ZERO, operand);
    };
  }

  private Term addressOf(Unary unary) {
    Term operand = term(unary.operand());
    if (operand instanceof Local local) {
      return new Term.LocalAddress(local);
    }
    if (operand instanceof Place place) {
      return new Value(place.address(), place.type().pointer(), place.within());
    }
    if (operand instanceof Value value && value.into() != null) {
      return value; // People write &x out of habit, although the parameter x is a pointer already.
    }
    throw unary.sign().error("& needs a variable or a location");
  }

  /** What a pointer points to. A location has one type, whatever the pointer's is. */
  Place placeAt(Value pointer, Expression written) {
    Location location = pointer.into();
    CType declared = pointer.type().isPointer() ? pointer.type().pointee() : CType.INT;
    if (location == null) {
      unit.noteEscape();
    }
    CType type = location == null ? declared : location.type();
    if (unit.dialect != Dialect.LITMUS) {
      Mode unknown = type.kind() == CType.Kind.ATOMIC ? Mode.SC : unit.manner.indirect();
      return new Place(
          pointer.operand(), type, location == null ? unknown : location.plain(), location);
    }
    boolean atomic = declared.kind() == CType.Kind.ATOMIC && !declared.isPointer();
    if (written instanceof Unary && (atomic || type.kind() == CType.Kind.ATOMIC)) {
      type = type.as(atomic ? CType.Kind.ATOMIC : CType.Kind.PLAIN);
    }
    return new Place(pointer.operand(), type, Mode.NA, location);
  }

  private Term cast(Cast cast) {
    CType type = cast.type();
    Term operand =
        cast.operand().bare().isUnary("&") ? term(cast.operand()) : value(cast.operand());
    if (!(operand instanceof Value value)) {
      return operand;
    } else if (type.isPointer()) {
      return new Value(value.operand(), type, value.into());
    }
    return type.kind() == CType.Kind.OPEN ? Value.ZERO : arithmetic.convert(value, type);
  }

  private Value binary(Binary binary) {
    if (binary.sign().is(",")) {
      sequencing.full(binary.left());
      return sequencing.full(binary.right());
    }
    if (binary.sign().is("&&", "||")) {
      return logic(binary);
    }
    Value left = value(binary.left());
    Value right = value(binary.right());
    code.at(binary.sign().span());
    return arithmetic.apply(binary.sign().text(), left, right);
  }

  private Value logic(Binary binary) {
    Register result = code.copyOf(truth(binary.left()));
    int rest = code.label();
    int end = code.label();
    boolean and = binary.sign().is("&&");
    code.branch(result, and ? rest : end, and ? end : rest);
    code.place(rest);
    conditionally(() -> code.move(result, truth(binary.right())));
    code.place(end);
    return Value.of(result, CType.INT);
  }

  private Operand truth(Expression expression) {
    if (expression instanceof Text) {
      return Operand.of(1); // As in assert(x && "a message").
    }
    return arithmetic.apply("!=", sequencing.full(expression), Value.ZERO).operand();
  }

  private Value conditional(Conditional choice) {
    Operand test = sequencing.full(choice.test()).operand();
    Register result = code.register();
    List<CType> types = new ArrayList<>();
    Consumer<Expression> arm =
        expression -> {
          Value value = sequencing.full(expression);
          types.add(value.type());
          code.move(result, value.operand());
        };
    choose(test, () -> arm.accept(choice.yes()), () -> arm.accept(choice.no()));
    CType type = types.get(0).common(types.get(1));
    boolean mixed = types.get(0).scalar() != types.get(1).scalar() && !type.isPointer();
    return mixed
        ? arithmetic.convert(Value.of(result, CType.of(Scalar.I64)), type)
        : Value.of(result, type);
  }

  /** Lowers the two arms of a branch. */
  void choose(Operand test, Runnable yes, Runnable no) {
    int end = code.label();
    code.when(
        test,
        () -> {
          conditionally(yes);
          code.jump(end);
        });
    conditionally(no);
    code.place(end);
  }

  boolean isConditional() {
    return depth > 0;
  }

  /** Lowers code that does not always run. */
  void conditionally(Runnable lowering) {
    depth++;
    lowering.run();
    depth--;
  }
}
