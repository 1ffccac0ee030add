package rfx.export;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Sentence.RelationName;
import rfx.export.deck.Captions;
import rfx.graph.Relation;

class CaptionsTest {
  @Test
  void aTypedArrowIsOneIfTheGraphOrTheStepHasItsRelation() {
    RelationName ppo = new RelationName("ppo", Relation.HB, true);
    Frame frame = Frame.of(Frame.Kind.VERDICT, Sentence.of(ppo), Marks.NONE);
    String typed = "x -ppo→ y -rf→ z -odd→ x, by rf";
    Sentence marked = Captions.marked(Sentence.of(typed), frame);
    assertThat(marked.text()).isEqualTo(typed);
    assertThat(marked.parts())
        .filteredOn(RelationName.class::isInstance)
        .containsExactly(
            ppo, new RelationName("rf", Relation.RF, true), new RelationName("rf", Relation.RF));
  }
}
