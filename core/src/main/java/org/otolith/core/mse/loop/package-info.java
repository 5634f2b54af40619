/** The closed loop, in which a procedure's advice changes the stock that it observes. */
@NullMarked
package org.otolith.core.mse.loop;

import org.jspecify.annotations.NullMarked;
