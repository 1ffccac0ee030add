/** A figure as SVG, TikZ, PDF or PNG, and a story as slides. */
@NullMarked
package rfx.export;

import org.jspecify.annotations.NullMarked;
