/**
 * The checkers' interface: what a model supplies, how to ask it, and the evidence that it gives.
 */
@NullMarked
package rfx.check;

import org.jspecify.annotations.NullMarked;
