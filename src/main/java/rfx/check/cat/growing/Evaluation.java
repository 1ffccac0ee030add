package rfx.check.cat.growing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Fixpoint;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Order;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Term.Kind;
import rfx.check.cat.term.Terms;
import rfx.check.online.GrowingGraph;

/**
 * The values of a model's terms on a growing graph, worked out on demand. Equal terms share a node,
 * and a node that new events only extend, as they do po or hb, keeps its rows for the old ones. For
 * that, a value is held as its inverse: an event's row has the events that lead to it.
 */
final class Evaluation {
  private record Key(Kind kind, Object detail, List<Node> operands) {}

  private final BaseRelations base;
  private final GrowingGraph graph;
  private final Map<Term, Node> byTerm = new HashMap<>();
  private final Map<Key, Node> byKey = new HashMap<>();
  private final List<Node> nodes = new ArrayList<>();
  private int capacity;
  private int size;
  private boolean readsPointForward;
  private boolean guessesOrders;

  Evaluation(BaseRelations base) {
    this.base = base;
    graph = base.graph();
  }

  Node nodeOf(Term named) {
    Term term = named.bare();
    Node node = byTerm.get(term);
    if (node == null) {
      node = translate(term);
      byTerm.put(term, node);
    }
    return node;
  }

  private Node translate(Term term) {
    return switch (term.kind()) {
      case IDENTITY -> nodeOf(term.left());
      case OPTION -> node(Kind.UNION, term, nodeOf(term.left()), identity(term));
      case DOMAIN -> node(Kind.RANGE, term, node(Kind.INVERSE, term, nodeOf(term.left())));
      case COMPLEMENT -> {
        Node all = identity(term);
        all = term.isSet() ? all : node(Kind.PRODUCT, term, all, all);
        yield node(Kind.DIFFERENCE, term, all, nodeOf(term.left()));
      }
      case ORDER -> node(Kind.ORDER, term, nodeOf(term.order().members()));
      default -> {
        if (term.kind() == Kind.FIXPOINT) {
          term.fixpoint().variables().forEach(this::nodeOf);
        }
        yield node(
            term.kind(), term, term.operands().stream().map(this::nodeOf).toArray(Node[]::new));
      }
    };
  }

  private Node identity(Term near) {
    return node(Kind.GIVEN, new Terms(0).given(Given.ID, near.place()));
  }

  private Node node(Kind kind, Term term, Node... operands) {
    Object detail =
        switch (kind) {
          case GIVEN -> term.given();
          case ORDER, VARIABLE, FIXPOINT -> term;
          default -> kind;
        };
    return byKey.computeIfAbsent(
        new Key(kind, detail, List.of(operands)),
        key -> {
          Node node = new Node(kind, term, key.operands());
          nodes.add(node);
          return node;
        });
  }

  /** Turns to the graph as it now stands, under a guess at each order. */
  void catchUp() {
    size = graph.size();
    int unchanged = graph.takeUnchanged();
    boolean keepsRows = readsPointForward && !graph.hasLateReads();
    readsPointForward = !graph.hasLateReads();
    guessesOrders = true;
    if (size > capacity) {
      capacity = (size + 63) & -64;
      nodes.forEach(node -> node.value = Bits.emptyRelation(capacity));
      keepsRows = false;
    }
    for (Node node : nodes) {
      node.rowsDone =
          keepsRows && node.change == Node.Change.NEW_ROWS ? Math.min(node.rowsDone, unchanged) : 0;
    }
  }

  /** From here on, an order has only the pairs that are known. */
  void dropGuesses() {
    guessesOrders = false;
    for (Node node : nodes) {
      node.rowsDone = node.term.hangsOnAnOrder() || node.term.isOpen() ? 0 : node.rowsDone;
    }
  }

  /** An order with no two members, as of seq_cst fences where there are none, is no guess. */
  boolean restsOnAGuess(Term term) {
    return term.hangsOnMo()
        || (term.hangsOnAnOrder()
            && nodes.stream()
                .anyMatch(
                    node ->
                        node.kind == Kind.ORDER
                            && !node.term.order().isMo()
                            && !valueOf(node).isEmpty(0, size)));
  }

  Bits valueOf(Node node) {
    int first = node.rowsDone;
    if (first < size) {
      node.rowsDone = size;
      node.value.clear(first, size);
      if (!isPlainlyEmpty(node)) {
        fill(node, node.value, first);
      }
    }
    return node.value;
  }

  /** This spares the other operand, such as most of psc without seq_cst events. */
  private boolean isPlainlyEmpty(Node node) {
    return switch (node.kind) {
      case SEQUENCE, INTERSECTION, PRODUCT ->
          valueOf(node.left().depth <= node.right().depth ? node.left() : node.right())
              .isEmpty(0, size);
      case DIFFERENCE -> valueOf(node.left()).isEmpty(0, size);
      default -> false;
    };
  }

  private void fill(Node node, Bits value, int first) {
    switch (node.kind) {
      case GIVEN -> {
        for (int row = first; row < size; row++) {
          base.fillRow(node.term.given(), value, row);
        }
      }
      case ORDER -> fillOrder(node.term.order(), node.left(), value);
      case FIXPOINT -> value.fillWith(leastFixpoint(node), 0, size);
      case UNION ->
          value
              .fillWith(valueOf(node.left()), first, size)
              .fillWith(valueOf(node.right()), first, size);
      case INTERSECTION, DIFFERENCE ->
          value.fillAnd(
              valueOf(node.left()),
              valueOf(node.right()),
              node.kind == Kind.DIFFERENCE,
              first,
              size);
      case SEQUENCE -> {
        if (node.left().isWithinIdentity) {
          value.fillEndingIn(valueOf(node.right()), valueOf(node.left()).range(size), first, size);
        } else {
          value.fillThen(valueOf(node.right()), valueOf(node.left()), first, size);
        }
      }
      case PRODUCT -> {
        Bits sources = valueOf(node.left()).range(size);
        Bits targets = valueOf(node.right());
        for (int row = 0; row < size; row++) {
          if (targets.has(row, row)) {
            value.addRow(row, sources, 0);
          }
        }
      }
      case INVERSE -> value.fillInverse(valueOf(node.left()), size);
      case CLOSURE -> {
        Bits step = valueOf(node.left());
        value.fillWith(step, first, size);
        if (readsPointForward && node.change == Node.Change.NEW_ROWS) {
          value.fillThen(step, value, first, size); // Each row rests only on earlier ones.
        } else {
          value.close(size);
        }
      }
      case RANGE -> {
        for (int row = first; row < size; row++) {
          if (!valueOf(node.left()).isEmpty(row, row + 1)) {
            value.add(row, row);
          }
        }
      }
      default -> throw new IllegalStateException(node.kind + " has no value of its own");
    }
  }

  /** The guess for an order other than mo is the order in which its members were added. */
  private void fillOrder(Order order, Node members, Bits value) {
    if (order.isMo() && guessesOrders) {
      base.fillGuessedMo(value);
    } else if (order.isMo()) {
      base.fillKnownMo(value);
    } else if (guessesOrders) {
      Bits set = valueOf(members);
      for (int to = 0; to < size; to++) {
        for (int from = 0; from < to && set.has(to, to); from++) {
          if (set.has(from, from)
              && (!order.byLocation()
                  || graph.event(from).location() == graph.event(to).location())) {
            value.add(to, from);
          }
        }
      }
    }
  }

  private Bits leastFixpoint(Node member) {
    Fixpoint fixpoint = member.term.fixpoint();
    List<Node> variables = fixpoint.variables().stream().map(this::nodeOf).toList();
    variables.forEach(variable -> variable.value.clear(0, size));
    int first = fixpoint.variables().get(0).id();
    for (boolean grew = true; grew; ) {
      for (Node node : nodes) {
        if (node.term.isOpen() && node.term.id() >= first && node.term.id() < fixpoint.end()) {
          node.rowsDone = variables.contains(node) ? size : 0;
        }
      }
      grew = false;
      for (int i = 0; i < variables.size(); i++) {
        Bits value = variables.get(i).value;
        int before = value.count();
        grew |= value.fillWith(valueOf(member.operands.get(i)), 0, size).count() > before;
      }
    }
    return variables.get(member.term.index()).value;
  }
}
