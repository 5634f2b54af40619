/** Checks on a fit, written once over the estimator interface. */
@NullMarked
package org.otolith.core.diagnostics;

import org.jspecify.annotations.NullMarked;
