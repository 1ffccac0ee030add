package rfx.ui.program;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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

  private static final double ROW_HEIGHT = 22;
  private static final double NARROWEST_COLUMN = 34;
  private static final double LETTER_WIDTH = 7.5;

  private final ProgramWorkspace workspace;
  private final TableView<Row> table;
  private List<MemoryModel> models = List.of();

  OutcomeGrid(ProgramWorkspace workspace, TableView<Row> table) {
    this.workspace = workspace;
    this.table = table;
    table.setFixedCellSize(ROW_HEIGHT);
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
      addColumn("", LabelCell::new).getStyleClass().add("outcome-column");
      for (MemoryModel model : models) {
        TableColumn<Row, Row> column = addColumn(model.label(), () -> new VerdictCell(model));
        double width =
            Math.max(NARROWEST_COLUMN, LETTER_WIDTH * Math.min(12, model.label().length()) + 6);
        column.setMinWidth(width);
        column.setMaxWidth(width);
      }
    }
    if (!rows.equals(table.getItems())) {
      table.getItems().setAll(rows);
    }
    table.setPrefHeight(ROW_HEIGHT * (rows.size() + 1) + 5);
    // One row would only repeat the strip.
    Controls.setShown(table, rows.size() > 1);
  }

  private TableColumn<Row, Row> addColumn(String title, Supplier<TableCell<Row, Row>> cells) {
    TableColumn<Row, Row> column = new TableColumn<>(title);
    column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
    column.setCellFactory(owner -> cells.get());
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
      return row.label()
          + Stream.concat(Stream.of(chosen), models.stream())
              .flatMap(
                  model ->
                      known
                          .column(model)
                          .flatMap(column -> column.finding(failure.kind()))
                          .stream())
              .filter(finding -> !finding.spans().stream().allMatch(Span::isLibrary))
              .findFirst()
              .map(
                  finding ->
                      ", "
                          + Phrases.lines(
                              finding.spans().stream()
                                  .filter(span -> !span.isLibrary())
                                  .map(Span::line)
                                  .toList()))
              .orElse("");
    }
    String label =
        row.question() instanceof Question.Outcome outcome
            ? new Phrases(known.program()).source(outcome.proposition(), " ∧ ", " ∨ ", "~")
            : row.label();
    boolean marked =
        row.isWeakUnder(chosen) && known.program().style().form() != Program.Form.LITMUS;
    return label + (marked ? "  (no interleaving)" : "");
  }

  private final class LabelCell extends TableCell<Row, Row> {
    LabelCell() {
      setMnemonicParsing(false);
      setOnMouseClicked(
          event ->
              Optional.ofNullable(getItem())
                  .ifPresent(row -> workspace.pick(row, workspace.model.get())));
    }

    @Override
    protected void updateItem(@Nullable Row row, boolean empty) {
      super.updateItem(row, empty);
      boolean filled = row != null && !empty && workspace.outcomeTable().isPresent();
      setText(filled && row != null ? describe(row) : null);
      setTooltip(filled ? new Tooltip(getText()) : null);
      setId(filled ? "row-" + getIndex() : null);
    }
  }

  private final class VerdictCell extends TableCell<Row, Row> {
    private final MemoryModel model;

    VerdictCell(MemoryModel model) {
      this.model = model;
      setOnMouseClicked(
          event -> Optional.ofNullable(getItem()).ifPresent(row -> workspace.pick(row, model)));
    }

    @Override
    protected void updateItem(@Nullable Row row, boolean empty) {
      super.updateItem(row, empty);
      getStyleClass().remove("picked");
      Stream.of(Ruling.values()).map(Ruling::id).forEach(getStyleClass()::remove);
      setGraphic(null);
      setId(null);
      setTooltip(null);
      OutcomeTable known = workspace.outcomeTable().orElse(null);
      if (row != null && !empty && known != null) {
        Ruling ruling = row.under(model);
        setGraphic(VerdictStrip.iconOf(ruling));
        setId("cell-" + getIndex() + "-" + model.id());
        setAccessibleText(model.label() + ": " + row.under(model).label());
        setTooltip(new Tooltip(getAccessibleText()));
        getStyleClass().add(ruling.id());
        if (workspace.model.get().equals(model)
            && workspace
                .row
                .get()
                .filter(
                    picked ->
                        picked.question().equals(row.question())
                            || (picked.question() instanceof Question.Outcome
                                && picked.label().equals(row.label())))
                .isPresent()) {
          getStyleClass().add("picked");
        }
      }
    }
  }
}
