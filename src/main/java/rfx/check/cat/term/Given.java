package rfx.check.cat.term;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Relation;

/** A set or relation that a graph gives a model, as herd7 has it. */
public final class Given {
  private static final Given R = set("R", Kinds.READS);
  public static final Given W = set("W", Kinds.ANY_WRITES);
  private static final Given M = set("M", Kinds.ACCESSES | Kinds.INITIAL);
  public static final Given F = set("F", Kinds.FENCES);
  private static final Given RMW = set("RMW", Kinds.RMWS);
  public static final Given IW = set("IW", Kinds.INITIAL);
  private static final Given RLX = set("RLX", Kinds.in(Mode.RLX));
  private static final Given ACQ = set("ACQ", Kinds.in(Mode.ACQ));
  private static final Given REL = set("REL", Kinds.in(Mode.REL));
  private static final Given ACQ_REL = set("ACQ_REL", Kinds.in(Mode.ACQ_REL));
  private static final Given SC = set("SC", Kinds.in(Mode.SC));
  private static final Given A = set("A", Kinds.ATOMIC);
  private static final Given NA = set("NA", ~Kinds.ATOMIC);
  private static final Given LK = set("LK", Kinds.LOCKS);
  private static final Given UL = set("UL", Kinds.UNLOCKS);
  public static final Given NO_EVENTS = set("{}", 0);
  public static final Given PO = edges(Relation.PO);
  public static final Given RF = edges(Relation.RF);
  public static final Given DATA = edges(Relation.DATA);
  public static final Given ADDR = edges(Relation.ADDR);
  public static final Given CTRL = edges(Relation.CTRL);
  public static final Given LOC = pairs("loc");
  public static final Given INT = pairs("int");
  public static final Given EXT = pairs("ext");
  public static final Given ID = pairs("id");
  public static final Given NO_PAIRS = pairs("0");

  /** The mo edges that the graph draws. No model can write its name. */
  public static final Given DRAWN = pairs("the drawn mo");

  /** The pairs that do not read or write one value. No model can write its name. */
  public static final Given UNEQUAL = pairs("the unequal values");

  private static final List<Given> OF_EVERY_GRAPH =
      List.of(
          R, W, M, F, RMW, IW, RLX, ACQ, REL, ACQ_REL, SC, A, NA, LK, UL, NO_EVENTS, PO, RF, DATA,
          ADDR, CTRL, LOC, INT, EXT, ID, NO_PAIRS, DRAWN);

  private final String id;
  private final boolean isSet;
  private final long kinds;
  private final @Nullable Relation relation;

  private Given(String id, boolean isSet, long kinds, @Nullable Relation relation) {
    this.id = id;
    this.isSet = isSet;
    this.kinds = kinds;
    this.relation = relation;
  }

  /** The events of some {@link Kinds}, and those that have its name as a tag. */
  public static Given set(String id, long kinds) {
    return new Given(id, true, kinds, null);
  }

  private static Given edges(Relation relation) {
    return new Given(relation.id(), false, 0, relation);
  }

  private static Given pairs(String id) {
    return new Given(id, false, 0, null);
  }

  /** All that the graphs of a machine give. */
  public static List<Given> of(Machine machine) {
    Map<String, Given> all = new LinkedHashMap<>();
    OF_EVERY_GRAPH.forEach(given -> all.put(given.id, given));
    machine.tags().forEach(tag -> all.putIfAbsent(tag, set(tag, 0)));
    machine.relations().forEach(name -> all.putIfAbsent(name, pairs(name)));
    return List.copyOf(all.values());
  }

  /** The name in a cat file. */
  public String id() {
    return id;
  }

  public boolean isSet() {
    return isSet;
  }

  /** The {@link Kinds} of event that are all in it. */
  public long kinds() {
    return kinds;
  }

  /** The kind of edge that this is in a picture, if it is one. */
  public Optional<Relation> relation() {
    return Optional.ofNullable(relation);
  }

  public boolean isWithinPo() {
    return relation != null && this != RF;
  }

  /** Whether it can change on the same events, once a read gets its writer. */
  boolean changesWithRf() {
    return this == RF || this == UNEQUAL;
  }

  /** Its value on a graph, with the events that have its name as a tag, or the edges so named. */
  public Bits in(Execution graph) {
    if (isSet) {
      return Bits.setOf(
          graph.sizeWithInits(),
          event -> (kinds & Kinds.of(graph, event)) != 0 || graph.tags(event).contains(id));
    }
    Bits edges = withoutNamedEdges(graph);
    graph.relation(id).forEach(edge -> edges.add(edge.from(), edge.to()));
    return edges;
  }

  private Bits withoutNamedEdges(Execution graph) {
    Bits edges = Bits.emptyRelation(graph.sizeWithInits());
    if (this == PO) {
      for (int event = graph.size() - 2; event >= 0; event--) {
        if (graph.isPoBefore(event, event + 1)) {
          edges.add(event, event + 1);
          edges.addRow(event, edges, event + 1);
        }
      }
      graph.threadOrder().forEach(edge -> edges.addTransitively(edge.from(), edge.to()));
    } else if (this == RF) {
      for (int event = 0; event < graph.size(); event++) {
        if (graph.writerOf(event) != Execution.NONE) {
          edges.add(graph.writerOf(event), event);
        }
      }
    } else if (relation != null) {
      for (Link link : graph.dependencies()) {
        if (link.relation() == relation) {
          edges.add(link.from(), link.to());
        }
      }
    } else if (this == LOC || this == INT || this == EXT) {
      addPairs(graph, edges);
    } else if (this == UNEQUAL) {
      return equalValues(graph).complement();
    } else if (this == DRAWN) {
      graph.drawnMo().forEach(edge -> edges.add(edge.from(), edge.to()));
    }
    if (this == CTRL && !edges.isEmpty()) {
      return edges.then(PO.withoutNamedEdges(graph).reflexive());
    }
    return this == ID ? edges.reflexive() : edges;
  }

  /** Two initial writes are neither in one thread nor in two. */
  private void addPairs(Execution graph, Bits edges) {
    for (int from = 0; from < edges.size(); from++) {
      for (int to = 0; to < edges.size(); to++) {
        boolean together = graph.threadOf(from) == graph.threadOf(to);
        if (this == LOC
            ? graph.sameLocation(from, to)
            : this == EXT ? !together : together && !graph.isInit(to)) {
          edges.add(from, to);
        }
      }
    }
  }

  /** An initial write has 0 unless it says otherwise. A fence has no value to share. */
  private static Bits equalValues(Execution graph) {
    Map<String, Bits> byValue = new HashMap<>();
    for (int event = 0; event < graph.sizeWithInits(); event++) {
      if (graph.op(event) != Op.F) {
        String value =
            graph.isInit(event) && graph.value(event).isEmpty() ? "0" : graph.value(event);
        byValue.computeIfAbsent(value, key -> Bits.emptySet(graph.sizeWithInits())).add(0, event);
      }
    }
    return byValue.values().stream()
        .map(same -> same.times(same))
        .reduce(Bits.emptyRelation(graph.sizeWithInits()), Bits::or);
  }
}
