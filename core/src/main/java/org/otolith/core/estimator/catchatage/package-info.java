/** The presets of the statistical catch-at-age model. Each reads its settings, and puts the model together from parts. */
@NullMarked
package org.otolith.core.estimator.catchatage;

import org.jspecify.annotations.NullMarked;
