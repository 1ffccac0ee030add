package rfx.explain.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.program.Phrases;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.program.run.Action;

/** What happens in one execution, in words. */
public final class Replay {

  private final Program program;
  private final Run run;
  private final Scene scene;
  private final Wording words;
  private final Execution graph;

  Replay(Program program, Run run, Scene scene) {
    this.program = program;
    this.run = run;
    this.scene = scene;
    words = scene.words();
    graph = scene.execution();
  }

  /** The whole run in one step, after some opening words. */
  public static Step whole(Program program, Run run, boolean folds, String opening) {
    return new Replay(program, run, Folding.scene(program, run, folds)).ending(opening);
  }

  /** Whether folding would leave anything out. */
  public static boolean hasLibraryEvents(Run run) {
    return Folding.of(run).origins().size() < run.events().size();
  }

  private static String threadOf(Execution graph, int event) {
    return graph.threadName(graph.threadOf(event));
  }

  /** A thread's last events, such as the drop of what it captured, may have no line. */
  private static String where(Span place) {
    return place.isLibrary() ? "In the library" : "On " + place.where();
  }

  /** A thread called "a" would read as an article. */
  private static String spoken(String thread) {
    return thread.length() == 1 ? "thread " + thread : thread;
  }

  private Step step(Frame frame) {
    return new Step(0, "", frame, Optional.of(scene));
  }

  Sentence tell(int event) {
    Span place = scene.spans().get(event);
    Sentence where = Sentence.naming(event, where(place));
    return switch (graph.role(event)) {
      case START -> words.say("The thread {1.thread} starts.", event);
      case END -> words.say("The thread {1.thread} ends.", event);
      default -> words.say("{1}, {2} {3}.", where, spoken(threadOf(graph, event)), deed(event));
    };
  }

  private Sentence deed(int event) {
    String value = graph.value(event);
    int writer = graph.writerOf(event);
    return switch (graph.role(event)) {
      case SPAWN -> Sentence.of("spawns " + partner(event));
      case JOIN -> Sentence.of("joins " + partner(event));
      case LOCK -> words.say("locks {1.location}", event);
      case UNLOCK -> words.say("unlocks {1.location}", event);
      case FREE -> words.say("frees {1.location}", event);
      case FAILED_EXCHANGE ->
          words.say("fails to exchange {1.location}: it reads {2} from {3}", event, value, writer);
      default ->
          switch (graph.op(event)) {
            case W -> words.say("writes {1} to {2.location}", value, event);
            case R -> words.say("reads {1.location} = {2} from {3}", event, value, writer);
            case RMW ->
                words.say(
                    "reads {1.location} = {2} from {3}, and writes {4} in the same step",
                    event, graph.value(writer), writer, value);
            case F ->
                Sentence.of(
                    graph.instruction(event).isEmpty()
                        ? "passes its " + graph.mode(event).longName() + " fence"
                        : "passes its " + graph.instruction(event));
          };
    };
  }

  /** The thread at the other end of a spawn or a join. */
  private String partner(int event) {
    return graph.threadOrder().stream()
        .filter(edge -> edge.from() == event || edge.to() == event)
        .map(edge -> threadOf(graph, edge.from() == event ? edge.to() : edge.from()))
        .findFirst()
        .orElse("a thread");
  }

  /** Why a thread goes no further, unless it has simply ended. */
  Optional<Sentence> stop(int thread) {
    Run.Ending ending = run.endings().get(thread);
    String name = spoken(run.execution().threadName(thread));
    return obstacle(ending)
        .map(what -> Sentence.of(where(ending.next().span()) + ", " + name + " " + what + "."));
  }

  private Optional<String> obstacle(Run.Ending ending) {
    Action next = ending.next();
    if (next instanceof Action.Failure failure) {
      return Optional.of("stops: " + failure.what());
    }
    if (next instanceof Action.Join join) {
      return Optional.of("is waiting to join " + run.execution().threadName(join.thread()));
    }
    if (next instanceof Action.Exchange exchange
        && exchange.manner() == Action.Exchange.Manner.LOCK) {
      return Optional.of("is waiting to lock " + ending.target());
    }
    if (next instanceof Action.Wait || !ending.target().isEmpty()) {
      return Optional.of(
          "is waiting" + (ending.target().isEmpty() ? "" : " at " + ending.target()));
    }
    return next instanceof Action.Cut ? Optional.of("reaches the loop bound") : Optional.empty();
  }

  Step ending(String opening) {
    StringBuilder text = new StringBuilder(opening);
    if (!run.state().isEmpty()) {
      text.append(" It ends with ")
          .append(new Phrases(program).outcome(Proposition.of(run.state())))
          .append('.');
    }
    List<String> prints =
        IntStream.range(0, run.endings().size())
            .filter(thread -> !run.endings().get(thread).printed().isEmpty())
            .mapToObj(
                thread ->
                    run.execution().threadName(thread)
                        + " prints "
                        + Phrases.printed(run.endings().get(thread).printed()))
            .toList();
    if (!prints.isEmpty()) {
      text.append(" In it, ").append(Phrases.listing(prints)).append('.');
    }
    return step(Frame.of(Frame.Kind.VERDICT, Sentence.of(text.toString()), Marks.NONE));
  }
}
