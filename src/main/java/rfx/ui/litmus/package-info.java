/** Litmus tests: the outcome table and its explanations. */
@NullMarked
package rfx.ui.litmus;

import org.jspecify.annotations.NullMarked;
