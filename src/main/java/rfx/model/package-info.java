/** The memory models, their axioms, and the relations that they derive. */
@NullMarked
package rfx.model;

import org.jspecify.annotations.NullMarked;
