/** The two reductions. */
@NullMarked
package rfx.ui.reduce;

import org.jspecify.annotations.NullMarked;
