package rfx.lang.paste.complete;

import static rfx.graph.Execution.NONE;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.complete.WholeText.Placed;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Names.Use;
import rfx.lang.paste.outline.PastedThread;
import rfx.lang.paste.text.Assumptions;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Observe;
import rfx.program.Observable;
import rfx.program.Operand;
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
  private record Read(PastedThread thread, Span span, Observable location) {}

  private final Program whole;
  private final WholeText text;
  private final Declarations declarations;
  private final Assumptions assumptions;
  private final boolean rust;
  private final Map<String, Observable> locals = new LinkedHashMap<>();
  private final Map<Read, Observable> reads = new LinkedHashMap<>();
  private final Set<Observable> counters = new HashSet<>();

  Results(
      Program whole,
      CodeLanguage language,
      WholeText text,
      Declarations declarations,
      Assumptions assumptions) {
    this.whole = whole;
    this.text = text;
    this.declarations = declarations;
    this.assumptions = assumptions;
    rust = language == CodeLanguage.RUST;
  }

  /** Those of the functions so far. */
  List<Observable> all() {
    return Stream.concat(locals.values().stream(), reads.values().stream()).toList();
  }

  boolean isCounter(Observable result) {
    return counters.contains(result);
  }

  Function observing(Function function) {
    Map<Operand, Integer> allocations = new HashMap<>();
    Map<Integer, Observable> kept = new LinkedHashMap<>();
    for (int at = 0; at < function.code().size(); at++) {
      int index = at;
      if (function.code().get(at) instanceof Instruction.Allocate variable) {
        allocations.put(variable.to(), at);
      }
      keptRead(function, at).ifPresent(read -> kept.put(index, read));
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
            renamed(old.observable(), function.spans().get(at))
                .ifPresent(each -> rewrite.add(new Observe(each, old.value())));
            return true;
          }
          if (kept.containsKey(at)) {
            rewrite.add(instruction);
            rewrite.add(new Observe(kept.get(at), Operands.setBy(instruction).get(0)));
            return true;
          }
          if (!rust
              && instruction instanceof Instruction.Free end
              && allocations.containsKey(end.address())) {
            observe(function, allocations.get(end.address()), rewrite);
          }
          return false;
        });
  }

  private Optional<PastedThread> threadAt(Span span) {
    return text.placed().stream()
        .filter(each -> whole.source().span(each.start(), each.end()).holdsStartOf(span))
        .map(Placed::thread)
        .findFirst();
  }

  /** Rust's reader names the variables of every function, and C's those of main. */
  private Optional<Observable> renamed(Observable old, Span span) {
    Optional<PastedThread> thread = threadAt(span);
    if (thread.isPresent()) {
      return Optional.of(local(thread.get(), old.name(), old.type()));
    }
    return text.isInMain(span.start()) && declarations.names().mentions(old.name())
        ? Optional.of(locals.computeIfAbsent(old.label(), key -> old))
        : Optional.empty();
  }

  private void observe(Function function, int allocation, Rewrite rewrite) {
    Instruction.Allocate variable = (Instruction.Allocate) function.code().get(allocation);
    Optional<PastedThread> thread = threadAt(function.spans().get(allocation));
    if (thread.isPresent()
        && variable.storage() == Instruction.Storage.STACK
        && declarations.namesOf(thread.get()).mentions(variable.name())
        && variable.type() instanceof Scalar type) {
      Register value = new Register(rewrite.addRegisters(1));
      rewrite.add(new Instruction.Load(value, variable.to(), type, Operand.Order.PLAIN, true));
      rewrite.add(new Observe(local(thread.get(), variable.name(), type), value));
    }
  }

  /** A name has its thread's number only where something else has the same name. */
  private Observable local(PastedThread thread, String name, Scalar type) {
    boolean ambiguous =
        declarations.usersOf(name).size() > 1
            || whole.observables().stream()
                .anyMatch(
                    each ->
                        each.name().equals(name)
                            && (each.isMemory() || (each.thread() == NONE && isMains(name))));
    Observable wanted = new Observable(ambiguous ? thread.number() : NONE, name, type, 0);
    Observable result = locals.computeIfAbsent(wanted.label(), label -> wanted);
    if (declarations.namesOf(thread).has(name, Use.COUNTS)) {
      counters.add(result);
    }
    return result;
  }

  private boolean isMains(String name) {
    return whole.functions().stream()
        .anyMatch(
            function ->
                IntStream.range(0, function.code().size())
                    .anyMatch(
                        at ->
                            function.code().get(at) instanceof Observe observe
                                && observe.observable().name().equals(name)
                                && text.isInMain(function.spans().get(at).start())
                                && threadAt(function.spans().get(at)).isEmpty()));
  }

  private Optional<Observable> keptRead(Function function, int at) {
    Span span = function.spans().get(at);
    Optional<PastedThread> thread = threadAt(span);
    Optional<Observable> location =
        addressRead(function.code().get(at))
            .flatMap(
                address ->
                    whole.observables().stream()
                        .filter(
                            each -> each.isMemory() && address.equals(Operand.of(each.address())))
                        .findFirst());
    if (thread.isEmpty()
        || location.isEmpty()
        || !isShown(thread.get(), text.text().toPasted(span))) {
      return Optional.empty();
    }
    return Optional.of(
        reads.computeIfAbsent(
            new Read(thread.get(), text.text().toPasted(span), location.get()),
            read -> name(read, isConditional(function, at))));
  }

  private Observable name(Read read, boolean conditional) {
    String stem = read.location().name().replaceFirst("\\[.*", "") + "_read";
    long earlier = reads.values().stream().filter(each -> each.name().startsWith(stem)).count();
    String name = earlier == 0 ? stem : stem + (earlier + 1);
    assumptions.notice(
        read.span(),
        "outcomes call what this reads "
            + name
            + (conditional ? ", which is -1 where it is not reached." : "."));
    Scalar type = read.location().type();
    return new Observable(NONE, name, conditional && !type.isSigned() ? Scalar.I64 : type, 0);
  }

  /** Rust's atomics are functions of its library, which take the location and an order. */
  private static Optional<Operand> addressRead(Instruction instruction) {
    if (instruction instanceof Instruction.Load load) {
      return Optional.of(load.address());
    }
    if (instruction instanceof Instruction.Update update) {
      return Optional.of(update.address());
    }
    return instruction instanceof Instruction.Call call
            && call.results().size() == 1
            && call.arguments().stream().anyMatch(Operand.Order.class::isInstance)
        ? Optional.of(call.arguments().get(0))
        : Optional.empty();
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
    Words statement = body.part(first, at + 1);
    Names names = declarations.namesOf(thread);
    boolean hasRegisters =
        names.all().stream()
            .anyMatch(name -> names.declares(name) || declarations.registers().contains(name));
    return statement.has("printf", "cout", "print", "println", "return")
        || (statement.is(0, "if")
            && !hasRegisters
            && !body.part(0, at).has("while", "for", "loop", "do"))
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
