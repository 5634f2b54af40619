/**
 * The builder, the cohort kernel, and what all parts share. Parts of mortality turn parameters into rates, the kernel turns those
 * into abundance, and likelihood parts compare both with the data or with a prior. Each part brings its own derivatives.
 */
@NullMarked
package org.otolith.core.estimator.catchatage.model;

import org.jspecify.annotations.NullMarked;
