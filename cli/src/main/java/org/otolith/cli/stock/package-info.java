/** The commands that assess a stock, once or as its data arrive. */
@NullMarked
package org.otolith.cli.stock;

import org.jspecify.annotations.NullMarked;
