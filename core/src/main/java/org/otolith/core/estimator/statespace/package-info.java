/** The state-space age model as an estimator: its search, its report and its residuals. */
@NullMarked
package org.otolith.core.estimator.statespace;

import org.jspecify.annotations.NullMarked;
