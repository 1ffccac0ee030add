package rfx.explain.machine;

import java.util.List;
import java.util.Optional;
import rfx.check.Race;
import rfx.check.Verdict;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Frame;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.program.Span;
import rfx.reason.Searches;
import rfx.reason.machine.Judged;
import rfx.reason.machine.JudgedSearch;
import rfx.reason.machine.LocalOrder;
import rfx.reason.machine.WeakCycle;

/** Says why two accesses race in an execution of a test. */
public record Racy(Searches searches, Judged judged, int first, int second) {
  /** Empty if the search finds no race. */
  public static Optional<Racy> first(Searches searches) {
    return new JudgedSearch(searches)
        .racy()
        .map(
            judged -> {
              Race race = ((Verdict.Consistent) judged.verdict()).races().get(0);
              return new Racy(searches, judged, race.first(), race.second());
            });
  }

  public Step step() {
    Scene scene = Scenes.of(searches.program(), judged, true);
    Wording words = scene.words();
    boolean firstPlain = Scenes.isPlain(judged.graph(), first);
    Sentence plain =
        firstPlain == Scenes.isPlain(judged.graph(), second)
            ? Sentence.of("both are")
            : words.say("{1} is", firstPlain ? first : second);
    String cause =
        links().isEmpty()
            ? "neither thread learns through a marked access that the other is done"
            : "the chain from one to the other does not hold";
    Sentence text =
        words.say(
            "{1} and {2} race on {1.location}: at least one stores, {3} plain, and {4}.",
            first, second, plain, cause);
    List<Line> lines =
        chain()
            .map(chain -> new WeakLinks(searches, judged, scene, chain).lines())
            .orElse(List.of());
    Frame frame = Scenes.step("", scene, text, lines).frame();
    return scene.step(
        "The race", frame.withMarks(frame.marks().withRaces(List.of(new Pair(first, second)))));
  }

  /** Why a line does not prevent it. */
  public Optional<String> despite(Span place) {
    return chain().map(LineEffect.of(searches, judged, place)::onRace);
  }

  private Optional<WeakCycle> chain() {
    return LocalOrder.of(judged.graph(), judged.verdict())
        .map(order -> WeakCycle.of(links(), order));
  }

  /** What might have ordered the two; empty if nothing leads from one to the other. */
  private List<Link> links() {
    return between(first, second).isEmpty() ? between(second, first) : between(first, second);
  }

  /** A way from one event to another, through a marked store that the other's thread reads. */
  private List<Link> between(int from, int to) {
    Execution graph = judged.graph();
    for (int read = graph.threadStart(graph.threadOf(to)); read < to; read++) {
      int store = graph.writerOf(read);
      if (graph.op(read) == Op.R && !graph.tags(read).isEmpty() && graph.isPoBefore(from, store)) {
        return List.of(
            new Link(Relation.PO, from, store),
            new Link(Relation.RF, store, read),
            new Link(Relation.PO, read, to));
      }
    }
    return List.of();
  }
}
