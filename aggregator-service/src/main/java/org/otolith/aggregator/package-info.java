/** The aggregator service: stores fits, and serves their summaries and reports. */
@NullMarked
package org.otolith.aggregator;

import org.jspecify.annotations.NullMarked;
