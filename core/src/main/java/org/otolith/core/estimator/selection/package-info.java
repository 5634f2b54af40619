/** Rules that pick one of a study's other estimators for each data set. */
@NullMarked
package org.otolith.core.estimator.selection;

import org.jspecify.annotations.NullMarked;
