package rfx.lang.paste.complete;

import static rfx.graph.Execution.NONE;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.lang.minic.lower.UnnamedReads;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Names.Use;
import rfx.lang.paste.outline.PastedThread;
import rfx.lang.paste.text.Assumptions;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Observe;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Register;
import rfx.program.Operands;
import rfx.program.Program;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.pass.Rewrite;

/**
 * Lets outcomes name what pasted threads compute: their local variables, and the reads that go to
 * no variable, as in {@code print(x)}.
 */
final class Results {
  private record Read(int thread, Span span, Observable location) {}

  private final Program whole;
  private final WholeText text;
  private final Declarations declarations;
  private final UnnamedReads names;
  private final Map<String, Observable> locals = new LinkedHashMap<>();
  private final Map<Read, Observable> reads = new LinkedHashMap<>();
  private final Set<String> counters = new HashSet<>();

  /** The names of main's own variables. */
  private final Set<String> mains = new HashSet<>();

  Results(Program whole, WholeText text, Declarations declarations, Assumptions assumptions) {
    this.whole = whole;
    this.text = text;
    this.declarations = declarations;
    names = new UnnamedReads(assumptions::notice);
    for (Function function : whole.functions()) {
      for (int at = 0; at < function.code().size(); at++) {
        Span span = function.spans().get(at);
        if (function.code().get(at) instanceof Observe observe
            && text.isInMain(span)
            && text.threadAt(span) == null) {
          mains.add(observe.observable().name());
        }
      }
    }
  }

  /** Those of the functions so far. */
  Stream<Observable> all() {
    return Stream.concat(locals.values().stream(), reads.values().stream());
  }

  /** A loop's counter tells nothing. */
  Stream<Observable> shown() {
    return all().filter(each -> !counters.contains(each.label()));
  }

  Function observing(Function function) {
    Map<Operand, Integer> allocations = new HashMap<>();
    Map<Integer, Observable> kept = new LinkedHashMap<>();
    for (int at = 0; at < function.code().size(); at++) {
      if (function.code().get(at) instanceof Instruction.Allocate variable && !text.isRust()) {
        allocations.put(variable.to(), at);
      }
      Observable read = keptRead(function, at);
      if (read != null) {
        kept.put(at, read);
      }
    }
    Rewrite rewrite = new Rewrite(function);
    return rewrite.by(
        at -> {
          Instruction instruction = function.code().get(at);
          if (at == 0) {
            kept.entrySet().stream()
                .filter(read -> isConditional(function, read.getKey()))
                .forEach(read -> rewrite.add(new Observe(read.getValue(), Operand.of(-1))));
          }
          if (instruction instanceof Observe old) {
            observeAgain(old, function.spans().get(at), rewrite);
          } else if (kept.containsKey(at)) {
            rewrite.add(instruction);
            rewrite.add(new Observe(kept.get(at), Operands.setBy(instruction).get(0)));
          } else if (instruction instanceof Instruction.Free end
              && allocations.containsKey(end.address())) {
            observe(function, allocations.get(end.address()), rewrite);
          }
          return instruction instanceof Observe || kept.containsKey(at);
        });
  }

  /** Rust's reader names the variables of every function, and C's those of main. */
  private void observeAgain(Observe observe, Span span, Rewrite rewrite) {
    Observable old = observe.observable();
    PastedThread thread = text.threadAt(span);
    if (thread != null) {
      rewrite.add(new Observe(local(thread, old.name(), old.type()), observe.value()));
    } else if (text.isInMain(span) && declarations.names().mentions(old.name())) {
      rewrite.add(new Observe(locals.computeIfAbsent(old.label(), key -> old), observe.value()));
    }
  }

  private void observe(Function function, int allocation, Rewrite rewrite) {
    Instruction.Allocate variable = (Instruction.Allocate) function.code().get(allocation);
    PastedThread thread = text.threadAt(function.spans().get(allocation));
    if (thread != null
        && variable.storage() == Instruction.Storage.STACK
        && declarations.namesOf(thread).mentions(variable.name())
        && variable.type() instanceof Scalar type) {
      Register value = new Register(rewrite.addRegisters(1));
      rewrite.add(new Instruction.Load(value, variable.to(), type, Operand.Order.PLAIN, true));
      rewrite.add(new Observe(local(thread, variable.name(), type), value));
    }
  }

  /** A name has its thread's number only where something else has the same name. */
  private Observable local(PastedThread thread, String name, Scalar type) {
    boolean ambiguous =
        declarations.usersOf(name).size() > 1
            || mains.contains(name)
            || whole.observables().stream()
                .anyMatch(each -> each.isMemory() && each.name().equals(name));
    Observable wanted = new Observable(ambiguous ? thread.number() : NONE, name, type, 0);
    if (declarations.namesOf(thread).has(name, Use.COUNTS)) {
      counters.add(wanted.label());
    }
    return locals.computeIfAbsent(wanted.label(), label -> wanted);
  }

  private @Nullable Observable keptRead(Function function, int at) {
    PastedThread thread = text.threadAt(function.spans().get(at));
    if (thread == null || !(addressRead(function.code().get(at)) instanceof Constant address)) {
      return null;
    }
    Span span = text.text().toPasted(function.spans().get(at));
    for (Observable location : whole.observables()) {
      if (location.isMemory() && location.address() == address.value() && isShown(thread, span)) {
        boolean conditional = isConditional(function, at);
        Scalar type = conditional && !location.type().isSigned() ? Scalar.I64 : location.type();
        String variable = location.name().split("\\[", 2)[0];
        return reads.computeIfAbsent(
            new Read(thread.number(), span, location),
            read -> new Observable(NONE, names.name(span, variable, conditional), type, 0));
      }
    }
    return null;
  }

  /** Rust's atomics are functions of its library, which take the location and an order. */
  private static @Nullable Operand addressRead(Instruction instruction) {
    if (instruction instanceof Instruction.Load load) {
      return load.address();
    } else if (instruction instanceof Instruction.Update update) {
      return update.address();
    }
    return instruction instanceof Instruction.Call call
            && call.results().size() == 1
            && call.arguments().stream().anyMatch(Operand.Order.class::isInstance)
        ? call.arguments().get(0)
        : null;
  }

  /** Whether a read is printed or returned, or is all that its thread has to show. */
  private boolean isShown(PastedThread thread, Span read) {
    Words body = thread.body();
    int at =
        body.indices()
            .filter(index -> body.get(index).start() >= read.start())
            .findFirst()
            .orElse(0);
    int first = at;
    while (!body.startsStatement(first)) {
      first--;
    }
    Names own = declarations.namesOf(thread);
    boolean hasRegisters =
        own.all().stream().anyMatch(name -> own.declares(name) || declarations.isRegister(name));
    return body.part(first, at + 1).has("printf|cout|print|println|return")
        || (body.is(first, "if") && !hasRegisters && !body.part(0, at).has("while|for|loop|do"))
        || body.is(first + 1, ";")
        || (body.is(first + 2, "load") && !body.is(body.closing(first + 3) + 1, "}"));
  }

  /** Whether a jump can pass an instruction. */
  private static boolean isConditional(Function function, int index) {
    return IntStream.range(0, index)
        .flatMap(at -> IntStream.of(Operands.successors(function.code().get(at), at)))
        .anyMatch(next -> next > index);
  }
}
