package rfx.explain.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Race;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explain.cat.CatAllows;
import rfx.explain.cat.CatOrder;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explain.verdict.ProgramCycles;
import rfx.explain.verdict.Reasons;
import rfx.explore.Finding;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Role;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.Span;
import rfx.reason.Interleaving;
import rfx.reason.KeptOrders;
import rfx.reason.NearestPath;
import rfx.reason.PlaceOrder;
import rfx.reason.Relevance;
import rfx.reason.Searches;
import rfx.reason.Slice;
import rfx.reason.Witness;

/** Tells one execution: what happens in it, and why the model lets it. */
public final class RunTeller {
  private static final int MOST_TURNS = 8;

  private final Program program;
  private final MemoryModel model;
  private final Run run;
  private final Slice slice;
  private final Scene scene;
  private final Wording words;
  private final Execution execution;
  private final Optional<CatAllows> ofCat;
  private final List<Step> steps = new ArrayList<>();

  /** The cause in everyday words, and the links behind it, once it has been told. */
  private String point = "";

  private @Nullable KeptOrders orders;

  private RunTeller(Searches searches, Witness witness, String opening) {
    program = searches.program();
    model = searches.model();
    run = witness.run();
    slice = witness.slice();
    scene = Scene.of(program.name(), slice, Optional.of(run));
    words = scene.words();
    execution = slice.execution();
    ofCat = CatAllows.onRun(words, model);
    witness.finding().ifPresentOrElse(this::tell, () -> tell(opening));
  }

  /**
   * A witness's picture, and then its cause. The summary is that cause in everyday words, if weak
   * memory is to blame.
   *
   * @param opening the words above the picture of an outcome
   */
  public static Explanation explain(Searches searches, Witness witness, String opening) {
    RunTeller teller = new RunTeller(searches, witness, opening);
    return new Explanation(teller.point, teller.steps);
  }

  /** The same, led by why the fence or the order at a place does not prevent it. */
  public static Explanation onLine(Searches searches, Witness witness, Span place) {
    boolean races =
        witness.finding().filter(found -> found.kind() == Finding.Kind.RACE).isPresent();
    return new RunTeller(searches, Relevance.with(witness, place), "This execution shows it.")
        .onLine(place, races);
  }

  private Explanation onLine(Span place, boolean races) {
    String line = Wording.capitalised(place.where());
    List<Integer> events =
        PlaceOrder.operationsAt(run, place).stream()
            .map(operation -> slice.find(operation.from()))
            .filter(event -> event >= 0)
            .toList();
    if (events.isEmpty()) {
      String reason =
          "in the execution below it does not run, or does nothing that another thread could see.";
      return new Explanation(line + " cannot help: " + reason, steps);
    }
    if (model.readsModes() && model.family() != MemoryModel.Family.PROCESSOR) {
      Sentence promise =
          OrderEffects.promise(
              words, Collections.max(events, Comparator.comparing(execution::mode)));
      steps.add(
          1,
          scene.aside(
              "What " + place.where() + " promises",
              promise,
              named(Marks.NONE.withEvents(events))));
    }
    if (orders != null) {
      return new Explanation(new OrderEffects(words, orders).of(events).text(), steps);
    }
    // An order can remove a race even from an interleaving, and only the model knows which.
    boolean opaque = races && !Definition.of(model).hasRaceOrder();
    String summary =
        !opaque && Interleaving.gives(run.execution())
            ? "No fence or memory order on %s can help, since the execution below needs no weak memory: the threads need only take turns."
                .formatted(place.where())
            : line + " does not prevent the execution below.";
    return new Explanation(summary, steps);
  }

  private void tell(String opening) {
    steps.add(picture("The execution", Sentence.of(opening), Marks.NONE));
    if (!tellObstacle(Interleaving.obstacle(execution, model))
        && Interleaving.gives(run.execution())) {
      point =
          "It needs no weak memory: the threads need only take turns in the right order (an interleaving).";
    }
  }

  private void tell(Finding finding) {
    FindingWords fault = new FindingWords(model, finding, slice, words);
    List<Integer> events = fault.events();
    boolean hangs = finding.kind() == Finding.Kind.HANG;
    boolean races = finding.kind() == Finding.Kind.RACE;
    boolean pair = events.size() == 2 && !hangs;
    Marks marks =
        Marks.NONE.withEvents(events).withTags(hangs ? new Waits(finding).tags(slice) : Map.of());
    Marks first = pair ? marks.withRaces(List.of(new Pair(events.get(0), events.get(1)))) : marks;
    String title = Wording.capitalised(Phrases.nameOf(finding.kind()));
    steps.add(picture(title, fault.sentence(), first).citing(finding.spans()));
    // Without an order for races, the model's own definitions under the picture say why.
    if (!races || Definition.of(model).hasRaceOrder()) {
      if (pair) {
        tellOrder(events.get(0), events.get(1), marks);
      } else if (hangs) {
        new Waits(finding)
            .cause()
            .ifPresent(cause -> add("Why nothing ends the wait", cause, marks));
      }
      if (!pair || !run.liberties().isEmpty()) {
        for (Spurious luck : Spurious.in(run, slice, words)) {
          add(luck.title(), luck.text(), Marks.NONE.withEvents(luck.events()));
        }
      }
      if (!pair && !tellObstacle(Interleaving.obstacle(execution, model))) {
        tellTurns(marks);
      }
    }
    if (races) {
      point =
          "One thread can write a variable while another uses it. That is a data race, so the behaviour is undefined.";
    }
    if (run.omitted() > 0) {
      String pattern =
          "The whole execution has %,d events. Only some near the failure are shown, and repeats are counted among those.";
      steps.add(
          Step.aside("An excerpt", pattern.formatted(run.execution().size() + run.omitted())));
    }
  }

  private void add(String title, Sentence text, Marks marks) {
    steps.add(scene.aside(title, text, named(marks)));
  }

  /** Offers a cat model's relations for the picture. */
  private Marks named(Marks marks) {
    return ofCat.flatMap(cat -> cat.bare().named()).map(marks::withNamed).orElse(marks);
  }

  /**
   * Under it stands what a cat file has to say of the run, and first of the races that are shown.
   */
  private Step picture(String title, Sentence text, Marks marks) {
    Step step = scene.picture(title, text, named(marks));
    if (ofCat.isEmpty()
        || run.execution().firstOpenRead() != Execution.NONE
        || !(Checkers.check(run.execution(), model, Run.OPTIONS)
            instanceof Verdict.Consistent whole)) {
      return step;
    }
    List<Race> races = new ArrayList<>();
    marks.races().forEach(pair -> races.add(new Race(pair.from(), pair.to())));
    whole
        .races()
        .forEach(race -> races.add(new Race(slice.find(race.first()), slice.find(race.second()))));
    races.removeIf(race -> race.first() < 0 || race.second() < 0);
    return step.withDetails(ofCat.get().remarksOfTheWhole(whole, races));
  }

  /** Tells the cycle that no interleaving can have, and its weak link. False if there is none. */
  private boolean tellObstacle(Optional<Refutation.Cycle> obstacle) {
    if (obstacle.isEmpty()) {
      return false;
    }
    Refutation.Cycle cycle = Interleaving.asItHappens(obstacle.get(), execution, model);
    Marks marks = new Reasons(words).lighting(cycle.edges());
    add(
        "Why no interleaving gives it",
        new ProgramCycles(words, Usual.INTERLEAVING).tell(cycle),
        marks);
    MissingLinks.Told weak =
        ofCat
            .flatMap(cat -> cat.gapIn(Interleaving.unfolded(cycle.edges())))
            .map(gap -> new MissingLinks.Told("", gap.text(), gap.marks().lit()))
            .orElseGet(() -> new MissingLinks(words, model).in(slice, cycle));
    point = weak.point();
    orders = KeptOrders.ofCycle(slice, model, cycle.edges());
    add(
        "Why " + model.label() + " allows it",
        weak.text().then(new OrderEffects(words, orders).ofFences()),
        weak.links().isEmpty() ? marks : Marks.NONE.lighting(weak.links(), marks.lit()));
    return true;
  }

  /** Why the two accesses of a race, or an access and a free, are ordered as they are. */
  private void tellOrder(int first, int second, Marks marks) {
    NearestPath path = NearestPath.between(execution, model, first, second).orElse(null);
    if (path == null) {
      if (!tellObstacle(Interleaving.obstacleApart(slice, first, second, model))) {
        add(
            "Why nothing orders them",
            new Unordered(program, run, slice, words).why(first, second),
            marks);
      }
    } else if (path.breaks().isEmpty()) {
      List<Link> links = path.edges().stream().map(Edge::link).toList();
      Sentence text =
          words.say(
              "{1} happens before {2}, so the fault is not a missing order between them.",
              links.get(0).from(), links.get(links.size() - 1).to());
      add("How they are ordered", text, marks.lighting(links));
    } else {
      tellBreaks(
          path,
          MissingLinks.lighting(Marks.NONE.withRaces(List.of(new Pair(first, second))), path));
    }
  }

  private void tellBreaks(NearestPath path, Marks marks) {
    String title = "Where the order breaks";
    orders = KeptOrders.ofPath(slice, model, path.edges());
    CatOrder own = CatOrder.of(words, model).orElse(null);
    if (own != null) {
      steps.add(
          scene.aside(title, own.whyNot(path.breaks()), marks).withDetails(own.definitions()));
    } else {
      Sentence fences = new OrderEffects(words, orders).ofFences();
      add(title, new MissingLinks(words, model).breaksOf(path).then(fences), marks);
    }
  }

  /** The order in which the threads can take turns to give the run, if there is one. */
  private void tellTurns(Marks marks) {
    // Weak memory may be at work before an excerpt begins.
    List<Integer> order =
        run.execution().threadCount() < 2 || run.omitted() > 0
            ? null
            : Interleaving.order(run.execution()).orElse(null);
    if (order == null) {
      return;
    }
    List<Integer> shown =
        order.stream()
            .map(slice::find)
            .filter(event -> event >= 0 && isWorthNaming(event))
            .toList();
    boolean named =
        shown.size() <= MOST_TURNS
            && shown.stream().map(execution::threadOf).distinct().count() > 1;
    String pattern =
        named
            ? "The threads take turns, first {1}. So weak memory is not to blame."
            : "The threads need only take turns, so weak memory is not to blame.";
    Sentence turns = Sentence.join(", then ", shown.stream().map(words::name).toList());
    add("An interleaving gives it", words.say(pattern, turns), marks);
  }

  private boolean isWorthNaming(int event) {
    boolean continuesACall =
        words.isInside(event)
            && execution.indexInThread(event) > 0
            && slice.sites().get(event - 1).equals(slice.sites().get(event));
    boolean setsUpAMutex =
        execution.role(event) == Role.PLAIN
            && IntStream.range(0, execution.size())
                .anyMatch(
                    lock ->
                        execution.role(lock) == Role.LOCK && execution.sameLocation(lock, event));
    return !execution.role(event).ordersThreads() && !continuesACall && !setsUpAMutex;
  }
}
