package rfx.ui.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.answer.Column;
import rfx.answer.OutcomeTable;
import rfx.answer.OutcomeTable.Row;
import rfx.answer.Question;
import rfx.answer.Ruling;
import rfx.explore.Finding;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.Proposition;

/** The row that the user has picked and the outcomes typed, held as text so as to outlast edits. */
final class Choice {
  private final List<String> typed = new ArrayList<>();
  private @Nullable Row picked;

  /** The label of the outcome in question; empty if the question is another. */
  private String outcome = "";

  /** A question from outside the table, which holds only for the text that it was asked of. */
  private @Nullable Question asked;

  private @Nullable Program askedOf;

  void ask(Question question, Program program) {
    asked = question;
    askedOf = program;
  }

  void pick(Row row) {
    asked = null;
    picked = row;
    outcome = row.question() instanceof Question.Outcome ? row.label() : "";
  }

  void add(String label) {
    typed.remove(label);
    typed.add(0, label);
    asked = null;
    picked = null;
    outcome = label;
  }

  /** Those that make sense in a program. The picked one stays even if no model allows it now. */
  List<Proposition> outcomes(Program program) {
    return Stream.concat(typed.stream(), Stream.of(outcome))
        .distinct()
        .flatMap(label -> read(program, label).stream())
        .toList();
  }

  private static Optional<Proposition> read(Program program, String label) {
    try {
      return label.isEmpty()
          ? Optional.empty()
          : Optional.of(ProgramFiles.outcome(program, "outcome", label));
    } catch (InputException e) {
      return Optional.empty(); // It names what an edit removed, and comes back if that is undone.
    }
  }

  /** The row to explain under a model. Empty while that cannot be told yet. */
  Optional<Row> resolve(OutcomeTable table, MemoryModel model) {
    Program program = table.program();
    if (asked != null && program.equals(askedOf)) {
      return Optional.of(table.rowOf(asked));
    }
    Optional<Row> row =
        !outcome.isEmpty()
            ? table
                .labelled(outcome)
                .or(() -> read(program, outcome).map(Question.Outcome::new).map(table::rowOf))
            : Optional.ofNullable(picked).flatMap(each -> table.labelled(each.label()));

    if (program.style().form() != Program.Form.PROGRAM) {
      return row.or(() -> first(table, model));
    }
    Optional<Finding.Kind> failure = table.column(model).flatMap(Column::first);
    // For a whole program, a model that lacks the picked finding shows how it does fail, if at all.
    return row.filter(
            each ->
                each.question() instanceof Question.Outcome
                    || each.question() instanceof Question.Output
                    || (each.under(model) == Ruling.FAILS
                        && each.question() instanceof Question.Failure))
        .or(() -> failure.map(Question.Failure::new).map(table::rowOf))
        .or(() -> Optional.of(table.rowOf(new Question.Safety())));
  }

  /** The file's own question or a finding; else an outcome that no interleaving gives; else any. */
  private Optional<Row> first(OutcomeTable table, MemoryModel model) {
    List<Row> rows = table.rows();
    if (table.program().question().hasCondition()
        || (!rows.isEmpty() && !(rows.get(0).question() instanceof Question.Outcome))) {
      return rows.stream().findFirst();
    }
    Row safety = table.rowOf(new Question.Safety());
    if (safety.under(model) == Ruling.PENDING
        || (table.models().contains(Usual.INTERLEAVING)
            && safety.under(Usual.INTERLEAVING) == Ruling.PENDING)) {
      return Optional.empty();
    }
    Row row =
        rows.stream()
            .filter(each -> each.isWeakUnder(model))
            .findFirst()
            .or(() -> rows.stream().findFirst())
            .orElse(safety);
    if (row.isWeakUnder(model)) {
      pick(row); // So that it stays when the model or the text changes.
    }
    return Optional.of(row);
  }

  /** The row that the strip shows: for a whole program, whether it can fail in any way. */
  static Row judgedBy(OutcomeTable table, Row row) {
    Question question = row.question().about();
    boolean whole = table.program().style().form() == Program.Form.PROGRAM;
    if (question instanceof Question.Before) {
      return table.rowOf(table.ownQuestion());
    }
    boolean own =
        question instanceof Question.Outcome || (question instanceof Question.Failure && !whole);
    return own ? row : table.rowOf(new Question.Safety());
  }
}
