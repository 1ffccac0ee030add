package rfx.lang.minic.syntax;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Statement.Declaration;

/** Parses C's declarations of variables and of parameters. */
public record DeclarationParser(Tokens tokens, ExpressionParser expressions) {
  /** The most elements in an array. */
  public static final int LONGEST_ARRAY = 1024;

  /** The initial values that stand for 0. */
  public static final String CLEAR = "ATOMIC_FLAG_INIT|PTHREAD_MUTEX_INITIALIZER";

  /** One or more variables after one type, without the semicolon. */
  Statement variables() {
    Token first = tokens.peek();
    CType base = TypeParser.base(tokens);
    List<Statement> each = new ArrayList<>();
    do {
      CType type = TypeParser.withStars(tokens, base);
      Token name = tokens.word("a variable's name");
      boolean array = !tokens.peek().startsLine() && tokens.skip("[");
      int length = array && !tokens.skip("]") ? subscript(tokens, true) : NONE;
      List<Expression> values = initialValues();
      if (values.size() > (length != NONE ? length : array ? LONGEST_ARRAY : 1)) {
        throw name.error(name.text() + " has more initial values than room for them");
      }
      length = array && length == NONE ? Math.max(1, values.size()) : length;
      each.add(new Declaration(tokens.since(first), type, name, length, values));
    } while (tokens.skip(","));
    return each.size() == 1 ? each.get(0) : new Block(tokens.since(first), each, false);
  }

  /** An array's length or else an index, and the bracket after it. */
  public static int subscript(Tokens tokens, boolean isLength) {
    long number = tokens.number(isLength ? "the array's length" : "an index");
    long length = isLength ? number : number + 1;
    if (length < 1 || length > LONGEST_ARRAY) {
      throw tokens.previous().error("an array has 1 to " + LONGEST_ARRAY + " elements");
    }
    tokens.expect("]", isLength ? "after the array's length" : "after the index");
    return (int) number;
  }

  private List<Expression> initialValues() {
    boolean assigned = tokens.skip("=");
    Token open = tokens.peek();
    if (!(assigned ? tokens.skip("{") : !open.startsLine() && tokens.skip("{|("))) {
      return assigned ? List.of(initialValue()) : List.of();
    }
    String close = open.is("{") ? "}" : ")";
    List<Expression> values = tokens.listUpTo(close, this::initialValue);
    tokens.expect(close, "after the initial value");
    return values.isEmpty() ? List.of(Implied.number(open, 0)) : values;
  }

  /** Without the macro that older C puts round it. */
  private Expression initialValue() {
    if (tokens.skip(CLEAR)) {
      return Implied.number(tokens.previous(), 0);
    }
    Expression value = expressions.single();
    return value instanceof Call call
            && call.name().is("ATOMIC_VAR_INIT")
            && call.arguments().size() == 1
        ? call.arguments().get(0)
        : value;
  }

  /** The parameters of a function, from after its opening bracket. */
  public static List<Routine.Parameter> parameters(Tokens tokens) {
    tokens.skip("void )");
    List<Routine.Parameter> parameters = tokens.listUpTo(")", () -> parameter(tokens));
    tokens.expect(")", "or a comma after a parameter");
    return parameters;
  }

  private static Routine.Parameter parameter(Tokens tokens) {
    CType type = TypeParser.whole(tokens);
    boolean reference = tokens.skip("&");
    boolean unnamed = type.kind() == CType.Kind.OPEN && tokens.at(")");
    Token name = unnamed ? tokens.peek().implying("_") : tokens.word("the location's name");
    boolean array = tokens.skip("[");
    if (array && !tokens.skip("]")) {
      subscript(tokens, true);
    }
    return new Routine.Parameter(name, array ? type.pointer() : type, reference);
  }
}
