package rfx.explain.steps;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reasons;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.HappensBefore;
import rfx.model.RfChains;

/** What there is to say about one event or one edge of a graph. */
public record Facts(Wording words, @Nullable HappensBefore hb) {
  /** An event's timestamp and chain. */
  public List<Line> about(int event) {
    Execution graph = words.execution();
    List<Line> lines = new ArrayList<>();
    if (graph.isInit(event)) {
      lines.add(words.line("{1} happens before every event.", event));
    } else if (hb != null) {
      int before =
          IntStream.range(0, graph.threadCount()).map(thread -> hb.clock(event, thread)).sum() - 1;
      String some = before == 0 ? "no event" : Wording.count(before, "shaded event");
      String pattern =
          "{1} has the timestamp {2}: {3} " + (before > 1 ? "happen" : "happens") + " before it.";
      lines.add(words.line(pattern, event, StateTables.clockText(hb, event), some));
    }
    RfChains chains = hb != null && graph.writes(event) ? new RfChains(graph) : null;
    if (chains != null && chains.rivals().isEmpty() && graph.op(chains.top(event)) == Op.W) {
      int[] members =
          IntStream.iterate(chains.top(event), member -> member != NONE, chains::next).toArray();
      String opening = members.length == 1 ? "It is alone in its rf-chain" : "Its rf-chain is {1}";
      String position = String.valueOf(chains.position(event));
      lines.add(
          words.line(
              opening + ", so TC = {2} and PC = {3}.", words.order(members), members[0], position));
    }
    return lines;
  }

  /** Why an edge is in the picture of a frame. */
  public Sentence why(Link link, Frame frame, Script script) {
    Optional<Sentence> told =
        frame.details().stream()
            .filter(line -> line.links().indexOf(link) == 0)
            .map(Line::sentence)
            .findFirst();
    Marks.Named named = frame.marks().named().orElse(null);
    if (named != null && (!link.name().isEmpty() || link.relation() == Relation.FR)) {
      Optional<Sentence> derived = told.or(() -> firstReason(named.why(link)));
      if (derived.isPresent() || !link.name().isEmpty()) {
        return derived.orElse(
            words.say("{1} comes before {2} in this {3}.", link.from(), link.to(), link.name()));
      }
    }
    String otherwise =
        switch (link.relation()) {
          case FR -> "{1} reads from {3}, which {2} overwrites.";
          case SW -> "{1} synchronises with {2}.";
          case HB -> "{1} happens before {2}.";
          default -> "{1} comes before {2} in this {4}.";
        };
    int writer = words.execution().writerOf(link.from());
    return edgeOf(link)
        .or(() -> script.why(link))
        .map(new Reasons(words)::why)
        .or(() -> told)
        .orElseGet(() -> words.say(otherwise, link.from(), link.to(), writer, Relation.MO));
  }

  private static Optional<Sentence> firstReason(List<Line> lines) {
    return lines.stream().filter(line -> !line.links().isEmpty()).map(Line::sentence).findFirst();
  }

  private Optional<Edge> edgeOf(Link link) {
    int from = link.from();
    int to = link.to();
    return switch (link.relation()) {
      case PO, RF, DATA, ADDR, CTRL -> Optional.of(Edge.given(link.relation(), from, to));
      case HB ->
          hb != null && hb.ordered(from, to) ? Optional.of(hb.edge(from, to)) : Optional.empty();
      case SW ->
          hb == null
              ? Optional.empty()
              : hb.syncsInto(to).stream().filter(edge -> edge.link().equals(link)).findFirst();
      case MO ->
          words.execution().drawnMo().contains(new Pair(from, to))
              ? Optional.of(Edge.of(Relation.MO, from, to, Edge.Basis.DRAWN))
              : Optional.empty();
      case FR -> Optional.empty();
    };
  }
}
