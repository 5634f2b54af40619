/** What the age-structured estimators share: the grid of cells, and starting values. */
@NullMarked
package org.otolith.core.estimator.cohort;

import org.jspecify.annotations.NullMarked;
