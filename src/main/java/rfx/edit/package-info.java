/** Changes to drawings, and what a change would do. */
@NullMarked
package rfx.edit;

import org.jspecify.annotations.NullMarked;
