/** C litmus tests, and the executions that they have. */
@NullMarked
package rfx.litmus;

import org.jspecify.annotations.NullMarked;
