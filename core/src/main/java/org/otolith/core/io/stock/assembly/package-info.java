/** Chooses among the tables that were found, and puts a stock together from them. */
@NullMarked
package org.otolith.core.io.stock.assembly;

import org.jspecify.annotations.NullMarked;
