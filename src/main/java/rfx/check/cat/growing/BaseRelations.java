package rfx.check.cat.growing;

import static rfx.check.online.Event.NOTHING;

import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Kinds;
import rfx.check.online.Event;
import rfx.check.online.Follower;
import rfx.check.online.GrowingGraph;
import rfx.check.online.Location;
import rfx.graph.Op;
import rfx.graph.Relation;

/** Reads off a growing graph the sets and relations that a cat file starts from, as inverses. */
record BaseRelations(GrowingGraph graph, Follower.Dependencies dependencies) {
  static boolean isSymmetric(Given given) {
    return given == Given.LOC || given == Given.INT || given == Given.EXT;
  }

  /** The graph also numbers its markers, which are no events. */
  private static boolean isReal(Event event) {
    return !event.isInit() || event.op() == Op.W;
  }

  /** The rows before this one are there. */
  void fillRow(Given given, Bits into, int row) {
    Event event = graph.event(row);
    if (!isReal(event)) {
      return;
    }
    long kind = event.isInit() ? Kinds.INITIAL : Kinds.of(event.op(), event.mode(), event.role());
    if (given == Given.ID || (given.kinds() & kind) != 0) {
      into.add(row, row);
    } else if (given == Given.RF && event.source() != NOTHING) {
      into.add(row, event.source().id());
    } else if (isSymmetric(given)) {
      fillSymmetric(given, into, event);
    } else if (given.isWithinPo() && !event.isInit()) {
      Relation relation = given.relation().orElseThrow();
      if (relation != Relation.PO) {
        dependencies.forEachSource(relation, event, read -> into.add(row, read.id()));
      }
      if (relation == Relation.PO || relation == Relation.CTRL) {
        inherit(relation, into, event.previous(), row);
        inherit(relation, into, event.link(), row);
      }
    }
  }

  private static void inherit(Relation relation, Bits into, Event earlier, int row) {
    if (earlier != NOTHING) {
      into.addRow(row, into, earlier.id());
      if (relation == Relation.PO) {
        into.add(row, earlier.id());
      }
    }
  }

  /** Only the first event of a thread or a location needs a search; the others have its row. */
  private void fillSymmetric(Given given, Bits into, Event event) {
    if (given == Given.LOC ? event.op() == Op.F : given == Given.INT && event.isInit()) {
      return;
    }
    Event alike =
        event.isInit() ? NOTHING : given == Given.LOC ? event.location().init() : event.previous();
    if (alike != NOTHING) {
      into.addRow(event.id(), into, alike.id());
      return;
    }
    for (int id = 0; id < graph.size(); id++) {
      Event other = graph.event(id);
      if (given == Given.LOC
          ? other.location() == event.location()
          : isReal(other) && (other.thread() == event.thread()) == (given == Given.INT)) {
        into.add(event.id(), id);
      }
    }
  }

  /** The graph's witness, with each RMW that took its writer late moved to just after that. */
  void fillGuessedMo(Bits into) {
    for (int id = 0; id < graph.size(); id++) {
      Event last = graph.event(id);
      if (last.isInit() && isReal(last)) {
        Location location = last.location();
        for (int chain = 0; chain < location.chainCount(); chain++) {
          for (Event write = chain == 0 ? last.successor() : location.topOf(chain);
              write != NOTHING
                  && !isPlaced(write, into)
                  && (write == location.topOf(chain) || mayComeNext(write, into));
              write = write.successor()) {
            into.addRow(write.id(), into, last.id());
            into.add(write.id(), last.id());
            last = write;
          }
        }
      }
    }
  }

  private static boolean isPlaced(Event write, Bits mo) {
    return write.isInit() || !mo.isEmpty(write.id(), write.id() + 1);
  }

  private boolean mayComeNext(Event write, Bits mo) {
    for (int chain = 0; graph.hasLateReads() && chain < write.location().chainCount(); chain++) {
      Event top = write.location().topOf(chain);
      if (!isPlaced(top, mo) && graph.coherence.isKnownBefore(top, write)) {
        return false;
      }
    }
    return true;
  }

  /** The pairs that every mo has. */
  void fillKnownMo(Bits into) {
    for (int id = 0; id < graph.size(); id++) {
      Event write = graph.event(id);
      for (Event other = write.op().writes() ? write.location().latestWrite() : NOTHING;
          other != NOTHING;
          other = other.latestWriteBefore()) {
        if (graph.coherence.isKnownBefore(other, write)) {
          into.add(id, other.id());
        }
      }
    }
  }
}
