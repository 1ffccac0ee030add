/** Types and lowers C and C++ in one pass, each function when something first refers to it. */
@NullMarked
package rfx.lang.c.lower;

import org.jspecify.annotations.NullMarked;
