package rfx.explain.steps;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.explain.text.Line;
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
      lines.add(Line.of(words.say("{1} happens before every event.", event)));
    } else if (hb != null) {
      int before =
          IntStream.range(0, graph.threadCount()).map(thread -> hb.clock(event, thread)).sum() - 1;
      lines.add(
          Line.of(
              words.say(
                  "{1} has the timestamp {2}: {3} before it.",
                  event,
                  StateTables.clockText(hb, event),
                  before == 0
                      ? "no event happens"
                      : Wording.count(before, "shaded event")
                          + (before == 1 ? " happens" : " happen"))));
    }
    RfChains chains = hb != null && graph.writes(event) ? new RfChains(graph) : null;
    if (chains != null && chains.rivals().isEmpty() && graph.op(chains.top(event)) == Op.W) {
      int[] members =
          IntStream.iterate(chains.top(event), member -> member != NONE, chains::next).toArray();
      lines.add(
          Line.of(
              members.length == 1
                  ? words.say("It is alone in its rf-chain, so TC = {1} and PC = 0.", event)
                  : words.say(
                      "Its rf-chain is {1}, so TC = {2} and PC = {3}.",
                      words.order(members), members[0], String.valueOf(chains.position(event)))));
    }
    return lines;
  }

  /** Why an edge is in the picture of a frame. */
  public Sentence why(Link link, Frame frame, Script script) {
    int from = link.from();
    int to = link.to();
    Optional<Sentence> told =
        frame.details().stream()
            .filter(line -> !line.links().isEmpty() && line.links().get(0).equals(link))
            .map(Line::sentence)
            .findFirst();
    if (frame.marks().named().isPresent()
        && (!link.name().isEmpty() || link.relation() == Relation.FR)) {
      Optional<Sentence> derived =
          told.or(
              () ->
                  frame.marks().named().get().why(link).stream()
                      .filter(line -> !line.links().isEmpty())
                      .map(Line::sentence)
                      .findFirst());
      if (derived.isPresent() || !link.name().isEmpty()) {
        return derived.orElseGet(
            () -> words.say("{1} comes before {2} in this {3}.", from, to, link.name()));
      }
    }
    return edgeOf(link)
        .or(() -> script.why(link))
        .map(new Reasons(words)::why)
        .or(() -> told)
        .orElseGet(
            () ->
                switch (link.relation()) {
                  case FR ->
                      words.say(
                          "{1} reads from {2}, which {3} overwrites.",
                          from, words.execution().writerOf(from), to);
                  case SW -> words.say("{1} synchronises with {2}.", from, to);
                  case HB -> words.say("{1} happens before {2}.", from, to);
                  default -> words.say("{1} comes before {2} in this {3}.", from, to, Relation.MO);
                });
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
