/** Reads an operating model of any type. */
@NullMarked
package org.otolith.core.simulation.reader;

import org.jspecify.annotations.NullMarked;
