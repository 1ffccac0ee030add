package rfx.lang.llvm.lower;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import rfx.lang.llvm.ir.IrType;
import rfx.lang.llvm.ir.Statement;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Member;
import rfx.program.Span;

/** Collects the members that accesses name. clang calls the address of a member after it. */
final class Members {
  private static final int DEEPEST = 8;

  /** Empty where one place names several, as a macro may. */
  private final Map<Span, Optional<Member>> named = new HashMap<>();

  /** Notes an access, or a call that may make one through its first argument. */
  void note(Statement statement, Body body) {
    int index = statement.is("store", "call", "invoke") ? 1 : 0;
    if (!body.code.span().isLibrary() && index < statement.operands().size()) {
      Optional<Member> member = at(statement.operand(index), body, 0);
      if (member.isPresent()) {
        named.merge(
            body.code.span(), member, (old, now) -> old.equals(now) ? old : Optional.empty());
      }
    }
  }

  private static Optional<Member> at(Typed address, Body body, int depth) {
    Statement step =
        body.definitionOf(address)
            .filter(each -> each.is("getelementptr") && each.operands().size() == 3)
            .orElse(null);
    if (step == null
        || depth == DEEPEST
        || !(step.type() instanceof IrType.Struct struct)
        || struct.size() == 0
        || struct.size() > Integer.MAX_VALUE) {
      return Optional.empty();
    }
    int offset =
        (int) Leaves.member(struct, body.value(step.operand(2)).known().orElse(-1), body).offset();
    // A number at the end of the name may only keep it apart from others.
    String name =
        body.pointOf(step)
            .map(point -> point.span().text())
            .filter(step.result()::startsWith)
            .orElse(step.result().replaceFirst("\\d+$", ""));
    String path = name.isEmpty() ? "" : "." + name;
    Member whole = new Member(nameOf(struct), (int) struct.size(), 0, "");
    Member outer = at(step.operand(0), body, depth + 1).orElse(whole);
    return Optional.of(
        new Member(outer.owner(), outer.ownerSize(), outer.offset() + offset, outer.path() + path));
  }

  /** As Block from {@code struct.Queue<int>::Block.3}. */
  private static String nameOf(IrType.Struct struct) {
    return struct.name().replaceAll("^\\w+\\.|(\\.\\w+)+$|<.*>", "").replaceFirst(".*::", "");
  }

  Map<Span, Member> all() {
    Map<Span, Member> all = new HashMap<>();
    named.forEach((span, member) -> member.ifPresent(one -> all.put(span, one)));
    return all;
  }
}
