package rfx.play;

import static java.util.stream.Collectors.joining;
import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Shape;
import rfx.figure.Text;
import rfx.figure.Tone;
import rfx.graph.Op;
import rfx.program.Address;
import rfx.program.run.Action;

/** Draws one state: the threads in a row, and under them the memory that they share. */
final class DiagramBuilder {
  private static final double WIDE = 154;
  private static final double NARROW = 122;
  private static final double BETWEEN = 12;
  private static final double THREAD_HEIGHT = 76;
  private static final double GAP = 28;
  private static final double CELL_HEIGHT = 30;
  private static final double LINE_HEIGHT = 76;
  private static final double LINK = 38;
  private static final double MARKER = 19;
  private static final double LARGE = 18;
  private static final double SMALL = 14;
  private static final List<Ink> THREAD_INKS =
      List.of(Ink.SELECTION, Ink.RACE, Ink.DEPENDENCY, Ink.SW, Ink.ROLE, Ink.FR);

  private final State state;
  private final State sample;
  private final @Nullable Move last;
  private final int chosen;
  private final List<Move> moves;
  private final double threadWidth;
  private final double width;
  private final List<Shape> shapes = new ArrayList<>();
  private final List<Diagram.Spot> spots = new ArrayList<>();

  /** What the last move touched is highlighted, and the moves of a chosen thread are offered. */
  DiagramBuilder(State state, @Nullable Move last, int chosen) {
    this.state = state;
    this.last = last;
    this.chosen = chosen;
    sample = state.simulator().sample();
    moves = state.moves();
    int threads = Math.max(state.threadCount(), sample.threadCount());
    threadWidth = threads > 2 ? NARROW : WIDE;
    width = threads * (threadWidth + BETWEEN) - BETWEEN;
  }

  Diagram draw() {
    IntStream.range(0, state.threadCount()).forEach(this::drawThread);
    if (state.memory() instanceof Timelines timelines) {
      drawLines(timelines);
    } else {
      drawMemory(((StoreBuffers) state.memory()).hasBuffers() ? drawBuffers() : THREAD_HEIGHT);
    }
    return new Diagram(Figure.of(shapes), spots);
  }

  private Rect boxOf(int thread) {
    double left = thread * (threadWidth + BETWEEN);
    return new Rect(left, 0, left + threadWidth, THREAD_HEIGHT);
  }

  private static Ink inkOf(int thread) {
    return THREAD_INKS.get(thread % THREAD_INKS.size());
  }

  private void drawThread(int thread) {
    Rect box = boxOf(thread);
    Action next = state.nextOf(thread);
    boolean ready = moves.stream().anyMatch(move -> move.isTurnOf(thread));
    Ink outline = ready ? inkOf(thread) : next instanceof Action.Failure ? Ink.NO : Ink.FAINT;
    Ink fill = thread == chosen ? Ink.SHADE : null;
    shapes.add(new Shape.Box(box, 9, fill, outline, ready ? Tone.LIT : Tone.NORMAL));
    boolean marked = state.memory() instanceof Timelines;
    Point top = new Point(box.centre().x() + (marked ? MARKER / 2 : 0), 16);
    Text name = fitted(state.threadName(thread), LARGE, threadWidth - 2 * MARKER);
    write(name, top, inkOf(thread));
    if (marked) {
      drawMarker(thread, top.plus(-name.width() / 2 - MARKER * 0.75, 0));
    }
    String plan = ready ? "next: " + Narrator.plan(state, next) : state.idlenessOf(thread);
    Point middle = box.centre().plus(0, 2);
    write(fitted(plan, 16, threadWidth - 10), middle, ready ? Ink.TEXT : Ink.MUTED);
    note(readBy(thread), threadWidth - 10, middle.plus(0, 21), Ink.MUTED);
    if (ready) {
      spots.add(new Diagram.Spot(box, thread, Optional.empty()));
    }
  }

  /** The last values that a thread has read. */
  private String readBy(int thread) {
    List<String> seen =
        state.events().stream()
            .filter(event -> event.thread() == thread && event.op().reads())
            .filter(event -> !event.role().namesTheEvent())
            .map(read -> state.stored(read.writer()))
            .toList();
    return seen.isEmpty()
        ? ""
        : "has read " + String.join(", ", seen.subList(Math.max(0, seen.size() - 2), seen.size()));
  }

  /** Gives the lower edge of the buffers. A store enters at the top, and leaves at the bottom. */
  private double drawBuffers() {
    int slots =
        IntStream.range(0, state.threadCount())
            .map(thread -> state.memory().buffered(thread).size())
            .reduce(2, Math::max);
    double top = THREAD_HEIGHT + GAP;
    double bottom = top + 24 + slots * (CELL_HEIGHT + 4);
    for (int thread = 0; thread < state.threadCount(); thread++) {
      Rect box = new Rect(boxOf(thread).left() + 14, top, boxOf(thread).right() - 14, bottom);
      shapes.add(new Shape.Box(box, 6, null, Ink.FAINT));
      note("store buffer", width, new Point(box.centre().x(), top + 11), Ink.MUTED);
      drawArrow(box.centre().x(), THREAD_HEIGHT, top, true);
      List<Event> stores = state.memory().buffered(thread);
      for (int i = 0; i < stores.size(); i++) {
        Point centre = new Point(box.centre().x(), bottom - (i + 0.5) * (CELL_HEIGHT + 4) - 3);
        Rect cell = Rect.around(centre, box.width() - 12, CELL_HEIGHT);
        Optional<Move> drain = i == 0 ? drainOf(thread) : Optional.empty();
        drawCell(cell, stores.get(i), true, drain.isPresent() ? inkOf(thread) : Ink.FAINT);
        if (drain.isPresent()) {
          spots.add(new Diagram.Spot(box, thread, drain));
        }
      }
    }
    return bottom;
  }

  private Optional<Move> drainOf(int thread) {
    return moves.stream()
        .filter(move -> move.thread() == thread && move.kind() == Move.Kind.DRAIN)
        .findFirst();
  }

  private void drawMemory(double above) {
    List<Location> locations = locations();
    double widest =
        locations.stream()
            .mapToDouble(each -> textOf(state.memory().lines().last(each), true).width() + 16)
            .reduce(84, Math::max);
    int across = (int) Math.max(1, Math.min(locations.size(), (width - 12) / (widest + 8)));
    int rows = (locations.size() + across - 1) / across;
    double top = above + GAP;
    Rect box = new Rect(0, top, width, top + 28 + rows * (CELL_HEIGHT + 6));
    shapes.add(new Shape.Box(box, 9, null, Ink.MUTED));
    note("memory", width, new Point(width / 2, top + 11), Ink.MUTED);
    for (int thread = 0; thread < state.threadCount(); thread++) {
      drawArrow(boxOf(thread).centre().x(), above, top, above > THREAD_HEIGHT);
    }
    for (int i = 0; i < locations.size(); i++) {
      int row = i / across;
      double x = width / 2 + (i % across - (across - 1) / 2.0) * (widest + 8);
      Point centre = new Point(x, top + 24 + (row + 0.5) * (CELL_HEIGHT + 6));
      Event write = state.memory().lines().last(locations.get(i));
      drawCell(Rect.around(centre, widest, CELL_HEIGHT), write, true, Ink.FAINT);
    }
  }

  private void drawLines(Timelines memory) {
    List<Location> locations = locations();
    double left =
        locations.stream().mapToDouble(each -> nameOf(each).width() + 22).reduce(30, Math::max);
    double y = THREAD_HEIGHT + 46 - LINE_HEIGHT;
    for (Location location : locations) {
      y += LINE_HEIGHT + (carries(state, location) || carries(sample, location) ? SMALL + 2 : 0);
      Text name = nameOf(location);
      write(name, new Point(left - 18 - name.width() / 2, y), Ink.TEXT);
      drawLine(memory, location, new Point(left, y));
    }
  }

  /** Whether a line needs room for a note on what a write carries. */
  private static boolean carries(State state, Location location) {
    return state.memory() instanceof Timelines memory
        && memory.lines().of(location).stream()
            .flatMap(write -> Narrator.othersIn(state, memory.carriedBy(write), write))
            .findAny()
            .isPresent();
  }

  private void drawLine(Timelines memory, Location location, Point start) {
    List<Event> line = memory.lines().of(location);
    List<Move> offers =
        moves.stream()
            .filter(move -> move.thread() == chosen)
            .filter(move -> move.event() != null && location.equals(move.event().location()))
            .toList();
    double x = start.x();
    for (int place = 0; place < line.size(); place++) {
      Event write = line.get(place);
      double cellWidth = Math.max(54, textOf(write, false).width() + 14);
      Rect cell = Rect.around(new Point(x + cellWidth / 2, start.y()), cellWidth, CELL_HEIGHT);
      int here = place;
      Optional<Move> offer = offers.stream().filter(move -> move.option() == here).findFirst();
      boolean inserts =
          offer.filter(move -> move.event() != null && move.event().op() == Op.W).isPresent();
      Point link = new Point(cell.right() + LINK / 2, start.y());
      if (place + 1 < line.size()) {
        double weight = line.get(place + 1).op() == Op.RMW ? 6 : 1.3;
        shapes.add(
            Shape.Polygon.line(link.plus(-LINK / 2, 0), link.plus(LINK / 2, 0), Ink.MUTED, weight));
      }
      drawCell(cell, write, false, offer.isPresent() && !inserts ? inkOf(chosen) : Ink.FAINT);
      drawNotes(memory, write, cell);
      Rect gap = Rect.around(link, 24, 24);
      if (inserts) {
        shapes.add(new Shape.Box(gap, 12, Ink.SHADE, inkOf(chosen), Tone.LIT));
        write(Text.of("+", Face.ROMAN, LARGE), link, Ink.TEXT);
      }
      if (offer.isPresent()) {
        spots.add(new Diagram.Spot((inserts ? gap : cell).grown(5), chosen, offer));
      }
      x = cell.right() + LINK;
    }
  }

  /** Above a write stand its line and what it carries, and below it the threads that are at it. */
  private void drawNotes(Timelines memory, Event write, Rect cell) {
    double x = cell.centre().x();
    String carried =
        Narrator.othersIn(state, memory.carriedBy(write), write)
            .map(state::stored)
            .collect(joining(", "));
    double room = cell.width() + LINK - 4;
    note(Narrator.origin(write), room, new Point(x, cell.top() - 9), Ink.MUTED);
    if (!carried.isEmpty()) {
      note("carries " + carried, room + 10, new Point(x, cell.top() - 23), Ink.HB);
    }
    List<Integer> here =
        IntStream.range(0, state.threadCount())
            .filter(thread -> memory.viewOf(thread).at(write.target()).equals(write))
            .boxed()
            .toList();
    for (int i = 0; i < here.size(); i++) {
      double shift = (i - (here.size() - 1) / 2.0) * (MARKER + 2);
      drawMarker(here.get(i), new Point(x + shift, cell.bottom() + MARKER / 2 + 3));
    }
  }

  /** It bears the number that conditions use for the thread. */
  private void drawMarker(int thread, Point centre) {
    var starts = state.simulator().program().threads();
    int number = thread < starts.size() ? starts.get(thread).number() : thread;
    shapes.add(new Shape.Box(Rect.around(centre, MARKER, MARKER), MARKER / 2, inkOf(thread), null));
    write(Text.of(Integer.toString(number), Face.SANS, 14), centre.plus(0, 1), Ink.PAPER);
  }

  private void drawCell(Rect cell, Event write, boolean named, Ink outline) {
    Event touched = last == null ? null : last.event();
    boolean lit =
        touched != null && write.equals(touched.op() == Op.R ? touched.writer() : touched);
    boolean offered = outline != Ink.FAINT;
    Ink fill = offered && chosen != NONE ? Ink.SHADE : lit ? Ink.HIGHLIGHT : null;
    shapes.add(new Shape.Box(cell, 5, fill, outline, offered ? Tone.LIT : Tone.NORMAL));
    Text text = textOf(write, named);
    double size = Math.min(LARGE, LARGE * (cell.width() - 8) / text.width());
    write(new Text(text.runs(), size), cell.centre(), Ink.TEXT);
  }

  private static Text nameOf(Location location) {
    return Text.empty(LARGE).plusName(location.name());
  }

  private Text textOf(Event write, boolean named) {
    Text text = named ? nameOf(write.target()).plus(" = ", Face.ROMAN) : Text.empty(LARGE);
    return text.plus(state.valueOf(write), Face.ROMAN);
  }

  /** The globals of a whole run are there from the start, and others once they are touched. */
  private List<Location> locations() {
    Map<Long, Location> all = new LinkedHashMap<>();
    Consumer<Location> add = each -> all.put(each.address(), each);
    sample.locations().filter(each -> Address.isGlobal(each.address())).forEach(add);
    moves.forEach(move -> move.after().locations().forEach(add));
    state.locations().forEach(add);
    return all.values().stream().sorted(Comparator.comparingLong(Location::address)).toList();
  }

  private void drawArrow(double x, double from, double to, boolean headed) {
    Route route =
        Route.between(
            Rect.around(new Point(x, from), 2, 4), Rect.around(new Point(x, to), 2, 4), 0, 0);
    shapes.add(new Shape.Arrow(route, Pen.FAINT, Tone.NORMAL, headed));
  }

  private void note(String words, double room, Point centre, Ink ink) {
    write(fitted(words, SMALL, room), centre, ink);
  }

  private void write(Text text, Point centre, Ink ink) {
    if (!text.runs().isEmpty()) {
      shapes.add(Shape.Label.note(text, centre, ink));
    }
  }

  /** A text that is too wide is first set a little smaller, and then cut. */
  private static Text fitted(String words, double size, double room) {
    Text text = Text.of(words, Face.SANS, size);
    if (text.width() > room) {
      text = Text.of(words, Face.SANS, Math.max(0.8 * size, size * room / text.width() - 0.01));
    }
    for (int end = words.length() - 1; text.width() > room && end > 0; end--) {
      text = Text.of(words.substring(0, end) + "…", Face.SANS, text.size());
    }
    return text;
  }
}
