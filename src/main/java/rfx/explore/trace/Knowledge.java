package rfx.explore.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import rfx.check.online.Pruning;
import rfx.program.Program;
import rfx.program.Span;

/**
 * What earlier passes have learnt: where loops retry a compare-exchange, where the order of
 * evaluation matters, which reads a thread may run past, and which values one may guess where it
 * cannot run on without. Those are values that some execution has written, and constants that the
 * program stores, so none comes out of thin air. Immutable.
 */
public final class Knowledge {
  private static final long[] NO_VALUES = {};

  /** Something that a pass has found out. */
  public sealed interface Entry {}

  /** The reads at this place are in a load-buffering race. */
  record Reordered(Span span) implements Entry {}

  /** A read of this address has had to guess, so the values written to it are worth listing. */
  record Guessed(long address) implements Entry {}

  /** A loop loads from this address and then tries to replace the value. */
  record Retried(long address) implements Entry {}

  /** Some execution writes one value to this address twice. */
  record Repeats(long address) implements Entry {}

  /** The order of the accesses in this expression matters. */
  record Unordered(Span span) implements Entry {}

  /** Threads that look the same must not be taken for {@link Twins}. */
  enum Unlike implements Entry {
    THREADS
  }

  /** A failed round adds this amount to this address, and takes it back. */
  record TakenBack(long address, long amount) implements Entry {}

  /** Such an address holds these bits at some time when no round is under way. */
  record Counted(long address, long bits) implements Entry {}

  /** Some thread could tell the failed rounds that write to this address from their absence. */
  record Noticed(long address) implements Entry {}

  record Written(long address, long bits) implements Entry {}

  /** Written while some read was scouting, and so perhaps in no execution. */
  record Scouted(long address, long bits) implements Entry {}

  /** The program compares something with this value, or with the one next to it. */
  record Compared(long value) implements Entry {}

  /** Whether a read may take a later write if it is in a load-buffering race, and only then. */
  final boolean buffersLoads;

  /** Whether any read may, under a model of which nothing is known. */
  final boolean reordersEveryRead;

  private final Pruning.Cycles cycles;
  private final Set<Entry> entries;
  private final List<Entry> ofCounters = new ArrayList<>();
  private final Map<Long, long[]> values = new HashMap<>();
  private long[] compared = NO_VALUES;
  private boolean reordersAny;

  private Knowledge(Pruning.Cycles cycles, Set<Entry> entries) {
    this.cycles = cycles;
    this.entries = entries;
    buffersLoads = cycles.areLoadBuffering();
    reordersEveryRead = cycles != Pruning.Cycles.NONE && !buffersLoads;
    for (Entry entry : entries) {
      if (entry instanceof Reordered) {
        reordersAny = true;
      } else if (entry instanceof TakenBack || entry instanceof Counted) {
        ofCounters.add(entry);
      } else if (entry instanceof Compared constant) {
        compared = inserted(compared, constant.value());
      } else if (entry instanceof Guessed guessed) {
        values.putIfAbsent(guessed.address(), NO_VALUES);
      } else if (entry instanceof Written written) {
        values.put(written.address(), inserted(valuesOf(written.address()), written.bits()));
      } else if (entry instanceof Scouted scouted
          && !isWritten(scouted.address(), scouted.bits())) {
        values.put(scouted.address(), inserted(valuesOf(scouted.address()), scouted.bits()));
      }
    }
  }

  private static long[] inserted(long[] sorted, long value) {
    return LongStream.concat(Arrays.stream(sorted), LongStream.of(value)).sorted().toArray();
  }

  /** What is known before the first pass, under a model that allows some cycles of po and rf. */
  public static Knowledge atFirst(Program program, Pruning.Cycles cycles, boolean withTwins) {
    Knowledge first = new Knowledge(cycles, withTwins ? Set.of() : Set.of(Unlike.THREADS));
    return first.reordersEveryRead ? first.with(ProgramConstants.of(program)) : first;
  }

  /** The table with more entries; this one if it has them all. */
  public Knowledge with(Collection<Entry> more) {
    Set<Entry> all = new HashSet<>(entries);
    return all.addAll(more) ? new Knowledge(cycles, all) : this;
  }

  boolean ordersMatter(Span span) {
    return entries.contains(new Unordered(span));
  }

  /** Twins are ordered by the writes that they read, which must then be there before them. */
  boolean allowsTwins() {
    return !reordersEveryRead && !reordersAny && !entries.contains(Unlike.THREADS);
  }

  /** Erasing a round is known to be harmless only where no read takes a later write. */
  boolean allowsTakeBacks(long address) {
    return !reordersEveryRead && !reordersAny && !isNoticed(address);
  }

  boolean isNoticed(long address) {
    return !entries.isEmpty() && entries.contains(new Noticed(address));
  }

  /** Null unless rounds that add to an address and take it back are left out. */
  @Nullable Counter counterAt(long address, int size, int threads) {
    Set<Long> amounts = new HashSet<>();
    Set<Long> counted = new HashSet<>();
    for (Entry entry : ofCounters) {
      if (entry instanceof TakenBack round && round.address() == address) {
        amounts.add(round.amount());
      } else if (entry instanceof Counted value && value.address() == address) {
        counted.add(value.bits());
      }
    }
    return amounts.isEmpty() || !allowsTakeBacks(address)
        ? null
        : new Counter(size, amounts, counted, threads);
  }

  boolean reordersAny() {
    return reordersAny;
  }

  boolean reorders(Span span) {
    return reordersEveryRead || (reordersAny && entries.contains(new Reordered(span)));
  }

  Cell.Watch watchOn(long address) {
    return entries.isEmpty() || !entries.contains(new Retried(address))
        ? Cell.Watch.NONE
        : entries.contains(new Repeats(address)) ? Cell.Watch.REPEATS : Cell.Watch.UNIQUE;
  }

  /** The values that may take a branch the other way, if it matters what follows there. */
  long[] comparedValues() {
    return compared;
  }

  /** Whether a branch may decide on a write that is not among the program's constants. */
  boolean mayLackValues() {
    return comparedValues().length > 0;
  }

  boolean listsAnyValues() {
    return reordersEveryRead || !values.isEmpty();
  }

  boolean listsValuesOf(long address) {
    return reordersEveryRead || values.containsKey(address);
  }

  /** Whether a value is known without scouting. */
  boolean isWritten(long address, long bits) {
    return entries.contains(new Written(address, bits));
  }

  /** In order. */
  long[] valuesOf(long address) {
    return values.getOrDefault(address, NO_VALUES);
  }
}
