/** What the scenario service and the aggregator both know of live stocks, by reading the same topics in the same order. */
@NullMarked
package org.otolith.events.live;

import org.jspecify.annotations.NullMarked;
