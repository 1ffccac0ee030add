package rfx.lang.rust.infer;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.parse.Unit;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Crate;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Scope;
import rfx.program.Knob;
import rfx.program.Span;
import rfx.program.build.AtomicOperation;
import rfx.program.build.FixEditor;

/** Finds where orders stand in the user's text, and spells orders and fences as it does. */
final class WrittenOrders {
  private static final Set<Mode> ORDERS = EnumSet.range(Mode.RLX, Mode.SC);

  private final Crate crate;

  private final Map<Scope, Map<Mode, String>> fences = new HashMap<>();

  WrittenOrders(Crate crate) {
    this.crate = crate;
  }

  private static String nameOf(Mode mode) {
    return switch (mode) {
      case NA, RLX -> "Relaxed";
      case ACQ -> "Acquire";
      case REL -> "Release";
      case ACQ_REL -> "AcqRel";
      case SC -> "SeqCst";
    };
  }

  Map<Mode, String> orderNames(Scope root) {
    Map<Mode, String> names = new EnumMap<>(Mode.class);
    for (Mode mode : ORDERS) {
      String spelling = spell(mode, root);
      names.put(mode, spelling.contains("::") ? "Ordering::" + nameOf(mode) : spelling);
    }
    return names;
  }

  private String spell(Mode mode, Scope scope) {
    String name = nameOf(mode);
    Adt orders = crate.type("atomic::Ordering");
    if (scope.imported(name, false) == orders.variant(name)) {
      return name;
    }
    if (scope.imported("Ordering", true) == orders) {
      return "Ordering::" + name;
    }
    return moduleIn(scope) + "Ordering::" + name;
  }

  private String moduleIn(Scope scope) {
    Unit unit = scope.unit();
    return scope.imported("atomic", true) == crate.type("atomic::Ordering").context().scope()
        ? "atomic::"
        : (unit == null ? "std" : unit.home()) + "::sync::atomic::";
  }

  /** An order that is not, or not yet, known to be the argument of some atomic operation. */
  Typed.Order passed(Span span, Expr.Name name, Adt.Variant variant, Scope scope) {
    Mode mode =
        ORDERS.stream()
            .filter(each -> nameOf(each).equals(variant.toString()))
            .findFirst()
            .orElseThrow();
    return order(span, name, mode, scope, Op.RMW, "the order on " + span.where());
  }

  private Typed.Order order(Span span, Expr.Name name, Mode mode, Scope scope, Op op, String what) {
    String written = name.path().last().name();
    if (!name.editable() || !span.text().endsWith(written)) {
      return new Typed.Order(mode, null);
    }
    boolean whole = name.path().isSimple();
    int start = whole ? span.start() : span.end() - written.length();
    Function<Mode, List<Knob.Splice>> rewrite =
        other -> {
          String text = whole ? spell(other, scope) : nameOf(other);
          return op == Op.F && other == Mode.RLX
              ? List.of()
              : List.of(new Knob.Splice(start, span.end(), text));
        };
    return new Typed.Order(mode, Knob.of(span, op, mode, what, rewrite));
  }

  /** Tells the orders among a library call's arguments which access they are for. */
  void fit(Fn callee, List<Expr> subject, List<Expr> given, List<Typed> arguments, Scope scope) {
    String method = callee.toString();
    boolean second = false;
    for (int i = 0; i < given.size(); i++) {
      if (arguments.get(i).form() instanceof Typed.Order order
          && given.get(i).form() instanceof Expr.Name name
          && callee.context().scope() == crate.type("atomic::Ordering").context().scope()) {
        Op op =
            second
                ? Op.R
                : AtomicOperation.ofMethod(method).map(each -> each.kind().op()).orElse(Op.RMW);
        String what =
            FixEditor.describe(method, op == Op.F ? "" : subject.get(0).span().text(), second);
        Typed.Order fitted =
            method.equals("compiler_fence")
                ? new Typed.Order(order.mode(), null)
                : order(given.get(i).span(), name, order.mode(), scope, op, what);
        arguments.set(i, arguments.get(i).with(arguments.get(i).type(), fitted));
      }
      second |= arguments.get(i).type().head() == crate.type("atomic::Ordering");
    }
  }

  /** The place for a fence before a statement. */
  public Knob gap(Span statement, Scope scope) {
    return FixEditor.gap(statement, fences.computeIfAbsent(scope, this::spellFences)::get);
  }

  private Map<Mode, String> spellFences(Scope scope) {
    boolean imported = scope.imported("fence", false) == crate.function("atomic::fence");
    String fence = (imported ? "" : moduleIn(scope)) + "fence(";
    Map<Mode, String> calls = new EnumMap<>(Mode.class);
    EnumSet.range(Mode.ACQ, Mode.SC)
        .forEach(mode -> calls.put(mode, fence + spell(mode, scope) + ");"));
    return calls;
  }
}
