package rfx.check.x86;

import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.model.Edge;
import rfx.model.KeptRule;
import rfx.model.Phrase;

/** Why x86 keeps two events in order. */
enum TsoRule implements KeptRule {
  /** A load before everything, and a store before later stores. */
  IN_ORDER("in-order loads and stores"),
  /** The fence is between the ends or is one; or it follows the source, a seq_cst store. */
  MFENCE("a barrier"),
  LOCKED("a locked instruction");

  private final String mechanism;

  TsoRule(String mechanism) {
    this.mechanism = mechanism;
  }

  @Override
  public String mechanism() {
    return mechanism;
  }

  @Override
  public boolean isBarrier() {
    return this == MFENCE;
  }

  @Override
  public Phrase why(Execution execution, Edge edge) {
    int from = edge.from();
    int to = edge.to();
    return switch (this) {
      case IN_ORDER ->
          execution.reads(from)
              ? Phrase.of(
                  "{1} is a load, and x86 lets nothing overtake a load, so {2} stays after it.",
                  from, to)
              : Phrase.of(
                  "The store buffer is first in, first out, so {1} reaches memory before {2}.",
                  from, to);
      case LOCKED ->
          execution.op(from) == Op.RMW
              ? Phrase.of(
                  "{1} is a locked instruction, so it bypasses the store buffer and reaches memory before {2}.",
                  from, to)
              : Phrase.of(
                  "{1} is a locked instruction, so it waits until {2} has left the store buffer.",
                  to, from);
      case MFENCE -> {
        if (edge.via() == from) {
          yield Phrase.of(
              "The seq_cst store {1} is followed by an MFENCE, which empties the store buffer before {2}.",
              from, to);
        }
        yield execution.writes(from)
            ? Phrase.of(
                "The MFENCE at {1} empties the store buffer, so {2} reaches memory before {3}.",
                edge.via(), from, to)
            : Phrase.of("The MFENCE at {1} keeps {2} before {3}.", edge.via(), from, to);
      }
    };
  }
}
