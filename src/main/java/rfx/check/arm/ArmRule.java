package rfx.check.arm;

import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.model.Edge;
import rfx.model.KeptRule;
import rfx.model.Phrase;

/** Why ARMv8 keeps two events in order, besides a dependency of one on the other. */
enum ArmRule implements KeptRule {
  /** The barrier is between the ends, or is one of them. */
  DMB("a barrier"),
  /** The source is an RMW with the A and L bits. */
  BOTH_BITS("a release that stays before an acquire"),
  ACQUIRE("an acquire"),
  RELEASE("a release"),
  RELEASE_ACQUIRE("a release that stays before an acquire"),
  /** The target writes, and the address of an access before it depends on the source. */
  ADDRESS_FIRST("a dependency"),
  /** The target reads a write of its own thread, which waits for the source's value. */
  FORWARDED("a dependency");

  private final String mechanism;

  ArmRule(String mechanism) {
    this.mechanism = mechanism;
  }

  @Override
  public String mechanism() {
    return mechanism;
  }

  @Override
  public boolean isBarrier() {
    return this == DMB;
  }

  @Override
  public Phrase why(Execution execution, Edge edge) {
    int from = edge.from();
    int to = edge.to();
    int via = edge.via();
    String first = ArmInstructions.nameOf(execution, from);
    String second = ArmInstructions.nameOf(execution, to);
    return switch (this) {
      case DMB ->
          Phrase.of(
              "The barrier {1} at {2} makes {3} wait until {4} has {5}.",
              ArmInstructions.nameOf(execution, via),
              via,
              to,
              from,
              execution.mode(via) == Mode.ACQ ? "read" : "taken effect");
      case BOTH_BITS ->
          Phrase.of(
              "{1} is {2}, with both the A and the L bit, so even its write comes before {3}.",
              from, first, to);
      case ACQUIRE ->
          Phrase.of("{1} is {2}, an acquire, so {3} waits until it has read.", from, first, to);
      case RELEASE ->
          Phrase.of(
              "{1} is {2}, a release, so it writes only after {3} has taken effect.",
              to, second, from);
      case RELEASE_ACQUIRE ->
          Phrase.of(
              "{1} is {2} and {3} is {4}: ARM keeps such a store before such a load.",
              from, first, to, second);
      case ADDRESS_FIRST ->
          Phrase.of(
              "The address of {1} depends on {2}, and the later store {3} waits until that address is known.",
              via, from, to);
      case FORWARDED ->
          via == from
              ? Phrase.of("{1} reads from {2}, so it waits until that RMW has read.", to, from)
              : Phrase.of(
                  "{1} reads from {2}, which depends on {3}, so it waits for that value too.",
                  to, via, from);
    };
  }
}
