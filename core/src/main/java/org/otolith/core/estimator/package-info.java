/** The interface that every assessment method implements, and what it returns. */
@NullMarked
package org.otolith.core.estimator;

import org.jspecify.annotations.NullMarked;
