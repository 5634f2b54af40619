/** The simulator service: plans in, data sets out. */
@NullMarked
package org.otolith.simulator;

import org.jspecify.annotations.NullMarked;
