package rfx.check.x86;

import rfx.graph.Execution;
import rfx.model.Edge;
import rfx.model.KeptRule;
import rfx.model.Phrase;

/** Why x86 keeps two events in order. In a sentence, {1} and {2} are those and {3} the fence. */
enum TsoRule implements KeptRule {
  LOAD_FIRST(
      "in-order loads and stores",
      "{1} is a load, and x86 lets nothing overtake a load, so {2} stays after it."),
  STORE_FIRST(
      "in-order loads and stores",
      "The store buffer is first in, first out, so {1} reaches memory before {2}."),
  FROM_LOCKED(
      "a locked instruction",
      "{1} is a locked instruction, so it bypasses the store buffer and reaches memory before {2}."),
  TO_LOCKED(
      "a locked instruction",
      "{2} is a locked instruction, so it waits until {1} has left the store buffer."),
  SEQ_CST_STORE(
      "a barrier",
      "The seq_cst store {1} is followed by an MFENCE, which empties the store buffer before {2}."),
  MFENCE(
      "a barrier", "The MFENCE at {3} empties the store buffer, so {1} reaches memory before {2}.");

  private final String mechanism;
  private final String sentence;

  TsoRule(String mechanism, String sentence) {
    this.mechanism = mechanism;
    this.sentence = sentence;
  }

  @Override
  public String mechanism() {
    return mechanism;
  }

  @Override
  public boolean isBarrier() {
    return this == MFENCE || this == SEQ_CST_STORE;
  }

  @Override
  public Phrase why(Execution execution, Edge edge) {
    return Phrase.of(sentence, edge.from(), edge.to(), edge.via());
  }
}
