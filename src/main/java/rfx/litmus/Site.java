package rfx.litmus;

import rfx.graph.Mode;
import rfx.graph.Op;

/**
 * A place in the program that makes events.
 *
 * @param earliest the number of its thread's first site that can still run once this one does
 */
record Site(int offset, int earliest, Op op, Mode mode) {}
