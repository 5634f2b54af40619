/** The statistical catch-at-age model, assembled from parts. A fishing part turns parameters into fishing mortality, the cohort kernel turns that into abundance, and likelihood parts compare both with the data. Each part brings its own derivatives. */
@NullMarked
package org.otolith.core.estimator.catchatage;

import org.jspecify.annotations.NullMarked;
