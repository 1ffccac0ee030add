package rfx.explore;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import rfx.explore.trace.Footprint;
import rfx.explore.trace.Transcript;
import rfx.program.Program;
import rfx.program.Question;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Misuse;

/** Makes the findings of one run. Events are given by their numbers in its transcript. */
public final class Findings {
  private final Transcript transcript;
  private final Run run;

  public Findings(Program program, Transcript transcript, long omitted) {
    this.transcript = transcript;
    run = Run.of(program, transcript, Map.of(), omitted);
  }

  /** How a fragment's assertion about the final state fails. It belongs to no thread. */
  public static Action.Failure ofTheFinalState(Question question) {
    return new Action.Failure(
        question.assertion().orElseThrow(),
        false,
        "the assertion about the final state fails",
        Span.LIBRARY);
  }

  public static Finding.Kind kindOf(Action.Failure failure) {
    return failure.memory() ? Finding.Kind.MEMORY : Finding.Kind.ASSERTION;
  }

  public Finding failure(Action.Failure failure, List<Integer> threads, List<Integer> numbers) {
    List<Integer> events = idsOf(numbers);
    String what =
        failure.uninitialised() && !events.isEmpty()
            ? "this reads "
                + transcript.names.ofLocation(locationOf(events.get(0)))
                + ", which is uninitialised"
            : failure.what();
    List<Span> spans =
        failure.related().isLibrary()
            ? List.of(failure.span())
            : List.of(failure.span(), failure.related());
    return new Finding(kindOf(failure), what, spans, threads, events, run);
  }

  /** A race; or for the kind MEMORY an access, and then a free that is not ordered after it. */
  public Finding conflict(Finding.Kind kind, List<Integer> numbers) {
    List<Integer> events = idsOf(numbers);
    List<Span> spans = events.stream().map(event -> run.events().get(event).span()).toList();
    String what =
        kind == Finding.Kind.RACE
            ? ""
            : Misuse.unorderedWithItsEnd(
                run.execution().writes(events.get(0)) ? "writes" : "reads",
                locationOf(events.get(0)).block(),
                spans.get(1));
    List<Integer> threads = events.stream().map(run.execution()::threadOf).toList();
    return new Finding(kind, what, spans, threads, events, run);
  }

  /** The reads are those of the rounds that the threads repeat. */
  public Finding hang(List<Integer> threads, List<Integer> reads) {
    List<Span> spans = threads.stream().map(each -> run.endings().get(each).next().span()).toList();
    return new Finding(Finding.Kind.HANG, "", spans, threads, idsOf(reads), run);
  }

  /** An initial write has none, and nor has an event that the transcript omits. */
  private List<Integer> idsOf(List<Integer> numbers) {
    return numbers.stream().map(transcript::idOf).filter(id -> id != NONE).toList();
  }

  private Footprint locationOf(int event) {
    return Objects.requireNonNull(transcript.events.get(event).location());
  }
}
