/** Reproducible random numbers. */
@NullMarked
package org.otolith.core.random;

import org.jspecify.annotations.NullMarked;
