package rfx.figure.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import rfx.explain.text.Marks;
import rfx.figure.Face;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Shape;
import rfx.figure.Shape.Arrow;
import rfx.figure.Shape.Box;
import rfx.figure.Shape.Label;
import rfx.figure.Text;
import rfx.figure.Tone;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;

/**
 * Turns events, edges and a step's marks into shapes. Edges that last over many steps are routed
 * once, so they never jump; the others make way for them.
 */
public final class Composer {
  private static final double EDGE_LABEL_SIZE = EventLabels.SMALL;
  private static final double BADGE = 15;
  private static final int MOST_ROUTED = 400;

  /** Among more edges than this, labels are only clutter: colour and dashes tell them apart. */
  private static final int MOST_LABELLED = 40;

  private final Nodes nodes;
  private final Map<Link, Double> bends;
  private final boolean careful;
  private final boolean labelsAll;
  private final Router lasting = new Router();
  private final Map<Link, Route> routes = new HashMap<>();
  private final Map<Link, Point> labelPlaces = new HashMap<>();

  /**
   * Routes with care round the obstacles, which must include every event's box, and the threads'
   * names.
   */
  public Composer(
      Nodes nodes,
      List<Rect> obstacles,
      List<Rect> names,
      Collection<Link> lastingLinks,
      Map<Link, Double> bends) {
    this.nodes = nodes;
    this.bends = bends;
    careful = true;
    obstacles.forEach(lasting::occupy);
    for (Rect name : names) {
      lasting.occupy(name.grown(7, 4));
      lasting.keepQuiet(name.grown(26, 4));
    }
    Comparator<Link> fixedFirst =
        Comparator.comparing(link -> link.relation() != Relation.PO && !bends.containsKey(link));
    List<Link> sorted =
        lastingLinks.stream()
            .distinct()
            .limit(MOST_ROUTED)
            .sorted(fixedFirst.thenComparingDouble(this::lengthOf))
            .toList();
    sorted.forEach(link -> routes.put(link, route(link, lasting)));
    labelsAll =
        sorted.stream().filter(link -> link.relation() != Relation.PO).count() <= MOST_LABELLED;
    if (labelsAll) {
      sorted.forEach(link -> placeLabel(link, routes, lasting, labelPlaces));
    }
  }

  /** For a graph too large to route: edges get a fixed bend and pass behind the labels. */
  public Composer(Nodes nodes, Map<Link, Double> bends) {
    this.nodes = nodes;
    this.bends = bends;
    careful = false;
    labelsAll = false;
  }

  private double lengthOf(Link link) {
    return nodes.centreOf(link.from()).distanceTo(nodes.centreOf(link.to()));
  }

  private static String idOf(int event) {
    return "e" + event;
  }

  /** What the lasting edges and their labels cover. */
  public Rect cover(Rect start) {
    Rect cover = start;
    for (Route route : routes.values()) {
      cover = cover.union(route.curve().bounds());
    }
    for (Point label : labelPlaces.values()) {
      cover = cover.union(Rect.around(label, 2 * EDGE_LABEL_SIZE, EDGE_LABEL_SIZE));
    }
    return cover;
  }

  /** The shapes for some events and edges. Marks must have been reduced to edges among these. */
  public List<Shape> compose(
      Collection<Integer> events, Collection<Link> links, Marks marks, Predicate<Link> overlined) {
    Set<Link> lit = new HashSet<>(marks.lit());
    Set<Link> grounds = new HashSet<>(marks.grounds());
    Map<Link, Tone> tones = new LinkedHashMap<>();
    Set<Integer> involved = new HashSet<>(marks.events());
    for (Link link : links) {
      boolean kept = lit.contains(link) || grounds.contains(link);
      tones.put(
          link, lit.contains(link) ? Tone.LIT : kept || !marks.dimsRest() ? Tone.NORMAL : Tone.DIM);
      if (kept) {
        involved.add(link.from());
        involved.add(link.to());
      }
    }
    Router router = new Router(lasting);
    List<Shape> shapes = new ArrayList<>();
    events.stream()
        .filter(event -> careful && marks.events().contains(event))
        .forEach(event -> shapes.add(Box.filled(nodes.boxOf(event), Ink.HIGHLIGHT)));
    // Races are routed first, so that the labels of edges make way for them.
    List<Shape> races = new ArrayList<>();
    addRaces(marks.races(), events, router, races);
    addEdges(tones, overlined, router, shapes);
    shapes.addAll(races);
    for (int event : events) {
      if (!careful) {
        Ink backing = marks.events().contains(event) ? Ink.HIGHLIGHT : Ink.PAPER;
        shapes.add(Box.filled(nodes.boxOf(event).grown(-3), backing));
      }
      Tone tone = marks.dimsRest() && !involved.contains(event) ? Tone.DIM : Tone.NORMAL;
      Text text = nodes.labelOf(event);
      Text caption = nodes.captionOf(event);
      shapes.add(
          new Label(
              idOf(event), event, text, caption, nodes.centreOf(event), Ink.TEXT, tone, false));
    }
    addNotes(marks, events, router, shapes);
    return shapes;
  }

  private void addEdges(
      Map<Link, Tone> tones, Predicate<Link> overlined, Router router, List<Shape> shapes) {
    Map<Link, Route> now = new LinkedHashMap<>();
    Predicate<Link> unrouted = link -> !now.containsKey(link) && !routes.containsKey(link);
    for (Link link : tones.keySet()) {
      Route known = routes.get(link);
      if (known != null || !careful || now.size() >= MOST_ROUTED) {
        now.put(link, known != null ? known : rough(link));
      } else if (!bends.containsKey(link)
          && tones.keySet().stream().filter(other -> isTwin(link, other)).anyMatch(unrouted)) {
        now.put(link, router.routeFirstOfTwo(nodes.boxOf(link.from()), nodes.boxOf(link.to())));
      } else {
        now.put(link, route(link, router));
      }
      if (tones.get(link) == Tone.LIT) {
        shapes.add(line(link.from(), link.to(), Objects.requireNonNull(now.get(link)), Pen.HALO));
      }
    }
    List<Link> brightLast = new ArrayList<>(tones.keySet());
    brightLast.sort(Comparator.comparing(tones::get));
    Map<Link, Point> places = new HashMap<>();
    for (int i = brightLast.size() - 1; i >= 0; i--) {
      Link link = brightLast.get(i);
      Point kept = labelPlaces.get(link);
      if (kept != null && !router.addedLineIn(labelOf(link, kept, Tone.NORMAL, false).bounds())) {
        places.put(link, kept);
      } else if (labelsAll || tones.get(link) == Tone.LIT) {
        placeLabel(link, now, router, places);
      }
    }

    for (Link link : brightLast) {
      Tone tone = Objects.requireNonNull(tones.get(link));
      Route route = Objects.requireNonNull(now.get(link));
      Pen pen = Pen.of(link.relation());
      shapes.add(new Arrow(link, idOf(link.from()), idOf(link.to()), route, pen, tone, true));
      Point place = places.get(link);
      if (place != null) {
        shapes.add(labelOf(link, place, tone, overlined.test(link)));
      }
    }
  }

  private static Arrow line(int from, int to, Route route, Pen pen) {
    return new Arrow(null, idOf(from), idOf(to), route, pen, Tone.NORMAL, false);
  }

  private static boolean isTwin(Link link, Link other) {
    return !link.equals(other)
        && link.relation() != Relation.PO
        && Math.min(link.from(), link.to()) == Math.min(other.from(), other.to())
        && Math.max(link.from(), link.to()) == Math.max(other.from(), other.to());
  }

  private void addRaces(
      List<Pair> races, Collection<Integer> events, Router router, List<Shape> shapes) {
    for (Pair race : races) {
      if (events.contains(race.from()) || events.contains(race.to())) {
        Route route = router.route(nodes.boxOf(race.from()), nodes.boxOf(race.to()));
        shapes.add(line(race.from(), race.to(), route, Pen.RACE));
        Text word = Text.of("race", Face.SANS, EDGE_LABEL_SIZE);
        router
            .beside(route, word)
            .ifPresent(place -> shapes.add(Label.note(word, place, Ink.RACE)));
      }
    }
  }

  private void addNotes(
      Marks marks, Collection<Integer> events, Router router, List<Shape> shapes) {
    for (Map.Entry<Integer, Marks.Badge> badge : new TreeMap<>(marks.badges()).entrySet()) {
      if (events.contains(badge.getKey())) {
        addBadge(router.atCorner(nodes.boxOf(badge.getKey()), BADGE), badge.getValue(), shapes);
      }
    }
    for (Map.Entry<Integer, String> tag : new TreeMap<>(marks.tags()).entrySet()) {
      if (events.contains(tag.getKey())) {
        Text text = tagText(tag.getValue());
        router
            .near(nodes.boxOf(tag.getKey()), text.width() + 2, text.size() + 1)
            .ifPresent(place -> shapes.add(Label.note(text, place, Ink.ROLE)));
      }
    }
  }

  /** The roles w, w′ and r are set as in Fig. 5. */
  private static Text tagText(String tag) {
    return tag.matches("[wr]′?")
        ? Text.of(tag.substring(0, 1), Face.ITALIC, 17)
            .plus(tag.substring(1), Face.ROMAN, Text.Level.SUPER)
        : Text.of(tag.replace(", ", ","), Face.ROMAN, EventLabels.SMALL);
  }

  /** A tick or a cross, so that the verdict does not rest on colour. */
  private static void addBadge(Point at, Marks.Badge badge, List<Shape> shapes) {
    boolean yes = badge == Marks.Badge.YES;
    shapes.add(new Box(Rect.around(at, BADGE, BADGE), BADGE / 2, yes ? Ink.YES : Ink.NO, null));
    List<List<Point>> strokes =
        yes
            ? List.of(List.of(at.plus(-3.8, 0.2), at.plus(-1, 3), at.plus(3.8, -2.8)))
            : List.of(
                List.of(at.plus(-3, -3), at.plus(3, 3)), List.of(at.plus(-3, 3), at.plus(3, -3)));
    strokes.forEach(points -> shapes.add(new Shape.Polygon(points, Ink.PAPER, 1.7)));
  }

  private Route route(Link link, Router router) {
    return bends.containsKey(link)
        ? router.occupy(rough(link))
        : router.route(nodes.boxOf(link.from()), nodes.boxOf(link.to()));
  }

  private Route rough(Link link) {
    Rect source = nodes.boxOf(link.from());
    Rect target = nodes.boxOf(link.to());
    boolean oneColumn = Math.abs(source.centre().x() - target.centre().x()) < 1;
    double usual =
        switch (link.relation()) {
          case PO -> 0;
          case RF -> oneColumn ? 50 : 0;
          case HB -> oneColumn ? 60 : 6;
          case SW -> oneColumn ? 70 : -10;
          case MO -> oneColumn ? -50 : 16;
          case FR -> oneColumn ? 65 : 22;
          case DATA, ADDR, CTRL -> -60;
        };
    double bend = bends.getOrDefault(link, usual);
    return Route.between(source, target, bend, bend);
  }

  private static void placeLabel(
      Link link, Map<Link, Route> routes, Router router, Map<Link, Point> places) {
    if (link.relation() != Relation.PO) {
      router
          .beside(Objects.requireNonNull(routes.get(link)), textOf(link))
          .ifPresent(place -> places.put(link, place));
    }
  }

  private static Text textOf(Link link) {
    return Text.of(link.label(), Face.SANS, EDGE_LABEL_SIZE);
  }

  private static Label labelOf(Link link, Point place, Tone tone, boolean overlined) {
    return new Label(
        "", Execution.NONE, textOf(link), place, Pen.of(link.relation()).ink(), tone, overlined);
  }
}
