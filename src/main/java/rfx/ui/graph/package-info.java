/** Execution graphs: stepping, drawing and searching. */
@NullMarked
package rfx.ui.graph;

import org.jspecify.annotations.NullMarked;
