package rfx.lang.llvm.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.ProgramError;
import rfx.program.Span;

/**
 * An instruction, with each kind of its parts in the order written. A call's first type is that of
 * its result, and its first operand the callee.
 *
 * @param result the name that it defines; empty if none
 * @param types those without a value
 * @param attached metadata by kind, as in {@code dbg} to {@code !12}
 */
public record Statement(
    String result,
    String opcode,
    List<String> words,
    List<IrType> types,
    List<Typed> operands,
    List<String> labels,
    List<Long> indices,
    Map<String, String> attached,
    Span span) {
  /** The opcode of one that could not be read. Its one word says why. */
  public static final String UNREAD = "(unread)";

  private static final Pattern BINARY =
      Pattern.compile("f?(add|sub|mul)|[usf](div|rem)|shl|[la]shr|and|x?or");

  /** One whose parts are yet to be added. */
  Statement(String result, String opcode, Span span) {
    this(
        result,
        opcode,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new HashMap<>(),
        span);
  }

  /** Whether it is an operation of arithmetic or on bits, with two operands of one type. */
  public boolean isBinary() {
    return BINARY.matcher(opcode).matches();
  }

  /** The address that it loads from or stores to, or its first argument. */
  public Typed address() {
    return operand(is("store", "call", "invoke") ? 1 : 0);
  }

  public boolean is(String... opcodes) {
    return List.of(opcodes).contains(opcode);
  }

  public boolean says(String word) {
    return words.contains(word);
  }

  /** Whether an operand is its result. */
  public boolean defines(Typed operand) {
    return operand.value().equals(new Value.Local(result));
  }

  public IrType type() {
    return part(types, 0);
  }

  public Typed operand(int index) {
    return part(operands, index);
  }

  public String label(int index) {
    return part(labels, index);
  }

  /** The symbol that it calls; empty for any other instruction. */
  public String callee() {
    return is("call", "invoke") && operand(0).value() instanceof Value.Symbol symbol
        ? symbol.name()
        : "";
  }

  /** The blocks that can run next, unless an exception is thrown. */
  public List<String> successors() {
    return is("br", "switch") ? labels : is("invoke") ? List.of(label(0)) : List.of();
  }

  private <T> T part(List<T> parts, int index) {
    if (index >= parts.size()) {
      throw new ProgramError(span, "cannot read this LLVM IR: a part of " + opcode + " is missing");
    }
    return parts.get(index);
  }
}
