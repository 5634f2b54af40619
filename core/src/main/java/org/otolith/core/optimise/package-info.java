/** Minimisation of smooth objectives that supply their own derivatives. */
@NullMarked
package org.otolith.core.optimise;

import org.jspecify.annotations.NullMarked;
