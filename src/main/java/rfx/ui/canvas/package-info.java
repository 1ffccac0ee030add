/** The canvas that paints a figure. */
@NullMarked
package rfx.ui.canvas;

import org.jspecify.annotations.NullMarked;
