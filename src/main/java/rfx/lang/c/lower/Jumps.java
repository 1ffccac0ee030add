package rfx.lang.c.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Emitter;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand.Register;

/** The labels of one function, and the jumps to them, which end the lives of what they leave. */
final class Jumps {
  /** Where a break or a continue goes, and how many objects are alive there. */
  record Target(int label, int depth) {}

  /** What a return gives, unless that is of a class. */
  final Register result;

  private final Emitter out;
  private final int exit;
  private final Map<Node, Integer> labels = new LinkedHashMap<>();
  private final Set<Node> placed = new HashSet<>();
  private final Map<String, Node> named = new HashMap<>();
  private @Nullable Target onBreak;
  private @Nullable Target onContinue;

  Jumps(Emitter out) {
    this.out = out;
    exit = out.code.label();
    result = out.code.register();
  }

  /** Lowers a function's block. Each return comes out at its end. */
  void function(Node block, Runnable lowering) {
    within(block, "labeled_statement")
        .forEach(label -> named.put(label.get("label").text(), label));
    lowering.run();
    out.cleanups.close(0);
    List<Node> lost = labels.keySet().stream().filter(label -> !placed.contains(label)).toList();
    if (!lost.isEmpty()) {
      out.code.jump(exit);
      lost.forEach(this::place);
      out.code.add(new Instruction.Refuse("rfx cannot jump into code that it cannot run"));
    }
    out.code.place(exit);
  }

  boolean hasLabels() {
    return !named.isEmpty();
  }

  /** The statements of a kind that belong to a function or to a switch. */
  static List<Node> within(Node node, String kind) {
    List<Node> found = new ArrayList<>();
    for (Node child : node.children()) {
      if (child.is(kind)) {
        found.add(child);
      }
      if (!child.is("lambda_expression", "field_declaration_list")
          && !(kind.equals("case_statement") && child.is("switch_statement"))) {
        found.addAll(within(child, kind));
      }
    }
    return found;
  }

  int labelOf(Node statement) {
    return labels.computeIfAbsent(statement, key -> out.code.label());
  }

  void place(Node statement) {
    out.code.place(labelOf(statement));
    placed.add(statement);
  }

  /** Lowers the body of a loop, or without a label for continue that of a switch. */
  void inside(Target breaks, @Nullable Target continues, Runnable lowering) {
    Target outerBreak = onBreak;
    Target outerContinue = onContinue;
    onBreak = breaks;
    onContinue = continues == null ? onContinue : continues;
    try {
      lowering.run();
    } finally {
      onBreak = outerBreak;
      onContinue = outerContinue;
    }
  }

  void jump(Node statement) {
    if (statement.is("goto_statement")) {
      Node label = named.get(statement.get("label").text());
      if (label == null) {
        throw statement.error("there is no such label");
      }
      out.cleanups.leaveFor(label);
      out.code.jump(labelOf(label));
      return;
    }
    Target target = statement.is("break_statement") ? onBreak : onContinue;
    if (target == null) {
      throw statement.error("this is in no loop");
    }
    out.cleanups.leave(target.depth());
    out.code.jump(target.label());
  }

  void leave() {
    out.cleanups.leave(0);
    out.code.jump(exit);
  }
}
