/** Programs of the analyst's own, run as estimators. */
@NullMarked
package org.otolith.core.estimator.external;

import org.jspecify.annotations.NullMarked;
