/** The topics that join the services, and the messages on them. */
@NullMarked
package org.otolith.events;

import org.jspecify.annotations.NullMarked;
