package rfx.check.online;

import static rfx.check.online.Event.NOTHING;

import java.util.Arrays;

/** What coherence says of a growing graph: which writes a read may see, and which may come last. */
public final class Coherence {
  public enum Strength {
    UNKNOWN,
    WEAK,
    FULL
  }

  final Strength strength;
  private final ChainOrder order;

  /** The latest writes that a thread has seen at a location, none known to precede another. */
  private final Event[] seen;

  private int seenCount;
  private Event[] offers = new Event[16];

  Coherence(Strength strength, ChainOrder order, int threads) {
    this.strength = strength;
    this.order = order;
    seen = new Event[threads];
  }

  /** False if coherence is sure to keep an open read from a write that was added after it. */
  public boolean mayLaterRead(Event read, Event write) {
    return strength != Strength.FULL
        || (!write.hasSeen(read)
            && !(read.op.writes() && ChainOrder.isBefore(read, write))
            && fitsAround(read, write, false));
  }

  /**
   * Whether a read's writer can follow the writes that the read has seen, and precede those of the
   * accesses that have seen the read.
   *
   * @param orders whether to put it there, as far as that goes
   */
  boolean fitsAround(Event read, Event write, boolean orders) {
    Location location = read.location;
    for (int user = 0; user < location.userCount; user++) {
      for (Event other = location.lastAccessOfUser(user);
          other != NOTHING;
          other = other.previousHere) {
        boolean followsRead = other.hasSeen(read);
        if (other != read && other.written() != NOTHING && (followsRead || read.hasSeen(other))) {
          Event earlier = followsRead ? write : other.written();
          Event later = followsRead ? other.written() : write;
          if (ChainOrder.isBefore(later, earlier)) {
            return false;
          }
          if (orders) {
            order.order(earlier, later);
          }
        }
      }
    }
    return true;
  }

  /** Lists the writes, from an id on, that the read after an event may see. Gives their number. */
  public int offer(Event now, Location location, int since) {
    gatherSeen(now, location);
    int count = 0;
    if (location.isInLine()) {
      return offerInLine(location, since);
    }
    if (location.init().id >= since && !isHidden(location.init())) {
      offers[count++] = location.init();
    }
    for (int user = 0; user < location.userCount; user++) {
      for (Event write = location.lastWriteOfUser(user);
          write.id >= since && !isHidden(write);
          write = write.previousWriteHere) {
        if (count == offers.length) {
          offers = Arrays.copyOf(offers, 2 * count);
        }
        int at = count++;
        for (; at > 0 && offers[at - 1].id > write.id; at--) {
          offers[at] = offers[at - 1];
        }
        offers[at] = write;
      }
    }
    return count;
  }

  /** The writes are in mo as they were added, so those on offer are the last few. */
  private int offerInLine(Location location, int since) {
    int count = 0;
    for (Event write = location.latestWrite();
        write.id >= since && !isHidden(write);
        write = write.latestWriteBefore) {
      count++;
    }
    offers = count > offers.length ? new Event[2 * count] : offers;
    Event write = location.latestWrite();
    for (int at = count - 1; at >= 0; at--, write = write.latestWriteBefore) {
      offers[at] = write;
    }
    return count;
  }

  /** One of the writes last offered, oldest first. */
  public Event offered(int index) {
    return offers[index];
  }

  /** Whether every mo must put one write before another. */
  public boolean isKnownBefore(Event first, Event second) {
    return switch (strength) {
      case FULL -> ChainOrder.isBefore(first, second);
      case WEAK -> first != second && second.hasSeen(first) && (first.isInit() || !second.isInit());
      case UNKNOWN -> first.isInit() && first != second;
    };
  }

  /** False if some write is known to come after this one. */
  public boolean mayBeLast(Event write) {
    Location location = write.location;
    if (location.isInLine()) {
      return write == location.latestWrite();
    }
    for (int user = 0; user < location.userCount; user++) {
      Event other = location.lastWriteOfUser(user);
      if (other != NOTHING && isKnownBefore(write, other)) {
        return false;
      }
    }
    return true;
  }

  void gatherSeen(Event now, Location location) {
    seenCount = 0;

    if (location.isInLine() && now.hasSeen(location.latestWrite())) {
      seen[seenCount++] = location.latestWrite();
      return;
    }
    for (int user = location.userCount - 1; user >= 0 && strength != Strength.UNKNOWN; user--) {
      Event access = location.lastAccessOfUser(user);
      while (access != NOTHING
          && (!now.hasSeen(access)
              || (strength == Strength.WEAK ? !access.op.writes() : access.written() == NOTHING))) {
        access = access.previousHere;
      }
      if (access != NOTHING) {
        see(access.written());
      }
    }
  }

  private void see(Event write) {
    int kept = 0;
    for (int i = 0; i < seenCount; i++) {
      if (seen[i] == write || isKnownBefore(write, seen[i])) {
        return;
      }
      if (!isKnownBefore(seen[i], write)) {
        seen[kept++] = seen[i];
      }
    }
    seen[kept] = write;
    seenCount = kept + 1;
  }

  private boolean isHidden(Event write) {
    for (int i = 0; i < seenCount; i++) {
      if (isKnownBefore(write, seen[i])) {
        return true;
      }
    }
    return false;
  }

  void orderSeenBefore(Event write) {
    for (int i = 0; i < seenCount && strength == Strength.FULL; i++) {
      order.order(seen[i], write);
    }
  }
}
