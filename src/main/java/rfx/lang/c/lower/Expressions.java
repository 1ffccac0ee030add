package rfx.lang.c.lower;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.IllFormed;
import rfx.lang.c.types.Layouts;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.Variable;
import rfx.lang.c.value.Literals;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Global;
import rfx.program.Operand;
import rfx.program.Span;

/** Tells the kinds of expression apart, and lowers names and the simple ones. */
record Expressions(Body body) {

  Value value(Node node) {
    Span span = node.span();
    body.out.at(span);
    Value value = lower(node);
    body.out.at(span);
    body.unit.orders().implicit.note(node, value.type());
    return value.from(span);
  }

  /**
   * Lowers an expression for its effects. C reads the object that it names, and C++ only a volatile
   * one. Types do not say which those are, so whatever is reached through a pointer or a member is
   * taken for one.
   */
  void discard(Node node) {
    Value value = value(node);
    if (value.isInMemory()
        && (value.type().isAtomic() || (value.type().isScalar() && mayBeRead(node)))) {
      body.conversions.load(value);
    }
  }

  private boolean mayBeRead(Node node) {
    if (node.is("parenthesized_expression")) {
      return mayBeRead(node.lastChild());
    }
    return node.is("identifier")
        ? body.scope.lookUp(node.text()) instanceof Variable variable
            && variable.declaration().says("volatile")
        : node.is("pointer_expression", "field_expression", "subscript_expression")
            && (!body.out.cpp || body.lowering.uses("volatile"));
  }

  private Value lower(Node node) {
    return switch (node.kind()) {
      case "number_literal" -> Literals.number(node);
      case "char_literal" -> Literals.character(node, body.out.cpp);
      case "string_literal", "raw_string_literal", "concatenated_string" ->
          string(Literals.bytes(node));
      case "user_defined_literal" -> suffixed(node);
      case "true", "false" ->
          Value.constant(body.out.arithmetic.truthType(), node.is("true") ? 1 : 0);
      case "null" -> Value.constant(Basic.NULL, 0);
      case "this" -> self().address();
      case "parenthesized_expression", "extension_expression" -> value(node.child(0));
      case "constraint_conjunction", "constraint_disjunction" ->
          new Conditionals(body).logical(node);
      case "compound_statement" -> new Statements(body.inner()).blockValue(node);
      case "initializer_list" -> Value.ofBraces(body.item(node));
      case "comma_expression" -> {
        discard(node.get("left"));
        Value last = value(node.get("right"));
        yield body.out.cpp || !(last.type().plain() instanceof CType.Array)
            ? last
            : body.conversions.load(last);
      }
      case "binary_expression" -> body.operators.binary(node);
      case "fold_expression" -> body.operators.fold(node);
      case "unary_expression", "pointer_expression" -> body.operators.unary(node);
      case "update_expression" -> new Assignments(body).step(node);
      case "assignment_expression" -> new Assignments(body).assign(node);
      case "conditional_expression" -> new Conditionals(body).choice(node);
      case "subscript_expression" -> body.operators.subscript(node);
      case "field_expression" -> new Members(body).field(node);
      case "call_expression" -> new Calls(body).call(node);
      case "cast_expression" -> cast(node);
      case "compound_literal_expression" -> compoundLiteral(node);
      case "sizeof_expression", "alignof_expression" -> size(node);
      case "new_expression" -> new FreeStore(body).make(node);
      case "delete_expression" -> new FreeStore(body).delete(node);
      case "lambda_expression" -> new Lambdas(body).value(node);
      case "generic_expression" -> selection(node);
      case "gnu_asm_expression" -> assembly(node);
      default -> named(node);
    };
  }

  /** The object that {@code this} points to. */
  Value self() {
    if (!(body.scope.lookUp("this") instanceof Symbol.Local self)) {
      throw body.out.illFormed("there is no object here");
    }
    return local(self, "this");
  }

  private Value named(Node name) {
    if (!Names.isName(name)) {
      throw name.error(
          "rfx cannot run a " + name.kind().replace('_', ' ') + "; write this in a plainer way");
    } else if (List.of("__func__", "__FUNCTION__").contains(name.text())) {
      return string((body.instance == null ? "" : body.instance.routine.title()).getBytes(UTF_8));
    }
    Symbol symbol = Names.require(name, body.scope);
    return symbol instanceof Symbol.Functions functions
        ? new Calls(body).function(functions, name)
        : of(symbol, Names.last(name));
  }

  Value of(Symbol symbol, String name) {
    if (symbol instanceof Symbol.Local local) {
      return local(local, name);
    }
    if (symbol instanceof Symbol.Enumerator constant) {
      return Value.constant(constant.type(), constant.value().getAsLong());
    }
    if (symbol instanceof Variable variable) {
      return body.lowering.statics.place(variable, body);
    }
    if (symbol instanceof Symbol.Field field) {
      boolean typeOnly = !body.out.evaluated && body.scope.lookUp("this") == null;
      return body.out.parts.field(
          typeOnly ? Value.at(field.owner(), body.code.register()) : self(), field);
    }
    throw body.out.error(
        "rfx expected a value here, and " + name + " is none; add brackets if this is a cast");
  }

  private Value local(Symbol.Local local, String name) {
    boolean foreign = local.owner() != body.out;
    if (foreign && body.out.evaluated && local.known() == null && body.instance != null) {
      throw body.out.error("rfx cannot reach " + name + " from here; capture it by name");
    }
    // Another function's register means nothing here, so it is read as undefined.
    Operand address = foreign ? body.code.register() : local.address();
    Operand known = local.known();
    return foreign && known != null && body.instance != null
        ? Value.of(local.type().plain(), known)
        : Value.at(local.type().withoutReference(), address).knownAs(known);
  }

  private Value string(byte[] bytes) {
    CType type = new CType.Array(Basic.CHAR, bytes.length + 1).constIf(body.out.cpp);
    return Value.at(type, body.unit.program().string(bytes));
  }

  private Value suffixed(Node literal) {
    String suffix = literal.lastChild().text();
    boolean isText = Literals.isString(literal.child(0));
    if (!suffix.matches(isText ? "s" : "[mun]?s|min|h")) {
      throw literal.error("rfx does not know the suffix " + suffix + "; call a function");
    }
    return body.invocation.library(
        isText ? "__string_literal" : "__duration_literal", value(literal.child(0)));
  }

  private Value cast(Node node) {
    Node type = node.get("type");
    Node operand = node.get("value");
    if (type.find("declarator") == null && Names.isValue(type.get("type"), body.scope)) {
      if (!operand.is("parenthesized_expression") || operand.child(0).is("comma_expression")) {
        throw type.error("rfx takes this for a cast, since a type has the same name; rename one");
      }
      return body.invocation.onValue(value(type.get("type")), body.arguments(operand));
    }
    CType target = body.type(type);
    if (target.isVoid()) {
      discard(operand);
      return Value.VOID;
    }
    return body.out.binding.cast(value(operand), target, false);
  }

  private Value compoundLiteral(Node node) {
    Node list = node.get("value");
    CType type = new Inference(body).completed(body.type(node.get("type")), list);
    if (body.out.cpp) {
      return body.construction.temporary(type, body.item(list));
    }

    Node address =
        type instanceof CType.Array ? node : node.isIn("pointer_expression") ? node.parent() : null;
    if (address != null && address.isIn("assignment_expression")) {
      body.out.notice(
          "rfx does not notice a write to the compound literal of line %d after its block.");
    }
    Operand place =
        body.instance == null
            ? body.unit.program().global("literal", type.shape(), Global.Kind.SHARED)
            : body.cleanups.allocateForTheBlock(type).address;
    body.construction.initialise(place, type, list, body.scope);
    return Value.at(type, place);
  }

  private Value size(Node node) {
    if (node.has("...")) {
      return Value.constant(
          Basic.UNSIGNED_LONG, Names.expand(node.get("value"), body.scope).size());
    }
    CType type = measured(node);
    if (type.isUnsized()) {
      throw node.error(
          "rfx cannot measure an array without a constant length; keep its length in a variable");
    }
    if (!Layouts.isLikeGccs(type) && !sizesMemory(node)) {
      body.out.notice(
          "rfx lays "
              + type
              + " out in its own way, so line %d may get another number than from gcc.");
    }
    return Value.constant(
        Basic.UNSIGNED_LONG, node.is("sizeof_expression") ? type.size() : Layouts.alignment(type));
  }

  /** Any size will do for allocating, clearing or copying the object. */
  private static boolean sizesMemory(Node size) {
    for (Node at = size; at != null; at = at.parent()) {
      if (at.is("call_expression")
          && Names.last(at.get("function")).matches(".*alloc|mem.*|posix_memalign|operatornew")) {
        return true;
      }
    }
    return false;
  }

  /** The type that a sizeof measures. The grammar cannot tell a type's name from a variable's. */
  CType measured(Node size) {
    Node type = size.find("type");
    if (type != null && !Names.isValue(type.get("type"), body.scope)) {
      return body.type(type).withoutReference();
    }
    Node operand =
        type != null ? body.scope.semantics.rereading.asExpression(type) : size.get("value");
    Node inner = operand.is("parenthesized_expression") ? operand.child(0) : operand;
    Node head = inner;
    while (head.is("subscript_expression")) {
      head = head.get("argument");
    }
    return (Names.isType(head, body.scope) ? body.type(inner) : body.scope.typeOf(operand))
        .withoutReference();
  }

  private Value selection(Node node) {
    CType type = body.scope.typeOf(node.child(0)).decayed();
    if (type.isPointer()) {
      body.out.notice("The _Generic on line %d takes no account of volatile in rfx.");
    }
    Node chosen = null;
    for (int i = 1; i + 1 < node.children().size(); i += 2) {
      if (node.child(i).text().equals("default")
          ? chosen == null
          : body.type(node.child(i)).equals(type)) {
        chosen = node.child(i + 1);
      }
    }
    if (chosen == null) {
      throw new IllFormed(node.span(), "no branch of this _Generic takes " + type);
    }
    return value(chosen);
  }

  /** rfx keeps accesses in the order written, so a barrier for the compiler does nothing. */
  private Value assembly(Node node) {
    String text = new String(Literals.bytes(node.get("assembly_code")), UTF_8).strip();
    if (!text.matches("|pause;?|yield|nop|rep;? *nop")
        || !node.childrenOf("output_operands").isEmpty()) {
      throw node.error("rfx cannot run assembly; use an atomic operation or atomic_thread_fence");
    }

    for (Node input : node.childrenOf("input_operands")) {
      Value operand = value(input.lastChild());
      if (!input.get("constraint").text().contains("m")) {
        body.conversions.load(operand);
      }
    }
    return Value.VOID;
  }
}
