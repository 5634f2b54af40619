/** The estimators that a study can name. */
@NullMarked
package org.otolith.core.estimator.registry;

import org.jspecify.annotations.NullMarked;
