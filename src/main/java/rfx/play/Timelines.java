package rfx.play;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.model.Sync;

/**
 * A line of writes for each location, and for each thread a view: how far along each line it has
 * got. It is the machine of Kang et al. (POPL 2017) without promises.
 *
 * @param carried for each write, the view that an acquire of it takes over
 * @param fenced what the seq_cst fences so far hand on to the next
 * @param fenceOrder those fences, in the order of their turns
 */
record Timelines(
    Manner manner,
    Lines lines,
    Map<Integer, Knowledge> threads,
    Map<Event, View> carried,
    View fenced,
    String fenceOrder)
    implements Memory {
  /**
   * What a model makes of the machine.
   *
   * @param inOrder whether a write must go to the end of its line
   * @param fencesMeet whether each seq_cst fence hands its view on to the next
   */
  record Manner(Sync sync, boolean inOrder, boolean fencesMeet) {
    boolean acquires(Event event) {
      return sync.readsModes() ? event.mode().acquires() : sync == Sync.EVERY_RF;
    }

    boolean releases(Event event) {
      return sync.readsModes() ? event.mode().releases() : sync == Sync.EVERY_RF;
    }

    /** Whether an access can pass a view on, or pick one up for a later fence. */
    boolean takesPart(Event access) {
      return sync.readsModes() ? access.mode() != Mode.NA : sync == Sync.EVERY_RF;
    }
  }

  /** The latest write to each location that is known. One that is missing is the initial write. */
  record View(Map<Location, Event> latest) {
    static final View INITIAL = new View(Map.of());

    Event at(Location location) {
      return latest.getOrDefault(location, location.init());
    }

    View with(Event write) {
      return new View(put(latest, write.target(), write));
    }

    View join(View other, Lines lines) {
      Map<Location, Event> both = new HashMap<>(latest);
      BinaryOperator<Event> later = BinaryOperator.maxBy(Comparator.comparingInt(lines::placeOf));
      other.latest.forEach((location, write) -> both.merge(location, write, later));
      return new View(both);
    }
  }

  /**
   * What a thread knows.
   *
   * @param pending what its next acquire fence will add to its view
   * @param fence its view at its last release fence
   * @param released its view at its last release to each location
   */
  record Knowledge(View view, View pending, View fence, Map<Location, View> released) {
    static final Knowledge NONE = new Knowledge(View.INITIAL, View.INITIAL, View.INITIAL, Map.of());

    Knowledge seeing(View other) {
      return new Knowledge(other, pending, fence, released);
    }
  }

  Timelines(Manner manner) {
    this(manner, Lines.EMPTY, Map.of(), Map.of(), View.INITIAL, "");
  }

  private static <K, V> Map<K, V> put(Map<K, V> map, K key, V value) {
    Map<K, V> more = new HashMap<>(map);
    more.put(key, value);
    return more;
  }

  private Knowledge of(int thread) {
    return threads.getOrDefault(thread, Knowledge.NONE);
  }

  View viewOf(int thread) {
    return of(thread).view;
  }

  View carriedBy(Event event) {
    return carried.getOrDefault(event, View.INITIAL);
  }

  @Override
  public List<Event> readable(int thread, Location location) {
    List<Event> line = lines.of(location);
    return line.subList(lines.placeOf(viewOf(thread).at(location)), line.size());
  }

  /** Nothing comes between an RMW and the write that it has read. */
  @Override
  public List<Event> places(int thread, Location location) {
    List<Event> ahead = readable(thread, location);
    int last = ahead.size() - 1;
    return IntStream.rangeClosed(manner.inOrder ? last : 0, last)
        .filter(index -> index == last || ahead.get(index + 1).op() != Op.RMW)
        .mapToObj(ahead::get)
        .toList();
  }

  @Override
  public Memory after(Event event) {
    if (event.op() == Op.R) {
      return knowing(event.thread(), afterRead(event));
    }
    return event.role().ordersThreads() ? afterHandOver(event) : afterFence(event);
  }

  private Timelines knowing(int thread, Knowledge now) {
    return new Timelines(manner, lines, put(threads, thread, now), carried, fenced, fenceOrder);
  }

  private Knowledge afterRead(Event read) {
    Knowledge own = of(read.thread());
    View news = manner.takesPart(read) ? carriedBy(read.writer()) : View.INITIAL;
    View view = own.view.with(read.writer());
    return new Knowledge(
        manner.acquires(read) ? view.join(news, lines) : view,
        own.pending.join(news, lines),
        own.fence,
        own.released);
  }

  /** A spawn and an end pass the whole view on, under every model. */
  private Timelines afterHandOver(Event event) {
    Knowledge own = of(event.thread());
    if (event.role() == Role.START || event.role() == Role.JOIN) {
      return knowing(event.thread(), own.seeing(own.view.join(carriedBy(event.writer()), lines)));
    }
    return new Timelines(manner, lines, threads, put(carried, event, own.view), fenced, fenceOrder);
  }

  private Timelines afterFence(Event fence) {
    Knowledge own = of(fence.thread());
    boolean meets = manner.fencesMeet && fence.mode() == Mode.SC;
    View view = manner.acquires(fence) ? own.view.join(own.pending, lines) : own.view;
    view = meets ? view.join(fenced, lines) : view;
    Knowledge now =
        new Knowledge(view, own.pending, manner.releases(fence) ? view : own.fence, own.released);
    Map<Integer, Knowledge> all = put(threads, fence.thread(), now);
    String order = meets ? fenceOrder + " " + fence.id() : fenceOrder;
    return new Timelines(manner, lines, all, carried, meets ? view : fenced, order);
  }

  @Override
  public Memory after(Event write, Event place) {
    Lines longer = lines.inserting(write, place);
    boolean updates = write.op() == Op.RMW;
    Knowledge own = updates ? afterRead(write) : of(write.thread());
    View view = own.view.with(write);
    Map<Location, View> released =
        manner.releases(write) ? put(own.released, write.target(), view) : own.released;
    View news = manner.releases(write) ? view : own.fence;
    if (manner.sync == Sync.THREAD_SEQUENCES) {
      news = news.join(released.getOrDefault(write.target(), View.INITIAL), longer);
    }
    news = updates ? news.join(carriedBy(place), longer) : news;
    Knowledge now = new Knowledge(view, own.pending, own.fence, released);
    Map<Event, View> all = manner.takesPart(write) ? put(carried, write, news) : carried;
    return new Timelines(
        manner, longer, put(threads, write.thread(), now), all, fenced, fenceOrder);
  }

  @Override
  public String key() {
    return lines.key() + " |" + fenceOrder;
  }
}
