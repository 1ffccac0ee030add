/** The paper's two reductions. */
@NullMarked
package rfx.reduction;

import org.jspecify.annotations.NullMarked;
