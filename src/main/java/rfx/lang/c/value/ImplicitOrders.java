package rfx.lang.c.value;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.types.CType;
import rfx.lang.syntax.Node;
import rfx.program.Knob;
import rfx.program.Knob.Splice;
import rfx.program.Operand.Order;
import rfx.program.Span;
import rfx.program.build.FixEditor;
import rfx.program.build.ProgramBuilder;

/**
 * The seq_cst of an atomic that is used like a plain variable, as in {@code x++}. Its knob rewrites
 * the use as a call.
 */
public final class ImplicitOrders {

  private final ProgramBuilder program;
  private final Expansion expansion;

  private final boolean cpp;
  private final Map<Span, Node> atomics = new HashMap<>();

  ImplicitOrders(ProgramBuilder program, Expansion expansion, boolean cpp) {
    this.program = program;
    this.expansion = expansion;

    this.cpp = cpp;
  }

  /** Remembers an expression if it names an atomic. */
  public void note(Node node, CType type) {
    boolean atomic = cpp ? type.isStandard("atomic", "atomic_ref") : type.isAtomic();
    if (atomic && !node.span().isLibrary()) {
      atomics.put(node.span(), node);
    }
  }

  /** The order with which the atomic at a place is read, or else assigned to or updated. */
  public Order of(Value object, boolean loads) {
    Node atomic = atomics.get(object.span());
    Node use = atomic == null || loads ? atomic : atomic.parent();
    Span whole = use == null ? null : expansion.replaceable(use);
    Span target = atomic == null ? null : expansion.replaceable(atomic);
    if (atomic == null || use == null || whole == null || target == null) {
      return Order.of(Mode.SC);
    }
    String sign =
        use.is("assignment_expression", "update_expression")
            ? use.get("operator").text().strip()
            : "";
    String verb = loads ? "load" : verbOf(sign);
    String after = loads ? "" : resultOf(use, sign);
    Node right = loads ? null : use.find("right");
    Span value = right == null ? null : expansion.replaceable(right);
    if (verb.isEmpty() || after == null || (right != null && value == null)) {
      return Order.of(Mode.SC);
    }
    String call = (after.isEmpty() ? "" : "(") + opening(atomic, target, verb);
    Function<Mode, List<Splice>> rewrite =
        mode -> {
          String close =
              (loads ? "" : ", ") + (cpp ? OrderStyle.CPP : OrderStyle.C).spell(mode) + ")" + after;
          return value == null
              ? FixEditor.replace(whole, call + (loads ? "" : "1") + close)
              : List.of(
                  new Splice(whole.start(), value.start(), call),
                  new Splice(value.end(), whole.end(), close));
        };
    Op op = loads ? Op.R : verb.equals("store") ? Op.W : Op.RMW;
    String what = "implicit " + FixEditor.describe(verb, atomic.text(), false);
    return program.order(Knob.of(whole, op, Mode.SC, what, rewrite));
  }

  private static String verbOf(String sign) {
    return switch (sign) {
      case "=" -> "store";
      case "++", "+=" -> "fetch_add";
      case "--", "-=" -> "fetch_sub";
      case "&=" -> "fetch_and";
      case "|=" -> "fetch_or";
      case "^=" -> "fetch_xor";
      default -> "";
    };
  }

  /** What makes a call give the operator's result; null if nothing simple does. */
  private static @Nullable String resultOf(Node use, String sign) {
    boolean unused =
        use.isIn("expression_statement")
            || (use.isIn("for_statement") && use.role().equals("update"));
    if (unused || (use.is("update_expression") && use.all().get(0).isNamed())) {
      return "";
    }
    return use.is("update_expression") ? " " + sign.charAt(0) + " 1)" : null;
  }

  /** A call up to its first argument after the object. */
  private String opening(Node atomic, Span target, String verb) {
    String object = atomic.is("pointer_expression") ? "(" + target.text() + ")" : target.text();
    return cpp
        ? object + "." + verb + "("
        : "atomic_" + verb + "_explicit(&" + target.text() + ", ";
  }
}
