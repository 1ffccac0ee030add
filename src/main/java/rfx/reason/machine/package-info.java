/** What an answer about a kernel or assembly test rests on. */
@NullMarked
package rfx.reason.machine;

import org.jspecify.annotations.NullMarked;
