/** A stock whose data keep arriving: its rows, its versions, and what each new assessment changed. */
@NullMarked
package org.otolith.core.live;

import org.jspecify.annotations.NullMarked;
