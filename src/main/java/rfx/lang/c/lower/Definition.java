package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.text.Syntax;
import rfx.lang.c.types.Advice;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.TypeReader;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.build.FunctionBuilder;

/** Lowers one function: its parameters, what its kind of function adds, and its block. */
record Definition(Body body, Instance instance, Routine routine) {
  void lower() {
    Node whole = routine.node();
    if (!routine.isDefined()
        && (whole.has("pure_virtual_clause") || whole.find("default_value") != null)) {
      body.code.add(
          new Instruction.Fail(
              "the program aborts, since it calls the pure virtual " + routine.title(), false));
      return;
    }
    if (!routine.isDefined() || whole.has("try_statement")) {
      throw body.out.error(Advice.noDefinition(routine));
    }
    if (!routine.isImplicit() && !body.scope.isLibrary()) {
      Syntax.requireUnderstood(whole);
    }
    Node attribute = whole.ofKind("attribute_declaration");
    if (attribute != null && attribute.text().equals("[[folded]]")) {
      body.code.fold();
    }
    ClassType owner = routine.isMethod() ? routine.owner() : null;
    Value self =
        owner == null ? null : Value.at(owner.constIf(routine.isConst()), body.code.parameter(0));
    if (self != null && requireNonNull(owner).isClosure() && !routine.isImplicit()) {
      new Lambdas(body).declareCaptures(self);
    } else if (self != null) {
      body.name("this", self);
    }
    List<Value> parameters = declareParameters(self == null ? 0 : 1);
    Node block = routine.body();
    Operand result = block == null ? defaulted(self, parameters) : written(block, self);
    if (self != null && routine.is(Routine.DESTRUCTOR)) {
      body.out.destruction.destroyMembers(self.operand(), requireNonNull(owner));
    }
    body.cleanups.close(0);
    body.cleanups.freeHoisted();
    body.code.add(new Instruction.Return(List.of(result)));
  }

  private List<Value> declareParameters(int first) {
    List<Value> places = new ArrayList<>();
    Map<String, List<Symbol>> packs = new HashMap<>();
    instance.packs.forEach(name -> packs.put(name, new ArrayList<>()));
    for (Instance.Parameter parameter : instance.parameters) {
      CType type = parameter.type();
      Operand address = body.code.parameter(first + places.size());
      if (type.isByValue() && !parameter.name().isEmpty()) {
        Operand copy = body.cleanups.allocate(parameter.name(), type).address;
        body.code.store(copy, address, type.scalar());
        address = copy;
      }
      Symbol.Local local = new Symbol.Local(type, address, body.out, null);
      if (type.isClass()) {
        body.cleanups.borrow(local);
      }
      if (instance.packs.contains(parameter.name())) {
        requireNonNull(packs.get(parameter.name())).add(local);
      } else {
        body.scope.put(parameter.name(), local);
      }
      CType place = type instanceof CType.Reference ? type : type.reference(false);
      places.add(Value.ofDeclared(place, address));
    }
    packs.forEach((name, items) -> body.scope.put(name, new Symbol.Several(items)));
    return places;
  }

  private Operand written(Node block, @Nullable Value self) {
    if (self != null && routine.is(Routine.CONSTRUCTOR)) {
      initialiseMembers(self);
    }

    FunctionBuilder.Mark start = body.code.mark();
    body.jumps.function(
        block,
        () -> {
          new Statements(body.inner()).lower(block);
          new Results(body, instance).checkEnd(block, start);
        });
    return body.jumps.result;
  }

  private void initialiseMembers(Value self) {
    ClassType owner = requireNonNull(self.ownClass());
    Map<Object, Node> given = new HashMap<>();
    Node list = routine.node().ofKind("field_initializer_list");
    for (Node each : list == null ? List.<Node>of() : list.children()) {
      Node name = each.child(0);
      boolean isField = owner.scope().find(name.text()) instanceof Symbol.Field;
      given.put(isField ? name.text() : TypeReader.specifier(name, body.scope).plain(), each);
    }
    Node delegation = given.remove(owner);
    if (delegation != null) {
      initialise(self.operand(), owner, delegation);
      return;
    }
    Set<Object> unused = new HashSet<>(given.keySet());
    initialiseMembers(self.operand(), owner, given, unused);
    if (!unused.isEmpty()) {
      throw body.out.error(
          "rfx cannot initialise %s here; assign it in the constructor's body"
              .formatted(unused.iterator().next()));
    }
  }

  private void initialiseMembers(
      Operand address, ClassType owner, Map<Object, Node> given, Set<Object> unused) {
    body.out.defaults.members(
        address,
        owner,
        false,
        member -> {
          ClassType anonymous = member.anonymous();
          if (anonymous != null) {
            return place -> initialiseMembers(place, anonymous, given, unused);
          }
          Object key = member.isBase() ? member.type() : member.name();
          Node initialiser = given.get(key);
          unused.remove(key);
          return initialiser == null
              ? null
              : place -> initialise(place, member.type(), initialiser);
        });
  }

  private void initialise(Operand place, CType type, Node initialiser) {
    body.out.at(initialiser.span());
    body.cleanups.statement(
        () -> body.construction.initialise(place, type, initialiser.lastChild(), body.scope));
  }

  private Operand defaulted(@Nullable Value self, List<Value> parameters) {
    if (routine.is("operator==")) {
      Value last = parameters.get(parameters.size() - 1);
      return new Memberwise(body).equal(self == null ? parameters.get(0) : self, last);
    }
    ClassType owner = self == null ? null : self.ownClass();
    if (self == null || owner == null || routine.is("operator<=>")) {
      throw body.out.error("rfx cannot default " + routine.title() + "; write it out");
    }
    if (routine.is("operator=")) {
      new Memberwise(body).assignMembers(self, parameters.get(0));
    } else if (routine.is(Routine.CONSTRUCTOR) && parameters.isEmpty()) {
      body.out.defaults.members(self.operand(), owner, false, member -> null);
    } else if (routine.is(Routine.CONSTRUCTOR)) {
      new Memberwise(body).copyMembers(self.operand(), owner, parameters.get(0));
    }
    return self.operand();
  }
}
