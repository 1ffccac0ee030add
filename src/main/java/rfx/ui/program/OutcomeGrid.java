package rfx.ui.program;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TablePosition;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;
import rfx.answer.OutcomeTable;
import rfx.answer.OutcomeTable.Row;
import rfx.answer.Question;
import rfx.answer.Ruling;
import rfx.explain.program.Phrases;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Span;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.parts.VerdictStrip;

/**
 * The findings, outcomes and outputs by models. A click or an arrow key picks a cell to explain.
 */
final class OutcomeGrid {

  private static final double NARROWEST_COLUMN = 34;
  private static final double LETTER_WIDTH = 7.5;

  private final ProgramWorkspace workspace;
  private final TableView<Row> table;
  private List<MemoryModel> models = List.of();

  OutcomeGrid(ProgramWorkspace workspace, TableView<Row> table) {
    this.workspace = workspace;
    this.table = table;

    table.getSelectionModel().setCellSelectionEnabled(true);
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    table.setOnKeyReleased(
        key -> {
          if (key.getCode().isNavigationKey() || key.getCode() == KeyCode.ENTER) {
            pickFocused();
          }
        });
    Binder binder = new Binder();
    binder.follow(this::showRows, workspace.survey.state);
    binder.follow(table::refresh, workspace.row, workspace.model);
  }

  private void showRows() {
    Optional<OutcomeTable> shown = workspace.outcomeTable();
    List<Row> rows = shown.map(OutcomeTable::rows).orElse(List.of());
    List<MemoryModel> wanted = shown.map(OutcomeTable::models).orElse(List.of());
    if (!wanted.equals(models)) {
      models = wanted;
      table.getColumns().clear();
      addColumn("", null).getStyleClass().add("outcome-column");
      for (MemoryModel model : models) {
        TableColumn<Row, Row> column = addColumn(model.label(), model);
        double width =
            Math.max(NARROWEST_COLUMN, LETTER_WIDTH * Math.min(12, model.label().length()) + 6);
        column.setMinWidth(width);
        column.setMaxWidth(width);
      }
    }
    if (!rows.equals(table.getItems())) {
      table.getItems().setAll(rows);
    }
    table.setPrefHeight(table.getFixedCellSize() * (rows.size() + 1) + 5);
    // One row would only repeat the strip.
    Controls.setShown(table, rows.size() > 1);
  }

  private TableColumn<Row, Row> addColumn(String title, @Nullable MemoryModel model) {
    TableColumn<Row, Row> column = new TableColumn<>(title);
    column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
    column.setCellFactory(owner -> new GridCell(model));
    column.setSortable(false);
    column.setReorderable(false);
    table.getColumns().add(column);
    return column;
  }

  private void pickFocused() {
    TablePosition<?, ?> cell = table.getFocusModel().getFocusedCell();
    if (cell != null && cell.getRow() >= 0 && cell.getRow() < table.getItems().size()) {
      workspace.pick(
          table.getItems().get(cell.getRow()),
          cell.getColumn() > 0 ? models.get(cell.getColumn() - 1) : workspace.model.get());
    }
  }

  private String describe(Row row) {
    OutcomeTable known = workspace.outcomeTable().orElseThrow();
    MemoryModel chosen = workspace.model.get();
    if (row.question() instanceof Question.Failure failure) {
      for (MemoryModel model : Stream.concat(Stream.of(chosen), models.stream()).toList()) {
        List<Integer> lines =
            known.column(model).flatMap(column -> column.finding(failure.kind())).stream()
                .flatMap(finding -> finding.spans().stream())
                .filter(span -> !span.isLibrary())
                .map(Span::line)
                .toList();
        if (!lines.isEmpty()) {
          return row.label() + ", " + Phrases.lines(lines);
        }
      }
      return row.label();
    }
    String label =
        row.question() instanceof Question.Outcome outcome
            ? new Phrases(known.program()).source(outcome.proposition(), " ∧ ", " ∨ ", "~")
            : row.label();
    boolean marked =
        row.isWeakUnder(chosen) && known.program().style().form() != Program.Form.LITMUS;
    return label + (marked ? "  (no interleaving)" : "");
  }

  private boolean isPicked(Row row) {
    Row picked = workspace.row.get().orElse(null);
    return picked != null
        && (picked.question().equals(row.question())
            || (picked.question() instanceof Question.Outcome
                && picked.label().equals(row.label())));
  }

  /** A model's ruling on a row; without a model, the row's label. */
  private final class GridCell extends TableCell<Row, Row> {
    private final @Nullable MemoryModel model;

    GridCell(@Nullable MemoryModel model) {
      this.model = model;
      setOnMouseClicked(
          event -> {
            if (getItem() != null) {
              workspace.pick(getItem(), model == null ? workspace.model.get() : model);
            }
          });
    }

    @Override
    protected void updateItem(@Nullable Row row, boolean empty) {
      super.updateItem(row, empty);
      Stream.of(Ruling.values()).map(Ruling::id).forEach(getStyleClass()::remove);
      Controls.setState(
          this, "picked", row != null && workspace.model.get().equals(model) && isPicked(row));
      if (row == null || empty) {
        setText(null);
        setGraphic(null);
        setId(null);
        setTooltip(null);
      } else if (model == null) {
        setText(describe(row));
        setId("row-" + getIndex());
        setTooltip(new Tooltip(getText()));
      } else {
        Ruling ruling = row.under(model);
        setGraphic(VerdictStrip.iconOf(ruling));
        setId("cell-" + getIndex() + "-" + model.id());
        setAccessibleText(model.label() + ": " + ruling.label());
        setTooltip(new Tooltip(getAccessibleText()));
        getStyleClass().add(ruling.id());
      }
    }
  }
}
