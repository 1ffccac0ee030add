package rfx.lang.llvm.lower;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import rfx.lang.llvm.debug.Names;
import rfx.lang.llvm.debug.Places;
import rfx.lang.llvm.debug.Shapes;
import rfx.lang.llvm.ir.Definition;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.llvm.ir.Statement;
import rfx.lang.llvm.ir.Symbol;
import rfx.lang.llvm.ir.Value;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Knob;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.ProgramError;
import rfx.program.Span;
import rfx.program.build.FixEditor;
import rfx.program.build.FunctionBuilder;

/** Lowers a function block by block. Nothing unwinds, so handlers of exceptions are left out. */
final class Flow {
  /** The library's own business, whose events pictures leave out. */
  private static final Pattern FOLDED =
      Pattern.compile(
          "std::(j?thread|_Sp_counted\\w*|__shared_(weak_)?count|__future_base|__atomic_futex\\w*|__assoc_\\w+|stop_\\w+|__thread_\\w+)(::.*)?");

  /** The symbols of the library that keep a task's exception for its future. */
  private static final Pattern RUNS_TASK =
      Pattern.compile("_Task_setter|assoc_state|packaged_task");

  /** These would look inside a stream, and the runtime's have no insides. */
  private static final Pattern FORMATS_STREAM =
      Pattern.compile("std::(ios_base|basic_(ios|\\w*stream\\w*|\\w+buf))::(?!operator<<).*");

  /** The blocks that clang shares among the ways out of a scope. */
  private static final Pattern SHARED_EXIT = Pattern.compile("return.*|.*cleanup.*|\\d+");

  private final Body body;
  private final FunctionBuilder code;
  private final Definition definition;
  private final Map<String, List<Statement>> blocks = new LinkedHashMap<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private final Set<Span> gaps = new HashSet<>();
  private final Atomics atomics;
  private final Locals locals;
  private final Metadata debug;
  private final boolean hasOnlyIr;

  private Flow(Body body, Definition definition) {
    this.body = body;
    this.definition = definition;
    code = body.code;
    debug = body.owner.debug();
    hasOnlyIr = body.linker.hasOnlyIr(body.owner);
    atomics = new Atomics(body);
    locals = new Locals(body);
  }

  static Function lower(Linker linker, Symbol symbol) {
    String own = Names.simple(symbol.debug()).orElse(Names.demangled(symbol.name()));
    Metadata scope = symbol.debug().get("scope");
    String name = own.equals(Names.LAMBDA) ? linker.lambdaNames.getOrDefault(scope, own) : own;
    try {
      if (FORMATS_STREAM.matcher(Names.qualified(symbol.debug())).matches()) {
        throw new ProgramError(
            symbol.span(),
            "rfx has no streams but cout and cerr, and does not format those; use printf");
      }
      Definition definition = symbol.definition();
      Body signature = new Body(linker, symbol, new FunctionBuilder(name, 0));
      int parameters =
          definition.parameters().stream().mapToInt(each -> signature.count(each.type())).sum();
      Flow flow =
          new Flow(new Body(linker, symbol, new FunctionBuilder(name, parameters)), definition);
      flow.lower();
      return flow.code.build();
    } catch (ProgramError error) {
      FunctionBuilder refusal = new FunctionBuilder(name, 0);
      refusal
          .at(linker.hasOnlyIr(symbol) ? error.span() : Span.LIBRARY)
          .add(new Instruction.Refuse(String.valueOf(error.getMessage())));
      return refusal.build();
    }
  }

  private void lower() {
    if (FOLDED.matcher(Names.qualified(debug)).matches()) {
      code.fold();
    }
    Optional<Places.Point> start = body.linker.places.of(debug).filter(this::isWritten);
    code.at(start.map(Places.Point::span).orElse(hasOnlyIr ? body.owner.span() : Span.LIBRARY));
    findBlocks();
    body.index(blocks.values(), definition.variables());
    int next = 0;
    for (Typed parameter : definition.parameters()) {
      int first = next;
      next += body.count(parameter.type());
      if (parameter.value() instanceof Value.Local local) {
        body.define(local.name(), code.parameters().subList(first, next));
      }
    }
    blocks.forEach(this::lower);
  }

  private void findBlocks() {
    Deque<String> open = new ArrayDeque<>(definition.blocks().keySet().stream().limit(1).toList());
    while (!open.isEmpty()) {
      String label = open.pop();
      List<Statement> block = definition.blocks().get(label);
      if (block == null) {
        throw body.error("cannot read this LLVM IR: no block is called " + label);
      }
      if (labels.putIfAbsent(label, code.label()) == null) {
        Statement last = block.get(block.size() - 1);
        open.addAll(Atomics.strongestCase(last).map(List::of).orElse(last.successors()));
      }
    }
    for (Map.Entry<String, List<Statement>> block : definition.blocks().entrySet()) {
      if (labels.containsKey(block.getKey())) {
        blocks.put(block.getKey(), block.getValue());
      } else if (block.getValue().stream().anyMatch(this::catches)) {
        body.linker.models.noteCatch();
      }
    }
  }

  /** Whether it starts a handler of the user's, or one that keeps an exception for a future. */
  private boolean catches(Statement statement) {
    return statement.callee().equals("__cxa_begin_catch")
        && (hasOnlyIr
            || body.pointOf(statement).isPresent()
            || RUNS_TASK.matcher(body.owner.name()).find());
  }

  private void lower(String label, List<Statement> block) {
    code.place(labelOf(label));
    for (Statement statement : block) {
      Optional<Places.Point> point = body.pointOf(statement).filter(this::isWritten);
      code.at(point.map(Places.Point::span).orElse(hasOnlyIr ? statement.span() : code.span()));
      point.ifPresent(found -> offerGap(found, label));
      if (point.filter(body.linker.places::isMisordered).isPresent()) {
        body.refuse(
            "an atomic operation on this line has a memory order that it cannot have, and clang drops it; correct the order");
      }
      try {
        lower(statement, label);
      } catch (ProgramError error) {
        body.refuse(String.valueOf(error.getMessage()));
      }
    }
    if (!block.get(block.size() - 1).is("br", "switch", "ret", "invoke", "unreachable")) {
      body.refuse("cannot read this LLVM IR: a block has no end");
    }
  }

  /** What the compiler writes for a class, such as its destructor, is blamed on the caller. */
  private boolean isWritten(Places.Point point) {
    return !debug.text("flags").contains("Artificial")
        || point.span().line() != debug.number("line");
  }

  /** A fence could go before the first instruction of each statement. */
  private void offerGap(Places.Point point, String label) {
    Span gap = point.gap().orElse(null);
    if (gap != null
        && gap.line() > debug.number("scopeLine")
        && gaps.add(gap)
        && !(gap.text().equals("}") && SHARED_EXIT.matcher(label).matches())) {
      Knob knob = FixEditor.gap(gap, point.text().style::fence);
      code.add(new Instruction.Fence(body.linker.program.order(knob)));
    }
  }

  private void lower(Statement statement, String label) {
    String result = statement.result();
    if (statement.is("load", "store", "atomicrmw", "cmpxchg", "call", "invoke")) {
      body.linker.members.note(statement, body);
    }
    switch (statement.opcode()) {
      case Statement.UNREAD -> throw body.error(statement.words().get(0));
      case "br" -> branch(statement, label);
      case "switch" -> choose(statement, label);
      case "ret" -> leave(statement);
      case "unreachable" ->
          code.add(new Instruction.Fail("this is reached, though it is marked unreachable", false));
      case "phi" -> {}
      case "alloca" -> {
        boolean inEntry = label.equals(blocks.keySet().iterator().next());
        body.define(result, List.of(locals.declare(statement, inEntry)));
      }
      case "load", "store", "fence", "atomicrmw", "cmpxchg" ->
          body.define(
              result,
              atomics.isAtomic(statement)
                  ? atomics.lower(statement)
                  : body.memory.lower(statement, mustReturnDefined(statement)));
      case "call", "invoke" -> {
        if (!locals.marksLifetime(statement)) {
          body.define(result, new Calls(body, statement).lower());
        }
        statement.successors().forEach(next -> go(label, next));
      }
      default -> body.define(result, body.arithmetic.lower(statement));
    }
  }

  /** C lets a function end without a return, and then clang returns what is in retval. */
  private boolean mustReturnDefined(Statement access) {
    return definition.resultIsDefined()
        || (!access.operand(0).value().equals(new Value.Local("retval"))
            && Shapes.plain(debug.get("type").first("types"))
                .is("DIBasicType", "DW_TAG_pointer_type"));
  }

  private void leave(Statement statement) {
    List<Operand> values =
        statement.operands().isEmpty() ? List.of() : body.values(statement.operand(0));
    if (debug.text("name").startsWith("~")
        && !Places.isSystem(debug)
        && body.owner.name().matches(".*D[12]Ev")) {
      body.memory.endLife(code.parameter(0), debug.get("scope"));
    }
    locals.releaseAll();
    code.add(new Instruction.Return(values));
  }

  private void branch(Statement statement, String from) {
    if (statement.operands().isEmpty()) {
      go(from, statement.label(0));
      return;
    }
    Operand condition = body.value(statement.operand(0));
    if (statement.labels().stream().noneMatch(this::hasPhi)) {
      code.branch(condition, labelOf(statement.label(0)), labelOf(statement.label(1)));
    } else {
      String yes = statement.label(0);
      code.when(condition, () -> go(from, yes));
      go(from, statement.label(1));
    }
  }

  private boolean hasPhi(String label) {
    return blocks.getOrDefault(label, List.of()).stream().anyMatch(each -> each.is("phi"));
  }

  private void choose(Statement statement, String from) {
    Optional<String> strongest = Atomics.strongestCase(statement);
    if (strongest.isPresent()) {
      atomics.noteOrder(statement);
      go(from, strongest.get());
      return;
    }
    for (int i = 1; i < statement.operands().size(); i++) {
      Operand equal = body.arithmetic.compare("eq", statement.operand(0), statement.operand(i));
      String target = statement.label(i);
      code.when(equal, () -> go(from, target));
    }
    go(from, statement.label(0));
  }

  /** Jumps, and on the way gives the target's phis their values, all at once. */
  private void go(String from, String to) {
    Map<String, List<Register>> copies = new LinkedHashMap<>();
    for (Statement phi : blocks.getOrDefault(to, List.of())) {
      if (phi.is("phi") && phi.labels().contains(from)) {
        // This gives the phi registers of its own, if it has none yet.
        body.values(new Typed(phi.type(), new Value.Local(phi.result())));
        List<Operand> values = body.values(phi.operand(phi.labels().indexOf(from)));
        copies.put(phi.result(), values.stream().map(code::copyOf).toList());
      }
    }
    copies.forEach(body::define);
    code.jump(labelOf(to));
  }

  private int labelOf(String name) {
    Integer label = labels.get(name);
    if (label == null) {
      throw body.error("cannot read this LLVM IR: no block is called " + name);
    }
    return label;
  }
}
