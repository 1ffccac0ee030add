/** Texts with undo, saving and recovery. */
@NullMarked
package rfx.ui.doc;

import org.jspecify.annotations.NullMarked;
