/** The VPAs that work back along each cohort from its last year. */
@NullMarked
package org.otolith.core.estimator.vpa.backward;

import org.jspecify.annotations.NullMarked;
