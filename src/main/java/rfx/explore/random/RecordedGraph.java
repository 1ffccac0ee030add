package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rfx.explore.Finding;
import rfx.explore.Findings;
import rfx.explore.trace.Names;
import rfx.explore.trace.Transcript;
import rfx.explore.trace.Transcript.Actor;
import rfx.explore.trace.Transcript.Entry;
import rfx.explore.trace.Transcript.Taken;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.run.Action;
import rfx.program.run.Printf;

/**
 * The recorded events of a run that has ended. A read whose writer is not among them is left out,
 * and such an RMW only writes, so the model allows the graph if it allows the run.
 */
final class RecordedGraph {
  final Transcript transcript;
  private final RandomRun run;
  private final Recording recording;
  private final List<Strand> threads;

  RecordedGraph(RandomRun run) {
    this.run = run;
    recording = run.recording();
    Mishap mishap = run.mishap();
    Map<Strand, List<Entry>> entries = new TreeMap<>(Comparator.comparingInt(each -> each.number));
    recording.first.forEach(thread -> entries.put(thread, new ArrayList<>()));
    if (mishap != null) {
      mishap.events().forEach(recording::show);
      mishap.threads().forEach(thread -> entries.put(thread, new ArrayList<>()));
    }
    for (Recording.Noted each : recording.noted.values()) {
      Entry entry = shown(each.entry());
      if (entry != null) {
        entries.computeIfAbsent(each.thread(), key -> new ArrayList<>()).add(entry);
      }
    }
    threads = List.copyOf(entries.keySet());
    transcript =
        new Transcript(
            new Names(run.program(), run::blockAt),
            entries.entrySet().stream()
                .map(each -> actorOf(each.getKey(), each.getValue()))
                .toList(),
            recording.liberties.stream()
                .filter(each -> indexOf(each.thread()) != NONE)
                .map(each -> new Taken(each.liberty(), indexOf(each.thread()), each.span()))
                .toList(),
            run.lastWrites().stream()
                .map(write -> recording.isShown(write) ? write : recording.sourceOf(write))
                .collect(Collectors.toSet()));
  }

  private @Nullable Entry shown(Entry entry) {
    int source = recording.sourceOf(entry.number());
    boolean lacksSource =
        entry.op().reads() && source != NONE && !recording.noted.containsKey(source);
    if (!recording.isShown(entry.number()) || (lacksSource && entry.op() == Op.R)) {
      return null;
    }
    Op op = lacksSource ? Op.W : entry.op();
    return new Entry(
        entry.number(),
        entry.position(),
        op,
        op.fit(entry.mode()),
        entry.role().fits(op) ? entry.role() : Role.PLAIN,
        entry.location(),
        entry.bits(),
        source,
        entry.moment());
  }

  private int indexOf(int number) {
    return threads.stream().map(each -> each.number).toList().indexOf(number);
  }

  private Actor actorOf(Strand thread, List<Entry> entries) {
    List<Rounds.Met> watched = thread.wait == null ? thread.watched : null;
    return new Actor(
        recording.nameOf(thread),
        entries,
        thread.state,
        nextOf(thread),
        watched == null || watched.isEmpty() ? null : watched.get(0).cell().footprint,
        Printf.decode(recording.printedBy(thread)));
  }

  private Action nextOf(Strand thread) {
    Mishap mishap = run.mishap();
    if (mishap != null && mishap.fault() != null && mishap.threads().contains(thread)) {
      return mishap.fault();
    }
    if (thread.state.next() instanceof Action.Join join) {
      return indexOf(join.thread()) == NONE
          ? new Action.Fence(join.origin(), new Action.Ordering(Mode.RLX, NONE))
          : new Action.Join(join.origin(), indexOf(join.thread()));
    }
    return thread.watched != null && thread.wait != null ? thread.wait : thread.state.next();
  }

  /** For a run that has failed. */
  Finding finding() {
    Mishap mishap = Objects.requireNonNull(run.mishap());
    int omitted = recording.shownCount() - transcript.events.size();
    Findings findings = new Findings(run.program(), transcript, omitted);
    List<Integer> who = mishap.threads().stream().map(threads::indexOf).toList();
    return mishap.fault() != null
        ? findings.failure(mishap.fault(), who, mishap.events())
        : mishap.kind() == Finding.Kind.HANG
            ? findings.hang(who, mishap.events())
            : findings.conflict(mishap.kind(), mishap.events());
  }
}
