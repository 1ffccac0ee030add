package rfx.lang.minic.lower;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.minic.lower.Term.Local;
import rfx.lang.minic.lower.Term.Place;
import rfx.lang.minic.lower.Term.Value;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Routine.Parameter;
import rfx.lang.minic.syntax.Token;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/**
 * What a thread's names mean. As in herd7, a register starts at 0 and lives as long as its thread,
 * whatever block declares it.
 */
public final class Registers {
  private final TranslationUnit unit;
  private final FunctionBuilder code;
  private final Map<String, Local> lasting = new LinkedHashMap<>();
  private final Map<Register, Long> initial = new LinkedHashMap<>();

  /** The meanings that any register hides. */
  private final Map<String, Term> offered = new HashMap<>();

  private final Map<Span, String> reads = new HashMap<>();
  private Deque<Map<String, Term>> scopes = new ArrayDeque<>(List.of(new HashMap<>()));
  private int helpers;

  Registers(TranslationUnit unit, FunctionBuilder code) {
    this.unit = unit;
    this.code = code;
  }

  /** Gives the thread a register that needs no declaration. */
  public void preset(String name, CType type, long value) {
    lasting(name, type, value);
  }

  /** Lets a name stand for a number, unless the thread gives it another meaning. */
  public void offerConstant(String name, CType type, long value) {
    offered.put(name, Value.of(Operand.of(type.scalar().wrap(value)), type));
  }

  /** Lets a location's name stand for its address, unless the thread gives it another meaning. */
  public void offerPointer(Location location) {
    offered.put(location.name(), location.pointer(location.type().pointer()));
  }

  /** Lets a location's name stand for its address, or for itself as a C++ reference does. */
  public void bind(Parameter parameter, Location location) {
    CType type = parameter.type();
    Mode plain = type.kind() == CType.Kind.ATOMIC ? Mode.SC : Mode.NA;
    bind(
        location.name(),
        type.isPointer() && !parameter.reference()
            ? location.pointer(type)
            : new Place(
                Operand.of(location.address()), location.type().as(type.kind()), plain, location));
  }

  void bind(String name, Term meaning) {
    scopes.element().put(name, meaning);
  }

  boolean isEmpty() {
    return lasting.isEmpty();
  }

  /** A register that a condition can name. */
  Local lasting(String name, CType type, long value) {
    Local local = lasting.computeIfAbsent(name, key -> fresh(name, type));
    initial.put(local.register(), unit.constant(value, local.type()));
    return local;
  }

  /** The register for a read that the text gives none. One that may not be made starts at -1. */
  Register keeping(Span read, String location, CType type, boolean conditional) {
    String name = reads.computeIfAbsent(read, key -> unit.reads.name(read, location, conditional));
    boolean widens = conditional && !type.base().isSigned() && !type.isPointer();
    return lasting(name, widens ? CType.of(Scalar.I64) : type, conditional ? -1 : 0).register();
  }

  private Local fresh(String name, CType type) {
    Local local = new Local(code.variable(name, unit.scalar(type)), type);
    initial.put(local.register(), 0L);
    return local;
  }

  Local declare(Token name, CType type) {
    String word = name.text();
    Local first = lasting.get(word);
    boolean hides = first != null && inScope(word) != null && !scopes.element().containsKey(word);
    if (hides && unit.dialect == Dialect.LITMUS) {
      unit.notice(
          name.span(),
          "this "
              + word
              + " hides the outer one, as in C, and conditions mean the outer. To herd7 they are one register.");
    }
    Local local =
        helpers > 0 || hides
            ? fresh(word, type)
            : first == null ? lasting(word, type, 0) : new Local(first.register(), type);
    bind(word, local);
    return local;
  }

  /** What a name stands for here, be it a location. */
  Optional<Term> find(String name) {
    Optional<Term> shared = unit.find(name).map(Location::term);
    boolean hidden = unit.dialect != Dialect.LITMUS && shared.isPresent();
    return Optional.ofNullable(inScope(name))
        .or(() -> Optional.ofNullable(hidden ? null : lasting.get(name)))
        .or(() -> Optional.ofNullable(offered.get(name)))
        .or(() -> shared);
  }

  boolean isKnown(String name) {
    return find(name).isPresent();
  }

  private @Nullable Term inScope(String name) {
    return scopes.stream()
        .map(scope -> scope.get(name))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Lowers a helper function, which sees none of its caller's scopes. */
  void isolated(Runnable body) {
    Deque<Map<String, Term>> callers = scopes;
    scopes = new ArrayDeque<>(List.of(new HashMap<>()));
    helpers++;
    body.run();
    helpers--;
    scopes = callers;
  }

  void scoped(Runnable body) {
    scopes.push(new HashMap<>());
    body.run();
    scopes.pop();
  }

  /** Gives each register its first value where a body starts, and shows it where that ends. */
  void finish(Span body, ToIntFunction<String> number) {
    code.at(body.file().span(body.start(), body.start()));
    initial.forEach(
        (register, value) -> code.addToPrologue(new Instruction.Move(register, Operand.of(value))));
    code.at(body.file().span(Math.max(body.start(), body.end() - 1), body.end()));
    lasting.forEach(
        (name, local) -> {
          Observable shown =
              new Observable(number.applyAsInt(name), name, unit.scalar(local.type()), 0);
          code.add(new Instruction.Observe(unit.builder().observable(shown), local.register()));
        });
  }
}
