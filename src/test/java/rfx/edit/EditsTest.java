package rfx.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import rfx.Graphs;
import rfx.bench.Schedule;
import rfx.check.Axioms;
import rfx.check.RandomGraphs;
import rfx.format.rfx.RfxWriter;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.model.Model;

class EditsTest {
  @Test
  void commentsFollowTheirLinesAndOutliveThem() {
    DraftGraph draft =
        new DraftGraph(
            Graphs.drawing(
                "thread t1 # one|# two|a: W(x)|b: W(x) # three|thread t2|c: R(x) <- b # four|mo a < b # five"));
    Edits.move(draft, List.of(draft.event(0)), 1, 1);
    draft.remove(List.of(draft.event(1)));
    assertThat(RfxWriter.text(draft.toDrawing()))
        .isEqualTo(
            """
            rfx 1

            thread t1  # one
            thread t2
              c: R(x)  # four
              # two
              a: W(x)

            # five
            # three
            """);
  }

  @Test
  void anImpossibleEdgeIsRefusedWithItsReason() {
    Drawing drawing = Graphs.drawing("thread t|a: W(x)|b: R(y)|c: F");
    Execution graph = drawing.execution();
    assertThatThrownBy(
            () -> Edits.connect(new DraftGraph(drawing), graph, new Link(Relation.RF, 0, 1)))
        .hasMessage("Different locations: a writes x, but b reads y.");
    assertThatThrownBy(
            () -> Edits.connect(new DraftGraph(drawing), graph, new Link(Relation.MO, 0, 2)))
        .hasMessageContaining("c is a fence");
  }

  @Test
  void pastedEventsGetFreshNamesAndKeepTheirEdges() {
    Drawing drawing = Graphs.drawing("thread t|a: W(x)|b: R(x) <- a");
    DraftGraph draft = new DraftGraph(drawing);
    Edits.paste(draft, new DraftGraph(drawing), 0, 2);
    assertThat(RfxWriter.text(draft.toDrawing()))
        .endsWith("  b: R(x) <- a\n  c: W(x)\n  d: R(x) <- c\n");
  }

  @Test
  void otherOpenReadsDoNotLimitAReadsWriters() {
    Execution graph =
        Graphs.execution("thread t1|a: W(x)|b: W(y)|thread t2|c: R(y) <- b|RMW(y)|R(y)|d: R(x)");
    assertThat(
            WriterChoice.of(graph, graph.find("d"), 9).stream()
                .map(choice -> graph.name(choice.writer()) + " " + choice.verdict(Model.RA).id()))
        .containsExactly("init inconsistent", "a consistent");
  }

  @Property(tries = 400, seed = "6")
  void theReasonIsInconsistentAndMinimal(@ForAll long seed) {
    Model model = Axioms.MODELS.get(Math.floorMod(seed, Axioms.MODELS.size()));
    Execution graph = RandomGraphs.small(seed);
    Drawing reason = Shrinker.shrink(Drawing.of(graph), model).orElse(null);
    assertThat(reason == null).isEqualTo(new Axioms(graph, model).consistent());
    for (int event = 0; reason != null && event < reason.execution().size(); event++) {
      assertThat(new Axioms(reason.execution(), model).consistent()).isFalse();
      DraftGraph draft = new DraftGraph(reason);
      DraftGraph.Event gone = draft.event(event);
      List<DraftGraph.Event> readers =
          draft.events().stream().filter(each -> each.writer == gone).toList();
      readers.stream().filter(each -> each.op == Op.RMW).forEach(each -> each.op = Op.W);
      draft.remove(readers.stream().filter(each -> each.op == Op.R).toList());
      draft.remove(List.of(gone));
      assertThat(new Axioms(draft.toDrawing().execution(), model).consistent()).isTrue();
    }
  }

  @Test
  void aLargeTraceShrinksToItsStaleRead() {
    Drawing trace = Drawing.of(Schedule.random(50_000, 8, 0.2, 1).spoiled().execution());
    for (Model model : Axioms.MODELS) {
      assertThat(Shrinker.shrink(trace, model).orElseThrow().execution().size()).isEqualTo(3);
    }
  }
}
