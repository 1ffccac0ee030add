/** What leaves the window: a lesson as a page, and the hand-ins that come back. */
@NullMarked
package rfx.lesson.handout;

import org.jspecify.annotations.NullMarked;
