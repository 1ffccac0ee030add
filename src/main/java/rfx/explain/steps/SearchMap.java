package rfx.explain.steps;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import rfx.check.search.DownwardGraph;

/** The part of a downward graph that a search has met. It only grows; a clock dates each find. */
public final class SearchMap {
  /** A set S, with the path that first led to it. */
  public static final class Place {
    private final Trail first;
    private final long key;
    private final int layer;
    private final int number;
    private final int foundAt;
    private final List<Move> moves = new ArrayList<>();
    private int stuckAt = Integer.MAX_VALUE;
    private int metAgainAt = Integer.MAX_VALUE;

    private Place(@Nullable Place parent, int event, long key, int number, int foundAt) {
      this.key = key;
      this.number = number;
      this.foundAt = foundAt;
      first = new Trail(parent == null ? null : parent.first, this, event);
      layer = parent == null ? 0 : parent.layer + 1;
    }

    /** The size of S. */
    public int layer() {
      return layer;
    }

    /** Places are numbered from 0 as they are found. */
    public int number() {
      return number;
    }

    public List<Move> movesAt(int time) {
      return moves.stream().filter(move -> move.foundAt() <= time).toList();
    }

    /** Whether the path that first led here came through another place. */
    public boolean cameFrom(Place other) {
      return first.before != null && first.before.place == other;
    }

    public boolean isDeadEndAt(int time) {
      return stuckAt <= time;
    }

    public boolean wasMetAgainAt(int time) {
      return metAgainAt <= time;
    }

    /** The events of S, in the order of the path that first led here. */
    public int[] path() {
      return first.events();
    }
  }

  /** An edge of the downward graph. */
  public record Move(Place from, Place to, int event, int foundAt) {}

  /** A walk from the empty set. */
  public record Trail(@Nullable Trail before, Place place, int event) {
    public int[] events() {
      int[] events = new int[place.layer()];
      for (Trail at = this; at.before != null; at = at.before) {
        events[at.place.layer() - 1] = at.event;
      }
      return events;
    }

    /** The places from the empty set to here, one in each layer. */
    public List<Place> places() {
      List<Place> places = new ArrayList<>();
      for (Trail at = this; at != null; at = at.before) {
        places.add(at.place);
      }
      Collections.reverse(places);
      return places;
    }

    Trail backTo(int size) {
      Trail at = this;
      while (at.before != null && at.place.layer() > size) {
        at = at.before;
      }
      return at;
    }
  }

  private final DownwardGraph graph;
  private final List<Place> places = new ArrayList<>();

  private final Map<Long, Place> byKey = new HashMap<>();
  private int time;

  SearchMap(DownwardGraph graph) {
    this.graph = graph;
    found(null, NONE, 0);
  }

  /** Every reachable node, unless there are more than {@code most}. */
  public static Optional<SearchMap> whole(DownwardGraph graph, int most) {
    SearchMap map = new SearchMap(graph);
    for (int i = 0; i < map.places.size(); i++) {
      if (map.places.size() > most) {
        return Optional.empty();
      }
      Place place = map.places.get(i);
      DownwardGraph.Node node = map.nodeOf(place.path());
      node.executable().forEach(event -> map.move(place, event));
      if (!node.isComplete() && node.executable().isEmpty()) {
        map.noteDeadEnd(place);
      }
    }
    return Optional.of(map);
  }

  public DownwardGraph graph() {
    return graph;
  }

  /** The places found by a time, oldest first. */
  public List<Place> placesAt(int when) {
    return places.stream().takeWhile(place -> place.foundAt <= when).toList();
  }

  public DownwardGraph.Node nodeOf(int[] path) {
    DownwardGraph.Node node = graph.root();
    for (int event : path) {
      node.execute(event);
    }
    return node;
  }

  /** The walk that executes these events, adding whatever it meets for the first time. */
  public Trail trailOf(int[] path) {
    Trail trail = places.get(0).first;
    for (int event : path) {
      trail = extend(trail, event);
    }
    return trail;
  }

  Trail extend(Trail trail, int event) {
    return new Trail(trail, move(trail.place(), event), event);
  }

  public int now() {
    return time;
  }

  int tick() {
    return ++time;
  }

  void noteDeadEnd(Place place) {
    place.stuckAt = Math.min(place.stuckAt, time);
  }

  void noteMetAgain(Place place) {
    place.metAgainAt = Math.min(place.metAgainAt, time);
  }

  /** A set's key is the sum of its events' random numbers, whatever the path to it. */
  static long keyAfter(long key, int event) {
    return key + new SplittableRandom(event).nextLong();
  }

  private Place move(Place from, int event) {
    long key = keyAfter(from.key, event);
    Place known = byKey.get(key);
    Place to = known == null ? found(from, event, key) : known;
    if (from.moves.stream().noneMatch(move -> move.event() == event)) {
      from.moves.add(new Move(from, to, event, time));
    }
    return to;
  }

  private Place found(@Nullable Place parent, int event, long key) {
    Place place = new Place(parent, event, key, places.size(), time);
    places.add(place);

    byKey.put(key, place);
    return place;
  }
}
