/** The Kafka plumbing that every service has: creating topics, and following the state of runs. */
@NullMarked
package org.otolith.events.kafka;

import org.jspecify.annotations.NullMarked;
