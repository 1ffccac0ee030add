package rfx.check;

/** Two accesses to one location, one a write and one non-atomic, that hb does not order. */
public record Race(int first, int second) {}
