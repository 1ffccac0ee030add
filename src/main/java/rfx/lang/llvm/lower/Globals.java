package rfx.lang.llvm.lower;

import static rfx.graph.Execution.NONE;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import rfx.lang.llvm.debug.Names;
import rfx.lang.llvm.ir.IrType;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.llvm.ir.Symbol;
import rfx.lang.llvm.ir.Value;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Address;
import rfx.program.Global;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;

/** The variables of the modules, each made when it is first used. */
final class Globals {
  private static final int MOST_OBSERVED_BYTES = 512;

  private final Linker linker;
  private final Map<Symbol, Symbol.Variable> variables = new HashMap<>();
  private final Map<Symbol, Constant> addresses = new HashMap<>();

  Globals(Linker linker) {
    this.linker = linker;
  }

  Symbol.Variable variable(Symbol symbol) {
    return variables.computeIfAbsent(symbol, Symbol::variable);
  }

  /** The text of a constant array of characters, up to its first zero. */
  Optional<String> text(Symbol symbol) {
    Typed initial =
        symbol.isFunction() || !variable(symbol).isConstant() ? null : variable(symbol).initial();
    if (initial == null
        || !(initial.type() instanceof IrType.Sequence array)
        || array.element().size() != 1) {
      return Optional.empty();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (initial.value() instanceof Value.Aggregate characters) {
      characters.members().stream()
          .mapToInt(
              each -> each.value() instanceof Value.Bits number ? number.value().intValue() : 0)
          .takeWhile(character -> character != 0)
          .forEach(bytes::write);
    }
    return Optional.of(bytes.toString(StandardCharsets.UTF_8));
  }

  /** For a thread-local one, the address of what the threads copy. */
  Constant addressOf(Symbol symbol) {
    return addresses.computeIfAbsent(symbol, this::make);
  }

  private Constant make(Symbol symbol) {
    Symbol.Variable variable = variable(symbol);
    Metadata debug = symbol.debug();
    long size = variable.initial().type().size();
    String name = nameOf(symbol);
    if (variable.isAlias()) {
      throw new ProgramError(symbol.span(), "rfx cannot follow the alias " + name);
    } else if (size > Address.LARGEST_OBJECT) {
      throw new ProgramError(
          symbol.span(),
          "an object may have %,d bytes, and %s has %,d; make it smaller"
              .formatted(Address.LARGEST_OBJECT, name, size));
    }
    Type shape = linker.shapes.of(debug.get("type"), size);
    Global.Kind kind =
        variable.isThreadLocal()
            ? Global.Kind.THREAD_LOCAL
            : variable.isConstant() ? Global.Kind.CONSTANT : Global.Kind.SHARED;
    Constant address = linker.program.global(name, shape, kind);
    Body body = new Body(linker, symbol, new FunctionBuilder(name, 0));
    linker.later(() -> initialise(body, address.value(), variable.initial()));
    if (kind == Global.Kind.SHARED
        && size <= MOST_OBSERVED_BYTES
        && linker.places.hasTextOf(debug)) {
      for (Type.Part part : shape.parts().toList()) {
        long at = address.value() + part.offset();
        linker.program.observable(new Observable(NONE, name + part.path(), part.type(), at));
      }
    }
    return address;
  }

  private String nameOf(Symbol symbol) {
    String written = symbol.debug().text("name");
    if (!written.isEmpty() || symbol.name().startsWith("_ZGV")) {
      return written.isEmpty() ? "guard" : written;
    }
    return text(symbol)
        .map(text -> '"' + text.replace("\n", "\\n") + '"')
        .orElse(Names.demangled(symbol.name()));
  }

  private void initialise(Body body, long address, Typed initial) {
    if (initial.value() instanceof Value.Aggregate aggregate) {
      for (int i = 0; i < aggregate.members().size(); i++) {
        Typed member = aggregate.members().get(i);
        Leaves.Member place = Leaves.member(initial.type(), i, body);
        if (!place.type().equals(member.type())) {
          throw body.error("cannot read this LLVM IR: a member has the wrong type");
        }
        initialise(body, address + place.offset(), member);
      }
    } else if (!(initial.value() instanceof Value.Undefined)
        && !initial.value().equals(new Value.Bits(BigInteger.ZERO))) {
      List<Operand> values = body.values(initial);
      List<Leaves.Leaf> leaves = Leaves.of(initial.type(), body);
      for (int i = 0; i < leaves.size(); i++) {
        Leaves.Leaf leaf = leaves.get(i);
        OptionalLong known = values.get(i).known();
        long bits =
            leaf.type()
                .toBits(
                    known.orElseThrow(() -> body.error("rfx cannot work out this initial value")));
        for (int at = 0; at < leaf.bytes(); at++) {
          linker.program.initialise(
              address + leaf.offset() + at, Scalar.U8, bits >>> (Byte.SIZE * at) & 0xFF);
        }
      }
    }
  }
}
