/** Production models: biomass dynamics without ages, fitted to catch and indices of biomass (Punt 2003). */
@NullMarked
package org.otolith.core.estimator.production;

import org.jspecify.annotations.NullMarked;
