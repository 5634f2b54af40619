/** Turns a stock into a closed-loop study. */
@NullMarked
package org.otolith.core.mse.design;

import org.jspecify.annotations.NullMarked;
