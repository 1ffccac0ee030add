/** A pasted text and its lines, at the offsets of the user's own, and what is assumed of it. */
@NullMarked
package rfx.lang.paste.text;

import org.jspecify.annotations.NullMarked;
