/** Steps and evidence as sentences. */
@NullMarked
package rfx.explain;

import org.jspecify.annotations.NullMarked;
