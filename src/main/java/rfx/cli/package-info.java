/** The command line. */
@NullMarked
package rfx.cli;

import org.jspecify.annotations.NullMarked;
