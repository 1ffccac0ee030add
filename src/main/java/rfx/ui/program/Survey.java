package rfx.ui.program;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import rfx.answer.Column;
import rfx.answer.OutcomeTable;
import rfx.explore.Coverage;
import rfx.explore.Limits;
import rfx.explore.Progress;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.ui.core.Job;

/** Explores a program under one model after another, and keeps the table up to date. */
final class Survey {
  /**
   * What is known so far.
   *
   * @param refusals the models under which an execution reaches something that rfx cannot run
   * @param stopped whether the user ended the search
   */
  record State(
      OutcomeTable table,
      Map<MemoryModel, Column> columns,
      Map<MemoryModel, ProgramError> refusals,
      boolean stopped) {}

  /** What to explore. The models are in the table's order, and again in the order to take them. */
  record Request(
      Program program,
      Limits limits,
      List<MemoryModel> models,
      List<MemoryModel> order,
      List<Proposition> asked) {}

  final ObjectProperty<Optional<State>> state = new SimpleObjectProperty<>(Optional.empty());

  /** How a long search is going; empty otherwise. */
  final StringProperty progress = new SimpleStringProperty("");

  private final Job job;
  private AtomicBoolean stopping = new AtomicBoolean();
  private Limits limits = Limits.DEFAULT;

  Survey(Job job) {
    this.job = job;
    job.onAbandon(this::abandon);
  }

  /** Keeps whatever is known of the same program within the same limits. */
  void start(Request request) {
    Optional<State> before =
        state
            .get()
            .filter(
                known ->
                    known.table().program().equals(request.program())
                        && limits.equals(request.limits()));
    Map<MemoryModel, Column> columns = new HashMap<>(before.map(State::columns).orElse(Map.of()));
    columns.values().removeIf(column -> column.coverage().end() == Coverage.End.STOPPED);
    Map<MemoryModel, ProgramError> refusals =
        new HashMap<>(before.map(State::refusals).orElse(Map.of()));
    limits = request.limits();
    AtomicBoolean stop = new AtomicBoolean();
    stopping = stop;
    progress.set("");
    job.start(
        "Exploring", publisher -> new Search(request, columns, refusals, stop, publisher).run());
  }

  /** Ends the search with the answer so far. */
  void stop() {
    stopping.set(true);
  }

  boolean isRunBy(Job other) {
    return job == other;
  }

  private void abandon() {
    progress.set("");
    state.set(
        state
            .get()
            .map(
                known ->
                    new State(
                        new OutcomeTable(
                            known.table().program(),
                            known.table().models(),
                            known.columns(),
                            List.of(),
                            true),
                        known.columns(),
                        known.refusals(),
                        true)));
  }

  /** One start's work, all on the job's thread. */
  private final class Search {
    private final Request request;
    private final Map<MemoryModel, Column> columns;
    private final Map<MemoryModel, ProgramError> refusals;
    private final AtomicBoolean stop;
    private final Job.Publisher publisher;

    Search(
        Request request,
        Map<MemoryModel, Column> columns,
        Map<MemoryModel, ProgramError> refusals,
        AtomicBoolean stop,
        Job.Publisher publisher) {
      this.request = request;
      this.columns = columns;
      this.refusals = refusals;
      this.stop = stop;
      this.publisher = publisher;
    }

    void run() {
      Program program = request.program();
      if (!columns.isEmpty()) {
        publish(false);
      }
      forEachModel(this::withAnswers);
      // Every verdict comes before any second finding.
      forEachModel(
          model -> {
            Column column = columns.get(model);
            return column != null && column.endedAtFailure()
                ? column.pastFailures(program, model, request.limits(), watch(model))
                : column;
          });
      publish(true);
    }

    private void forEachModel(Function<MemoryModel, @Nullable Column> explore) {
      for (MemoryModel model : request.order()) {
        if (!stop.get() && !refusals.containsKey(model)) {
          try {
            Column column = explore.apply(model);
            if (column != null && !column.equals(columns.put(model, column))) {
              publish(false);
            }
          } catch (ProgramError refusal) {
            refusals.put(model, refusal);
            columns.remove(model);
            publish(false);
          }
        }
      }
    }

    private Column withAnswers(MemoryModel model) {
      Program program = request.program();
      Column column = columns.get(model);
      column = column != null ? column : Column.of(program, model, request.limits(), watch(model));
      for (Proposition outcome : request.asked()) {
        if (column.answer(program, outcome).isEmpty() && !stop.get()) {
          column = column.asking(outcome, program, model, request.limits(), watch(model));
        }
      }
      return column;
    }

    private Progress watch(MemoryModel model) {
      return executions -> {
        String text = String.format("Exploring %s: %,d executions", model.label(), executions);
        publisher.later(
            () -> {
              progress.set(text);
              job.activity.set(text);
            });
        return !stop.get();
      };
    }

    private void publish(boolean finished) {
      State now =
          new State(
              new OutcomeTable(
                  request.program(), request.models(), columns, request.asked(), finished),
              Map.copyOf(columns),
              Map.copyOf(refusals),
              finished && stop.get());
      publisher.later(
          () -> {
            if (finished) {
              progress.set("");
            }
            state.set(Optional.of(now));
          });
    }
  }
}
