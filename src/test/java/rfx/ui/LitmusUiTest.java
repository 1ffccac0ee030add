package rfx.ui;

import static javafx.scene.input.KeyCode.A;
import static javafx.scene.input.KeyCode.BACK_SPACE;
import static javafx.scene.input.KeyCode.DOWN;
import static javafx.scene.input.KeyCode.END;
import static javafx.scene.input.KeyCode.ENTER;
import static javafx.scene.input.KeyCode.F5;
import static javafx.scene.input.KeyCode.RIGHT;
import static javafx.scene.input.KeyCode.Z;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.Test;
import rfx.figure.Pen;
import rfx.figure.Shape;

class LitmusUiTest extends ProgramFixture {
  @Test
  void aForbiddenCellFlipsWhenAnOrderIsWeakenedAndUndoTakesThatBack() throws Exception {
    start("samples/litmus/mp.litmus");
    pick("#cell-3-sc");
    assertThat(label("#answer")).isEqualTo("Allowed under SC");
    pick("#cell-0-rc20");
    assertThat(label("#answer")).isEqualTo("Forbidden under RC20");
    assertThat(label("#offer-0")).isEqualTo("Make the store to y on line 7 relaxed");

    click("#offer-0");
    awaitStyle("#model-rc20", "allowed");
    assertThat(text()).contains("atomic_store_explicit(y, 1, memory_order_relaxed)");
    shortcut(Z);
    awaitStyle("#model-rc20", "forbidden");
  }

  @Test
  void aPresentationShowsTheProgramAndLightsTheLinesThatAStepCites() throws Exception {
    start("samples/litmus/race.litmus");
    pick("#row-1");
    List<Integer> cited = litLines();
    type(F5);
    List<Label> lines =
        onFx(
            () -> ((Pane) node("#program")).getChildren().stream().map(Label.class::cast).toList());
    assertThat(lines.get(0).getText()).isEqualTo(" 5  P0 {");
    assertThat(
            lines.stream()
                .filter(
                    line -> line.getPseudoClassStates().contains(PseudoClass.getPseudoClass("lit")))
                .map(line -> Integer.valueOf(line.getText().substring(0, 2).strip())))
        .hasSize(2)
        .containsExactlyElementsOf(cited);
  }

  @Test
  void aTypedOutcomeGetsARowAndTheHeading() throws Exception {
    start("samples/litmus/mp.litmus");
    type(KeyCode.F9);
    write("1:q=7");
    type(ENTER);
    assertThat(label("#typedProblem")).contains("q");

    shortcut(A);
    write("1:a=7");
    type(ENTER);
    assertThat(rows()).contains("1:a=7");
    assertThat(label("#title")).isEqualTo("Can the program end with P1's a = 7?");
    assertThat(label("#answer")).isEqualTo("Forbidden under RC20");
  }

  @Test
  void aRaceShowsItsAccessesAndItsExecutionOpensAsAGraph() throws Exception {
    start("samples/litmus/race.litmus");
    assertThat(rows().get(1)).startsWith("data race, lines 6 and ");
    pick("#cell-1-rc20");
    assertThat(chip("rc20")).isEqualTo("RC20 can fail");
    assertThat(figure().all(Shape.Arrow.class)).anyMatch(arrow -> arrow.pen() == Pen.RACE);
    click("#asGraph");
    assertThat(text()).contains("L6: W(data, na) = 42");
  }

  @Test
  void aMistakeGreysTheVerdictsUntilItIsMended() throws Exception {
    start("samples/litmus/mp.litmus");
    PseudoClass stale = PseudoClass.getPseudoClass("stale");
    click("#editor");
    shortcut(END);
    write(")");
    await(() -> node(".strip").getPseudoClassStates().contains(stale));
    assertThat(label("#editor-problem")).startsWith("Line 14: ");
    assertThat(litLines()).isEmpty();
    assertThat(robot.lookup("#offer-0").queryAll()).isEmpty();

    type(BACK_SPACE);
    await(() -> !node(".strip").getPseudoClassStates().contains(stale));
  }

  @Test
  void theArrowKeysPickCells() throws Exception {
    start("samples/litmus/sb.litmus");
    click("#tableTab");
    click("#cell-0-sc");
    type(RIGHT);
    assertThat(label("#answer")).isEqualTo("Allowed under RA");
    type(DOWN);
    assertThat(label("#title")).isEqualTo("Can the program end with P0's a = 0 and P1's b = 1?");
  }

  @Test
  void theLoopBoundIsRaisedBesideTheTable() throws Exception {
    open(
        "polls.litmus",
        """
      C polls
      {}
      P0(atomic_int *x) { atomic_store(x, 1); }
      P1(atomic_int *x) { int n = 0; while (atomic_load(x) == 0) n++; }
      exists (1:n=3)
      """);
    assertThat(onFx(() -> has("#model-rc11", "forbidden"))).isTrue();
    click("#tableTab");
    click("#unroll .increment-arrow-button");
    awaitStyle("#model-rc11", "allowed");
  }
}
