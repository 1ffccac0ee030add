package rfx.reduction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;

/**
 * The reduction of section 4.6: an execution with O(|V| + |E|) events that WRA, RA and SRA allow
 * exactly if a graph has no triangle.
 */
public final class TriangleGadget {
  /** The layers, in the order in which hb runs through them. For an edge, α is below β. */
  public enum Role {
    /** w_α, on the location y_α. */
    VERTEX_WRITE,
    /** w^β_α, on y_α. */
    EDGE_WRITE,
    WRITE_JUNCTION,
    /** e_(α,β). */
    EDGE,
    READ_JUNCTION,
    /** r^α_β, which reads y_β from w_β. */
    EDGE_READ
  }

  /** One of the paper's events. For a vertex's events, both indices are that vertex. */
  public record Part(Role role, int alpha, int beta) {
    public boolean belongsToVertex() {
      return alpha == beta;
    }
  }

  /** An hb edge of the paper, and the fresh write and read that realise it. */
  public record Bridge(int from, int write, int read, int to) {
    public Link link() {
      return new Link(Relation.HB, from, to);
    }
  }

  /** Three vertices, in ascending order. */
  public record Triangle(int alpha, int beta, int gamma) {}

  private record Wish(Part from, Part to) {}

  private final SimpleGraph graph;
  private final boolean plainNames;
  private final Map<Part, Integer> events = new LinkedHashMap<>();
  private final Map<Integer, Part> parts = new HashMap<>();
  private final List<Bridge> bridges = new ArrayList<>();
  private final Execution execution;

  public TriangleGadget(SimpleGraph graph) {
    this.graph = graph;
    plainNames = graph.vertices().stream().allMatch(name -> name.matches("[\\p{L}\\p{N}]+"));
    List<Part> all = new ArrayList<>();
    List<Wish> wishes = new ArrayList<>();
    for (int vertex = 0; vertex < graph.vertices().size(); vertex++) {
      all.addAll(partsOf(vertex));
    }
    for (Pair edge : graph.edges()) {
      all.addAll(partsOf(edge));
      List<Part> path = pathOf(edge);
      for (int i = 1; i < path.size(); i++) {
        wishes.add(new Wish(path.get(i - 1), path.get(i)));
      }
    }
    execution = build(all, wishes);
  }

  public static List<Part> partsOf(int vertex) {
    return List.of(
        new Part(Role.VERTEX_WRITE, vertex, vertex),
        new Part(Role.WRITE_JUNCTION, vertex, vertex),
        new Part(Role.READ_JUNCTION, vertex, vertex));
  }

  public static List<Part> partsOf(Pair edge) {
    return pathOf(edge).stream().filter(part -> !part.belongsToVertex()).toList();
  }

  /** The hb path that an edge adds: one part in each layer. */
  public static List<Part> pathOf(Pair edge) {
    int alpha = edge.from();
    int beta = edge.to();
    return List.of(
        new Part(Role.VERTEX_WRITE, alpha, alpha),
        new Part(Role.EDGE_WRITE, alpha, beta),
        new Part(Role.WRITE_JUNCTION, beta, beta),
        new Part(Role.EDGE, alpha, beta),
        new Part(Role.READ_JUNCTION, alpha, alpha),
        new Part(Role.EDGE_READ, alpha, beta));
  }

  /**
   * Each part has a thread: the reads of its incoming bridges, itself, then its outgoing writes.
   */
  private Execution build(List<Part> all, List<Wish> wishes) {
    Map<Part, List<Integer>> incoming = new HashMap<>();
    Map<Part, List<Integer>> outgoing = new HashMap<>();
    for (int i = 0; i < wishes.size(); i++) {
      outgoing.computeIfAbsent(wishes.get(i).from(), part -> new ArrayList<>()).add(i);
      incoming.computeIfAbsent(wishes.get(i).to(), part -> new ArrayList<>()).add(i);
    }
    ExecutionBuilder builder = new ExecutionBuilder();
    int[] writes = new int[wishes.size()];
    int[] reads = new int[wishes.size()];
    for (Part part : all) {
      builder.thread("t" + (events.size() + 1));
      incoming
          .getOrDefault(part, List.of())
          .forEach(i -> reads[i] = add(builder, Op.R, "h" + (i + 1), "hr" + (i + 1)));
      int event =
          add(builder, part.role() == Role.EDGE_READ ? Op.R : Op.W, locationOf(part), nameOf(part));
      events.put(part, event);
      parts.put(event, part);
      outgoing
          .getOrDefault(part, List.of())
          .forEach(i -> writes[i] = add(builder, Op.W, "h" + (i + 1), "hw" + (i + 1)));
    }
    for (int i = 0; i < wishes.size(); i++) {
      builder.readsFrom(reads[i], writes[i]);
      bridges.add(
          new Bridge(
              eventOf(wishes.get(i).from()), writes[i], reads[i], eventOf(wishes.get(i).to())));
    }
    for (Pair edge : graph.edges()) {
      builder.readsFrom(
          eventOf(new Part(Role.EDGE_READ, edge.from(), edge.to())),
          eventOf(new Part(Role.VERTEX_WRITE, edge.to(), edge.to())));
    }
    return builder.build();
  }

  private static int add(ExecutionBuilder builder, Op op, String location, String name) {
    int event = builder.add(op, location, op.defaultMode());
    builder.name(event, name);
    return event;
  }

  /** Names with punctuation could run together, so such vertices go by their numbers. */
  private String tagOf(int vertex) {
    return plainNames ? graph.vertices().get(vertex) : Integer.toString(vertex + 1);
  }

  private String nameOf(Part part) {
    String alpha = tagOf(part.alpha());
    String beta = tagOf(part.beta());
    return switch (part.role()) {
      case VERTEX_WRITE -> "w_" + alpha;
      case EDGE_WRITE -> "w_" + alpha + "^" + beta;
      case WRITE_JUNCTION -> "wJxn_" + alpha;
      case EDGE -> "e_" + alpha + "_" + beta;
      case READ_JUNCTION -> "rJxn_" + alpha;
      case EDGE_READ -> "r_" + beta + "^" + alpha;
    };
  }

  private String locationOf(Part part) {
    return switch (part.role()) {
      case VERTEX_WRITE, EDGE_WRITE -> "y_" + tagOf(part.alpha());
      case EDGE_READ -> "y_" + tagOf(part.beta());
      default -> "z" + (events.size() + 1);
    };
  }

  public SimpleGraph graph() {
    return graph;
  }

  public Execution execution() {
    return execution;
  }

  public Drawing drawing() {
    List<String> notes = new ArrayList<>();
    notes.add(
        String.format(
            "WRA, RA and SRA allow this execution exactly if the graph of %d vertices and %d edges has no triangle.",
            graph.vertices().size(), graph.edges().size()));
    for (int vertex = 0; !plainNames && vertex < graph.vertices().size(); vertex++) {
      notes.add("Vertex " + tagOf(vertex) + " is " + graph.vertices().get(vertex));
    }
    return Drawing.of(execution, "Triangle gadget", notes);
  }

  public List<Part> parts() {
    return List.copyOf(events.keySet());
  }

  public int eventOf(Part part) {
    return Objects.requireNonNull(events.get(part));
  }

  /** The paper's event; empty for a helper. */
  public Optional<Part> partOf(int event) {
    return Optional.ofNullable(parts.get(event));
  }

  /** Five for each edge, in the order of the edges. */
  public List<Bridge> bridges() {
    return bridges;
  }

  /** The triangle behind a checker's cycle, in which w^γ_β happens before r^α_β. */
  public Optional<Triangle> triangleOf(List<Link> cycle) {
    for (Link link : cycle) {
      Part write = parts.get(link.from());
      Part read = parts.get(link.to());
      if (link.relation() == Relation.HB
          && write != null
          && read != null
          && write.role() == Role.EDGE_WRITE
          && read.role() == Role.EDGE_READ
          && read.beta() == write.alpha()) {
        return Optional.of(new Triangle(read.alpha(), read.beta(), write.beta()));
      }
    }
    return Optional.empty();
  }
}
