package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.Classes;
import rfx.lang.c.types.Declaration;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;

/** Lambdas, as classes whose members are what they capture. */
record Lambdas(Body body) {
  /** A lambda's class, and where each of its members gets its value. */
  record Closure(ClassType type, List<Capture> captures) {}

  /** A capture of a variable, of {@code this}, or of an expression's value. */
  record Capture(String name, CType type, @Nullable Symbol variable, @Nullable Node initialiser) {
    Member member() {
      return new Member(name, type, 0, false, null);
    }
  }

  private static final String OF_PACK = "#";

  Value value(Node lambda) {
    Closure closure = body.lowering.closures.get(body.item(lambda));
    if (closure == null) {
      List<Capture> captures = captures(lambda);
      List<Member> members = captures.stream().map(Capture::member).toList();
      closure = new Closure(Classes.closure(nameOf(lambda), lambda, body.scope, members), captures);
      body.lowering.closures.put(body.item(lambda), closure);
    }
    Value object = body.cleanups.temporary(closure.type());
    for (int i = 0; i < closure.captures().size(); i++) {
      Capture capture = closure.captures().get(i);
      Operand place = body.code.offset(object.operand(), closure.type().members().get(i).offset());
      Symbol variable = capture.variable();
      Value value =
          variable != null
              ? new Expressions(body).of(variable, capture.name())
              : body.value(requireNonNull(capture.initialiser()));
      if (variable != null && capture.type().isByValue() && value.isInMemory()) {
        body.code.copy(place, value.operand(), capture.type().shape());
      } else {
        body.construction.from(place, capture.type(), value, true);
      }
    }
    return object;
  }

  /** A lambda is named after the variable in whose initialiser it stands. */
  private String nameOf(Node lambda) {
    Node at = lambda;
    while (at != null && !at.is("init_declarator", "compound_statement")) {
      at = at.parent();
    }
    return at == null || !at.is("init_declarator")
        ? "lambda"
        : Declaration.of(at, body.scope).name();
  }

  private List<Capture> captures(Node lambda) {
    Map<String, Capture> captures = new LinkedHashMap<>();
    List<Node> written = lambda.get("captures").all();
    for (int i = 1; i < written.size(); i++) {
      Node each = written.get(i);
      if (each.is("identifier", "this", "parameter_pack_expansion")) {
        boolean byReference =
            each.is("this") ? !written.get(i - 1).is("*") : written.get(i - 1).is("&");
        capture((each.children().isEmpty() ? each : each.child(0)).text(), byReference, captures);
      } else if (each.is("lambda_capture_initializer")) {
        CType type = body.scope.typeOf(each.get("right"));
        CType kept = each.has("&") ? type.withoutReference().reference(false) : type.decayed();
        String name = each.get("left").text();
        captures.put(name, new Capture(name, kept, null, each.get("right")));
      }
    }
    Node fallback = lambda.get("captures").ofKind("lambda_default_capture");
    if (fallback != null) {
      Set<String> seen = new HashSet<>(captures.keySet());
      for (Node part : lambda.children()) {
        if (List.of("declarator", "body").contains(part.role())) {
          captureUsed(part, fallback.text().equals("&"), seen, captures);
        }
      }
    }
    return List.copyOf(captures.values());
  }

  /** The names in {@code hidden} are captured already, or declared inside the lambda. */
  private void captureUsed(
      Node node, boolean byReference, Set<String> hidden, Map<String, Capture> captures) {
    if (node.is("sizeof_expression", "alignof_expression", "decltype") && !node.has("...")) {
      return;
    }

    if (node.is("identifier", "type_identifier", "this") && !hidden.contains(node.text())) {
      Symbol symbol = body.scope.lookUp(node.text());
      if (node.role().equals("declarator")
          || node.isIn("reference_declarator", "structured_binding_declarator")) {
        hidden.add(node.text());
      } else if (node.is("this")
          || symbol instanceof Symbol.Field
          || Symbol.routines(symbol).stream().limit(1).anyMatch(Routine::isMethod)) {
        capture("this", true, captures);
      } else if (!(symbol instanceof Symbol.Local local && local.known() != null)) {
        capture(node.text(), byReference, captures);
      }
    }
    boolean isBlock =
        node.kind().endsWith("_statement") || node.is("for_range_loop", "lambda_expression");
    Set<String> inner =
        isBlock && !node.is("init_statement", "case_statement", "labeled_statement")
            ? new HashSet<>(hidden)
            : hidden;
    node.children().forEach(child -> captureUsed(child, byReference, inner, captures));
  }

  private void capture(String name, boolean byReference, Map<String, Capture> captures) {
    Symbol symbol = body.scope.lookUp(name);
    List<Symbol> items =
        symbol instanceof Symbol.Several pack ? pack.items() : Collections.singletonList(symbol);
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Symbol.Local local) {
        String key = symbol instanceof Symbol.Several ? name + OF_PACK + i : name;
        CType type = local.type().withoutReference();
        captures.putIfAbsent(
            key, new Capture(key, byReference ? type.reference(false) : type, local, null));
      }
    }
  }

  /** Makes the captures the locals of the lambda's body. */
  void declareCaptures(Value closure) {
    Map<String, List<Symbol>> packs = new HashMap<>();
    for (Member member : requireNonNull(closure.ownClass()).members()) {
      Value place = body.out.parts.part(closure, member);
      Symbol local = new Symbol.Local(place.type(), place.operand(), body.out, null);
      int mark = member.name().indexOf(OF_PACK);
      if (mark < 0) {
        body.scope.put(member.name(), local);
      } else {
        packs
            .computeIfAbsent(member.name().substring(0, mark), key -> new ArrayList<>())
            .add(local);
      }
    }
    packs.forEach((name, items) -> body.scope.put(name, new Symbol.Several(items)));
  }
}
