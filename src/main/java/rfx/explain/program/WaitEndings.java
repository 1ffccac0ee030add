package rfx.explain.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Frame;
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
import rfx.reason.Slice;

/** Says what ends each wait of a program that never hangs, from a sample of its executions. */
public final class WaitEndings {
  private static final int MOST_WAITS = 6;

  /** A read by which a thread gets past a wait, thanks to another thread's write. */
  private record Exit(Run run, int read) {
    int write() {
      return run.execution().writerOf(read);
    }

    Span writer() {
      return run.events().get(write()).span();
    }
  }

  private final Program program;
  private final Outcomes.Sample sample;
  private boolean saidWhy;

  public WaitEndings(Program program, Outcomes.Sample sample) {
    this.program = program;
    this.sample = sample;
  }

  /** Loops and library calls that wait. */
  public List<Step> ofLoopsAndCalls() {
    return tell(false);
  }

  /** Those, and locks and joins too. */
  public List<Step> ofAll() {
    List<Step> steps = new ArrayList<>(tell(true));
    List<Span> joins = new ArrayList<>();
    for (Run run : sample.runs()) {
      for (int event = 0; event < run.execution().size(); event++) {
        Span span = run.events().get(event).span();
        if (run.execution().role(event) == Role.JOIN && !span.isLibrary()) {
          joins.add(span);
        }
      }
    }
    if (!joins.isEmpty()) {
      steps.add(
          Step.remark(
                  0,
                  "The joins",
                  "Each join, on "
                      + Phrases.places(joins)
                      + ", returns because the thread that it waits for runs to its end.")
              .citing(joins.stream().distinct().toList()));
    }
    return steps;
  }

  private List<Step> tell(boolean withLocks) {
    Map<Span, List<Exit>> exits = new LinkedHashMap<>();
    for (Run run : sample.runs()) {
      exitsOf(run, withLocks)
          .forEach(
              exit ->
                  exits
                      .computeIfAbsent(run.events().get(exit.read).span(), key -> new ArrayList<>())
                      .add(exit));
    }
    List<Step> steps = new ArrayList<>();
    exits.keySet().stream()
        .sorted(Comparator.comparingInt(Span::start))
        .limit(MOST_WAITS)
        .forEach(place -> steps.add(tell(place, exits.getOrDefault(place, List.of()))));
    if (exits.size() > MOST_WAITS) {
      steps.add(
          Step.remark(
              0,
              "More waits",
              "Exploring every execution shows the same for "
                  + Wording.count(exits.size() - MOST_WAITS, "more wait")
                  + "."));
    }
    return steps;
  }

  /**
   * Of each thread and each place where it waits, the last read there of another thread's write.
   */
  private List<Exit> exitsOf(Run run, boolean withLocks) {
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
          last.put(key, new Exit(run, read));
        } else if (!facts.folded()) {
          last.remove(key);
        }
      }
    }
    return List.copyOf(last.values());
  }

  private Step tell(Span place, List<Exit> exits) {
    Exit exit = exits.get(0);
    Slice slice = Relevance.ofRead(exit.run, exit.read);
    Scene scene = Scene.of(program.name(), slice, Optional.of(exit.run));
    Wording words = scene.words();
    int read = slice.find(exit.read);
    int write = slice.find(exit.write());
    Sentence text;
    if (slice.execution().role(read) == Role.LOCK) {
      text = words.say("{1} gets {1.location} once {2} has given it back.", read, write);
    } else if (exit.run.events().get(exit.read).folded()) {
      text =
          words.say(
              "{1} may have to wait, and then {2} lets it go on.",
              call(words, place, read), call(words, exit.writer(), write));
    } else if (slice.execution().role(read) == Role.COMPARE_EXCHANGE
        && slice.execution().role(write) == Role.COMPARE_EXCHANGE) {
      text =
          words.say(
              "{1} has to try again when another thread changes {1.location} first, as {2} does here. But then that thread has got further.",
              read, write);
    } else {
      text =
          words.say(
              "The loop waits for another thread to change {1.location}. Here {1} reads {2} from {3}, and that ends it.",
              read, slice.execution().value(write), write);
      text =
          saidWhy
              ? text
              : text.then(
                  Sentence.of(
                      "A write reaches the other threads in the end, whatever its memory order."));
      saidWhy = true;
    }
    List<Span> others =
        exits.stream()
            .map(Exit::writer)
            .filter(span -> !span.isLibrary() && span.line() != exit.writer().line())
            .distinct()
            .toList();
    if (!others.isEmpty()) {
      text =
          text.then(
              Sentence.of(Wording.capitalised(Phrases.places(others)) + " can end this wait too."));
    }
    Marks marks =
        Marks.NONE
            .withEvents(List.of(read, write))
            .lighting(List.of(new Link(Relation.RF, write, read)), List.of());
    return new Step(
            0,
            "Why the wait on " + place.where() + " ends",
            Frame.of(Frame.Kind.ASIDE, text, marks),
            Optional.of(scene))
        .citing(others);
  }

  private static Sentence call(Wording words, Span span, int event) {
    return Phrases.quoted(span)
        .map(text -> text + " on " + span.where())
        .map(text -> Sentence.naming(event, text))
        .orElse(words.name(event));
  }
}
