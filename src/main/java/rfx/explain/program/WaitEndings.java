package rfx.explain.program;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explore.Outcomes;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.program.Program;
import rfx.program.Span;
import rfx.reason.Relevance;
import rfx.reason.Searches;
import rfx.reason.Slice;

/** Says what ends each wait of a program that never hangs, from a sample of its executions. */
public final class WaitEndings {
  private static final int MOST_WAITS = 6;
  private static final int SAMPLE = 40;
  private static final long SIDE_SEARCH = 2_000;

  /** A read by which a thread gets past a wait, thanks to another thread's write. */
  private record Exit(Run run, int read, int write) {
    Span writer() {
      return run.events().get(write).span();
    }
  }

  private final Program program;
  private final Outcomes.Sample sample;
  private boolean saidWhy;

  public WaitEndings(Searches searches) {
    program = searches.program();
    sample = searches.aside(SIDE_SEARCH).sample(SAMPLE);
  }

  /** Loops and library calls that wait. */
  public List<Step> ofLoopsAndCalls() {
    return tell(false);
  }

  /** Those, and locks and joins too. */
  public List<Step> ofAll() {
    List<Step> steps = tell(true);
    Set<Span> joins = new LinkedHashSet<>();
    for (Run run : sample.runs()) {
      for (int event = 0; event < run.execution().size(); event++) {
        Span span = run.events().get(event).span();
        if (run.execution().role(event) == Role.JOIN && !span.isLibrary()) {
          joins.add(span);
        }
      }
    }
    if (!joins.isEmpty()) {
      String pattern =
          "Each join, on %s, returns because the thread that it waits for runs to its end.";
      steps.add(
          Step.remark("The joins", pattern.formatted(Phrases.places(joins)))
              .citing(List.copyOf(joins)));
    }
    return steps;
  }

  private List<Step> tell(boolean withLocks) {
    Map<Span, List<Exit>> exits = new LinkedHashMap<>();
    for (Run run : sample.runs()) {
      for (Exit exit : exitsOf(run, withLocks)) {
        exits
            .computeIfAbsent(run.events().get(exit.read).span(), key -> new ArrayList<>())
            .add(exit);
      }
    }
    List<Step> steps = new ArrayList<>();
    exits.entrySet().stream()
        .sorted(Comparator.comparingInt(wait -> wait.getKey().start()))
        .limit(MOST_WAITS)
        .forEach(wait -> steps.add(tell(wait.getKey(), wait.getValue())));
    if (exits.size() > MOST_WAITS) {
      String more = Wording.count(exits.size() - MOST_WAITS, "more wait");
      steps.add(
          Step.remark("More waits", "Exploring every execution shows the same for " + more + "."));
    }
    return steps;
  }

  /**
   * Of each thread and each place where it waits, the last read there of another thread's write.
   */
  private Collection<Exit> exitsOf(Run run, boolean withLocks) {
    Execution execution = run.execution();
    Map<List<Object>, Exit> last = new LinkedHashMap<>();
    for (int read = 0; read < execution.size(); read++) {
      Run.Event facts = run.events().get(read);
      boolean waits =
          execution.role(read) == Role.LOCK
              ? withLocks && !sample.waits().contains(facts.span())
              : execution.reads(read) && sample.waits().contains(facts.span());
      if (waits && !facts.span().isLibrary()) {
        List<Object> key = List.of(execution.threadOf(read), facts.span());
        int write = execution.writerOf(read);
        if (!execution.isInit(write) && execution.threadOf(write) != execution.threadOf(read)) {
          last.put(key, new Exit(run, read, write));
        } else if (!facts.folded()) {
          last.remove(key);
        }
      }
    }
    return last.values();
  }

  private Step tell(Span place, List<Exit> exits) {
    Exit exit = exits.get(0);
    Slice slice = Relevance.ofRead(exit.run, exit.read);
    Scene scene = Scene.of(program.name(), slice, Optional.of(exit.run));
    Wording words = scene.words();
    int read = slice.find(exit.read);
    int write = slice.find(exit.write);
    Role role = slice.execution().role(read);
    Sentence text;
    if (role == Role.LOCK) {
      text = words.say("{1} gets {1.location} once {2} has given it back.", read, write);
    } else if (exit.run.events().get(exit.read).folded()) {
      text =
          words.say(
              "{1} may have to wait, and then {2} lets it go on.",
              call(words, place, read), call(words, exit.writer(), write));
    } else if (role == Role.COMPARE_EXCHANGE && slice.execution().role(write) == role) {
      text =
          words.say(
              "{1} has to try again when another thread changes {1.location} first, as {2} does here. But then that thread has got further.",
              read, write);
    } else {
      text =
          words.say(
              "The loop waits for another thread to change {1.location}. Here {1} reads {2.value} from {2}, and that ends it.",
              read, write);
      if (!saidWhy) {
        text =
            text.then("A write reaches the other threads in the end, whatever its memory order.");
      }
      saidWhy = true;
    }
    List<Span> others =
        exits.stream()
            .map(Exit::writer)
            .filter(span -> !span.isLibrary() && span.line() != exit.writer().line())
            .distinct()
            .toList();
    if (!others.isEmpty()) {
      text = text.then(Wording.capitalised(Phrases.places(others)) + " can end this wait too.");
    }
    Marks marks =
        Marks.NONE
            .withEvents(List.of(read, write))
            .lighting(List.of(new Link(Relation.RF, write, read)));
    return scene.aside("Why the wait on " + place.where() + " ends", text, marks).citing(others);
  }

  private static Sentence call(Wording words, Span span, int event) {
    return Phrases.quoted(span)
        .map(text -> Sentence.naming(event, text + " on " + span.where()))
        .orElse(words.name(event));
  }
}
