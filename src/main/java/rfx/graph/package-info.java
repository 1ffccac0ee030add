/** Execution graphs, and what a document adds to them. */
@NullMarked
package rfx.graph;

import org.jspecify.annotations.NullMarked;
