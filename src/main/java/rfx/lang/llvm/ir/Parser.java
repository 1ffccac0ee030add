package rfx.lang.llvm.ir;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Span;

/**
 * Reads types, values and instructions. Versions of LLVM differ mostly in keywords, so it collects
 * those without knowing them.
 */
final class Parser {
  private static final long LARGEST_TYPE = 1L << 40;
  private static final Pattern WHOLE = Pattern.compile("i[1-9]\\d{0,3}");
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,80}");
  private static final Pattern REAL = Pattern.compile("-?\\d+\\.\\d*(e[-+]?\\d+)?");
  private static final Map<String, IrType> BASIC =
      Map.ofEntries(
          Map.entry("void", IrType.Other.VOID),
          Map.entry("ptr", IrType.Pointer.ANY),
          Map.entry("float", new IrType.Real(Float.BYTES)),
          Map.entry("double", new IrType.Real(Double.BYTES)),
          Map.entry("half", new IrType.Other("_Float16", 2)),
          Map.entry("bfloat", new IrType.Other("__bf16", 2)),
          Map.entry("x86_fp80", new IrType.Other("long double", 16)),
          Map.entry("fp128", new IrType.Other("long double", 16)),
          Map.entry("opaque", IrType.Other.VOID),
          Map.entry("metadata", IrType.Other.VOID),
          Map.entry("token", IrType.Other.VOID));
  private static final Pattern EXPRESSION =
      Pattern.compile(
          "getelementptr|bitcast|ptrtoint|inttoptr|trunc|[zs]ext|add|sub|mul|and|x?or|shl|lshr|icmp|select");
  private static final Set<String> LITERALS =
      Set.of("null", "zeroinitializer", "false", "true", "undef", "poison", "none", "c", "asm");

  private final Module module;
  final Tokens tokens;

  Parser(Module module, Span span) {
    this.module = module;
    tokens = new Tokens(span);
  }

  boolean atType() {
    String token = tokens.peek();
    return BASIC.containsKey(token)
        || token.startsWith("%")
        || isOpening(token)
        || WHOLE.matcher(token).matches();
  }

  private static boolean isOpening(String token) {
    return token.equals("{") || token.equals("[") || token.equals("<");
  }

  private boolean atValue() {
    String token = tokens.peek();
    return !token.isEmpty()
        && ("%@-!".indexOf(token.charAt(0)) >= 0
            || Character.isDigit(token.charAt(0))
            || isOpening(token)
            || LITERALS.contains(token)
            || EXPRESSION.matcher(token).matches());
  }

  /** Skips keywords up to a type, and gives them. */
  List<String> keywords() {
    List<String> words = new ArrayList<>();
    while (!atType()) {
      words.add(tokens.take());
      tokens.skipBrackets();
    }
    return words;
  }

  /** A function's type counts as that of its result. */
  IrType type(String name) {
    IrType type = simpleType(name);
    while (tokens.peek().equals("(") || tokens.peek().equals("*")) {
      tokens.skipBrackets();
      type = tokens.accept("*") ? IrType.Pointer.ANY : type;
    }
    if (type.size() > LARGEST_TYPE) {
      throw tokens.error("this type is too large");
    }
    return type;
  }

  private IrType simpleType(String name) {
    String token = tokens.take();
    if (token.startsWith("%")) {
      return tokens.peek().equals("*") ? IrType.Other.VOID : module.type(token, tokens);
    }
    if (WHOLE.matcher(token).matches()) {
      return module.whole(Integer.parseInt(token.substring(1)));
    }
    if (token.equals("{") || (token.equals("<") && tokens.accept("{"))) {
      return struct(name, token.equals("<"));
    }
    if (isOpening(token)) {
      long length = tokens.count();
      tokens.expect("x");
      IrType element = type("");
      tokens.expect(token.equals("[") ? "]" : ">");
      if (length > LARGEST_TYPE / Math.max(1, element.size())) {
        throw tokens.error("this type is too large");
      }
      long size = length * element.size();
      int alignment =
          token.equals("[")
              ? element.alignment()
              : Math.max(1, Integer.highestOneBit(2 * (int) size - 1));
      return new IrType.Sequence(element, length, IrType.roundedUp(size, alignment), alignment);
    }
    IrType basic = BASIC.get(token);
    if (basic == null) {
      throw tokens.error("expected a type here, and found " + token);
    }
    return basic;
  }

  private IrType struct(String name, boolean packed) {
    List<IrType> members = list("}", () -> type(""));
    if (packed) {
      tokens.expect(">");
    }
    List<Long> offsets = new ArrayList<>();
    long size = 0;
    int alignment = 1;
    for (IrType member : members) {
      size = IrType.roundedUp(size, packed ? 1 : member.alignment());
      offsets.add(size);
      size += member.size();
      alignment = packed ? 1 : Math.max(alignment, member.alignment());
    }
    return new IrType.Struct(name, members, offsets, IrType.roundedUp(size, alignment), alignment);
  }

  <T> List<T> list(String end, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!tokens.accept(end)) {
      if (!items.isEmpty()) {
        tokens.expect(",");
      }
      items.add(item.get());
    }
    return items;
  }

  /** A type, attributes and a value. A parameter may lack the value. */
  Typed typed() {
    if (tokens.accept("...")) {
      return new Typed(IrType.Other.VOID, new Value.Undefined());
    }
    IrType type = type("");
    boolean defined = false;
    long alignment = 1;
    IrType copied = null;
    while (!atValue() && !tokens.peek().equals(",") && !tokens.peek().equals(")")) {
      switch (tokens.take()) {
        case "noundef" -> defined = true;
        case "align" -> alignment = tokens.count();
        case "byval" -> {
          tokens.expect("(");
          copied = type("");
          tokens.expect(")");
        }
        default -> tokens.skipBrackets();
      }
    }
    return new Typed(
        type, atValue() ? value(type) : new Value.Undefined(), defined, alignment, copied);
  }

  Value value(IrType type) {
    String token = tokens.take();
    return switch (token) {
      case "null", "zeroinitializer", "false", "none" -> new Value.Bits(BigInteger.ZERO);
      case "true" -> new Value.Bits(BigInteger.ONE);
      case "undef", "poison" -> new Value.Undefined();
      case "c" -> bytes(tokens.take());
      case "asm" -> assembly();
      case "[" -> new Value.Aggregate(list("]", this::typed));
      case "{" -> new Value.Aggregate(list("}", this::typed));
      case "<" -> {
        Value members = tokens.peek().equals("{") ? value(type) : null;
        List<Typed> elements = list(">", this::typed);
        yield members != null ? members : new Value.Aggregate(elements);
      }
      default ->
          EXPRESSION.matcher(token).matches()
              ? new Value.Expression(rest("", token))
              : atom(token, type);
    };
  }

  private Value atom(String token, IrType type) {
    if (token.startsWith("%")) {
      return new Value.Local(token.substring(1));
    } else if (token.startsWith("@")) {
      return new Value.Symbol(token.substring(1));
    }
    if (token.startsWith("!") || type instanceof IrType.Other) {
      tokens.skipBrackets();
      return new Value.Undefined();
    }
    if (INTEGER.matcher(token).matches()) {
      return new Value.Bits(new BigInteger(token));
    }
    if (token.matches("0x\\p{XDigit}{1,16}")) {
      return new Value.Bits(new BigInteger(token.substring(2), 16));
    }
    if (REAL.matcher(token).matches()) {
      return new Value.Bits(
          BigInteger.valueOf(Double.doubleToRawLongBits(Double.parseDouble(token))));
    }
    throw tokens.error("expected a value here, and found " + token);
  }

  private Value bytes(String string) {
    List<Typed> bytes = new ArrayList<>();
    IrType type = module.whole(Byte.SIZE);
    for (byte each : Tokens.unescaped(string.substring(1))) {
      bytes.add(new Typed(type, new Value.Bits(BigInteger.valueOf(each))));
    }
    return new Value.Aggregate(bytes);
  }

  private Value assembly() {
    String code = tokens.take();
    while (!code.startsWith("\"")) {
      code = tokens.take();
    }
    tokens.expect(",");
    return new Value.Assembly(Metadata.decoded(code.substring(1)), tokens.take().substring(1));
  }

  Statement statement() {
    String result = tokens.peek(1).equals("=") ? tokens.take().substring(1) : "";
    tokens.accept("=");
    String opcode = tokens.take();
    return rest(result, opcode.endsWith("tail") ? tokens.take() : opcode);
  }

  /** All after the opcode. A constant expression ends at its closing bracket. */
  private Statement rest(String result, String opcode) {
    Statement parts = new Statement(result, opcode, tokens.span());
    if (parts.is("call", "invoke", "phi")) {
      keywords();
      parts.types().add(type(""));
      if (parts.is("phi")) {
        incoming(parts);
      } else {
        parts.operands().add(new Typed(IrType.Pointer.ANY, value(IrType.Pointer.ANY)));
        tokens.expect("(");
        parts.operands().addAll(list(")", this::typed));
      }
    }
    while (tokens.hasMore() && !tokens.accept(")")) {
      if (parts.is("call", "invoke") && tokens.accept("[")) {
        tokens.skipPast("]"); // What the optimiser may assume.
      } else {
        part(parts);
      }
    }
    return parts;
  }

  private void incoming(Statement phi) {
    while (tokens.accept("[")) {
      phi.operands().add(new Typed(phi.type(), value(phi.type())));
      tokens.expect(",");
      phi.labels().add(tokens.take().substring(1));
      tokens.expect("]");
      tokens.accept(",");
    }
  }

  private void part(Statement parts) {
    String token = tokens.peek();
    List<Typed> operands = parts.operands();
    if (token.startsWith("!")) {
      parts.attached().put(tokens.take().substring(1), tokens.take());
    } else if (tokens.accept("label")) {
      parts.labels().add(tokens.take().substring(1));
    } else if (tokens.accept("align")) {
      tokens.count();
    } else if (parts.is("extractvalue", "insertvalue") && INTEGER.matcher(token).matches()) {
      parts.indices().add(tokens.count());
    } else if (operands.size() == 1 && sharesType(parts) && atValue()) {
      operands.add(new Typed(operands.get(0).type(), value(operands.get(0).type())));
    } else if (atType() && !(parts.is("switch") && token.equals("["))) {
      IrType type = type("");
      if (atValue() && !tokens.peek().startsWith("!")) {
        operands.add(new Typed(type, value(type)));
      } else {
        parts.types().add(type);
      }
    } else {
      parts.words().add(tokens.take());
      if (token.equals("syncscope") || token.equals("inrange")) {
        tokens.skipBrackets();
      }
    }
  }

  /** Whether the second operand is written without a type. */
  private static boolean sharesType(Statement parts) {
    return !parts.says("(") && (parts.isBinary() || parts.is("icmp", "fcmp"));
  }
}
