/** The age-structured operating model, and its parts. */
@NullMarked
package org.otolith.core.simulation.age;

import org.jspecify.annotations.NullMarked;
