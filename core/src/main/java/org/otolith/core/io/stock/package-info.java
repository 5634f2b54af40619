/** Reading a stock from the files that analysts keep, and writing one for other programs. */
@NullMarked
package org.otolith.core.io.stock;

import org.jspecify.annotations.NullMarked;
