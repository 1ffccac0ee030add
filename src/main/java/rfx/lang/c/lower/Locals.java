package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Cleanups;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.types.Declarations;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Scope;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.types.TypeReader;
import rfx.lang.c.types.Variable;
import rfx.lang.c.value.Overloads;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.ProgramError;
import rfx.program.Scalar;

/** Lowers one declaration in a block, and gives the place after it. */
final class Locals {
  private Body body;

  Locals(Body body) {
    this.body = body;
  }

  Body declare(Node node) {
    if (Names.isValue(node.find("type"), body.scope)) {
      body.evaluate(body.scope.semantics.rereading.asExpression(node));
      return body;
    }
    body = body.inner();
    Declarations.declareTag(node, body.scope);
    List<Declaration> declarations = Declarations.split(node, body.scope, true);
    for (Declaration written : declarations) {
      Declaration declaration = written.in(body.scope);
      if (declarations.size() > 1) {
        body.out.at(declaration.span());
      }
      if (declaration.function() != null || declaration.says("extern")) {
        declareOutside(declaration);
      } else if (declaration.says("static") || declaration.says("thread_local")) {
        body = body.inner();
        Variable variable =
            new Variable(declaration.name(), declaration.in(body.scope), true, true);
        body.scope.put(declaration.name(), variable);
        body.lowering.statics.initialiseOnce(variable, body);
      } else if (!declareSizedAtRunTime(declaration)) {
        declareVariable(declaration);
      }
    }
    return body;
  }

  private void declareOutside(Declaration declaration) {
    if (body.out.cpp && declaration.function() != null) {
      body.out.notice(
          "rfx takes the declaration on line %d to hide no other function of its name.");
    }
    Symbol outer = body.scope.namespace().lookUp(declaration.name());
    if (outer != null) {
      body = body.inner();
      body.scope.put(declaration.name(), outer);
    }
  }

  /** Declares a variable-length array, if this is one. */
  private boolean declareSizedAtRunTime(Declaration declaration) {
    Node name = declaration.nameNode();
    Node array = name == null ? null : name.parent();
    Node size = array != null && array.is("array_declarator") ? array.find("size") : null;
    if (size == null || declaration.initialiser() != null || isConstant(size)) {
      return false;
    }
    CType element = TypeReader.of(declaration, array);
    if (!Triviality.constructs(element) || !Triviality.destroys(element)) {
      throw size.error("rfx needs a constant length for an array of " + element + "; use a vector");
    }
    Operand bytes = body.cleanups.full(() -> body.out.arithmetic.scaled(body.value(size), element));
    body.out.failIf(
        body.code.calculate(Operator.AT_MOST, Scalar.I64, bytes, Operand.of(0)),
        "the length of this array is not positive");
    Cleanups.Entry entry = body.cleanups.allocateElements(declaration.name(), element, bytes);
    entry.declaration = declaration.whole();
    name(declaration, new CType.Array(element, CType.UNSIZED), entry.address, null);
    return true;
  }

  private boolean isConstant(Node expression) {
    try {
      body.scope.constant(expression);
      return true;
    } catch (ProgramError notConstant) {
      return false;
    }
  }

  private void declareVariable(Declaration declaration) {

    Node initialiser = declaration.initialiser();
    CType written = declaration.type();
    CType type = new Inference(body).completed(written, initialiser);
    if (type.isPointer()
        && !(type instanceof CType.Reference)
        && requireNonNull(declaration.nameNode()).is("structured_binding_declarator")) {
      // The names stand for the elements of a copy of the array.
      type = body.scope.typeOf(single(declaration)).withoutReference();
    }
    if (type instanceof CType.Reference reference) {
      int depth = body.cleanups.depth();
      Value referred = body.out.binding.bind(body.value(single(declaration)), reference);
      body.cleanups.closeAllBut(depth, referred);
      name(declaration, type, referred.operand(), null);
    } else if (type.isConst() && type.isScalar() && !type.isAtomic() && initialiser != null) {
      declareConstant(declaration, type);
    } else {
      Results results = body.instance == null ? null : new Results(body, body.instance);
      Operand address =
          results != null && results.isNamed(declaration, type)
              ? results.place()
              : allocate(declaration, type);
      Scope before = body.scope;
      name(declaration, type, address, null);
      int depth = body.cleanups.depth();
      // An auto's initialiser stays in the scope in which its lambdas got their types.
      body.construction.initialise(
          address, type, initialiser, written.isDependent() ? before : body.scope);
      body.cleanups.closeAllBut(depth, Value.at(type, address));
    }
  }

  private void declareConstant(Declaration declaration, CType type) {
    Value value =
        body.cleanups.full(
            () -> body.out.binding.cast(body.value(single(declaration)), type, false));
    if (value.number().isEmpty() && declaration.says("constexpr") && type.isArithmetic()) {
      Node written = single(declaration);
      CType own = body.scope.typeOf(written).plain();
      value = body.conversions.to(Value.constant(own, body.scope.constant(written)), type);
    }
    Operand address = allocate(declaration, type);
    body.construction.from(address, type, value, false);
    name(declaration, type, address, value.number().isPresent() ? value.operand() : null);
  }

  /** The one expression of an initialiser, without its brackets. */
  private static Node single(Declaration declaration) {
    Node initialiser = declaration.initialiser();
    if (initialiser == null) {
      throw declaration.whole().error(declaration.name() + " needs a value");
    }
    return initialiser.is("argument_list")
            || (initialiser.is("initializer_list") && initialiser.children().size() == 1)
        ? initialiser.child(0)
        : initialiser;
  }

  /** Declares a loop's variable. */
  Body declareFrom(Declaration declaration, Value value) {
    CType written = declaration.type();
    CType type =
        written.isDependent()
            ? new Inference(body).deduced(written, value.declaredType())
            : written;
    if (type instanceof CType.Reference reference) {
      name(declaration, type, body.out.binding.bind(value, reference).operand(), null);
    } else {
      Operand address = allocate(declaration, type);
      body.cleanups.statement(() -> body.construction.from(address, type, value, false));
      name(declaration, type, address, null);
    }
    return body;
  }

  private Operand allocate(Declaration declaration, CType type) {
    Node block = requireNonNull(declaration.whole().parent());
    String name = declaration.name();
    boolean mayBePassed =
        block.is("case_statement")
            || (body.jumps.hasLabels() && block.contains(node -> node.is("labeled_statement")));
    Cleanups.Entry entry =
        mayBePassed
            ? body.cleanups.allocateForTheCall(name, type)
            : body.cleanups.allocate(name, type);
    entry.declaration = declaration.whole();
    Routine routine = body.instance == null ? null : body.instance.routine;
    if (routine != null && block != routine.body()) {
      if (mayBePassed
          && (type instanceof CType.Array || block.contains(node -> isAddressOf(name, node)))) {
        body.out.notice(
            "A jump may pass line %d, so rfx does not notice a write to "
                + name
                + " after its block.");
      }
    } else if (routine != null && routine.is("main") && body.scope.lookUp(name) == null) {
      entry.observed = Observables.of(name, type);
      entry.observed.forEach(part -> body.unit.observable(part, 0));
    }
    return entry.address;
  }

  private static boolean isAddressOf(String name, Node node) {
    return node.is("pointer_expression") && node.has("&") && node.lastChild().text().equals(name);
  }

  private void name(Declaration declaration, CType type, Operand address, @Nullable Operand known) {
    body = body.inner();
    Node name = declaration.nameNode();
    if (name == null || !name.is("structured_binding_declarator")) {
      body.scope.put(declaration.name(), new Symbol.Local(type, address, body.out, known));
      return;
    }
    Value whole = Value.at(type.withoutReference(), address);
    for (int i = 0; i < name.children().size(); i++) {
      body.name(name.child(i).text(), partOf(whole, i, name));
    }
  }

  private Value partOf(Value whole, int index, Node names) {
    List<Member> members = whole.type().members();
    if (whole.type().withoutConst() instanceof CType.Array) {
      return body.out.parts.element(whole, Operand.of(index));
    } else if (whole.type().isStandard("array")) {
      return partOf(body.out.parts.part(whole, members.get(0)), index, names);
    } else if (mayBeLikeATuple(whole)
        || members.size() != names.children().size()
        || members.stream().anyMatch(each -> each.type() instanceof CType.Reference)) {
      throw names.error("rfx cannot take " + whole.type() + " apart; name its members one by one");
    }
    return body.out.parts.part(whole, members.get(index));
  }

  /** The parts of such a class are what a template get gives, and not its members. */
  private boolean mayBeLikeATuple(Value whole) {
    Set<Routine> getters = Overloads.associated("get", body.scope, List.of(whole));
    getters.addAll(whole.methods("get"));
    return !whole.type().isStandard("pair") && getters.stream().anyMatch(Routine::isTemplate);
  }
}
