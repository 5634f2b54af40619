/** Writes a stock in the formats that other programs read. */
@NullMarked
package org.otolith.core.io.stock.export;

import org.jspecify.annotations.NullMarked;
