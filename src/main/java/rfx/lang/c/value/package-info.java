/** What expressions give: values, the overloads that suit them, and memory orders. */
@NullMarked
package rfx.lang.c.value;

import org.jspecify.annotations.NullMarked;
