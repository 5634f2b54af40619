/** Publishes the assessments of live stocks, and serves every version. */
@NullMarked
package org.otolith.aggregator.live;

import org.jspecify.annotations.NullMarked;
