/** Files to graphs, and back. */
@NullMarked
package rfx.format;

import org.jspecify.annotations.NullMarked;
