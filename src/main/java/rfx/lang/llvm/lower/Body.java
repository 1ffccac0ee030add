package rfx.lang.llvm.lower;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.lang.llvm.debug.Names;
import rfx.lang.llvm.debug.Places;
import rfx.lang.llvm.debug.Text;
import rfx.lang.llvm.ir.IrType;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.llvm.ir.Statement;
import rfx.lang.llvm.ir.Symbol;
import rfx.lang.llvm.ir.Value;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Register;
import rfx.program.ProgramError;
import rfx.program.build.FunctionBuilder;

/**
 * The values of a function while it is lowered. LLVM's integers have no sign, so the bits of a
 * register above a value's width mean nothing, except that a truth value is 0 or 1.
 */
final class Body {
  final Linker linker;
  final Symbol owner;
  final FunctionBuilder code;
  final Arithmetic arithmetic;
  final Memory memory;
  private final Map<String, List<Operand>> named = new HashMap<>();
  private final Map<String, Statement> definitions = new HashMap<>();
  private final Map<String, List<Statement>> uses = new HashMap<>();
  private Map<String, Metadata> variables = Map.of();

  Body(Linker linker, Symbol owner, FunctionBuilder code) {
    this.linker = linker;
    this.owner = owner;
    this.code = code;
    arithmetic = new Arithmetic(this, code);
    memory = new Memory(this, code);
  }

  /** Notes where each value of some blocks is defined and used. */
  void index(Collection<List<Statement>> blocks, Map<String, Metadata> declared) {
    variables = declared;
    for (Statement statement : blocks.stream().flatMap(List::stream).toList()) {
      definitions.put(statement.result(), statement);
      for (Typed operand : statement.operands()) {
        if (operand.value() instanceof Value.Local local) {
          uses.computeIfAbsent(local.name(), key -> new ArrayList<>()).add(statement);
        }
      }
    }
  }

  List<Statement> usesOf(Statement statement) {
    return uses.getOrDefault(statement.result(), List.of());
  }

  Optional<Statement> definitionOf(Typed operand) {
    return operand.value() instanceof Value.Local local
        ? Optional.ofNullable(definitions.get(local.name()))
        : operand.value() instanceof Value.Expression constant
            ? Optional.of(constant.statement())
            : Optional.empty();
  }

  Optional<Symbol> symbolOf(Typed operand) {
    return operand.value() instanceof Value.Symbol symbol
        ? linker.resolve(owner.module(), symbol.name())
        : Optional.empty();
  }

  /** The local or global variable that an operand is the address of; else an empty node. */
  Metadata variableAt(Typed address) {
    return address.value() instanceof Value.Local local
        ? variables.getOrDefault(local.name(), metadata(""))
        : symbolOf(address).map(Symbol::debug).orElse(metadata(""));
  }

  Metadata metadata(String reference) {
    return owner.module().metadata(reference);
  }

  Optional<Places.Point> pointOf(Statement statement) {
    return linker.places.of(metadata(statement.attached().getOrDefault("dbg", "")));
  }

  /** The call in the source that an instruction comes from. */
  Optional<Text.Call> callAt(Statement statement) {
    return pointOf(statement).flatMap(Places.Point::call);
  }

  /** The text of a string literal. */
  Optional<String> text(Typed operand) {
    return symbolOf(operand).flatMap(linker.globals::text);
  }

  /** Gives a name its value. One that was used before, as by a phi, has its registers already. */
  void define(String name, List<? extends Operand> values) {
    List<Operand> registers = name.isEmpty() ? null : named.putIfAbsent(name, List.copyOf(values));
    for (int i = 0; registers != null && i < registers.size(); i++) {
      if (registers.size() != values.size() || !(registers.get(i) instanceof Register register)) {
        throw error("cannot read this LLVM IR: %" + name + " has two definitions or two types");
      }
      code.move(register, values.get(i));
    }
  }

  /** How many registers a value of a type takes. */
  int count(IrType type) {
    return Leaves.of(type, this).size();
  }

  /** New registers, which are undefined so far. */
  List<Operand> registers(IrType type) {
    return Stream.<Operand>generate(code::register).limit(count(type)).toList();
  }

  Operand value(Typed operand) {
    List<Operand> values = values(operand);
    if (values.size() != 1) {
      throw error("rfx computes with numbers of up to 64 bits, one at a time");
    }
    return values.get(0);
  }

  List<Operand> values(Typed operand) {
    Value value = operand.value();
    List<Operand> values;
    if (value instanceof Value.Local local) {
      values = named.computeIfAbsent(local.name(), key -> registers(operand.type()));
    } else if (value instanceof Value.Symbol symbol) {
      values = List.of(addressOf(symbol.name()));
    } else if (value instanceof Value.Bits number) {
      values =
          IntStream.range(0, count(operand.type()))
              .<Operand>mapToObj(
                  i -> Operand.of(number.value().shiftRight(Long.SIZE * i).longValue()))
              .toList();
    } else if (value instanceof Value.Aggregate aggregate) {
      values = aggregate.members().stream().flatMap(each -> values(each).stream()).toList();
    } else if (value instanceof Value.Expression constant) {
      values = arithmetic.lower(constant.statement());
    } else {
      values = registers(operand.type());
    }
    if (values.size() != count(operand.type())) {
      throw error("cannot read this LLVM IR: a value does not fit its type");
    }
    return values;
  }

  private Operand addressOf(String name) {
    Symbol symbol = linker.resolve(owner.module(), name).orElse(null);
    if (symbol == null) {
      return linker.models.ofExternal(name).orElseGet(() -> missing(name));
    }
    if (symbol.isFunction()) {
      return linker.models.ofHeader(symbol.debug(), "").orElseGet(() -> linker.addressOf(symbol));
    }
    Constant address = linker.globals.addressOf(symbol);
    return linker.globals.variable(symbol).isThreadLocal() ? code.ownCopy(address) : address;
  }

  private Constant missing(String name) {
    if (owner.module().isOptional(name)) {
      return Operand.of(0);
    }
    // Tables of virtual functions and of types name much that never runs.
    if (owner.isFunction() && !name.matches("_ZT[VIS].*|_Z.*D[012]Ev")) {
      throw error(Models.missing(name));
    }
    return linker.models.placeholder(Names.demangled(name), Models.missing(name));
  }

  /** Calls a function of the runtime. */
  Register runtime(String name, Operand... arguments) {
    return runtime(name, List.of(arguments));
  }

  Register runtime(String name, List<Operand> arguments) {
    return code.call(linker.models.required(name), arguments);
  }

  void refuse(String problem) {
    code.add(new Instruction.Refuse(problem));
  }

  ProgramError error(String problem) {
    return new ProgramError(owner.span(), problem);
  }
}
