package rfx.ui;

import static javafx.scene.input.KeyCode.ENTER;
import static javafx.scene.input.KeyCode.F5;
import static javafx.scene.input.KeyCode.Z;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import rfx.figure.Pen;
import rfx.figure.Shape;
import rfx.graph.Relation;

class LitmusUiTest extends WindowFixture {
  private boolean isCell(String cell, String verdict) {
    return robot
        .lookup("#cell-" + cell)
        .tryQuery()
        .filter(node -> node.getStyleClass().contains(verdict))
        .isPresent();
  }

  @Test
  void aForbiddenCellShowsItsCycleAndFlipsWhenAnOrderIsWeakened() throws Exception {
    start("samples/litmus/mp.litmus");
    click("#cell-3-sc");
    assertThat(sentence()).startsWith("SC allows");
    click("#cell-0-rc20");
    assertThat(onFx(() -> isCell("0-rc20", "forbidden"))).isTrue();
    assertThat(sentence()).startsWith("Line 10 reads y from the release store on line 7");
    assertThat(edges(Relation.FR)).containsExactly("L11>L6");
    assertThat(label("#offer-0")).isEqualTo("Make the store to y on line 7 relaxed");
    click("#offer-0");
    await(() -> isCell("0-rc20", "allowed"));
    assertThat(text()).contains("atomic_store_explicit(y, 1, memory_order_relaxed)");
    shortcut(Z);
    await(() -> isCell("0-rc20", "forbidden"));
  }

  @Test
  void aPresentationShowsTheProgramAndItsQuestion() throws Exception {
    start("samples/litmus/mp.litmus");
    type(F5);
    assertThat(label("#program"))
        .startsWith(" 5  P0 {\n 6    store(x, 1, relaxed);")
        .endsWith("12  }");
    assertThat(robot.lookup("Can it end with P1's a = 1 and P1's b = 0?").queryAll()).isNotEmpty();
  }

  @Test
  void aTypedOutcomeGetsARowAndCandidatesArePaged() throws Exception {
    start("samples/litmus/seqlock.litmus");
    assertThat(label("#candidate")).isEqualTo("1 of 4");
    click("#next-graph");
    assertThat(label("#candidate")).isEqualTo("2 of 4");
    click("#typed");
    robot.write("1:a=7");
    type(ENTER);
    assertThat(sentence()).isEqualTo("No write to x ever stores 7.");
  }

  @Test
  void aRaceShowsItsAccessesAndItsExecutionOpensAsAGraph() throws Exception {
    start("samples/litmus/race.litmus");
    click("#race");
    assertThat(label("#summary")).isEqualTo("This execution has a data race.");
    assertThat(figure().all(Shape.Arrow.class)).anyMatch(arrow -> arrow.pen() == Pen.RACE);
    click("#asGraph");
    assertThat(text()).contains("L6: W(data, na) = 42");
  }
}
