package rfx.explain.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reasons;
import rfx.explain.verdict.Verdicts;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.reason.NearMiss;
import rfx.reason.NearestPath;
import rfx.reason.OrderedPair;
import rfx.reason.ReadChains;
import rfx.reason.Relevance;
import rfx.reason.Slice;

/** Tells why one event of an execution happens before another, or why it does not. */
public final class OrderTeller {
  private static final int MOST_BREAKS = 3;

  private final MemoryModel model;
  private final Pair pair;
  private final Slice slice;
  private final Scene scene;
  private final Wording words;
  private final int first;
  private final int second;

  public OrderTeller(Program program, MemoryModel model, Run run, Pair pair) {
    this.model = model;
    this.pair = pair;
    slice = Relevance.ofPair(run, model, pair.from(), pair.to());
    scene = Scene.of(program.name(), slice, Optional.of(run));
    words = scene.words();
    first = slice.find(pair.from());
    second = slice.find(pair.to());
  }

  /** The execution, and then the reason. */
  public List<Step> steps() {
    Marks marks = Marks.NONE.withEvents(List.of(first, second));
    Optional<Edge> order = OrderedPair.orderIn(slice, pair.from(), pair.to(), model);
    Sentence claim =
        words.say(
            order.isPresent()
                ? "In this execution, {1} happens before {2}."
                : "In this execution, {1} does not happen before {2}.",
            first,
            second);
    Step picture =
        step(
            order.isPresent() ? "An execution that orders them" : "An execution that does not",
            Frame.Kind.VERDICT,
            claim,
            marks);
    return List.of(picture, order.map(edge -> path("The path", edge)).orElseGet(() -> gap(marks)));
  }

  private Step path(String title, Edge order) {
    Sentence text =
        slice.execution().isPoBefore(order.from(), order.to())
            ? words.say("{1.thread} runs {1} before {2}.", order.from(), order.to())
            : new Verdicts(words, model).happensBefore(order, List.of());
    return step(
        title,
        Frame.Kind.ASIDE,
        text,
        Marks.NONE.lighting(List.of(order.link()), new Reasons(words).groundsOf(order)));
  }

  private Step gap(Marks marks) {
    Optional<Edge> reverse = OrderedPair.orderIn(slice, pair.to(), pair.from(), model);
    if (reverse.isPresent()) {
      return path("It is the other way round", reverse.get());
    }
    Execution execution = slice.execution();
    NearestPath path = NearestPath.from(execution, model, first, second).orElse(null);
    if (path == null) {
      Sentence cause =
          NearMiss.unread(execution, first, second, read -> !words.isInside(read))
              .map(
                  miss ->
                      words.say(
                          "{1} does not read {1.location} from {2}, and nothing else",
                          miss.to(), miss.from()))
              .orElse(Sentence.of("No lock, spawn, join or atomic read"));
      return step(
          "Why not",
          Frame.Kind.ASIDE,
          words.say(
              "{1} links what {2.thread} does from {2} on to what {3.thread} does up to {3}.",
              cause, first, second),
          marks);
    }
    List<Sentence> sentences = new ArrayList<>();
    MissingLinks missing = new MissingLinks(words, model);
    path.breaks().stream()
        .limit(MOST_BREAKS)
        .forEach(rf -> sentences.add(missing.unsynchronised(rf, path.edges())));
    return step(
        "Where the order breaks",
        Frame.Kind.ASIDE,
        Sentence.join(" ", sentences),
        marks.lighting(ReadChains.drawn(path.breaks()), ReadChains.drawn(path.edges())));
  }

  private Step step(String title, Frame.Kind kind, Sentence text, Marks marks) {
    return new Step(0, title, Frame.of(kind, text, marks), Optional.of(scene));
  }
}
