/** The operating model without ages. */
@NullMarked
package org.otolith.core.simulation.biomass;

import org.jspecify.annotations.NullMarked;
