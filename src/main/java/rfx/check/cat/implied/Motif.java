package rfx.check.cat.implied;

import java.util.HashMap;
import java.util.Map;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;
import rfx.graph.Relation;

/**
 * A few distinct events, with what is known of them. It stands for every part of every graph that
 * fits. The methods that add knowledge change it, and give it back.
 */
final class Motif {
  private final long[] kinds;

  /** The known pairs of each {@link Given} relation, of mo, and of the model's own terms. */
  private final Map<Object, Bits> present = new HashMap<>();

  private final Map<Object, Bits> absent = new HashMap<>();

  /** For each event, the {@link Kinds} that it may be of. */
  Motif(long... kinds) {
    this.kinds = kinds.clone();
  }

  Motif copy() {
    Motif copy = new Motif(kinds);
    copy.present.putAll(present);
    copy.absent.putAll(absent);
    return copy;
  }

  Motif with(Given relation, int from, int to) {
    return add(present, relation, from, to);
  }

  Motif without(Given relation, int from, int to) {
    return add(absent, relation, from, to).add(absent, relation, to, from);
  }

  private Motif add(Map<Object, Bits> known, Object relation, int from, int to) {
    Bits pair = Bits.emptyRelation(size());
    pair.add(from, to);
    known.merge(relation, pair, Bits::or);
    return this;
  }

  Motif po(int from, int to) {
    return with(Given.PO, from, to);
  }

  Motif rf(int from, int to) {
    return with(Given.RF, from, to).atOneLocation(from, to);
  }

  Motif mo(int from, int to) {
    return add(present, Relation.MO, from, to).atOneLocation(from, to);
  }

  Motif atOneLocation(int first, int second) {
    with(Given.LOC, first, second).with(Given.LOC, second, first);
    present.put(Given.LOC, present(Given.LOC).closure());
    return this;
  }

  Motif inOneThread(int first, int second) {
    return with(Given.INT, first, second)
        .with(Given.INT, second, first)
        .without(Given.EXT, first, second);
  }

  Motif inTwoThreads(int first, int second) {
    return with(Given.EXT, first, second)
        .with(Given.EXT, second, first)
        .without(Given.INT, first, second);
  }

  /** Supposes that one of the model's own transitive relations has a pair. */
  Motif assuming(Term relation, int from, int to) {
    return add(present, relation, from, to);
  }

  Motif narrowed(int event, long toKinds) {
    kinds[event] &= toKinds;
    return this;
  }

  int size() {
    return kinds.length;
  }

  long kindsOf(int event) {
    return kinds[event];
  }

  Bits present(Object relation) {
    return present.getOrDefault(relation, Bits.emptyRelation(size()));
  }

  Bits absent(Given relation) {
    return absent.getOrDefault(relation, Bits.emptyRelation(size()));
  }
}
