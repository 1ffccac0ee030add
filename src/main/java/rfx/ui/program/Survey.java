package rfx.ui.program;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
      Request request,
      OutcomeTable table,
      Map<MemoryModel, Column> columns,
      Map<MemoryModel, ProgramError> refusals,
      boolean stopped) {
    boolean isOf(@Nullable Program program, Limits limits) {
      return request.program().equals(program) && request.limits().equals(limits);
    }
  }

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

  Survey(Job job) {
    this.job = job;
    job.keepAnswerSoFar();
    job.onAbandon(this::abandon);
  }

  /** Keeps whatever is known of the same program within the same limits. */
  void start(Request request) {
    Optional<State> before =
        state.get().filter(known -> known.isOf(request.program(), request.limits()));
    progress.set("");
    job.start("Exploring", publisher -> new Search(request, before, publisher).run());
  }

  /** Ends the search with the answer so far. */
  void stop() {
    job.cancel();
  }

  private void abandon() {
    progress.set("");
    state.set(
        state
            .get()
            .map(known -> stateOf(known.request(), known.columns(), known.refusals(), true, true)));
  }

  private static State stateOf(
      Request request,
      Map<MemoryModel, Column> columns,
      Map<MemoryModel, ProgramError> refusals,
      boolean finished,
      boolean stopped) {
    OutcomeTable table =
        new OutcomeTable(request.program(), request.models(), columns, request.asked(), finished);
    return new State(request, table, Map.copyOf(columns), Map.copyOf(refusals), stopped);
  }

  /** One start's work, all on the job's thread. */
  private final class Search {
    private final Request request;
    private final Job.Publisher publisher;
    private final Map<MemoryModel, Column> columns = new HashMap<>();
    private final Map<MemoryModel, ProgramError> refusals = new HashMap<>();

    Search(Request request, Optional<State> before, Job.Publisher publisher) {
      this.request = request;
      this.publisher = publisher;
      before.map(State::columns).ifPresent(columns::putAll);
      before.map(State::refusals).ifPresent(refusals::putAll);
      columns.values().removeIf(column -> column.coverage().end() == Coverage.End.STOPPED);
    }

    void run() {
      if (!columns.isEmpty()) {
        publish(false);
      }
      forEachModel(this::withAnswers);
      forEachModel(this::pastFailures); // Every verdict comes before any second finding.
      publish(true);
    }

    private @Nullable Column pastFailures(MemoryModel model) {
      Column column = columns.get(model);
      return column != null && column.endedAtFailure()
          ? column.pastFailures(request.program(), model, request.limits(), watch(model))
          : column;
    }

    private void forEachModel(Function<MemoryModel, @Nullable Column> explore) {
      for (MemoryModel model : request.order()) {
        if (job.isWanted() && !refusals.containsKey(model)) {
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
        if (column.answer(program, outcome).isEmpty() && job.isWanted()) {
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
        return job.isWanted();
      };
    }

    private void publish(boolean finished) {
      State now = stateOf(request, columns, refusals, finished, finished && !job.isWanted());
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
