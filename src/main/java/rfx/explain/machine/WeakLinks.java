package rfx.explain.machine;

import java.util.ArrayList;
import java.util.List;
import rfx.explain.outline.Scene;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.program.Span;
import rfx.reason.Searches;
import rfx.reason.machine.Judged;
import rfx.reason.machine.WeakCycle;

/** Words each link of a cycle or a chain that a model allows, and says whether it holds. */
record WeakLinks(Searches searches, Judged judged, Scene scene, WeakCycle cycle) {
  List<Line> lines() {
    Wording words = scene.words();
    Links told = new Links(words);
    List<Line> lines = new ArrayList<>();
    for (Link link : cycle.links()) {
      int from = link.from();
      int to = link.to();
      if (!link.name().isEmpty()) {
        lines.add(
            Line.of(
                words.say("critical section: {1} lies in one with the earlier {2}.", from, to),
                link));
      } else if (link.relation() != Relation.PO) {
        lines.add(Line.of(told.communication(link, ""), link));
        int plain = Scenes.isPlain(judged.graph(), from) ? from : to;
        if (link.relation() == Relation.RF && Scenes.isPlain(judged.graph(), plain)) {
          lines.add(
              words.line("{1} is a plain access, so this edge orders nothing.", plain).deeper());
        }
      } else if (cycle.order().keeps(from, to)) {
        lines.addAll(told.of(cycle.order().why(from, to)));
        cycle.weaknesses().stream()
            .filter(each -> each.link().equals(link))
            .forEach(each -> lines.add(tooWeak(each)));
      } else {
        lines.addAll(
            new LooseLink(scene, searches.model(), cycle.order(), link).lines(failedWithin(link)));
      }
    }
    return lines;
  }

  private Line tooWeak(WeakCycle.Weakness weakness) {
    Link link = weakness.link();
    String pattern =
        weakness.needsStrength()
            ? "too weak: only a strong barrier would make {1} wait until {2} has reached every thread."
            : "too weak: this order is not cumulative, so {1} may reach another thread before {2} does.";
    Sentence text = scene.words().say(pattern, link.to(), weakness.store());
    return Line.of(text, Link.named("too weak", new Pair(link.from(), link.to()))).deeper();
  }

  /** The store-conditionals between the ends of a po edge that failed, and so made no event. */
  private List<Span> failedWithin(Link link) {
    List<Span> spans = judged.candidate().spans();
    return judged.candidate().failed().stream()
        .filter(span -> searches.program().threadAt(span) == judged.graph().threadOf(link.from()))
        .filter(span -> spans.get(link.from()).start() < span.start())
        .filter(span -> span.start() < spans.get(link.to()).start() && !spans.contains(span))
        .toList();
  }
}
