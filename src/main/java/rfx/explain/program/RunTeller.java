package rfx.explain.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.Algorithm;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Race;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explain.cat.CatAllows;
import rfx.explain.cat.CatOrder;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Endings;
import rfx.explain.steps.Frame;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.SiteNames;
import rfx.explain.text.Wording;
import rfx.explore.Finding;
import rfx.explore.Run;
import rfx.graph.Execution;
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
import rfx.reason.ReadChains;
import rfx.reason.Relevance;
import rfx.reason.Slice;
import rfx.reason.Witness;

/** Tells one execution: what happens in it, and why the model lets it. */
public final class RunTeller {
  private static final int MOST_TURNS = 8;
  private static final String RACE =
      "One thread can write a variable while another uses it. That is a data race, so the behaviour is undefined.";

  private final Program program;
  private final MemoryModel model;
  private final Run run;
  private final Slice slice;
  private final Scene scene;
  private final Wording words;
  private final Execution execution;
  private final MissingLinks missing;
  private final Optional<CatAllows> ofCat;

  /** The point in everyday words, and the links behind it, once the cause has been told. */
  private String point = "";

  private Optional<KeptOrders> orders = Optional.empty();

  private RunTeller(Program program, MemoryModel model, Run run, Slice slice) {
    this.program = program;
    this.model = model;
    this.run = run;
    this.slice = slice;
    scene = Scene.of(program.name(), slice, Optional.of(run));
    words = scene.words();
    execution = slice.execution();
    missing = new MissingLinks(words, model);
    ofCat = CatAllows.onRun(words, model);
  }

  /** A finding in one sentence, without the work of explaining it. */
  public static String sentence(Program program, MemoryModel model, Finding finding) {
    return new RunTeller(program, model, finding.run(), Slice.of(finding.run()))
        .sentence(finding)
        .text();
  }

  /**
   * A witness's picture, and then its cause. The summary is that cause in everyday words, if weak
   * memory is to blame.
   *
   * @param opening the words above the picture of an outcome
   */
  public static Explanation explain(
      Program program, MemoryModel model, Witness witness, String opening) {
    RunTeller teller = new RunTeller(program, model, witness.run(), witness.slice());
    List<Step> steps = teller.tell(witness, opening);
    boolean races =
        witness.finding().filter(found -> found.kind() == Finding.Kind.RACE).isPresent();
    return new Explanation(races ? RACE : teller.point, steps);
  }

  /** The same, led by why the fence or the order at a place does not prevent it. */
  public static Explanation onLine(Program program, MemoryModel model, Witness given, Span place) {
    Witness witness = Relevance.with(given, place);
    RunTeller teller = new RunTeller(program, model, witness.run(), witness.slice());
    return teller.onLine(teller.tell(witness, "This execution shows it."), place);
  }

  private Explanation onLine(List<Step> told, Span place) {
    List<Integer> events =
        PlaceOrder.operationsAt(run, place).stream()
            .map(operation -> slice.find(operation.from()))
            .filter(event -> event >= 0)
            .toList();
    if (events.isEmpty()) {
      return new Explanation(
          Wording.capitalised(place.where())
              + " cannot help: in the execution below it does not run, or does nothing that another thread could see.",
          told);
    }
    String summary =
        orders.isPresent()
            ? new OrderEffects(words, orders.get()).of(events).text()
            : !Interleaving.gives(run.execution())
                ? Wording.capitalised(place.where()) + " does not prevent the execution below."
                : "No fence or memory order on "
                    + place.where()
                    + " can help, since the execution below needs no weak memory: the threads need only take turns.";
    List<Step> steps = new ArrayList<>(told);
    if (model.readsModes() && model.family() != MemoryModel.Family.PROCESSOR) {
      int strongest = Collections.max(events, Comparator.comparing(execution::mode));
      steps.add(
          1,
          step(
              "What " + place.where() + " promises",
              Frame.Kind.ASIDE,
              OrderEffects.promise(words, strongest),
              Marks.NONE.withEvents(events)));
    }
    return new Explanation(summary, steps);
  }

  private List<Step> tell(Witness witness, String opening) {
    if (witness.finding().isPresent()) {
      return tell(witness.finding().get());
    }
    List<Step> steps = new ArrayList<>();
    steps.add(picture("The execution", Sentence.of(opening), Marks.NONE));
    steps.addAll(againstInterleaving());
    if (steps.size() == 1 && Interleaving.gives(run.execution())) {
      point =
          "It needs no weak memory: the threads need only take turns in the right order (an interleaving).";
    }
    return steps;
  }

  private Step picture(String title, Sentence text, Marks marks) {
    Step step = step(title, Frame.Kind.VERDICT, text, marks);
    return new Step(0, title, step.frame().withDetails(remarks(marks.races())), step.scene());
  }

  /** What a cat file has to say of the run, and first of the races that are shown. */
  private List<Line> remarks(List<Pair> shown) {
    if (ofCat.isEmpty()
        || run.execution().firstOpenRead() != Execution.NONE
        || !(Checkers.check(run.execution(), model, Run.OPTIONS)
            instanceof Verdict.Consistent whole)) {
      return List.of();
    }
    List<Race> races =
        Stream.concat(
                shown.stream().map(pair -> new Race(pair.from(), pair.to())),
                whole.races().stream()
                    .map(race -> new Race(slice.find(race.first()), slice.find(race.second()))))
            .filter(race -> race.first() >= 0 && race.second() >= 0)
            .toList();
    return ofCat.get().remarksOfTheWhole(whole, races);
  }

  private Step step(String title, Frame.Kind kind, Sentence text, Marks marks) {
    Frame frame =
        Frame.of(
            kind,
            text,
            ofCat.flatMap(cat -> cat.bare().named()).map(marks::withNamed).orElse(marks));
    return new Step(0, title, frame, Optional.of(scene));
  }

  /**
   * The cycle that no interleaving can have, and its weak link. Empty if there is no such cycle.
   */
  private List<Step> againstInterleaving() {
    return Interleaving.obstacle(execution, model).map(this::against).orElse(List.of());
  }

  private List<Step> against(Refutation.Cycle obstacle) {
    Refutation.Cycle cycle = Interleaving.asItHappens(obstacle, execution, model);
    Frame frame =
        new Endings(words, Usual.INTERLEAVING).of(new Verdict.Inconsistent(cycle), List.of());
    MissingLinks.Told weak =
        ofCat
            .flatMap(cat -> cat.gapIn(Interleaving.unfolded(cycle.edges())))
            .map(gap -> new MissingLinks.Told("", gap.text(), gap.marks().lit()))
            .orElseGet(() -> missing.in(slice, cycle));
    point = weak.point();
    orders = Optional.of(KeptOrders.ofCycle(slice, model, cycle.edges()));
    return List.of(
        step("Why no interleaving gives it", Frame.Kind.ASIDE, frame.text(), frame.marks()),
        step(
            "Why " + model.label() + " allows it",
            Frame.Kind.ASIDE,
            weak.text().then(onFences()),
            weak.links().isEmpty()
                ? frame.marks()
                : Marks.NONE.lighting(weak.links(), frame.marks().lit())));
  }

  private Sentence onFences() {
    return orders.map(links -> new OrderEffects(words, links).ofFences()).orElse(Sentence.EMPTY);
  }

  private List<Step> tell(Finding finding) {
    List<Integer> events = eventsOf(finding);
    boolean hangs = finding.kind() == Finding.Kind.HANG;
    boolean pair = events.size() == 2 && !hangs;
    Marks marks =
        Marks.NONE.withEvents(events).withTags(hangs ? new Waits(finding).tags(slice) : Map.of());
    List<Step> steps = new ArrayList<>();
    steps.add(
        picture(
                titleOf(finding),
                sentence(finding),
                pair ? marks.withRaces(List.of(new Pair(events.get(0), events.get(1)))) : marks)
            .citing(finding.spans()));
    if (finding.kind() == Finding.Kind.RACE && !Definition.of(model).hasRaceOrder()) {
      return steps; // The model's own definitions say why.
    }
    if (pair) {
      steps.addAll(between(events.get(0), events.get(1), marks));
      steps.addAll(run.liberties().isEmpty() ? List.of() : luck());
      return steps;
    }
    if (hangs) {
      new Waits(finding)
          .cause()
          .ifPresent(
              cause ->
                  steps.add(step("Why nothing ends the wait", Frame.Kind.ASIDE, cause, marks)));
    }
    steps.addAll(luck());
    List<Step> weak = againstInterleaving();
    steps.addAll(weak.isEmpty() ? turns(marks).stream().toList() : weak);
    return steps;
  }

  private List<Step> luck() {
    return Spurious.in(run, slice, words).stream()
        .map(
            luck ->
                step(
                    luck.title(),
                    Frame.Kind.ASIDE,
                    luck.text(),
                    Marks.NONE.withEvents(luck.events())))
        .toList();
  }

  /** Why the two accesses of a race, or an access and a free, are ordered as they are. */
  private List<Step> between(int first, int second, Marks marks) {
    NearestPath path = NearestPath.between(execution, model, first, second).orElse(null);
    if (path != null && !path.breaks().isEmpty()) {
      return List.of(brokenPath(path, first, second));
    }
    if (path != null) {
      List<Edge> edges = path.edges();
      return List.of(
          step(
              "How they are ordered",
              Frame.Kind.ASIDE,
              words.say(
                  "{1} happens before {2}, so the fault is not a missing order between them.",
                  edges.get(0).from(), edges.get(edges.size() - 1).to()),
              marks.lighting(edges.stream().map(Edge::link).toList(), List.of())));
    }
    List<Step> weak =
        Interleaving.obstacleApart(slice, first, second, model)
            .map(this::against)
            .orElse(List.of());
    return weak.isEmpty()
        ? List.of(
            step(
                "Why nothing orders them",
                Frame.Kind.ASIDE,
                new Unordered(program, run, slice, words).why(first, second),
                marks))
        : weak;
  }

  /** The order in which the threads can take turns to give the run, if there is one. */
  private Optional<Step> turns(Marks marks) {
    // Weak memory may be at work before an excerpt begins.
    if (run.execution().threadCount() < 2 || run.omitted() > 0) {
      return Optional.empty();
    }
    return Interleaving.order(run.execution())
        .map(
            order -> {
              List<Integer> shown =
                  order.stream()
                      .map(slice::find)
                      .filter(event -> event >= 0 && !execution.role(event).ordersThreads())
                      .filter(event -> !continuesACall(event) && !setsUpAMutex(event))
                      .toList();
              Sentence text =
                  shown.stream().map(execution::threadOf).distinct().count() < 2
                          || shown.size() > MOST_TURNS
                      ? Sentence.of(
                          "The threads need only take turns, so weak memory is not to blame.")
                      : words.say(
                          "The threads take turns, first {1}. So weak memory is not to blame.",
                          Sentence.join(", then ", shown.stream().map(words::name).toList()));
              return step("An interleaving gives it", Frame.Kind.ASIDE, text, marks);
            });
  }

  private boolean setsUpAMutex(int event) {
    return execution.role(event) == Role.PLAIN
        && IntStream.range(0, execution.size())
            .anyMatch(
                lock -> execution.role(lock) == Role.LOCK && execution.sameLocation(lock, event));
  }

  private boolean continuesACall(int event) {
    return words.isInside(event)
        && execution.indexInThread(event) > 0
        && slice.sites().get(event - 1).equals(slice.sites().get(event));
  }

  private static String titleOf(Finding finding) {
    return switch (finding.kind()) {
      case ASSERTION -> "Failed assertion";
      case RACE -> "Data race";
      case HANG -> "Hang";
      case MEMORY -> "Memory error";
    };
  }

  private List<Integer> eventsOf(Finding finding) {
    return finding.events().stream().map(slice::find).filter(event -> event >= 0).toList();
  }

  private Sentence sentence(Finding finding) {
    return Sentence.join(
        " ", Stream.concat(Stream.of(fault(finding)), Spurious.summary(run).stream()).toList());
  }

  private Sentence fault(Finding finding) {
    List<Integer> events = eventsOf(finding);
    if (finding.kind() == Finding.Kind.HANG) {
      return new Waits(finding).sentence();
    }
    if (finding.kind() == Finding.Kind.RACE
        && Definition.of(model).algorithm() == Algorithm.OWN_CHECKS
        && new HashSet<>(events).size() == 2) {
      return words.say(
          "{1} and {2} race: {3} flags them as undefined{4}.",
          access(Collections.min(events)),
          access(Collections.max(events)),
          model.label(),
          ofCat.stream()
              .flatMap(cat -> cat.undefined().stream())
              .findFirst()
              .map(check -> " in its check " + check)
              .orElse(""));
    }
    if (finding.kind() == Finding.Kind.RACE) {
      return new HashSet<>(events).size() < 2
          ? words.say("{1} flags this execution as undefined.", model.label())
          : race(Math.min(events.get(0), events.get(1)), Math.max(events.get(0), events.get(1)));
    }
    if (finding.threads().isEmpty()) {
      return Sentence.of(
          "At the end, on " + finding.spans().get(0).where() + ", " + finding.what() + ".");
    }
    String thread = run.execution().threadName(finding.threads().get(0));
    String where = SiteNames.place(finding.spans().get(0));
    boolean alone = run.execution().threadCount() == 1;
    String opening =
        finding.kind() == Finding.Kind.MEMORY
            ? (alone ? "The program" : thread) + " goes wrong " + where + ": "
            : Wording.capitalised(where) + (alone ? ", " : ", in " + thread + ", ");
    return Sentence.of(opening + finding.what() + ".");
  }

  private Sentence race(int first, int second) {
    return words.say(
        "{1} and {2} race on {3.location}: neither happens before the other.",
        access(first), access(second), first);
  }

  private Sentence access(int event) {
    String thread = execution.threadName(execution.threadOf(event));
    String name = SiteNames.of(slice.sites().get(event).ofThread(thread));
    return Sentence.naming(event, name);
  }

  private Step brokenPath(NearestPath path, int first, int second) {
    Marks marks =
        Marks.NONE
            .withRaces(List.of(new Pair(first, second)))
            .lighting(ReadChains.drawn(path.breaks()), ReadChains.drawn(path.edges()));
    Optional<CatOrder> own = CatOrder.of(words, model);
    if (own.isPresent()) {
      Frame frame = Frame.of(Frame.Kind.ASIDE, own.get().whyNot(path.breaks()), marks);
      return new Step(
          0,
          "Where the order breaks",
          frame.withDetails(own.get().definitions()),
          Optional.of(scene));
    }
    List<Sentence> sentences = new ArrayList<>();
    path.breaks().stream()
        .limit(3)
        .forEach(rf -> sentences.add(missing.unsynchronised(rf, path.edges())));
    orders = Optional.of(KeptOrders.ofPath(slice, model, path.edges()));
    sentences.add(onFences());
    return step("Where the order breaks", Frame.Kind.ASIDE, Sentence.join(" ", sentences), marks);
  }
}
