package rfx.program.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rfx.program.Address;
import rfx.program.Edit;
import rfx.program.Function;
import rfx.program.Global;
import rfx.program.Knob;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Order;
import rfx.program.Program;
import rfx.program.Question;
import rfx.program.Reading;
import rfx.program.Scalar;
import rfx.program.SourceFile;
import rfx.program.Type;

/** Collects a program's parts. Functions and globals get their addresses before their contents. */
public final class ProgramBuilder {
  private final SourceFile source;
  private final Program.Style style;
  private final List<@Nullable Function> functions = new ArrayList<>();
  private final List<Global> globals = new ArrayList<>();
  private final List<Program.Start> threads = new ArrayList<>();
  private final Map<Knob, Integer> knobs = new LinkedHashMap<>();
  private final Set<Observable> observables = new TreeSet<>();
  private final Set<Edit> edits = new LinkedHashSet<>();
  private final Set<String> notices = new LinkedHashSet<>();
  private final Map<String, Constant> strings = new HashMap<>();
  private final Map<String, Constant> libraryFunctions = new HashMap<>();
  private final Map<String, Constant> libraryGlobals = new HashMap<>();

  private Reading reading = Reading.PLAIN;

  public ProgramBuilder(SourceFile source, Program.Style style) {
    this.source = source;
    this.style = style;
  }

  public String language() {
    return style.language();
  }

  /** The address of a function that must be {@link #define}d later. */
  public Constant declare() {
    functions.add(null);
    return Operand.of(Address.ofFunction(functions.size() - 1));
  }

  public Constant define(Constant declared, Function function) {
    functions.set(Address.number(declared.value()), function);
    return declared;
  }

  public Constant add(Function function) {
    return define(declare(), function);
  }

  /** A function that is built when it is first asked for. */
  public Constant once(String name, int parameters, Consumer<FunctionBuilder> body) {
    Constant known = libraryFunctions.get(name);
    if (known != null) {
      return known;
    }
    Constant declared = declare();
    libraryFunctions.put(name, declared);
    FunctionBuilder function = new FunctionBuilder(name, parameters);
    body.accept(function);
    return define(declared, function.build());
  }

  /** The address of a new global, all zeros so far. Its number is {@link Address#number}. */
  public Constant global(String name, Type type, Global.Kind kind) {
    return global(name, type, kind, false);
  }

  public Constant global(String name, Type type, Global.Kind kind, boolean isVolatile) {
    globals.add(new Global(name, type, kind, new ArrayList<>(), isVolatile));
    return Operand.of(Address.ofGlobal(globals.size() - 1));
  }

  /** A shared global of a library, which is made when it is first asked for. */
  public Constant sharedOnce(String name, Type type) {
    return libraryGlobals.computeIfAbsent(name, key -> global(key, type, Global.Kind.SHARED));
  }

  /** Gives the scalar at an address inside a global its initial value. */
  public void initialise(long address, Scalar type, long value) {
    globals
        .get(Address.number(address))
        .initial()
        .add(new Global.Initial(Address.offset(address), type, value, false));
  }

  /** Says that the scalar at an address inside a global has no value until one is written. */
  public void leaveUndefined(long address, Scalar type) {
    globals
        .get(Address.number(address))
        .initial()
        .add(new Global.Initial(Address.offset(address), type, 0, true));
  }

  @Nullable Global globalAt(long address) {
    return Address.isGlobal(address) && Address.number(address) < globals.size()
        ? globals.get(Address.number(address))
        : null;
  }

  /** Says that nothing writes to a global, now that it has its initial values. */
  public void freeze(long address) {
    Global old = globals.get(Address.number(address));
    globals.set(Address.number(address), old.as(Global.Kind.CONSTANT, old.initial()));
  }

  /** The address of a constant that holds some bytes, and then a zero. */
  public Constant string(byte[] bytes) {
    return strings.computeIfAbsent(
        new String(bytes, ISO_8859_1),
        key -> {
          Constant start =
              global(
                  '"' + new String(bytes, UTF_8).replace("\n", "\\n") + '"',
                  new Type.Array(Scalar.U8, bytes.length + 1),
                  Global.Kind.CONSTANT);
          for (int i = 0; i < bytes.length; i++) {
            initialise(start.value() + i, Scalar.U8, bytes[i]);
          }
          return start;
        });
  }

  /** Adds a thread that runs from the start. */
  public void start(String name, Constant function) {
    start(name, function, threads.size());
  }

  /** The same for one that the text gives a number of its own. */
  public void start(String name, Constant function, int number) {
    threads.add(new Program.Start(name, Address.number(function.value()), number));
  }

  /** The order that a knob changes. Equal knobs, as from a template used twice, are one. */
  public Order order(Knob knob) {
    return new Order(knob.mode(), knobs.computeIfAbsent(knob, key -> knobs.size()));
  }

  /** Lets outcomes name a variable. */
  public Observable observable(Observable observable) {
    observables.add(observable);
    return observable;
  }

  /** Offers fixes a change to the text. */
  public void edit(Edit edit) {
    edits.add(edit);
  }

  public void readAs(Reading how) {
    reading = how;
  }

  public void notice(String text) {
    notices.add(text);
  }

  public Program build(String name, Question question, List<String> description) {
    return new Program(
        name,
        source,
        style,
        functions.stream()
            .map(each -> Objects.requireNonNull(each, "a function was never defined"))
            .toList(),
        globals.stream().map(each -> each.as(each.kind(), List.copyOf(each.initial()))).toList(),
        List.copyOf(threads),
        List.copyOf(knobs.keySet()),
        List.copyOf(observables),
        question,
        List.copyOf(description),
        List.copyOf(notices),
        reading,
        List.copyOf(edits));
  }
}
