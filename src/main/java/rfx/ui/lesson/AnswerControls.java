package rfx.ui.lesson;

import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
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
record AnswerControls(LessonWorkspace workspace, Quiz quiz, Binder binder) {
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

  private static FlowPane row(Stream<Node> controls) {
    return Controls.styled(new FlowPane(controls.toArray(Node[]::new)), "answers");
  }

  private Node toggle(String text, String token, Runnable action) {
    ToggleButton button = Controls.wired(new ToggleButton(text), action);
    binder.follow(() -> button.setSelected(quiz.chosen().contains(token)), quiz.draft);
    return Controls.named("answer-" + token.replaceAll("\\W", "_"), button);
  }

  private Node verdicts(List<Form.Option> options) {
    return row(
        options.stream()
            .map(each -> toggle(each.label(), each.token(), () -> quiz.submit(each.token()))));
  }

  private Node toggles(Pick pick) {
    FlowPane row =
        row(
            pick.options().stream()
                .map(each -> toggle(each.label(), each.name(), () -> quiz.touch(each))));
    row.getChildren().add(checkButton(quiz.draft::get));
    return explained(
        row,
        pick.isOfWrites()
            ? "Choose all that apply, here or in the picture."
            : "Choose all that apply.");
  }

  private Node edge(List<Form.Option> options) {
    ChoiceBox<String> edges = Controls.named("answer-edge", choiceOf(options));
    edges.setAccessibleText("The edge");
    Button check = checkButton(() -> tokenIn(edges, options));
    check.disableProperty().bind(edges.valueProperty().isNull());
    return whileOpen(
        explained(
            row(Stream.of(edges, check)),
            "Drag from one event to another in the picture, or choose:"));
  }

  private Node moves() {
    Button impossible = Controls.button("It cannot be done", () -> quiz.submit(Reach.IMPOSSIBLE));
    impossible.setId("answer-impossible");
    return whileOpen(new MoveControls(workspace, impossible, binder));
  }

  /** Controls go once the question is over, since the moral needs the room. */
  private <N extends Node> N whileOpen(N controls) {
    binder.follow(() -> Controls.setShown(controls, !quiz.state.get().isOver()), quiz.state);
    return controls;
  }

  private Node explained(Node controls, String how) {
    return new VBox(4, whileOpen(Controls.label(how, "how")), controls);
  }

  private Node slots(Mend mend, Form form) {
    GridPane grid = Controls.styled(new GridPane(), "knobs");
    for (Slot slot : mend.slots()) {
      List<Form.Option> options = form.fields().get(grid.getRowCount()).options();
      List<String> tokens = options.stream().map(Form.Option::token).toList();
      ChoiceBox<String> settings = choiceOf(options);
      settings.setId("answer-line-" + slot.place().replace('.', '-'));
      settings.setMaxWidth(Double.MAX_VALUE);
      Label label = Controls.label("", "knob");
      label.setLabelFor(settings);
      IntSupplier drafted =
          () -> slot.settings().indexOf(quiz.changes(mend).getOrDefault(slot, slot.unchanged()));
      binder.follow(
          () -> {
            label.setText(slot.label(mend.lineOf(slot, quiz.changes(mend))));
            settings.getSelectionModel().select(drafted.getAsInt());
          },
          quiz.draft);
      settings.setOnAction(
          event -> {
            if (settings.getSelectionModel().getSelectedIndex() != drafted.getAsInt()) {
              quiz.swap(tokens, tokenIn(settings, options));
            }
          });
      grid.addRow(grid.getRowCount(), label, settings);
    }
    grid.add(checkButton(quiz.draft::get), 2, Math.max(0, grid.getRowCount() - 1));
    return whileOpen(grid);
  }

  private Button checkButton(Supplier<String> answer) {
    String text = quiz.lesson.isHomework() ? "Answer" : "Check";
    Button check = Controls.button(text, () -> quiz.submit(answer.get()), "accent");
    check.setMinWidth(Button.USE_PREF_SIZE);
    return whileOpen(Controls.named("check-answer", check));
  }

  private static ChoiceBox<String> choiceOf(List<Form.Option> options) {
    ChoiceBox<String> box = Controls.styled(new ChoiceBox<>(), "compact");
    options.forEach(option -> box.getItems().add(option.label()));
    return box;
  }

  private static String tokenIn(ChoiceBox<String> box, List<Form.Option> options) {
    return options.get(box.getSelectionModel().getSelectedIndex()).token();
  }
}
