/** What every kind of document shares: its view model, its commands and background work. */
@NullMarked
package rfx.ui.core;

import org.jspecify.annotations.NullMarked;
