package rfx.explain.steps;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import rfx.check.Verdict;
import rfx.explain.steps.Frame.Kind;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.model.Usual;

/** Replays a graph through Algorithm 5, one event a frame. */
final class OnlineNarrator {
  private final Wording words;
  private final Execution execution;
  private final int[] order;
  private final int[] arrival;

  private OnlineNarrator(Wording words, int[] order) {
    this.words = words;
    execution = words.execution();
    this.order = order;
    arrival = new int[execution.sizeWithInits()];
    Arrays.fill(arrival, 0, execution.size(), Integer.MAX_VALUE);
    for (int i = 0; i < order.length; i++) {
      arrival[order[i]] = i + 1;
    }
  }

  static Script replay(Wording words, int[] order, Verdict verdict) {
    return new OnlineNarrator(words, order).script(verdict);
  }

  private Script script(Verdict verdict) {
    Script script = new Script(Pseudocode.ONLINE);
    Sentence opening =
        Sentence.of(
            "The events arrive one at a time, and Algorithm 5 accepts each only if RA still allows the whole.");
    script.add(Frame.of(Kind.START, opening, arrived(0)));
    OnlineRun run = new OnlineRun(execution);
    boolean accepted = true;
    for (int i = 0; i < Math.min(order.length, Recorder.DEFAULT_CAPACITY) && accepted; i++) {
      int count = i;
      accepted = run.append(order[i]);
      Kind kind = !accepted ? Kind.REFUSE : execution.reads(order[i]) ? Kind.VISIT : Kind.WRITE;
      script.add(kind, () -> frame(kind, count));
    }
    boolean unseenCause =
        accepted && order.length == execution.size() && verdict instanceof Verdict.Inconsistent;
    Sentence caveat =
        Sentence.of("Algorithm 5 knows no drawn mo edges, sc fences, spawns or joins. With them,");
    UnaryOperator<Frame> finish =
        last ->
            unseenCause && last.kind() == Kind.VERDICT
                ? last.withText(caveat.then(last.text()))
                : last;
    new Endings(words, Usual.FOR_ONLINE_CHECKS).add(script, verdict, finish);
    return script;
  }

  private Marks arrived(int count) {
    return Marks.NONE.withPresent(event -> arrival[event] <= count);
  }

  /** Replaying for each frame costs time in proportion to its number, but no memory. */
  private Frame frame(Kind kind, int before) {
    OnlineRun run = new OnlineRun(execution);
    Arrays.stream(order, 0, before).forEach(run::append);
    int event = order[before];
    int location = execution.locationOf(event);
    Marks marks = arrived(before + 1).withEvents(List.of(event));
    Sentence text =
        location == NONE
            ? words.say("The fence {1} changes nothing here.", event)
            : words.say(
                "{1} writes {1.location}. A write is always allowed, and follows all that its thread has seen.",
                event);
    if (execution.reads(event)) {
      int writer = execution.writerOf(event);
      List<Integer> legal =
          run.legalWriters(execution.threadOf(event), location, execution.op(event) == Op.RMW);
      String pattern =
          kind == Kind.REFUSE
              ? "{1} may read {2} {3}, but asks for {4}. It is refused, and nothing changes."
              : "{1} may read {2} {3}, and takes {4}.";
      text =
          words.say(
              pattern, event, legal.size() == 1 ? "only" : "any of", words.names(legal), writer);
      marks =
          marks
              .withBadges(badges(legal, before, location))
              .withChosen(List.of(new Link(Relation.RF, writer, event)));
    }
    run.append(event);
    return Frame.of(kind, text, marks)
        .withState(run.tables(words, location))
        .with("event", execution.name(event));
  }

  private Map<Integer, Marks.Badge> badges(List<Integer> legal, int before, int location) {
    Map<Integer, Marks.Badge> badges = new HashMap<>();
    Arrays.stream(order, 0, before)
        .filter(event -> execution.writes(event) && execution.locationOf(event) == location)
        .forEach(write -> badges.put(write, Marks.Badge.NO));
    legal.forEach(write -> badges.put(write, Marks.Badge.YES));
    return badges;
  }
}
