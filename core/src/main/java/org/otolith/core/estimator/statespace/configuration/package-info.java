/** The choices that define a state-space model, in plain words and in the format of SAM's model.cfg. */
@NullMarked
package org.otolith.core.estimator.statespace.configuration;

import org.jspecify.annotations.NullMarked;
