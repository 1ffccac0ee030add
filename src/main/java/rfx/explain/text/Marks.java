package rfx.explain.text;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import rfx.check.Race;
import rfx.graph.Link;
import rfx.graph.Pair;

/** What a step adds to the picture of a graph. Immutable; start from {@link #NONE}. */
public final class Marks {
  public static final Marks NONE = new Marks();

  /** A verdict on one event. */
  public enum Badge {
    YES,
    NO
  }

  /** The relations that a cat model names, for the legend to choose from. */
  public interface Named {
    List<String> names();

    /** Those that the model asks to see. */
    Set<String> shown();

    /** A relation's edges; unless {@code implied}, without those that follow from the others. */
    List<Link> linksOf(String name, boolean implied);

    /** How the model derives an edge; empty if it does not. */
    List<Line> why(Link link);
  }

  private @Nullable Named named;
  private List<Link> inferred = List.of();
  private List<Link> chosen = List.of();
  private List<Link> lit = List.of();
  private List<Link> grounds = List.of();
  private Set<Integer> events = Set.of();
  private Map<Integer, String> tags = Map.of();
  private Map<Integer, Badge> badges = Map.of();
  private List<Pair> races = List.of();
  private List<Integer> executed = List.of();
  private @Nullable IntPredicate present;
  private boolean dimsRest;

  private Marks() {}

  /** An order that a model allows, of which some edges were forced, and the races under it. */
  public static Marks ofWitness(List<Link> order, List<Link> forced, List<Race> races) {
    Set<Link> known = new HashSet<>(forced);
    Marks marks = new Marks();
    marks.inferred = order.stream().filter(known::contains).toList();
    marks.chosen = order.stream().filter(link -> !known.contains(link)).toList();
    marks.races =
        races.stream()
            .filter(race -> race.first() != race.second())
            .map(race -> new Pair(race.first(), race.second()))
            .toList();
    return marks;
  }

  /** The mo edges inferred so far. */
  public List<Link> inferred() {
    return inferred;
  }

  /** Edges that are a choice: a witness's, or those that a case assumes. */
  public List<Link> chosen() {
    return chosen;
  }

  /** The edges that the step is about. */
  public List<Link> lit() {
    return lit;
  }

  /** The edges that force the lit ones. They are not dimmed. */
  public List<Link> grounds() {
    return grounds;
  }

  /** The events that the step is about. */
  public Set<Integer> events() {
    return events;
  }

  /** Short notes beside events, such as their role or timestamp. */
  public Map<Integer, String> tags() {
    return tags;
  }

  public Map<Integer, Badge> badges() {
    return badges;
  }

  public List<Pair> races() {
    return races;
  }

  /** How many events of each thread lie in the grey region; empty if there is no region. */
  public List<Integer> executed() {
    return executed;
  }

  /** Whether an event has arrived yet, for steps that build a graph up. */
  public boolean isPresent(int event) {
    return present == null || present.test(event);
  }

  public boolean dimsRest() {
    return dimsRest;
  }

  public Marks withInferred(List<Link> links) {
    Marks changed = copy();
    changed.inferred = links;
    return changed;
  }

  public Marks withChosen(List<Link> links) {
    Marks changed = copy();
    changed.chosen = links;
    return changed;
  }

  public Marks lighting(List<Link> links) {
    return lighting(links, List.of());
  }

  /** Lights edges, keeps their grounds visible, and dims the rest. */
  public Marks lighting(List<Link> links, List<Link> theirGrounds) {
    Marks changed = copy();
    changed.lit = links;
    changed.grounds = theirGrounds;
    changed.dimsRest = true;
    return changed;
  }

  public Marks withEvents(Collection<Integer> about) {
    Marks changed = copy();
    changed.events = Set.copyOf(about);
    return changed;
  }

  public Marks withTags(Map<Integer, String> notes) {
    Marks changed = copy();
    changed.tags = notes;
    return changed;
  }

  public Marks withBadges(Map<Integer, Badge> verdicts) {
    Marks changed = copy();
    changed.badges = verdicts;
    return changed;
  }

  public Marks withRaces(List<Pair> pairs) {
    Marks changed = copy();
    changed.races = pairs;
    return changed;
  }

  public Marks withExecuted(List<Integer> positions) {
    Marks changed = copy();
    changed.executed = positions;
    return changed;
  }

  public Marks withPresent(IntPredicate arrived) {
    Marks changed = copy();
    changed.present = arrived;
    return changed;
  }

  public Optional<Named> named() {
    return Optional.ofNullable(named);
  }

  public Marks withNamed(Named relations) {
    Marks changed = copy();
    changed.named = relations;
    return changed;
  }

  private Marks copy() {
    Marks copy = new Marks();
    copy.named = named;
    copy.inferred = inferred;
    copy.chosen = chosen;
    copy.lit = lit;
    copy.grounds = grounds;
    copy.events = events;
    copy.tags = tags;
    copy.badges = badges;
    copy.races = races;
    copy.executed = executed;
    copy.present = present;
    copy.dimsRest = dimsRest;
    return copy;
  }
}
