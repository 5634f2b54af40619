/** The JSON bodies of the HTTP routes. */
@NullMarked
package org.otolith.events.api;

import org.jspecify.annotations.NullMarked;
