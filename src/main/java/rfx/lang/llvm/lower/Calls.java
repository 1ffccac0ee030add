package rfx.lang.llvm.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.lang.llvm.debug.Names;
import rfx.lang.llvm.debug.Shapes;
import rfx.lang.llvm.debug.WrittenOrders;
import rfx.lang.llvm.ir.IrType;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.llvm.ir.Statement;
import rfx.lang.llvm.ir.Symbol;
import rfx.lang.llvm.ir.Value;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Type;

/** A call: of the program's own code, of a model, or of something that the compiler provides. */
record Calls(Body body, Statement call) {
  private static final Pattern STARTS_THREAD =
      Pattern.compile("std::(j?thread::j?thread|async|vector::emplace_back)");

  private static final Pattern LOCKS_ALL =
      Pattern.compile("std::(lock|__lock_first|__detail::__lock_impl)");

  List<Operand> lower() {
    if (call.operand(0).value() instanceof Value.Assembly assembly) {
      return new Intrinsics(body, call).assembly(assembly);
    }
    Optional<Symbol> callee = body.symbolOf(call.operand(0));
    List<Operand> special =
        callee.isEmpty() && !call.callee().isEmpty() ? new Intrinsics(body, call).lower() : null;
    if (special != null) {
      return special;
    }
    List<Typed> arguments = call.operands().subList(1, call.operands().size());
    Metadata debug = callee.map(Symbol::debug).orElse(body.metadata(""));
    nameThread(debug, arguments);
    List<Operand> values = new ArrayList<>();
    Optional<Constant> sized = body.linker.models.ofHeader(debug, "__sized");
    if (sized.isPresent()) {
      values.addAll(
          measuresOf(debug.get("scope").is("DICompositeType") ? debug.get("scope") : debug));
    }
    Operand address = sized.isPresent() ? sized.get() : body.value(call.operand(0));
    List<Operand> copies = new ArrayList<>();
    int orders = WrittenOrders.countIn(debug);
    for (int i = 0; i < arguments.size(); i++) {
      Typed argument = arguments.get(i);
      int order = i - (arguments.size() - orders);
      if (argument.copied() != null) {
        copies.add(copy(argument, argument.copied()));
        values.add(copies.get(copies.size() - 1));
      } else {
        values.addAll(order >= 0 ? List.of(order(argument, order, orders)) : body.values(argument));
      }
    }
    if (Names.qualified(debug).equals("std::async")
        && arguments.size() > 1
        && arguments.get(1).type() instanceof IrType.Whole) {
      values.set(1, body.runtime("__choose_launch", values.get(1)));
    }
    List<Register> results =
        body.registers(call.type()).stream().map(Register.class::cast).toList();
    boolean triesInTurn =
        call.callee().contains("try_lock")
            && LOCKS_ALL.matcher(Names.qualified(body.owner.debug())).matches();
    if (triesInTurn) {
      body.runtime("__before_turn");
    }
    body.code.add(new Instruction.Call(results, address, values));
    if (triesInTurn && results.size() == 1) {
      body.runtime(call.type().size() == 1 ? "__after_turn" : "__after_turns", results.get(0));
    }
    copies.forEach(body.code::release);
    return List.copyOf(results);
  }

  /** A template's first argument, a type by its size, and the offset of a class's last member. */
  private static List<Operand> measuresOf(Metadata template) {
    Metadata first = template.first("templateParams");
    Metadata type = Shapes.plain(first.get("type"));
    long size = type.text("encoding").equals("DW_ATE_float") ? 0 : type.number("size") / Byte.SIZE;
    long lastBit =
        template.list("elements").stream().mapToLong(each -> each.number("offset")).max().orElse(0);
    return List.of(
        Operand.of(first.is("DITemplateValueParameter") ? first.number("value") : size),
        Operand.of(lastBit / Byte.SIZE));
  }

  private Operand order(Typed argument, int index, int count) {
    Operand value = body.value(argument);
    Mode mode = Order.modeOf(value.known().orElse(-1)).orElse(null);
    return mode == null ? value : Atomics.order(body, call, mode, index, count);
  }

  private Operand copy(Typed argument, IrType type) {
    Operand room =
        body.code.local(
            "", new Type.Struct("", (int) Math.min(type.size(), Integer.MAX_VALUE), List.of()));
    body.runtime("memcpy", room, body.value(argument), Operand.of(type.size()));
    return room;
  }

  /** A thread is named after its function or lambda, or else after the variable that holds it. */
  private void nameThread(Metadata callee, List<Typed> arguments) {
    if (body.code.span().isLibrary()
        || arguments.size() < 2
        || !call.callee().matches(".*(thread|async).*")
        || !STARTS_THREAD.matcher(Names.qualified(callee)).matches()) {
      return;
    }
    Typed function =
        arguments.get(
            arguments.size() > 2 && arguments.get(1).type() instanceof IrType.Whole ? 2 : 1);
    String name =
        Stream.of(function, arguments.get(0))
            .flatMap(each -> Names.simple(body.variableAt(each)).stream())
            .findFirst()
            .orElse("thread");
    Metadata type = Shapes.plain(callee.first("templateParams").get("type"));
    body.linker.lambdaNames.putIfAbsent(
        type.is("DICompositeType") ? type : type.get("baseType"), name);
    body.runtime("__name_next_thread", body.linker.models.placeholder(name, ""));
  }
}
