/** Layout: a graph and its highlights become a plain list of shapes. */
@NullMarked
package rfx.figure;

import org.jspecify.annotations.NullMarked;
