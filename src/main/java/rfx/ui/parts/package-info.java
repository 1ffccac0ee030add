/** Controls that serve every kind of document. */
@NullMarked
package rfx.ui.parts;

import org.jspecify.annotations.NullMarked;
