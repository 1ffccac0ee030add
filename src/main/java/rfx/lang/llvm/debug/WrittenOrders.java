package rfx.lang.llvm.debug;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.lang.c.value.OrderStyle;
import rfx.lang.llvm.ir.Metadata;
import rfx.program.Knob;
import rfx.program.Knob.Splice;
import rfx.program.SourceFile;
import rfx.program.Span;
import rfx.program.build.AtomicOperation;
import rfx.program.build.FixEditor;

/** Gives the orders that a call spells out or leaves out, and gaps for fences, their edits. */
public final class WrittenOrders {

  private static final Pattern CPP =
      Pattern.compile("#\\s*include\\s*<atomic>|std::(atomic|memory_order)");

  private WrittenOrders() {}

  /** How many of a function's last parameters are memory orders, numbered as C's are. */
  public static int countIn(Metadata function) {
    List<Metadata> types = function.get("type").list("types");
    int count = 0;
    while (count < types.size() - 1 && isOrder(Shapes.plain(types.get(types.size() - 1 - count)))) {
      count++;
    }
    return count;
  }

  private static boolean isOrder(Metadata type) {
    return type.list("elements").stream()
        .anyMatch(
            each ->
                each.is("DIEnumerator")
                    && each.text("name").endsWith("seq_cst")
                    && each.number("value") == 5);
  }

  /**
   * The knob of an order of the atomic operation in a call, if a fix could change it there.
   *
   * @param orders how many the operation takes; the second is for a failure
   */
  public static Optional<Knob> of(Text.Call call, Mode mode, int index, int orders) {
    String name = call.name().text().replaceFirst(".*::", "");
    boolean isMethod = !call.object().isEmpty();
    AtomicOperation operation =
        (isMethod
                ? AtomicOperation.ofMethod(name.equals("wait") ? "load" : name)
                : AtomicOperation.ofFunction(name))
            .orElse(null);
    if (operation == null || operation.orders() == AtomicOperation.Orders.NEVER) {
      return Optional.empty();
    }
    Op op = index > 0 ? Op.R : operation.kind().op();
    List<Span> arguments = call.arguments();
    String verb = OrderStyle.verbOf(name);
    String object =
        isMethod ? call.object() : op == Op.F || arguments.isEmpty() ? "" : arguments.get(0).text();
    String what = FixEditor.describe(verb, object, index > 0);
    Span close = call.closingBracket();
    Span span = call.whole();
    int position = arguments.size() - orders + index;
    Function<Mode, List<Splice>> rewrite = null;
    if (operation.orders() == AtomicOperation.Orders.IMPLICIT) {
      boolean compares = operation.kind().compares();
      rewrite =
          orders > 1
              ? null
              : other ->
                  FixEditor.makeExplicit(call.name(), close, compares, other, OrderStyle.C::spell);
    } else if (isMethod && arguments.size() == valuesOf(operation, name)) {
      rewrite =
          other -> FixEditor.addOrder(close, arguments.isEmpty(), OrderStyle.CPP.spell(other));
    } else if (position >= 0 && arguments.get(position).text().matches("[\\w:]+")) {
      OrderStyle style =
          isMethod ? OrderStyle.CPP : name.startsWith("__") ? OrderStyle.GCC : styleOf(span.file());
      span = arguments.get(position);
      rewrite = other -> style.replace(arguments.get(position), other);
    }
    return rewrite == null || (op != Op.F && !op.allows(mode))
        ? Optional.empty()
        : Optional.of(Knob.of(span, op, mode, what, rewrite));
  }

  /** The IR has acquire for it. */
  public static boolean asksForConsume(Text.Call call) {
    return call.arguments().stream()
        .anyMatch(each -> each.text().matches("(?i).*(order(_|::)|ATOMIC_)consume"));
  }

  /** How many arguments a method takes before its order. */
  private static int valuesOf(AtomicOperation operation, String name) {
    return switch (operation.kind()) {
      case LOAD -> name.equals("wait") ? 1 : 0;
      case TEST_AND_SET, CLEAR -> 0;
      default -> operation.kind().compares() ? 2 : 1;
    };
  }

  /** The style of a file's orders. */
  static OrderStyle styleOf(SourceFile file) {
    return CPP.matcher(file.text()).find()
        ? OrderStyle.CPP
        : file.text().contains("<stdatomic.h>") ? OrderStyle.C : OrderStyle.GCC;
  }
}
