package rfx.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import rfx.Graphs;
import rfx.check.Checkers;
import rfx.check.cat.CatModel;
import rfx.edit.DraftGraph;
import rfx.format.rfx.RfxWriter;
import rfx.graph.Execution;
import rfx.graph.Pair;

class AnnotatedGraphsTest {
  private static final String EXCLUSIVE_PAIR =
      """
      rfx 3
      machine AArch64  # not C

      thread P0
        F(rlx) tags(DMB.SY) code "DMB SY"
        a: R(x, na) = 0 <- init tags(A, X) code "LDAXR W0,[X1]"
        b: W(x, na) = 1 tags(X) code "STXR W3,W2,[X1]"
      thread P1
        c: W(x, na) = 2

      edge rmw a < b  # the pair
      mo c < b
      """;

  @Test
  void aMachinesGraphSavesAndReopensWhole() {
    assertThat(RfxWriter.text(Graphs.drawing(EXCLUSIVE_PAIR))).isEqualTo(EXCLUSIVE_PAIR);
    assertThat(RfxWriter.text(new DraftGraph(Graphs.drawing(EXCLUSIVE_PAIR)).toDrawing()))
        .isEqualTo(EXCLUSIVE_PAIR);
  }

  @Test
  void onlyAFileThatNeedsItSaysVersion3() {
    assertThat(RfxWriter.text(Graphs.drawing("rfx 3\nthread t\n edge: W(x)\n machine: W(x)")))
        .startsWith("rfx 1");
  }

  @Test
  void tagsAndEdgesFollowTheirEventsThroughAnEdit() {
    DraftGraph draft = new DraftGraph(Graphs.drawing(EXCLUSIVE_PAIR));
    draft.remove(List.of(draft.event(0)));
    Execution graph = draft.toDrawing().execution();
    assertThat(graph.tags(0)).containsExactly("A", "X");
    assertThat(graph.relation("rmw")).containsExactly(new Pair(0, 1));
  }

  @Test
  void aCatFileSeesTagsAsSetsAndEdgesAsRelations() {
    assertThat(verdict("empty [DMB.SY]; po; [A & X]", EXCLUSIVE_PAIR)).isEqualTo("inconsistent");
    assertThat(verdict("empty DMB.LD | (A & W)", EXCLUSIVE_PAIR)).isEqualTo("consistent");
    String atomicity = "include \"cos.cat\" empty rmw & (fre; coe)";
    assertThat(verdict(atomicity, EXCLUSIVE_PAIR)).isEqualTo("inconsistent");
    assertThat(verdict(atomicity, EXCLUSIVE_PAIR.replace("c < b", "b < c")))
        .isEqualTo("consistent");
  }

  @Test
  void aNameOfAnotherMachineIsAMistake() {
    assertThatThrownBy(() -> verdict("empty Acq", "thread t\n W(x)"))
        .hasMessageContaining("'Acq' is not defined; did you mean ACQ?");
  }

  private static String verdict(String model, String graph) {
    return Checkers.check(Graphs.execution(graph), CatModel.of("m.cat", model)).id();
  }
}
