/** One class for each algorithm, and the evidence that they give. */
@NullMarked
package rfx.check;

import org.jspecify.annotations.NullMarked;
