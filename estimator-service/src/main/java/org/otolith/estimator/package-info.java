/** The estimator service: data sets in, fits out. It keeps no state, so any number of it can run. */
@NullMarked
package org.otolith.estimator;

import org.jspecify.annotations.NullMarked;
