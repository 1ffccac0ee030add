package rfx.ui.lesson;

import java.util.List;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import rfx.lesson.Draw;
import rfx.lesson.Exercise;
import rfx.lesson.Form;
import rfx.lesson.Mend;
import rfx.lesson.Pick;
import rfx.lesson.Reach;
import rfx.lesson.Slot;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;

/** The controls with which one question is answered, by mouse or by keyboard. */
record AnswerControls(LessonWorkspace workspace, Binder binder) {
  Node of(Exercise question) {
    Form form = question.form();
    if (question instanceof Pick pick) {
      return toggles(pick);
    }
    if (question instanceof Mend mend) {
      return slots(mend, form);
    }
    if (question instanceof Reach) {
      return moves();
    }
    List<Form.Option> options = form.fields().get(0).options();
    return question instanceof Draw ? edge(options) : verdicts(options);
  }

  private static FlowPane row(List<? extends Node> controls) {
    FlowPane row = new FlowPane();
    row.getChildren().setAll(controls);
    row.getStyleClass().add("answers");
    return row;
  }

  private ToggleButton toggle(String text, String token, Runnable action) {
    ToggleButton button = new ToggleButton(text);
    button.setId("answer-" + token.replaceAll("\\W", "_"));
    button.setMnemonicParsing(false);
    Runnable update = () -> button.setSelected(workspace.chosen().contains(token));
    button.setOnAction(
        event -> {
          action.run();
          update.run();
        });
    binder.follow(update, workspace.draft);
    return button;
  }

  private Node verdicts(List<Form.Option> options) {
    return row(
        options.stream()
            .map(each -> toggle(each.label(), each.token(), () -> workspace.submit(each.token())))
            .toList());
  }

  private Node toggles(Pick pick) {
    FlowPane row =
        row(
            pick.options().stream()
                .map(each -> toggle(each.label(), each.name(), () -> workspace.touch(each)))
                .toList());
    row.getChildren().add(checkButton(workspace.draft::get));
    return explained(
        row,
        pick.isOfWrites()
            ? "Choose all that apply, here or in the picture."
            : "Choose all that apply.");
  }

  private Node edge(List<Form.Option> options) {
    ChoiceBox<Form.Option> edges = choiceOf(options);
    edges.setId("answer-edge");
    edges.setAccessibleText("The edge");
    Button check = checkButton(() -> edges.getValue().token());
    check.disableProperty().bind(edges.valueProperty().isNull());
    return whileOpen(
        explained(
            row(List.of(edges, check)),
            "Drag from one event to another in the picture, or choose:"));
  }

  private Node moves() {
    Button impossible = new Button("It cannot be done");
    impossible.setId("answer-impossible");
    impossible.setOnAction(event -> workspace.submit(Reach.IMPOSSIBLE));
    return whileOpen(new MoveControls(workspace, impossible, binder).node());
  }

  /** Controls go once the question is over, since the moral needs the room. */
  private <N extends Node> N whileOpen(N controls) {
    binder.follow(
        () -> Controls.setShown(controls, !workspace.state.get().isOver()), workspace.state);
    return controls;
  }

  private Node explained(Node controls, String how) {
    return new VBox(4, whileOpen(Controls.label(how, "how")), controls);
  }

  private Node slots(Mend mend, Form form) {
    GridPane grid = new GridPane();
    grid.getStyleClass().add("knobs");
    for (Slot slot : mend.slots()) {
      List<Form.Option> options = form.fields().get(grid.getRowCount()).options();
      ChoiceBox<Form.Option> settings = choiceOf(options);
      settings.setId("answer-line-" + slot.place().replace('.', '-'));
      settings.setMaxWidth(Double.MAX_VALUE);
      Label label = Controls.label("", "knob");
      label.setLabelFor(settings);
      Supplier<Form.Option> chosen =
          () ->
              options.get(
                  slot.settings()
                      .indexOf(workspace.changes(mend).getOrDefault(slot, slot.unchanged())));
      binder.follow(
          () -> {
            label.setText(slot.label(mend.lineOf(slot, workspace.changes(mend))));
            settings.setValue(chosen.get());
          },
          workspace.draft);
      settings
          .valueProperty()
          .addListener(
              (property, old, now) -> {
                if (!now.equals(chosen.get())) {
                  workspace.swap(options.stream().map(Form.Option::token).toList(), now.token());
                }
              });
      grid.addRow(grid.getRowCount(), label, settings);
    }
    grid.add(checkButton(workspace.draft::get), 2, Math.max(0, grid.getRowCount() - 1));
    return whileOpen(grid);
  }

  private Button checkButton(Supplier<String> answer) {
    Button check = new Button(workspace.lesson.isHomework() ? "Answer" : "Check");
    check.setId("check-answer");
    check.getStyleClass().add("accent");
    check.setMinWidth(Button.USE_PREF_SIZE);
    check.setOnAction(event -> workspace.submit(answer.get()));
    return whileOpen(check);
  }

  private static ChoiceBox<Form.Option> choiceOf(List<Form.Option> options) {
    ChoiceBox<Form.Option> box = new ChoiceBox<>();
    box.getStyleClass().add("compact");
    box.setConverter(
        new StringConverter<>() {
          @Override
          public String toString(Form.@Nullable Option option) {
            return option == null ? "" : option.label();
          }

          @Override
          public Form.Option fromString(String text) {
            return options.stream()
                .filter(each -> each.label().equals(text))
                .findFirst()
                .orElseThrow();
          }
        });
    box.getItems().setAll(options);
    return box;
  }
}
