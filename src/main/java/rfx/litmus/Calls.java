package rfx.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.litmus.Expr.Form;
import rfx.litmus.Knob.Splice;
import rfx.litmus.Lexer.Token;

/** Parses calls of the atomic operations, in their C and C++ spellings. */
final class Calls {
  private static final Map<String, String> OPERATORS =
      Map.of(
          "exchange",
          "",
          "fetch_add",
          "+",
          "fetch_sub",
          "-",
          "fetch_and",
          "&",
          "fetch_or",
          "|",
          "fetch_xor",
          "^");
  private static final Pattern KERNEL =
      Pattern.compile(
          "(READ|WRITE|ACCESS)_ONCE|smp_\\w+|s?rcu_\\w+|synchronize_s?rcu\\w*|spin_\\w+|spinlock_t|atomic(64|_long)?_t|barrier"
              + "|(atomic_)?(cmp)?xchg\\w*|atomic_(read|set|inc|dec|add|sub)\\w*|atomic_fetch_\\w+_(relaxed|acquire|release)");

  /** A call being parsed. */
  private record Call(Token name, String operation, boolean method) {}

  /** An order as written; without a token if the call gives none. */
  private record Order(Mode mode, @Nullable Token token) {}

  private final Unit unit;
  private final Tokens tokens;
  private final ThreadCode thread;
  private final Accesses accesses;
  private final ExpressionParser expressions;

  Calls(
      Unit unit,
      Tokens tokens,
      ThreadCode thread,
      Accesses accesses,
      ExpressionParser expressions) {
    this.unit = unit;
    this.tokens = tokens;
    this.thread = thread;
    this.accesses = accesses;
    this.expressions = expressions;
  }

  static void refuseKernel(Token name) {
    if (KERNEL.matcher(name.text()).matches()) {
      throw new LitmusError(
          name.start(),
          name.text()
              + " belongs to the Linux kernel's memory model, which rfx does not have; use C11 atomics such as atomic_store_explicit");
    }
  }

  Expr function(Token name) {
    refuseKernel(name);
    String operation =
        name.text().replaceFirst("^(__)?atomic_(flag_)?", "").replaceFirst("_(explicit|n)$", "");
    Call call = new Call(name, operation, false);
    boolean fence = operation.equals("thread_fence") || operation.equals("signal_fence");
    if (!name.text().matches("(__)?atomic_.*") || !(fence || isKnown(operation))) {
      throw new LitmusError(
          name.start(),
          "there is no function "
              + name.text()
              + "; rfx knows atomic_load, _store, _exchange, _fetch_add (sub, and, or, xor),"
              + " _compare_exchange_strong and _weak, each also _explicit, and atomic_thread_fence");
    }
    tokens.take();
    if (fence) {
      return fence(call);
    }
    int offset = tokens.peek().start();
    return operation(call, expressions.placeNamedBy(expressions.assignment(), offset));
  }

  Expr method(Expr place, Token name) {
    if (!isKnown(name.text())) {
      throw new LitmusError(
          name.start(),
          "there is no method "
              + name.text()
              + "; rfx knows load, store, exchange, fetch_add and its like, and compare_exchange_strong and _weak");
    }
    tokens.expect("(", "after " + name.text());
    return operation(new Call(name, name.text(), true), place);
  }

  private static boolean isKnown(String operation) {
    return OPERATORS.containsKey(operation)
        || operation.matches(
            "load|store|init|test|test_and_set|clear|compare_exchange_(strong|weak)");
  }

  private Expr fence(Call call) {
    Order order = order(Op.F);
    tokens.expect(")", "after the fence's order");
    if (call.operation().equals("signal_fence")) {
      return Expr.constant(0, CType.INT); // It orders nothing between threads.
    }
    Site site = site(call, Op.F, order, "fence", NONE);
    return Expr.from(
            site.offset(),
            CType.INT,
            machine -> machine.perform(new Action.Emit(site, NONE, 0)).value())
        .accessing();
  }

  private Expr operation(Call call, Expr place) {
    String operation = call.operation();
    if (operation.startsWith("compare_exchange")) {
      return compareExchange(call, place);
    }
    if (operation.equals("load") || operation.equals("test")) {
      Site site = site(call, Op.R, lastOrder(call, Op.R), "load" + place.naming("of"), NONE);
      return Expr.from(
              site.offset(),
              place.type,
              machine -> machine.load(site, place.code.run(machine)),
              place)
          .accessing();
    }
    boolean flag = operation.equals("clear") || operation.equals("test_and_set");
    if (!flag) {
      nextArgument(call, "a value");
    }
    Expr value =
        flag ? Expr.constant(operation.equals("clear") ? 0 : 1, CType.INT) : expressions.value();
    if (OPERATORS.containsKey(operation) || operation.equals("test_and_set")) {
      Site site =
          site(
              call,
              Op.RMW,
              lastOrder(call, Op.RMW),
              operation + place.naming("on"),
              place.variableNumber());
      return Accesses.update(place, OPERATORS.getOrDefault(operation, ""), value, site, true);
    }
    Order order = lastOrder(call, Op.W);
    Site site =
        operation.equals("init")
            ? thread.site(call.name().start(), Op.W, Mode.NA, place.variableNumber())
            : site(call, Op.W, order, "store" + place.naming("to"), place.variableNumber());
    return Expr.from(
            site.offset(),
            CType.INT,
            machine -> machine.store(site, place.code.run(machine), value.code.run(machine)),
            place,
            value)
        .accessing();
  }

  private Expr compareExchange(Call call, Expr place) {
    nextArgument(call, "the expected value's address");
    int offset = tokens.peek().start();
    Expr argument = expressions.assignment();
    boolean local =
        argument.form == Form.REGISTER_ADDRESS
            || (argument.form == Form.REGISTER && argument.type.stars() == 0);
    if (local && !call.method() && argument.form == Form.REGISTER) {
      throw new LitmusError(
          offset, "compare-exchange takes the address of the expected value; write & before it");
    }
    if (argument.form == Form.VALUE && argument.type.stars() == 0) {
      throw new LitmusError(
          offset, "compare-exchange takes the address of the expected value, as in &expected");
    }
    Expr cell = local ? argument : expressions.placeNamedBy(argument, offset);
    tokens.expect(",", "and the desired value");
    Expr desired = expressions.value();
    Order success = optionalOrder(call, Op.RMW);
    Order failure =
        success.token() != null && (tokens.at(",") || !call.method())
            ? optionalOrder(call, Op.RMW)
            : new Order(success.mode(), null);
    tokens.expect(")", "to end the call");
    Mode onFailure = Op.R.fit(failure.mode());
    Site readCell = thread.site(offset, Op.R, Mode.NA, NONE);
    Site site =
        site(
            call, Op.RMW, success, "compare-exchange" + place.naming("on"), place.variableNumber());
    if (failure.token() != null) {
      addKnob(
          call,
          Op.R,
          new Order(onFailure, failure.token()),
          "failing compare-exchange" + place.naming("on"));
    }
    if (onFailure == Mode.SC) {
      thread.noteScAccess();
    }
    Site writeCell = local ? readCell : thread.site(offset, Op.W, Mode.NA, cell.variableNumber());
    boolean weak = call.operation().endsWith("weak");
    Machine.Code code =
        machine -> {
          int target = machine.cell(place.code.run(machine), site);
          long address = local ? 0 : cell.code.run(machine);
          long wanted = desired.code.run(machine);
          long expected = local ? machine.registers[cell.slot] : machine.load(readCell, address);
          Machine.Answer seen =
              machine.perform(new Action.Exchange(site, target, expected, wanted, onFailure, weak));
          if (local) {
            machine.registers[cell.slot] = seen.value();
          } else if (!seen.wrote()) {
            machine.store(writeCell, address, seen.value());
          }
          return seen.wrote() ? 1 : 0;
        };
    Expr result = Expr.from(offset, CType.INT, code, place, cell, desired).accessing();
    if (local) {
      accesses.assignments.add(new Accesses.Assignment(cell.slot, result, accesses.depth));
    }
    return result;
  }

  /** A method's first argument has no comma before it. */
  private void nextArgument(Call call, String what) {
    if (!(call.method() && tokens.previous().text().equals("("))) {
      tokens.expect(",", "and " + what + " in " + call.name().text());
    }
  }

  private Order lastOrder(Call call, Op op) {
    Order order = optionalOrder(call, op);
    tokens.expect(")", "to end the call of " + call.name().text());
    return order;
  }

  private Order optionalOrder(Call call, Op op) {
    String name = call.name().text();
    boolean required = name.endsWith("_explicit") || name.startsWith("__");
    if (!required && tokens.at(")")) {
      return new Order(Mode.SC, null);
    }
    if (!required && !call.method()) {
      if (tokens.at(",")) {
        throw new LitmusError(
            tokens.peek().start(),
            name + " takes no more arguments; for a memory order, write " + name + "_explicit");
      }
      return new Order(Mode.SC, null);
    }
    nextArgument(call, "a memory order");
    return order(op);
  }

  private Order order(Op op) {
    Token token = tokens.word("a memory order such as memory_order_relaxed");
    while (tokens.skip("::")) {
      token = tokens.word("a memory order");
    }
    Token written = token;
    Mode mode =
        Mode.parse(token.text().replaceFirst("^__ATOMIC_", ""))
            .filter(parsed -> parsed != Mode.NA)
            .orElseThrow(
                () ->
                    new LitmusError(
                        written.start(),
                        "there is no memory order "
                            + written.text()
                            + "; use memory_order_relaxed, _acquire, _release, _acq_rel or _seq_cst"));
    if (!op.allows(mode) && mode != Mode.ACQ_REL) {
      throw new LitmusError(
          token.start(),
          String.format(
              "a %s cannot be %s; use relaxed, %s or seq_cst",
              op == Op.W ? "store" : "load", mode.longName(), op.defaultMode().longName()));
    }
    if (!op.allows(mode)) {
      unit.notices.add(
          "line "
              + unit.lineAt(token.start())
              + ": acq_rel counts as "
              + op.fit(mode).longName()
              + " here.");
    }
    return new Order(op.fit(mode), token);
  }

  private Site site(Call call, Op op, Order order, String what, int variable) {
    addKnob(call, op, order, what);
    return thread.site(call.name().start(), op, order.mode(), variable);
  }

  /** Must be called just after the call's closing bracket. */
  private void addKnob(Call call, Op op, Order order, String what) {
    Token written = order.token();
    if (written != null) {
      String prefix = written.text().matches("memory_order_.*|__ATOMIC_.*") ? "memory_order_" : "";
      unit.knobs.add(
          new Knob(
              written.start(),
              written.end(),
              op,
              order.mode(),
              what,
              mode ->
                  List.of(new Splice(written.start(), written.end(), prefix + mode.longName()))));
      return;
    }
    Token name = call.name();
    int close = tokens.previous().start();
    String comma = tokens.peek(-2).text().equals("(") ? "" : ", ";
    unit.knobs.add(
        new Knob(
            name.start(),
            name.end(),
            op,
            Mode.SC,
            what,
            mode -> {
              List<Splice> splices = new ArrayList<>();
              String orders =
                  comma + (call.method() ? "std::" : "") + "memory_order_" + mode.longName();
              if (!call.method()) {
                splices.add(new Splice(name.end(), name.end(), "_explicit"));
                orders +=
                    call.operation().startsWith("compare")
                        ? ", memory_order_" + Op.R.fit(mode).longName()
                        : "";
              }
              splices.add(new Splice(close, close, orders));
              return splices;
            }));
  }
}
