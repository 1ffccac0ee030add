package rfx.lang.minic.infer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import rfx.graph.Mode;
import rfx.lang.minic.infer.Uses.Use;
import rfx.lang.minic.infer.Variable.Role;
import rfx.lang.minic.lower.TranslationUnit;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.Statement.Declaration;
import rfx.lang.minic.syntax.Token;
import rfx.program.Operator;
import rfx.program.Scalar;

/** The names that threads use and do not declare, with what the text says of them elsewhere. */
public final class Variables {
  private static final Pattern REGISTER =
      Pattern.compile("(?i)r_?\\d*|r\\d+[a-z]|(?:reg|te?mp)\\d*|[er](?:[a-d]x|[sd]i)");

  final Dialect dialect;
  private final Map<String, Variable> all = new LinkedHashMap<>();

  public Variables(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Whether a name is one that papers give to registers. */
  public static boolean looksLikeRegister(String name) {
    return REGISTER.matcher(name).matches();
  }

  /**
   * Sentences on what undeclared names are taken to be.
   *
   * @param relaxed the locations whose plain accesses are relaxed
   */
  public static List<String> notices(
      List<String> shared, boolean allZero, List<String> relaxed, List<String> registers) {
    List<String> notices = new ArrayList<>();
    if (!shared.isEmpty()) {
      boolean one = shared.size() == 1;
      notices.add(
          listed(shared)
              + (one ? " is taken to be a shared location" : " are taken to be shared locations")
              + (!allZero ? "." : one ? " that starts at 0." : " that start at 0.")
              + (relaxed.isEmpty()
                  ? ""
                  : " Accesses with no order are relaxed; a declaration such as int "
                      + relaxed.get(0)
                      + " makes them non-atomic."));
    }
    if (!registers.isEmpty()) {
      boolean one = registers.size() == 1;
      notices.add(
          listed(registers)
              + (one ? " is taken to be a register." : " are taken to be registers."));
    }
    return notices;
  }

  /** As in "x, y and z". */
  public static String listed(List<String> names) {
    int last = names.size() - 1;
    return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " and ") + names.get(last);
  }

  /** Declares a variable outside all threads. */
  public void declare(Declaration declaration) {
    Token name = declaration.name();
    Declaration earlier = named(name).declaration;
    if (earlier == null) {
      named(name).declaration = declaration;
    } else if (!earlier.type().equals(declaration.type()) || !declaration.values().isEmpty()) {
      throw name.error(name.text() + " was declared on line " + earlier.span().line() + " already");
    }
    for (int i = 0; i < declaration.values().size(); i++) {
      initialise(name, i, declaration.values().get(i));
    }
  }

  public void initialise(Token name, int index, Expression value) {
    named(name).values.put(index, value);
    if (value.bare() instanceof Unary address
        && address.isUnary("&")
        && address.operand() instanceof Name target) {
      named(target.word()).users.add(Set.of(Use.LOCATED, Use.ESCAPES, Use.WRITTEN));
    }
  }

  /** Makes a name a location whose plain accesses have an order, whatever its type. */
  public void assume(Token name, Mode plain) {
    named(name).plain = plain;
  }

  Variable named(Token name) {
    return all.computeIfAbsent(name.text(), key -> new Variable(name));
  }

  Optional<Variable> find(String name) {
    return Optional.ofNullable(all.get(name));
  }

  List<Variable> with(Role role) {
    return all.values().stream().filter(each -> each.role == role).toList();
  }

  /** It refuses a name that would silently be 0 where the text surely means something else. */
  void classify(List<Uses> threads) {
    threads.forEach(uses -> uses.addTo(this));
    for (Variable variable : all.values()) {
      variable.role = variable.roleIn(dialect);
      String name = variable.name.text();
      boolean unset =
          variable.declaration == null && variable.values.isEmpty() && !variable.is(Use.WRITTEN);
      if (unset && threads.stream().anyMatch(uses -> uses.declares(name))) {
        throw variable.name.error(
            name
                + " could be the local variable of another thread, or a shared location; to share it, declare it before the threads");
      }
      if (unset && name.matches("[A-Z][A-Z_]{2,}") && !variable.is(Use.LOCATED)) {
        throw variable.name.error(
            "%s could be a constant, or a location that stays 0; write its number, or add: Initially %<s = 1"
                .formatted(name));
      }
    }
  }

  /** The number or the address that an initial value stands for. */
  long valueOf(Expression written, TranslationUnit unit) {
    Expression bare = written.bare();
    if (bare instanceof Unary unary && unary.sign().is("-")) {
      return -valueOf(unary.operand(), unit);
    }
    if (bare instanceof Binary binary && binary.sign().is("+", "-", "*", "|")) {
      return Operator.of(binary.sign().text())
          .orElseThrow()
          .apply(Scalar.I64, valueOf(binary.left(), unit), valueOf(binary.right(), unit));
    }
    if (bare instanceof Unary unary
        && unary.sign().is("&")
        && unary.operand() instanceof Name name) {
      return unit.find(name.text())
          .orElseThrow(() -> name.error("there is no location " + name.text()))
          .address();
    }
    Expression value =
        bare instanceof Name name
            ? find(name.text()).map(other -> other.values.get(0)).orElse(bare)
            : bare;
    if (value instanceof Literal number) {
      return number.value();
    }
    throw written.error("an initial value must be a number, or an address such as &x");
  }
}
