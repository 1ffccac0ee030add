package rfx.ui;

import static javafx.scene.input.KeyCode.F7;
import static javafx.scene.input.KeyCode.H;
import static javafx.scene.input.KeyCode.SHIFT;
import static javafx.scene.input.KeyCode.Z;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import rfx.figure.Shape;
import rfx.graph.Relation;

/** Each machine is run by clicks on its picture. */
class SimulatorUiTest extends WindowFixture {
  private String said(String query) {
    return onFx(() -> node(query).getAccessibleText());
  }

  /** The labels of the machine with a text, from the top down and from left to right. */
  private List<Shape.Label> labels(String text) {
    return figure()
        .all(Shape.Label.class)
        .filter(label -> label.text().plain().equals(text))
        .sorted(
            Comparator.comparingDouble((Shape.Label label) -> label.centre().y())
                .thenComparingDouble(label -> label.centre().x()))
        .toList();
  }

  private void touch(String... texts) {
    for (String text : texts) {
      click(onScreen(0, labels(text).get(0).centre()));
    }
  }

  private long rfEdges() {
    return onFx(
        () ->
            canvas(1)
                .figure()
                .all(Shape.Arrow.class)
                .filter(edge -> edge.link() != null && edge.link().relation() == Relation.RF)
                .count());
  }

  @Test
  void oneMemoryTakesTurnsAndARunThatEndsOtherwiseCostsNothing() throws Exception {
    start("samples/lessons/interleaving.lesson");
    touch("Thread 1", "Thread 1");
    assertThat(said("#reasons")).isEqualTo("Thread 1 reads y = 0 from memory.");
    assertThat(rfEdges()).isEqualTo(1);
    touch("Thread 2", "Thread 2");
    assertThat(said("#remark")).startsWith("That is not it.");
    shortcut(Z);
    click("#undo-move");
    click("#undo-move");
    assertThat(rfEdges()).isZero();
    touch("Thread 2", "Thread 1", "Thread 2");
    assertThat(said("#remark")).isEqualTo("Right. The run ends with a = 1 and b = 1.");
    assertThat(said("#dot-1")).endsWith("right at the first try");
  }

  @Test
  void storeBuffersDrainByAClickAndOnlyInOrder() throws Exception {
    start("samples/lessons/interleaving.lesson");
    click("#dot-4");
    click("#answer-impossible");
    assertThat(said("#remark")).startsWith("Not yet. Some run does get there.");
    touch("Thread 1", "Thread 2", "Thread 1");
    assertThat(said("#reasons")).endsWith("cannot look into another thread's buffer.");
    touch("Thread 2", "x = 1", "y = 1");
    assertThat(said("#remark")).isEqualTo("Right. The run ends with a = 0 and b = 0.");
    assertThat(said("#dot-4")).endsWith("right at a later try");

    click("#next-step");
    touch("Thread 1", "Thread 1", "flag = 1");
    assertThat(said("#reasons")).startsWith("data = 42 leaves Thread 1's buffer");
    click("#answer-impossible");
    assertThat(said("#remark")).startsWith("Right. No run gets there");
  }

  @Test
  void aReadPicksAmongTheWritesInViewAndAWriteItsPlace() throws Exception {
    start("samples/lessons/coherence.lesson");
    click("#dot-3");
    touch("Thread 1", "Thread 1", "Thread 2");
    assertThat(said("#reasons")).endsWith("Click the write that it is to read.");
    touch("0");
    type(H, H);
    assertThat(said("#remark")).startsWith("Hint. Undo 1 move, and then");
    click("#undo-move");
    click("#move-Thread2-1");
    touch("Thread 2");
    assertThat(labels("+")).as("none before the write that it has read").hasSize(2);
    touch("+");
    assertThat(said("#remark")).isEqualTo("Right. The run ends with a = 1 and x = 2.");
    assertThat(said("#dot-3")).as("after the machine's hint").endsWith("right at a later try");

    click("#dot-5");
    click("#give-up");
    click("#start-again");
    click("#dot-3");
    click("#lesson-hint");
    assertThat(said("#remark")).as("the author's again").startsWith("Hint. Let Thread 1 finish.");
  }

  @Test
  void aProgramsTabOpensItsMachineUnderAnyModelThatHasOne() throws Exception {
    start("samples/litmus/mp.litmus");
    push(SHIFT, F7);
    settle();
    touch("P0", "P0");
    click("#move-P1-1");
    assertThat(said("#reasons")).endsWith("This also moves its marker on to x = 1.");
    click("#machine-hint");
    assertThat(label("#remark")).isEqualTo("No run of this machine reaches the outcome.");
    click("#model-relaxed");
    touch("P0", "P0");
    click("#move-P1-1");
    click("#move-P1-0");
    assertThat(label("#remark")).startsWith("You have done it.");
  }
}
