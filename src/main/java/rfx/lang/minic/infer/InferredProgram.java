package rfx.lang.minic.infer;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.lang.minic.condition.Asking;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.infer.Uses.Use;
import rfx.lang.minic.infer.Variable.Role;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.lower.Location;
import rfx.lang.minic.lower.ThreadLowering;
import rfx.lang.minic.lower.TranslationUnit;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.KernelMacros;
import rfx.lang.minic.syntax.Operation;
import rfx.lang.minic.syntax.Routine;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.program.Observable;
import rfx.program.Operand.Constant;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition.Comparison;
import rfx.program.Question;
import rfx.program.Question.Quantifier;
import rfx.program.SourceFile;
import rfx.program.build.ProgramBuilder;

/** Threads and functions whose variables need no declaration, which it lowers to a program. */
public final class InferredProgram {
  private record Body(String name, int number, Block code, boolean spawned) {}

  private final Dialect dialect;
  private final Variables variables;
  private final Map<String, Routine> routines = new LinkedHashMap<>();
  private final List<Body> threads = new ArrayList<>();
  private final List<Uses> uses = new ArrayList<>();

  public InferredProgram(Variables variables) {
    this.variables = variables;
    dialect = variables.dialect;
  }

  public void define(Routine routine) {
    if (routines.putIfAbsent(routine.name().text(), routine) != null) {
      throw routine.name().error(routine.name().text() + " is defined twice");
    }
  }

  public Optional<Routine> routine(String name) {
    return Optional.ofNullable(routines.get(name));
  }

  /** Whether some code, or a function that it calls, uses a name that it does not declare. */
  public boolean uses(Statement code, String name) {
    return new Uses(code, routines, dialect).names().contains(name);
  }

  /**
   * One that is spawned comes before the thread that spawns it; the others run from the start.
   *
   * @param number by which outcomes tell its registers from those of the same name in others
   */
  public void addThread(String name, int number, Block code, boolean spawned) {
    if (threads.size() == TranslationUnit.MOST_THREADS) {
      throw new ProgramError(
          code.span(), "there may be " + TranslationUnit.MOST_THREADS + " threads");
    }
    threads.add(new Body(name, number, code, spawned));
  }

  /** The bodies of the threads, and then of the functions. */
  public Stream<Block> code() {
    return Stream.concat(
        threads.stream().map(Body::code), routines.values().stream().map(Routine::body));
  }

  /** The program, which asks for the values, if any, that its text gives its reads. */
  public Program build(
      SourceFile source,
      String language,
      Idiom idiom,
      Function<Vocabulary, List<Comparison>> values) {
    threads.forEach(thread -> uses.add(new Uses(thread.code, routines, dialect)));
    variables.classify(uses);
    Map<Mode, String> orders = new EnumMap<>(Mode.class);
    if (idiom.spelling() == Spelling.RUST) {
      EnumSet.range(Mode.RLX, Mode.SC).forEach(mode -> orders.put(mode, idiom.order(mode)));
    }
    boolean kernel = code().anyMatch(code -> Operation.usesKernel(code, routines.keySet()));
    Program.Style style =
        kernel
            ? KernelMacros.USUAL.style(Program.Form.FRAGMENT)
            : new Program.Style(Program.Form.FRAGMENT, language, orders);
    boolean relaxed =
        variables.with(Role.LOCATION).stream()
            .anyMatch(each -> each.is(Use.ESCAPES) && each.orderIn(dialect) == Mode.RLX);
    return TranslationUnit.of(
        source,
        new TranslationUnit.Manner(style, dialect, idiom, relaxed ? Mode.RLX : Mode.NA, routines),
        unit -> {
          declareLocations(unit);
          noteAssumptions(unit.builder(), kernel);
          lowerThreads(unit);
          Vocabulary vocabulary = Vocabulary.of(unit.builder());
          return unit.builder()
              .build(source.stem(), question(vocabulary, values.apply(vocabulary)), List.of());
        });
  }

  private void declareLocations(TranslationUnit unit) {
    List<Variable> shared = variables.with(Role.LOCATION);
    for (Variable each : shared) {
      unit.declare(each.name, each.type(), each.length(), each.orderIn(dialect), each.soleType());
    }
    for (Variable variable : shared) {
      Location location = unit.find(variable.name.text()).orElseThrow();
      variable.values.forEach(
          (index, value) -> {
            if (index >= Math.max(1, location.length())) {
              throw value.error(location.name() + " has no element " + index);
            }
            unit.initialise(location, index, variables.valueOf(value, unit));
          });
    }
  }

  private void lowerThreads(TranslationUnit unit) {
    for (int i = 0; i < threads.size(); i++) {
      Body thread = threads.get(i);
      ThreadLowering lowering = new ThreadLowering(unit, thread.name, thread.code);
      for (String name : uses.get(i).names()) {
        Variable variable = variables.find(name).orElseThrow();
        Expression given = variable.values.get(0);
        long value = given == null ? 0 : variables.valueOf(given, unit);
        if (variable.role == Role.REGISTER) {
          lowering.registers().preset(name, variable.type(), value);
        } else if (variable.role == Role.CONSTANT) {
          lowering.registers().offerConstant(name, variable.type(), value);
        } else if (variable.isItsAddress()) {
          lowering.registers().offerPointer(unit.find(name).orElseThrow());
        }
      }
      Constant function = lowering.lower(name -> isAmbiguous(name) ? thread.number : NONE);
      if (!thread.spawned) {
        unit.builder().start(thread.name, function, thread.number);
      }
    }
  }

  private boolean isAmbiguous(String name) {
    return variables.find(name).filter(each -> each.role == Role.LOCATION).isPresent()
        || uses.stream().filter(each -> each.declares(name) || each.names().contains(name)).count()
            > 1;
  }

  private void noteAssumptions(ProgramBuilder program, boolean kernel) {
    boolean pasted = dialect == Dialect.FRAGMENT;
    if (pasted && variables.with(Role.LOCATION).isEmpty()) {
      program.notice(
          "As rfx reads them, these threads share no variable. If they should, spell it alike in each, and write a load as in: r = x");
    }
    List<String> plain =
        undeclared(Role.LOCATION, each -> each.plain == null && each.is(Use.PLAIN));
    Variables.notices(
            undeclared(Role.LOCATION, each -> true),
            undeclared(Role.LOCATION, each -> !each.startsAtZero()).isEmpty(),
            pasted && !kernel ? plain : List.of(),
            undeclared(Role.REGISTER, each -> pasted))
        .forEach(program::notice);
    if (kernel && !plain.isEmpty()) {
      program.notice("Accesses with no READ_ONCE or WRITE_ONCE are plain.");
    }
    for (String name : undeclared(Role.REGISTER, each -> each.users.size() > 1)) {
      program.notice(
          name
              + " could be a register of each thread, or one shared location. It is taken to be the first; to share it, declare it before the threads.");
    }
  }

  private List<String> undeclared(Role role, Predicate<Variable> test) {
    return variables.with(role).stream()
        .filter(each -> each.declaration == null && test.test(each))
        .map(each -> each.name.text())
        .toList();
  }

  /** What the text asks, if anything, with the variables that tell its outcomes apart. */
  private Question question(Vocabulary vocabulary, List<Comparison> values) {
    Set<Observable> shown = new TreeSet<>();
    vocabulary.observables().stream().filter(this::tells).forEach(shown::add);
    values.forEach(each -> shown.add(each.subject()));
    if (shown.isEmpty() && dialect == Dialect.CPPMEM) {
      shown.addAll(vocabulary.observables());
    }
    return (values.isEmpty() ? Question.NOTHING : Asking.about(Quantifier.EXISTS, values))
        .showing(List.copyOf(shown));
  }

  /** Whether a variable's final value can tell executions apart, as far as the text shows. */
  private boolean tells(Observable observable) {
    String name = observable.name().split("\\[", 2)[0];
    if (!observable.isMemory()) {
      return uses.stream().noneMatch(each -> each.countsWith(name));
    }
    Variable variable = variables.find(name).orElseThrow();
    return variable.type().kind() != CType.Kind.MUTEX
        && (variable.count(Use.WRITTEN) > 1
            || ((dialect == Dialect.CPPMEM || threads.get(0).spawned)
                && variable.is(Use.COMPUTED)));
  }
}
