/** The window. */
@NullMarked
package rfx.ui;

import org.jspecify.annotations.NullMarked;
