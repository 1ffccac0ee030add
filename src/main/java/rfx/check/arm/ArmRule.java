package rfx.check.arm;

import rfx.graph.Execution;
import rfx.model.Edge;
import rfx.model.KeptRule;
import rfx.model.Phrase;

/**
 * Why ARMv8 keeps two events in order, besides a dependency of one on the other. In a sentence, {1}
 * and {2} are those, {3} is the barrier or access by which the rule holds, and {4} and {5} are the
 * instructions of {1} and {2}.
 */
enum ArmRule implements KeptRule {
  DMB_SY("a barrier", "The barrier DMB SY at {3} makes {2} wait until {1} has taken effect."),
  DMB_LD("a barrier", "The barrier DMB LD at {3} makes {2} wait until {1} has read."),
  ACQUIRE("an acquire", "{1} is {4}, an acquire, so {2} waits until it has read."),
  RELEASE("a release", "{2} is {5}, a release, so it writes only after {1} has taken effect."),
  RELEASE_ACQUIRE(
      "a release that stays before an acquire",
      "{1} is {4} and {2} is {5}: ARM keeps such a store before such a load."),
  BOTH_BITS(
      "a release that stays before an acquire",
      "{1} is {4}, with both the A and the L bit, so even its write comes before {2}."),
  ADDRESS_FIRST(
      "a dependency",
      "The address of {3} depends on {1}, and the later store {2} waits until that address is known."),
  FORWARDED(
      "a dependency", "{2} reads from {3}, which depends on {1}, so it waits for that value too."),
  FORWARDED_RMW("a dependency", "{2} reads from {1}, so it waits until that RMW has read.");

  private final String mechanism;
  private final String sentence;

  ArmRule(String mechanism, String sentence) {
    this.mechanism = mechanism;
    this.sentence = sentence;
  }

  @Override
  public String mechanism() {
    return mechanism;
  }

  @Override
  public boolean isBarrier() {
    return this == DMB_SY || this == DMB_LD;
  }

  @Override
  public Phrase why(Execution execution, Edge edge) {
    String first = ArmInstructions.nameOf(execution, edge.from());
    String second = ArmInstructions.nameOf(execution, edge.to());
    return Phrase.of(sentence, edge.from(), edge.to(), edge.via(), first, second);
  }
}
