package rfx.explain;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Mode;
import rfx.graph.Op;

class WordingTest {
  private static Wording ofOneWrite() {
    ExecutionBuilder builder = new ExecutionBuilder();
    builder.thread("left");
    int write = builder.add(Op.W, "x", Mode.RLX);
    builder.name(write, "w");
    builder.value(write, "7");
    return new Wording(builder.build());
  }

  @Test
  void aPatternNamesAnEventAndWhatItDoes() {
    Sentence said =
        ofOneWrite().say("{2}, {1} writes {1.value} to {1.location} in {1.thread}.", 0, "First");
    assertThat(said.text()).isEqualTo("First, w writes 7 to x in left.");
    assertThat(said.events()).containsExactly(0);
  }

  /** The patterns of a cat file's sentences are the user's, and so are many values. */
  @Test
  void otherBracesStayText() {
    assertThat(ofOneWrite().say("{} {0} {3} {12} {1.colour} { {1} {2} {", 0, "{1}").text())
        .isEqualTo("{} {0} {3} {12} {1.colour} { w {1} {");
  }
}
