/** Refits of a stock with one input or assumption changed at a time. */
@NullMarked
package org.otolith.core.sensitivity;

import org.jspecify.annotations.NullMarked;
