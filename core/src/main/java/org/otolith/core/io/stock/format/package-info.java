/** The readers of each file format: Lowestoft, ASAP3, delimited text and xlsx. */
@NullMarked
package org.otolith.core.io.stock.format;

import org.jspecify.annotations.NullMarked;
