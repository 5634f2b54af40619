/** Whether a stock's data are plausible. The screen needs no fit, and it only warns. */
@NullMarked
package org.otolith.core.screen;

import org.jspecify.annotations.NullMarked;
