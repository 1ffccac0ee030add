package rfx.explore.trace;

import java.util.function.LongPredicate;
import rfx.check.online.Location;
import rfx.program.Observable;

/** The values that a global's scalar can end with, in a trace in which no thread can move. */
public final class FinalValue {
  private final Trace trace;
  private final Judge judge;
  private final Observable observable;
  private final Cell cell;
  private final long initial;

  public FinalValue(Trace trace, Judge judge, Observable observable) {
    this.trace = trace;
    this.judge = judge;
    this.observable = observable;
    cell = trace.behaviours.cellAt(observable.address(), observable.type().size());
    initial = trace.behaviours.code.program().initialValueOf(observable);
  }

  /** Calls back with each, assuming meanwhile that its write is the last. False stops it. */
  public boolean forEach(LongPredicate visitor) {
    Location own = trace.graph.location(cell.number);
    return own.isOpen()
        ? judge.forEachLastWrite(
            own,
            write -> true,
            write -> visitor.test(observable.type().fromBits(trace.written(write))))
        : pieceTogether(0, initial, visitor);
  }

  /** Accesses of other sizes may hold its bytes, as where a struct is copied in one go. */
  private boolean pieceTogether(int next, long value, LongPredicate visitor) {
    if (next == cell.overlapping.size()) {
      return visitor.test(value);
    }
    Location piece = trace.graph.location(cell.overlapping.get(next).number);
    return piece.isOpen()
        ? judge.forEachLastWrite(
            piece,
            write -> true,
            write -> {
              long more = trace.footprintOf(piece).overlay(trace.written(write), observable, value);
              return pieceTogether(next + 1, more, visitor);
            })
        : pieceTogether(next + 1, value, visitor);
  }
}
