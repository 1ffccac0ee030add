package rfx.lang.c.effect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.FunctionBuilder.Mark;
import rfx.program.build.FunctionBuilder.Stretch;

/**
 * Rearranges the code of operands that the language leaves in no set order. Where one synchronises,
 * each order is tried. Where plain ones may affect each other, they run in gcc's order, with a
 * notice: trying both would double the executions each time that they run.
 */
public final class OpenOrder {
  private static final int MOST_PERMUTED = 4;

  /** Some of the code of one operand. The function of a call is the operand below 0. */
  public record Piece(int operand, Mark from, Mark to) {}

  private final FunctionBuilder code;
  private final Footprints footprints;
  private final List<Piece> pieces;
  private final Consumer<String> notices;
  private final Map<Integer, Footprint> operands = new TreeMap<>();
  private final Map<Integer, List<Stretch>> stretches = new TreeMap<>();

  /** In a notice, {@code %d} stands for the line. */
  public OpenOrder(
      FunctionBuilder code, Footprints footprints, List<Piece> pieces, Consumer<String> notices) {
    this.code = code;
    this.footprints = footprints;
    this.pieces = pieces;
    this.notices = notices;
  }

  /**
   * gcc takes the operands of an operator from the left, and the arguments of a call from the
   * right.
   */
  public void settle(boolean fromTheLeft) {
    measure();
    List<Integer> atomic = where(Footprint::synchronises);
    List<Integer> plain = where(each -> !each.synchronises());
    boolean conflict =
        !code.span().isLibrary() && plain.stream().anyMatch(each -> conflicts(each, plain));
    if (conflict) {
      note(fromTheLeft);
    }
    List<Integer> together =
        plain.stream()
            .filter(each -> conflict || of(each).touchesShared() || conflicts(each, atomic))
            .sorted(
                conflict && !fromTheLeft ? Comparator.reverseOrder() : Comparator.naturalOrder())
            .toList();
    List<List<Integer>> groups = new ArrayList<>(atomic.stream().map(List::of).toList());
    if (!together.isEmpty()) {
      // Plain operands stay together: all that matters is which atomics each comes after.
      groups.add(together);
      groups.sort(Comparator.comparing(group -> group.get(0)));
    }
    if (!areLast() && groups.size() > 1) {
      throw new ProgramError(
          code.span(),
          "rfx cannot try each order of the accesses in this expression; read them into variables first");
    } else if (areLast() && (conflict || groups.size() > 1)) {
      rearrange(groups);
    }
  }

  /** Whether the pieces are all of the code since the first, so that they can be moved. */
  private boolean areLast() {
    int length = pieces.stream().mapToInt(piece -> piece.to().index() - piece.from().index()).sum();
    return pieces.get(0).from().index() + length == code.size();
  }

  /** For operands in a set order, of which some were read only after later ones had run. */
  public void keepSequence() {
    measure();
    if (mayAffectEachOther() && areLast()) {
      rearrange(List.of(List.copyOf(operands.keySet())));
    }
  }

  /** For operands that must stay where they are. */
  public void noteOnly() {
    measure();
    if (mayAffectEachOther()) {
      note(true);
    }
  }

  private boolean mayAffectEachOther() {
    List<Integer> all = List.copyOf(operands.keySet());
    boolean races =
        !where(Footprint::synchronises).isEmpty()
            && where(each -> each.synchronises() || each.touchesShared()).size() > 1;
    return races || all.stream().anyMatch(each -> conflicts(each, all));
  }

  private void note(boolean fromTheLeft) {
    notices.accept(
        "The operands on line %d may affect each other, and their order is open. rfx takes only one order, from the "
            + (fromTheLeft ? "left" : "right")
            + "; give each a statement of its own.");
  }

  private void measure() {
    Map<Integer, List<Instruction>> own = new TreeMap<>();
    for (Piece piece : pieces) {
      List<Instruction> part = code.between(piece.from().index(), piece.to().index());
      if (!part.isEmpty()) {
        own.computeIfAbsent(piece.operand(), key -> new ArrayList<>()).addAll(part);
      }
    }
    if (own.size() > 1) {
      footprints.catchUp(code);
      own.forEach((operand, part) -> operands.put(operand, footprints.of(part)));
    }
  }

  private List<Integer> where(Predicate<Footprint> test) {
    return operands.keySet().stream().filter(each -> test.test(of(each))).toList();
  }

  private Footprint of(int operand) {
    return requireNonNull(operands.get(operand));
  }

  private boolean conflicts(int operand, List<Integer> others) {
    return others.stream()
        .anyMatch(other -> other != operand && of(operand).conflictsWith(of(other)));
  }

  private void rearrange(List<List<Integer>> groups) {
    for (Piece piece : pieces) {
      stretches
          .computeIfAbsent(piece.operand(), key -> new ArrayList<>())
          .add(code.stretch(piece.from(), piece.to()));
    }
    code.truncate(pieces.get(0).from().index());
    paste(
        stretches.keySet().stream()
            .filter(each -> groups.stream().noneMatch(group -> group.contains(each)))
            .toList());
    if (groups.size() > 1 && stretches.values().stream().anyMatch(this::synchronisesTwice)) {
      notices.accept(
          "On line %d rfx keeps the atomic accesses of one operand together, though another operand may come between them.");
    }
    if (groups.size() <= MOST_PERMUTED) {
      chooseFirst(groups);
      return;
    }
    notices.accept(
        "line %d has more than "
            + MOST_PERMUTED
            + " accesses in no set order. rfx tries them from the left and from the right, as compilers do.");
    Operand.Register backwards = code.register();
    code.add(new Instruction.Choose(backwards, 2, true));
    List<List<Integer>> reversed = new ArrayList<>(groups);
    Collections.reverse(reversed);
    code.when(backwards, () -> reversed.forEach(this::paste));
    code.unless(backwards, () -> groups.forEach(this::paste));
  }

  private boolean synchronisesTwice(List<Stretch> operand) {
    return operand.stream()
            .flatMap(each -> each.code().stream())
            .filter(each -> footprints.synchronises(List.of(each)))
            .count()
        > 1;
  }

  private void paste(List<Integer> group) {
    group.forEach(operand -> requireNonNull(stretches.get(operand)).forEach(code::paste));
  }

  private void chooseFirst(List<List<Integer>> open) {
    Operand.Register choice = code.register();
    int end = code.label();
    if (open.size() > 1) {
      code.add(new Instruction.Choose(choice, open.size(), true));
    }
    for (int i = 0; i < open.size(); i++) {
      List<List<Integer>> rest = new ArrayList<>(open);
      List<Integer> first = rest.remove(i);
      Runnable order =
          () -> {
            paste(first);
            chooseFirst(rest);
          };
      if (i == open.size() - 1) {
        order.run();
      } else {
        code.when(
            code.compute(Operator.EQUAL, Scalar.I32, choice, Operand.of(i)),
            () -> {
              order.run();
              code.jump(end);
            });
      }
    }
    code.place(end);
  }
}
