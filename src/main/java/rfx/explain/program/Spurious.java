package rfx.explain.program;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rfx.explain.text.Sentence;
import rfx.explain.text.SiteNames;
import rfx.explain.text.Wording;
import rfx.explore.Run;
import rfx.explore.trace.Transcript;
import rfx.program.Liberty;
import rfx.reason.Slice;

/** Something that the languages allow for no reason, and that no read of an execution explains. */
record Spurious(String title, Sentence text, List<Integer> events) {
  /** The text has a place for where the call is. */
  private record Words(String title, String text) {}

  /** Each kind of liberty that a run's library takes, and the last weak failure in a slice. */
  static List<Spurious> in(Run run, Slice slice, Wording words) {
    List<Spurious> all = new ArrayList<>();
    for (Liberty liberty : Liberty.values()) {
      run.liberties().stream()
          .filter(taken -> taken.liberty() == liberty)
          .reduce((earlier, later) -> later)
          .ifPresent(taken -> all.add(of(taken, run, slice)));
    }
    for (int event = slice.origins().size() - 1; event >= 0; event--) {
      Run.Event facts = run.events().get(slice.origins().get(event));
      if (facts.spurious() && !facts.folded()) {
        String pattern =
            "{1} reads the value that it expects, and still fails. A weak compare-exchange may always do that, so it belongs in a loop.";
        all.add(new Spurious("A spurious failure", words.say(pattern, event), List.of(event)));
        break;
      }
    }
    return all;
  }

  /** "This needs a spurious wake-up on line 7.", if the run has any liberty. */
  static Sentence summary(Run run) {
    Set<String> needs = new LinkedHashSet<>();
    for (Transcript.Taken taken : run.liberties()) {
      needs.add(
          "a"
              + wordsFor(taken.liberty()).title().substring(1)
              + " "
              + SiteNames.place(taken.span()));
    }
    return needs.isEmpty()
        ? Sentence.EMPTY
        : Sentence.of("This needs " + Phrases.listing(List.copyOf(needs)) + ".");
  }

  private static Spurious of(Transcript.Taken taken, Run run, Slice slice) {
    Words words = wordsFor(taken.liberty());
    List<Integer> events = new ArrayList<>();
    for (int origin : slice.origins()) {
      if (run.execution().threadOf(origin) == taken.thread()
          && run.events().get(origin).span().equals(taken.span())) {
        events.add(slice.find(origin));
      }
    }
    return new Spurious(
        words.title(), Sentence.of(words.text().formatted(SiteNames.place(taken.span()))), events);
  }

  private static Words wordsFor(Liberty liberty) {
    return switch (liberty) {
      case WAKE_UP ->
          new Words(
              "A spurious wake-up",
              "The wait %s returns without being notified. A wait may always do that, so it belongs in a loop that tests the condition.");
      case EARLY_END ->
          new Words(
              "An early end of the wait",
              "The timed wait %s ends before its time is up. It may do that for no reason, or by using up a notification.");
      case FAILURE ->
          new Words(
              "A spurious failure",
              "The attempt %s fails, whether or not it could succeed. Its specification allows that, so a failure proves nothing.");
      case WRITER_FIRST ->
          new Words(
              "A writer that goes first",
              "The writer %s keeps new readers out while it waits for the earlier ones. Many reader-writer locks do that.");
      case USED_TOKEN ->
          new Words(
              "A used-up unpark",
              "The call %s parks the thread while it waits, and so uses up an unpark. Check the condition again just before each park.");
      case DROP_ORDER ->
          new Words(
              "The order of thread-locals",
              "The thread started %s drops its thread-locals in another order than the last first. Rust promises no order.");
      case DEFERRAL ->
          new Words(
              "A deferred task",
              "The call %s starts no thread: its task runs only once something waits for it. Pass std::launch::async to rule that out.");
      case REUSED_ID ->
          new Words(
              "A reused thread id",
              "The thread that starts %s gets the id of one that has been joined. An id is unique only among the threads that can still be joined.");
      case UNSTABLE_SORT ->
          new Words(
              "An unstable sort",
              "The sort %s changes the order of elements that compare equal, as it may.");
    };
  }
}
