package rfx.lang.minic.infer;

import static rfx.graph.Execution.NONE;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import rfx.lang.minic.lower.TranslationUnit;
import rfx.lang.minic.syntax.DeclarationParser;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Index;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.KernelMacros;
import rfx.lang.minic.syntax.Operation;
import rfx.lang.minic.syntax.Operation.Kind;
import rfx.lang.minic.syntax.Routine;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Declaration;
import rfx.lang.minic.syntax.Statement.Loop;
import rfx.lang.minic.syntax.Token;
import rfx.program.build.AtomicOperation.Orders;

/** What one thread, with the functions that it calls, does with the names it does not declare. */
final class Uses {
  /** The elements of an undeclared array whose indices are computed. */
  private static final int GUESSED_LENGTH = 8;

  /** A way to use a name. */
  enum Use {
    /** It stands alone on the left of an assignment. */
    ASSIGNED,
    /** It is assigned something other than a number. */
    COMPUTED,
    /** It is changed in any way. */
    WRITTEN,
    /** Its value is used before any assignment. */
    READ_FIRST,
    /** It is read or written with no order. */
    PLAIN,
    /** It is used as only memory can be. */
    LOCATED,
    /** Its address is kept or passed on. */
    ESCAPES,
    STARRED
  }

  private final Map<String, Routine> routines;
  private final Dialect dialect;

  /** Each name where it first stands. */
  private final Map<String, Token> names = new LinkedHashMap<>();

  private final Map<String, Set<Use>> uses = new HashMap<>();
  private final Map<String, Integer> lengths = new HashMap<>();
  private final Set<String> called = new HashSet<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> counters = new HashSet<>();
  private Set<String> own = declared;

  Uses(Statement body, Map<String, Routine> routines, Dialect dialect) {
    this.routines = routines;
    this.dialect = dialect;
    walk(body);
  }

  Set<String> names() {
    return names.keySet();
  }

  boolean declares(String name) {
    return declared.contains(name);
  }

  boolean countsWith(String name) {
    return counters.contains(name);
  }

  void addTo(Variables variables) {
    for (Token name : names.values()) {
      Variable variable = variables.named(name);
      variable.users.add(uses.get(name.text()));
      variable.indexed = Math.max(variable.indexed, lengths.getOrDefault(name.text(), NONE));
    }
  }

  private boolean isAssigned(Name name) {
    return uses.getOrDefault(name.text(), Set.of()).contains(Use.ASSIGNED);
  }

  private void note(Name name, Use... ways) {
    if (!own.contains(name.text())) {
      names.putIfAbsent(name.text(), name.word());
      uses.computeIfAbsent(name.text(), key -> EnumSet.noneOf(Use.class)).addAll(List.of(ways));
    }
  }

  private void walk(Statement statement) {
    if (statement instanceof Loop loop) {
      walk(loop.start());
      if (loop.start() instanceof Declaration counter) {
        counters.add(counter.name().text());
      }
      if (!loop.bodyFirst()) {
        read(loop.test());
      }
      walk(loop.body());
      walk(loop.step());
      read(loop.test());
      return;
    }
    statement.own().ifPresent(this::read);
    if (statement instanceof Declaration declaration) {
      own.add(declaration.name().text());
    }
    statement.children().forEach(this::walk);
  }

  private void read(Expression expression) {
    if (expression instanceof Name name) {
      note(name, Use.PLAIN, isAssigned(name) ? Use.PLAIN : Use.READ_FIRST);
    } else if (expression instanceof Assign assign) {
      assign(assign);
    } else if (expression instanceof Call call) {
      call(call);
    } else if (expression.isUnary("&")) {
      place(expression, Use.LOCATED, Use.ESCAPES, Use.WRITTEN);
    } else if (expression instanceof Index || expression.isUnary("*", "[")) {
      place(expression, Use.PLAIN);
    } else {
      expression.operands().forEach(this::read);
    }
  }

  private void assign(Assign assign) {
    read(assign.value());
    if (assign.target().bare() instanceof Name name) {
      if (!assign.operator().isEmpty()) {
        read(name);
      }
      boolean number = assign.operator().isEmpty() && assign.value() instanceof Literal;
      note(name, Use.ASSIGNED, Use.WRITTEN, Use.PLAIN, number ? Use.PLAIN : Use.COMPUTED);
    } else {
      place(assign.target(), Use.WRITTEN, Use.PLAIN);
    }
  }

  /** Notes the uses of the variable that an expression names, or lies in. */
  private void place(Expression written, Use... ways) {
    Expression bare = written.bare();
    if (bare instanceof Name name) {
      note(name, ways);
    } else if (bare instanceof Index index && index.base() instanceof Name array) {
      read(index.index());
      through(array, Use.LOCATED, ways);
      long least = index.index() instanceof Literal literal ? literal.value() + 1 : GUESSED_LENGTH;
      lengths.merge(
          array.text(),
          (int) Math.max(1, Math.min(least, DeclarationParser.LONGEST_ARRAY)),
          Math::max);
    } else if (bare.isUnary("&")) {
      place(bare.operands().get(0), ways);
    } else if (bare.isUnary("*", "[") && bare.operands().get(0) instanceof Name name) {
      through(name, bare.isUnary("*") ? Use.STARRED : Use.LOCATED, ways);
    } else if (bare instanceof Index || bare instanceof Unary) {
      bare.operands().forEach(this::read);
    } else {
      read(bare);
    }
  }

  /** A name that the thread has assigned holds a pointer. Any other is the memory itself. */
  private void through(Name name, Use use, Use... ways) {
    if (!isAssigned(name)) {
      note(name, ways);
      note(name, use);
    }
  }

  private void call(Call call) {
    Routine routine = call.method() ? null : routines.get(call.name().text());
    if (routine != null) {
      helper(call, routine);
    } else if (Operation.isKernels(call)) {
      KernelMacros.USUAL.expand(call).ifPresentOrElse(this::read, () -> kernelOperation(call));
    } else {
      Kind kind = Operation.kindOf(call, dialect);
      boolean ordered =
          kind == Kind.NOTHING
              || Operation.of(call, dialect).orElseThrow().orders() != Orders.NEVER;
      operands(call, kind, name -> ordered && Spelling.mode(name.text()).isPresent());
    }
  }

  /** Each takes its location first. A name that stands for an operator is no variable. */
  private void kernelOperation(Call call) {
    String name = call.name().text();
    Kind kind =
        name.startsWith("__load")
            ? Kind.LOAD
            : name.startsWith("__store") ? Kind.STORE : Kind.FETCH_UPDATE;
    operands(
        call, kind, argument -> name.contains("_op") && argument.text().startsWith("operator"));
  }

  private void operands(Call call, Kind kind, Predicate<Name> isNoVariable) {
    for (int i = 0; i < call.arguments().size(); i++) {
      Expression argument = call.arguments().get(i);
      if (i == 0 && kind == Kind.LOAD) {
        place(argument, Use.LOCATED);
      } else if (i == 0 && kind.accesses()) {
        place(
            argument,
            Use.LOCATED,
            Use.WRITTEN,
            kind == Kind.STORE || kind == Kind.CLEAR ? Use.WRITTEN : Use.COMPUTED);
      } else if (i == 1 && (kind == Kind.EXCHANGE || kind == Kind.EITHER_EXCHANGE)) {
        place(argument, Use.WRITTEN, Use.COMPUTED, Use.READ_FIRST);
      } else if (!(argument instanceof Name name && isNoVariable.test(name))) {
        read(argument);
      }
    }
  }

  private void helper(Call call, Routine routine) {
    for (int i = 0; i < call.arguments().size(); i++) {
      if (i < routine.parameters().size() && routine.parameters().get(i).reference()) {
        place(call.arguments().get(i), Use.WRITTEN, Use.COMPUTED);
      } else {
        read(call.arguments().get(i));
      }
    }
    if (called.size() < TranslationUnit.MOST_THREADS && called.add(routine.name().text())) {
      Set<String> callers = own;
      own = new HashSet<>();
      routine.parameters().forEach(each -> own.add(each.name().text()));
      walk(routine.body());
      own = callers;
    }
  }
}
