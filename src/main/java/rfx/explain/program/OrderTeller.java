package rfx.explain.program;

import java.util.List;
import java.util.Optional;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.ProgramCycles;
import rfx.explain.verdict.Reasons;
import rfx.explore.Run;
import rfx.graph.Pair;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.reason.NearMiss;
import rfx.reason.NearestPath;
import rfx.reason.OrderedPair;
import rfx.reason.Relevance;
import rfx.reason.Searches;
import rfx.reason.Slice;

/** Tells why one event of an execution happens before another, or why it does not. */
public final class OrderTeller {
  private OrderTeller() {}

  /** The execution, and then the reason. */
  public static List<Step> tell(Searches searches, Run run, Pair pair) {
    MemoryModel model = searches.model();
    Slice slice = Relevance.ofPair(run, model, pair.from(), pair.to());
    Scene scene = Scene.of(searches.program().name(), slice, Optional.of(run));
    int first = slice.find(pair.from());
    int second = slice.find(pair.to());
    Marks marks = Marks.NONE.withEvents(List.of(first, second));
    Optional<Edge> order = OrderedPair.orderIn(slice, pair.from(), pair.to(), model);
    if (order.isPresent()) {
      Sentence claim =
          scene.words().say("In this execution, {1} happens before {2}.", first, second);
      return List.of(
          scene.picture("An execution that orders them", claim, marks),
          path(scene, model, "The path", order.get()));
    }
    Sentence claim =
        scene.words().say("In this execution, {1} does not happen before {2}.", first, second);
    Step reason =
        OrderedPair.orderIn(slice, pair.to(), pair.from(), model)
            .map(reverse -> path(scene, model, "It is the other way round", reverse))
            .orElseGet(() -> gap(scene, model, first, second, marks));
    return List.of(scene.picture("An execution that does not", claim, marks), reason);
  }

  private static Step path(Scene scene, MemoryModel model, String title, Edge order) {
    Wording words = scene.words();
    Sentence text =
        scene.execution().isPoBefore(order.from(), order.to())
            ? words.say("{1.thread} runs {1} before {2}.", order.from(), order.to())
            : new ProgramCycles(words, model).happensBefore(order);
    return scene.aside(title, text, new Reasons(words).lighting(List.of(order)));
  }

  private static Step gap(Scene scene, MemoryModel model, int first, int second, Marks marks) {
    Wording words = scene.words();
    NearestPath path = NearestPath.from(scene.execution(), model, first, second).orElse(null);
    if (path != null) {
      return scene.aside(
          "Where the order breaks",
          new MissingLinks(words, model).breaksOf(path),
          MissingLinks.lighting(marks, path));
    }
    Sentence cause =
        NearMiss.unread(scene.execution(), first, second, read -> !words.isInside(read))
            .map(
                miss ->
                    words.say(
                        "{1} does not read {1.location} from {2}, and nothing else",
                        miss.to(), miss.from()))
            .orElse(Sentence.of("No lock, spawn, join or atomic read"));
    String pattern =
        "{1} links what {2.thread} does from {2} on to what {3.thread} does up to {3}.";
    return scene.aside("Why not", words.say(pattern, cause, first, second), marks);
  }
}
