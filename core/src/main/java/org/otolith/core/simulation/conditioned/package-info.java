/** Operating models whose truth is an assessment of a real stock. */
@NullMarked
package org.otolith.core.simulation.conditioned;

import org.jspecify.annotations.NullMarked;
