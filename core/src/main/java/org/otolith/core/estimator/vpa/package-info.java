/** Virtual population analysis: methods that take the kill as known. */
@NullMarked
package org.otolith.core.estimator.vpa;

import org.jspecify.annotations.NullMarked;
