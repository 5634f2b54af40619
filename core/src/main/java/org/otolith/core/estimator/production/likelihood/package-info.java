/** The likelihoods of the production models, one for each treatment of process error. */
@NullMarked
package org.otolith.core.estimator.production.likelihood;

import org.jspecify.annotations.NullMarked;
