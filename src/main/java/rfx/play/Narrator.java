package rfx.play;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.explain.program.Phrases;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Proposition;
import rfx.program.run.Action;
import rfx.program.run.Block;
import rfx.program.run.Printf;
import rfx.program.run.ThreadState;

/** The words for moves and states. */
final class Narrator {
  private Narrator() {}

  /** "line 3", or "initial". */
  static String origin(Event write) {
    return write.isInit() ? "initial" : write.span().isLibrary() ? "library" : write.span().where();
  }

  static String label(Move move) {
    State state = move.before();
    Event event = move.event();
    if (event == null) {
      Action next = state.nextOf(move.thread());
      return next instanceof Action.Choose choose ? way(choose, move.option()) : plan(state, next);
    }
    if (move.kind() == Move.Kind.DRAIN) {
      return "drain " + state.stored(event);
    }
    if (event.op() == Op.F) {
      return event.mode().longName() + " fence";
    }
    if (event.role().namesTheEvent()) {
      return event.role().id() + " " + event.target().name();
    }
    if (event.op() == Op.W) {
      return "write " + state.stored(event) + placing(move, event);
    }
    String read = "read " + state.stored(event.writer());
    if (move.isOneOfSeveral() && hasTwin(move, event.writer())) {
      read += " (" + origin(event.writer()) + ")";
    }
    if (event.op() == Op.RMW) {
      return read + ", write " + state.valueOf(event);
    }
    return event.role() != Role.FAILED_EXCHANGE
        ? read
        : read + (move.spurious() ? ", fail spuriously" : ", fail");
  }

  /** Whether the thread could read the same value from another write. */
  private static boolean hasTwin(Move move, Event write) {
    return move.before().memory().readable(move.thread(), write.target()).stream()
        .anyMatch(other -> other.written() == write.written() && !other.equals(write));
  }

  private static String placing(Move move, Event write) {
    if (!move.isOneOfSeveral()) {
      return "";
    }
    List<Event> line = move.before().memory().lines().of(write.target());
    return move.option() == line.size() - 1
        ? " at the end"
        : " before the write of " + origin(line.get(move.option() + 1));
  }

  private static String way(Action.Choose choose, int way) {
    if (choose.liberty() == null) {
      return (choose.ordersOnly() ? "evaluate in order " : "choose way ") + (way + 1);
    }
    return way == 0 ? "go on as usual" : "do the unusual thing that the library may";
  }

  /** What a thread is about to do, or why it does nothing. */
  static String plan(State state, Action next) {
    if (next instanceof Action.Access access) {
      return verbOf(access) + " " + state.locationOf(access.target()).name();
    }
    if (next instanceof Action.Free free) {
      Block block = state.blockAt(free.address(), free.block());
      return "free" + (block == null ? "" : " " + state.simulator().nameOf(block));
    }
    if (next instanceof Action.Join join) {
      return "join " + state.threadName(join.thread());
    }
    if (next instanceof Action.Stop) {
      return next instanceof Action.End
          ? "done"
          : next instanceof Action.Failure ? "failed" : "stuck";
    }
    return next instanceof Action.Fence
        ? "fence"
        : next instanceof Action.Spawn ? "spawn" : "choose";
  }

  private static String verbOf(Action.Access access) {
    if (access instanceof Action.Write write) {
      return write.unlocks() ? "unlock" : "write";
    }
    if (access instanceof Action.Exchange exchange
        && exchange.manner() == Action.Exchange.Manner.LOCK) {
      return "lock";
    }
    return access instanceof Action.Read ? "read" : "update";
  }

  /** How the machine works, for its first state. */
  static String rules(State start) {
    if (start.memory() instanceof StoreBuffers memory) {
      return memory.hasBuffers()
          ? "Click a thread to give it a turn. A write waits in the thread's buffer, where no other"
              + " thread can see it, until you click it there."
          : "Click a thread to give it a turn. A write goes straight to memory, and a read returns"
              + " what is there.";
    }
    return "Click a thread to give it a turn. Its marker shows how far it has got along each line of"
        + " writes. It can read the write at its marker, or any later one.";
  }

  /** What to click next, for a thread that has several moves. */
  static String choice(State state, int thread) {
    Action next = state.nextOf(thread);
    String how =
        !(next instanceof Action.Access && state.memory() instanceof Timelines)
            ? "Choose one of its moves from the buttons."
            : next instanceof Action.Write
                ? "Click the + where its write is to go."
                : "Click the write that it is to read.";
    return state.threadName(thread) + " has a choice. " + how;
  }

  /** What a move did. */
  static String told(Move move) {
    String name = move.before().threadName(move.thread());
    Event event = move.event();
    if (event == null) {
      return "It is " + name + "'s turn to " + label(move) + ".";
    }
    if (move.kind() == Move.Kind.DRAIN) {
      return "%s leaves %s's buffer and reaches memory, where every thread can see it."
          .formatted(move.before().stored(event), name);
    }
    boolean idled =
        move.after().threads().get(move.thread()).idled()
            > move.before().threads().get(move.thread()).idled();
    String again = idled ? " That changes nothing, so it goes round its loop again." : "";
    return name + " " + deed(move, event) + "." + learnt(move, event) + again;
  }

  private static String deed(Move move, Event event) {
    State state = move.before();
    if (event.op() == Op.F) {
      return "passes its " + event.mode().longName() + " fence";
    }
    if (event.role().namesTheEvent()) {
      return event.role().id() + "s " + event.target().name();
    }
    if (event.op() == Op.W) {
      boolean waits = move.after().memory().buffered(move.thread()).contains(event);
      return waits
          ? "puts " + state.stored(event) + " into its buffer"
          : "writes " + state.stored(event) + placing(move, event);
    }
    String read = "reads " + state.stored(event.writer()) + whence(move, event.writer());
    if (event.op() == Op.RMW) {
      return read + ", and writes " + state.valueOf(event) + " in the same step";
    }
    return event.role() != Role.FAILED_EXCHANGE
        ? read
        : read + ", and its exchange fails" + (move.spurious() ? ", as a weak one may" : "");
  }

  private static String whence(Move move, Event write) {
    Memory memory = move.before().memory();
    if (memory instanceof StoreBuffers buffers) {
      boolean hidden =
          buffers.waiting().stream().anyMatch(each -> each.target().equals(write.target()));
      return buffers.waiting().contains(write)
          ? " from its own buffer"
          : " from memory" + (hidden ? ", since it cannot look into another thread's buffer" : "");
    }
    return memory.lines().last(write.target()).equals(write)
        ? ""
        : ", although a later write exists";
  }

  /** How the thread's view has moved on other lines than that of its event. */
  private static String learnt(Move move, Event event) {
    if (!(move.before().memory() instanceof Timelines before
        && move.after().memory() instanceof Timelines after)) {
      return "";
    }
    List<Event> news =
        othersIn(move.after(), after.viewOf(move.thread()), event)
            .filter(write -> !before.viewOf(move.thread()).at(write.target()).equals(write))
            .toList();
    if (!news.isEmpty()) {
      return " This also moves its marker on to " + listing(move.after(), news) + ".";
    }
    List<Event> carried = othersIn(move.after(), after.carriedBy(event), event).toList();
    return carried.isEmpty()
        ? ""
        : " The write carries "
            + listing(move.after(), carried)
            + " to any thread that acquires it.";
  }

  /** The writes in a view that say more than the initial ones, apart from an event's own line. */
  static Stream<Event> othersIn(State state, Timelines.View view, Event event) {
    return state
        .locations()
        .filter(location -> !Objects.equals(location, event.location()))
        .map(view::at)
        .filter(write -> !write.isInit());
  }

  private static String listing(State state, List<Event> writes) {
    return Phrases.listing(writes.stream().map(state::stored).toList());
  }

  /** What there is to say of a state: how it ends, or why a move that one expects is missing. */
  static List<String> remarks(State state) {
    List<Move> moves = state.moves();
    if (moves.isEmpty()) {
      return List.of(ending(state));
    }
    List<String> remarks = new ArrayList<>();
    for (int thread = 0; thread < state.threadCount(); thread++) {
      Action next = state.nextOf(thread);
      int own = thread;
      if (next instanceof Action.Event
          && !state.memory().buffered(thread).isEmpty()
          && moves.stream().noneMatch(each -> each.isTurnOf(own))) {
        remarks.add(
            "%s must wait until its buffer is empty, before it can go on to %s."
                .formatted(state.threadName(thread), origin(next)));
      }
    }
    for (Move barred : state.candidates()) {
      if (!state.simulator().permits(barred.after())) {
        remarks.add(
            "%s cannot %s: the seq_cst operations would then fit no single order."
                .formatted(state.threadName(barred.thread()), barred.label()));
      }
    }
    return remarks;
  }

  private static String origin(Action action) {
    return action.span().isLibrary() ? "its next step" : action.span().where();
  }

  /** Of a state without moves. */
  static String ending(State state) {
    if (state.isFinished()) {
      return result(state);
    }
    Optional<Action.Failure> failure = state.failure();
    if (failure.isPresent()) {
      return "The program fails at " + origin(failure.get()) + ": " + failure.get().what() + ".";
    }
    Optional<Action.Refusal> refusal = state.stop(Action.Refusal.class);
    if (refusal.isPresent()) {
      return "rfx cannot run " + origin(refusal.get()) + ": " + refusal.get().problem() + ".";
    }
    return Search.isCutShort(state)
        ? "The machine cannot take this run any further."
        : "No thread can move, although not all have ended.";
  }

  private static String result(State state) {
    Phrases phrases = new Phrases(state.simulator().program());
    List<String> values =
        Proposition.of(state.values()).comparisons().map(phrases::outcome).toList();
    String printed =
        Printf.decode(
            state.threads().stream()
                .flatMap(running -> running.state().printed().stream())
                .map(ThreadState.Printed::text)
                .collect(joining()));
    return (values.isEmpty()
            ? "The run ends."
            : "The run ends with " + Phrases.listing(values) + ".")
        + (printed.isEmpty() ? "" : " It has printed " + Phrases.printed(printed) + ".");
  }
}
