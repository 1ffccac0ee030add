package rfx.lang.c.types;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.CType.Unknown;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Operand.Constant;

/** A function whose template arguments, if it has any, are known. */
public final class Instance {
  /** A parameter; a pack gives several with one name. */
  public record Parameter(String name, CType type, @Nullable Node fallback) {}

  public final Routine routine;

  /** Where its template's parameters are bound. */
  public final Scope scope;

  public final List<Parameter> parameters = new ArrayList<>();

  /** The names of its parameter packs, even of empty ones. */
  public final List<String> packs = new ArrayList<>();

  final List<CType> arguments;
  private CType result;

  /** That of a special member that the compiler declares. */
  Instance(Routine routine, CType.Signature signature) {
    this.routine = routine;
    scope = routine.declaration().scope();
    arguments = List.of();
    signature.parameters().forEach(type -> parameters.add(new Parameter("other", type, null)));
    result = signature.result();
  }

  Instance(Routine routine, List<CType> arguments, Scope scope) {
    this.routine = routine;
    this.arguments = arguments;
    this.scope = scope;
    Scope named = scope.inner();
    List<Node> nodes = routine.parameterNodes();
    List<Node> first = routine.first().parameterNodes();
    for (int i = 0; i < nodes.size(); i++) {
      String name = Declaration.of(nodes.get(i), scope).name();
      Node fallback = (i < first.size() ? first : nodes).get(i).find("default_value");
      List<Symbol> locals = new ArrayList<>();
      for (CType type : TypeReader.parameters(List.of(nodes.get(i)), scope)) {
        parameters.add(new Parameter(name, type, fallback));
        locals.add(new Symbol.Local(type, Operand.of(0), routine, null));
      }
      boolean isPack = TypeReader.isPack(nodes.get(i));
      named.put(name, isPack ? new Symbol.Several(locals) : locals.get(0));
      if (isPack) {
        packs.add(name);
      }
    }
    result = writtenResult(routine, scope, named);
  }

  private static CType writtenResult(Routine routine, Scope scope, Scope withParameters) {
    Node function = routine.declaration().function();
    Node trailing = routine.suffix("trailing_return_type");
    if (trailing != null) {
      return TypeReader.of(trailing.child(0), withParameters);
    } else if (routine.node().is("lambda_expression")) {
      return Unknown.AUTO;
    } else if (routine.is(Routine.CONVERSION)) {
      return TypeReader.of(Declaration.of(routine.unqualifiedName(), scope), function);
    }
    return routine.name().startsWith("(")
        ? Basic.VOID
        : TypeReader.of(routine.declaration().in(scope), function);
  }

  /** Where its default arguments are written. */
  public Scope fallbackScope() {
    return routine.isTemplate() ? scope : routine.first().declaration().scope();
  }

  public List<CType> parameterTypes() {
    return parameters.stream().map(each -> each.type().withoutConst()).toList();
  }

  /** Dependent until a return statement has settled an {@code auto}. */
  public CType result() {
    return result;
  }

  public void settleResult(CType deduced) {
    result = deduced;
  }

  /** For an {@code auto}, this lowers the function. */
  public CType settledResult() {
    return scope.semantics.evaluator.resultOf(this);
  }

  public Constant address() {
    return scope.semantics.evaluator.addressOf(this);
  }

  public boolean accepts(int count) {
    return count > parameters.size()
        ? routine.isVariadic()
        : count == parameters.size() || parameters.get(count).fallback() != null;
  }

  public CType.Signature signature() {
    return new CType.Signature(
        result,
        parameterTypes(),
        routine.isVariadic(),
        routine.isMethod() ? routine.owner() : null);
  }
}
