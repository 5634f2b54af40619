/** Hosts the four services and a Kafka broker in the command's own process, on loopback. */
@NullMarked
package org.otolith.cli.host;

import org.jspecify.annotations.NullMarked;
