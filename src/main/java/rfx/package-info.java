/** The entry point, which joins the two faces. */
@NullMarked
package rfx;

import org.jspecify.annotations.NullMarked;
