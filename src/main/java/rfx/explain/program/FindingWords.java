package rfx.explain.program;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import rfx.check.Algorithm;
import rfx.check.Definition;
import rfx.explain.cat.CatAllows;
import rfx.explain.text.Sentence;
import rfx.explain.text.SiteNames;
import rfx.explain.text.Wording;
import rfx.explore.Finding;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.reason.Slice;

/** Says in a sentence what goes wrong in a run. */
public record FindingWords(MemoryModel model, Finding finding, Slice slice, Wording words) {
  /** Without the work of explaining it. */
  public static String of(MemoryModel model, Finding finding) {
    Slice slice = Slice.of(finding.run());
    return new FindingWords(model, finding, slice, Wording.of(slice)).sentence().text();
  }

  /** The finding's events in the slice. */
  List<Integer> events() {
    return finding.events().stream().map(slice::find).filter(event -> event >= 0).toList();
  }

  Sentence sentence() {
    Sentence fault =
        switch (finding.kind()) {
          case HANG -> new Waits(finding).sentence();
          case RACE -> race(new TreeSet<>(events()));
          case ASSERTION, MEMORY -> Sentence.of(opening() + finding.what() + ".");
        };
    return fault.then(Spurious.summary(finding.run()));
  }

  private String opening() {
    if (finding.threads().isEmpty()) {
      return "At the end, on " + finding.spans().get(0).where() + ", ";
    }
    Execution whole = finding.run().execution();
    String thread = whole.threadName(finding.threads().get(0));
    String where = SiteNames.place(finding.spans().get(0));
    boolean alone = whole.threadCount() == 1;
    return finding.kind() == Finding.Kind.MEMORY
        ? (alone ? "The program" : thread) + " goes wrong " + where + ": "
        : Wording.capitalised(where) + (alone ? ", " : ", in " + thread + ", ");
  }

  private Sentence race(NavigableSet<Integer> events) {
    if (events.size() < 2) {
      return words.say("{1} flags this execution as undefined.", model.label());
    }
    Sentence both = words.say("{1} and {2}", access(events.first()), access(events.last()));
    if (Definition.of(model).algorithm() != Algorithm.OWN_CHECKS) {
      return words.say(
          "{1} race on {2.location}: neither happens before the other.", both, events.first());
    }
    String check =
        CatAllows.onRun(words, model)
            .flatMap(cat -> cat.undefined().stream().findFirst())
            .map(name -> " in its check " + name)
            .orElse("");
    return words.say("{1} race: {2} flags them as undefined{3}.", both, model.label(), check);
  }

  private Sentence access(int event) {
    return Sentence.naming(
        event, SiteNames.of(slice.sites().get(event).ofThread(words.thread(event))));
  }
}
