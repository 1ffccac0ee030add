package rfx.explain.steps;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.search.DownwardGraph;
import rfx.explain.steps.Frame.Kind;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;

/** Turns the steps of a downward search into frames. */
final class SearchNarrator {
  private final Wording words;
  private final Script script;
  private final SearchMap map;
  private final SearchFrames frames;
  private SearchMap.Trail trail;

  SearchNarrator(Wording words, DownwardGraph graph, Script script) {
    this.words = words;
    this.script = script;
    map = new SearchMap(graph);
    frames = new SearchFrames(words);
    trail = map.trailOf(new int[0]);
    show(
        Kind.SEARCH,
        "The search starts from the empty set S, and adds one executable event at a time. It"
            + " succeeds if S reaches all events.");
  }

  void tell(Step step) {
    map.tick();
    if (step instanceof Step.Execute execute) {
      int event = execute.event();
      trail = map.extend(trail, event);
      Kind kind = execute.chosen() ? Kind.CHOOSE : Kind.EXECUTE;
      add(kind, view -> executed(kind, event, view));
    } else if (step instanceof Step.Revisit) {
      map.noteMetAgain(trail.place());
      show(Kind.REVISIT, "Another path has reached this set before, and it led nowhere.");
    } else if (step instanceof Step.DeadEnd) {
      map.noteDeadEnd(trail.place());
      show(Kind.STUCK, "A dead end: the next event of every thread is blocked.");
    } else if (step instanceof Step.Backtrack back) {
      trail = trail.backTo(back.size());
      show(
          Kind.BACKTRACK,
          "The search goes back to the last set with a choice that it has not tried.");
    }
  }

  private Frame executed(Kind kind, int event, SearchView view) {
    Sentence text = frames.joins(event, view);
    Frame frame =
        frames.at(kind, kind == Kind.CHOOSE ? words.say("A choice: {1}", text) : text, view);
    return frame
        .withMarks(frame.marks().withEvents(List.of(event)))
        .with("event", words.execution().name(event));
  }

  private void show(Kind kind, String text) {
    add(kind, view -> frames.at(kind, Sentence.of(text), view));
  }

  private void add(Kind kind, Function<SearchView, Frame> framer) {
    SearchView view = view();
    script.add(kind, () -> framer.apply(view));
  }

  private SearchView view() {
    return new SearchView(map, map.now(), trail);
  }

  /** The verdict, with the witness of this search's own path if it reached the end. */
  Verdict witnessOr(Verdict verdict) {
    return view().isComplete() && verdict instanceof Verdict.Consistent found
        ? new Verdict.Consistent(
            Optional.of(map.nodeOf(trail.events()).witness()), found.races(), found.fenceOrder())
        : verdict;
  }

  /** Keeps the finished downward graph beside a closing frame. */
  Frame atEnd(Frame frame) {
    return frame.withSearch(
        view().isComplete() ? view() : new SearchView(map, map.now(), trail.backTo(0)));
  }
}
