/** Population dynamics, and the quantities reported from a true or an estimated population. */
@NullMarked
package org.otolith.core.population;

import org.jspecify.annotations.NullMarked;
