/**
 * The changes of orders, fences and barriers that mend a program, and those that would break it.
 */
@NullMarked
package rfx.reason.fix;

import org.jspecify.annotations.NullMarked;
