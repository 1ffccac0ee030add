package rfx.graph;

import java.util.List;

/**
 * What the copies of an {@link Execution} share. An array has an entry for each event, with the
 * initial writes at its end.
 *
 * <p>Operations and modes are ordinals, to stay one byte an event. Names and values are numbers in
 * the pool of labels; NONE where an event has none.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and never leaves the package.
record Columns(
    List<String> threadNames,
    List<String> locationNames,
    int[] threadStarts,
    byte[] ops,
    byte[] modes,
    int[] threads,
    int[] locations,
    NamePool labels,
    int[] names,
    int[] values,
    Annotations annotations) {}
