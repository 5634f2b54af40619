/** The data, settings, parameters and yearly projection that the production models share. */
@NullMarked
package org.otolith.core.estimator.production.model;

import org.jspecify.annotations.NullMarked;
