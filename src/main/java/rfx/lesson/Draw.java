package rfx.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.answer.Ruling;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.MemoryModel;

/**
 * Draw an mo edge, or the rf edge into the graph's open read.
 *
 * @param forced whether the edge is one that must hold, rather than one that closes a cycle
 */
public record Draw(GraphExhibit exhibit, Relation relation, boolean forced, MemoryModel model)
    implements Exercise {
  /** Every edge that can be drawn. */
  public List<Link> choices() {
    Execution events = exhibit.execution();
    if (relation == Relation.RF) {
      int read = events.firstOpenRead();
      return exhibit.writersFor(read).stream().map(from -> new Link(relation, from, read)).toList();
    }
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < events.size(); from++) {
      for (int to = 0; to < events.size(); to++) {
        if (from != to
            && events.writes(from)
            && events.writes(to)
            && events.sameLocation(from, to)
            && !(forced && events.threadOf(from) == events.threadOf(to))
            && !events.drawnMo().contains(new Pair(from, to))) {
          links.add(new Link(relation, from, to));
        }
      }
    }
    return links;
  }

  /** An edge as an answer. */
  public String nameOf(Link link) {
    return exhibit.nameOf(link.from()) + " -> " + exhibit.nameOf(link.to());
  }

  private GraphExhibit with(int from, int to) {
    if (relation == Relation.RF) {
      return exhibit.reading(to, from);
    }
    List<Pair> mo = new ArrayList<>(exhibit.execution().drawnMo());
    mo.add(new Pair(from, to));
    return exhibit.with(exhibit.execution().withDrawnMo(mo));
  }

  @Override
  public String prompt() {
    return forced
        ? "Draw an mo edge between two threads that must hold under " + model.label() + "."
        : "Draw an " + relation.id() + " edge that " + model.label() + " forbids.";
  }

  private Judgement judge(Link link) {
    GraphExhibit drawn = with(link.from(), link.to());
    if (drawn.ruling(model) == Ruling.FORBIDDEN) {
      return say(!forced, "With the edge from `%s` to `%s`, %s forbids the graph.", link, drawn);
    }
    if (!forced) {
      return say(false, "With the edge from `%s` to `%s`, %s still allows the graph.", link, drawn);
    }
    GraphExhibit reversed = with(link.to(), link.from());
    return reversed.ruling(model) == Ruling.FORBIDDEN
        ? say(true, "`%s` must come before `%s`: %s forbids the other order.", link, drawn)
        : say(false, "`%s` need not come before `%s`: %s allows this order too.", link, reversed);
  }

  private Judgement say(boolean right, String pattern, Link link, GraphExhibit evidence) {
    return new Judgement(
        right,
        pattern.formatted(exhibit.nameOf(link.from()), exhibit.nameOf(link.to()), model.label()),
        evidence,
        model);
  }

  @Override
  public Optional<String> solution() {
    List<Link> right = choices().stream().filter(link -> judge(link).right()).toList();
    return right.stream()
        .findFirst()
        .filter(link -> right.size() < choices().size())
        .map(this::nameOf);
  }

  @Override
  public Optional<Judgement> judge(String answer) {
    String wanted = String.join(" -> ", answer.split("\\s*(->|→|<)\\s*|\\s+", -1));
    return choices().stream()
        .filter(link -> nameOf(link).equals(wanted))
        .findFirst()
        .map(this::judge);
  }

  @Override
  public Form form() {
    return Form.of(
        Form.Style.ONE,
        choices().stream()
            .map(this::nameOf)
            .map(name -> new Form.Option(name.replace("->", "→"), name)));
  }

  @Override
  public String flaw() {
    String must = forced ? "between two threads must be forced" : "must close a cycle";
    return "under %s, some %s edge %s here, and some other must not"
        .formatted(model.label(), relation.id(), must);
  }
}
