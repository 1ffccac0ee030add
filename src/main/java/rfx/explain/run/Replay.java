package rfx.explain.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.program.Phrases;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Role;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.program.run.Action;

/** What happens in one execution, in words. */
public record Replay(Program program, Run run, Scene scene) {
  /** The whole run in one step, after some opening words. */
  public static Step whole(Program program, Run run, boolean folds, String opening) {
    return new Replay(program, run, Folding.scene(program, run, folds)).ending(opening);
  }

  /** Whether folding would leave anything out. */
  public static boolean hasLibraryEvents(Run run) {
    return Folding.of(run).origins().size() < run.events().size();
  }

  /** A thread's last events, such as the drop of what it captured, may have no line. */
  private static String where(Span place) {
    return place.isLibrary() ? "In the library" : "On " + place.where();
  }

  /** A thread called "a" would read as an article. */
  private static String spoken(String thread) {
    return thread.length() == 1 ? "thread " + thread : thread;
  }

  Sentence tell(int event) {
    Execution graph = scene.execution();
    Wording words = scene.words();
    if (graph.role(event) == Role.START || graph.role(event) == Role.END) {
      return words.say(
          "The thread {1.thread} {2}.", event, graph.role(event) == Role.START ? "starts" : "ends");
    }
    Sentence where = Sentence.naming(event, where(scene.spans().get(event)));
    Sentence deed =
        words.say(deed(graph, event), event, graph.writerOf(event), partner(event), fence(event));
    return words.say("{1}, {2} {3}.", where, spoken(words.thread(event)), deed);
  }

  private static String deed(Execution graph, int event) {
    return switch (graph.role(event)) {
      case SPAWN -> "spawns {3}";
      case JOIN -> "joins {3}";
      case LOCK -> "locks {1.location}";
      case UNLOCK -> "unlocks {1.location}";
      case FREE -> "frees {1.location}";
      case FAILED_EXCHANGE -> "fails to exchange {1.location}: it reads {1.value} from {2}";
      default ->
          switch (graph.op(event)) {
            case W -> "writes {1.value} to {1.location}";
            case R -> "reads {1.location} = {1.value} from {2}";
            case RMW ->
                "reads {1.location} = {2.value} from {2}, and writes {1.value} in the same step";
            case F -> "passes its {4}";
          };
    };
  }

  private String fence(int event) {
    String instruction = scene.execution().instruction(event);
    return instruction.isEmpty()
        ? scene.execution().mode(event).longName() + " fence"
        : instruction;
  }

  /** The thread at the other end of a spawn or a join. */
  private String partner(int event) {
    return scene.execution().threadOrder().stream()
        .filter(edge -> edge.from() == event || edge.to() == event)
        .map(edge -> scene.words().thread(edge.from() == event ? edge.to() : edge.from()))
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
    String text = opening;
    if (!run.state().isEmpty()) {
      text += " It ends with " + new Phrases(program).outcome(Proposition.of(run.state())) + ".";
    }
    List<String> prints = new ArrayList<>();
    for (int thread = 0; thread < run.endings().size(); thread++) {
      String printed = run.endings().get(thread).printed();
      if (!printed.isEmpty()) {
        prints.add(run.execution().threadName(thread) + " prints " + Phrases.printed(printed));
      }
    }
    text += prints.isEmpty() ? "" : " In it, " + Phrases.listing(prints) + ".";
    return scene.picture("", Sentence.of(text), Marks.NONE);
  }
}
