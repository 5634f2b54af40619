/** Reference points as ICES derives them, by simulating the stock to equilibrium. */
@NullMarked
package org.otolith.core.advice.points;

import org.jspecify.annotations.NullMarked;
