package rfx.lang.rust.types;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Unsupported;

/**
 * Works out what trait bounds say about types. The program is taken to compile, so a goal that
 * nothing meets is dropped: a call that needs it is refused when it is lowered.
 */
public final class Solver extends Unifier {
  private static final int DEEPEST_GOALS = 60;
  private static final int MOST_SELECTIONS = 500_000;

  private final Crate crate;
  private final Revealer revealer;
  private final List<Goal> assumed = new ArrayList<>();
  private List<Goal> pending = new ArrayList<>();
  private final Set<Head.Opaque> revealed = new HashSet<>();
  private int depth;
  private int selections;

  /** Says which type an {@code impl Trait} hides, in terms of its function's parameters. */
  public interface Revealer {
    Ty hiddenBy(Head.Opaque opaque);
  }

  /** An impl, with the arguments of its parameters. */
  public record Choice(Impl impl, List<Ty> arguments) {}

  private enum Answer {
    YES,
    MAYBE,
    NO
  }

  public Solver(Crate crate, Revealer revealer) {
    this.crate = crate;
    this.revealer = revealer;
  }

  /** Takes the bounds of a generic function as given. */
  public void assume(List<Goal> bounds) {
    bounds.forEach(bound -> assumed.addAll(bound.implied()));
    for (int i = 0; i < assumed.size(); i++) {
      assumed.set(i, assumed.get(i).map(this::normalise));
    }
  }

  /** The type without associated types and {@code impl Trait}s, or with variables for them. */
  public Ty normalise(Ty type) {
    Ty inner = type.map(this::normalise);
    if (inner.head() instanceof Head.Opaque opaque) {
      revealed.add(opaque);
      Map<Head, Ty> given = opaque.function().context().bind(inner.arguments());
      return normalise(revealer.hiddenBy(opaque).with(given));
    }
    if (inner.head() instanceof Head.Projection projection) {
      Ty meaning = fresh();
      add(new Goal(projection.trait(), inner.arguments(), Map.of(projection.name(), meaning)));
      return meaning.solved();
    }
    return inner;
  }

  /** Whether a type may stand here for an {@code impl Trait} whose trait has a member of a name. */
  public boolean mayHide(Head type, String member) {
    return List.copyOf(revealed).stream()
        .filter(opaque -> revealer.hiddenBy(opaque).head().equals(type))
        .flatMap(opaque -> opaque.function().resultBounds().stream())
        .flatMap(bound -> bound.implied().stream())
        .anyMatch(bound -> bound.trait().function(member) != null);
  }

  /** Notes that a goal holds, and draws what follows from it. */
  public void require(Goal goal) {
    if (!goal.trait().isMarker()) {
      add(goal.map(this::normalise));
    }
  }

  /** Requires the bounds of a generic item, given its arguments. */
  public void require(Context generic, List<Ty> arguments) {
    Map<Head, Ty> given = generic.bind(arguments);
    generic.bounds().forEach(bound -> require(bound.with(given)));
  }

  private void add(Goal goal) {
    if (select(goal) == Answer.MAYBE) {
      pending.add(goal);
    }
  }

  /** The goals that wait for more to be known. */
  public List<Goal> pending() {
    return List.copyOf(pending);
  }

  /** Tries the waiting goals again until nothing more follows. */
  public void solve() {
    int before = -1;
    while (before != progress() && !pending.isEmpty()) {
      before = progress();
      List<Goal> waiting = pending;
      pending = new ArrayList<>();
      waiting.forEach(this::add);
    }
  }

  /** Solves what can be solved, and gives the other variables their defaults. */
  public void finish() {
    solve();
    fallBack(Ty.Range.INTEGER, Ty.of(Primitive.I32));
    fallBack(Ty.Range.FLOAT, Ty.of(Primitive.F64));
    solve();
    fallBack(Ty.Range.ANY, Ty.unit());
  }

  /** Runs something, and takes back all that it concluded. */
  public <T> T trial(Supplier<T> attempt) {
    int before = progress();
    List<Goal> waiting = pending;
    pending = new ArrayList<>();
    try {
      return attempt.get();
    } finally {
      undoTo(before);
      pending = waiting;
    }
  }

  /** Whether a goal holds, or could once more is known. */
  public boolean mayHold(Goal goal) {
    return trial(() -> probe(goal));
  }

  /** Whether the bounds of a generic item could hold for some arguments. */
  public boolean mayHold(Context generic, List<Ty> arguments) {
    Map<Head, Ty> given = generic.bind(arguments);
    return trial(() -> generic.bounds().stream().allMatch(bound -> probe(bound.with(given))));
  }

  private boolean probe(Goal goal) {
    Goal bare = new Goal(goal.trait(), goal.arguments(), Map.of());
    return select(bare.map(this::normalise)) != Answer.NO;
  }

  public boolean isCopy(Ty type) {
    return mayHold(Goal.of(crate.trait("Copy"), type));
  }

  private Answer select(Goal goal) {
    if (depth > DEEPEST_GOALS || ++selections > MOST_SELECTIONS) {
      throw new Unsupported("rfx gives up on the trait bounds here; make the types simpler");
    }
    depth++;
    try {
      if (goal.trait().isMarker()) {
        return Answer.YES;
      }
      if (goal.subject().isOpen()) {
        return Answer.MAYBE;
      }
      Answer answer = byAssumption(goal);
      answer = answer == Answer.NO ? builtIn(goal) : answer;
      return answer == Answer.NO ? byImpl(goal) : answer;
    } finally {
      depth--;
    }
  }

  /** What is known of a type without any impl. */
  public List<Goal> facts(Ty subject) {
    List<Goal> facts = new ArrayList<>();
    if (subject.head() instanceof Head.Dynamic dynamic) {
      facts.addAll(dynamic.goalFor(subject, subject).implied());
    } else if (subject.head() instanceof Head.Projection projection) {
      projection.trait().boundsOn(subject, projection.name()).stream()
          .flatMap(bound -> bound.implied().stream())
          .forEach(facts::add);
    }
    for (Goal each : assumed) {
      if (each.subject().head().equals(subject.head())) {
        facts.add(each);
      }
    }
    return facts;
  }

  private Answer byAssumption(Goal goal) {
    List<Goal> fitting = facts(goal.subject());
    fitting.removeIf(
        fact ->
            fact.trait() != goal.trait()
                || !trial(() -> unify(fact.arguments(), goal.arguments())));
    if (fitting.isEmpty()) {
      return Answer.NO;
    }
    List<Ty> first = fitting.get(0).arguments();
    if (!fitting.stream().allMatch(fact -> trial(() -> unify(fact.arguments(), first)))) {
      return Answer.MAYBE;
    }
    unify(first, goal.arguments());
    bind(
        goal,
        (name, type) -> {
          for (Goal fact : fitting) {
            Ty given = fact.bindings().get(name);
            if (given != null) {
              equate(type, given.head() instanceof Head.Parameter ? given : normalise(given));
              return;
            }
          }
          equate(type, Ty.of(new Head.Projection(goal.trait(), name), goal.arguments()));
        });
    return Answer.YES;
  }

  /** Settles a goal's own associated types, and hands the others to the supertraits. */
  private void bind(Goal goal, BiConsumer<String, Ty> own) {
    goal.bindings()
        .forEach(
            (name, type) -> {
              Goal owner = goal.declaring(name);
              if (goal.trait().hasType(name)) {
                own.accept(name, type);
              } else if (owner != null) {
                require(owner.binding(name, type));
              }
            });
  }

  private Answer builtIn(Goal goal) {
    Ty type = goal.subject();
    boolean holds =
        switch (goal.trait().libraryName()) {
          case "Integer" -> type.isInteger();
          case "Float" -> type.isFloat();
          case "Number" -> type.isNumber();
          case "Scalar" -> type.isScalar();
          case "Callable" -> Head.Signature.of(type) != null;
          case "Any" -> !type.isUnsized();
          case "Copy" -> isCopyByNature(type);
          case "Fn", "FnMut", "FnOnce" -> isCalled(goal);
          default -> false;
        };
    return holds ? Answer.YES : Answer.NO;
  }

  private boolean isCopyByNature(Ty type) {
    if (type.head() instanceof Closure closure) {
      return closure.capturedIn(type).stream().allMatch(this::isCopy);
    }
    if (type.is(Primitive.TUPLE) || type.is(Primitive.ARRAY)) {
      return type.arguments().stream().allMatch(this::isCopy);
    }
    return type.isScalar()
        || type.head() instanceof Head.Callable
        || type.head() instanceof Head.Count
        || (type.head() instanceof Primitive
            && !type.is(Primitive.MUTABLE_REFERENCE)
            && !type.isUnsized());
  }

  private boolean isCalled(Goal goal) {
    Head.Signature signature = Head.Signature.of(goal.subject());
    if (signature == null) {
      return false;
    }
    Head.Signature known = signature.map(this::normalise);
    Ty output = goal.bindings().get("Output");
    if (!unify(goal.arguments().get(1), Ty.tuple(known.parameters()))) {
      return false;
    }
    if (output != null) {
      equate(output, known.result());
    }
    return true;
  }

  private Answer byImpl(Goal goal) {
    List<Impl> fitting = fitting(goal);
    if (fitting.size() != 1) {
      return fitting.isEmpty() ? Answer.NO : Answer.MAYBE;
    }
    Choice choice = commit(fitting.get(0), goal);
    Map<Head, Ty> given = choice.impl.context().bind(choice.arguments);
    bind(goal, (name, type) -> equate(type, normalise(choice.impl.associated(name).with(given))));
    return Answer.YES;
  }

  private List<Impl> fitting(Goal goal) {
    List<Impl> fitting = crate.implsOf(goal.trait(), goal.subject());
    fitting.removeIf(
        impl ->
            !trial(
                () -> {
                  List<Ty> arguments = match(impl, goal);
                  return arguments != null && mayHold(impl.context(), arguments);
                }));
    return fitting;
  }

  private @Nullable List<Ty> match(Impl impl, Goal goal) {
    List<Ty> arguments = freshFor(impl.context());
    Goal offered = impl.goal().orElseThrow().with(impl.context().bind(arguments));
    return unify(offered.map(this::normalise).arguments(), goal.arguments()) ? arguments : null;
  }

  private Choice commit(Impl impl, Goal goal) {
    List<Ty> arguments = Objects.requireNonNull(match(impl, goal));
    require(impl.context(), arguments);
    return new Choice(impl, arguments);
  }

  /** Whether a goal is met only by an impl with a bound that rfx does not check. */
  public boolean restsOnTrust(Goal goal) {
    return facts(goal.subject()).stream().noneMatch(fact -> fact.trait() == goal.trait())
        && fitting(goal).stream().anyMatch(impl -> impl.context().restsOnTrust());
  }

  /** The impl that meets a goal about known types, or null. */
  public @Nullable Choice choose(Goal goal) {
    List<Impl> fitting = fitting(goal);
    if (fitting.isEmpty()) {
      return null;
    }
    if (fitting.stream().filter(impl -> !impl.context().scope().isLibrary()).count() > 1) {
      // They differ in a bound that rfx takes on trust, such as Send.
      throw new Unsupported(
          "rfx cannot tell which impl of %s is for %s; remove one"
              .formatted(goal.trait(), goal.subject()));
    }
    Choice choice = commit(fitting.get(0), goal);
    solve();
    return new Choice(choice.impl, Ty.tuple(choice.arguments).settled().arguments());
  }
}
