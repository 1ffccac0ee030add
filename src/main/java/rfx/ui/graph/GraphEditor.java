package rfx.ui.graph;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.edit.DraftGraph;
import rfx.edit.DraftGraph.Event;
import rfx.edit.Edits;
import rfx.edit.Refusal;
import rfx.figure.layout.Legend;
import rfx.format.rfx.RfxWriter;
import rfx.format.source.InputException;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.ui.doc.TextDocument;

/** The edits of a graph that act on the selection. Each becomes one change of the text. */
final class GraphEditor {
  private final GraphWorkspace workspace;
  private int thread;
  private boolean pickedThread;
  private @Nullable Link selectedLink;

  /** Where an edge that is being drawn by keyboard starts. */
  private int linkSource = NONE;

  GraphEditor(GraphWorkspace workspace) {
    this.workspace = workspace;
    workspace.selection.addListener(
        (property, old, now) -> {
          for (int event : now) {
            if (event < graph().size()) {
              thread = graph().threadOf(event);
            }
          }
          selectedLink = null;
        });
  }

  private Execution graph() {
    return workspace.execution();
  }

  /** The thread that new events go to; NONE if there is no thread. */
  int thread() {
    return Math.min(thread, graph().threadCount() - 1);
  }

  void selectThread(int index) {
    select(List.of());
    thread = Math.max(0, index);
    pickedThread = true;
    workspace.feedback.set(new Object());
  }

  boolean hasPickedThread() {
    return pickedThread;
  }

  void select(List<Integer> events) {
    workspace.selection.set(events);
    selectLink(null);
  }

  void selectLink(@Nullable Link link) {
    if (link != null) {
      workspace.selection.set(List.of());
    }
    selectedLink = link;
    workspace.feedback.set(new Object());
  }

  Optional<Link> selectedLink() {
    return Optional.ofNullable(selectedLink);
  }

  /** The selected events of threads, in order. */
  List<Integer> selected() {
    return workspace.selection.get().stream()
        .filter(event -> event < graph().size())
        .sorted()
        .toList();
  }

  /** The selected event of a thread; NONE unless there is just one. */
  int single() {
    return selected().size() == 1 ? selected().get(0) : NONE;
  }

  /** The nearest index among so many. */
  private static int within(int count, int index) {
    return Math.max(0, Math.min(count - 1, index));
  }

  /** Applies an edit that gives the events to select afterwards. Says whether it was made. */
  boolean apply(Function<DraftGraph, List<Event>> edit) {
    TextDocument document = workspace.document().orElse(null);
    InputException mistake = workspace.error.get().orElse(null);
    try {
      if (document == null) {
        throw new Refusal(
            "This graph is too large to edit. Shrink it to its reason, or edit the file.");
      }
      if (mistake != null) {
        throw new Refusal(
            "The text has a mistake on line " + mistake.line() + ". Fix or undo that first.");
      }
      DraftGraph draft = new DraftGraph(workspace.drawing().orElseThrow());
      List<Event> toSelect = edit.apply(draft);
      Drawing changed = draft.toDrawing();
      workspace.services.say("");
      workspace.editing.set(true);
      document.edit(RfxWriter.text(changed));
      select(
          toSelect.stream()
              .filter(event -> !event.isInitial() && event.id() != NONE)
              .map(Event::id)
              .toList());
      return true;
    } catch (Refusal refusal) {
      say(String.valueOf(refusal.getMessage()));
      return false;
    }
  }

  /** Applies an edit after which nothing is selected. */
  boolean change(Consumer<DraftGraph> edit) {
    return apply(
        draft -> {
          edit.accept(draft);
          return List.of();
        });
  }

  void say(String text) {
    workspace.services.say(text);
    workspace.hint.set(text);
  }

  private List<Event> chosen(DraftGraph draft) {
    if (selected().isEmpty()) {
      throw new Refusal("Select an event first.");
    }
    return selected().stream().map(draft::event).toList();
  }

  /** Where the next event goes in the current thread: after the selection, or at its end. */
  private int insertionIndex() {
    return selected().stream()
        .filter(event -> graph().threadOf(event) == thread())
        .reduce((a, b) -> b)
        .map(event -> graph().indexInThread(event) + 1)
        .orElse(thread() == NONE ? 0 : graph().threadSize(thread()));
  }

  void add(Op op) {
    add(op, Math.max(0, thread()), insertionIndex());
  }

  /** Adds an event; to a new thread if the index is one past the last. */
  void add(Op op, int column, int index) {
    apply(
        draft -> {
          if (column == draft.threads().size()) {
            Edits.addThread(draft);
          }
          return List.of(Edits.add(draft, column, index, op));
        });
  }

  void addThread() {
    if (apply(draft -> Edits.addThread(draft).events)) {
      selectThread(graph().threadCount() - 1);
    }
  }

  void changeThread(ObjIntConsumer<DraftGraph> edit) {
    if (thread() == NONE) {
      say("There is no thread. Press T to add one.");
    } else {
      change(draft -> edit.accept(draft, thread()));
    }
  }

  void moveThreadTo(int index) {
    int target = within(graph().threadCount(), index);
    changeThread((draft, from) -> Edits.moveThread(draft, from, target));
    selectThread(target);
  }

  void delete() {
    Link link = selectedLink;
    int column = thread();
    change(
        link != null
            ? draft -> Edits.disconnect(draft, link)
            : draft -> draft.remove(chosen(draft)));
    thread = Math.max(0, column);
  }

  /** Draws an edge by keyboard: once at its source, and once at its target. Again removes it. */
  void link() {
    int event = single();
    if (event == NONE || linkSource == NONE || linkSource >= graph().size()) {
      linkSource = event;
      say(
          event == NONE
              ? "Select the edge's source first."
              : "Now select the target of the edge from %s, and press L again."
                  .formatted(graph().name(event)));
      return;
    }
    List<Link> links = EventDrag.linksBetween(graph(), linkSource, event);
    Link link = links.get(links.size() - 1);
    dropLink();
    say("");
    if (isDrawnMo(link)) {
      change(draft -> Edits.disconnect(draft, link));
    } else {
      connect(link, null);
    }
  }

  /** Forgets an edge that was begun by keyboard. */
  void dropLink() {
    linkSource = NONE;
  }

  boolean isDrawnMo(Link link) {
    return link.relation() == Relation.MO
        && graph().drawnMo().contains(new Pair(link.from(), link.to()));
  }

  /** Draws an edge, in place of another if that is given. */
  void connect(Link link, @Nullable Link replaced) {
    Execution before = graph();
    boolean made =
        apply(
            draft -> {
              if (replaced != null) {
                Edits.disconnect(draft, replaced);
              }
              Edits.connect(draft, before, link);
              return link.relation() == Relation.RF ? List.of(draft.event(link.to())) : List.of();
            });
    Legend legend = workspace.services.legend().get();
    boolean implied =
        before.isInit(link.from())
            || before.isPoBefore(link.from(), link.to())
            || before.writerOf(link.to()) == link.from();
    if (made && link.relation() == Relation.MO && implied) {
      workspace.services.legend().set(new Legend(legend.relations(), true, legend.named()));
    }
  }

  private void setMode(Function<Event, Mode> mode) {
    apply(
        draft -> {
          chosen(draft).forEach(event -> event.changeMode(mode.apply(event)));
          return chosen(draft);
        });
  }

  /** Gives a mode to the selected events. A write takes the release half of acq_rel, and so on. */
  void setMode(Mode mode) {
    setMode(event -> event.op.allows(mode) || mode == Mode.ACQ_REL ? mode : event.mode);
    Op op = single() == NONE ? null : graph().op(single());
    if (op != null && !op.allows(mode) && mode != Mode.ACQ_REL) {
      say("A " + op.noun() + " cannot be " + mode.longName() + ".");
    }
  }

  /** The next weaker mode, round to the strongest. */
  void nextMode() {
    setMode(
        event -> {
          List<Mode> modes = Arrays.stream(Mode.values()).filter(event.op::allows).toList();
          return modes.get(Math.floorMod(modes.indexOf(event.mode) - 1, modes.size()));
        });
  }

  /**
   * Gives the selected event its next kind of dependency, round to none: on the other selected
   * event, or else on the nearest read above it.
   */
  void nextDependency() {
    List<Integer> events = selected();
    int to = events.isEmpty() || events.size() > 2 ? NONE : events.get(events.size() - 1);
    int from =
        events.size() == 2
            ? events.get(0)
            : IntStream.iterate(to - 1, e -> e >= 0 && graph().isPoBefore(e, to), e -> e - 1)
                .filter(graph()::reads)
                .findFirst()
                .orElse(NONE);
    Execution before = graph();
    List<Link> kinds = from == NONE ? List.of() : Edits.dependenciesBetween(before, from, to);
    if (kinds.isEmpty()) {
      say("Select an event that follows a read in its thread, or both of them.");
      return;
    }
    List<Link> drawn = kinds.stream().filter(before.dependencies()::contains).toList();
    int next = drawn.isEmpty() ? 0 : kinds.indexOf(drawn.get(drawn.size() - 1)) + 1;
    apply(
        draft -> {
          drawn.forEach(link -> Edits.disconnect(draft, link));
          if (next < kinds.size()) {
            Edits.connect(draft, before, kinds.get(next));
          }
          return chosen(draft);
        });
  }

  /** Lets the selected read take the next write to its location; init comes last. */
  void nextWriter() {
    int read = single();
    if (read == NONE || !graph().reads(read)) {
      say("Select a read first.");
      return;
    }
    List<Integer> writers =
        IntStream.range(0, graph().sizeWithInits())
            .filter(e -> e != read && graph().writes(e) && graph().sameLocation(e, read))
            .boxed()
            .toList();
    int next = (writers.indexOf(graph().writerOf(read)) + 1) % writers.size();
    connect(new Link(Relation.RF, writers.get(next), read), null);
  }

  /** Moves the selected events by places within their thread, or by threads. */
  void shift(int places, int threads) {
    apply(
        draft -> {
          List<Event> events = chosen(draft);
          int first = selected().get(0);
          int column = within(graph().threadCount(), graph().threadOf(first) + threads);
          int index =
              places > 0
                  ? graph().indexInThread(selected().get(events.size() - 1)) + 2
                  : graph().indexInThread(first) + places;
          Edits.move(draft, events, column, within(graph().threadSize(column) + 1, index));
          return events;
        });
  }

  /** Moves the selection by places within its thread, or by threads. */
  void walk(int places, int threads) {
    if (thread() == NONE) {
      return;
    }
    List<Integer> events = selected();
    int index =
        events.isEmpty()
            ? (places > 0 ? 0 : Integer.MAX_VALUE)
            : graph().indexInThread(events.get(0)) + places;
    int column = within(graph().threadCount(), thread() + threads);
    selectThread(column);
    if (graph().threadSize(column) > 0) {
      select(List.of(graph().threadStart(column) + within(graph().threadSize(column), index)));
    }
  }

  /** The selected events as {@code .rfx} text. */
  Optional<String> copy() {
    if (selected().isEmpty()) {
      return Optional.empty();
    }
    DraftGraph draft = new DraftGraph(workspace.drawing().orElseThrow());
    Edits.keepOnly(draft, chosen(draft));
    Execution piece = draft.toDrawing().execution();
    return Optional.of(RfxWriter.text(Drawing.of(piece)));
  }

  void paste(Drawing piece) {
    int index = insertionIndex();
    apply(draft -> Edits.paste(draft, new DraftGraph(piece), Math.max(0, thread()), index));
  }
}
